"""correct and calibrate."""

import math
from datetime import tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer.models import OptionInfo

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    open_site,
    print_json,
    print_table,
    provide_caches,
    warn,
)
from monitor.cli.progress import progress_bar
from monitor.cli.records import DateOrderOption, FromOption, MissingOption, ToOption, ZoneOption, parse_period
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.reports.documents.tides import CalibrationResult, CorrectedColumn
    from monitor.signals.monitoring.corrected import Step

_STEPS_SHOWN = 10


def _file(purpose: str) -> OptionInfo:
    option: OptionInfo = typer.Option(metavar="FILE", help=purpose)
    return option


def _name(purpose: str) -> OptionInfo:
    option: OptionInfo = typer.Option(metavar="NAME", help=purpose)
    return option


@app.command(context_settings={"allow_extra_args": True})
def correct(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A wide CSV, BAYTAP input, or another file that ingest reads."),
    ],
    out: Annotated[Path, _file("The corrected columns, with their times, names and units.")],
    column: Annotated[list[str] | None, _name("One or more columns to correct.")] = None,
    pressure: Annotated[str | None, _name("The column of air pressure, or a file of it.")] = None,
    rain: Annotated[str | None, _name("The column of rain since the row before, or a file of it.")] = None,
    train_until: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="Fit up to this time and apply forward, as the monitor does."),
    ] = None,
    remove_steps: Annotated[
        bool, typer.Option("--remove-steps", help="Also take out steps and spikes.")
    ] = False,
    table: Annotated[Path | None, _file("Write the amplitudes and phases here.")] = None,
    parts: Annotated[
        Path | None, _file("Write the tide, responses, steps, trend and irregular part here.")
    ] = None,
    figure: Annotated[Path | None, _file("Draw them here, as PNG.")] = None,
    span: Annotated[
        float | None, typer.Option(metavar="HOURS", min=72, help="Tabulate windows this long.")
    ] = None,
    shift: Annotated[float | None, typer.Option(metavar="HOURS", min=1, help="Between windows.")] = None,
    lags: Annotated[
        int, typer.Option(metavar="N", min=0, max=48, help="Hours of lag in the pressure response.")
    ] = 3,
    lon: Annotated[
        float, typer.Option(metavar="DEGREES", min=-180, max=360, help="Gives local phases.")
    ] = 0.0,
    timezone: ZoneOption = None,
    missing: MissingOption = None,
    date_order: DateOrderOption = None,
    as_json: JsonOption = False,
) -> None:
    """Remove tide, pressure and rain from a file of records. It needs no site."""
    from monitor.formats.times import parse_date_order, parse_zone
    from monitor.reports.documents.tides import correction_document
    from monitor.service.analyses.decompose import Request, correct_file

    if not math.isfinite(lon + (span or 0) + (shift or 0)):
        raise InputError("--lon, --span or --shift is not a number", "Give a finite one.")
    if figure:
        provide_caches(figure.absolute().parent)
    request = Request(
        file,
        out,
        [*(column or ()), *context.args],
        pressure=pressure,
        rain=rain,
        train_until=train_until,
        zone=parse_zone(timezone) if timezone else None,
        missing=tuple(missing or ()),
        lags=lags,
        lon=lon,
        span_hours=span,
        shift_hours=shift,
        remove_steps=remove_steps,
        table=table,
        parts=parts,
        figure=figure,
        date_order=parse_date_order(date_order) if date_order else None,
    )
    with progress_bar("Correcting") as progress:
        result = correct_file(request, progress)
    warn(result.warnings)
    if as_json:
        print_json(correction_document(result))
        return
    for corrected in result.columns:
        _print_tides(corrected)
        _print_largest_steps(corrected.steps, result.zone)
        print()
    print(f"Phases are in degrees against the potential at longitude {lon:g}; a lag is negative.")
    print(f"Wrote {result.rows:,} rows to {out}.")


def _print_tides(column: "CorrectedColumn") -> None:
    table = column.table
    print(
        f"{column.heading}: smoothness D {table.smoothness:.3g}, ABIC {table.abic:.1f}, "
        f"irregular part {table.sigma:.3g}"
    )
    if table.pressure_response is not None:
        print(f"Pressure response: {table.pressure_response:.4g} +- {table.pressure_response_error:.2g}")
    rows = []
    for wave in table.waves:
        amplitude = f"{wave.amplitude:.4g}", f"{wave.amplitude_error:.2g}"
        phase = f"{wave.phase:.1f}", f"{wave.phase_error:.1f}"
        rows.append([wave.name, *amplitude, *phase])
    print_table(["wave", "amplitude", "+-", "phase", "+-"], rows, left=1)
    if column.windows:
        print(f"{len(column.windows)} windows: see --table or --json.")


def _print_largest_steps(steps: list["Step"], zone: tzinfo) -> None:
    from monitor.formats.times import iso_time

    largest = sorted(steps, key=lambda step: -abs(step.size))[:_STEPS_SHOWN]
    more = ". The largest:" if len(steps) > len(largest) else ""
    print(f"Steps and spikes: {len(steps)}{more}")
    for step in sorted(largest, key=lambda step: iso_time(step.time, zone)):
        print(f"  {iso_time(step.time, zone)}  {step.kind}  {step.size:+.4g}")


@app.command()
def calibrate(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME...]", help="Channels or stations. Default: all.")
    ] = None,
    tides: Annotated[Path | None, _file("Predicted tides, in place of the solid Earth's.")] = None,
    loading: Annotated[Path | None, _file("Ocean loading, to add to them.")] = None,
    start: FromOption = None,
    end: ToOption = None,
    write: Annotated[bool, typer.Option("--write", help="Put the trusted gains in channels.csv.")] = False,
    out: Annotated[Path | None, _file("Write the boreholes' calibrated strains here.")] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Find gains and calibration matrices from the M2 and O1 tides in the stored records."""
    from monitor.reports.documents.tides import calibration_document
    from monitor.service.analyses import calibrate as calibrating

    opened = open_site(site)
    first, last = parse_period(start, end, opened.zone)
    request = calibrating.Request(
        channels=names or (), start=first, end=last, tides=tides, loading=loading, write=write, out=out
    )
    with progress_bar("Calibrating") as progress:
        result = calibrating.calibrate(opened, request, progress)
    warn(result.warnings)
    if as_json:
        print_json(calibration_document(result, opened.zone))
        return
    _print_gains(result, opened.zone)
    _print_matrices(result)
    if write:
        print(f"Gains written to channels.csv: {len(result.written)}.")
    else:
        print("Add --write to use these gains.")


def _print_gains(result: "CalibrationResult", zone: tzinfo) -> None:
    from monitor.formats.times import iso_time

    first, last = iso_time(result.start, zone), iso_time(result.end, zone)
    print(f"Predicted tides: {result.tides}. Records from {first} to {last}.")
    rows = []
    for found in result.gains:
        row = [
            found.channel.name,
            "yes" if found.trusted else "no",
            f"{found.gain:.3g}",
            f"{found.error:.2g}",
        ]
        for wave in found.waves:
            row += [f"{wave.ratio:.3g}", f"{wave.lead_degrees:.0f}"]
        rows.append(row)
    headings = ["channel", "trusted", "gain", "+-", "M2 ratio", "lead (deg)", "O1 ratio", "lead (deg)"]
    print_table(headings, rows, left=2)


def _print_matrices(result: "CalibrationResult") -> None:
    from monitor.signals.tides.calibration import STRAINS

    for borehole in result.boreholes:
        found = borehole.calibration
        print(f"\n{borehole.station}: strain = matrix x gauges, with a tidal misfit of {found.misfit:.0%}")
        rows = [
            [strain.value, *(f"{entry:.4g}" for entry in row)]
            for strain, row in zip(STRAINS, found.matrix, strict=True)
        ]
        print_table(["", *borehole.gauge_names], rows, left=1)
