"""migration."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, warn
from monitor.cli.progress import progress_bar
from monitor.cli.sources import EpisodeOption, ExcludeOption, ToOption


@app.command()
def migration(
    start: Annotated[str | None, typer.Option("--from", metavar="TIME", help="The event's start.")] = None,
    end: ToOption = None,
    episode: EpisodeOption = None,
    periods: Annotated[int | None, typer.Option(metavar="N", help="Equal periods. Default: 6.")] = None,
    split: Annotated[
        list[str] | None, typer.Option(metavar="TIME", help="Start a further period here. Repeatable.")
    ] = None,
    exclude: ExcludeOption = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Default: in migration/ in the site.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Invert an event's successive periods together: its migration and moment through time."""
    from monitor.formats.times import parse_time
    from monitor.service.analyses import migration as tracing
    from monitor.service.analyses.offsets import Request
    from monitor.store.database import Database

    opened = open_site(site)
    first, last = (None if time is None else parse_time(time, opened.zone) for time in (start, end))
    splits = [parse_time(time, opened.zone) for time in split or []]
    request = Request(start=first, end=last, episode=episode, splits=splits, exclude=exclude or ())
    with Database(opened.folder, opened.settings.database) as database, progress_bar("Inverting"):
        document = tracing.migration(opened, database, request, periods, out)
    if as_json:
        warn(document["warnings"])
        print_json(document)
    else:
        print((Path(document["folder"]) / "report.txt").read_text(encoding="utf-8"))
        print(f"Figures and tables: {document['folder']}")
