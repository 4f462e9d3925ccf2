"""Cumulative records as differences, and the network as one stacked series."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.detection.detector.ends import Ends, even_ends
from monitor.detection.detector.windows import Windows

_ROWS_AT_ONCE = 128  # It bounds memory, and changes no result.
_HALF = 0.5 - 1e-9  # Less rounding.


@dataclass(frozen=True)
class Series:
    """Cumulative `values` [time, channel] at even `hours` since 1970, NaN where missing."""

    step_hours: float
    hours: Floats
    values: Floats
    rain: Flags

    @property
    def is_empty(self) -> bool:
        return not np.isfinite(self.values).any()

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

    def windows(self, lag_hours: float, average: float = 0.0) -> Windows:
        """The differences between even ends, at every sample."""
        return self.differences(even_ends(lag_hours, self.step_hours, average), np.arange(len(self.hours)))

    def differences(self, ends: Ends, rows: Indices) -> Windows:
        """Those that end at the rising `rows`. One is wet if it rained after its first sample."""
        later = self._mean(np.maximum(ends.weights, 0), rows)
        earlier = self._mean(np.maximum(-ends.weights, 0), rows)
        earlier[rows < len(ends.weights) - 1] = np.nan
        wet = self._rained(len(ends.weights) - 1, rows)
        return Windows(ends.lag_hours, self.step_hours, self.hours[rows], later - earlier, wet)

    def _mean(self, weights: Floats, rows: Indices) -> Floats:
        """The last weight is that of the row itself. NaN unless half of the weight falls on data."""
        places = weights.nonzero()[0]
        means = np.empty((len(rows), self.values.shape[1]))
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = slice(start, start + _ROWS_AT_ONCE)
            samples = rows[some, None] + places - (len(weights) - 1)
            means[some] = self._weighted(samples, weights[places])
        return means

    def _weighted(self, samples: Indices, weights: Floats) -> Floats:
        """`samples` are [mean, weight]. Those before the record are missing."""
        used, columns = np.unique(samples, return_inverse=True)
        matrix = np.zeros((len(samples), len(used)))
        np.put_along_axis(matrix, columns.reshape(samples.shape), weights, axis=1)
        values = self.values[used[used >= 0]]
        matrix = matrix[:, used >= 0]
        seen = np.isfinite(values)
        share = matrix @ seen
        means: Floats = matrix @ np.where(seen, values, 0.0) / np.where(share > _HALF, share, np.nan)
        return means

    def _rained(self, steps: int, rows: Indices) -> Flags:
        """In so many steps up to each row."""
        first = max(int(rows[0]) - steps, 0) if len(rows) else 0
        rain = self.rain[first : rows.max(initial=0) + 1]
        if not rain.any():
            return np.zeros((len(rows), self.rain.shape[1]), dtype=bool)
        count = np.vstack([np.zeros(rain.shape[1], dtype=int), np.cumsum(rain, axis=0)])
        wet: Flags = count[rows - first + 1] > count[np.maximum(rows - first + 1 - steps, 0)]
        return wet


def added_up(
    hours: Floats, differences: Floats, lag_hours: float, step_hours: float, at_rest_until: float = -np.inf
) -> Floats:
    """The series of which these are the differences, taking it as 0 for the lag before the first.

    If it moved in that lag, a false ripple returns in every later one. A time of rest shows it.
    """
    if not len(hours):
        return differences
    steps = np.round((hours - hours[0]) / step_hours).astype(int)
    lag = max(round(lag_hours / step_hours), 1)
    whole_lags = steps[-1] // lag + 1
    even = np.interp(np.arange(lag * whole_lags), steps, differences)
    series = even.reshape(-1, lag).cumsum(axis=0).ravel()
    if at_rest_until > hours[0]:
        known = min(round((at_rest_until - hours[0]) / step_hours) + lag, steps[-1] + 1)
        series -= np.tile(_ripple(series[:known], lag), whole_lags)
    at_hours: Floats = series[steps]
    return at_hours


def _ripple(series: Floats, lag: int) -> Floats:
    """What repeats in its last three lags, by step of a lag. One of the three may hold a real move."""
    rises = np.diff(series, prepend=np.zeros(3 * lag))[-3 * lag :]
    repeated = np.roll(np.median(rises.reshape(3, lag), axis=0), len(series))
    ripple: Floats = (repeated - repeated.mean()).cumsum()
    return ripple
