"""Cumulative records as differences, and the network as one stacked series."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.learning import Windows


@dataclass(frozen=True)
class Series:
    """Cumulative `values` [time, channel] at even `hours` since 1970, NaN where missing."""

    step_hours: float
    hours: Floats
    values: Floats
    rain: Flags

    def between(self, first: float, last: float) -> "Series":
        rows = slice(np.searchsorted(self.hours, first), np.searchsorted(self.hours, last, side="right"))
        return replace(self, hours=self.hours[rows], values=self.values[rows], rain=self.rain[rows])

    def spread_over(self, own_names: Sequence[str], names: Sequence[str]) -> "Series":
        """With a column for each of `names`. Those that it has no record of are missing throughout."""
        values = np.full((len(self.hours), len(names)), np.nan)
        rain = np.zeros(values.shape, dtype=bool)
        columns = [names.index(name) for name in own_names]
        values[:, columns] = self.values
        rain[:, columns] = self.rain
        return replace(self, values=values, rain=rain)

    def windows(self, lag_hours: float, average: float) -> Windows:
        """Each end of a difference is the mean over the share `average` of the lag that leads up to it."""
        lag = max(round(lag_hours / self.step_hours), 1)
        width = max(round(average * lag), 1)
        level = _running_mean(self.values, width)
        differences = np.full(level.shape, np.nan)
        differences[lag:] = level[lag:] - level[:-lag]
        wet = _running_sum(self.rain, lag + width - 1) > 0
        return Windows(lag_hours, self.step_hours, self.hours, differences, wet)


def _running_mean(values: Floats, width: int) -> Floats:
    """NaN unless at least half of the `width` rows have data."""
    if width == 1:
        return values
    count = _running_sum(np.isfinite(values), width)
    mean = _running_sum(np.nan_to_num(values), width) / np.where(2 * count >= width, count, np.nan)
    mean[: width - 1] = np.nan
    return mean


def _running_sum(values: Floats | Flags, width: int) -> Floats:
    total = np.cumsum(values, axis=0, dtype=float)
    total[width:] -= total[:-width].copy()
    return total


def stacked(hours: Floats, values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The weighted sum of the channels, at the times when over half of those with a weight have data.

    A channel's gaps are bridged, or the sum would jump whenever one came or went.
    """
    seen = np.isfinite(values) & (weights != 0)
    total = np.zeros(len(hours))
    share = np.zeros(len(hours))
    for column in seen.any(axis=0).nonzero()[0]:
        rows = seen[:, column]
        total += weights[column] * np.interp(hours, hours[rows], values[rows, column])
        share += rows / np.count_nonzero(weights)
    return hours[share > 0.5], total[share > 0.5]


def added_up(hours: Floats, differences: Floats, lag_hours: float, step_hours: float) -> Floats:
    """The series of which these are the differences, taking it as 0 for the lag before the first."""
    if not len(hours):
        return differences
    steps = np.round((hours - hours[0]) / step_hours).astype(int)
    lag = max(round(lag_hours / step_hours), 1)
    whole_lags = steps[-1] // lag + 1
    even = np.interp(np.arange(lag * whole_lags), steps, differences)
    series: Floats = even.reshape(-1, lag).cumsum(axis=0).ravel()[steps]
    return series
