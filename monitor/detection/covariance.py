"""A covariance from a short, gappy and spiky past.

Shrinking toward a diagonal would spill the weather, often nine tenths of the variance, into every channel's
own noise. So the sample covariance is shrunk toward a factor model: a few shared signals plus own noise.
"""

import numpy as np

from monitor.arrays import Floats

_MOST_FACTORS, _ROUNDS = 6, 6
_LEAST_OWN = 1e-3  # Of a channel's variance: no channel is ever taken for a mere copy of the others.


def median(values: Floats) -> Floats:
    """By column, of what is not NaN. Much faster than numpy's own nanmedian."""
    count, ordered = np.isfinite(values).sum(axis=0), np.sort(values, axis=0)
    columns = np.arange(values.shape[1])
    return (ordered[(count - 1) // 2, columns] + ordered[count // 2, columns]) / 2


def spread(values: Floats) -> Floats:
    """Each column's standard deviation about 0, little moved by outliers, and not 0 for coarse counts."""
    size, count = np.abs(values), np.maximum(np.isfinite(values).sum(axis=0), 1)
    rough = np.maximum(1.4826 * median(size), 0.1 * np.nansum(size, axis=0) / count)
    return np.sqrt(np.nansum(np.minimum(size, 3 * rough) ** 2, axis=0) / count)


def learn_covariance(values: Floats, independent: float, clip: float = 4.0) -> tuple[Floats, Floats]:
    """The covariance of centred `values` [time, channel], and those values with gaps filled from the others.

    `independent` is the number of independent rows. What passes `clip` standard deviations is cut to that.
    """
    scale = spread(values)
    scale = np.where(scale > 0, scale, 1.0)
    seen, data = np.isfinite(values), np.nan_to_num(values / scale)
    count, width = np.maximum(seen.sum(axis=0), 1), data.shape[1]
    clean = np.clip(data, -clip, clip)
    power, turn = np.linalg.eigh(clean.T @ clean / len(clean))
    chance = (1 + np.sqrt(width / independent)) ** 2  # The largest eigenvalue of unrelated channels.
    rank = min(max(int((power > chance).sum()), 1), _MOST_FACTORS, width // 3)
    loading = turn[:, width - rank :] * np.sqrt(np.maximum(power[width - rank :] - 0.5, 0.1))
    own, weight = np.maximum(1 - (loading**2).sum(axis=1), 0.1), seen.astype(float)

    for _ in range(_ROUNDS):  # Expectation-maximisation, in which an outlier counts for less.
        pairs = (loading[:, :, None] * loading[:, None, :]).reshape(width, rank * rank)
        doubt = np.linalg.inv(((weight / own) @ pairs).reshape(len(data), rank, rank) + np.eye(rank))
        factors = np.einsum("tij,tj->ti", doubt, (weight * data / own) @ loading)
        shared = factors @ loading.T
        rest = np.where(seen, data - shared, np.nan)
        limit = clip * np.maximum(spread(rest), np.sqrt(own) / 2)
        weight = seen * (limit / np.fmax(np.abs(rest), limit)) ** 2
        rest = np.clip(np.nan_to_num(rest), -limit, limit)
        most = clip * np.maximum(spread(factors), 0.1)
        factors = np.clip(factors, -most, most)
        clean = factors @ loading.T + rest
        second = factors.T @ factors + doubt.sum(axis=0)
        loading = np.linalg.solve(second, factors.T @ clean).T
        unsure = ((loading @ doubt.mean(axis=0)) * loading).sum(axis=1)
        own = np.maximum(
            (((clean - factors @ loading.T) * seen) ** 2).sum(axis=0) / count + unsure, _LEAST_OWN
        )
        loading = loading @ np.linalg.cholesky(second / len(data))

    sample = clean.T @ clean / len(clean) + np.diag(own * (1 - count / len(data)) + _LEAST_OWN)
    trust = independent / (independent + 2 * width)
    covariance = trust * sample + (1 - trust) * (loading @ loading.T + np.diag(own))
    return covariance * np.outer(scale, scale), np.where(seen, data, shared) * scale
