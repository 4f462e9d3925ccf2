"""demo, init and check."""

import shlex
from collections import Counter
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
from monitor.cli.progress import progress_bar

if TYPE_CHECKING:
    from monitor.reports.admin_results import Demo

_CHAPTERS = {
    "quiet": "Quiet days: only tides and air pressure, which the correction removes.",
    "storm": "A storm floods the ground at Gamagori, and its level starts searches.",
    "earthquake": "An earthquake steps the whole network at once.",
    "slip": "A slow slip begins, moves east and speeds up.",
}


class Language(StrEnum):
    EN = "en"
    JA = "ja"


@app.command()
def demo(
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="Default: ./slipwatch-demo.")] = None,
    language: Annotated[Language, typer.Option(help="Of the mail, maps and pages.")] = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Play eight synthetic days through the real cycle: a storm, an earthquake and a slip."""
    from monitor.reports.documents.service import demo_document
    from monitor.service.admin.demo import run_demo

    provide_caches(folder or Path("slipwatch-demo"))
    if not as_json:
        print("Playing eight days of SYNTHETIC records at Tokai, up to now. Allow a minute.", flush=True)
    with progress_bar("Playing") as advance:
        played = run_demo(folder, language.value, advance)
    if as_json:
        print_json(demo_document(played))
    else:
        _print_story(played)
        _print_next_steps(played)
    warn(played.slip_hour["warnings"])
    if not played.source_found:
        exit_if([played.slip_hour["error"] or "the true source was not found"])


def _print_story(played: "Demo") -> None:
    from monitor.formats.times import show_time

    print()
    for chapter in played.chapters:
        counts = Counter(chapter.verdicts).most_common()
        print(f"{show_time(chapter.start, played.zone)}  {_CHAPTERS[chapter.name]}")
        print(f"    Verdicts: {', '.join(f'{verdict} for {hours} h' for verdict, hours in counts)}.")
    print()
    for quake in played.earthquakes:
        if size := quake.source:
            print(f"Found an earthquake of Mw {size.magnitude:.1f} at {size.lat:.1f}N {size.lon:.1f}E.")
    for episode in played.episodes:
        first, last = (f"{end.lat:.1f}N {end.lon:.1f}E" for end in (episode.track[0], episode.track[-1]))
        print(f"Found a slip, episode {episode.id}: Mw {episode.magnitude:.1f}, from {first} to {last}.")
    source = f"Mw {played.source.magnitude} at {played.source.lat}N {played.source.lon}E"
    among = "is" if played.source_found else "is NOT"
    count = len(played.slip_hour["candidates"])
    print(f"The true slip of the day before its last alarm, {source}, {among} among the {count} candidates.")


def _print_next_steps(played: "Demo") -> None:
    site = f"--site {shlex.quote(str(played.folder))}"
    print(f"\nMail:    {', '.join(played.slip_hour['mail'])}")
    print(f"Map:     {played.map_file}")
    print(f"Report:  {played.map_file.with_name('report.html')}")
    print("\nSay that you have it, or edit the parameter file and search again:")
    print(f"  slipwatch ack {played.episodes[-1].id} --by NAME {site}")
    print(f"  slipwatch search {site} {shlex.quote(played.slip_hour['parameter_file'])}")
    print(f"\nOpen this page:\n  {played.page.absolute().as_uri()}")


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
    """Validate a site: settings, tables, plate, templates, feeds and the newest incoming files."""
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
