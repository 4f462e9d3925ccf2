"""Slip as somebody states it, in rectangles or at knots, and what a network would read of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.gauges import Gauges, Prediction
from monitor.elastic.geodesy import unwrap_longitude
from monitor.elastic.okada import Rectangles
from monitor.elastic.plate import Interface
from monitor.elastic.scaling import seismic_moment
from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.sources.grid import Axis, Earth
from monitor.sources.likelihood import Likelihood
from monitor.sources.observations import Observations
from monitor.sources.slip.knots import check_knots, lay_knots

# How far a printed table's rounding may lift an edge above the ground: a share of the fault's height, plus
# half of the last digit of a depth in tenths of a km.
_ROUNDING_SHARE, _ROUNDING_M = 0.02, 50.0
_BURIED_M = 1e-3  # An edge at the surface lies this deep, so that a station on its trace has a reading.
_RECTANGLES_AT_ONCE = 500  # A size limit: 8 MB an array with 2,000 channels.
_ON_GRID = 0.02  # Spacings. A knot may be printed this far from its place.
_METRES_A_STRAIN = 3e4  # A source's usual distance. It weighs GNSS against strain, in judging convergence.


class Position(StrEnum):
    """A point of a rectangle. Its start is the end that the strike points away from."""

    CENTRE = "centre"
    TOP_CENTRE = "top-centre"
    TOP_START = "top-start"
    BOTTOM_CENTRE = "bottom-centre"
    BOTTOM_START = "bottom-start"

    @property
    def to_centre(self) -> tuple[float, float]:
        """In lengths along the strike, and widths down the dip."""
        edge, _, end = self.partition("-")
        return 0.5 if end == "start" else 0.0, {"top": 0.5, "centre": 0.0, "bottom": -0.5}[edge]


@dataclass(frozen=True)
class StatedRectangle:
    """A depth, strike or dip that is None is the plate's, and such a rake follows the site's slip azimuth.

    It has a slip or a magnitude. `line` is its place in a file.
    """

    lat: float
    lon: float
    length_km: float
    width_km: float
    slip_m: float | None = None
    magnitude: float | None = None
    depth_km: float | None = None
    strike: float | None = None
    dip: float | None = None
    rake: float | None = None
    line: int | None = None


@dataclass(frozen=True)
class PlacedRectangle:
    """The place, depth and strike are the centre's."""

    lat: float
    lon: float
    depth_km: float
    length_km: float
    width_km: float
    slip_m: float
    strike: float
    dip: float
    rake: float


@dataclass(frozen=True)
class KnotSlip:
    """Slip at knots on the plate, as `invert` gives it. A knot that is not listed has none."""

    lat: Floats
    lon: Floats
    slip_m: Floats
    spacing: float | None = None
    plate_shift_km: float = 0.0
    rake_shift: float = 0.0


@dataclass(frozen=True)
class Forward:
    """`prediction` has one model. Slip at knots has no `rectangles`."""

    channels: Sequence[Channel]
    prediction: Prediction
    moment_nm: float
    rectangles: Sequence[PlacedRectangle] = ()

    @property
    def readings(self) -> Floats:
        return self.prediction.readings[:, 0]


@dataclass(frozen=True)
class Comparison:
    """`misfit` is chi-squared against the noise, and `misfit_with_errors` against the gauges' errors too.

    `best_scale` is the factor on the slip that would fit best. `common` is the network's shift.
    """

    observations: Observations
    predicted: Floats
    common: Floats
    misfit: float
    misfit_with_errors: float
    best_scale: float | None


def place(stated: StatedRectangle, position: Position, earth: Earth) -> PlacedRectangle:
    from pyproj import Geod

    under = earth.plate.at(stated.lat, stated.lon)
    depth_km = float(under.depth_km) if stated.depth_km is None else stated.depth_km
    strike = float(under.strike) if stated.strike is None else stated.strike
    dip = float(under.dip) if stated.dip is None else stated.dip
    if math.isnan(depth_km + strike + dip):
        mend = "Check the latitude and longitude, or give the depth, strike and dip."
        raise InputError(
            f"the plate model does not reach {stated.lat:g}, {stated.lon:g}", mend, None, stated.line
        )

    lengths, widths = position.to_centre
    along_km = lengths * stated.length_km
    across_km = widths * stated.width_km * math.cos(math.radians(dip))
    bearing = strike + math.degrees(math.atan2(across_km, along_km))
    away_m = 1e3 * math.hypot(along_km, across_km)
    lon, lat, back_bearing = Geod(ellps="WGS84").fwd(stated.lon, stated.lat, bearing, away_m)
    strike = (strike + back_bearing + 180 - bearing) % 360  # Meridians converge.

    height_m = 1e3 * stated.width_km * math.sin(math.radians(dip))
    top_m = 1e3 * depth_km + (widths - 0.5) * height_m
    if top_m < -(_ROUNDING_SHARE * height_m + _ROUNDING_M):
        cause = f"the upper edge is {-top_m / 1e3:.3g} km above the ground, if the depth is of the {position}"
        raise InputError(
            cause, "Say which point it is with --position, or narrow the fault.", None, stated.line
        )
    depth_km = (max(top_m, _BURIED_M) + height_m / 2) / 1e3

    slip_m = stated.slip_m
    if slip_m is None:
        assert stated.magnitude is not None
        area = 1e6 * stated.length_km * stated.width_km
        slip_m = float(seismic_moment(stated.magnitude)) / (earth.medium.rigidity * area)
    rake = stated.rake
    if rake is None:
        plane = Interface(np.array(depth_km), np.array(strike), np.array(dip))
        rake = float(plane.rectangles(1, 1, 1, earth.slip_azimuth).rake[0])
    return PlacedRectangle(lat, lon, depth_km, stated.length_km, stated.width_km, slip_m, strike, dip, rake)


def read_rectangles(placed: Sequence[PlacedRectangle], earth: Earth, channels: Sequence[Channel]) -> Forward:
    column = {name: np.array([getattr(one, name) for one in placed]) for name in vars(placed[0])}
    faults = Rectangles(
        depth=1e3 * column["depth_km"],
        length=1e3 * column["length_km"],
        width=1e3 * column["width_km"],
        strike=column["strike"],
        dip=column["dip"],
        rake=column["rake"],
        slip=column["slip_m"],
    )
    gauges = Gauges(channels, earth.medium.poisson)
    readings, turning = np.zeros((2, len(channels), 1))
    for first in range(0, len(faults), _RECTANGLES_AT_ONCE):
        some = slice(first, first + _RECTANGLES_AT_ONCE)
        part = gauges.read(faults[some], column["lat"][some], column["lon"][some])
        readings += part.readings.sum(axis=1, keepdims=True)
        turning += part.turning.sum(axis=1, keepdims=True)
    moment_nm = earth.medium.rigidity * float(np.abs(faults.slip) @ (faults.length * faults.width))
    return Forward(channels, Prediction(readings, turning), moment_nm, placed)


def read_knots(stated: KnotSlip, earth: Earth, channels: Sequence[Channel], tolerance: float) -> Forward:
    lon = unwrap_longitude(stated.lon, stated.lon[0])
    spacing = stated.spacing or _spacing(stated.lat, lon)
    steps = np.array([stated.lat - stated.lat.min(), lon - lon.min()]) / spacing
    if np.abs(steps - steps.round()).max() > _ON_GRID:
        mend = "Space them alike in latitude and longitude, or give rectangles with length_km and width_km."
        raise InputError(f"the knots are not on a grid of {spacing:g} degrees", mend)
    cells = [(row, column) for row, column in steps.round().astype(int).T.tolist()]
    slip_at = dict(zip(cells, stated.slip_m.tolist(), strict=True))
    if len(slip_at) < len(cells):
        raise InputError("a knot comes twice", "Give one slip for each.")
    axes = [
        Axis(float(values.min()), float(values.min() + spacing * count), spacing)
        for values, count in zip((stated.lat, lon), steps.max(axis=1).round(), strict=True)
    ]
    check_knots(axes[0], axes[1], len(channels))
    sizes = np.array([abs(c.gain) * (_METRES_A_STRAIN if c.kind.reads_displacement else 1) for c in channels])
    knots = lay_knots(axes[0], axes[1], earth, channels, sizes, tolerance)
    laid = zip(knots.row.tolist(), knots.column.tolist(), strict=True)
    slip = np.array([slip_at.pop(cell, 0.0) for cell in laid])
    if off_plate := np.count_nonzero(list(slip_at.values())):
        raise InputError(f"{off_plate} knots with slip are off the plate model", "Remove them.")
    prediction = knots.predict(slip, stated.plate_shift_km, stated.rake_shift)
    return Forward(channels, prediction, earth.medium.rigidity * float(knots.area @ slip))


def _spacing(lat: Floats, lon: Floats) -> float:
    axes = [np.unique(values.round(6)) for values in (lat, lon)]
    longest = max(axes, key=np.ptp)
    if len(longest) < 2:
        raise InputError("one knot shows no spacing", "List its neighbours too, with a slip of 0.")
    least = min(np.diff(axis).min(initial=np.inf) for axis in axes)
    return round(float(np.ptp(longest) / round(np.ptp(longest) / least)), 9)


def compare(forward: Forward, observations: Observations) -> Comparison:
    row_of = {channel.name: row for row, channel in enumerate(forward.channels)}
    rows = [row_of[channel.name] for channel in observations.channels]
    whole = forward.prediction
    prediction = replace(whole, readings=whole.readings[rows], turning=whole.turning[rows])
    predicted = prediction.readings[:, 0]
    residual = observations.residual(predicted)
    signal = observations.whiten(predicted)
    likelihood = Likelihood(observations)
    return Comparison(
        observations=observations,
        predicted=predicted,
        common=observations.common(predicted),
        misfit=float(residual @ residual),
        misfit_with_errors=likelihood.agreement(prediction, likelihood.as_stated, 0).misfit,
        best_scale=float(signal @ observations.data / (signal @ signal)) if signal.any() else None,
    )
