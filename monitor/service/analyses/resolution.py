"""Runs the checkerboard tests on a site's stations."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Kind
from monitor.errors import InputError
from monitor.formats.outputs import write_output
from monitor.reports.rendering import render_safely
from monitor.service.analyses.invert import describe
from monitor.service.analyses.offsets import SIGMAS_AT_LEVEL_1
from monitor.site.folder import Site
from monitor.sources.checkerboard import CASES, SIDE, TRIALS, checkerboard, recover
from monitor.sources.grid import Axis
from monitor.sources.inversion import Inverter
from monitor.sources.knots import check_knots, lay_knots

Case = tuple[
    str, float | None, Indices, Floats
]  # Test, noise in radians, channels, and each one's half-range.


def run_checkerboard(site: Site, out: Path) -> dict[str, Any]:
    """Returns what `resolution --json` prints. Its `knots` are the best regularised case's."""
    from monitor.reports.figures.slip_maps import draw_checkerboards

    settings, search, channels = site.settings.invert, site.settings.search, list(site.network)
    middle = settings.checkerboard or (sum(search.lat[:2]) / 2, sum(search.lon[:2]) / 2)
    half = settings.spacing * (SIDE - 1) / 2
    lat, lon = (Axis(centre - half, centre + half, settings.spacing) for centre in middle)
    check_knots(lat, lon, len(channels))
    scale = np.array([abs(c.gain) * (1e5 if c.kind.reads_displacement else 1) for c in channels])
    knots = lay_knots(lat, lon, site.earth, channels, scale, settings.tolerance)
    inverter, truth = Inverter(knots), checkerboard(knots)

    cases, skipped = _cases(site, middle)
    results = []
    for test, noise, rows, half_range in cases:
        stations = list(dict.fromkeys(channels[row].station for row in rows.tolist()))
        case: dict[str, Any] = {
            "test": test,
            "stations": len(stations),
            "noise": noise,
            "station_names": stations,
        }
        for method, found in recover(inverter, channels, rows, half_range).items():
            shown = describe(site, knots, found.example)
            for knot, slip in zip(shown["knots"], truth.tolist(), strict=True):
                knot["true_slip_m"] = slip
            scores = {"rms_error_m": found.rms_error_m, "correlation": found.correlation}
            case[method] = scores | {key: shown[key] for key in ("magnitude", "knots")}
        results.append(case)
    best = min((case["regularised"] for case in results), key=lambda found: found["rms_error_m"])
    document = {
        "synthetic": True,
        "magnitude": best["magnitude"],
        "knots": best["knots"],
        "true_magnitude": knots.magnitude(truth, site.earth.medium.rigidity),
        "slip_azimuth": site.earth.slip_azimuth,
        "spacing": settings.spacing,
        "trials": TRIALS,
        "cases": results,
        "figure": str(out.absolute() / "checkerboard.png"),
        "warnings": _warnings(len(knots), skipped),
    }
    figure = render_safely(site, lambda render, _: draw_checkerboards(site, render.phrases, document))
    write_output(out / "checkerboard.png", figure)
    write_output(out / "checkerboard.json", json.dumps(document, indent=1).encode())
    return document


def _cases(site: Site, middle: tuple[float, float]) -> tuple[list[Case], list[int]]:
    """The paper's, on the tiltmeters nearest the board, then the whole network at its own noise."""
    channels = list(site.network)
    tilts = [channel for channel in channels if channel.kind is Kind.TILT]
    tilts.sort(key=lambda channel: float(distance_km(*middle, channel.lat, channel.lon)))
    nearest = list(dict.fromkeys(channel.station for channel in tilts))
    gain = np.abs([channel.gain for channel in channels])
    cases: list[Case] = []
    for test, count, noise in CASES:
        if count <= len(nearest):
            rows = np.flatnonzero([c.kind is Kind.TILT and c.station in nearest[:count] for c in channels])
            cases.append((test, noise, rows, noise * gain[rows]))
    levels = [site.noise.get((channel.name, site.search_lag)) for channel in channels]
    if any(levels):
        sigma = np.array([level.dry for level in levels if level]) / SIGMAS_AT_LEVEL_1
        cases.append(("site", None, np.flatnonzero([bool(level) for level in levels]), np.sqrt(3) * sigma))
    if not cases:
        raise InputError(
            "there are too few tiltmeters, and no noise levels", "Fill in noise.csv.", site.folder
        )
    return cases, sorted({count for _, count, _ in CASES if count > len(nearest)})


def _warnings(knots: int, skipped: list[int]) -> list[str]:
    lines = [f"Only {knots} of the {SIDE**2} knots lie on the plate model."] if knots < SIDE**2 else []
    if skipped:
        counts = ", ".join(map(str, skipped))
        lines.append(
            f"The site has too few tiltmeters for the cases with {counts} stations, which were left out."
        )
    return lines
