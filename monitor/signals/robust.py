"""Statistics down the first axis that pass over missing values, and give NaN where there are none."""

import numpy as np

from monitor.arrays import Floats


def quantile(values: Floats, share: float) -> Floats:
    """Several times faster than numpy's nanquantile, and silent about empty columns."""
    if not len(values):
        return np.full(values.shape[1:], np.nan)
    ordered = np.sort(values, axis=0)
    place = share * np.maximum(np.isfinite(values).sum(axis=0, keepdims=True) - 1, 0)
    low, high = (np.take_along_axis(ordered, edge(place).astype(int), 0) for edge in (np.floor, np.ceil))
    return (low + place % 1 * (high - low))[0]


def median(values: Floats) -> Floats:
    return quantile(values, 0.5)


def spread(values: Floats) -> Floats:
    """The standard deviation, if the values are normal, from their median absolute deviation."""
    return 1.4826 * median(np.abs(values - median(values)))


def wide_spread(values: Floats) -> Floats:
    """The same from the ninth decile, which heavy tails raise and coarse rounding does not bring to 0."""
    return quantile(np.abs(values - median(values)), 0.9) / 1.645


def rounding(values: Floats) -> Floats:
    """The spread that rounding alone gives the changes of a record; 0 for one that hardly moves."""
    moves = np.abs(np.diff(values, axis=0))
    least = np.where(moves > 0, moves, np.inf).min(axis=0, initial=np.inf)
    return np.where((moves <= 1.5 * least).sum(axis=0) - (moves == 0).sum(axis=0) > 2, 0.4 * least, 0)
