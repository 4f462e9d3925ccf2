"""`gradiometry optimize`, from files to files and a summary."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypedDict

import numpy as np

from monitor.errors import InputError
from monitor.formats.outputs import check_output, write_output
from monitor.formats.spool import Spool
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.estimating import number
from monitor.seismic.gradiometry.interpolation import point_groups
from monitor.seismic.gradiometry.layout import Layout, Places
from monitor.seismic.gradiometry.maps import ellipse_map
from monitor.seismic.gradiometry.place_files import places_of, read_stations, weights_csv
from monitor.seismic.gradiometry.point_source import PointSource
from monitor.seismic.gradiometry.quality import band_warning
from monitor.seismic.gradiometry.scoring import Score, best_round_weight, score
from monitor.seismic.gradiometry.search import TrueWaves, analytic_waves, search, trial_ellipses, usual_axes
from monitor.seismic.gradiometry.sensors import stations_in
from monitor.seismic.gradiometry.simulations import read_simulation
from monitor.seismic.gradiometry.targets import Targets, require_within
from monitor.seismic.gradiometry.weights import Ellipses

_DIRECTION_ERROR = 10.0
_MOST_POINTS = 20_000


@dataclass(frozen=True)
class Request:
    stations: Path
    out: Path
    band: Band = field(default_factory=lambda: Band(0.1, 0.2))
    targets: Targets = field(default_factory=Targets)
    axes_km: tuple[float, float] | None = None
    back_azimuth: float | None = None
    distance_km: float = 150.0
    depth_km: float = 10.0
    shear_km_per_s: float = 3.5
    simulations: Sequence[Path] = ()
    held_out: Sequence[Path] = ()
    channels: str | None = None


class ScoreJson(TypedDict):
    good_points: int
    good_area_km2: float | None
    amplitude_ratio: float | None


class RoundScoreJson(ScoreJson):
    width_km: float | None


class OptimumJson(TypedDict):
    true_waves: str
    scored_on: str
    stations: int
    spacing_km: float | None
    axes_km: list[float | None]
    points: int
    masked: int
    optimised: ScoreJson
    isotropic: RoundScoreJson
    files: list[str]
    warnings: list[str]


def optimize(request: Request, progress: Callable[[int, int], None] | None = None) -> OptimumJson:
    picture = _check(request)
    notes: list[str] = []
    stations = stations_in(request.stations)
    try:
        layout = Layout(places_of(stations))
    except InputError as error:
        raise error.at(request.stations) from None
    least, most = request.axes_km or usual_axes(layout)
    if request.simulations and request.targets.file:
        named = read_stations(request.targets.file)
        points = _few_enough(places_of(named), layout, most)
        spool = Spool()
        read = [
            read_simulation(path, stations, named, request.band, request.channels, notes, spool)
            for path in (*request.simulations, *request.held_out)
        ]
        fitted, tested = read[: len(request.simulations)], read[len(request.simulations) :]
        waves, scored_on = "the given simulations", f"{len(tested)} held-out simulations"
        if not tested:
            tested, scored_on = fitted, "the same simulations"
            notes.append(
                "the weights are scored on the waves that chose them, which flatters. Use --held-out."
            )
    else:
        points = _few_enough(request.targets.places(layout, 2 * layout.mesh_km), layout, most)
        fitted, tested, scored_on = _analytic(request, layout, points, notes)
        waves = "analytic point sources in a uniform solid, not a 3-D simulation"

    ellipses = search(layout, points, trial_ellipses(least, most), fitted, progress)
    if (masked := np.isnan(ellipses.long_km)).all():
        mend = "Choose points among the stations, or longer --axes. Stations in one line give no gradient."
        raise InputError("every point is masked", mend)
    result = score(layout, points, ellipses, tested)
    width_km, baseline = best_round_weight(layout, points, (least, most), tested)
    title = f"True waves: {waves}.\nScored on {scored_on}."
    files = [write_output(request.out, weights_csv(points, ellipses, result.correlation))]
    files.append(write_output(picture, ellipse_map(layout, points, ellipses, result, title)))
    return {
        "true_waves": waves,
        "scored_on": scored_on,
        "stations": len(stations),
        "spacing_km": number(layout.spacing_km),
        "axes_km": [number(least), number(most)],
        "points": len(points),
        "masked": int(masked.sum()),
        "optimised": _good(points, result),
        "isotropic": {"width_km": number(width_km), **_good(points, baseline)},
        "files": files,
        "warnings": notes,
    }


def _check(request: Request) -> Path:
    """Returns where the map goes."""
    require_within("--back-azimuth", request.back_azimuth, -360, 360)
    require_within("--distance", request.distance_km, 0.01, 20_000)
    require_within("--depth", request.depth_km, 0.001, 700)
    require_within("--shear-speed", request.shear_km_per_s, 0.05, 10)
    if request.axes_km:
        require_within("the least of --axes", request.axes_km[0], 1e-4, 2000)
        require_within("the most of --axes", request.axes_km[1], request.axes_km[0], 2000)
    if request.simulations and not request.targets.file:
        mend = "Give --points, a table of station,lat,lon that names the traces to rebuild."
        raise InputError("a simulation needs its points", mend)
    if request.simulations and request.back_azimuth is not None:
        raise InputError(
            "--back-azimuth is for the built-in waves", "Give just that direction's --simulation."
        )
    if request.held_out and not request.simulations:
        raise InputError("--held-out goes with --simulation", "Give both, or neither.")
    inputs = [request.stations, request.targets.file, *request.simulations, *request.held_out]
    check_output(request.out, (".csv",), inputs)
    check_output(picture := request.out.with_suffix(".png"), (".png",), inputs)
    return picture


def _few_enough(points: Places, layout: Layout, widest_km: float) -> Places:
    if len(points) > _MOST_POINTS:
        cause = f"there are {len(points):,} points to optimise, and the limit is {_MOST_POINTS:,}"
        raise InputError(cause, "Use fewer: estimate takes each weight from the nearest.")
    # The widest round weight is scored last of all, and would be refused then for its pairs.
    point_groups(layout, points, Ellipses.round(np.full(len(points), widest_km)))
    return points


def _analytic(
    request: Request, layout: Layout, points: Places, notes: list[str]
) -> tuple[list[TrueWaves], list[TrueWaves], str]:
    if request.back_azimuth is None:
        azimuths = np.arange(0.0, 360, 30)
        others, scored_on = azimuths + 15, "12 directions midway between those optimised for"
    else:
        azimuths = np.array([request.back_azimuth])
        others = azimuths + np.array([-_DIRECTION_ERROR, _DIRECTION_ERROR])
        scored_on = f"the directions {_DIRECTION_ERROR:g} degrees either side of {request.back_azimuth:g}"
    if np.hypot(*layout.km.T).max() > request.distance_km:
        notes.append("the virtual sources lie within the array. Use a larger --distance.")
    notes += band_warning(request.band, layout.spacing_km, 0.92 * request.shear_km_per_s, correlation=1.0)
    setting = (request.distance_km, request.depth_km, request.shear_km_per_s)
    sources = [PointSource(azimuth, *setting) for azimuth in (*azimuths, *others)]
    spool = Spool()
    waves = [analytic_waves(source, layout, points, request.band, spool) for source in sources]
    return waves[: len(azimuths)], waves[len(azimuths) :], scored_on


def _good(points: Places, result: Score) -> ScoreJson:
    areas, ratios = points.cell_areas_km2(), result.amplitude_ratios[:, result.good]
    return {
        "good_points": int(result.good.sum()),
        "good_area_km2": None if areas is None else number(areas[result.good].sum()),
        "amplitude_ratio": number(np.median(ratios)) if ratios.size else None,
    }
