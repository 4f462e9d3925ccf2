"""An Excel workbook. Each sheet that holds a table of records is read as that table would be as text."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from monitor.errors import InputError
from monitor.formats.lines import packed
from monitor.formats.record_formats import format_of
from monitor.formats.records.columns import MOST_VALUES
from monitor.formats.records.header import find_record_table
from monitor.formats.records.plain_table import series_of
from monitor.formats.records.statements import comments_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.text import MEGABYTE, Text
from monitor.formats.values import quoted

_UNPACKED_LIMIT_MB = 200
_OTHER_PARTS_LIMIT_MB = 16  # Rows are streamed, but styles and shared text are held in memory.
_NOTE_LINES = 100  # Of a sheet with no records, which may describe the others.
_MOST_ROWS = 1_048_576  # Excel's own.


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    sheets = {name: RecordFile.of_text(text) for name, text in _sheets(file).items()}
    formats = {name: its for name, sheet in sheets.items() if (its := format_of(sheet)).is_table}
    tables = {name: find_record_table(sheet.text) for name, sheet in sheets.items() if name not in formats}
    others = [sheets[name].text for name, found in tables.items() if not found]
    notes = [line for text in others for line in comments_of(text, _NOTE_LINES)]
    series, readings = [], []
    for name, sheet in sheets.items():
        own = replace(reading, warnings=[], further_warnings=0, remarks=[])
        if name in formats:
            its_series = formats[name].read(sheet, own)
        elif found := tables[name]:
            found = replace(found, comments=[*found.comments, *notes])
            its_series = series_of(found, name if len(sheets) > 1 else file.stem, own)
        else:
            if any(sheet.text.lines):
                cause = f"the sheet {quoted(name)} has no header with a time column"
                reading.warn(InputError(cause, "It was passed over, but for any zone or unit.", file.path))
            continue
        series += [replace(each, reading=own) for each in its_series]
        readings.append(own)
    if not series:
        raise InputError(
            "no sheet has a header with a time column", "Put time,A,B above the rows.", file.path
        )
    _gather(reading, readings)
    return series


def _gather(reading: Reading, of_sheets: Sequence[Reading]) -> None:
    """Tells the workbook's `reading` of each sheet's warnings, zone and dates."""
    for own in of_sheets:
        for warning in own.warnings:
            reading.warn(warning)
        reading.further_warnings += own.further_warnings
    timed = [own for own in of_sheets if own.zone_note != reading.zone_note] or of_sheets
    reading.used_zone = timed[0].used_zone
    reading.zone_note = " and ".join(dict.fromkeys(own.zone_note for own in timed))
    reading.date_note = " and ".join(dict.fromkeys(own.date_note for own in timed if own.date_note)) or None


def _sheets(file: RecordFile) -> dict[str, Text]:
    """As CSV, with each row on the line of its number. A formula gives the value that was saved with it."""
    try:
        _check_size(file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of styles and extensions that the library drops.
            with closing(load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)) as book:
                return {
                    sheet.title: Text(
                        Path(f"{file.path} [{sheet.title}]"), packed(_lines(sheet, file.path)), ""
                    )
                    for sheet in book.worksheets
                }
    except InputError:
        raise
    except Exception:  # The library raises whatever its zip and XML readers do.
        cause = "this binary file is no .xlsx workbook, or is damaged"
        raise InputError(cause, "Unpack an archive; save a workbook again, or as CSV.", file.path) from None


def _check_size(file: RecordFile) -> None:
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        parts = [part for part in archive.infolist() if "/media/" not in part.filename]
    whole = sum(part.file_size for part in parts)
    others = sum(part.file_size for part in parts if "/worksheets/" not in part.filename)
    if whole > _UNPACKED_LIMIT_MB * MEGABYTE or others > _OTHER_PARTS_LIMIT_MB * MEGABYTE:
        limits = f"{_UNPACKED_LIMIT_MB} MB, or {_OTHER_PARTS_LIMIT_MB} MB of text and styles"
        raise InputError(
            f"the workbook unpacks to more than the limit of {limits}", "Save it as CSV.", file.path
        )


def _lines(sheet: Any, path: Path) -> Iterator[str]:
    sheet.reset_dimensions()  # Some programs state a wrong size, which would cut the rows short.
    cells = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells += len(row)
        if cells > MOST_VALUES or number > _MOST_ROWS:
            cause = f"a sheet has more than {MOST_VALUES:,} cells or {_MOST_ROWS:,} rows"
            raise InputError(cause, "Split it.", path)
        line = io.StringIO()
        if any(texts := [_text(cell) for cell in row]):
            csv.writer(line, lineterminator="").writerow(texts)
        yield line.getvalue()


def _text(cell: Any) -> str:
    """Times go to the nearest second: a column made by adding 1/24 drifts by microseconds."""
    value = cell.value
    if isinstance(value, datetime):
        nearest = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        is_date = nearest.time() == time() and "h" not in cell.number_format.lower()
        return str(nearest.date() if is_date else nearest)
    if isinstance(value, time):
        value = timedelta(
            hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond
        )
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if value is None else " ".join(str(value).split())
