"""Slip on the curved interface as first-order splines: a pyramid on each knot (Tamura et al. 2017).

Each cell between four knots is integrated by small sub-faults, tangent to the plate, at Gauss-Legendre
points. They are multiplied until the cell's readings stop changing.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.elastic.gauges import Gauges, Prediction
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.scaling import moment_magnitude
from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.sources.grid import DECIMALS, Axis, Earth

MAX_KNOTS = 2500  # A size limit: the prior's matrices are knots by knots, 50 MB each.
MAX_CHANNELS = 2000  # A size limit, likewise.
_VALUES_AT_ONCE = 500_000  # Readings. A size limit: 4 MB an array.
# Points along a cell's side, each about half as many again as the last. The tolerance decides where to
# stop, and the last is a size limit, at which the inversion is called unconverged.
_ORDERS = (2, 3, 4, 6, 9, 14, 20)
# A square of side a differs from a point at distance r by about (a / r)^2, which is 1e-4 at 10 km.
_SUB_FAULT_M = 100.0  # Its slip is scaled to the area that it stands for.
_NUDGE_KM = 0.5  # Of the plate's depth, for a finite difference.
_TINY = 1e-300  # In place of a zero divisor.
_CORNERS = np.array([[0, 0, 1, 1], [0, 1, 0, 1]])  # [north/east, corner], in spacings.


@dataclass(frozen=True)
class Knots:
    """`readings` [channel, knot] are for a metre of slip at the apex, which is worth `area` (m2) of fault.

    `row` and `column` count spacings from the south-west. `change` is the most that the last refinement
    altered any cell's readings, as a share of them. Three more arrays are like `readings`: `turning` is its
    change for a radian of a gauge's azimuth, `deeper` that for a km of the plate's depth, and `sideways` is
    for a rake 90 degrees larger.
    """

    lat: Floats
    lon: Floats
    depth_km: Floats
    row: Indices
    column: Indices
    spacing: float
    area: Floats
    readings: Floats
    turning: Floats
    deeper: Floats
    sideways: Floats
    sub_faults: int
    change: float

    def __len__(self) -> int:
        return len(self.lat)

    def readings_on(self, plate_shift_km: float, rake_shift: float) -> Floats:
        """For a plate that lies so much deeper, and a rake that is turned by so many degrees."""
        turn = np.radians(rake_shift)
        readings: Floats = np.cos(turn) * self.readings + np.sin(turn) * self.sideways
        return readings + plate_shift_km * self.deeper

    def predict(self, slip: Floats, plate_shift_km: float = 0.0, rake_shift: float = 0.0) -> Prediction:
        column = slip[:, None]
        return Prediction(self.readings_on(plate_shift_km, rake_shift) @ column, self.turning @ column)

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

    def radius_km(self, slip: Floats) -> float:
        """Half the side of a square as large as the area with over half of the peak slip."""
        return float(np.sqrt(self.area[slip > slip.max() / 2].sum())) / 2 / 1e3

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
    cells = _Cells(origins, spacing, earth, Gauges(channels, earth.medium.poisson), len(channels))
    orders, change = cells.converge(sigma, tolerance)

    totals = np.zeros((*lats.shape, 4 * len(channels) + 1))
    for order in np.unique(orders).tolist():
        for some in cells.in_pieces(np.flatnonzero(orders == order), order):
            np.add.at(totals, (rows[some], columns[some]), cells.integrate(some, order, with_errors=True))
    row, column = np.nonzero(totals[1:-1, 1:-1, -1] > 0)
    at = row + 1, column + 1
    readings, turning, deeper, sideways = np.split(totals[at][:, :-1].T, 4)
    return Knots(
        lat=lats[at],
        lon=lons[at],
        depth_km=depth[at],
        row=row,
        column=column,
        spacing=spacing,
        area=totals[at][:, -1],
        readings=readings,
        turning=turning,
        deeper=deeper,
        sideways=sideways,
        sub_faults=int(orders @ orders),
        change=change,
    )


@dataclass(frozen=True)
class _Cells:
    """`origins` [lat/lon, cell] are their south-west corners."""

    origins: Floats
    spacing: float
    earth: Earth
    gauges: Gauges
    channels: int

    def in_pieces(self, cells: Indices, order: int) -> list[Indices]:
        pieces = min(len(cells), 1 + len(cells) * order**2 * self.channels // _VALUES_AT_ONCE)
        return np.array_split(cells, pieces) if pieces else []

    def converge(self, sigma: Floats, tolerance: float) -> tuple[Indices, float]:
        """The order that each cell needs, and the largest last change."""
        count = self.origins.shape[1]
        last = np.zeros((count, 4, self.channels))
        change = np.full(count, np.inf)
        orders = np.zeros(count, dtype=np.intp)
        for order in _ORDERS:
            for some in self.in_pieces(np.flatnonzero(change > tolerance), order):
                finer = self.integrate(some, order, with_errors=False)[..., :-1] / sigma
                moved = np.linalg.norm(finer - last[some], axis=(1, 2))
                change[some] = moved / np.maximum(np.linalg.norm(finer, axis=(1, 2)), _TINY)
                last[some] = finer
                orders[some] = order
        return orders, float(change.max())

    def integrate(self, cells: Indices, order: int, *, with_errors: bool) -> Floats:
        """[cell, corner, value] for a metre of slip at a corner: the readings, and last the area.

        `with_errors` puts `Knots.turning`, `deeper` and `sideways` between them.
        """
        points, weights = np.polynomial.legendre.leggauss(order)
        north, east = np.reshape(np.meshgrid((points + 1) / 2, (points + 1) / 2, indexing="ij"), (2, -1))
        lat = (self.origins[0, cells, None] + self.spacing * north).ravel()
        lon = (self.origins[1, cells, None] + self.spacing * east).ravel()
        under = self.earth.plate.at(lat, lon)
        km_north, km_east = km_per_degree(lat)
        share = np.tile(np.outer(weights, weights).ravel() / 4, len(cells))
        area = 1e6 * share * self.spacing**2 * km_north * km_east / np.cos(np.radians(under.dip))
        faults = under.rectangles(_SUB_FAULT_M, _SUB_FAULT_M, area / _SUB_FAULT_M**2, self.earth.slip_azimuth)
        predicted = self.gauges.read(faults, lat, lon)
        parts = [predicted.readings]
        if with_errors:
            lowered = self.gauges.read(replace(faults, depth=faults.depth + 1e3 * _NUDGE_KM), lat, lon)
            sideways = self.gauges.read(replace(faults, rake=faults.rake + 90), lat, lon)
            parts += [
                predicted.turning,
                (lowered.readings - predicted.readings) / _NUDGE_KM,
                sideways.readings,
            ]
        values = np.where(faults.top > 0, np.vstack([*parts, area]), 0.0)
        pyramids = (1 - np.abs(north - _CORNERS[0][:, None])) * (1 - np.abs(east - _CORNERS[1][:, None]))
        integrals: Floats = values.reshape(len(values), -1, order**2) @ pyramids.T
        return integrals.transpose(1, 2, 0)
