"""Where the stations and the points of estimate are."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import Delaunay, KDTree, QhullError

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.geodesy import km_per_degree, offsets, unwrap_longitude
from monitor.errors import InputError

MOST_STATIONS, MOST_POINTS = 5_000, 100_000
_USUAL_POINTS = 2_500
_LARGEST_RADIUS_KM = 2_000.0


@dataclass(frozen=True)
class Places:
    lat: Floats
    lon: Floats
    names: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.lat)

    @cached_property
    def grid(self) -> tuple[Floats, Floats] | None:
        """The latitudes and longitudes, if the places fill an even grid by rows from the south-west."""
        lat, lon = np.unique(self.lat), np.unique(self.lon)
        if min(len(lat), len(lon)) < 2 or len(lat) * len(lon) != len(self):
            return None
        in_order = (self.lat == np.repeat(lat, len(lon))).all() and (self.lon == np.tile(lon, len(lat))).all()
        even = all(np.ptp(steps) < 0.02 * steps.mean() for steps in (np.diff(lat), np.diff(lon)))
        return (lat, lon) if in_order and even else None

    def cell_areas_km2(self) -> Floats | None:
        if self.grid is None:
            return None
        north, east = km_per_degree(self.lat)
        areas: Floats = north * east * np.diff(self.grid[0]).mean() * np.diff(self.grid[1]).mean()
        return areas


def grid_of(lat: Floats, lon: Floats) -> Places:
    return Places(np.repeat(lat, len(lon)), np.tile(lon, len(lat)))


@dataclass(frozen=True)
class Projected:
    """Places on the array's plane: [place, east/north] in km, and where true north points there."""

    km: Floats
    north_azimuth: Floats

    def towards(self, targets_km: Floats, origins: Indices | int) -> tuple[Floats, Floats]:
        """Kilometres east and north from each origin to its target, by true north at the origin."""
        x, y = (targets_km - self.km[origins]).T
        turn = np.radians(self.north_azimuth[origins])
        return x * np.cos(turn) - y * np.sin(turn), x * np.sin(turn) + y * np.cos(turn)


class Layout:
    """An array of stations, on the azimuthal equidistant plane of its centre."""

    def __init__(self, stations: Places) -> None:
        if not 3 <= len(stations) <= MOST_STATIONS:
            cause = f"{len(stations)} stations can be used"
            raise InputError(cause, f"Gradiometry needs at least 3, and takes up to {MOST_STATIONS:,}.")
        self.stations = stations
        self.lon = unwrap_longitude(stations.lon, stations.lon[0])
        self.centre = float(stations.lat.mean()), float(self.lon.mean())
        self.projected = self.project(stations)
        self.km = self.projected.km
        if (radius := np.hypot(*self.km.T)).max() > _LARGEST_RADIUS_KM:
            far = int(radius.argmax())
            name = stations.names[far] if stations.names else "a station"
            cause = f"{name} is {radius[far]:.0f} km from the array's centre"
            raise InputError(cause, f"Check its position; the limit is {_LARGEST_RADIUS_KM:.0f} km.")
        self.tree = KDTree(self.km)
        sites = np.unique(self.km.round(6), axis=0)
        if len(sites) < 3:
            raise InputError("the stations stand at fewer than 3 places", "Check their positions.")
        distances = np.median(KDTree(sites).query(sites, min(4, len(sites)))[0], axis=0)
        self.spacing_km = float(distances[1])
        self.mesh_km = float(distances[-1])  # To the third neighbour: pairs and lines do not fool it.

    def project(self, places: Places) -> Projected:
        plane = offsets(*self.centre, places.lat, places.lon)
        return Projected(np.column_stack([plane.easting, plane.northing]) / 1e3, plane.north_azimuth)

    def surrounds(self, places: Places) -> Flags:
        try:
            inside: Flags = Delaunay(self.km).find_simplex(self.project(places).km) >= 0
            return inside
        except QhullError:  # The stations are in one line.
            return np.zeros(len(places), bool)

    def region(self, margin_km: float) -> tuple[float, float, float, float]:
        """South, north, west and east of the stations."""
        north, east = (margin_km / float(km) for km in km_per_degree(self.centre[0]))
        lat, lon = self.stations.lat, self.lon
        return max(lat.min() - north, -90), min(lat.max() + north, 90), lon.min() - east, lon.max() + east

    def cover(self, region: tuple[float, float, float, float], step_km: float | None) -> Places:
        """A grid with nodes on the region's edges. By default it has at most about 2,500."""
        south, north, west, east = region
        if not (-90 <= south < north <= 90 and -360 <= west < east <= min(west + 360, 540)):
            cause = f"the region {south:g} {north:g} {west:g} {east:g} is not a box"
            raise InputError(cause, "Give SOUTH NORTH WEST EAST; across 180E, write 179 181.")
        sides = np.array(km_per_degree((south + north) / 2)) * [north - south, east - west]
        if step_km is None:
            step_km = max(self.mesh_km / 2, np.sqrt(sides.prod() / _USUAL_POINTS))
        counts = np.maximum(np.round(sides / step_km), 1) + 1
        if counts.prod() > MOST_POINTS:
            cause = f"the grid would have {counts.prod():,.0f} points, and the limit is {MOST_POINTS:,}"
            raise InputError(cause, "Use a longer --step or a smaller --region.")
        return grid_of(np.linspace(south, north, int(counts[0])), np.linspace(west, east, int(counts[1])))
