"""The noise levels that a site's records give at a time, from the differences before it."""

from collections.abc import Sequence
from datetime import datetime
from functools import cache, partial

import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.detection.epos.levels import Noise, NoiseTable
from monitor.service.records.correction import differences, muted_periods, rain_rule, steps_of_lags
from monitor.service.records.daily_fits import position_columns, record_digests
from monitor.service.records.layout import stored_records
from monitor.signals.monitoring.corrected import first_epoch
from monitor.signals.monitoring.epochs import HISTORY_DAYS
from monitor.signals.monitoring.noise import NoiseSample, Renewal, Rule
from monitor.signals.sampling import DAY, utc_time
from monitor.site.parts import Recording
from monitor.store.cache import Cache, fingerprint


def noise_at(recording: Recording, connection: sa.Connection, time: datetime) -> NoiseTable:
    """For each channel and lag that has enough record. noise.csv is not consulted."""
    return noise_tables(recording, connection, [time])[0]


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
    history = renewal.history_days
    days = [renewal.latest_day(time.timestamp()) for time in times]
    first_day, last_day = min(days), max(days)
    start = utc_time(DAY * (first_day - history))
    muted = muted_periods(connection, start, recording.network)

    has_positions = bool(position_columns(recording, stored))

    @cache
    def sample() -> NoiseSample:
        """Made only if some day's levels are not in the cache."""
        found = differences(recording, connection, start, utc_time(DAY * last_day))
        return NoiseSample(found, muted, settings.step_hours, Rule(settings.noise_rule))

    def estimate(day: int) -> Floats:
        return sample().provisional(day - history, day)

    def days_used(day: int) -> range:
        """Those whose records taught the correction of any difference in that day's history."""
        if has_positions:
            return range(stored.first_time // DAY, day)
        first_run = first_epoch(DAY * (day - history), max(lag_steps.values()), rain_rule(settings))
        return range(first_run - HISTORY_DAYS, day)

    oldest_day = max(days_used(first_day).start, stored.first_time // DAY)
    digest = record_digests(stored.load(connection, min(oldest_day, last_day), last_day))
    channels = [recording.network.channels[name] for name in stored.channels]
    method = fingerprint(
        channels, lag_steps, settings.model_dump(mode="json"), recording.known_steps, code=__name__
    )
    kept = Cache(recording.site_folder)
    tables: dict[int, NoiseTable] = {}
    for day in sorted(set(days)):
        its_mutes = [mute for mute in muted if mute.start < DAY * day and mute.until > DAY * (day - history)]
        key = fingerprint("noise", digest(days_used(day)), method, its_mutes, code=__name__)
        levels = kept.array(key, partial(estimate, day))
        tables[day] = {**_as_table(levels, list(lag_steps), stored.channels), **given}
    return [tables[day] for day in days]


def _as_table(levels: Floats, lags: Sequence[float], channels: Sequence[str]) -> NoiseTable:
    """From [lag, dry or rain, channel], with NaN where there is no level."""
    table = {}
    for lag, (dry_levels, rain_levels) in zip(lags, levels.tolist(), strict=True):
        for name, dry, rain in zip(channels, dry_levels, rain_levels, strict=True):
            if dry > 0:
                table[name, lag] = Noise(dry, rain if rain > 0 else None)
    return table
