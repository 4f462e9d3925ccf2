"""Cumulative records as differences, and the network as one stacked series."""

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

    def windows(self, lag_hours: float, average: float) -> Windows:
        """Each end of a difference is the mean over the share `average` of the lag that leads up to it."""
        lag = max(round(lag_hours / self.step_hours), 1)
        width, level = max(round(average * lag), 1), self.values
        if width > 1:
            count = _running_sum(np.isfinite(level), width)
            level = _running_sum(np.nan_to_num(level), width) / np.where(2 * count >= width, count, np.nan)
            level[: width - 1] = np.nan
        differences = np.full(level.shape, np.nan)
        differences[lag:] = level[lag:] - level[:-lag]
        wet = _running_sum(self.rain, lag + width - 1) > 0
        return Windows(lag_hours, self.step_hours, self.hours, differences, wet)


def _running_sum(values: np.ndarray, width: int) -> Floats:
    total = np.cumsum(values, axis=0, dtype=float)
    total[width:] -= total[:-width].copy()
    return total


def stacked(hours: Floats, values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The weighted sum of the channels, at the times when most of the weight has data.

    A channel's gaps are bridged, or the sum would jump whenever one came or went.
    """
    seen = np.isfinite(values) & (weights != 0)
    total, share = np.zeros(len(hours)), np.zeros(len(hours))
    for column in seen.any(axis=0).nonzero()[0]:
        rows = seen[:, column]
        total += weights[column] * np.interp(hours, hours[rows], values[rows, column])
        share += rows / np.count_nonzero(weights)
    return hours[share > 0.5], total[share > 0.5]


def added_up(hours: Floats, differences: Floats, lag_hours: float, step_hours: float) -> Floats:
    """The series of which these are the differences, taking it as 0 for the lag before the first."""
    if not len(hours):
        return differences
    steps, lag = np.round((hours - hours[0]) / step_hours).astype(int), max(round(lag_hours / step_hours), 1)
    even = np.interp(np.arange(lag * (steps[-1] // lag + 1)), steps, differences)
    return even.reshape(-1, lag).cumsum(axis=0).ravel()[steps]
