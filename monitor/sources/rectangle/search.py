"""The best rectangle on the plate, by the two-stage grid search of AIST and NIED (2015)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.errors import InputError
from monitor.sources.grid import Earth
from monitor.sources.observations import Observations, weather_shifts
from monitor.sources.rectangle.space import Space
from monitor.sources.rectangle.weighing import Weighed, Weigher

UNKNOWNS = 5  # Latitude, longitude, length, width and slip.
# A basin is followed if it explains this share of what the best patch does.
# Study: no best rectangle is missed from 0.05 to 0.8, which take 40 to 26 nodes.
_BASIN_SHARE = 0.2
# Stage 2 spreads from every node this near the best: thrice a 95% range's 3.84.
# Study: no best rectangle is missed from 4 to 24, which take 26 to 47 nodes.
_SPREAD_CHI2 = 12.0
# The chance that noise passes for weather: the customary 1%.
# Study: none is imagined from 0.001 to 0.05; 2 sigma of it is found in 16 of 40 at 0.001, and in 20 from here
# to 0.05.
_SHIFT_SIGNIFICANCE = 0.01
# The chance that a correctly stated noise is refuted: the customary 5%.
# Study: coverage is flat from 0.01 to 0.2, where Mw's range is 6% wider.
_NOISE_SIGNIFICANCE = 0.05

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Search:
    """`patches` has a rectangle for each node of the grid, and `bests` one for each of `nodes`."""

    weigher: Weigher
    patches: Weighed
    nodes: Indices
    bests: Weighed
    allowed: Flags
    rectangles: int

    @property
    def best(self) -> Weighed:
        return self.bests.best()

    @property
    def predicted(self) -> Floats:
        """What each channel reads for the best rectangle."""
        best = self.best
        return self.weigher.readings(best.geometry)[:, 0] * float(best.slip[0])

    @property
    def basins(self) -> Weighed:
        """The best rectangle of each separate basin, best first."""
        misfit = np.full(len(self.allowed), np.inf)
        misfit[self.nodes] = self.bests.misfit
        floors = self.bests[_floors(misfit, self.weigher.space)[self.nodes]]
        return floors[np.argsort(floors.misfit, kind="stable")]


def agrees_with_noise(misfit: float, observations: Observations) -> bool:
    """Whether the stated noise could leave a rectangle this chi-squared. If not, the residuals set it."""
    from scipy.special import chdtrc

    return bool(chdtrc(observations.freedom(UNKNOWNS), misfit) > _NOISE_SIGNIFICANCE)


def search_rectangles(
    weigher: Weigher, *, exhaustive: bool = False, progress: Progress | None = None
) -> Search:
    space = weigher.space
    allowed = _allowed_nodes(weigher)
    if exhaustive:
        (patches,) = _at_every_node(weigher, [space.patch_km])
        return _second_stage(weigher, patches, allowed, allowed, progress)

    # A large or slender slip can look poor through the paper's square, so the extreme sizes scout too.
    (short, narrow), (long, wide) = space.limits[:, 2:]
    scouts = _at_every_node(weigher, [space.patch_km, (long, wide), (long, narrow), (short, wide)])
    seeds = np.any([_seeds(weigher, scout, allowed) for scout in scouts], axis=0)
    start = allowed & with_neighbours(seeds, space) if seeds.any() else allowed
    search = _second_stage(weigher, scouts[0], allowed, start, progress)
    return replace(search, rectangles=search.rectangles + sum(scout.count for scout in scouts))


def _second_stage(
    weigher: Weigher, patches: Weighed, allowed: Flags, start: Flags, progress: Progress | None
) -> Search:
    """Every size at the `start` nodes, then downhill in each basin and over all that the ranges may need."""
    misfit = np.full(len(allowed), np.inf)
    nodes: list[int] = []
    bests: list[Weighed] = []
    rectangles = 0
    waiting = start
    while waiting.any():
        batch = np.flatnonzero(waiting)
        total = len(nodes) + len(batch)
        summaries = weigher.sweep(batch, lambda weighed: (weighed.best(), weighed.count))
        for node, (best, count) in zip(batch, summaries, strict=True):
            nodes.append(int(node))
            bests.append(best)
            misfit[node] = best.misfit[0]
            rectangles += count
            if progress:
                progress(len(nodes), total)
        least = misfit.min()
        low = misfit <= least + _SPREAD_CHI2 * weigher.observations.noise_scale(least, UNKNOWNS)
        waiting = allowed & with_neighbours(low | _floors(misfit, weigher.space), weigher.space)
        waiting[nodes] = False
    return Search(weigher, patches, np.array(nodes), Weighed.join(bests), allowed, rectangles)


def search_through_weather(observations: Observations, earth: Earth, space: Space) -> Search:
    """The two-stage search. A uniform strain or tilt is allowed for if it clearly improves the fit."""
    from scipy.special import chdtrc, fdtrc

    plain = search_rectangles(Weigher(observations, earth, space))
    shifted = observations.allowing(weather_shifts(observations.channels))
    shifts = observations.count - shifted.count
    freedom = shifted.count - UNKNOWNS
    if not shifts or freedom < 1:
        return plain
    before = float(plain.best.misfit[0])
    if chdtrc(shifts, before) > _SHIFT_SIGNIFICANCE:  # Even a perfect fit would not gain enough.
        return plain

    freed = search_rectangles(replace(plain.weigher, observations=shifted))
    after = float(freed.best.misfit[0])
    gain = max(before - after, 0.0)
    scale = shifted.noise_scale(after, UNKNOWNS)
    if agrees_with_noise(after, shifted):
        chance = chdtrc(shifts, gain / scale)
    else:
        chance = fdtrc(shifts, freedom, gain / shifts / scale)
    return freed if chance < _SHIFT_SIGNIFICANCE else plain


def _allowed_nodes(weigher: Weigher) -> Flags:
    if not weigher.on_plate.any():
        mend = "Move the range under search: or fit: in monitor.yaml onto the plate model."
        raise InputError("no rectangle fits on the plate at any node of the grid", mend)
    allowed = weigher.on_plate & weigher.space.confinement.allows(*weigher.space.nodes)
    if not allowed.any():
        (south, west), (north, east) = weigher.space.limits[:, :2]
        mend = f"The grid covers latitude {south:g} to {north:g} and longitude {west:g} to {east:g}."
        raise InputError("no node on the plate lies in the region, or near enough to the tremor", mend)
    return allowed


def _at_every_node(weigher: Weigher, sizes: list[tuple[float, float]]) -> list[Weighed]:
    """Weighed together, node by node, because a node's geodesics cost more than its rectangles."""
    nodes = weigher.space.nodes
    places = nodes.repeat(len(sizes), axis=1)
    every_size = np.tile(np.transpose(sizes), nodes.shape[1])
    found = weigher.weigh(np.vstack([places, every_size]))
    return [found[np.arange(i, len(found.misfit), len(sizes))] for i in range(len(sizes))]


def _seeds(weigher: Weigher, one_size: Weighed, allowed: Flags) -> Flags:
    misfit = np.where(allowed, one_size.misfit, np.inf)
    explained = weigher.observations.null_misfit - misfit
    most = explained.max()
    enough: Flags = explained >= min(_BASIN_SHARE * most, most)  # The best counts even if it is negative.
    return _floors(misfit, weigher.space) & enough


def _around(values: Floats, space: Space, outside: float) -> Floats:
    """[node, 9]: each node's value with its neighbours'."""
    padded = np.pad(values.reshape(space.shape), 1, constant_values=outside)
    return np.lib.stride_tricks.sliding_window_view(padded, (3, 3)).reshape(-1, 9)


def _floors(misfit: Floats, space: Space) -> Flags:
    """The nodes that no neighbour betters."""
    lowest_around: Floats = _around(misfit, space, np.inf).min(axis=1)
    return np.isfinite(misfit) & (misfit <= lowest_around)


def with_neighbours(flags: Flags, space: Space, *, outside: bool = False) -> Flags:
    """The flagged nodes and those beside them. `outside` flags all that lies beyond the grid."""
    highest_around: Floats = _around(flags.astype(float), space, outside).max(axis=1)
    return highest_around > 0
