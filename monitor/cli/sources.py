"""fit, invert and resolution."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    open_site,
    print_json,
    print_table,
    provide_caches,
    warn,
)
from monitor.cli.progress import progress_bar

if TYPE_CHECKING:
    from monitor.service.analyses.offsets import Request
    from monitor.site.folder import Site
    from monitor.store.database import Database

OffsetsArgument = Annotated[
    Path | None, typer.Argument(metavar="[OFFSETS]", help="A table of channel,offset,sigma.")
]
FromOption = Annotated[
    str | None,
    typer.Option("--from", metavar="TIME", help="The period's start. With OFFSETS it only dates the event."),
]
ToOption = Annotated[
    str | None, typer.Option("--to", metavar="TIME", help="Its end. A date alone means 00:00.")
]
EpisodeOption = Annotated[
    int | None, typer.Option(metavar="N", help="Take the period from a detected episode.")
]
SplitOption = Annotated[
    list[str] | None,
    typer.Option(metavar="TIME", help="Start a further period here, with its own result. Repeatable."),
]
ExcludeOption = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help="Leave out a channel or station. Repeatable.")
]
TremorOption = Annotated[Path | None, typer.Option(metavar="FILE", help="Epicentres to draw: time,lat,lon.")]


@app.command()
def fit(
    offsets: OffsetsArgument = None,
    start: FromOption = None,
    end: ToOption = None,
    episode: EpisodeOption = None,
    split: SplitOption = None,
    exclude: ExcludeOption = None,
    tremor: TremorOption = None,
    within_tremor: Annotated[
        bool, typer.Option("--within-tremor", help="Confine the centre to the tremor.")
    ] = False,
    region: Annotated[
        tuple[float, float, float, float] | None,
        typer.Option(metavar="SOUTH NORTH WEST EAST", help="Confine the centre to this box."),
    ] = None,
    exhaustive: Annotated[bool, typer.Option("--exhaustive", help="Weigh every size at every node.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Find the rectangle on the plate that best explains an event."""
    from monitor.service.analyses import fit as fitting

    opened = open_site(site)
    request = _request(opened, offsets, start, end, episode, split, exclude, tremor)

    def analyse(database: "Database") -> dict[str, Any]:
        with progress_bar("Weighing rectangles") as advance:
            options = fitting.FitOptions(exhaustive, region, within_tremor, advance)
            return fitting.fit(opened, database, request, options)

    _run(opened, analyse, as_json)


@app.command()
def invert(
    offsets: OffsetsArgument = None,
    start: FromOption = None,
    end: ToOption = None,
    episode: EpisodeOption = None,
    split: SplitOption = None,
    exclude: ExcludeOption = None,
    tremor: TremorOption = None,
    plain: Annotated[bool, typer.Option("--plain", help="Least squares with no constraint.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Estimate how an event's slip is spread over the plate."""
    from monitor.service.analyses import invert as inverting

    opened = open_site(site)
    request = _request(opened, offsets, start, end, episode, split, exclude, tremor)
    _run(opened, lambda database: inverting.invert(opened, database, request, plain=plain), as_json)


def _request(
    site: "Site",
    offsets: Path | None,
    start: str | None,
    end: str | None,
    episode: int | None,
    splits: list[str] | None,
    exclude: list[str] | None,
    tremor: Path | None,
) -> "Request":
    from monitor.formats.times import parse_time
    from monitor.service.analyses.offsets import Request

    first, last = (None if text is None else parse_time(text, site.zone) for text in (start, end))
    times = [parse_time(text, site.zone) for text in splits or []]
    return Request(offsets, first, last, episode, times, exclude or (), tremor)


def _run(site: "Site", analyse: Callable[["Database"], dict[str, Any]], as_json: bool) -> None:
    from monitor.store.database import Database

    with Database(site.folder, site.settings.database) as database:
        result = analyse(database)
    for period in result.get("periods", [result]):
        if as_json:
            warn(period["warnings"])
        else:
            print(Path(period["folder"], "report.txt").read_text(encoding="utf-8"))
            print(f"Figures and tables: {period['folder']}\n")
    if as_json:
        print_json(result)


@app.command()
def resolution(
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Default: resolution/ in the site.")] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Recover a synthetic checkerboard with the site's stations, or else the shikoku example's."""
    from monitor.resources import packaged
    from monitor.service.analyses.resolution import run_checkerboard
    from monitor.site.folder import load_site

    if site == HERE and not Path("monitor.yaml").exists():
        warn(["There is no site here, so the shikoku example is tested."])
        provide_caches(HERE)
        opened = load_site(packaged("config") / "shikoku")
    else:
        opened = open_site(site)
    result = run_checkerboard(opened, out or site / "resolution")
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    print(
        f"SYNTHETIC 20 mm checkerboard, {len(result['knots'])} knots; medians of {result['trials']} trials.\n"
    )
    rows = [
        [case["test"], case["stations"], case["noise"] or "own"]
        + [f"{1e3 * case[method]['rms_error_m']:,.1f}" for method in ("plain", "regularised")]
        + [f"{case[method]['correlation']:.2f}" for method in ("plain", "regularised")]
        for case in result["cases"]
    ]
    print_table(
        [
            "test",
            "stations",
            "noise",
            "plain:\nrms mm",
            "regularised:\nrms mm",
            "plain:\ncorrelation",
            "regularised:\ncorrelation",
        ],
        rows,
        left=1,
    )
    print(f"\nFigure: {result['figure']}")
