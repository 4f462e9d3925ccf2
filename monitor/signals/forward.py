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
# The Sun also warms the ground and the air: cycles a day, and cycles a year beside them.
_SOLAR = ((1, 0), (1, -1), (1, 1), (2, 0), (2, -1), (2, 1), (3, 0), (3, -1), (3, 1), (4, 0), (5, 0), (6, 0))
_SPEEDS = np.array([15 * daily + 0.0410686 * yearly for daily, yearly in _SOLAR] + [57.9682084])  # And M4.
TIDES = slice(0, 2 * (len(_GROUPS) + len(_SPEEDS)))
PRESSURE = slice(TIDES.stop, TIDES.stop + 1 + len(PRESSURE_LAG_HOURS) + len(PRESSURE_TANK_HOURS))
RAIN = slice(PRESSURE.stop, PRESSURE.stop + len(RAIN_TANK_HOURS))
COEFFICIENTS = RAIN.stop
_ROUNDS = 3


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
    coefficients[columns] = size * _robust_ridge(design, change / size, root)[:-1]
    return coefficients


def response(coefficients: Floats, shapes: Shapes) -> Floats | float:
    return sum((part @ coefficients[place] for place, part in shapes.present()), 0.0)


def _prior_root(design: Floats, columns: np.ndarray, lag: int) -> Floats:
    """A square root of the coefficients' prior covariance, for a record whose changes have a spread of 1."""
    sizes = np.sqrt(np.mean(design**2, axis=0))
    scale = np.divide(1, sizes, out=np.zeros(len(sizes)), where=sizes > 0)
    shares = np.zeros(COEFFICIENTS)
    shares[PRESSURE], shares[RAIN] = [3, 0.3, 0.1, 0.1, 0.2, 0.2, 0.2], 1
    root = np.diag(np.append(shares[columns] * scale[:-1], 10 / lag))
    if columns[0] == 0:
        root[TIDES, TIDES] = _tide_prior_root()
    return root


@cache
def _tide_prior_root() -> Floats:
    """Groups of one species answer the potential alike, the more so the nearer their speeds."""
    species, speed, height = np.array([(g.species, g.speed, g.height) for g in _GROUPS]).T
    alike = (species[:, None] == species) * (1 + 0.1 * np.exp(-((speed[:, None] - speed) ** 2)))
    size = 3 * height / height.max() * np.choose(species.astype(int), [0.3, 1, 1, 3])
    covariance = np.zeros((TIDES.stop, TIDES.stop))
    pairs = slice(0, 2 * len(_GROUPS))
    covariance[pairs, pairs] = np.kron((alike + 0.003 * np.eye(len(size))) * np.outer(size, size), np.eye(2))
    solar = [0.3 / daily**2 / (3 if yearly else 1) for daily, yearly in _SOLAR] + [0.02]
    covariance[pairs.stop :, pairs.stop :] = np.diag(np.tile(solar, 2) ** 2)
    return np.linalg.cholesky(covariance).astype(float)


def _robust_ridge(design: Floats, change: Floats, root: Floats) -> Floats:
    """Reweighted least squares for errors with the tails of Student's t."""
    residual, sigma = change, 1.0
    for _ in range(1 + _ROUNDS):
        weight = 1 / np.sqrt(sigma**2 + residual**2 / 6)
        weighted = design * weight[:, None]
        normal = root.T @ (weighted.T @ weighted) @ root + np.eye(len(root))
        solution = root @ np.linalg.solve(normal, root.T @ (weighted.T @ (weight * change)))
        residual = change - design @ solution
        sigma = max(float(spread(residual)), 1e-4)
    return solution
