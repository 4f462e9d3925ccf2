"""demo, init and check."""

import shlex
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    exit_if,
    open_site,
    print_json,
    provide_caches,
    warn,
)

if TYPE_CHECKING:
    from monitor.reports.admin_results import Demo


class Language(StrEnum):
    EN = "en"
    JA = "ja"


@app.command()
def demo(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="Default: ./slipwatch-demo.")] = None,
    language: Annotated[Language, typer.Option(help="Of the mail and maps.")] = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Make a site and play a synthetic Tokai slip through the real cycle."""
    from monitor.reports.documents.service import demo_document
    from monitor.service.admin.demo import run_demo

    provide_caches(folder or Path("slipwatch-demo"))
    if not as_json:
        print("Playing a SYNTHETIC slip. The first run compiles the forward model; allow 20 s.", flush=True)
    played = run_demo(folder, language.value)
    if as_json:
        print_json(demo_document(played))
    else:
        _print_demo(played)
    warn(played.slip_hour["warnings"])
    if not played.source_found:
        exit_if([played.slip_hour["error"] or "the true source was not found"])


def _print_demo(played: "Demo") -> None:
    slip_hour = played.slip_hour
    source = f"Mw {played.source.magnitude} at {played.source.lat}N {played.source.lon}E"
    among = "is" if played.source_found else "is NOT"
    command = shlex.join(["slipwatch", "search", "--site", str(played.folder), slip_hour["parameter_file"]])
    print(f"\nA quiet hour.  {played.quiet_hour['explanation']}")
    print(f"A day later.   {slip_hour['explanation']}\n               {slip_hour['why']}")
    print(f"\nThe true source, {source}, {among} among the {len(slip_hour['candidates'])} candidates.\n")
    print(f"Mail:    {', '.join(slip_hour['mail'])}")
    print(f"Map:     {played.map_file}")
    print(f"Report:  {played.map_file.with_name('report.html')}")
    print(f"\nEdit the parameter file and search again:\n  {command}")


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    example: Annotated[
        str, typer.Option(metavar="NAME", help="tokai, shikoku, cascadia or earthscope.")
    ] = "tokai",
    plate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Points, a folder of contours, or a Slab2 grid.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Make a site from an example."""
    from monitor.reports.documents.service import init_document
    from monitor.service.admin.new_site import create_site

    site = create_site(folder, example.lower(), plate)
    channels = len(site.network.channels)
    if as_json:
        print_json(init_document(site.folder, example, channels))
    else:
        print(f"Made {site.folder} with {channels} example channels.")
        print("Put your own values in monitor.yaml, channels.csv and noise.csv, then run:")
        print(f"  slipwatch check --site {shlex.quote(str(folder))}")


@app.command()
def check(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """Validate a site: settings, tables, plate, templates and the newest incoming files."""
    from monitor.reports.documents.service import check_document
    from monitor.service.admin.check import check_site

    checked = check_site(open_site(site))
    warn(checked.warnings)
    if as_json:
        print_json(check_document(checked))
        return
    lags = ", ".join(f"{lag:g}" for lag in checked.lags_hours)
    coverage = checked.coverage
    faults = f"{coverage.trials} faults on {coverage.nodes} nodes"
    print(f"The site is valid: {checked.channels} channels at {checked.stations} stations.")
    print(f"Lags: {lags} h; the search uses {checked.search_lag_hours:g} h.")
    print(f"Search: {faults}; {coverage.nodes_off_plate} nodes have no plate data.")
