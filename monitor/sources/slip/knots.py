"""Slip on the curved interface as first-order splines: a pyramid on each knot (Tamura et al. 2017).

Each cell between four knots is integrated by small sub-faults, tangent to the plate, at Gauss-Legendre
points. They are multiplied until the cell's readings stop changing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.scaling import moment_magnitude
from monitor.elastic.sensors import Channel, predict
from monitor.errors import InputError
from monitor.sources.grid import DECIMALS, Axis, Earth

MAX_KNOTS = 2500  # A size limit: the prior's matrices are knots by knots, 50 MB each.
MAX_CHANNELS = 2000  # A size limit, likewise.
_VALUES_AT_ONCE = 2_000_000  # Readings. A size limit: 16 MB an array.
# Points along a cell's side, each about half as many again as the last. The tolerance decides where to
# stop, and the last is a size limit, at which the inversion is called unconverged.
_ORDERS = (2, 3, 4, 6, 9, 14, 20)
# A square of side a differs from a point at distance r by about (a / r)^2, which is 1e-4 at 10 km.
_SUB_FAULT_M = 100.0  # Its slip is scaled to the area that it stands for.
_TINY = 1e-300  # In place of a zero divisor.
_CORNERS = np.array([[0, 0, 1, 1], [0, 1, 0, 1]])  # [north/east, corner], in spacings.


@dataclass(frozen=True)
class Knots:
    """`readings` [channel, knot] are for a metre of slip at the apex, which is worth `area` (m2) of fault.

    `row` and `column` count spacings from the south-west. `change` is the most that the last refinement
    altered any cell's readings, as a share of them.
    """

    lat: Floats
    lon: Floats
    depth_km: Floats
    row: Indices
    column: Indices
    spacing: float
    area: Floats
    readings: Floats
    sub_faults: int
    change: float

    def __len__(self) -> int:
        return len(self.lat)

    def distances_km(self) -> Floats:
        north, east = km_per_degree((self.lat[:, None] + self.lat) / 2)
        northing = north * (self.lat[:, None] - self.lat)
        easting = east * (self.lon[:, None] - self.lon)
        distances: Floats = np.hypot(northing, easting)
        return distances

    @property
    def on_edge(self) -> Flags:
        """The knots that lack a neighbour to the north, south, east or west."""
        place = self.row + 1j * self.column
        surrounded: Flags = np.all([np.isin(place + step, place) for step in (1, -1, 1j, -1j)], axis=0)
        return ~surrounded

    def magnitude(self, slip: Floats, rigidity: float) -> float | None:
        """None where the net slip is not forward."""
        moment = rigidity * float(self.area @ slip)
        return float(moment_magnitude(moment)) if moment > 0 else None

    def centroid(self, slip: Floats) -> tuple[float, float, float] | None:
        """Latitude, longitude and depth of the forward slip."""
        weight = self.area * np.maximum(slip, 0)
        if not weight.any():
            return None
        lat, lon, depth = np.average([self.lat, self.lon, self.depth_km], axis=1, weights=weight).tolist()
        return lat, lon, depth


def check_knots(lat: Axis, lon: Axis, channels: int) -> None:
    for what, count, limit in (
        ("knots", len(lat) * len(lon), MAX_KNOTS),
        ("channels", channels, MAX_CHANNELS),
    ):
        if count > limit:
            mend = "Use fewer channels, or a larger spacing or smaller range under invert: in monitor.yaml."
            raise InputError(f"the inversion has {count:,} {what}, and the limit is {limit:,}", mend)


def lay_knots(
    lat: Axis, lon: Axis, earth: Earth, channels: Sequence[Channel], sigma: Floats, tolerance: float
) -> Knots:
    """The knots of a grid that lie on the plate. A cell that the plate does not fill carries no slip."""
    spacing = lat.step
    # A ring of knots without slip closes the outer pyramids.
    rings = (np.round(axis.low + spacing * np.arange(-1.0, len(axis) + 1), DECIMALS) for axis in (lat, lon))
    lats, lons = np.meshgrid(*rings, indexing="ij")
    depth = earth.plate.at(lats, lons).depth_km
    south_west = np.indices((len(lat) + 1, len(lon) + 1)).reshape(2, -1, 1)
    rows, columns = south_west + _CORNERS[:, None]
    whole = (depth[rows, columns] > 0).all(axis=1)
    if not whole.any():
        mend = "Move the range under search: or invert: in monitor.yaml onto the plate model."
        raise InputError("no cell between the knots lies on the plate", mend)
    rows, columns = rows[whole], columns[whole]
    origins = np.array([lats[rows[:, 0], columns[:, 0]], lons[rows[:, 0], columns[:, 0]]])
    cells, orders, change = _converge(origins, spacing, earth, channels, sigma, tolerance)

    totals = np.zeros((*lats.shape, len(channels) + 1))
    np.add.at(totals, (rows, columns), cells)
    row, column = np.nonzero(totals[1:-1, 1:-1, -1] > 0)
    at = row + 1, column + 1
    area = totals[at][:, -1]
    readings = totals[at][:, :-1].T
    sub_faults = int(orders @ orders)
    return Knots(lats[at], lons[at], depth[at], row, column, spacing, area, readings, sub_faults, change)


def _converge(
    origins: Floats,
    spacing: float,
    earth: Earth,
    channels: Sequence[Channel],
    sigma: Floats,
    tolerance: float,
) -> tuple[Floats, Indices, float]:
    """Each cell's integrals, the order that each needed, and the largest last change."""
    count = origins.shape[1]
    cells = np.zeros((count, 4, len(channels) + 1))
    change = np.full(count, np.inf)
    orders = np.zeros(count, dtype=np.intp)
    for order in _ORDERS:
        open_cells = np.flatnonzero(change > tolerance)
        if not len(open_cells):
            break
        pieces = min(len(open_cells), 1 + len(open_cells) * order**2 * len(channels) // _VALUES_AT_ONCE)
        for some in np.array_split(open_cells, pieces):
            finer = _integrate(origins[:, some], spacing, order, earth, channels)
            moved = np.linalg.norm((finer - cells[some])[..., :-1] / sigma, axis=(1, 2))
            size = np.linalg.norm(finer[..., :-1] / sigma, axis=(1, 2))
            cells[some] = finer
            change[some] = moved / np.maximum(size, _TINY)
            orders[some] = order
    return cells, orders, float(change.max())


def _integrate(
    origins: Floats, spacing: float, order: int, earth: Earth, channels: Sequence[Channel]
) -> Floats:
    """[cell, corner, channel]: readings for a metre of slip at a corner, with its area as a last channel."""
    points, weights = np.polynomial.legendre.leggauss(order)
    north, east = np.reshape(np.meshgrid((points + 1) / 2, (points + 1) / 2, indexing="ij"), (2, -1))
    lat = (origins[0][:, None] + spacing * north).ravel()
    lon = (origins[1][:, None] + spacing * east).ravel()
    under = earth.plate.at(lat, lon)
    km_north, km_east = km_per_degree(lat)
    share = np.tile(np.outer(weights, weights).ravel() / 4, origins.shape[1])
    area = 1e6 * share * spacing**2 * km_north * km_east / np.cos(np.radians(under.dip))
    faults = under.rectangles(_SUB_FAULT_M, _SUB_FAULT_M, area / _SUB_FAULT_M**2, earth.slip_azimuth)
    buried = faults.top > 0
    values = np.zeros((len(channels) + 1, len(lat)))
    values[:-1, buried] = predict(faults[buried], lat[buried], lon[buried], channels, earth.medium.poisson)
    values[-1, buried] = area[buried]
    pyramids = (1 - np.abs(north - _CORNERS[0][:, None])) * (1 - np.abs(east - _CORNERS[1][:, None]))
    cells: Floats = np.einsum("vcp,kp->ckv", values.reshape(len(values), -1, order**2), pyramids)
    return cells
