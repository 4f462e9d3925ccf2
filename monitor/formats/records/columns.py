"""Tables of raw records, read by the column: their times, numbers and missing marks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from itertools import islice

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.errors import InputError
from monitor.formats.series import Reading, in_order
from monitor.formats.table import Row, Table
from monitor.formats.times import parse_time
from monitor.formats.values import is_missing, narrow
from monitor.signals.sampling import Samples

_ROWS_AT_ONCE = 20_000
_PLAIN_TIME = re.compile(
    r"(\d{4}[-/]\d\d[-/]\d\d[ T](?:[01]\d|2[0-3])):([0-5]\d)(?::([0-5]\d))?(Z|[+-]\d\d:\d\d)?"
)
_LOSS = re.compile(r"([+-]?[\d.,]+)?\s*(\*\s*(loss)?|loss|\*+|/+|×)", re.IGNORECASE)
_NINES = re.compile(r"-?(9{3,})(\.(0|9+))?")


@dataclass(frozen=True)
class Columns:
    """[row, column] in the file's order. NaN is a `blank`, which says nothing, or a mark of loss."""

    table: Table
    times: np.ndarray
    lines: np.ndarray
    values: Floats
    blank: Flags
    words: list[tuple[str, ...]]


def read_columns(
    table: Table,
    time_keys: Sequence[str],
    zone: tzinfo,
    keys: Sequence[str],
    reading: Reading,
    word_keys: Sequence[str] = (),
) -> Columns:
    """`words` has each row's text under `word_keys`."""
    empty = np.empty((0, len(keys)))
    times, lines, values, blank = [], [], [empty], [empty.astype(bool)]
    words: list[tuple[str, ...]] = []
    known: dict[tuple[str, ...], tuple[str, ...]] = {}  # A long table repeats a few names very often.
    timed = _timed_rows(table, time_keys, zone, reading)
    while chunk := list(islice(timed, _ROWS_AT_ONCE)):
        rows = [row for _, row in chunk]
        times += [time for time, _ in chunk]
        lines += [row.line for row in rows]
        numbers, empties = zip(*(_numbers(rows, key, reading) for key in keys), strict=True)
        values.append(np.column_stack(numbers))
        blank.append(np.column_stack(empties))
        if word_keys:
            places = [table.columns[key] for key in word_keys]
            cells = (tuple(row.cells[place] for place in places) for row in rows)
            words += [known.setdefault(cell, cell) for cell in cells]
    return Columns(
        table, np.array(times, np.int64), np.array(lines), np.vstack(values), np.vstack(blank), words
    )


def sampled(
    columns: Columns, position: int, name: str, reading: Reading, rows: np.ndarray | slice = slice(None)
) -> Samples:
    said = ~columns.blank[rows, position]
    values = without_marks(columns.values[rows, position][said], reading.missing)
    samples, clashes = in_order(columns.times[rows][said], values)
    if clashes:
        cause = f"{name} has two different values at {clashes} of its times"
        reading.warnings.append(InputError(cause, "The later row was taken.", columns.table.text.path))
    return samples


def without_marks(values: Floats, marks: Sequence[float]) -> Floats:
    """999999 is always a mark. A shorter run of nines is one only if it lies far from the other values."""
    values = np.where(np.isin(values, marks) | (np.abs(values) >= 1e29), np.nan, values)
    sizes = np.abs(values)
    near = np.abs(sizes / 10 ** np.round(np.log10(np.fmax(sizes, 1))) - 0.9995) < 0.00051
    nines = {v: m[1] for v in np.unique(values[near]).tolist() if (m := _NINES.fullmatch(repr(v)))}
    others = values[np.isfinite(values) & ~np.isin(values, list(nines))]
    for value, digits in nines.items():
        if len(others):
            is_mark = np.abs(others - value).min() > max(np.ptp(others) / 2, 0.2 * abs(value))
        else:
            is_mark = len(digits) > 3 or value < 0
        if is_mark or len(digits) >= 6:
            values[values == value] = np.nan
    return values


def _timed_rows(
    table: Table, keys: Sequence[str], zone: tzinfo, reading: Reading
) -> Iterator[tuple[int, Row]]:
    width = len(table.headings)
    for row in table:
        try:
            row.check_shape()
            if len(row.cells) < width:
                if table.separator == " " or row.line == len(table.text.lines):
                    cause = f"the row has {len(row.cells)} cells, and the table {width} columns"
                    raise row.error(cause, "Complete it; write NaN for a value that is missing.")
                row.cells += [""] * (width - len(row.cells))
            time = row_time([row.cell(key) for key in keys], zone)
        except InputError as error:
            reading.fault(error.at(table.text.path, row.line))
        else:
            yield time, row


def row_time(cells: Sequence[str], zone: tzinfo) -> int:
    """Seconds since 1970, from a time, from a date and a clock, or from year, month, day and so on."""
    if len(cells) > 2:
        text = f"{'-'.join(cells[:3])} {':'.join([*cells[3:], '00', '00'][:3])}"
    else:
        text = " ".join(cells)
    if plain := _PLAIN_TIME.fullmatch(text):  # The rows of an hour share one slow, checked parse.
        hour = parse_time(f"{plain[1]}:00{plain[4] or ''}", zone)
        return int(hour.timestamp()) + 60 * int(plain[2]) + int(plain[3] or 0)
    return int(parse_time(text, zone).timestamp())


def _numbers(rows: list[Row], key: str, reading: Reading) -> tuple[Floats, Flags]:
    table = rows[0].table
    cells = [row.cells[table.columns[key]] for row in rows]
    joined = "".join(cells)
    if joined.isascii() and "_" not in joined and (table.separator == "," or not table.has_decimal_comma):
        try:
            values = np.array([float(cell or "nan") for cell in cells])
            if not np.isinf(values).any():
                return values, np.isnan(values)
        except ValueError:
            pass
    values, blank = np.full(len(rows), np.nan), np.zeros(len(rows), dtype=bool)
    for position, (row, cell) in enumerate(zip(rows, cells, strict=True)):
        if is_missing(cell):
            blank[position] = True
        elif not _LOSS.fullmatch(narrow(cell)):
            try:
                values[position] = row.number(key)
            except InputError as error:
                blank[position] = True
                reading.fault(error)
    return values, blank
