"""catalogue and bulletin."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.sites import Language
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.service.analyses.catalogue import Span
    from monitor.site.folder import Site

FromOption = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Default: the first event.")]
ToOption = Annotated[str | None, typer.Option("--to", metavar="TIME", help="A date alone means 00:00.")]


class Format(StrEnum):
    CSV = "csv"
    GEOJSON = "geojson"


_SUFFIXES = {Format.CSV: (".csv",), Format.GEOJSON: (".geojson", ".json")}


def _span(site: "Site", start: str | None, end: str | None) -> "Span":
    from monitor.formats.times import parse_time
    from monitor.service.analyses.catalogue import Span

    return Span(*(None if text is None else parse_time(text, site.zone) for text in (start, end)))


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
    from monitor.formats.catalogue import as_csv, as_geojson
    from monitor.formats.outputs import write_output
    from monitor.service.analyses import catalogue as service
    from monitor.store.database import Database

    if as_json and form is Format.CSV and not out:
        raise InputError("--json and --format csv both want the output", "Add --out FILE, or drop one.")
    opened = open_site(site)
    if out:
        service.check_export(opened, out, _SUFFIXES[form] if form else sum(_SUFFIXES.values(), ()))
        form = Format.CSV if out.suffix.lower() == ".csv" else Format.GEOJSON
    with Database(opened.folder, opened.settings.database) as database:
        rows = service.catalogue(opened, database, _span(opened, start, end), everything=everything)
    if form:
        data = (as_csv if form is Format.CSV else as_geojson)(service.COLUMNS, rows)
        if not out:
            sys.stdout.write(data.decode("utf-8-sig"))
            return
        write_output(out, data)
    if as_json:
        print_json(rows)
    elif out:
        print(f"Wrote {out}. Rows: {len(rows)}.")
    else:
        _print_events(rows)


def _print_events(rows: list[dict[str, Any]]) -> None:
    if not rows:
        print("No events. `slipwatch fit` and `slipwatch invert` add them.")
        return
    print_table(
        ["run", "kind", "start", "end", "status", "Mw", "lat", "lon", "days since"],
        [
            [
                row["run"],
                row["kind"],
                *((row[side] or "")[:16].replace("T", " ") for side in ("start", "end")),
            ]
            + [f"superseded by {row['superseded_by']}" if row["superseded_by"] else row["status"]]
            + ["" if row["status"] == "no_slip" else f"{row[key]:.2f}" for key in ("magnitude", "lat", "lon")]
            + [row["days_since_previous"]]
            for row in rows
        ],
        left=5,
    )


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
    from monitor.service.analyses import catalogue as service
    from monitor.store.database import Database

    opened = open_site(site)
    with Database(opened.folder, opened.settings.database) as database:
        result = service.bulletin(
            opened, database, _span(opened, start, end), language and language.value, out
        )
    warn(result["warnings"])
    if as_json:
        print_json(result)
    else:
        print(f"Wrote {result['file']}. Events: {len(result['events'])}.")
