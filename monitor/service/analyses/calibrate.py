"""`calibrate`: each channel's gain, and each borehole's calibration matrix, from the M2 and O1 tides."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.gotic2 import is_gotic2
from monitor.formats.outputs import check_outputs, write_output
from monitor.formats.predicted_tides import Predicted, parse_predicted_tides
from monitor.formats.table import csv_bytes
from monitor.formats.text import read_text
from monitor.formats.times import iso_time
from monitor.formats.values import name_key
from monitor.service.records.period import stored_period
from monitor.service.records.site_growth import set_gains
from monitor.signals.analysis import Record, analyse, record_of
from monitor.signals.calibration import calibration_matrix, tidal_gain
from monitor.signals.earth_tide import WAVES, Ground, solid_tide, wave_heights
from monitor.signals.sampling import DAY
from monitor.site.folder import Site

_LEAST_DAYS, _MOST_LEAD, _MOST_ERROR = 14, 45.0, 0.3
_WORST_CONDITION = 10.0
_STRAINS = (Kind.AREAL, Kind.DIFFERENTIAL_SHEAR, Kind.ENGINEERING_SHEAR)


@dataclass(frozen=True)
class Request:
    """`tides` replace the solid Earth's, and `loading` is added to them. `out` takes calibrated strains."""

    channels: Sequence[str] = ()
    start: datetime | None = None
    end: datetime | None = None
    tides: Path | None = None
    loading: Path | None = None
    write: bool = False
    out: Path | None = None


@dataclass(frozen=True)
class _Observed:
    channel: Channel
    record: Record
    waves: np.ndarray
    errors: np.ndarray


class _Theory:
    def __init__(self, site: Site, request: Request, middle: float) -> None:
        self._poisson, self._heights = site.settings.medium.poisson, wave_heights(middle)
        self._tides = self._loading = None
        if request.tides:
            if is_gotic2(text := read_text(request.tides, 8)):
                mend = "Give it with --loading, which adds the solid Earth's tide."
                raise InputError("only the ocean loading is read from GOTIC2's printout", mend, request.tides)
            self._tides = parse_predicted_tides(text, site.network)
        if request.loading:
            self._loading = parse_predicted_tides(read_text(request.loading, 8), site.network)
        self._spellings = site.network.spellings

    def at(self, channel: Channel) -> np.ndarray:
        """M2 and O1 before the channel's gain, and NaN where a user's table has none."""
        total = np.zeros(len(WAVES), dtype=complex)
        for position, wave in enumerate(WAVES):
            if self._tides is None:
                total[position] = solid_tide(channel.lat, *self._heights[wave]).read_by(
                    channel, self._poisson
                )
            for table in filter(None, (self._tides, self._loading)):
                total[position] += self._look_up(table, channel, wave)
        return total

    def _look_up(self, table: Predicted, channel: Channel, wave: str) -> complex:
        if isinstance(own := table.get((name_key(channel.name), wave)), complex):
            return own
        aliases = [key for key, name in self._spellings.items() if name == channel.name]
        grounds = (table.get((name, wave)) for name in (name_key(channel.station), *aliases))
        ground = next((ground for ground in grounds if isinstance(ground, Ground)), None)
        return ground.read_by(channel, self._poisson) if ground else complex("nan")


def calibrate(
    site: Site, request: Request, progress: Callable[[int, int], None] = lambda *_: None
) -> dict[str, Any]:
    """Returns what `calibrate --json` prints."""
    own_files = (site.folder / name for name in ("monitor.yaml", "channels.csv", "noise.csv", "monitor.db"))
    check_outputs([request.out], [request.tides, request.loading, *own_files])
    with stored_period(site, request.start, request.end) as (connection, stored, first, last):
        raw = stored.load(connection, int(first.timestamp()) // DAY, int(last.timestamp()) // DAY + 1)
    raw.values[(raw.times < first.timestamp()) | (raw.times > last.timestamp())] = np.nan
    theory = _Theory(site, request, (first.timestamp() + last.timestamp()) / 2)
    chosen, observed, warnings = _chosen(site, request.channels, stored.channels), [], []
    for done, channel in enumerate(chosen):
        progress(done, len(chosen))
        try:
            if np.isnan(theory.at(channel)).any():
                raise InputError("the predicted tides lack its M2 or O1", "Add them.")
            observed.append(_observe(channel, record_of(raw, stored.channels.index(channel.name))))
        except InputError as error:
            warnings.append(f"{channel.name} is not calibrated: {error}")
    if not observed:
        raise InputError("no channel can be calibrated", warnings[0], site.folder)

    gains = [_gain(its, theory.at(its.channel)) for its in observed]
    if doubtful := [row["channel"] for row in gains if not row["trusted"]]:
        warnings.append(
            f"The tides of {', '.join(doubtful)} are unlike the predicted ones, so --write leaves "
            "their gains alone. Check the azimuth and the clock; near a coast, give --loading."
        )
    matrices = list(_matrices(observed, theory))
    if weak := [its["station"] for its in matrices if its["condition"] > _WORST_CONDITION]:
        warnings.append(
            f"The gauges of {', '.join(weak)} barely see one strain, whose noise the matrix magnifies."
        )
    if request.out:
        _write_strains(site, request.out, observed, matrices)
    written = {row["channel"]: row["gain"] for row in gains if request.write and row["trusted"]}
    if written:
        set_gains(site, written)
    return {
        "from": iso_time(first, site.zone),
        "to": iso_time(last, site.zone),
        "tides": str(request.tides or "solid Earth") + (f" + {request.loading}" if request.loading else ""),
        "channels": gains,
        "matrices": matrices,
        "written": list(written),
        "warnings": warnings,
    }


def _chosen(site: Site, names: Sequence[str], recorded: list[str]) -> list[Channel]:
    """A name may be a channel's or a station's."""
    chosen = {} if names else {name: site.network.channels[name] for name in recorded}
    for name in names:
        named = [
            c for c in site.network if c is site.network.find(name) or name_key(c.station) == name_key(name)
        ]
        if not named:
            raise InputError(*site.network.unknown(name))
        if not (named := [channel for channel in named if channel.name in recorded]):
            raise InputError(f"{name} has no raw records", "Store some with `slipwatch ingest`.")
        chosen |= {channel.name: channel for channel in named}
    return list(chosen.values())


def _observe(channel: Channel, record: Record) -> _Observed:
    if np.isfinite(record.values).sum() * record.step_hours < 24 * _LEAST_DAYS or record.step_hours > 3:
        raise InputError(
            "its record is too short or too sparse", f"Give {_LEAST_DAYS} days, at 3 h or finer."
        )
    waves = {wave.group.name: wave for wave in analyse(record).decomposition.waves}
    local, errors = zip(*((waves[name].local(channel.lon), waves[name].error) for name in WAVES), strict=True)
    return _Observed(channel, record, np.array(local), np.array(errors))


def _gain(observed: _Observed, predicted: np.ndarray) -> dict[str, Any]:
    found, channel = tidal_gain(observed.waves, observed.errors, predicted), observed.channel
    lead = abs(found.leads[np.argmax(np.abs(predicted))])
    columns = WAVES, np.abs(observed.waves), observed.errors, np.abs(predicted), found.ratios, found.leads
    keys = "wave", "observed", "observed_error", "predicted", "ratio", "lead_degrees"
    return {
        "channel": channel.name,
        "gain": found.gain,
        "gain_error": found.error,
        "gain_before": channel.gain,
        "trusted": bool(found.error < _MOST_ERROR * abs(found.gain) and lead < _MOST_LEAD),
        "waves": [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)],
    }


def _matrices(observed: list[_Observed], theory: _Theory) -> Iterator[dict[str, Any]]:
    for station in dict.fromkeys(its.channel.station for its in observed):
        gauges = [
            its for its in observed if its.channel.station == station and its.channel.kind is Kind.EXTENSION
        ]
        if len(gauges) < 3:
            continue
        strains = np.array([theory.at(replace(gauges[0].channel, name="", kind=kind)) for kind in _STRAINS])
        if np.isfinite(strains).all() and (
            found := calibration_matrix(np.array([g.waves for g in gauges]), strains)
        ):
            yield {
                "station": station,
                "gauges": [gauge.channel.name for gauge in gauges],
                "strains": [kind.value for kind in _STRAINS],
                "matrix": found.matrix.tolist(),
                "misfit": found.misfit,
                "condition": found.condition,
            }


def _write_strains(site: Site, path: Path, observed: list[_Observed], matrices: list[dict[str, Any]]) -> None:
    if not matrices:
        raise InputError("no station has a calibration matrix", "--out needs three or more extension gauges.")
    values = {its.channel.name: its.record.values for its in observed}
    strains = np.vstack(
        [its["matrix"] @ np.array([values[name] for name in its["gauges"]]) for its in matrices]
    )
    rows = [
        [iso_time(datetime.fromtimestamp(time, UTC), site.zone), *row.tolist()]
        for time, row in zip(observed[0].record.times, strains.T, strict=True)
        if np.isfinite(row).any()
    ]
    names = [f"{its['station']}.{kind}" for its in matrices for kind in its["strains"]]
    write_output(path, csv_bytes([["time", *names], *rows]))
