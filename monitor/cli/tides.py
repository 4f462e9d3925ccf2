"""correct and calibrate."""

import math
from pathlib import Path
from typing import Annotated, Any

import typer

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
from monitor.cli.records import FromOption, MissingOption, ToOption, ZoneOption, period
from monitor.errors import InputError

_STEPS_SHOWN = 10


def _file(purpose: str) -> Any:
    return typer.Option(metavar="FILE", help=purpose)


def _name(purpose: str) -> Any:
    return typer.Option(metavar="NAME", help=purpose)


@app.command(context_settings={"allow_extra_args": True})
def correct(
    context: typer.Context,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A wide CSV with the time first, or BAYTAP input.")
    ],
    out: Annotated[Path, _file("The corrected columns, with their times, names and units.")],
    column: Annotated[list[str] | None, _name("One or more columns to correct.")] = None,
    pressure: Annotated[str | None, _name("The column of air pressure.")] = None,
    rain: Annotated[str | None, _name("The column of rain since the row before.")] = None,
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
    as_json: JsonOption = False,
) -> None:
    """Remove tide, pressure and rain from a file of records. It needs no site."""
    from monitor.formats.times import parse_zone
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
    )
    with progress_bar("Correcting") as progress:
        result = correct_file(request, progress)
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    for document in result["columns"]:
        _print_column(document)
    print(f"Phases are in degrees against the potential at longitude {lon:g}; a lag is negative.")
    print(f"Wrote {result['rows']:,} rows to {out}.")


def _print_column(found: dict[str, Any]) -> None:
    print(
        "{column}: smoothness D {smoothness:.3g}, ABIC {abic:.1f}, irregular part {sigma:.3g}".format(**found)
    )
    if found["pressure_response"] is not None:
        print("Pressure response: {pressure_response:.4g} +- {pressure_response_error:.2g}".format(**found))
    formats = "", ".4g", ".2g", ".1f", ".1f"
    rows = [list(map(format, wave.values(), formats)) for wave in found["tides"]]
    print_table(["wave", "amplitude", "+-", "phase", "+-"], rows, left=1)
    if found["windows"]:
        print(f"{len(found['windows'])} windows: see --table or --json.")
    largest = sorted(found["steps"], key=lambda step: -abs(step["size"]))[:_STEPS_SHOWN]
    more = ". The largest:" if len(found["steps"]) > len(largest) else ""
    print(f"Steps and spikes: {len(found['steps'])}{more}")
    for step in sorted(largest, key=lambda step: step["time"]):
        print("  {time}  {kind}  {size:+.4g}".format(**step))
    print()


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
    from monitor.service.analyses import calibrate as calibrating

    opened = open_site(site)
    request = calibrating.Request(names or (), *period(opened, start, end), tides, loading, write, out)
    with progress_bar("Calibrating") as progress:
        result = calibrating.calibrate(opened, request, progress)
    warn(result["warnings"])
    if as_json:
        print_json(result)
        return
    rows = [
        [row["channel"], "yes" if row["trusted"] else "no", f"{row['gain']:.3g}", f"{row['gain_error']:.2g}"]
        + [text for wave in row["waves"] for text in (f"{wave['ratio']:.3g}", f"{wave['lead_degrees']:.0f}")]
        for row in result["channels"]
    ]
    print("Predicted tides: {tides}. Records from {from} to {to}.".format(**result))
    print_table(
        ["channel", "trusted", "gain", "+-", "M2 ratio", "lead (deg)", "O1 ratio", "lead (deg)"], rows, left=2
    )
    for found in result["matrices"]:
        print(f"\n{found['station']}: strain = matrix x gauges, with a tidal misfit of {found['misfit']:.0%}")
        lines = zip(found["strains"], found["matrix"], strict=True)
        print_table(
            ["", *found["gauges"]], [[name, *(f"{v:.4g}" for v in row)] for name, row in lines], left=1
        )
    print(
        f"Gains written to channels.csv: {len(result['written'])}."
        if write
        else "Add --write to use these gains."
    )
