"""ingest, steps and noise: a site's raw records."""

from pathlib import Path
from typing import Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, print_json, warn
from monitor.cli.progress import progress_bar

FromOption = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Default: the first record.")]
ToOption = Annotated[str | None, typer.Option("--to", metavar="TIME", help="Default: the last record.")]
ZoneOption = Annotated[
    str | None, typer.Option("--timezone", metavar="ZONE", help="Of times that have no offset.")
]
MissingOption = Annotated[
    list[float] | None, typer.Option("--missing", metavar="VALUE", help="A further mark of a missing value.")
]


@app.command()
def ingest(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE...", help="Files or folders. Default: the site's raw folder."),
    ] = None,
    unit: Annotated[
        str | None,
        typer.Option("--unit", metavar="UNIT", help="Of channels that state none: nanostrain, mm, 1e-10."),
    ] = None,
    timezone: ZoneOption = None,
    missing: MissingOption = None,
    channel: Annotated[
        list[str] | None,
        typer.Option(metavar="[COLUMN=]NAME", help="Store a column, or the only series, under this name."),
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Store raw records: wide or long CSV, JMA's Table 4, BAYTAP input, PBO positions."""
    from monitor.formats.times import parse_zone
    from monitor.formats.units import parse_unit
    from monitor.service.ingest import ingest_files
    from monitor.service.record_files import Options
    from monitor.site.folder import load_site

    names = [text.rpartition("=") for text in channel or ()]
    options = Options(
        parse_zone(timezone) if timezone else None,
        parse_unit(unit) if unit else None,
        tuple(missing or ()),
        {old: new for old, _, new in names if old},
        next((new for old, _, new in names if not old), None),
    )
    with progress_bar("Ingesting") as progress:
        result = ingest_files(load_site(site, need_channels=False), files or [], options, progress)
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    for note in result["notes"]:
        print(note)
    counts = {key: len(result[key]) for key in ("files", "channels", "gauges")}
    print("Files: {files}. Channels: {channels}. Barometers and rain gauges: {gauges}.".format(**counts))
    print(
        "Samples: {samples:,}; new: {added:,}; replaced: {replaced:,}; missing: {missing:,}.".format(**result)
    )
    if result["from"]:
        print("The site's records run from {from} to {to}.".format(**result))
