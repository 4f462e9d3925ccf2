"""The doubts about a fitted rectangle."""

from collections.abc import Mapping

import numpy as np

from monitor.arrays import Flags
from monitor.elastic.geodesy import km_per_degree
from monitor.sources.doubts import CHANCE_GAIN, FEWEST_VALUES, Doubt, doubt_data, doubt_magnitude
from monitor.sources.rectangle.descent import Solution
from monitor.sources.rectangle.fault import Fault, faults_of, joint_magnitude
from monitor.sources.rectangle.search import Search, apart_km
from monitor.sources.rectangle.space import SIZES, Space

Ranges = Mapping[str, tuple[float, float]]

_RIVAL_COST = 5.99  # Chi-squared's 95% point for a place's two unknowns.
_BACKWARD_GAIN = 9.2  # What backward slip must save over forward: odds of 100 to 1.

# Where a warning begins. These are conventions of reporting, and move no estimate.
_VAGUE_KM = 60.0  # Across the centre's range, beyond one step of the grid; or the fault's length, if more.
_VAGUE_SIZE_FACTOR = 4.0  # Across the range of the length or the width.
_RIVAL_KM = 30.0  # Between two peaks; or half of the fault's length, if more.
_AT_LIMIT = 1e-3  # E-folds.


def finds_slip(search: Search) -> bool:
    return search.cost_without_slip - search.forward_cost >= CHANCE_GAIN


def doubt_backward(search: Search) -> list[Doubt]:
    backward = search.backward
    if not backward or search.forward_cost - backward.cost < _BACKWARD_GAIN:
        return []
    if search.cost_without_slip - backward.cost < CHANCE_GAIN:
        return []
    (fault,) = faults_of(backward.model, backward.unknowns)
    return [Doubt("backward_slip", {"lat": fault.lat, "lon": fault.lon, "magnitude": fault.magnitude})]


def doubt_fit(search: Search, best: Solution, ranges: Ranges, patches: list[Fault]) -> list[Doubt]:
    """`best` is the rectangle that is reported, and `patches` the two that fit far better, if any do."""
    observations = search.likelihood.observations
    doubts = [] if finds_slip(search) else [Doubt("no_slip")]
    backward = doubt_backward(search)
    doubts += backward
    if observations.count <= FEWEST_VALUES:
        doubts.append(Doubt("few_data", {"values": observations.count}))
    if patches:
        doubts.append(Doubt("two_patches", {"magnitude": joint_magnitude(patches)}))
    doubts += _doubt_place(search, ranges)
    doubts += doubt_magnitude(*ranges["magnitude"])
    doubts += _doubt_edge(search, best)
    doubts += _doubt_size(best, ranges)

    of_data = doubt_data(observations, best.prediction.readings[:, 0], best.agreement)
    rival = search.backward if backward else search.pair if patches else None
    if rival:  # A gauge that the better model explains is not to be blamed.
        of_rival = doubt_data(observations, rival.prediction.readings[:, 0], rival.agreement)
        of_data = [doubt for doubt in of_data if doubt.code != "wild_gauge"]
        of_data += [doubt for doubt in of_rival if doubt.code == "wild_gauge"]
    return doubts + of_data


def _doubt_place(search: Search, ranges: Ranges) -> list[Doubt]:
    best = search.best
    lat, _, log_length, _, _ = best.rectangles[0]
    length_km = float(np.exp(log_length))
    doubts = []
    across_km = float(np.linalg.norm(np.ptp([ranges["lat"], ranges["lon"]], axis=1) * km_per_degree(lat)))
    if across_km > max(_VAGUE_KM + best.model.space.step_km(lat), length_km):
        doubts.append(Doubt("vague_place", {"km": across_km}))
    for peak in search.peaks[1:]:
        if peak.cost <= best.cost + _RIVAL_COST and apart_km(best, peak) > max(_RIVAL_KM, length_km / 2):
            rival_lat, rival_lon = peak.rectangles[0, :2].round(2).tolist()
            return [*doubts, Doubt("rival", {"lat": rival_lat, "lon": rival_lon})]
    return doubts


def _doubt_edge(search: Search, best: Solution) -> list[Doubt]:
    weigher = search.weigher
    if _beside(~weigher.on_plate, weigher.space, best, outside=True):
        return [Doubt("grid_edge")]
    if _beside(~weigher.allowed, weigher.space, best, outside=False):
        return [Doubt("confined_edge")]
    return []


def _beside(flags: Flags, space: Space, best: Solution, *, outside: bool) -> bool:
    """Whether the centre's nearest node is flagged, or one beside it. `outside` flags all beyond the grid."""
    lat, lon = best.rectangles[0, :2]
    row = int(np.abs(space.lat.values - lat).argmin())
    column = int(np.abs(space.lon.values - lon).argmin())
    padded = np.pad(flags.reshape(space.shape), 1, constant_values=outside)
    return bool(padded[row : row + 3, column : column + 3].any())


def _doubt_size(best: Solution, ranges: Ranges) -> list[Doubt]:
    doubts = []
    capped = []
    space = best.model.space
    limits = space.usual_limits.T
    for name, value, (low, high) in zip(SIZES, best.rectangles[0, 2:], np.log(limits), strict=True):
        if name not in space.widening and low < high and min(value - low, high - value) < _AT_LIMIT:
            shown = float(np.exp(value)) * (1e3 if name == "slip_mm" else 1)
            doubts.append(Doubt(f"limit_{name}", {"value": round(shown, 3)}))
            if high - value < _AT_LIMIT:
                capped.append(f"fit.{name}")
    if capped:
        doubts.append(Doubt("at_least", {"settings": ", ".join(capped)}))
    if any(high > _VAGUE_SIZE_FACTOR * low for low, high in (ranges["length_km"], ranges["width_km"])):
        doubts.append(Doubt("vague_size"))
    return doubts
