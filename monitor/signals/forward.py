"""Tide, pressure and rain responses, fitted on the past so that they can be applied forward.

No shape is made from the record itself, so whatever else the record does passes through whole. The fit is
on changes, because a record wanders, and has priors, so that a week of record gives a usable answer.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from monitor.arrays import Floats
from monitor.signals.responses import PRESSURE_LAG_HOURS, PRESSURE_TANK_HOURS, RAIN_TANK_HOURS, earlier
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
_ROUNDS = 3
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


def fit_response(values: Floats, shapes: Shapes, step_hours: float) -> Floats:
    """The coefficients, with 0 for a cause that is absent. Steps and wild values have no say."""
    coefficients, parts = np.zeros(COEFFICIENTS), shapes.present()
    if not parts:
        return coefficients
    lag = max(1, round(1 / step_hours))
    design = np.hstack([*(part for _, part in parts), np.arange(len(values))[:, None]])
    change, design = (values - earlier(values, lag))[::lag], (design - earlier(design, lag))[::lag]
    usable = np.isfinite(change) & np.isfinite(design[:, :-1].sum(axis=1))
    if not usable.any():
        return coefficients
    change, design = change[usable] - np.median(change[usable]), design[usable]
    if not (size := float(spread(change)) or float(np.std(change))):
        return coefficients
    columns = np.r_[tuple(place for place, _ in parts)]
    root = _prior_root(design, columns, lag)
    days = np.flatnonzero(usable) * lag * step_hours // 24
    coefficients[columns] = size * _robust_ridge(design, change / size, root, days)[:-1]
    return coefficients


def response(coefficients: Floats, shapes: Shapes) -> Floats | float:
    return sum((part @ coefficients[place] for place, part in shapes.present()), 0.0)


def _prior_root(design: Floats, columns: np.ndarray, lag: int) -> Floats:
    """A square root of the coefficients' prior covariance, for a record whose changes have a spread of 1."""
    sizes = np.sqrt(np.mean(design**2, axis=0))
    scale = np.divide(1, sizes, out=np.zeros(len(sizes)), where=sizes > 0)
    shares = np.zeros(COEFFICIENTS)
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


def _robust_ridge(design: Floats, change: Floats, root: Floats, days: np.ndarray) -> Floats:
    """Reweighted least squares, for errors with the tails of Student's t.

    Each day has a rate and a noise level of its own, so a wet season or a slip does not pull the fit.
    """
    _, starts, day, count = np.unique(days, return_index=True, return_inverse=True, return_counts=True)
    both, residual = np.column_stack([design, change]), change
    weight, fresh = 1 / (1 + change**2 / 6), np.exp((days[starts] - days[-1]) / _MEMORY_DAYS)
    for _ in range(_ROUNDS):
        total = np.add.reduceat(weight, starts)
        rate = np.add.reduceat(weight * residual, starts) / total
        wander = max(float(spread(rate)) ** 2 - float(np.median(1 / total)), 0)
        weighted = both * np.sqrt(weight * fresh[day])[:, None]
        daily = (
            np.add.reduceat(both * weight[:, None], starts)
            * np.sqrt(fresh * wander / (1 + wander * total))[:, None]
        )
        products = weighted.T @ weighted - daily.T @ daily
        normal = root.T @ products[:-1, :-1] @ root + np.eye(len(root))
        solution = root @ np.linalg.solve(normal, root.T @ products[:-1, -1])
        residual = change - design @ solution
        rate = np.add.reduceat(weight * residual, starts) * wander / (1 + wander * total)
        left = residual - rate[day]
        sigma = max(float(spread(left)), 1e-4)
        own = np.add.reduceat(np.minimum(left**2, 25 * sigma**2), starts)
        weight = 1 / (((own + 12 * sigma**2) / (count + 12))[day] + left**2 / 6)
    return solution
