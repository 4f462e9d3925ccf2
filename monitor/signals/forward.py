"""Tide, pressure and rain responses, fitted on the past so that they can be applied forward.

No shape is made from the record itself, so whatever else the record does passes through whole. The fit is
on changes, because a record wanders, and has priors, so that a week of record gives a usable answer.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.signals.responses import PRESSURE_LAG_HOURS, PRESSURE_TANK_HOURS, RAIN_TANK_HOURS
from monitor.signals.robust import spread
from monitor.signals.tides import groups_for, long_period_group, waves

LEAST_DAYS = 6

_GROUPS = (long_period_group(), *groups_for(366))
_SOLAR = (1, 2, 3, 4, 5, 6)  # Cycles a day: the Sun also warms the ground and the air.
_SPEEDS = np.array([15.0 * daily for daily in _SOLAR] + [57.9682084])  # And M4, from shallow seas.
TIDES = slice(0, 2 * (len(_GROUPS) + len(_SPEEDS)))
PRESSURE = slice(TIDES.stop, TIDES.stop + 1 + len(PRESSURE_LAG_HOURS) + len(PRESSURE_TANK_HOURS))
RAIN = slice(PRESSURE.stop, PRESSURE.stop + len(RAIN_TANK_HOURS))
COEFFICIENTS = RAIN.stop
_ROUNDS, _BLOCK_ROWS = 3, 768
_MEMORY_DAYS = 120


@dataclass(frozen=True)
class Shapes:
    """[time, shape] of each cause, or None where it is not recorded."""

    tides: Floats | None
    pressure: Floats | None = None
    rain: Floats | None = None

    def present(self) -> list[tuple[slice, Floats]]:
        parts = (TIDES, self.tides), (PRESSURE, self.pressure), (RAIN, self.rain)
        return [(place, shapes) for place, shapes in parts if shapes is not None]


def tide_shapes(times: Floats) -> Floats:
    angles = np.radians(np.outer(times / 3600, _SPEEDS))
    return np.hstack([waves(times, _GROUPS), np.cos(angles), np.sin(angles)])


class Regression:
    """Fits any number of records to the same shapes, on their changes in an hour or a longer step."""

    def __init__(self, shapes: Shapes, step_hours: float) -> None:
        parts, self._lag = shapes.present(), max(1, round(1 / step_hours))
        self._columns = np.r_[(slice(0), *(place for place, _ in parts))].astype(int)
        if parts:
            self._per_day = max(1, round(24 / (self._lag * step_hours)))
            design = self._daily(
                np.hstack([*(part for _, part in parts), np.arange(len(parts[0][1]))[:, None]])
            )
            self._known = np.isfinite(design.sum(axis=-1))
            design[~self._known] = 0
            self._design, self._root = (
                design,
                _prior_root(design, self._known.sum(), self._columns, self._lag),
            )

    def _daily(self, values: Floats) -> Floats:
        """The changes as [day, hour, ...], with NaN to fill the last day."""
        values = values[:: self._lag]
        change = np.full((-(-len(values) // self._per_day) * self._per_day, *values.shape[1:]), np.nan)
        np.subtract(values[1:], values[:-1], out=change[1 : len(values)])
        return change.reshape(-1, self._per_day, *values.shape[1:])

    def fit(self, values: Floats) -> Floats:
        """The coefficients, with 0 for a cause that is absent. Steps and wild values have no say."""
        coefficients = np.zeros(COEFFICIENTS)
        if not len(self._columns):
            return coefficients
        change = self._daily(values)
        usable = self._known & np.isfinite(change)
        if usable.any() and (size := float(spread(change[usable])) or float(np.std(change[usable]))):
            change = np.where(usable, change - np.median(change[usable]), 0) / size
            coefficients[self._columns] = size * _robust_ridge(self._design, change, usable, self._root)[:-1]
        return coefficients


def _prior_root(design: Floats, count: int, columns: np.ndarray, lag: int) -> Floats:
    """A square root of the coefficients' prior covariance, for a record whose changes have a spread of 1."""
    sizes = np.sqrt(np.einsum("dhk,dhk->k", design, design) / max(count, 1))
    scale = np.divide(1, sizes, out=np.zeros(len(sizes)), where=sizes > 0)
    shares = np.zeros(COEFFICIENTS)
    # The most that each shape is expected to explain: pressure itself all, its lags and tanks a little.
    shares[PRESSURE], shares[RAIN] = [3, 0.2, 0.05, 0.05, 0.05, 0.02, 0.01], 1
    root = np.diag(np.append(shares[columns] * scale[:-1], 10 / lag))
    if columns[0] == 0:
        root[TIDES, TIDES] = _tide_prior_root()
    return root


@cache
def _tide_prior_root() -> Floats:
    """Groups of one species answer the potential alike, the more so the nearer their speeds."""
    species, speed, height = np.array([(g.species, g.speed, g.height) for g in _GROUPS]).T
    alike = (species[:, None] == species) * (1 + 0.1 * np.exp(-((speed[:, None] - speed) ** 2)))
    size = 3 * height / height.max() * np.choose(species.astype(int), [0.1, 1, 1, 3])
    covariance = np.zeros((TIDES.stop, TIDES.stop))
    pairs = slice(0, 2 * len(_GROUPS))
    covariance[pairs, pairs] = np.kron((alike + 0.003 * np.eye(len(size))) * np.outer(size, size), np.eye(2))
    solar = [0.3 / daily**2 for daily in _SOLAR] + [0.02]
    covariance[pairs.stop :, pairs.stop :] = np.diag(np.tile(solar, 2) ** 2)
    return np.linalg.cholesky(covariance).astype(float)


def _robust_ridge(design: Floats, change: Floats, usable: Flags, root: Floats) -> Floats:
    """Reweighted least squares on [day, hour] changes, for errors with the tails of Student's t.

    Each day has a rate and a noise level of its own, so a wet season or a slip does not pull the fit.
    Responses change with the seasons, so older days count for less.
    """
    count, flat = usable.sum(axis=1), design.reshape(-1, len(root))
    days = np.flatnonzero(count)
    fresh = np.exp(np.minimum(np.arange(len(count)) - days[-1], 0) / _MEMORY_DAYS)
    weight, residual = usable / (1 + change**2 / 6), change
    for _ in range(_ROUNDS):
        total = weight.sum(axis=1)
        rates = (weight * residual).sum(axis=1)[days] / total[days]
        wander = max(float(spread(rates)) ** 2 - float(np.median(1 / total[days])), 0)
        to_rate = wander / (1 + wander * total)  # Turns a day's weighted sum into its likely rate.
        aged = (weight * fresh[:, None]).ravel()
        daily = (weight[:, None] @ design)[:, 0]
        by_day = daily.T * (fresh * to_rate)
        normal = root.T @ (_gram(flat, aged) - by_day @ daily) @ root + np.eye(len(root))
        moment = (aged * change.ravel()) @ flat - by_day @ (weight * change).sum(axis=1)
        solution = root @ np.linalg.solve(normal, root.T @ moment)
        residual = usable * (change - (flat @ solution).reshape(change.shape))
        left = usable * (residual - (to_rate * (weight * residual).sum(axis=1))[:, None])
        sigma = max(float(spread(left[usable])), 1e-4)
        own = (np.minimum(left**2, 25 * sigma**2).sum(axis=1) + 12 * sigma**2) / (count + 12)
        weight = usable / (own[:, None] + left**2 / 6)
    return solution


def _gram(design: Floats, weight: Floats) -> Floats:
    """By blocks that stay in the processor's cache."""
    total, root = np.zeros((design.shape[1],) * 2), np.sqrt(weight)[:, None]
    for first in range(0, len(design), _BLOCK_ROWS):
        block = design[first : first + _BLOCK_ROWS] * root[first : first + _BLOCK_ROWS]
        total += block.T @ block
    return total
