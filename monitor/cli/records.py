"""ingest, steps and noise: a site's raw records."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.progress import progress_bar
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.site.folder import Site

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
    from monitor.service.records.files import Options
    from monitor.service.records.ingest import ingest_files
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


@app.command()
def steps(
    start: FromOption = None, end: ToOption = None, site: SiteOption = HERE, as_json: JsonOption = False
) -> None:
    """List the steps and spikes that are kept out of the differences."""
    from monitor.service.records.steps import list_steps

    opened = open_site(site)
    found = list_steps(opened, *period(opened, start, end))
    if as_json:
        print_json(found)
    elif found:
        rows = [
            [s["time"], s["channel"], s["kind"], s["known"] or "in hindsight", f"{s['size']:.3g}"]
            for s in found
        ]
        print_table(["time", "channel", "kind", "told from slip", "size"], rows, left=4)
    else:
        print("No step or spike was found.")


@app.command()
def noise(
    rule: Annotated[
        str | None,
        typer.Option(
            metavar="jma|aist", help="Exceeded once in the period, or twice the standard deviation."
        ),
    ] = None,
    lag: Annotated[
        list[float] | None, typer.Option(metavar="HOURS", help="Default: the site's lags.")
    ] = None,
    start: FromOption = None,
    end: ToOption = None,
    tremor: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Periods to leave out: start,end.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Default: the site's noise.csv.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Write nothing.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Estimate noise.csv from the stored records."""
    from monitor.service.records.noise_table import estimate_noise
    from monitor.signals.noise import Rule

    if rule and rule.lower() not in list(Rule):
        raise InputError(f"unknown rule {rule!r}", "Choose jma or aist.")
    opened, chosen = open_site(site), Rule(rule.lower()) if rule else None
    with progress_bar("Correcting the records"):
        result = estimate_noise(
            opened,
            *period(opened, start, end),
            rule=chosen,
            lags=lag or (),
            leave_out=tremor,
            out=out,
            write=not dry_run,
        )
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    rows = [[name, *(v and f"{v:g}" for v in rest)] for name, *rest in map(dict.values, result["levels"])]
    print_table(["channel", "lag (h)", "noise", "in rain", "dry days", "rainy days"], rows, left=1)
    if result["file"]:
        print(
            f"Written to {result['file']}."
            + (f" The old one is {result['previous']}." if result["previous"] else "")
        )


def period(site: "Site", *texts: str | None) -> tuple[datetime | None, datetime | None]:
    from monitor.formats.times import parse_time

    start, end = (parse_time(text, site.zone) if text else None for text in texts)
    return start, end
