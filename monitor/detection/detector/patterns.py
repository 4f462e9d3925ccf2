"""The slips that the detector looks for: a few sizes at each node, each with its slip left free."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats, Indices
from monitor.elastic.scaling import seismic_moment
from monitor.sources.grid import Axis, Grid, Trials

_SIZES = 4
_MOST_NODES = 1600
# Slow slip is wide for its moment, so the largest size is that of an earthquake this much above the grid.
_HEADROOM = 0.5


def pattern_grid(search: Grid) -> Grid:
    """The search's nodes, thinned if they are many. Its magnitudes stand for sizes."""
    lat, lon = search.lat, search.lon
    while len(lat) * len(lon) > _MOST_NODES:
        if len(lon) < 3 or (len(lat) >= 3 and lat.step <= lon.step):
            lat = Axis(lat.low, lat.high, 2 * lat.step)
        else:
            lon = Axis(lon.low, lon.high, 2 * lon.step)
    low, high = search.magnitude.low, search.magnitude.high + _HEADROOM
    return Grid(lat, lon, Axis(low, high, (high - low) / (_SIZES - 1)))


def magnitude_of(moment: ArrayLike) -> Floats:
    return (np.log10(np.maximum(moment, 1.0)) - 9.1) / 1.5


@dataclass(frozen=True)
class Patterns:
    """`response` is [channel, pattern], for a moment of 1 N m. No pattern may pass its `most_moment`."""

    lat: Floats
    lon: Floats
    depth_km: Floats
    length_km: Floats
    node: Indices
    most_moment: Floats
    response: Floats
    _around: dict[int, Indices] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of(cls, trials: Trials, predicted: Floats) -> "Patterns":
        node = np.unique(trials.lat + 1j * trials.lon, return_inverse=True)[1]
        # Without a limit, a vast slip far from the network could imitate almost anything.
        most = seismic_moment(np.minimum(trials.magnitude + _HEADROOM, trials.magnitude.max()))
        response = np.nan_to_num(predicted) / seismic_moment(trials.magnitude)
        faults = trials.faults
        return cls(trials.lat, trials.lon, faults.depth / 1e3, faults.length / 1e3, node, most, response)

    def __len__(self) -> int:
        return len(self.lat)

    def around(self, pattern: int) -> Indices:
        """The patterns of the same size at the four nearest nodes. A lone one is its own neighbour."""
        if pattern not in self._around:
            east = (self.lon - self.lon[pattern]) * math.cos(math.radians(self.lat[pattern]))
            distance = np.hypot(self.lat - self.lat[pattern], east)
            same = (self.length_km == self.length_km[pattern]).nonzero()[0]
            nearest = same[np.argsort(distance[same], kind="stable")[1:5]]
            self._around[pattern] = np.resize(nearest if len(nearest) else same, 4)
        return self._around[pattern]
