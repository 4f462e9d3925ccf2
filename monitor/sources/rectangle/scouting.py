"""The coarse stage of the search: a few sizes all over the grid, and the starts that they suggest."""

from collections.abc import Sequence

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.elastic.geodesy import km_per_degree
from monitor.sources.observations import Observations
from monitor.sources.rectangle.weighing import Weighed, Weigher

# Beyond the usual sizes, where the limits may widen: up to the fault of a Mw 9 earthquake.
_LARGE_KM = ((110.0, 75.0), (180.0, 60.0), (180.0, 120.0), (300.0, 100.0), (450.0, 160.0))
_SCOUTS_A_WIDTH = 5  # A wide rectangle changes little from node to node, so it skips some.
# A start must explain this share of what the best does, and no more than so many are taken. Limits on time.
_START_SHARE = 0.3
_MOST_STARTS = 6
# Two rectangles lead to the same peak if their centres are this near, and their areas this alike.
_SAME_START_KM = 25.0
_SAME_START_AREAS = 3.0
_PAIRED_NODES = 600  # A limit on time: every pair of so many is weighed.
_DISTINCT = 0.95  # The most that the patterns of a pair may correlate. Beyond it they are one patch.


def scout(weigher: Weigher, against: Sequence[Observations]) -> list[Weighed]:
    """The same rectangles, weighed against each of the observations."""
    space = weigher.space
    (short, narrow), (long, wide) = space.limits[:, 2:]
    # A large or slender slip can look poor through the paper's square, so the extreme sizes scout too.
    middle = (short + long) / 2, (narrow + wide) / 2
    wanted = [
        space.patch_km,
        middle,
        (short, narrow),
        (long, wide),
        (long, narrow),
        (short, wide),
        *_LARGE_KM,
    ]
    sizes = np.unique(np.clip(wanted, *space.outer_limits[:, :2]), axis=0)
    nodes = [_spaced_nodes(weigher, min(size)) for size in sizes]
    sizes_km = np.repeat(sizes, [len(some) for some in nodes], axis=0).T
    return weigher.weigh(np.concatenate(nodes), sizes_km, against)


def _spaced_nodes(weigher: Weigher, width_km: float) -> Indices:
    space = weigher.space
    every = max(int(width_km / _SCOUTS_A_WIDTH / space.step_km(space.lat.low)), 1)
    nodes = np.flatnonzero(weigher.allowed)
    row, column = np.unravel_index(nodes, space.shape)
    spaced: Indices = nodes[((row - row[0]) % every == 0) & ((column - column[0]) % every == 0)]
    return spaced


def starts(scouts: Weighed, null_misfit: float) -> list[Floats]:
    """The best scouts that differ from each other, best first, as the unknowns of a rectangle."""
    lat, lon, length_km, width_km = scouts.geometry
    north, east = km_per_degree(lat)
    log_area = np.log(length_km * width_km)
    explained = null_misfit - scouts.misfit
    most = explained.max()
    waiting = explained >= min(_START_SHARE * most, most)  # The best counts even if it is negative.
    chosen: list[Floats] = []
    while waiting.any() and len(chosen) < _MOST_STARTS:
        best = int(np.where(waiting, explained, -np.inf).argmax())
        chosen.append(
            np.array([lat[best], lon[best], *np.log([length_km[best], width_km[best], scouts.slip[best]])])
        )
        apart_km = np.hypot(north * (lat - lat[best]), east * (lon - lon[best]))
        near = apart_km < max(_SAME_START_KM, length_km[best] / 2)
        waiting &= ~(near & (np.abs(log_area - log_area[best]) < np.log(_SAME_START_AREAS)))
    return chosen


def paired_start(weigher: Weigher, observations: Observations) -> list[Floats]:
    """The best of all pairs of the paper's patches, as the unknowns of two rectangles; or none."""
    nodes = np.flatnonzero(weigher.allowed)
    size_km = np.clip(weigher.space.patch_km, *weigher.space.outer_limits[:, :2])
    if len(nodes) > _PAIRED_NODES:
        (alone,) = weigher.weigh(nodes, np.outer(size_km, np.ones(len(nodes))), [observations])
        nodes = nodes[np.argsort(alone.misfit)[:_PAIRED_NODES]]
    patterns = observations.whiten(weigher.readings(nodes, np.outer(size_km, np.ones(len(nodes)))))
    lengths = np.linalg.norm(patterns, axis=0)
    seen = lengths > 0
    nodes, lengths, patterns = nodes[seen], lengths[seen], patterns[:, seen] / lengths[seen]

    # Least squares for two unit patterns has a closed form. `amounts` is of the first of each pair.
    overlap = patterns.T @ patterns
    pull = observations.data @ patterns
    distinct = np.abs(overlap) < _DISTINCT
    amounts = distinct * (pull[:, None] - overlap * pull) / np.where(distinct, 1 - overlap**2, 1.0)
    explained = np.where((amounts > 0) & (amounts.T > 0), amounts * pull[:, None] + amounts.T * pull, 0.0)
    if not explained.any():
        return []
    pair = np.array(np.unravel_index(explained.argmax(), explained.shape))
    slips = amounts[pair, pair[::-1]] / lengths[pair]
    rectangles = zip(weigher.space.nodes[:, nodes[pair]].T, slips, strict=True)
    return [np.hstack([[*place, *np.log([*size_km, slip])] for place, slip in rectangles])]
