"""A covariance from a short, gappy and spiky past.

Shrinking toward a diagonal would spill the weather, often nine tenths of the variance, into every channel's
own noise. So the sample covariance is shrunk toward a factor model: a few shared signals plus own noise.
"""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats

_MOST_FACTORS, _ROUNDS = 6, 5
_CLIP = 4.0  # Standard deviations: what passes this is cut to it.
_LEAST_OWN = 1e-3  # Of a channel's variance: no channel is ever taken for a mere copy of the others.


def quantile(values: Floats, share: float = 0.5) -> Floats:
    """By column, of what is not NaN. Much faster than numpy's own nanquantile."""
    place, ordered = share * (np.isfinite(values).sum(axis=0) - 1), np.sort(np.ascontiguousarray(values.T))
    low, high = (ordered[np.arange(len(ordered)), end(place).astype(int)] for end in (np.floor, np.ceil))
    return (low + high) / 2


def spread(values: Floats) -> Floats:
    """Each column's standard deviation about 0, little moved by outliers, and not 0 for coarse counts."""
    size, count = np.abs(values), np.maximum(np.isfinite(values).sum(axis=0), 1)
    rough = 1.4826 * quantile(size)
    if (rough == 0).any():
        rough = np.where(rough > 0, rough, quantile(size, 0.9) / 2)
    return np.sqrt(np.nansum(np.minimum(size, 3 * rough) ** 2, axis=0) / count)


@dataclass(frozen=True)
class Factors:
    """`loading` [channel, factor] and `own` variances are the factor model, in units of `scale`."""

    covariance: Floats
    scale: Floats
    loading: Floats
    own: Floats

    def filled(self, values: Floats) -> Floats:
        """Each gap gets the shared signals, as the other channels show them."""
        data, seen = np.nan_to_num(values / self.scale), np.isfinite(values)
        factors = _infer(data, seen / self.own, self.loading)[0]
        return np.where(seen, values, factors @ self.loading.T * self.scale)


def _infer(data: Floats, weight: Floats, loading: Floats) -> tuple[Floats, np.ndarray]:
    """At each time, the shared signals and their covariance."""
    width, rank = loading.shape
    pairs = (loading[:, :, None] * loading[:, None, :]).reshape(width, rank * rank)
    doubt = np.linalg.inv((weight @ pairs).reshape(len(data), rank, rank) + np.eye(rank))
    return np.einsum("tij,tj->ti", doubt, (weight * data) @ loading), doubt


def learn_covariance(values: Floats, independent: float) -> Factors:
    """`values` [time, channel] are centred, and worth so many `independent` rows."""
    scale = spread(values)
    scale = np.where(scale > 0, scale, 1.0)
    seen, data = np.isfinite(values), np.nan_to_num(values / scale)
    count, width = np.maximum(seen.sum(axis=0), 1), data.shape[1]
    clean = np.clip(data, -_CLIP, _CLIP)
    power, turn = np.linalg.eigh(clean.T @ clean / len(clean))
    chance = (1 + np.sqrt(width / independent)) ** 2  # The largest eigenvalue of unrelated channels.
    rank = min(max(int((power > chance).sum()), 1), _MOST_FACTORS, width // 3)
    loading = turn[:, width - rank :] * np.sqrt(np.maximum(power[width - rank :] - 0.5, 0.1))
    own, weight = (
        np.maximum(1 - (loading**2).sum(axis=1), 0.1),
        seen * (_CLIP / np.maximum(np.abs(data), _CLIP)) ** 2,
    )

    for _ in range(_ROUNDS):  # Expectation-maximisation, in which an outlier counts for less.
        factors, doubt = _infer(data, weight / own, loading)
        shared = factors @ loading.T
        rest = np.where(seen, data - shared, np.nan)
        limit = _CLIP * np.maximum(spread(rest), np.sqrt(own) / 2)
        weight = seen * (limit / np.fmax(np.abs(rest), limit)) ** 2
        rest = np.clip(np.nan_to_num(rest), -limit, limit)
        most = _CLIP * np.maximum(spread(factors), 0.1)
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
    return Factors(covariance * np.outer(scale, scale), scale, loading, own)
