"""A channel's record, rebuilt from its differences over one or several lags."""

import numpy as np

from monitor.arrays import Floats, Indices

_SMOOTHING = 1e-3  # Too weak to bend the data. It decides only what they leave open.
_LARGEST_GAP = 0.1


def accumulate(ends: Indices, lags: Indices, differences: Floats, count: int, period: slice) -> Floats:
    """Values at `count` even times, of which each difference is values[end] - values[end - lag].

    Hourly 24 h differences do not tie one hour to the next, so the smoothest such record is taken. It is
    NaN where no difference spans the time, and throughout if that is so for much of `period`.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    spanning = (
        np.cumsum(np.bincount(ends - lags, minlength=count) - np.bincount(ends, minlength=count))[:-1] > 0
    )
    unspanned = ~spanning[period]
    if count < 2 or not len(unspanned) or unspanned.mean() > _LARGEST_GAP:
        return np.full(count, np.nan)
    same = sparse.identity(count, format="csr")
    slope = same[1:] - same[:-1]
    rate = differences.sum() / lags.sum()  # Through a gap the record keeps its mean rate.
    system = sparse.vstack([same[ends] - same[ends - lags], _SMOOTHING * slope])[:, 1:]
    target = np.append(differences - rate * lags, np.zeros(count - 1))
    values = np.append(0.0, spsolve((system.T @ system).tocsc(), system.T @ target)) + rate * np.arange(count)
    return np.where(np.append(spanning, False) | np.append(False, spanning), values, np.nan)
