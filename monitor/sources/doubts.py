"""What an analyst must be told before quoting a fit or an inversion."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import distance_km
from monitor.sources.confidence import Confidence
from monitor.sources.fit import UNKNOWNS, Search, noise_scale, with_neighbours
from monitor.sources.inversion import Inversion
from monitor.sources.knots import Knots
from monitor.sources.observations import Observations

# What searching pure noise gains in fewer than one trial in twenty (benchmarks/sources.py).
_CHANCE_GAIN, _CHANCE_EVIDENCE = 14.0, 4.0
_VAGUE_KM, _VAGUE_MAGNITUDE, _RIVAL_KM, _RIVAL_RISE = 60.0, 0.5, 30.0, 1.56  # 1.56: two unknowns for one.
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
    fields: dict[str, Any] = field(default_factory=dict)


def status(doubts: list[Doubt]) -> str:
    codes = {doubt.code for doubt in doubts}
    return "no_slip" if "no_slip" in codes else "undecided" if codes & _UNDECIDING else "decided"


def doubt_fit(search: Search, sure: Confidence, predicted: Floats) -> list[Doubt]:
    observations, ranges = search.scales.observations, sure.ranges
    doubts = []
    gain = observations.null_misfit - sure.least
    if gain < _CHANCE_GAIN * noise_scale(sure.least, observations):
        doubts.append(Doubt("no_slip"))
    if observations.count <= UNKNOWNS:
        doubts.append(Doubt("few_data", {"values": observations.count}))
    across = float(distance_km(ranges["lat"][0], ranges["lon"][0], ranges["lat"][1], ranges["lon"][1]))
    if across > _VAGUE_KM + search.scales.space.step_km(ranges["lat"][0]):
        doubts.append(Doubt("vague_place", {"km": across}))
    if np.ptp(ranges["magnitude"]) > _VAGUE_MAGNITUDE:
        doubts.append(Doubt("vague_magnitude", dict(zip(("low", "high"), ranges["magnitude"], strict=True))))
    doubts += _rivals(search, sure) + _edges(search, sure)
    return doubts + _doubt_data(observations, predicted, sure.least, UNKNOWNS)


def _rivals(search: Search, sure: Confidence) -> list[Doubt]:
    basins = search.basins
    lat, lon = basins.geometry[:2]
    close = basins.misfit <= basins.misfit[0] + _RIVAL_RISE * sure.rise
    rivals = np.flatnonzero(close & (distance_km(lat[0], lon[0], lat, lon) > _RIVAL_KM))
    return [Doubt("rival", {"lat": float(lat[i]), "lon": float(lon[i])}) for i in rivals[:1]]


def _edges(search: Search, sure: Confidence) -> list[Doubt]:
    space, best = search.scales.space, search.best
    node, doubts = search.nodes[search.bests.misfit.argmin()], []
    if with_neighbours(~search.scales.on_plate, space, outside=True)[node]:
        doubts.append(Doubt("grid_edge"))
    elif with_neighbours(~search.allowed, space)[node]:
        doubts.append(Doubt("confined_edge"))
    for name, value, (low, high) in (
        ("length_km", best.geometry[2, 0], space.limits[:, 2]),
        ("width_km", best.geometry[3, 0], space.limits[:, 3]),
        ("slip_mm", 1e3 * best.slip[0], np.multiply(space.slip_m, 1e3)),
    ):
        if low < high and np.isclose(value, [low, high]).any():
            doubts.append(Doubt(f"limit_{name}", {"value": float(value)}))
    shares = np.ptp([sure.ranges["length_km"], sure.ranges["width_km"]], axis=1)
    if (shares > 0.75 * np.ptp(space.limits[:, 2:], axis=0) + 1e-9).any():
        doubts.append(Doubt("vague_size"))
    return doubts


def doubt_inversion(
    knots: Knots, found: Inversion, observations: Observations, tolerance: float
) -> list[Doubt]:
    doubts, moment = [], knots.area * np.abs(found.slip)
    if found.evidence < _CHANCE_EVIDENCE or knots.area @ found.slip <= 0:
        doubts.append(Doubt("no_slip"))
    if found.prior is None and found.unknowns < len(knots):
        doubts.append(Doubt("underdetermined", {"values": observations.count, "knots": len(knots)}))
    elif observations.count <= UNKNOWNS:
        doubts.append(Doubt("few_data", {"values": observations.count}))
    for code, where, most in (
        ("backward", found.slip < 0, 0.2),
        ("unresolved", ~found.resolved, 0.5),
        ("knot_edge", knots.on_edge, 0.3),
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

    doubts, freedom = [], max(observations.count - unknowns, 1)
    residual = observations.data - observations.whiten(predicted)
    if chdtrc(freedom, misfit) < 0.01:
        worst = observations.channels[int(np.abs(residual).argmax())].name
        doubts.append(Doubt("poor_fit", {"times": float(np.sqrt(misfit / freedom)), "channel": worst}))
    stations, station_of = np.unique([c.station for c in observations.channels], return_inverse=True)
    explained = np.bincount(station_of, observations.data**2 - residual**2)
    rest = explained.sum() - explained.max()
    if explained.max() > 0.8 * explained.sum() > 0 and rest < _CHANCE_GAIN * max(1, misfit / freedom):
        doubts.append(Doubt("one_station", {"station": str(stations[explained.argmax()])}))
    return doubts
