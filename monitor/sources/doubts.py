"""What an analyst must be told before quoting a fit or an inversion."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import distance_km
from monitor.sources.observations import Observations
from monitor.sources.rectangle.confidence import Confidence
from monitor.sources.rectangle.search import UNKNOWNS, Search, with_neighbours
from monitor.sources.slip.inversion import Inversion
from monitor.sources.slip.knots import Knots

Status = Literal["decided", "undecided", "no_slip"]
DoubtFields = dict[str, float | str | list[str]]

# What pure noise gains in fewer than one trial in twenty (benchmarks/sources.py).
# By a rectangle.
# Study: at 7, 14 and 28, of 40 noises 6, 0 and 0 pass, and of 40 weak slips 5, 14 and 20 are missed.
_CHANCE_GAIN_CHI2 = 14.0
# By a distribution.
# Study: at 1, 4 and 8, of 40 noises 1, 0 and 0 pass, and of 40 weak slips 6, 17 and 33 are missed.
_CHANCE_EVIDENCE_ABIC = 4.0
_RIVAL_RISE = 1.56  # Chi-squared's 95% point for a place's two unknowns, over that for one: 5.99 / 3.84.
_POOR_FIT_CHANCE = 0.01  # That the stated noise leaves such residuals: the customary 1%.

# Where a warning begins. These are conventions of reporting, and move no estimate.
# The study counts how many of 40 weak slips under 5 stations get the warning.
# Across the centre's range, beyond one step of the grid. Study: 20, 11 and 4 at 30, 60 and 120.
_VAGUE_KM = 60.0
# Across Mw's range: a factor of 5.6 in moment. Study: 36, 18 and 8 at 0.25, 0.5 and 1.
_VAGUE_MAGNITUDE = 0.5
# Of the lengths or widths that were allowed. Study: 38, 32 and 29 at 0.5, 0.75 and 0.95.
_VAGUE_SIZE_SHARE = 0.75
_RIVAL_KM = 30.0  # Between the floors of two basins. Study: 11, 8 and 7 at 15, 30 and 60.
_ONE_STATION_SHARE = 0.8  # Of the chi-squared that is explained. Study: 7, 4 and 2 at 0.6, 0.8 and 0.95.
_BACKWARD_SHARE = 0.2  # Of the moment. Only plain least squares can slip backward. Study: 40 from 0.1 to 0.4.
_UNRESOLVED_SHARE = 0.5  # Of the moment. Study: 40, 37 and 26 at 0.25, 0.5 and 0.75.
_EDGE_SHARE = 0.3  # Of the moment. Study: 4, 0 and 0 at 0.15, 0.3 and 0.6.
_SIZE_ROUNDING_KM = 1e-9  # A guard: a size that was held fixed is not vague.

_UNDECIDING = {
    "few_data",
    "vague_place",
    "vague_magnitude",
    "rival",
    "grid_edge",
    "one_station",
    "underdetermined",
    "unresolved",
    "unresolved_peak",
    "knot_edge",
    "backward",
}


@dataclass(frozen=True)
class Doubt:
    code: str
    fields: DoubtFields = field(default_factory=dict)


def status(doubts: list[Doubt]) -> Status:
    codes = {doubt.code for doubt in doubts}
    if "no_slip" in codes:
        return "no_slip"
    return "undecided" if codes & _UNDECIDING else "decided"


def doubt_fit(search: Search, sure: Confidence) -> list[Doubt]:
    observations = search.weigher.observations
    doubts = []
    gain = observations.null_misfit - sure.least
    if gain < _CHANCE_GAIN_CHI2 * observations.noise_scale(sure.least, UNKNOWNS):
        doubts.append(Doubt("no_slip"))
    if observations.count <= UNKNOWNS:
        doubts.append(Doubt("few_data", {"values": observations.count}))

    south, north = sure.ranges["lat"]
    west, east = sure.ranges["lon"]
    across_km = float(distance_km(south, west, north, east))
    if across_km > _VAGUE_KM + search.weigher.space.step_km(south):
        doubts.append(Doubt("vague_place", {"km": across_km}))
    low, high = sure.ranges["magnitude"]
    if high - low > _VAGUE_MAGNITUDE:
        doubts.append(Doubt("vague_magnitude", {"low": low, "high": high}))

    doubts += _doubt_rival(search, sure)
    doubts += _doubt_edge(search)
    doubts += _doubt_size(search, sure)
    return doubts + _doubt_data(observations, search.predicted, sure.least, UNKNOWNS)


def _doubt_rival(search: Search, sure: Confidence) -> list[Doubt]:
    basins = search.basins
    lat, lon = basins.geometry[:2]
    as_good = basins.misfit <= basins.misfit[0] + _RIVAL_RISE * sure.rise
    elsewhere = distance_km(lat[0], lon[0], lat, lon) > _RIVAL_KM
    rivals = np.flatnonzero(as_good & elsewhere)
    if not len(rivals):
        return []
    return [Doubt("rival", {"lat": float(lat[rivals[0]]), "lon": float(lon[rivals[0]])})]


def _doubt_edge(search: Search) -> list[Doubt]:
    space = search.weigher.space
    node = search.nodes[search.bests.misfit.argmin()]
    if with_neighbours(~search.weigher.on_plate, space, outside=True)[node]:
        return [Doubt("grid_edge")]
    if with_neighbours(~search.allowed, space)[node]:
        return [Doubt("confined_edge")]
    return []


def _doubt_size(search: Search, sure: Confidence) -> list[Doubt]:
    space = search.weigher.space
    best = search.best
    doubts = []
    for name, value, (low, high) in (
        ("length_km", best.geometry[2, 0], space.limits[:, 2]),
        ("width_km", best.geometry[3, 0], space.limits[:, 3]),
        ("slip_mm", 1e3 * best.slip[0], np.multiply(space.slip_m, 1e3)),
    ):
        if low < high and np.isclose(value, [low, high]).any():
            doubts.append(Doubt(f"limit_{name}", {"value": float(value)}))
    open_km = np.ptp([sure.ranges["length_km"], sure.ranges["width_km"]], axis=1)
    allowed_km = np.ptp(space.limits[:, 2:], axis=0)
    if (open_km > _VAGUE_SIZE_SHARE * allowed_km + _SIZE_ROUNDING_KM).any():
        doubts.append(Doubt("vague_size"))
    return doubts


def doubt_inversion(
    knots: Knots, found: Inversion, observations: Observations, tolerance: float
) -> list[Doubt]:
    doubts = []
    if found.evidence < _CHANCE_EVIDENCE_ABIC or knots.area @ found.slip <= 0:
        doubts.append(Doubt("no_slip"))
    if found.prior is None and found.unknowns < len(knots):
        doubts.append(Doubt("underdetermined", {"values": observations.count, "knots": len(knots)}))
    elif observations.count <= UNKNOWNS:
        doubts.append(Doubt("few_data", {"values": observations.count}))
    moment = knots.area * np.abs(found.slip)
    for code, where, most in (
        ("backward", found.slip < 0, _BACKWARD_SHARE),
        ("unresolved", ~found.resolved, _UNRESOLVED_SHARE),
        ("knot_edge", knots.on_edge, _EDGE_SHARE),
    ):
        if moment[where].sum() > most * moment.sum():
            doubts.append(Doubt(code, {"share": float(moment[where].sum() / moment.sum())}))
    if not found.resolved[found.slip.argmax()]:
        doubts.append(Doubt("unresolved_peak"))
    if knots.change > tolerance:
        doubts.append(Doubt("unconverged", {"share": knots.change}))
    return doubts + _doubt_data(observations, knots.readings @ found.slip, found.misfit, found.unknowns)


def _doubt_data(observations: Observations, predicted: Floats, misfit: float, unknowns: float) -> list[Doubt]:
    from scipy.special import chdtrc

    doubts = []
    freedom = observations.freedom(unknowns)
    residual = observations.residual(predicted)
    if chdtrc(freedom, misfit) < _POOR_FIT_CHANCE:
        worst = observations.channels[int(np.abs(residual).argmax())].name
        doubts.append(Doubt("poor_fit", {"times": float(np.sqrt(misfit / freedom)), "channel": worst}))

    stations, station_of = np.unique([c.station for c in observations.channels], return_inverse=True)
    explained = np.bincount(station_of, observations.data**2 - residual**2)
    one_dominates = explained.max() > _ONE_STATION_SHARE * explained.sum() > 0
    by_the_rest = explained.sum() - explained.max()
    if one_dominates and by_the_rest < _CHANCE_GAIN_CHI2 * observations.noise_scale(misfit, unknowns):
        doubts.append(Doubt("one_station", {"station": str(stations[explained.argmax()])}))
    return doubts
