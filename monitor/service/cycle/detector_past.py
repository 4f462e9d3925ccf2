"""What the detector knows of a site's channels: their corrected records, or else their graded differences."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.detection.detector.learning import Windows
from monitor.detection.detector.series import Series, added_up, stacked
from monitor.detection.detector.verdict import Window
from monitor.detection.epos.levels import Reading
from monitor.service.cycle.hours import step_of
from monitor.site.folder import Site
from monitor.store.past_windows import past_windows
from monitor.store.tables import records

MOST_ROWS = 600
_LADDER = (3, 6, 12, 24, 48)  # Steps. Records give any lag, and a slip shows best at its own duration.
_READ_AHEAD_STEPS = 4000
_HOUR = timedelta(hours=1)


def hours_of(time: datetime) -> float:
    return time.timestamp() / 3600


def time_of(hours: float) -> datetime:
    return datetime.fromtimestamp(round(hours * 3600), UTC)


def graded_windows(site: Site, readings: Sequence[Reading]) -> dict[float, Window]:
    column = {name: i for i, name in enumerate(site.network.channels)}
    windows = {lag: (np.full(len(column), np.nan), np.zeros(len(column), dtype=bool)) for lag in site.lags}
    for reading in readings:
        if window := windows.get(reading.lag_hours):
            window[0][column[reading.channel]] = reading.difference
            window[1][column[reading.channel]] = reading.rain
    return windows


class Past:
    """With `ahead`, records are read a long way forward at once. They are causal, so that changes nothing."""

    def __init__(
        self, site: Site, connection: sa.Connection, *, ahead: bool = False, with_records: bool = True
    ) -> None:
        self.site, self._connection, self._ahead = site, connection, ahead
        self.names, self.step_hours = list(site.network.channels), step_of(site) / _HOUR
        self.has_records = with_records and connection.scalar(sa.select(records.c.block).limit(1)) is not None
        ladder = [self.step_hours * steps for steps in _LADDER] if self.has_records else []
        possible = site.settings.detector.lags_hours or [*site.lags, *ladder]
        self.lags = sorted({lag for lag in possible if self.has_records or lag in site.lags} or site.lags)
        # Daily positions scatter about the truth, so averaging helps; strain wanders from it, so it does not.
        daily, settings = self.has_records and self.step_hours == 24, site.settings.detector
        self.average = (1 / 3 if daily else 0.0) if settings.average is None else settings.average
        self.history_hours = 24 * (settings.history_days or (1096 if self.step_hours == 24 else 180))
        self.reach_hours = self.lags[-1] * (1 + self.average) + self.step_hours
        self._held: tuple[float, float, Series] | None = None
        self._windows: dict[float, Windows] = {}

    def series(self, first: float, last: float) -> Series:
        """The corrected records between two hours since 1970, in a column for each of the site's channels."""
        if not (self._held and self._held[0] <= first and last <= self._held[1]):
            from monitor.service.records.correction import (
                corrected_records,  # A site without records never loads it.
            )

            until = last + self._ahead * _READ_AHEAD_STEPS * self.step_hours
            found = corrected_records(self.site, self._connection, time_of(first), time_of(until))
            values = np.full((len(found.times), len(self.names)), np.nan)
            rain, columns = np.zeros(values.shape, dtype=bool), [self.names.index(n) for n in found.channels]
            values[:, columns], rain[:, columns] = found.values, found.rain
            step = self.site.settings.records.step_hours
            self._held, self._windows = (first, until, Series(step, found.times / 3600, values, rain)), {}
        return self._held[2].between(first, last)

    def recorded_windows(self, time: datetime) -> dict[float, Window]:
        """Each lag's differences of the records, at their last sample up to `time`."""
        now = hours_of(time)
        if not self.has_records or not len(self.series(now - self.reach_hours, now).hours):
            return {}
        assert self._held
        first, until, held = self._held
        if not self._windows:
            held = held.between(now - self.reach_hours, until) if first < now - self.reach_hours else held
            self._windows = {lag: held.windows(lag, self.average) for lag in self.lags}
        hours = self._windows[self.lags[0]].hours
        row = np.searchsorted(hours, now, side="right") - 1
        if row < 0 or now - hours[row] >= self.step_hours:
            return {}
        return {lag: (windows.values[row], windows.rain[row]) for lag, windows in self._windows.items()}

    def windows(self, first: float, last: float) -> tuple[dict[float, Windows], np.ndarray]:
        """A sample of each lag's differences in a period, and which channels' come from records."""
        recorded = np.zeros(len(self.names), dtype=bool)
        if self.has_records:
            series = self.series(first - self.reach_hours, last)
            recorded |= np.isfinite(series.values).any(axis=0)
        if not recorded.any():
            lags = [lag for lag in self.lags if lag in self.site.lags]
            return self.graded(lags, first, last, MOST_ROWS), recorded
        found = {}
        for lag in self.lags:
            most = min(
                MOST_ROWS, round(8 * len(series.hours) * series.step_hours / lag) + 24
            )  # More say no more.
            found[lag] = series.windows(lag, self.average).sampled(first, last, most)
        return found, recorded

    def graded(self, lags: Sequence[float], first: float, last: float, most: int) -> dict[float, Windows]:
        period = time_of(first), time_of(last)
        return past_windows(self._connection, self.names, lags, period, self.step_hours, most)

    def stacked(self, source: dict, first: float, last: float) -> tuple[Floats, Floats]:
        """The moment gained since about `first`, seen through a described source's `weights`."""
        lag, lines = source["lag_hours"], {line["channel"]: line for line in source["channels"]}
        weights, drift = (
            np.array([lines[name][key] if name in lines else 0.0 for name in self.names])
            for key in ("weight", "drift")
        )
        if self.has_records:
            series = self.series(first, last)
            level = series.values - np.outer(series.hours - first, drift / lag)
            if len((found := stacked(series.hours, level, weights))[0]):
                return found
        windows = self.graded([lag], first, last, 4 * MOST_ROWS)[lag]
        hours, differences = stacked(windows.hours, windows.values - drift, weights)
        return hours, added_up(hours, differences, lag, self.step_hours)
