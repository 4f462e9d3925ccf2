"""catalogue and bulletin."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from zoneinfo import ZoneInfo

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.sites import Language
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.service.analyses.catalogue import Span
    from monitor.store.catalogue import CatalogueEntry

FromOption = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Default: the first event.")]
ToOption = Annotated[str | None, typer.Option("--to", metavar="TIME", help="A date alone means 00:00.")]


class Format(StrEnum):
    CSV = "csv"
    GEOJSON = "geojson"


_SUFFIXES = {Format.CSV: (".csv",), Format.GEOJSON: (".geojson", ".json")}


def _span(zone: ZoneInfo, start: str | None, end: str | None) -> "Span":
    from monitor.formats.times import parse_time
    from monitor.service.analyses.catalogue import Span

    return Span(
        start=None if start is None else parse_time(start, zone),
        end=None if end is None else parse_time(end, zone),
    )


@app.command()
def catalogue(
    start: FromOption = None,
    end: ToOption = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a .csv or .geojson file.")] = None,
    form: Annotated[
        Format | None, typer.Option("--format", case_sensitive=False, help="Without --out, print it.")
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Add superseded runs, and those with no slip.")
    ] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """List the fitted and inverted events, or export them as CSV or GeoJSON."""
    from monitor.formats.outputs import write_output
    from monitor.reports.documents.catalogue import catalogue_csv, catalogue_geojson, catalogue_row
    from monitor.service.analyses import catalogue as service
    from monitor.store.database import Database

    if as_json and form is Format.CSV and not out:
        raise InputError("--json and --format csv both want the output", "Add --out FILE, or drop one.")
    opened = open_site(site)
    if out:
        any_suffix = _SUFFIXES[Format.CSV] + _SUFFIXES[Format.GEOJSON]
        service.check_export(opened, out, _SUFFIXES[form] if form else any_suffix)
        form = Format.CSV if out.suffix.lower() == ".csv" else Format.GEOJSON
    with Database(opened.folder, opened.settings.database) as database:
        entries = service.catalogue(database, _span(opened.zone, start, end), everything=everything)
    if form:
        export = catalogue_csv if form is Format.CSV else catalogue_geojson
        data = export(entries, opened.zone)
        if not out:
            sys.stdout.write(data.decode("utf-8-sig"))
            return
        write_output(out, data)
    if as_json:
        print_json([catalogue_row(entry, opened.zone) for entry in entries])
    elif out:
        print(f"Wrote {out}. Rows: {len(entries)}.")
    elif entries:
        headings = ["run", "kind", "start", "end", "status", "Mw", "lat", "lon", "days since"]
        print_table(headings, [_table_row(entry, opened.zone) for entry in entries], left=5)
    else:
        print("No events. `slipwatch fit` and `slipwatch invert` add them.")


def _table_row(entry: "CatalogueEntry", zone: ZoneInfo) -> list[object]:
    from monitor.sources.events import days_since

    event = entry.event
    dates = ["", ""]
    if event.dated:
        dates = [f"{time.astimezone(zone):%Y-%m-%d %H:%M}" for time in (event.start, event.end)]
    status = f"superseded by {entry.superseded_by}" if entry.superseded_by else event.status
    source = ["", "", ""]
    if event.found_slip:
        source = [f"{value:.2f}" for value in (event.details["magnitude"], event.lat, event.lon)]
    return [event.run, event.kind, *dates, status, *source, days_since(entry.previous, event, zone)]


@app.command()
def bulletin(
    start: FromOption = None,
    end: ToOption = None,
    language: Annotated[
        Language | None, typer.Option(case_sensitive=False, help="Default: the site's.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: in bulletins/ in the site.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Write a period's events, with their figures, as one HTML page."""
    from monitor.reports.documents.catalogue import bulletin_document
    from monitor.service.analyses import catalogue as service
    from monitor.store.database import Database

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database:
        span = _span(opened.zone, start, end)
        written = service.bulletin(opened, database, span, language.value if language else None, out)
    warn(written.warnings)
    if as_json:
        print_json(bulletin_document(written, opened.zone))
    else:
        print(f"Wrote {written.file}. Events: {len(written.events)}.")
