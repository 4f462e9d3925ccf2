"""95% ranges for a fitted rectangle, by profile likelihood.

A range holds every value that some rectangle reaches with a chi-squared close to the least. Real slip is
not centred on a node, and with good data the whole region falls between nodes. So the grid's rectangles
are joined by others around the best one, found by Gauss-Newton steps and by sampling.
"""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.sources.fit import UNKNOWNS, Search, noise_scale
from monitor.sources.rectangles import Scales, Weighed

LEVEL = 0.95
QUANTITIES = ("lat", "lon", "length_km", "width_km", "slip_m", "magnitude")
_DESCENTS, _SPREADS, _SAMPLES = 8, 4, 300
_NUDGES = np.array([1e-4, 1e-4, 1e-2, 1e-2])


@dataclass(frozen=True)
class Confidence:
    """`least` is the chi-squared off the grid, and `rise` what the ranges allow above it."""

    ranges: dict[str, tuple[float, float]]
    least: float
    rise: float
    agrees_with_noise: bool


def confidence(search: Search) -> Confidence:
    from scipy.special import chdtrc, chdtri, fdtri

    scales = search.scales
    floors = search.basins
    summits = [_descend(scales, floors[np.array([i])]) for i in range(min(floors.count, 2))]
    least = min(float(summit.misfit[0]) for summit in summits)
    freedom = scales.observations.count - UNKNOWNS
    agrees = bool(chdtrc(max(freedom, 1), least) > 0.05)
    # Where the residuals refute the stated noise they set it, and are themselves uncertain.
    quantile = chdtri(1, 1 - LEVEL) if agrees else fdtri(1, max(freedom, 1), LEVEL)
    rise = float(quantile) * noise_scale(least, scales.observations)
    limit = least + rise

    near = search.nodes[search.bests.misfit <= limit]
    edge = [_outermost(scales, found, limit) for found in summits]
    edge += scales.sweep(near, lambda weighed: _outermost(scales, weighed, limit))
    inside = _spread(scales, Weighed.join(edge), [s for s in summits if s.misfit[0] <= limit], limit)
    best = search.best
    reported = np.vstack([best.geometry, best.slip, scales.magnitude(best.geometry, best.slip)])
    values = np.hstack([*_values(scales, inside, limit), reported])
    ends = zip(values.min(axis=1).tolist(), values.max(axis=1).tolist(), strict=True)
    return Confidence(dict(zip(QUANTITIES, ends, strict=True)), least, rise, agrees)


def _values(scales: Scales, inside: Weighed, limit: float) -> list[Floats]:
    """[quantity, rectangle], at the least slip and at the most that stay within the limit."""
    reach = np.sqrt((limit - inside.misfit) / inside.power + (inside.slip - inside.free_slip) ** 2)
    slips = (np.clip(inside.free_slip + side * reach, *scales.space.slip_m) for side in (-1, 1))
    return [np.vstack([inside.geometry, slip, scales.magnitude(inside.geometry, slip)]) for slip in slips]


def _outermost(scales: Scales, weighed: Weighed, limit: float) -> Weighed:
    """Of the rectangles within the limit, those that set an end of a range."""
    inside = weighed[weighed.misfit <= limit]
    if not inside.count:
        return inside
    low, high = _values(scales, inside, limit)
    return inside[np.unique([low.argmin(axis=1), high.argmax(axis=1)])]


def _weigh_allowed(scales: Scales, geometry: Floats) -> Weighed:
    geometry = np.clip(geometry.T, *scales.space.limits).T
    return scales.weigh(geometry[:, scales.space.confinement.allows(*geometry[:2])])


def _linearise(scales: Scales, at: Weighed) -> tuple[Floats, Floats]:
    """The residual, and its slopes by place and size in units of their ranges, with slip following."""
    nudged = at.geometry + np.hstack([np.zeros((4, 1)), np.diag(_NUDGES)])
    unit = scales.observations.whiten(scales.readings(nudged))
    best = scales.observations.data @ unit / np.maximum((unit**2).sum(axis=0), 1e-200)
    predicted = unit * np.clip(best, *scales.space.slip_m)
    slopes = np.nan_to_num((predicted[:, 1:] - predicted[:, :1]) / _NUDGES)
    return scales.observations.data - predicted[:, 0], slopes * np.ptp(scales.space.limits, axis=0)


def _descend(scales: Scales, start: Weighed) -> Weighed:
    """Levenberg-Marquardt, trying all its dampings in one batch."""
    limits = scales.space.limits
    for _ in range(_DESCENTS):
        residual, slopes = _linearise(scales, start)
        pull, here = slopes.T @ residual, start.geometry[:, 0]
        free = ~((here <= limits[0]) & (pull < 0) | (here >= limits[1]) & (pull > 0))
        normal = slopes.T @ slopes * np.outer(free, free)
        dampings = (np.trace(normal) + 1.0) * np.logspace(-8, 0, 17)
        steps = np.array([np.linalg.solve(normal + d * np.eye(4), pull * free) for d in dampings])
        steps = np.vstack([steps, steps / 3, np.zeros(4)]) * np.ptp(limits, axis=0)
        found = Weighed.join([start, _weigh_allowed(scales, (here + steps).T)]).best()
        start, gained = found, start.misfit[0] - found.misfit[0]
        if gained < 0.02:
            break
    return start


def _spread(scales: Scales, edge: Weighed, summits: list[Weighed], limit: float) -> Weighed:
    """Pushes the region's outermost rectangles outward, in steps shaped like the region itself."""
    random = np.random.default_rng(0)
    span = np.ptp(scales.space.limits, axis=0)
    shapes, trials = [], []
    for summit in summits:
        slopes = _linearise(scales, summit)[1]
        room = max(limit - float(summit.misfit[0]), 1e-9)
        covariance = np.linalg.inv(slopes.T @ slopes / room + 4 * np.eye(4))
        shapes.append(span[:, None] * np.linalg.cholesky(covariance))
        # Were the problem linear, each column would lead to the end of one range.
        leads = span[:, None] * covariance / np.sqrt(np.diag(covariance))
        trials += [summit.geometry + share * leads for share in np.linspace(-1.5, 1.5, 25)]
    for turn in range(_SPREADS + 1):
        edge = _outermost(scales, Weighed.join([edge, _weigh_allowed(scales, np.hstack(trials))]), limit)
        a, b = edge.geometry[:, random.integers(edge.count, size=(2, _SAMPLES))].swapaxes(0, 1)
        jitter = shapes[turn % len(shapes)] @ random.normal(size=(4, _SAMPLES))
        size = random.uniform(0, 0.3, (2, _SAMPLES))
        trials = [a + size[0] * (a - b) + size[1] * jitter]
    return edge
