"""gradiometry estimate, optimize and example."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, app, print_json, print_table, provide_caches, warn
from monitor.cli.progress import progress_bar

if TYPE_CHECKING:
    from monitor.seismic.gradiometry.estimating import EstimateJson, WaveJson
    from monitor.seismic.gradiometry.optimizing import OptimumJson, ScoreJson

group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
app.add_typer(group, name="gradiometry", help="The seismic wavefield between the stations of a dense array.")

BandOption = Annotated[tuple[float, float], typer.Option(metavar="LO HI", help="The pass band, in Hz.")]
AtOption = Annotated[list[str] | None, typer.Option(metavar="LAT,LON", help="A point. Repeatable.")]
PointsOption = Annotated[Path | None, typer.Option(metavar="FILE", help="A table of points: lat,lon.")]
RegionOption = Annotated[
    tuple[float, float, float, float] | None,
    typer.Option(metavar="SOUTH NORTH WEST EAST", help="The grid's edges. Default: round the stations."),
]
StepOption = Annotated[float | None, typer.Option(metavar="KM", help="The grid's step.")]
ChannelsOption = Annotated[
    str | None, typer.Option(metavar="PATTERN", help="Read only these, like 'BH?', '*Z' or '00.HH?'.")
]
_STATIONS = "StationXML, or a table of station,lat,lon."


class Scale(StrEnum):
    SENSITIVITY = "sensitivity"
    NORMALISE = "normalise"
    RAW = "raw"


@group.command()
def estimate(
    waveforms: Annotated[
        list[Path], typer.Argument(metavar="WAVEFORMS...", help="miniSEED or SAC files, or folders of them.")
    ],
    band: BandOption,
    stations: Annotated[
        Path | None, typer.Option(metavar="FILE", help=f"{_STATIONS} Default: the SAC headers.")
    ] = None,
    start: Annotated[
        str | None, typer.Option("--from", metavar="TIME", help="UTC, unless it has an offset.")
    ] = None,
    end: Annotated[
        str | None, typer.Option("--to", metavar="TIME", help="Default: the records' end.")
    ] = None,
    at: AtOption = None,
    points: PointsOption = None,
    region: RegionOption = None,
    step: StepOption = None,
    width: Annotated[
        float | None, typer.Option(metavar="KM", help="The standard deviation of one round weight.")
    ] = None,
    weights: Annotated[Path | None, typer.Option(metavar="FILE", help="Weights saved by optimize.")] = None,
    min_correlation: Annotated[
        float, typer.Option(metavar="R", help="Mask the points whose saved weight scored less.")
    ] = 0.9,
    scale: Annotated[
        Scale | None, typer.Option(help="Default: sensitivity if every channel has one, else normalise.")
    ] = None,
    channels: ChannelsOption = None,
    exclude: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Leave out a station or trace. Repeatable.")
    ] = None,
    rate: Annotated[float | None, typer.Option(metavar="HZ", help="Samples a second in the result.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the field, as .nc or .csv.")] = None,
    snapshot: Annotated[
        list[str] | None, typer.Option(metavar="TIME", help="Draw the field at this time. Repeatable.")
    ] = None,
    maps: Annotated[Path, typer.Option(metavar="DIR", help="Where the snapshots go.")] = HERE,
    as_json: JsonOption = False,
) -> None:
    """Estimate amplitude, gradients, strain, tilt, slowness and back-azimuth, on a grid or at points."""
    from monitor.seismic.gradiometry import estimating
    from monitor.seismic.gradiometry.conditioning import Band
    from monitor.seismic.gradiometry.records import Choice
    from monitor.seismic.gradiometry.targets import Targets
    from monitor.seismic.waveforms import seconds_of

    provide_caches(HERE.absolute())
    first, last = (None if time is None else seconds_of(time) for time in (start, end))
    choice = Choice(Band(*band), first, last, rate, scale.value if scale else None, channels, exclude or ())
    targets = Targets(tuple(at or ()), points, region, step)
    times = [seconds_of(time) for time in snapshot or ()]
    result = estimating.estimate(
        estimating.Request(
            waveforms, stations, choice, targets, width, weights, out, times, maps, min_correlation
        )
    )
    warn(result["warnings"])
    (print_json if as_json else _print_estimate)(result)


def _shown(value: float | None, style: str) -> str:
    return "none" if value is None else format(value, style)


def _print_estimate(result: "EstimateJson") -> None:
    def wave(of: "WaveJson") -> list[str]:
        return [
            _shown(of["back_azimuth"], ".1f"),
            _shown(of["slowness_s_per_km"], ".3g"),
            _shown(of["explained"], ".0%"),
        ]

    components = ", ".join(result["components"])
    print(
        "Back-azimuth {} degrees, slowness {} s/km; one wave explains {} of the gradients.".format(
            *wave(result)
        )
    )
    print(f"{result['stations']} stations ({components}), {result['from']} to {result['to']}.")
    print(f"Points: {result['points']}, of which masked: {sum(result['masked'].values())}.")
    check = result["leave_one_out"]
    tested = sum(value is not None for value in check["stations"].values())
    print(f"Leave-one-station-out correlation: {_shown(check['correlation'], '.3f')} (median of {tested}).")
    if len(result["at"]) > 1:
        rows = ([p["lat"], p["lon"], *wave(p), p["masked"]] for p in result["at"])
        print_table(["lat", "lon", "back-azimuth", "s/km", "explained", "masked"], rows)
    _print_files(result["files"])


def _print_files(files: list[str]) -> None:
    for name in files:
        print(f"Wrote {name}")


@group.command()
def optimize(
    stations: Annotated[Path, typer.Option(metavar="FILE", help=_STATIONS)],
    out: Annotated[
        Path, typer.Option(metavar="FILE", help="The weights, as .csv. Their map goes beside it, as .png.")
    ] = Path("weights.csv"),
    band: BandOption = (0.1, 0.2),
    at: AtOption = None,
    points: PointsOption = None,
    region: RegionOption = None,
    step: StepOption = None,
    axes: Annotated[
        tuple[float, float] | None,
        typer.Option(metavar="LEAST MOST", help="The standard deviations to search, in km."),
    ] = None,
    back_azimuth: Annotated[
        float | None, typer.Option(metavar="DEGREES", help="Optimise for this one direction of arrival.")
    ] = None,
    distance: Annotated[float, typer.Option(metavar="KM", help="From the centre to the sources.")] = 150.0,
    depth: Annotated[float, typer.Option(metavar="KM", help="The sources' depth.")] = 10.0,
    shear_speed: Annotated[float, typer.Option(metavar="KM/S", help="The solid's S speed.")] = 3.5,
    simulation: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="Your own waveforms of one source, a file or folder. Repeatable."),
    ] = None,
    held_out: Annotated[
        list[Path] | None, typer.Option(metavar="PATH", help="A simulation used only to score. Repeatable.")
    ] = None,
    channels: ChannelsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find each point's best Gaussian weight. The built-in waves are analytic, not a 3-D simulation."""
    provide_caches(HERE.absolute())
    from monitor.seismic.gradiometry import optimizing
    from monitor.seismic.gradiometry.conditioning import Band
    from monitor.seismic.gradiometry.targets import Targets

    targets = Targets(tuple(at or ()), points, region, step)
    sources = (back_azimuth, distance, depth, shear_speed, simulation or (), held_out or (), channels)
    request = optimizing.Request(stations, out, Band(*band), targets, axes, *sources)
    with progress_bar("Optimising") as advance:
        result = optimizing.optimize(request, advance)
    warn(result["warnings"])
    (print_json if as_json else _print_optimum)(result)


def _print_optimum(result: "OptimumJson") -> None:
    def row(label: str, score: "ScoreJson") -> list[str]:
        return [
            label,
            str(score["good_points"]),
            _shown(score["good_area_km2"], ".5g"),
            _shown(score["amplitude_ratio"], ".2f"),
        ]

    print(f"True waves: {result['true_waves']}.\nScored on {result['scored_on']}.")
    print(f"Of {result['points']} points, those with a correlation of 0.95 or more:")
    rows = [
        row("optimised", result["optimised"]),
        row(f"best round, {result['isotropic']['width_km']:.3g} km", result["isotropic"]),
    ]
    print_table(["weights", "points", "km2", "amplitude kept"], rows, left=1)
    _print_files(result["files"])


@group.command()
def example(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("gradiometry-example"),
    as_json: JsonOption = False,
) -> None:
    """Write a synthetic array and earthquake to try the other two on."""
    from monitor.seismic.gradiometry.example import BACK_AZIMUTH, write_example

    files = write_example(folder)
    if as_json:
        print_json({"files": files, "back_azimuth": BACK_AZIMUTH})
    else:
        print(f"Synthetic Mw 5.3 at 2026-01-01 00:00 UTC, 150 km away at back-azimuth {BACK_AZIMUTH:g}.")
        _print_files(files)
