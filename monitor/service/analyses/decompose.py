"""`correct`: takes tide, pressure and rain out of a file of records, with no site."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from typing import Any

import numpy as np

from monitor.errors import InputError
from monitor.formats.outputs import check_outputs, write_output
from monitor.formats.record_sheet import Sheet, read_sheet
from monitor.formats.series import FILE_LIMIT_MB, Reading
from monitor.formats.table import csv_bytes
from monitor.formats.text import read_text
from monitor.formats.times import iso_time, parse_time
from monitor.signals.analysis import Analysis, Record, analyse, decompose_between
from monitor.signals.decomposition import PRESSURE_LAGS, Decomposition

_MOST_WINDOWS, _MOST_DRAWN = 5000, 8
_WAVE_KEYS = ["wave", "amplitude", "amplitude_error", "phase", "phase_error"]


@dataclass(frozen=True)
class Request:
    """`span_hours` and `shift_hours` cut the table into windows. Phases are local to `lon`."""

    file: Path
    out: Path
    columns: list[str]
    pressure: str | None = None
    rain: str | None = None
    train_until: str | None = None
    zone: tzinfo | None = None
    missing: tuple[float, ...] = ()
    lags: int = PRESSURE_LAGS
    lon: float = 0.0
    span_hours: float | None = None
    shift_hours: float | None = None
    remove_steps: bool = False
    table: Path | None = None
    parts: Path | None = None
    figure: Path | None = None


def correct_file(request: Request, progress: Callable[[int, int], None] = lambda *_: None) -> dict[str, Any]:
    """Writes the files that were asked for, and returns what `correct --json` prints."""
    check_outputs([request.out, request.table, request.parts, request.figure], [request.file])
    if request.shift_hours and not request.span_hours:
        raise InputError("--shift has no --span", "Give both, in hours.")
    causes = [name for name in (request.pressure, request.rain) if name]
    text, reading = read_text(request.file, FILE_LIMIT_MB), Reading(UTC, request.zone, request.missing)
    sheet = read_sheet(text, [*request.columns, *causes] if request.columns else [], reading)
    if len(set(sheet.headings.values())) < len(request.columns) + len(causes) or set(causes) - set(
        sheet.columns
    ):
        raise InputError("a column is named twice, or is not in the file", "Name each once.", request.file)
    until = parse_time(request.train_until, sheet.zone).timestamp() if request.train_until else None
    pressure, rain = (sheet.columns[name] if name else None for name in (request.pressure, request.rain))
    names = [name for name in sheet.columns if name not in causes]
    found, documents = {}, []
    for done, name in enumerate(names):
        progress(done, len(names))
        record = Record(
            sheet.times,
            sheet.columns[name],
            pressure,
            None if rain is None else np.where(rain < 0, np.nan, rain),
        )
        try:
            found[sheet.headings[name]] = analysis = analyse(record, until, request.lags)
        except InputError as error:
            raise InputError(f"in {name}, {error.cause}", error.mend, request.file) from None
        documents.append(_document(request, sheet, sheet.headings[name], analysis))
    warnings = list(_warnings(request, sheet, until, found))
    _write(request, sheet, found, documents, until)
    return {
        "out": str(request.out),
        "rows": len(sheet.places),
        "method": "decomposition" if until is None else "forward",
        "train_until": None if until is None else _time(sheet, until),
        "phase_lon": request.lon,
        "columns": documents,
        "warnings": warnings,
    }


def _document(request: Request, sheet: Sheet, name: str, analysis: Analysis) -> dict[str, Any]:
    steps = [
        {"time": _time(sheet, sheet.times[jump.row]), "kind": jump.kind, "size": jump.size}
        for jump in analysis.jumps
    ]
    whole = _describe(analysis.decomposition, request.lon)
    return {"column": name, **whole, "steps": steps, "windows": list(_windows(request, sheet, analysis))}


def _describe(parts: Decomposition, lon: float) -> dict[str, Any]:
    waves = [
        (
            wave.group.name,
            abs(wave.amplitude),
            wave.error,
            float(np.angle(wave.local(lon), deg=True)),
            float(np.degrees(np.arctan2(wave.error, abs(wave.amplitude)))),
        )
        for wave in parts.waves
    ]
    response, error = parts.admittance or (None, None)
    return {
        "tides": [dict(zip(_WAVE_KEYS, wave, strict=True)) for wave in waves],
        "pressure_response": response,
        "pressure_response_error": error,
        "smoothness": parts.smoothness,
        "abic": parts.abic,
        "sigma": parts.sigma,
    }


def _windows(request: Request, sheet: Sheet, analysis: Analysis) -> Iterator[dict[str, Any]]:
    """A window with too few samples is listed, with no tides."""
    if not request.span_hours:
        return
    span, shift = 3600 * request.span_hours, 3600 * (request.shift_hours or request.span_hours)
    count = (2 * sheet.times[-1] - sheet.times[-2] - sheet.times[0] - span) // shift + 1
    if not 1 <= count <= _MOST_WINDOWS:
        raise InputError(
            f"--span and --shift give {max(count, 0):g} windows", f"Ask for 1 to {_MOST_WINDOWS}."
        )
    for first in sheet.times[0] + shift * np.arange(count):
        try:
            found = _describe(
                decompose_between(analysis.stepless, first, first + span, request.lags), request.lon
            )
        except InputError:
            found = {"tides": []}
        yield {"from": _time(sheet, first), "to": _time(sheet, first + span), **found}


def _warnings(
    request: Request, sheet: Sheet, until: float | None, found: dict[str, Analysis]
) -> Iterator[str]:
    if until is not None and until >= sheet.times[-1]:
        yield "--train-until is past the last row, so no row is held out."
    for name, analysis in found.items():
        if lost := int((np.isnan(analysis.corrected) & np.isfinite(analysis.stepless.values)).sum()):
            yield f"{name}: {lost} values are left empty, because {request.pressure} is missing there."
        if not analysis.decomposition.waves:
            yield f"{name}: the samples are too far apart for a table of tides."
    if request.figure and len(found) > _MOST_DRAWN:
        yield f"The figure shows the first {_MOST_DRAWN} columns."


def _write(
    request: Request,
    sheet: Sheet,
    found: dict[str, Analysis],
    documents: list[dict[str, Any]],
    until: float | None,
) -> None:
    corrected = {name: its.corrected - request.remove_steps * its.steps for name, its in found.items()}
    write_output(request.out, sheet.as_csv(corrected))
    if request.table:
        rows = [
            [document["column"], part.get("from"), part.get("to"), *wave.values()]
            for document in documents
            for part in document["windows"] or [document]
            for wave in part["tides"]
        ]
        write_output(request.table, csv_bytes([["column", "from", "to", *_WAVE_KEYS], *rows]))
    if request.parts:
        parts = {f"{name} {part}": v for name, its in found.items() for part, v in its.parts.items()}
        write_output(request.parts, sheet.as_csv(parts))
    if request.figure:
        from monitor.reports.figures.correction import correction_figure

        drawn = dict(list(found.items())[:_MOST_DRAWN])
        write_output(request.figure, correction_figure(drawn, sheet.zone, until))


def _time(sheet: Sheet, seconds: float) -> str:
    return iso_time(datetime.fromtimestamp(seconds, UTC), sheet.zone)
