"""The noise levels that a site's records give at a time, from the differences before it."""

import math
from collections.abc import Sequence
from datetime import datetime
from functools import partial

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.detection.epos.levels import Noise, NoiseTable
from monitor.service.records.correction import differences_by_lag, muted_periods, rain_rule, steps_of_lags
from monitor.service.records.daily_fits import position_columns, record_digests
from monitor.service.records.layout import stored_records
from monitor.service.room import Room
from monitor.signals.grouping import channel_groups
from monitor.signals.monitoring.corrected import Differences, Exclusion, first_epoch
from monitor.signals.monitoring.epochs import HISTORY_DAYS
from monitor.signals.monitoring.noise import LEAST_LAGS, LEAST_SAMPLES, NoiseSample, Renewal, Rule
from monitor.signals.sampling import DAY, utc_time
from monitor.site.parts import Recording
from monitor.store.cache import Cache, fingerprint


def noise_at(recording: Recording, connection: sa.Connection, time: datetime) -> NoiseTable:
    """For each channel and lag that has enough record. noise.csv is not consulted."""
    return noise_tables(recording, connection, [time])[0]


def noise_history_days(recording: Recording) -> int:
    """The usual days, or as many as there is room for; but a lag is never left without a level."""
    room = Room.of(recording)
    longest_lag = max(steps_of_lags(recording.settings, recording.lags).values(), default=0)
    needed_steps = 2 * max(LEAST_LAGS * longest_lag, LEAST_SAMPLES)  # Half may be wet, or missing.
    days = max(room.noise_days, math.ceil(needed_steps / room.per_day))
    return min(days, Renewal.for_steps(room.per_day).history_days)


def noise_tables(
    recording: Recording,
    connection: sa.Connection,
    times: Sequence[datetime],
    given: NoiseTable | None = None,
) -> list[NoiseTable]:
    """`noise_at` for each time, at little more than the cost of one. Levels that are `given` stand.

    The times between two renewals of the levels share one table.
    """
    settings = recording.settings
    given = given or {}
    lag_steps = steps_of_lags(settings, recording.lags)
    stored = stored_records(recording, connection) if times and lag_steps else None
    if not stored:
        return [dict(given) for _ in times]
    renewal = Renewal.for_steps(stored.clock.per_day)
    history = noise_history_days(recording)
    days = [renewal.latest_day(time.timestamp()) for time in times]
    first_day, last_day = min(days), max(days)
    start = utc_time(DAY * (first_day - history))
    muted = muted_periods(connection, start, recording.network)

    has_positions = bool(position_columns(recording, stored))

    def days_used(day: int) -> range:
        """Those whose records taught the correction of any difference in that day's history."""
        if has_positions:
            return range(stored.first_time // DAY, day)
        first_run = first_epoch(DAY * (day - history), max(lag_steps.values()), rain_rule(settings))
        return range(first_run - HISTORY_DAYS, day)

    oldest_day = max(days_used(first_day).start, stored.first_time // DAY)
    digest = record_digests(stored.source(connection, min(oldest_day, last_day), last_day))
    channels = [recording.network.channels[name] for name in stored.channels]
    method = fingerprint(
        channels, lag_steps, settings.model_dump(mode="json"), recording.known_steps, code=__name__
    )
    kept = Cache(recording.site_folder)
    keys = {}
    for day in sorted(set(days)):
        its_mutes = [mute for mute in muted if mute.start < DAY * day and mute.until > DAY * (day - history)]
        keys[day] = fingerprint("noise", digest(days_used(day)), method, its_mutes, code=__name__)
    estimates: dict[int, Floats] = {}

    def estimate(day: int) -> Floats:
        """With those of the other days that the cache lacks, since they share their differences."""
        if day not in estimates:
            wanted = [other for other, key in keys.items() if other == day or key not in kept]
            estimates.update(_estimates(recording, connection, wanted, history, muted))
        return estimates[day]

    tables: dict[int, NoiseTable] = {}
    for day, key in keys.items():
        levels = kept.array(key, partial(estimate, day))
        tables[day] = {**_as_table(levels, list(lag_steps), stored.channels), **given}
    return [tables[day] for day in days]


def _estimates(
    recording: Recording,
    connection: sa.Connection,
    days: Sequence[int],
    history: int,
    muted: Sequence[Exclusion],
) -> dict[int, Floats]:
    """For each of the rising `days`, [lag, dry or rain, channel] from the `history` days before it."""
    settings = recording.settings

    def at_one_lag(found: Differences) -> Floats:
        by_group = []
        for group in channel_groups(len(found.channels)):
            sample = NoiseSample(found.of_group(group), muted, settings.step_hours, Rule(settings.noise_rule))
            by_group.append([sample.provisional(day - history, day) for day in days])
        return np.concatenate(by_group, axis=-1)

    start, end = utc_time(DAY * (days[0] - history)), utc_time(DAY * days[-1])
    by_lag = list(map(at_one_lag, differences_by_lag(recording, connection, start, end)))
    return dict(zip(days, np.concatenate(by_lag, axis=1), strict=True))


def _as_table(levels: Floats, lags: Sequence[float], channels: Sequence[str]) -> NoiseTable:
    """From [lag, dry or rain, channel], with NaN where there is no level."""
    table = {}
    for lag, (dry_levels, rain_levels) in zip(lags, levels.tolist(), strict=True):
        for name, dry, rain in zip(channels, dry_levels, rain_levels, strict=True):
            if dry > 0:
                table[name, lag] = Noise(dry, rain if rain > 0 else None)
    return table
