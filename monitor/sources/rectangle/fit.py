"""A whole fit: the search, the best fault with its ranges, and the doubts about it."""

import math
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.scaling import seismic_moment
from monitor.sources.doubts import Doubt, doubt_fit
from monitor.sources.grid import Earth
from monitor.sources.observations import Observations
from monitor.sources.rectangle.confidence import confidence
from monitor.sources.rectangle.search import Progress, search_rectangles, search_through_weather
from monitor.sources.rectangle.space import Space, check_size
from monitor.sources.rectangle.weighing import Weighed, Weigher

_BASINS_LISTED = 5  # A display limit.


@dataclass(frozen=True)
class Fault:
    """The place and depth are the centre's, and `misfit` is chi-squared."""

    lat: float
    lon: float
    depth_km: float
    length_km: float
    width_km: float
    slip_m: float
    magnitude: float
    strike: float
    dip: float
    rake: float
    misfit: float

    @property
    def moment_nm(self) -> float:
        return float(seismic_moment(self.magnitude))

    @property
    def radius_km(self) -> float:
        """Half the side of a square of the same area."""
        return math.sqrt(self.length_km * self.width_km) / 2

    @property
    def corners(self) -> Floats:
        """[corner, lon/lat] as seen from above, anticlockwise. The first two are the upper edge."""
        across_km = self.width_km * math.cos(math.radians(self.dip))
        along = np.array([1, -1, -1, 1]) * (self.length_km / 2)
        up_dip = np.array([1, 1, -1, -1]) * (across_km / 2)
        sine = math.sin(math.radians(self.strike))
        cosine = math.cos(math.radians(self.strike))
        km_north, _ = km_per_degree(self.lat)
        lat = self.lat + (along * cosine + up_dip * sine) / km_north
        _, km_east = km_per_degree(lat)
        lon = self.lon + (along * sine - up_dip * cosine) / km_east
        return np.column_stack([lon, lat])


@dataclass(frozen=True)
class RectangleFit:
    """`observations` include any shift that was allowed for. `rectangles` and `nodes` count those weighed.

    `patch` is the best of stage 1, and `patch_rms` that stage's residual at each node, in units of noise.
    """

    fault: Fault
    ranges: dict[str, tuple[float, float]]
    doubts: list[Doubt]
    observations: Observations
    predicted: Floats
    space: Space
    exhaustive: bool
    rectangles: int
    nodes: int
    patch: Fault | None
    patch_rms: Floats
    basins: list[Fault]


def fit_rectangle(
    observations: Observations,
    earth: Earth,
    space: Space,
    *,
    test_weather: bool = False,
    exhaustive: bool = False,
    progress: Progress | None = None,
) -> RectangleFit:
    """With `test_weather`, a uniform strain or tilt is allowed for if it clearly improves the fit."""
    check_size(space, len(observations.channels))
    if test_weather:
        search = search_through_weather(observations, earth, space)
        if exhaustive:
            search = search_rectangles(search.weigher, exhaustive=True, progress=progress)
    else:
        search = search_rectangles(
            Weigher(observations, earth, space), exhaustive=exhaustive, progress=progress
        )

    weigher = search.weigher
    sure = confidence(search)
    patches = search.patches[search.allowed]
    basins = search.basins
    return RectangleFit(
        fault=_fault(weigher, search.best),
        ranges=sure.ranges,
        doubts=doubt_fit(search, sure),
        observations=weigher.observations,
        predicted=search.predicted,
        space=space,
        exhaustive=exhaustive,
        rectangles=search.rectangles,
        nodes=len(search.nodes),
        patch=_fault(weigher, patches.best()) if patches.count else None,
        patch_rms=np.sqrt(search.patches.misfit / weigher.observations.count),
        basins=[_fault(weigher, basins.one(i)) for i in range(min(basins.count, _BASINS_LISTED))],
    )


def _fault(weigher: Weigher, one: Weighed) -> Fault:
    lat, lon, length_km, width_km = one.geometry[:, 0].tolist()
    placed = weigher.unit_faults(weigher.earth.plate.at(lat, lon), length_km, width_km)
    return Fault(
        lat=lat,
        lon=lon,
        depth_km=float(placed.depth[0]) / 1e3,
        length_km=length_km,
        width_km=width_km,
        slip_m=float(one.slip[0]),
        magnitude=float(weigher.magnitude(one.geometry, one.slip)[0]),
        strike=float(placed.strike[0]),
        dip=float(placed.dip[0]),
        rake=float(placed.rake[0]),
        misfit=float(one.misfit[0]),
    )
