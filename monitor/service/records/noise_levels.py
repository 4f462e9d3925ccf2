"""The noise levels that a site's records give at a time, from the differences before it."""

from collections.abc import Sequence
from datetime import UTC, datetime
from functools import cache, partial

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Flags
from monitor.detection.epos.levels import Noise, NoiseTable
from monitor.service.records.correction import Differences, differences, first_epoch, muted
from monitor.service.records.daily_fits import RecordCache
from monitor.service.records.layout import stored_records
from monitor.signals.epochs import HISTORY_DAYS
from monitor.signals.noise import HEAVY_RAIN_MM, Levels, Rule, noise_levels
from monitor.signals.responses import recent_total
from monitor.signals.sampling import DAY
from monitor.site.folder import Site
from monitor.store.mutes import mutes_after

_EPOCH_STEPS, _LONGEST_EPOCH_DAYS = 48, 16
_HISTORY_STEPS, _LONGEST_HISTORY_DAYS = 120 * 24, 730
_LEAST_SIGMAS = 3.7  # What normal noise exceeds about once a year, which a shorter record has yet to show.


def noise_at(site: Site, connection: sa.Connection, time: datetime) -> NoiseTable:
    """For each channel and lag that has enough record. noise.csv is not consulted."""
    return noise_tables(site, connection, [time])[0]


def noise_tables(site: Site, connection: sa.Connection, times: Sequence[datetime]) -> list[NoiseTable]:
    """`noise_at` for each time, at little more than the cost of one. Times of one epoch share their table."""
    settings = site.settings.records
    lags = {lag: steps for lag in site.lags if (steps := settings.lag_steps(lag))}
    if not times or not lags or not (stored := stored_records(site, connection)):
        return [{} for _ in times]
    per_day = DAY // stored.clock.step
    period = min(max(_EPOCH_STEPS // per_day, 1), _LONGEST_EPOCH_DAYS)
    history = min(_HISTORY_STEPS // min(per_day, 24), _LONGEST_HISTORY_DAYS)
    days = [int(time.timestamp()) // DAY // period * period for time in times]
    first, last = _midnight(min(days) - history), _midnight(max(days))

    def oldest(day: int) -> int:
        return first_epoch(site, DAY * (day - history), max(lags.values())) - HISTORY_DAYS

    @cache
    def past() -> tuple[Differences, Flags]:
        found = differences(site, connection, first, last)
        return found, muted(connection, found.channels, found.times)

    def estimate(day: int) -> np.ndarray:
        found, left_out = past()
        rows = slice(*np.searchsorted(found.times, [DAY * (day - history), DAY * day]))
        return np.array([_provisional(site, found, lag, rows, left_out) for lag in lags])

    raw = stored.load(connection, min(max(oldest(min(days)), stored.span[0] // DAY), max(days)), max(days))
    kept, mutes = RecordCache(site.folder, raw), mutes_after(connection, first)
    tables: dict[int, NoiseTable] = {}
    for day in sorted(set(days)):
        its_mutes = [m for m in mutes if m.start < _midnight(day) and m.until > _midnight(day - history)]
        used = range(oldest(day), day)
        levels = kept.fetch("noise", used, partial(estimate, day), lags, settings, its_mutes).tolist()
        tables[day] = {
            (name, lag): Noise(dry, rain if rain > 0 else None)
            for lag, its in zip(lags, levels, strict=True)
            for name, dry, rain in zip(stored.channels, *its, strict=True)
            if dry > 0
        }
    return [tables[day] for day in days]


def levels_by_rule(
    site: Site, found: Differences, lag: float, rule: Rule, rows: slice, left_out: Flags
) -> Levels:
    """`left_out` is [time, channel]. AIST's dry level is from every day but those of heavy rain."""
    settings, position = site.settings.records, found.lags.index(lag)
    steps = settings.lag_steps(lag) or 1
    rain = found.rain[rows, position]
    if rule is Rule.AIST:
        daily = recent_total(found.rainfall[rows], round(24 / settings.step_hours))
        rain = recent_total(daily > HEAVY_RAIN_MM, steps) > 0
    touched = left_out[rows]
    touched = recent_total(touched, steps + 1) > 0 if touched.any() else touched
    return noise_levels(found.values[rows, position], rain, steps, rule, touched)


def _provisional(site: Site, found: Differences, lag: float, rows: slice, left_out: Flags) -> np.ndarray:
    rule = Rule(site.settings.records.noise_rule)
    levels = levels_by_rule(site, found, lag, rule, rows, left_out)
    dry = levels.dry
    if rule is Rule.JMA:
        position = found.lags.index(lag)
        values = np.where(found.rain[rows, position] | left_out[rows], 0, found.values[rows, position])
        dry = np.maximum(
            dry, _LEAST_SIGMAS * np.sqrt(np.nansum(values**2, 0) / np.maximum(levels.dry_count, 1))
        )
    return np.array([dry, np.maximum(dry, levels.rain)])


def _midnight(day: int) -> datetime:
    return datetime.fromtimestamp(DAY * day, UTC)
