"""The best rectangle on the plate, by the two-stage grid search of AIST and NIED (2015)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.errors import InputError
from monitor.sources.grid import Earth
from monitor.sources.observations import Observations, weather_shifts
from monitor.sources.rectangles import Scales, Space, Weighed

UNKNOWNS = 5  # Latitude, longitude, length, width and slip.
MAX_NODES, MAX_SIZES, MAX_VALUES_A_NODE, MAX_VALUES = 100_000, 100_000, 15_000_000, 5 * 10**10
_BASIN_SHARE = 0.2  # A basin is followed if it explains this share of what the best patch does.
_FLOOD = 12.0  # Stage 2 spreads from every node within this much chi-squared of the best.
_SHIFT_SIGNIFICANCE = 0.01

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Search:
    """`patches` has a rectangle for each node of the grid, and `bests` one for each of `nodes`."""

    scales: Scales
    patches: Weighed
    nodes: Indices
    bests: Weighed
    allowed: Flags
    rectangles: int

    @property
    def best(self) -> Weighed:
        return self.bests.best()

    @property
    def basins(self) -> Weighed:
        """The best rectangle of each separate basin, best first."""
        misfit = np.full(len(self.allowed), np.inf)
        misfit[self.nodes] = self.bests.misfit
        floors = self.bests[_floors(misfit, self.scales.space)[self.nodes]]
        return floors[np.argsort(floors.misfit, kind="stable")]


def noise_scale(misfit: float, observations: Observations, unknowns: int = UNKNOWNS) -> float:
    """How much larger than stated the noise variance seems to be. Never below 1."""
    return max(1.0, misfit / max(observations.count - unknowns, 1))


def check_size(space: Space, channels: int) -> None:
    nodes, sizes = len(space.lat) * len(space.lon), len(space.length_km) * len(space.width_km)
    for what, count, limit in (
        ("nodes", nodes, MAX_NODES),
        ("sizes of rectangle", sizes, MAX_SIZES),
        ("sizes times channels", sizes * channels, MAX_VALUES_A_NODE),
        ("rectangles times channels", nodes * sizes * channels, MAX_VALUES),
    ):
        if count > limit:
            mend = "Use larger steps or smaller ranges under fit: in monitor.yaml."
            raise InputError(f"the fit has {count:,} {what}, and the limit is {limit:,}", mend)


def search_rectangles(
    scales: Scales, *, exhaustive: bool = False, progress: Progress | None = None
) -> Search:
    space = scales.space
    allowed = _allowed_nodes(scales)
    # A large or slender slip can look poor through the paper's square, so the extreme sizes scout too.
    (short, narrow), (long, wide) = space.limits[:, 2:]
    extremes = [] if exhaustive else [(long, wide), (long, narrow), (short, wide)]
    patches, *scouts = _at_every_node(scales, [space.patch_km, *extremes])
    todo, rectangles = allowed, 0
    if not exhaustive:
        seeds = np.any([_seeds(scales, one, allowed) for one in (patches, *scouts)], axis=0)
        todo = allowed & (with_neighbours(seeds, space) if seeds.any() else True)
        rectangles = sum(one.count for one in (patches, *scouts))

    misfit = np.full(len(allowed), np.inf)
    nodes: list[int] = []
    bests: list[Weighed] = []
    while len(batch := np.flatnonzero(todo)):
        total = len(nodes) + len(batch)
        for node, (best, count) in zip(
            batch, scales.sweep(batch, lambda w: (w.best(), w.count)), strict=True
        ):
            nodes.append(int(node))
            bests.append(best)
            misfit[node], rectangles = best.misfit[0], rectangles + count
            if progress:
                progress(len(nodes), total)
        # Walk downhill in each basin, and cover all that could matter to the confidence ranges.
        low = misfit <= misfit.min() + _FLOOD * noise_scale(misfit.min(), scales.observations)
        todo = allowed & with_neighbours(low | _floors(misfit, space), space)
        todo[nodes] = False
    return Search(scales, patches, np.array(nodes), Weighed.join(bests), allowed, rectangles)


def search_through_weather(observations: Observations, earth: Earth, space: Space) -> Search:
    """The two-stage search. A uniform strain or tilt is allowed for if it clearly improves the fit."""
    from scipy.special import chdtrc, fdtrc

    plain = search_rectangles(Scales(observations, earth, space))
    shifted = observations.allowing(weather_shifts(observations.channels))
    extra, freedom = observations.count - shifted.count, shifted.count - UNKNOWNS
    before = float(plain.best.misfit[0])
    if not extra or freedom < 1 or chdtrc(extra, before) > _SHIFT_SIGNIFICANCE:
        return plain
    freed = search_rectangles(replace(plain.scales, observations=shifted))
    after = float(freed.best.misfit[0])
    gain, scale = max(before - after, 0.0), noise_scale(after, shifted)
    agrees = chdtrc(freedom, after) > 0.05  # If so the stated noise stands; if not, the residuals set it.
    chance = chdtrc(extra, gain / scale) if agrees else fdtrc(extra, freedom, gain / extra / scale)
    return freed if chance < _SHIFT_SIGNIFICANCE else plain


def _allowed_nodes(scales: Scales) -> Flags:
    if not scales.on_plate.any():
        mend = "Move the range under search: or fit: in monitor.yaml onto the plate model."
        raise InputError("no rectangle fits on the plate at any node of the grid", mend)
    allowed = scales.on_plate & scales.space.confinement.allows(*scales.space.nodes)
    if not allowed.any():
        (south, west), (north, east) = scales.space.limits[:, :2]
        mend = f"The grid covers latitude {south:g} to {north:g} and longitude {west:g} to {east:g}."
        raise InputError("no node on the plate lies in the region, or near enough to the tremor", mend)
    return allowed


def _at_every_node(scales: Scales, sizes: list[tuple[float, float]]) -> list[Weighed]:
    """Weighed together, node by node, because a node's geodesics cost more than its rectangles."""
    nodes = scales.space.nodes
    found = scales.weigh(
        np.vstack([nodes.repeat(len(sizes), axis=1), np.tile(np.transpose(sizes), len(nodes.T))])
    )
    return [found[np.arange(i, len(found.misfit), len(sizes))] for i in range(len(sizes))]


def _seeds(scales: Scales, one_size: Weighed, allowed: Flags) -> Flags:
    misfit = np.where(allowed, one_size.misfit, np.inf)
    explained = scales.observations.null_misfit - misfit
    return _floors(misfit, scales.space) & (explained >= min(_BASIN_SHARE * explained.max(), explained.max()))


def _around(values: Floats, space: Space, outside: float) -> Floats:
    """[node, 9]: each node's value with its neighbours'."""
    padded = np.pad(values.reshape(space.shape), 1, constant_values=outside)
    return np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).reshape(-1, 9)


def _floors(misfit: Floats, space: Space) -> Flags:
    return np.isfinite(misfit) & (misfit <= _around(misfit, space, np.inf).min(axis=1))


def with_neighbours(flags: Flags, space: Space, *, outside: bool = False) -> Flags:
    """The flagged nodes and those beside them. `outside` flags all that lies beyond the grid."""
    return _around(flags.astype(float), space, outside).max(axis=1) > 0
