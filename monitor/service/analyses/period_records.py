"""The records around a period: the corrected raw ones, or else the stored differences, added up."""

from datetime import datetime, timedelta

import numpy as np
import sqlalchemy as sa

from monitor.site.folder import Site
from monitor.sources.accumulation import accumulate
from monitor.sources.measuring import Records, Rule
from monitor.store.past_readings import past_differences

_HISTORY_IN_TRENDS, _HISTORY_IN_PERIODS, _MOST_HISTORY = 4, 6, timedelta(days=1100)


def records_around(
    site: Site, connection: sa.Connection, start: datetime, end: datetime
) -> tuple[Records, Rule] | None:
    """With enough history for the trend and the noise. None if nothing was recorded in the period."""
    for read in (_corrected, _accumulated):
        step = 3600 * site.settings.records.step_hours
        for _ in range(2):  # How much history is wanted depends on the step, which the first reading shows.
            rule = _rule(site, step)
            trend = timedelta(seconds=max(rule.trend, Rule.usual(step)[0]))
            history = min(max(_HISTORY_IN_TRENDS * trend, _HISTORY_IN_PERIODS * (end - start)), _MOST_HISTORY)
            first, last = start - max(history, trend), end + timedelta(seconds=rule.average + step)
            records = read(site, connection, first, last, (start, end))
            if records is None or Rule.usual(records.step) == Rule.usual(step):
                break
            step = records.step
        if records:
            during = (records.times >= start.timestamp()) & (records.times <= end.timestamp())
            if np.isfinite(records.values[during]).any():
                return records, _rule(site, records.step)
    return None


def _rule(site: Site, step: float) -> Rule:
    settings, (trend, average) = site.settings.fit, Rule.usual(step)
    return Rule(
        trend if settings.trend_days is None else 86400 * settings.trend_days,
        average if settings.average_hours is None else 3600 * settings.average_hours,
        settings.common_shift != "never",
    )


def _corrected(
    site: Site, connection: sa.Connection, first: datetime, last: datetime, _: tuple[datetime, datetime]
) -> Records | None:
    from monitor.service.records.correction import corrected_records

    found = corrected_records(site, connection, first, last)
    if len(found.times) < 2 or not np.isfinite(found.values).any():
        return None
    channels = [site.network.channels[name] for name in found.channels]
    steps = [(step.channel, step.time.timestamp()) for step in found.steps if step.kind != "spike"]
    return Records(found.times.astype(float), channels, found.values, found.rain, steps)


def _accumulated(
    site: Site, connection: sa.Connection, first: datetime, last: datetime, period: tuple[datetime, datetime]
) -> Records | None:
    stored = past_differences(connection, first, last)
    channels = [channel for channel in site.network if channel.name in stored]
    if not channels:
        return None
    time, lag = np.vstack([stored[channel.name][:, :2] for channel in channels]).T
    hours = np.round(np.append(lag, time.max() - time) / 3600)
    step = 3600.0 if (hours % 24).any() or len(np.unique(time)) == 1 else 86400.0
    times = time.max() - step * np.arange(round((time.max() - (time - lag).min()) / step) + 1.0)[::-1]
    during = slice(*np.searchsorted(times, [edge.timestamp() for edge in period]))
    values = np.full((len(times), len(channels)), np.nan)
    rain = np.zeros(values.shape, dtype=bool)
    for column, channel in enumerate(channels):
        time, lag, difference, wet = stored[channel.name].T
        ends, lags = (np.round(seconds / step).astype(np.intp) for seconds in (time - times[0], lag))
        if (whole := (lags > 0) & (lags <= ends) & (np.abs(lags * step - lag) < 1)).any():
            values[:, column] = accumulate(ends[whole], lags[whole], difference[whole], len(times), during)
            rain[ends[wet > 0], column] = True
    return Records(times, channels, values, rain) if len(times) > 1 else None
