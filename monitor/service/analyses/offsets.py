"""Gathers what `fit` and `invert` work on: offsets from a file or from the stored records, and tremor."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.offsets import parse_offsets
from monitor.formats.text import read_text
from monitor.formats.times import show_time
from monitor.formats.tremor import parse_tremor
from monitor.formats.values import name_key
from monitor.service.analyses.period_records import records_around
from monitor.site.folder import Site
from monitor.sources.doubts import Doubt
from monitor.sources.measuring import Measured, Records, Rule, measure, observe
from monitor.sources.observations import Observations, frame_shifts, weather_shifts
from monitor.store.catalogue import episode_periods
from monitor.store.mutes import mutes_after

MAX_PERIODS, MAX_DAYS = 24, 2000
SIGMAS_AT_LEVEL_1 = 3.5
_STUCK = 0.01  # A gauge this much quieter than noise.csv says has stopped, and must not outweigh the rest.
_CHARTED_CHANNELS, _CHARTED_TIMES = 16, 1500


@dataclass(frozen=True)
class Request:
    """With an offsets file, the period or episode only dates the event."""

    offsets: Path | None = None
    start: datetime | None = None
    end: datetime | None = None
    episode: int | None = None
    splits: Sequence[datetime] = ()
    exclude: Sequence[str] = ()
    tremor: Path | None = None


@dataclass(frozen=True)
class Period:
    """One event's data. `chart` is what the figure of the records needs, and None for a file."""

    observations: Observations
    start: datetime | None
    end: datetime | None
    notes: list[Doubt]
    inputs: dict[str, str]
    offsets_sha256: str | None = None
    trend_start: datetime | None = None
    chart: dict[str, Any] | None = None
    tremor: Floats = field(default_factory=lambda: np.zeros((0, 2)))


def gather(site: Site, connection: sa.Connection, request: Request) -> list[Period]:
    boundaries = _boundaries(site, connection, request)
    excluded = {name for word in request.exclude for name in _channels_called(site, word)}
    if request.offsets:
        periods = [_from_file(site, request.offsets, boundaries, excluded)]
    else:
        periods = _from_records(site, connection, boundaries, excluded)
    for i, period in enumerate(periods):
        if site.settings.fit.common_shift == "always":
            shifts = weather_shifts(period.observations.channels)
            periods[i] = replace(period, observations=period.observations.allowing(shifts))
    return _with_tremor(site, request.tremor, periods) if request.tremor else periods


def _boundaries(site: Site, connection: sa.Connection, request: Request) -> list[datetime]:
    start, end = request.start, request.end
    if request.episode is not None:
        known = episode_periods(connection)
        if request.episode not in known:
            mend = f"The latest is {max(known)}." if known else "This site has recorded none."
            raise InputError(f"there is no episode {request.episode}", mend)
        start, end = start or known[request.episode][0], end or known[request.episode][1]
    if request.offsets and request.splits:
        raise InputError("an offsets file cannot be split into periods", "Give one file for each period.")
    if request.offsets and not (start or end):
        return []
    if not (start and end):
        cause = "the period lacks one end" if start or end else "no offsets were named"
        raise InputError(cause, "Give an offsets file, or --from and --to, or --episode.")
    if start >= end:
        raise InputError("the period does not end after it starts", "Give --from the earlier time.")
    if end - start > timedelta(days=MAX_DAYS) or len(request.splits) >= MAX_PERIODS:
        raise InputError(f"the limits are {MAX_DAYS} days and {MAX_PERIODS} periods", "Fit less at once.")
    for time in request.splits:
        if not start < time < end:
            raise InputError(f"the split at {show_time(time, site.zone)} is outside the period", "Move it.")
    return [start, *sorted(set(request.splits)), end]


def _channels_called(site: Site, word: str) -> list[str]:
    """A channel by any of its names, or all of a station's."""
    if channel := site.network.find(word):
        return [channel.name]
    if names := [c.name for c in site.network if name_key(c.station) == name_key(word)]:
        return names
    raise InputError(site.network.unknown(word)[0], "Exclude channels or stations by their names there.")


def _from_file(site: Site, path: Path, boundaries: list[datetime], excluded: set[str]) -> Period:
    text = read_text(path, 8)
    rows, missing = parse_offsets(text, site.network)
    if not (rows := [row for row in rows if row[0].name not in excluded]):
        raise InputError("every channel is excluded", "Leave some in.", path)
    channels, offset, sigma = zip(*rows, strict=True)
    shifts = {} if site.settings.fit.common_shift == "never" else frame_shifts(channels)
    start, end = boundaries or (None, None)
    return Period(
        Observations(channels, np.array(offset), np.array(sigma), shifts),
        start,
        end,
        _notes(left_out=missing, excluded=sorted(excluded)),
        {site.relative(path.absolute()): text.sha256},
        text.sha256,
    )


def _notes(**named: Sequence[str]) -> list[Doubt]:
    return [Doubt(code, {"channels": list(names)}) for code, names in named.items() if names]


def _from_records(
    site: Site, connection: sa.Connection, boundaries: list[datetime], excluded: set[str]
) -> list[Period]:
    start, end = boundaries[0], boundaries[-1]
    span = f"from {show_time(start, site.zone)} to {show_time(end, site.zone)}"
    if not (found := records_around(site, connection, start, end)):
        raise InputError(f"no records are stored {span}", "Ingest them, or give an offsets file.")
    records, rule = found
    if min(b - a for a, b in pairwise(boundaries)).total_seconds() < records.step:
        mend = f"Make each at least {records.step / 3600:g} h long."
        raise InputError("a period is shorter than the step of the records", mend)
    excluded = excluded | {mute.channel for mute in mutes_after(connection, start) if mute.start < end}
    unwanted = [channel.name in excluded for channel in records.channels]
    records = replace(records, values=np.where(unwanted, np.nan, records.values))
    measured = measure(records, [time.timestamp() for time in boundaries], rule)

    periods = []
    for number, (first, last) in enumerate(pairwise(boundaries)):
        sigma, assumed = _sigma(site, records, measured.sigma[number], first, last)
        observations = observe(records, measured, number, sigma)
        if not (used := {channel.name for channel in observations.channels}):
            mend = "Choose a period with data at both ends, or give an offsets file."
            raise InputError(f"no channel's change can be measured {span}", mend)
        undetrended = [
            c.name for c, done in zip(records.channels, measured.detrended, strict=True) if not done
        ]
        stepped = {name for name, time in records.steps if first.timestamp() < time <= last.timestamp()}
        notes = _notes(
            stepped=sorted(stepped & used),
            left_out=[name for name in site.network.channels if name not in used | excluded],
            excluded=sorted(excluded),
            no_trend=[name for name in undetrended if name in used and rule.trend],
            assumed_noise=[name for name in assumed if name in used],
        )
        digest = hashlib.sha256(observations.offset.tobytes() + observations.sigma.tobytes()).hexdigest()
        chart = _chart(records, measured, number, observations, boundaries, rule)
        trend_start = start - timedelta(seconds=rule.trend)
        periods.append(
            Period(observations, first, last, notes, {"records": digest}, None, trend_start, chart)
        )
    return periods


def _sigma(
    site: Site, records: Records, from_history: Floats, start: datetime, end: datetime
) -> tuple[Floats, list[str]]:
    """Each channel's noise, raised if it rained; and the channels for which noise.csv had to serve."""
    hours, sigma, assumed = (end - start).total_seconds() / 3600, from_history.copy(), []
    wet = records.rain[(records.times >= start.timestamp()) & (records.times <= end.timestamp())]
    for column, channel in enumerate(records.channels):
        if lags := [lag for lag in site.lags if (channel.name, lag) in site.noise]:
            lag = min(lags, key=lambda lag: abs(np.log(lag / hours)))
            level = site.noise[channel.name, lag]
            stated = level.dry / SIGMAS_AT_LEVEL_1 * np.sqrt(max(hours / lag, 1))
            if not sigma[column] > _STUCK * stated:
                sigma[column] = stated
                assumed.append(channel.name)
            sigma[column] *= max(level.when(bool(wet[:, column].any())) / level.dry, 1)
    return sigma, assumed


def _chart(
    records: Records,
    measured: Measured,
    period: int,
    observations: Observations,
    boundaries: list[datetime],
    rule: Rule,
) -> dict[str, Any]:
    """The channels that moved most, over the trend's days and the period."""
    loudest = np.sort(np.argsort(-np.abs(observations.data))[:_CHARTED_CHANNELS])
    start, end = boundaries[0].timestamp(), boundaries[-1].timestamp()
    rows = np.flatnonzero(records.times >= start - max(rule.trend, end - start))
    rows = rows[:: 1 + len(rows) // _CHARTED_TIMES]
    series, changes = {}, {}
    for channel in (observations.channels[i] for i in loudest.tolist()):
        values = measured.series[rows, column := records.channels.index(channel)].tolist()
        changes[channel.name] = float(measured.changes[period, column])
        series[channel.name] = [float(f"{value:.4g}") if np.isfinite(value) else None for value in values]
    edges = [time.timestamp() for time in boundaries]
    return {"times": records.times[rows].tolist(), "series": series, "changes": changes, "boundaries": edges}


def _with_tremor(site: Site, path: Path, periods: list[Period]) -> list[Period]:
    text = read_text(path, 64)
    tremor, dressed = parse_tremor(text, site.zone), []
    for period in periods:
        places = tremor.between(period.start, period.end) if period.start and period.end else tremor.places
        notes = [] if len(places) else [Doubt("no_tremor")]
        if (tremor.times is None) != (period.start is None):
            notes.append(Doubt("all_tremor"))
        inputs = period.inputs | {site.relative(path.absolute()): text.sha256}
        dressed.append(replace(period, tremor=places, notes=period.notes + notes, inputs=inputs))
    return dressed
