"""95% ranges for a fitted rectangle, by profile likelihood.

A range holds every value that some rectangle reaches with a chi-squared close to the least. Real slip is
not centred on a node, and with good data the whole region falls between nodes. So the grid's rectangles
are joined by others around the best one, found by Gauss-Newton steps and by sampling.
"""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.sources.rectangle.search import UNKNOWNS, Search, agrees_with_noise
from monitor.sources.rectangle.weighing import LEAST_POWER, Weighed, Weigher

LEVEL = 0.95  # The customary probability. benchmarks/sources.py counts how often the ranges hold the truth.
QUANTITIES = ("lat", "lon", "length_km", "width_km", "slip_m", "magnitude")
_GEOMETRY = 4  # Latitude, longitude, length and width.

# The effort spent on finding the least chi-squared.
_BASINS = 2  # How many are descended. Study: the ranges are flat from 1 to 4.
_DESCENTS = 8  # Steps in each. Study: the ranges are flat from 2 to 16.
# A step that gains less is the last: 0.5% of what a range allows.
# Study: the ranges are flat from 0.002 to 0.2.
_SETTLED_CHI2 = 0.02
_DAMPINGS = np.logspace(-8, 0, 17)  # Of the normal matrix's trace: from a Newton step to a gradient step.
_SHORT_STEP = 3  # Each step is also tried this many times shorter. Study: the ranges are flat from 2 to 6.
# The effort spent on finding the ends of the ranges.
# How far the first trials go, in distances to the ends that a linear problem would have.
# Study: the ranges are flat from 1 to 3.
_REACH = 1.5
_TRIALS_A_LINE = 25  # Toward each end. Study: the ranges are flat from 9 to 49.
_SPREADS = 4  # Rounds of random trials. Study: Mw's range is 6% short at 1, and flat from 4 to 8.
_SAMPLES = 300  # Trials a round. Study: Mw's range is 3% short at 100, and flat from 300 to 600.
_LONGEST_JUMP = 0.3  # Of the region's size. Study: Mw's range is 2% short at 0.1, and flat from 0.3 to 0.6.
_RANGE_PRECISION = 4  # 1 / (1/2)^2: where the data say nothing, a step is half of the allowed range.
# Numerical guards.
_NUDGES = np.array([1e-4, 1e-4, 1e-2, 1e-2])  # Degrees and km, for finite differences: about 10 m each.
_LEAST_ROOM_CHI2 = 1e-9  # In place of a zero divisor.


@dataclass(frozen=True)
class Confidence:
    """`least` is the chi-squared off the grid, and `rise` what the ranges allow above it."""

    ranges: dict[str, tuple[float, float]]
    least: float
    rise: float
    agrees_with_noise: bool


def confidence(search: Search) -> Confidence:
    from scipy.special import chdtri, fdtri

    weigher = search.weigher
    observations = weigher.observations
    basins = search.basins
    minima = [_descend(weigher, basins.one(i)) for i in range(min(basins.count, _BASINS))]
    least = min(float(minimum.misfit[0]) for minimum in minima)
    agrees = agrees_with_noise(least, observations)
    # Where the residuals refute the stated noise they set it, and are themselves uncertain.
    quantile = chdtri(1, 1 - LEVEL) if agrees else fdtri(1, observations.freedom(UNKNOWNS), LEVEL)
    rise = float(quantile) * observations.noise_scale(least, UNKNOWNS)
    limit = least + rise

    near = search.nodes[search.bests.misfit <= limit]
    edge = [_outermost(weigher, minimum, limit) for minimum in minima]
    edge += weigher.sweep(near, lambda weighed: _outermost(weigher, weighed, limit))
    minima_inside = [minimum for minimum in minima if minimum.misfit[0] <= limit]
    inside = _spread(weigher, Weighed.join(edge), minima_inside, limit)

    best = search.best
    values = np.hstack([*_at_extreme_slips(weigher, inside, limit), _quantities(weigher, best, best.slip)])
    ranges = {
        name: (float(row.min()), float(row.max())) for name, row in zip(QUANTITIES, values, strict=True)
    }
    return Confidence(ranges, least, rise, agrees)


def _quantities(weigher: Weigher, rectangles: Weighed, slip: Floats) -> Floats:
    """[quantity, rectangle]."""
    return np.vstack([rectangles.geometry, slip, weigher.magnitude(rectangles.geometry, slip)])


def _at_extreme_slips(weigher: Weigher, inside: Weighed, limit: float) -> tuple[Floats, Floats]:
    """The quantities at the least slip and at the most that stay within the limit."""
    reach = np.sqrt((limit - inside.misfit) / inside.power + (inside.slip - inside.free_slip) ** 2)
    least = np.clip(inside.free_slip - reach, *weigher.space.slip_m)
    most = np.clip(inside.free_slip + reach, *weigher.space.slip_m)
    return _quantities(weigher, inside, least), _quantities(weigher, inside, most)


def _outermost(weigher: Weigher, weighed: Weighed, limit: float) -> Weighed:
    """Of the rectangles within the limit, those that set an end of a range."""
    inside = weighed[weighed.misfit <= limit]
    if not inside.count:
        return inside
    low, high = _at_extreme_slips(weigher, inside, limit)
    return inside[np.unique([low.argmin(axis=1), high.argmax(axis=1)])]


def _weigh_allowed(weigher: Weigher, geometry: Floats) -> Weighed:
    geometry = np.clip(geometry.T, *weigher.space.limits).T
    return weigher.weigh(geometry[:, weigher.space.confinement.allows(*geometry[:2])])


def _linearise(weigher: Weigher, at: Weighed) -> tuple[Floats, Floats]:
    """The residual, and its slopes by place and size in units of their ranges, with slip following."""
    nudged = at.geometry + np.hstack([np.zeros((_GEOMETRY, 1)), np.diag(_NUDGES)])
    unit = weigher.observations.whiten(weigher.readings(nudged))
    best = weigher.observations.data @ unit / np.maximum((unit**2).sum(axis=0), LEAST_POWER)
    predicted = unit * np.clip(best, *weigher.space.slip_m)
    slopes = np.nan_to_num((predicted[:, 1:] - predicted[:, :1]) / _NUDGES)
    return weigher.observations.data - predicted[:, 0], slopes * np.ptp(weigher.space.limits, axis=0)


def _descend(weigher: Weigher, start: Weighed) -> Weighed:
    """Levenberg-Marquardt, trying all its dampings in one batch."""
    lowest, highest = weigher.space.limits
    best = start
    for _ in range(_DESCENTS):
        residual, slopes = _linearise(weigher, best)
        here = best.geometry[:, 0]
        pull = slopes.T @ residual
        held_low = (here <= lowest) & (pull < 0)
        held_high = (here >= highest) & (pull > 0)
        free = ~(held_low | held_high)
        normal = slopes.T @ slopes * np.outer(free, free)
        dampings = (np.trace(normal) + 1.0) * _DAMPINGS
        damped = [normal + damping * np.eye(_GEOMETRY) for damping in dampings]
        steps = np.array([np.linalg.solve(matrix, pull * free) for matrix in damped])
        steps = np.vstack([steps, steps / _SHORT_STEP, np.zeros(_GEOMETRY)]) * (highest - lowest)
        before = best.misfit[0]
        best = Weighed.join([best, _weigh_allowed(weigher, (here + steps).T)]).best()
        if before - best.misfit[0] < _SETTLED_CHI2:
            break
    return best


def _spread(weigher: Weigher, edge: Weighed, minima: list[Weighed], limit: float) -> Weighed:
    """Pushes the region's outermost rectangles outward, in steps shaped like the region itself."""
    random = np.random.default_rng(0)
    span = np.ptp(weigher.space.limits, axis=0)
    shapes = []
    trials = []
    for minimum in minima:
        _, slopes = _linearise(weigher, minimum)
        room = max(limit - float(minimum.misfit[0]), _LEAST_ROOM_CHI2)
        covariance = np.linalg.inv(slopes.T @ slopes / room + _RANGE_PRECISION * np.eye(_GEOMETRY))
        shapes.append(span[:, None] * np.linalg.cholesky(covariance))
        # Were the problem linear, each column would lead to the end of one range.
        leads = span[:, None] * covariance / np.sqrt(np.diag(covariance))
        trials += [minimum.geometry + share * leads for share in np.linspace(-_REACH, _REACH, _TRIALS_A_LINE)]
    for turn in range(_SPREADS + 1):
        tried = _weigh_allowed(weigher, np.hstack(trials))
        edge = _outermost(weigher, Weighed.join([edge, tried]), limit)
        first, second = random.integers(edge.count, size=(2, _SAMPLES))
        start = edge.geometry[:, first]
        outward = start - edge.geometry[:, second]
        jitter = shapes[turn % len(shapes)] @ random.normal(size=(_GEOMETRY, _SAMPLES))
        outward_share, jitter_share = random.uniform(0, _LONGEST_JUMP, (2, _SAMPLES))
        trials = [start + outward_share * outward + jitter_share * jitter]
    return edge
