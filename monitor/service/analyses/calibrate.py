"""`calibrate`: each channel's gain, and each borehole's calibration matrix, from the M2 and O1 tides."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.channels import Network, with_gains
from monitor.formats.gotic2 import is_gotic2
from monitor.formats.outputs import check_outputs, write_output
from monitor.formats.predicted_tides import Predicted, parse_predicted_tides
from monitor.formats.spotl import SpotlTide
from monitor.formats.table import csv_bytes
from monitor.formats.text import read_text
from monitor.formats.times import iso_time
from monitor.formats.values import name_key
from monitor.reports.documents.tides import CalibrationResult
from monitor.service.records.period import stored_period
from monitor.service.records.site_growth import set_gains
from monitor.signals.sampling import DAY, utc_time
from monitor.signals.tides.calibration import (
    STRAINS,
    Borehole,
    ChannelGain,
    calibrate_boreholes,
    calibrated_strains,
    channel_gain,
    observe_tides,
)
from monitor.signals.tides.solid_earth import WAVES, Ground, solid_tide, wave_heights
from monitor.site.folder import Site

_TABLE_LIMIT_MB = 8
# A share of the gain, and a judgement: an error that both predicted waves share does not show in the tides.
_UNSEEN_GAIN_ERROR = 0.1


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


class _PredictedTides:
    """The solid Earth's tide around the time `middle`, or a user's table of tides; and any ocean loading."""

    def __init__(self, request: Request, network: Network, poisson: float, middle: float) -> None:
        self._poisson = poisson
        self._spellings = network.spellings
        self._heights = wave_heights(middle)
        self._uses_solid_earth = request.tides is None
        self._tables: list[Predicted] = []
        self.source = str(request.tides or "solid Earth")
        self.warnings: list[str] = []
        if request.tides:
            text = read_text(request.tides, _TABLE_LIMIT_MB)
            if is_gotic2(text):
                mend = "Give it with --loading, which adds the solid Earth's tide."
                raise InputError("only the ocean loading is read from GOTIC2's printout", mend, request.tides)
            self._tables.append(parse_predicted_tides(text, network))
            if False in _body_tide_flags(self._tables[-1]):
                cause = (
                    f"{request.tides} has ocean loading with no body tide, and is taken as the whole tide."
                )
                self.warnings.append(f"{cause} Give it with --loading to add the solid Earth's.")
        if request.loading:
            self._tables.append(parse_predicted_tides(read_text(request.loading, _TABLE_LIMIT_MB), network))
            self.source += f" + {request.loading}"
            flags = _body_tide_flags(self._tables[-1])
            if True in flags and request.tides:
                cause = "this file holds the body tide, which --tides would count twice"
                raise InputError(cause, "Give it alone.", request.loading)
            if flags == {True}:
                self.source = str(request.loading)

    def at(self, channel: Channel) -> list[complex]:
        """M2 and O1 before the channel's gain, and NaN where a user's table has none."""
        return [self._total(channel, wave) for wave in WAVES]

    def _total(self, channel: Channel, wave: str) -> complex:
        parts = [self._look_up(table, channel, wave) for table in self._tables]
        has_body_tide = any(isinstance(part, SpotlTide) and part.holds_body_tide for part in parts)
        if self._uses_solid_earth and not has_body_tide:
            parts.append(solid_tide(channel.lat, *self._heights[wave]))
        return sum(
            part.read_by(channel, self._poisson) if isinstance(part, Ground) else part for part in parts
        )

    def _look_up(self, table: Predicted, channel: Channel, wave: str) -> complex | Ground:
        """The channel's own entry, or else the ground's tide at its station."""
        own = table.get((name_key(channel.name), wave))
        if isinstance(own, complex):
            return own
        aliases = [key for key, name in self._spellings.items() if name == channel.name]
        for name in (name_key(channel.station), *aliases):
            ground = table.get((name, wave))
            if isinstance(ground, Ground):
                return ground
        return complex("nan")


def _body_tide_flags(table: Predicted) -> set[bool]:
    """Whether its entries hold the body tide. Only SPOTL's say."""
    return {tide.holds_body_tide for tide in table.values() if isinstance(tide, SpotlTide)}


def calibrate(
    site: Site, request: Request, progress: Callable[[int, int], None] = lambda *_: None
) -> CalibrationResult:
    own_files = (site.folder / name for name in ("monitor.yaml", "channels.csv", "noise.csv", "monitor.db"))
    check_outputs([request.out], [request.tides, request.loading, *own_files])
    with stored_period(site, request.start, request.end) as period:
        first, last = period.start.timestamp(), period.end.timestamp()
        raw = period.stored.load(period.connection, int(first) // DAY, int(last) // DAY + 1)
    raw = raw.blanked_outside(first, last)
    recorded = period.stored.channels
    predicted = _PredictedTides(request, site.network, site.settings.medium.poisson, (first + last) / 2)

    chosen = _chosen(site.network, request.channels, recorded)
    observed, failures = [], []
    for done, channel in enumerate(chosen):
        progress(done, len(chosen))
        try:
            if any(cmath.isnan(wave) for wave in predicted.at(channel)):
                raise InputError("the predicted tides lack its M2 or O1", "Add them.")
            observed.append(observe_tides(channel, raw.record(recorded.index(channel.name))))
        except InputError as error:
            failures.append(f"{channel.name} is not calibrated: {error}")
    if not observed:
        raise InputError("no channel can be calibrated", failures[0], site.folder)
    gains = [channel_gain(tides, predicted.at(tides.channel)) for tides in observed]
    boreholes = calibrate_boreholes(observed, predicted.at)

    if request.out:
        _write_strains(request.out, boreholes, site.zone)
    written = {found.channel.name: found.gain for found in gains if request.write and found.trusted}
    if written:
        set_gains(site.folder, written)
        _write_gain_errors(site.folder / "channels.csv", [found for found in gains if found.trusted])
    return CalibrationResult(
        start=period.start,
        end=period.end,
        tides=predicted.source,
        gains=gains,
        boreholes=boreholes,
        written=list(written),
        warnings=[*predicted.warnings, *failures, *_doubts(gains, boreholes)],
    )


def _write_gain_errors(path: Path, gains: Sequence[ChannelGain]) -> None:
    """`fit` and `invert` then weigh each gauge by how well it was calibrated."""
    errors = {found.channel.name: math.hypot(found.error / found.gain, _UNSEEN_GAIN_ERROR) for found in gains}
    content = "\n".join(with_gains(read_text(path, _TABLE_LIMIT_MB), errors, "gain_error").lines)
    write_output(path, content.encode("utf-8" if content.isascii() else "utf-8-sig"))


def _chosen(network: Network, names: Sequence[str], recorded: Sequence[str]) -> list[Channel]:
    """A name may be a channel's or a station's. With none, all that are `recorded`."""
    if not names:
        return [network.channels[name] for name in recorded]
    chosen = {}
    for name in names:
        itself = network.find(name)
        named = [each for each in network if each is itself or name_key(each.station) == name_key(name)]
        if not named:
            raise InputError(*network.unknown(name))
        with_records = {channel.name: channel for channel in named if channel.name in recorded}
        if not with_records:
            raise InputError(f"{name} has no raw records", "Store some with `slipwatch ingest`.")
        chosen.update(with_records)
    return list(chosen.values())


def _doubts(gains: Sequence[ChannelGain], boreholes: Sequence[Borehole]) -> Iterator[str]:
    doubtful = [found.channel.name for found in gains if not found.trusted]
    if doubtful:
        yield (
            f"The tides of {', '.join(doubtful)} are unlike the predicted ones, so --write leaves "
            "their gains alone. Check the azimuth and the clock; near a coast, give --loading."
        )
    weak = [borehole.station for borehole in boreholes if borehole.calibration.magnifies_noise]
    if weak:
        yield f"The gauges of {', '.join(weak)} barely see one strain, whose noise the matrix magnifies."


def _write_strains(path: Path, boreholes: Sequence[Borehole], zone: tzinfo) -> None:
    if not boreholes:
        raise InputError("no station has a calibration matrix", "--out needs three or more extension gauges.")
    names = [f"{borehole.station}.{kind.value}" for borehole in boreholes for kind in STRAINS]
    times, strains = calibrated_strains(boreholes)
    rows = [[iso_time(utc_time(time), zone), *row.tolist()] for time, row in zip(times, strains, strict=True)]
    write_output(path, csv_bytes([["time", *names], *rows]))
