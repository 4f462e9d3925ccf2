"""Statistics down the first axis that pass over missing values, and give NaN where there are none."""

import numpy as np

from monitor.arrays import Floats

# For a normal variable, |x| has its median at 1 / 1.4826 standard deviations, and its ninth decile at 1.645.
SIGMAS_A_MEDIAN, _NINTH_DECILE_SIGMAS = 1.4826, 1.645
# Of the last digit. Rounding errs by 1 / sqrt(12) of it, and a change has two such errors: 1 / sqrt(6).
_ROUNDING_SHARE = 0.4


def quantile(values: Floats, share: float) -> Floats:
    """Several times faster than numpy's nanquantile, and silent about empty columns."""
    if not len(values):
        return np.full(values.shape[1:], np.nan)
    ordered = np.sort(values, axis=0)  # NaN sorts last.
    place = share * np.maximum(np.isfinite(values).sum(axis=0, keepdims=True) - 1, 0)
    low = np.take_along_axis(ordered, np.floor(place).astype(int), axis=0)
    high = np.take_along_axis(ordered, np.ceil(place).astype(int), axis=0)
    interpolated: Floats = (low + place % 1 * (high - low))[0]
    return interpolated


def median(values: Floats) -> Floats:
    return quantile(values, 0.5)


def spread(values: Floats) -> Floats:
    """The standard deviation, if the values are normal, from their median absolute deviation."""
    return SIGMAS_A_MEDIAN * median(np.abs(values - median(values)))


def wide_spread(values: Floats) -> Floats:
    """The same from the ninth decile, which heavy tails raise and coarse rounding does not bring to 0."""
    return quantile(np.abs(values - median(values)), 0.9) / _NINTH_DECILE_SIGMAS


def rounding(values: Floats) -> Floats:
    """The spread that rounding alone gives the changes of a record; 0 for one that hardly moves.

    The least move is taken for the last digit if the record makes it at least three times.
    """
    moves = np.abs(np.diff(values, axis=0))
    least = np.where(moves > 0, moves, np.inf).min(axis=0, initial=np.inf)
    single_digit_moves = ((moves > 0) & (moves <= 1.5 * least)).sum(axis=0)
    return np.where(single_digit_moves >= 3, _ROUNDING_SHARE * least, 0)
