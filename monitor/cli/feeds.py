"""fetch and export: records in from their sources, and back out."""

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
    print_table,
    warn,
)
from monitor.cli.progress import progress_bar
from monitor.cli.records import FromOption, ToOption, parse_period
from monitor.errors import InputError


@app.command()
def fetch(
    start: Annotated[
        str | None,
        typer.Option("--from", metavar="TIME", help="Fetch all from then on anew. Default: what is lacking."),
    ] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="TIME", help="Default: now.")] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Pull the site's feeds now, as each pass does."""
    from monitor.formats.times import iso_time
    from monitor.reports.documents.feeds import fetch_document
    from monitor.service.feeds import by_hand
    from monitor.site.folder import load_site

    opened = load_site(site, need_channels=False)
    with progress_bar("Fetching"):
        feeds = by_hand.fetch(opened, *parse_period(start, end, opened.zone))
    warn(line for feed in feeds for line in feed.warnings)
    if as_json:
        print_json(fetch_document(feeds, opened.zone))
    else:
        for note in (line for feed in feeds for line in feed.notes):
            print(note)
        rows = [
            [feed.name, feed.newest and iso_time(feed.newest, opened.zone), feed.added, feed.replaced]
            for feed in feeds
        ]
        print_table(["feed", "newest sample", "new", "replaced"], rows, left=2)
    exit_if([f"{feed.name}: {feed.error}" for feed in feeds if feed.error])


@app.command()
def export(
    out: Annotated[Path, typer.Option(metavar="FILE", help="A .csv file, or .nc for NetCDF.")],
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME...]", help="Channels, stations, barometers, rain gauges. Default: all."
        ),
    ] = None,
    corrected: Annotated[
        bool, typer.Option("--corrected", help="The records less tide, pressure, rain and steps.")
    ] = False,
    differences: Annotated[
        bool, typer.Option("--differences", help="The differences that are graded.")
    ] = False,
    lag: Annotated[
        list[float] | None,
        typer.Option(metavar="HOURS", help="Of the differences. Default: the site's lags."),
    ] = None,
    start: FromOption = None,
    end: ToOption = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Write the stored samples, the corrected records or their differences."""
    from monitor.reports.documents.feeds import export_document
    from monitor.service.records.export import Product, Request, export_records

    if corrected and (differences or lag):
        raise InputError("--corrected goes with neither --differences nor --lag", "Export each by itself.")
    product = (
        Product.CORRECTED if corrected else Product.DIFFERENCES if differences or lag else Product.SAMPLES
    )
    opened = open_site(site)
    request = Request(out, product, names or (), lag or (), *parse_period(start, end, opened.zone))
    with progress_bar("Exporting"):
        result = export_records(opened, request)
    if as_json:
        print_json(export_document(result))
    else:
        print(f"Series: {len(result.channels)}. Values: {result.values:,}. Written to {result.out}.")
