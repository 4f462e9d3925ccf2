"""demo, init and check."""

import shlex
from enum import StrEnum
from pathlib import Path
from typing import Annotated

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
    from monitor.service.admin.demo import run_demo

    provide_caches(folder or Path("slipwatch-demo"))
    if not as_json:
        print("Playing a SYNTHETIC slip. The first run compiles the forward model; allow 20 s.", flush=True)
    result = run_demo(folder, language.value)
    if as_json:
        print_json(result)
    else:
        source = "Mw {magnitude} at {lat}N {lon}E".format(**result["source"])
        among = "is" if result["source_found"] else "is NOT"
        print(f"\nA quiet hour.  {result['quiet_hour']['explanation']}")
        print(f"A day later.   {result['explanation']}\n               {result['why']}")
        print(f"\nThe true source, {source}, {among} among the {len(result['candidates'])} candidates.\n")
        print(f"Mail:    {', '.join(result['mail'])}")
        print(f"Map:     {result['map']}")
        print(f"Report:  {Path(result['map']).with_name('report.html')}")
        command = shlex.join(["slipwatch", "search", "--site", result["site"], result["parameter_file"]])
        print(f"\nEdit the parameter file and search again:\n  {command}")
    warn(result["warnings"])
    exit_if([] if result["source_found"] else [result["error"] or "the true source was not found"])


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    example: Annotated[str, typer.Option(metavar="NAME", help="tokai, shikoku or cascadia.")] = "tokai",
    plate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Points, a folder of contours, or a Slab2 grid.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Make a site from an example."""
    from monitor.service.admin.new_site import create_site

    site = create_site(folder, example.lower(), plate)
    if as_json:
        print_json({"site": str(site.folder), "example": example, "channels": len(site.network.channels)})
    else:
        print(f"Made {site.folder} with {len(site.network.channels)} example channels.")
        print("Put your own values in monitor.yaml, channels.csv and noise.csv, then run:")
        print(f"  slipwatch check --site {shlex.quote(str(folder))}")


@app.command()
def check(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """Validate a site: settings, tables, plate, templates and the newest incoming files."""
    from monitor.service.admin.check import check_site

    result = check_site(open_site(site))
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    lags = ", ".join(f"{lag:g}" for lag in result["lags_hours"])
    print("The site is valid: {channels} channels at {stations} stations.".format(**result))
    print(f"Lags: {lags} h; the search uses {result['search_lag_hours']:g} h.")
    print(
        "Search: {trials} faults on {nodes} nodes; {nodes_off_plate} nodes have no plate data.".format(
            **result["coverage"]
        )
    )
