"""The places and sizes of rectangle that a fit may try."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.errors import InputError
from monitor.sources.grid import STEP_ROUNDING, Axis

_PAPER_STEP_DEGREES = 0.1  # Between the nodes of AIST and NIED (2015).
_EARTH_RADIUS_KM = 6371  # The mean radius.
_EDGE_DEGREES = 1e-9  # A guard against rounding: a node on a region's edge is inside it.
# How far a limit that was left at its default may widen: past Mw 4 and Mw 9.5.
_OUTERMOST = np.array([[1.0, 1.0, 1e-4], [1500.0, 400.0, 100.0]])  # Length and width in km, and slip in m.
SIZES = ("length_km", "width_km", "slip_mm")
# Size limits, on memory and on time.
MAX_NODES = 100_000
MAX_SIZES = 100_000
MAX_VALUES_A_NODE = 15_000_000  # Readings: 120 MB.
MAX_VALUES = 5 * 10**10  # Readings in all.


@dataclass(frozen=True)
class Confinement:
    """Where a centre may lie: in `region` (south, north, west, east), and near `epicentres` [n, lat/lon]."""

    region: tuple[float, float, float, float] | None = None
    epicentres: Floats | None = None
    radius_km: float = 10.0  # As the default of the setting fit.tremor_radius_km, which replaces it.

    def allows(self, lat: Floats, lon: Floats) -> Flags:
        allowed = np.ones(len(lat), dtype=bool)
        if self.region:
            south, north, west, east = self.region
            unwrapped = unwrap_longitude(lon, (west + east) / 2)
            allowed &= (lat >= south - _EDGE_DEGREES) & (lat <= north + _EDGE_DEGREES)
            allowed &= (unwrapped >= west - _EDGE_DEGREES) & (unwrapped <= east + _EDGE_DEGREES)
        if self.epicentres is not None:
            km, _ = self._nearest_epicentre(_earth_centred_km(lat, lon))
            allowed &= km <= self.radius_km
        return allowed

    @cached_property
    def _nearest_epicentre(self) -> Callable[[Floats], tuple[Floats, Indices]]:
        from scipy.spatial import KDTree

        assert self.epicentres is not None
        tree = KDTree(_earth_centred_km(*self.epicentres.T))
        query: Callable[[Floats], tuple[Floats, Indices]] = tree.query
        return query


def _earth_centred_km(lat: Floats, lon: Floats) -> Floats:
    """[place, x/y/z], on a sphere: over a few tens of km a chord is within 0.5% of the geodesic."""
    lat, lon = np.radians(lat), np.radians(lon)
    from_axis = _EARTH_RADIUS_KM * np.cos(lat)
    return np.column_stack([from_axis * np.cos(lon), from_axis * np.sin(lon), _EARTH_RADIUS_KM * np.sin(lat)])


@dataclass(frozen=True)
class Space:
    """The rectangles that may be tried. `widening` names those of SIZES whose limits yield to the data."""

    lat: Axis
    lon: Axis
    length_km: Axis
    width_km: Axis
    slip_m: tuple[float, float]
    patch_km: tuple[float, float]
    confinement: Confinement
    widening: Collection[str] = ()

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.lat), len(self.lon)

    @cached_property
    def nodes(self) -> Floats:
        """[lat/lon, node]."""
        return np.reshape(np.meshgrid(self.lat.values, self.lon.values, indexing="ij"), (2, -1))

    @cached_property
    def sizes(self) -> Floats:
        """[length/width, size], in km."""
        return np.reshape(np.meshgrid(self.length_km.values, self.width_km.values, indexing="ij"), (2, -1))

    @cached_property
    def limits(self) -> Floats:
        """[lowest/highest, lat/lon/length/width]."""
        axes = self.lat, self.lon, self.length_km, self.width_km
        return np.array([axis.values[[0, -1]] for axis in axes]).T

    @cached_property
    def usual_limits(self) -> Floats:
        """[lowest/highest, length_km/width_km/slip_m], as they were given."""
        return np.column_stack([self.limits[:, 2:], self.slip_m])

    @cached_property
    def outer_limits(self) -> Floats:
        """The same, widened as far as they may be."""
        return np.where([name in self.widening for name in SIZES], _OUTERMOST, self.usual_limits)

    @cached_property
    def centre_limits(self) -> Floats:
        """[lowest/highest, lat/lon]: those of the grid, within any region."""
        limits = self.limits[:, :2]
        if not self.confinement.region:
            return limits
        box = np.reshape(self.confinement.region, (2, 2)).T.astype(float)
        box[:, 1] += unwrap_longitude(box[:, 1].mean(), limits[:, 1].mean()) - box[:, 1].mean()
        within: Floats = np.clip(box, *limits)
        return within

    def step_km(self, lat: float) -> float:
        north, east = km_per_degree(lat)
        return float(max(north * self.lat.step, east * self.lon.step))


def refined(axis: Axis) -> Axis:
    """The axis with its step divided until it is no longer than the paper's."""
    parts = math.ceil(axis.step / _PAPER_STEP_DEGREES - STEP_ROUNDING)
    return replace(axis, step=axis.step / parts)


def check_size(space: Space, channels: int, *, exhaustive: bool = True) -> None:
    nodes = len(space.lat) * len(space.lon)
    sizes = len(space.length_km) * len(space.width_km) if exhaustive else 1
    for what, count, limit in (
        ("nodes", nodes, MAX_NODES),
        ("sizes of rectangle", sizes, MAX_SIZES),
        ("sizes times channels", sizes * channels, MAX_VALUES_A_NODE),
        ("rectangles times channels", nodes * sizes * channels, MAX_VALUES),
    ):
        if count > limit:
            mend = "Use larger steps or smaller ranges under fit: in monitor.yaml."
            raise InputError(f"the fit has {count:,} {what}, and the limit is {limit:,}", mend)
