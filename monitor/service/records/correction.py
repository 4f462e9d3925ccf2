"""A site's stored records, corrected as the monitor would have at each hour, and their differences.

Nothing after a time changes that time's value, and no difference depends on the period asked for.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Flags, Floats
from monitor.service.records.daily_fits import RecordCache
from monitor.service.records.layout import Stored, clock_of, stored_records
from monitor.signals import monitoring
from monitor.signals.epochs import EPOCH_DAYS, HISTORY_DAYS, fit_epoch, plan_epochs
from monitor.signals.responses import recent_total
from monitor.signals.sampling import DAY
from monitor.site.folder import Site
from monitor.store.mutes import mutes_after
from monitor.store.records import CHANNEL, contents


@dataclass(frozen=True)
class Step:
    """A step or spike that was kept out. It first showed at `time`, and was told from slip at `known`."""

    channel: str
    time: datetime
    known: datetime
    size: float
    kind: str


@dataclass(frozen=True)
class Corrected:
    """[time, channel] for the channels that have records, at every step of the period, in seconds since 1970.

    `values` are cumulative, from no fixed origin, with their drift and common weather still in them.
    `has_pressure` is [channel], at the period's end.
    """

    times: np.ndarray
    channels: list[str]
    values: Floats
    rain: Flags
    has_pressure: Flags
    steps: list[Step]


@dataclass(frozen=True)
class Differences:
    """[time, lag, channel], less drift and common weather. `rainfall` is [time, channel], in mm a step."""

    times: np.ndarray
    lags: list[float]
    channels: list[str]
    values: Floats
    rain: Flags
    rainfall: Floats
    loading: Floats
    weight: Floats
    search_lag: float

    def common_mode_at(self, index: int, lag_hours: float | None = None) -> tuple[Floats, Floats] | None:
        """[channel] each: d - loading * (weight @ d) was applied then. The default lag is the search's.

        A channel that is missing or muted has no weight, and one that strays has little.
        """
        lag = lag_hours or self.search_lag
        if lag not in self.lags or not (weight := self.weight[index, self.lags.index(lag)]).any():
            return None
        return self.loading[index], weight


def record_span(connection: sa.Connection) -> tuple[datetime, datetime] | None:
    """The first and last time at which any channel has a record."""
    held = contents(connection)
    spans = [span for name, span in held.spans.items() if name.startswith(CHANNEL)] if held else []
    return (_time(min(a for a, _ in spans)), _time(max(b for _, b in spans))) if spans else None


def corrected_records(site: Site, connection: sa.Connection, start: datetime, end: datetime) -> Corrected:
    times, stored = _times(site, start, end), stored_records(site, connection)
    names = stored.channels if stored else []
    shape = len(times), len(names)
    values, rain = np.full(shape, np.nan), np.zeros(shape, dtype=bool)
    if not stored or not (found := _run(site, connection, stored, times, 0)):
        return Corrected(times, names, values, rain, np.zeros(len(names), dtype=bool), [])
    run, rows, mine = found
    values[mine], rain[mine] = run.level[rows], _rain_flags(site, run)[rows]
    steps = [
        Step(names[channel], _time(run.times[jump.row]), _time(run.times[jump.known]), jump.size, jump.kind)
        for channel, jump in sorted(run.jumps, key=lambda pair: (pair[1].row, pair[0]))
        if rows.start <= jump.row and jump.known < rows.stop
    ]
    return Corrected(
        times, names, values, rain, run.models["barometer"][run.epoch[rows.stop - 1]] >= 0, steps
    )


def differences(
    site: Site, connection: sa.Connection, start: datetime, end: datetime, lags: Sequence[float] | None = None
) -> Differences:
    """At the site's `lags`, by default. One that is no whole number of steps is left out."""
    times, stored = _times(site, start, end), stored_records(site, connection)
    names = stored.channels if stored else []
    steps = {lag: count for lag in lags or site.lags if (count := site.settings.records.lag_steps(lag))}
    shape, flat = (len(times), len(steps), len(names)), (len(times), len(names))
    values, rain, weight = np.full(shape, np.nan), np.zeros(shape, dtype=bool), np.zeros(shape)
    rainfall, loading = np.full(flat, np.nan), np.zeros(flat)
    if stored and steps and (found := _run(site, connection, stored, times, max(steps.values()))):
        run, rows, mine = found
        values[mine] = monitoring.lagged_differences(run, list(steps.values()), rows)
        trusted = ~muted(connection, names, times[mine])
        loading[mine], weight[mine] = monitoring.remove_weather(
            run, values[mine], rows, trusted, np.array(list(steps))
        )
        if (flags := _rain_flags(site, run)).any():
            rain[mine] = np.stack([recent_total(flags, count)[rows] > 0 for count in steps.values()], axis=1)
        rainfall[mine] = run.rainfall[rows]
    return Differences(times, list(steps), names, values, rain, rainfall, loading, weight, site.search_lag)


def muted(connection: sa.Connection, names: list[str], times: np.ndarray) -> Flags:
    """[time, channel]."""
    flags = np.zeros((len(times), len(names)), dtype=bool)
    for mute in mutes_after(connection, _time(times[0])) if len(times) else ():
        if mute.channel in names:
            during = (mute.start.timestamp() <= times) & (times < mute.until.timestamp())
            flags[during, names.index(mute.channel)] = True
    return flags


def first_epoch(site: Site, first_time: int, lag_steps: int) -> int:
    """The day from which the records must be run for a difference at `first_time` to be settled."""
    settings = site.settings.records
    back = (monitoring.SETTLING_STEPS + lag_steps) * settings.step_hours + settings.rain_hours
    return int((first_time - 3600 * back) // DAY) // EPOCH_DAYS * EPOCH_DAYS


def _run(
    site: Site, connection: sa.Connection, stored: Stored, times: np.ndarray, lag_steps: int
) -> tuple[monitoring.Run, slice, slice] | None:
    """The run, its rows that are wanted, and where they belong among `times`."""
    mine = slice(
        int(np.searchsorted(times, stored.span[0])), int(np.searchsorted(times, stored.span[1], "right"))
    )
    if mine.start >= mine.stop:
        return None
    first, last = int(times[mine.start]), int(times[mine.stop - 1])
    oldest = stored.span[0] // DAY // EPOCH_DAYS * EPOCH_DAYS
    first_day, last_day = max(first_epoch(site, first, lag_steps), oldest), last // DAY
    raw = stored.load(connection, max(first_day - HISTORY_DAYS, oldest), last_day + 1)
    cache, models, model = RecordCache(site.folder, raw), {}, None
    for day, plan in plan_epochs(raw, first_day, last_day).items():
        used = range(day // EPOCH_DAYS * EPOCH_DAYS - HISTORY_DAYS, day)
        fit = partial(fit_epoch, raw, day, plan, model if day % EPOCH_DAYS else None)
        models[day] = model = cache.fetch("model", used, fit)
    run = monitoring.run_forward(raw, models, site.settings.records.step_sigmas)
    row = int(np.searchsorted(run.times, first))
    return run, slice(row, row + mine.stop - mine.start), mine


def _rain_flags(site: Site, run: monitoring.Run) -> Flags:
    settings = site.settings.records
    steps = max(1, round(settings.rain_hours / settings.step_hours))
    return monitoring.rain_flags(run.rainfall, steps, settings.rain_mm)


def _times(site: Site, start: datetime, end: datetime) -> np.ndarray:
    clock = clock_of(site)
    first, after = clock.slot(int(np.ceil(start.timestamp()))), clock.slot(int(end.timestamp() // 1) + 1)
    return clock.time(np.arange(int(first), int(after)))


def _time(seconds: int) -> datetime:
    return datetime.fromtimestamp(int(seconds), UTC)
