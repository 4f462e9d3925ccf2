"""ingest, steps and noise: a site's raw records."""

from datetime import datetime, tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, print_table, warn
from monitor.cli.progress import progress_bar
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.reports.documents.records import IngestedFile, IngestResult, NoiseResult
    from monitor.signals.monitoring.corrected import Step

FromOption = Annotated[str | None, typer.Option("--from", metavar="TIME", help="Default: the first record.")]
ToOption = Annotated[str | None, typer.Option("--to", metavar="TIME", help="Default: the last record.")]
ZoneOption = Annotated[
    str | None, typer.Option("--timezone", metavar="ZONE", help="Of times that have no offset.")
]
DateOrderOption = Annotated[
    str | None, typer.Option("--date-order", metavar="dmy|mdy|ymd", help="Of dates such as 01/02/2031.")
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
    date_order: DateOrderOption = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Say how each file would be read, and store nothing.")
    ] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Store raw records from loggers, agencies and spreadsheets, and say how each file was read."""
    from monitor.formats.times import parse_date_order, parse_zone
    from monitor.formats.units import parse_unit
    from monitor.reports.documents.records import ingest_document
    from monitor.service.records.files import Options
    from monitor.service.records.ingest import ingest_files
    from monitor.site.folder import load_site

    renamed, only_series = {}, []
    for text in channel or ():
        column, _, name = text.rpartition("=")
        if column:
            renamed[column] = name
        else:
            only_series.append(name)
    options = Options(
        zone=parse_zone(timezone) if timezone else None,
        unit=parse_unit(unit) if unit else None,
        missing=tuple(missing or ()),
        renamed=renamed,
        channel=only_series[0] if only_series else None,
        date_order=parse_date_order(date_order) if date_order else None,
    )
    with progress_bar("Ingesting") as progress:
        opened = load_site(site, need_channels=False)
        result = ingest_files(opened, files or [], options, progress, dry_run=dry_run)
    warn(result.warnings)
    if as_json:
        print_json(ingest_document(result, opened.zone))
    else:
        _print_ingest(result, opened.zone)


def _print_as_read(file: "IngestedFile", zone: tzinfo) -> None:
    from monitor.formats.times import iso_time
    from monitor.reports.documents.records import role_in_words

    print(f"{file.path}: {file.format}")
    print(f"  zone: {file.zone}" + (f"; dates: {file.dates}" if file.dates else ""))
    if file.span:
        first, last = file.span
        print(f"  step: {_duration(file.step)}; from {iso_time(first, zone)} to {iso_time(last, zone)}")
    for series in file.series:
        role = role_in_words(series.role, series.stored_as)
        own_step = f", every {_duration(series.step)}" if series.step and series.step != file.step else ""
        unit = series.unit or "none stated"
        print(f"  {series.name}: {role}; unit: {unit}; {series.samples:,} samples{own_step}")


def _duration(seconds: int | None) -> str:
    if not seconds:
        return "none"
    size, name = next(unit for unit in ((3600, "h"), (60, "min"), (1, "s")) if not seconds % unit[0])
    return f"{seconds // size} {name}"


def _print_ingest(result: "IngestResult", zone: tzinfo) -> None:
    from monitor.formats.times import iso_time

    for file in result.files:
        _print_as_read(file, zone)
    for note in result.notes:
        print(note)
    if result.dry_run:
        print(f"Samples: {result.samples:,}; missing: {result.missing:,}. Nothing was stored.")
        return
    print(
        f"Files: {len(result.files)}. Channels: {len(result.channels)}. "
        f"Barometers and rain gauges: {len(result.gauges)}."
    )
    print(
        f"Samples: {result.samples:,}; new: {result.added:,}; "
        f"replaced: {result.replaced:,}; missing: {result.missing:,}."
    )
    if result.span:
        first, last = result.span
        print(f"The site's records run from {iso_time(first, zone)} to {iso_time(last, zone)}.")


@app.command()
def steps(
    start: FromOption = None, end: ToOption = None, site: SiteOption = HERE, as_json: JsonOption = False
) -> None:
    """List the steps and spikes that are kept out of the differences."""
    from monitor.reports.documents.records import steps_document
    from monitor.service.records.steps import list_steps

    opened = open_site(site)
    found = list_steps(opened, *parse_period(start, end, opened.zone))
    if as_json:
        print_json(steps_document(found, opened.zone))
    elif found:
        _print_steps(found, opened.zone)
    else:
        print("No step or spike was found.")


def _print_steps(found: list["Step"], zone: tzinfo) -> None:
    from monitor.formats.times import iso_time

    rows = []
    for step in found:
        known = iso_time(step.known, zone) if step.known else "in hindsight"
        rows.append([iso_time(step.time, zone), step.channel, step.kind, known, f"{step.size:.3g}"])
    print_table(["time", "channel", "kind", "told from slip", "size"], rows, left=4)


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
    from monitor.reports.documents.records import noise_document
    from monitor.service.records.noise_table import estimate_noise
    from monitor.signals.monitoring.noise import Rule

    if rule and rule.lower() not in list(Rule):
        raise InputError(f"unknown rule {rule!r}", "Choose jma or aist.")
    opened = open_site(site)
    with progress_bar("Correcting the records"):
        result = estimate_noise(
            opened,
            *parse_period(start, end, opened.zone),
            rule=Rule(rule.lower()) if rule else None,
            lags=lag or (),
            leave_out=tremor,
            out=out,
            write=not dry_run,
        )
    warn(result.warnings)
    if as_json:
        print_json(noise_document(result, opened.zone))
    else:
        _print_noise(result)


def _print_noise(result: "NoiseResult") -> None:
    rows = []
    for level in result.levels:
        numbers = level.lag_hours, level.dry, level.rain, level.dry_days, level.rain_days
        rows.append([level.channel, *(f"{number:g}" if number else number for number in numbers)])
    print_table(["channel", "lag (h)", "noise", "in rain", "dry days", "rainy days"], rows, left=1)
    if result.file:
        kept = f" The old one is {result.previous}." if result.previous else ""
        print(f"Written to {result.file}.{kept}")


def parse_period(start: str | None, end: str | None, zone: tzinfo) -> tuple[datetime | None, datetime | None]:
    from monitor.formats.times import parse_time

    first = parse_time(start, zone) if start else None
    last = parse_time(end, zone) if end else None
    return first, last
