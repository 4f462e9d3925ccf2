"""The recent past that a cycle is given: corrected records where a site has them, and graded differences."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from monitor.detection.detector.description import Source
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.series import Series, added_up
from monitor.detection.detector.verdict import Window
from monitor.detection.detector.windows import Windows
from monitor.detection.epoch_hours import hours_of
from monitor.detection.epos.levels import Reading
from monitor.detection.growth import MomentSeries, stack_series
from monitor.detection.hour import Hour

MOST_STACKED = 2400  # Rows, or 100 days of hours. A limit on cost: a longer episode is thinned evenly.


def graded_windows(
    readings: Sequence[Reading], names: Sequence[str], lags: Sequence[float]
) -> dict[float, Window]:
    """An hour's readings as arrays, by lag."""
    column = {name: i for i, name in enumerate(names)}
    values = {lag: np.full(len(names), np.nan) for lag in lags}
    rain = {lag: np.zeros(len(names), dtype=bool) for lag in lags}
    for reading in readings:
        if reading.lag_hours in values:
            values[reading.lag_hours][column[reading.channel]] = reading.difference
            rain[reading.lag_hours][column[reading.channel]] = reading.rain
    return {lag: (values[lag], rain[lag]) for lag in lags}


@dataclass(frozen=True)
class Past:
    """It reaches as far back as `episodes.past_needed` asks. `error` is why the records cannot be had."""

    names: Sequence[str] = ()  # Of the channels in the columns.
    graded: Mapping[float, Windows] = field(default_factory=dict)  # A row for each cycle that had data.
    records: Series | None = None
    error: str | None = None

    def with_hour(self, hour: Hour, rules: DetectorRules | None) -> "Past":
        """The hour's readings as its last row, in the place of an earlier revision's."""
        if not hour.readings or not rules:
            return self
        slot = hours_of(hour.slot)
        graded = {}
        for lag, (values, rain) in graded_windows(hour.readings, rules.names, rules.graded_lags).items():
            row = Windows(lag, rules.step_hours, np.array([slot]), values[None], rain[None])
            graded[lag] = _joined(self.graded[lag], row) if lag in self.graded else row
        return replace(self, names=rules.names, graded=graded)

    def latest_graded(self) -> dict[float, Window]:
        return {lag: (windows.values[-1], windows.rain[-1]) for lag, windows in self.graded.items()}

    def latest_recorded(self, now: float, rules: DetectorRules) -> dict[float, Window]:
        """The records' differences at their last sample up to `now`, unless that is a step old."""
        if not self.records:
            return {}
        row = int(np.searchsorted(self.records.hours, now, side="right")) - 1
        if row < 0 or now - self.records.hours[row] >= rules.step_hours:
            return {}
        records, rows = self.records, np.array([row])
        latest = {lag: records.differences(rules.ends_in(records, lag), rows) for lag in rules.lags}
        return {lag: (windows.values[0], windows.rain[0]) for lag, windows in latest.items()}

    def moment(
        self, source: Source, first: float, last: float, step_hours: float, start: float = -np.inf
    ) -> MomentSeries:
        """The moment gained since about `first`, through the source's weights. Slip began at `start`."""
        lag = source.lag_hours
        fits = {fit.channel: fit for fit in source.channels}
        weights = np.array([fits[name].weight if name in fits else 0.0 for name in self.names])
        drift = np.array([fits[name].drift if name in fits else 0.0 for name in self.names])
        shares = np.abs(weights * [fits[name].predicted if name in fits else 0.0 for name in self.names])
        if not shares.any():
            shares = (weights != 0).astype(float)
        if self.records:
            records = self.records.between(first, last)
            level = records.values - np.outer(records.hours - first, drift / lag)
            hours, moment = stack_series(records.hours, level, weights, shares)
            if len(hours):
                return MomentSeries(hours, moment)
        if lag not in self.graded:
            return MomentSeries(np.empty(0), np.empty(0))
        windows = self.graded[lag].sampled(first, last, MOST_STACKED)
        hours, differences = stack_series(windows.hours, windows.values - drift, weights, shares)
        return MomentSeries(hours, added_up(hours, differences, lag, step_hours, at_rest_until=start))


def _joined(earlier: Windows, last: Windows) -> Windows:
    return earlier[earlier.hours < last.hours[0]].followed_by(last)
