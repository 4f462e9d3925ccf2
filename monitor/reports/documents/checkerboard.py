"""What `resolution --json` prints, and checkerboard.json holds."""

from pathlib import Path
from typing import TypedDict

from monitor.reports.documents.sources import knot_rows
from monitor.sources.slip.checkerboard import SIDE, TRIALS, CaseResult, Recovery, Resolution, checkerboard
from monitor.store.source_details import KnotRow


class RecoveryDocument(TypedDict):
    rms_error_m: float
    correlation: float
    magnitude: float | None
    knots: list[KnotRow]


class CaseDocument(TypedDict):
    test: str
    stations: int
    noise: float | None
    station_names: list[str]
    plain: RecoveryDocument
    regularised: RecoveryDocument


class CheckerboardDocument(TypedDict):
    """`magnitude` and `knots` are those of the best regularised case."""

    synthetic: bool
    magnitude: float | None
    knots: list[KnotRow]
    true_magnitude: float | None
    slip_azimuth: float
    spacing: float
    trials: int
    cases: list[CaseDocument]
    figure: str
    warnings: list[str]


def checkerboard_document(resolution: Resolution, figure: Path) -> CheckerboardDocument:
    knots = resolution.knots
    best = _recovery(resolution, resolution.best)
    return {
        "synthetic": True,
        "magnitude": best["magnitude"],
        "knots": best["knots"],
        "true_magnitude": knots.magnitude(checkerboard(knots), resolution.earth.medium.rigidity),
        "slip_azimuth": resolution.earth.slip_azimuth,
        "spacing": knots.spacing,
        "trials": TRIALS,
        "cases": [_case(resolution, result) for result in resolution.results],
        "figure": str(figure),
        "warnings": checkerboard_warnings(resolution),
    }


def checkerboard_warnings(resolution: Resolution) -> list[str]:
    lines = []
    if len(resolution.knots) < SIDE**2:
        lines.append(f"Only {len(resolution.knots)} of the {SIDE**2} knots lie on the plate model.")
    if resolution.skipped:
        counts = ", ".join(map(str, resolution.skipped))
        lines.append(
            f"The site has too few tiltmeters for the cases with {counts} stations, which were left out."
        )
    return lines


def _case(resolution: Resolution, result: CaseResult) -> CaseDocument:
    return {
        "test": result.case.test,
        "stations": len(result.case.stations),
        "noise": result.case.noise,
        "station_names": result.case.stations,
        "plain": _recovery(resolution, result.plain),
        "regularised": _recovery(resolution, result.regularised),
    }


def _recovery(resolution: Resolution, recovery: Recovery) -> RecoveryDocument:
    knots = resolution.knots
    rows = zip(knot_rows(knots, recovery.example), checkerboard(knots).tolist(), strict=True)
    return {
        "rms_error_m": recovery.rms_error_m,
        "correlation": recovery.correlation,
        "magnitude": knots.magnitude(recovery.example.slip, resolution.earth.medium.rigidity),
        "knots": [{**row, "true_slip_m": slip} for row, slip in rows],
    }
