"""The resolution test of Tamura et al. (2017): a synthetic checkerboard, recovered through uniform noise."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel, Kind
from monitor.sources.grid import Axis, Earth
from monitor.sources.observations import Observations, frame_shifts
from monitor.sources.offsets.stated_noise import SIGMAS_AT_LEVEL_1
from monitor.sources.slip.inversion import Inversion, Inverter
from monitor.sources.slip.knots import Knots, check_knots, lay_knots

# From the paper's section 3.2.
SIDE = 6  # Knots along the board.
_SQUARE = 2  # Knots along a square.
_SLIP_M = 0.02
# Test, stations, and the noise's half-range in radians, from its section 3.1. It says that 5 to 10 stations
# are what there are in practice, and did not run them: C does.
_TESTS = (("A", 30, 1e-9), ("A", 20, 1e-9), ("B", 49, 1e-9), ("B", 49, 1e-8), ("C", 10, 1e-8), ("C", 5, 1e-8))
TRIALS = 20  # A limit on time. A median of 20 is good to 1.25 / sqrt(20), or 28%, of the trials' scatter.
# A displacement is about a strain times the distance from the slip, which is of this order. It only puts
# the two on one scale, for judging whether the integration has converged.
_METRES_A_STRAIN = 1e5
_HALF_RANGE_SIGMAS = np.sqrt(3)  # Of a uniform distribution.


@dataclass(frozen=True)
class Case:
    """`rows` are the channels used, and `half_range` their noise. `noise` is None if each has its own."""

    test: str
    noise: float | None
    stations: list[str]
    rows: Indices
    half_range: Floats


@dataclass(frozen=True)
class Recovery:
    """Medians over the trials. `example` is the first trial, whatever its luck."""

    example: Inversion
    rms_error_m: float
    correlation: float


@dataclass(frozen=True)
class CaseResult:
    case: Case
    plain: Recovery
    regularised: Recovery


def checkerboard(knots: Knots) -> Floats:
    """The slip at each knot. It is on the corner squares and the middle one."""
    slipping = (knots.row // _SQUARE + knots.column // _SQUARE) % 2 == 0
    return np.where(slipping, _SLIP_M, 0.0)


def lay_board(
    middle: tuple[float, float], spacing: float, earth: Earth, channels: Sequence[Channel], tolerance: float
) -> Knots:
    half = spacing * (SIDE - 1) / 2
    lat, lon = (Axis(centre - half, centre + half, spacing) for centre in middle)
    check_knots(lat, lon, len(channels))
    scale = np.array([abs(c.gain) * (_METRES_A_STRAIN if c.kind.reads_displacement else 1) for c in channels])
    return lay_knots(lat, lon, earth, channels, scale, tolerance)


def paper_cases(channels: Sequence[Channel], middle: tuple[float, float]) -> tuple[list[Case], list[int]]:
    """The cases, on the tiltmeters nearest the board; and the counts of stations that had to be skipped."""
    tilts = [channel for channel in channels if channel.kind is Kind.TILT]
    tilts.sort(key=lambda channel: float(distance_km(*middle, channel.lat, channel.lon)))
    nearest = _stations(tilts)
    gain = np.abs([channel.gain for channel in channels])
    cases = []
    skipped = set()
    for test, count, noise in _TESTS:
        if count > len(nearest):
            skipped.add(count)
            continue
        rows = np.flatnonzero([c.kind is Kind.TILT and c.station in nearest[:count] for c in channels])
        stations = _stations([channels[row] for row in rows.tolist()])
        cases.append(Case(test, noise, stations, rows, noise * gain[rows]))
    return cases, sorted(skipped)


def site_case(channels: Sequence[Channel], levels: Mapping[str, float]) -> Case:
    """Every channel that has a stated noise level, at that noise."""
    rows = np.flatnonzero([channel.name in levels for channel in channels])
    used = [channels[row] for row in rows.tolist()]
    sigma = np.array([levels[channel.name] for channel in used]) / SIGMAS_AT_LEVEL_1
    return Case("site", None, _stations(used), rows, _HALF_RANGE_SIGMAS * sigma)


def _stations(channels: Sequence[Channel]) -> list[str]:
    return list(dict.fromkeys(channel.station for channel in channels))


def recover(inverter: Inverter, channels: Sequence[Channel], case: Case) -> CaseResult:
    """Both methods on the same synthetic data."""
    truth = checkerboard(inverter.knots)
    readings = inverter.knots.readings[case.rows]
    used = [channels[row] for row in case.rows]
    sigma = case.half_range / _HALF_RANGE_SIGMAS
    noises = np.random.default_rng(0).uniform(-1, 1, (TRIALS, len(used))) * case.half_range
    trials = [Observations(used, readings @ truth + noise, sigma, frame_shifts(used)) for noise in noises]

    def score(invert: Callable[[Observations, Floats], Inversion]) -> Recovery:
        results = [invert(observations, readings) for observations in trials]
        errors = [np.sqrt(np.mean((result.slip - truth) ** 2)) for result in results]
        correlations = [_correlation(result.slip, truth) for result in results]
        return Recovery(results[0], float(np.median(errors)), float(np.median(correlations)))

    return CaseResult(case, score(inverter.plain), score(inverter.regularised))


def _correlation(a: Floats, b: Floats) -> float:
    return float(np.corrcoef(a, b)[0, 1]) if np.ptp(a) and np.ptp(b) else 0.0


@dataclass(frozen=True)
class Resolution:
    """`skipped` are the paper's counts of stations that the network has too few tiltmeters for."""

    knots: Knots
    results: list[CaseResult]
    skipped: list[int]
    earth: Earth

    @property
    def best(self) -> Recovery:
        """The regularised recovery of least error."""
        return min((result.regularised for result in self.results), key=lambda found: found.rms_error_m)
