"""Raw records as CSV: wide, with a column a series, or long, with a row a sample."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, tzinfo

import numpy as np

from monitor.errors import InputError, suggestion
from monitor.formats.records.columns import read_columns, row_time, sampled
from monitor.formats.series import Reading, RecordFile, Series, in_order
from monitor.formats.table import SEPARATORS, Table, column_key, split_cells
from monitor.formats.text import Text
from monitor.formats.times import zone_named_in
from monitor.formats.units import Unit, find_unit, parse_unit, split_unit
from monitor.formats.values import is_number, name_key, quoted

_HEADER_WITHIN_LINES, _MOST_COLUMNS = 100, 5000
_TIME = re.compile(r"(date_?time|time_?stamp|time|date|日時|時刻|日付|年月日)(_.*)?")
_DATE, _CLOCK = re.compile(r"(date|日付|年月日)(_(?!time).*)?"), re.compile(r"(time|hour|時刻|時)(_.*)?")
_UNDER_TIME = re.compile(r"|units?|単位|utc|gmt|jst|[ymdhs/:t -]+", re.IGNORECASE)
_PARTS = ("year 年", "month 月", "day 日", "hour 時", "minute 分", "second 秒")
_NAME_KEYS, _VALUE_KEYS = (
    ("channel", "series", "name", "station", "チャンネル", "観測点"),
    ("value", "reading", "値"),
)
_MEND = "Put a header such as time,A,B or time,channel,value above the rows."


@dataclass(frozen=True)
class RecordTable:
    """Columns are keyed by their headings as written. `units` are those of a row under the header."""

    table: Table
    time_keys: list[str]
    units: dict[str, Unit | None]

    @property
    def others(self) -> list[str]:
        return [heading for heading in self.table.columns if heading not in self.time_keys]

    def zone(self, reading: Reading) -> tzinfo:
        return reading.zone_of(zone_named_in(" ".join(self.time_keys)))

    def column(self, name: str) -> str:
        """The heading that a user means, with or without its unit."""
        for spelling in (str, name_key, lambda heading: name_key(split_unit(heading)[0])):
            if len(found := [h for h in self.others if spelling(h) in (name, name_key(name))]) == 1:
                return found[0]
        mend = f"{suggestion(name, self.others)}The columns are {', '.join(self.others[:30])}."
        raise InputError(
            f"there is no column {quoted(name)}", mend, self.table.text.path, self.table.header_line
        )

    def keyed(self, keys: tuple[str, ...]) -> str | None:
        by_key = {column_key(split_unit(heading)[0]): heading for heading in self.others}
        return next((by_key[key] for key in keys if key in by_key), None)


def find_record_table(text: Text) -> RecordTable | None:
    """The header is the line above the first row of times; failing that, the first that names a time."""
    lines = [
        (number, line) for number, line in enumerate(text.lines[:_HEADER_WITHIN_LINES], 1) if line.strip()
    ]
    named = None
    for index, (number, line) in enumerate(lines):
        for separator in SEPARATORS:
            headings = split_cells(line.lstrip("# "), separator)
            if (
                sum(map(bool, headings[1:])) < 1
                or _is_time(headings[:1])
                or all(map(is_number, headings[1:]))
            ):
                continue
            places = _time_places(headings)
            below = [split_cells(its, separator) for _, its in lines[index + 1 :] if not its.startswith("#")]
            below = [cells for cells in below if any(cells)]
            units = below.pop(0) if below and places and _is_unit_row(below[0], places) else []
            first = below[0] if below else []
            if len(first) > max(places or [1]) and _is_time([first[place] for place in places or [0]]):
                if places or not named:
                    return _table(text, number, separator, headings, places or [0], units)
            elif places and not named and not line.startswith("#") and (separator != " " or len(first) > 1):
                named = number, separator, headings, places, units
            if places:
                break
    return _table(text, *named) if named else None


def record_table(text: Text) -> RecordTable:
    if found := find_record_table(text):
        return found
    cause = (
        "no header with a time column was found" if any(map(str.strip, text.lines)) else "the file is empty"
    )
    raise InputError(cause, _MEND, text.path)


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """A column that is not `wanted` is not read, so it may hold anything; it comes back with no samples."""
    text, wanted = file.text, reading.wanted
    found = record_table(text)
    if found.keyed(("lag_hours",)) and found.keyed(("difference",)):
        raise InputError(
            "this file holds differences, not raw records", "Put it in the incoming folder.", text.path
        )
    name, value = found.keyed(_NAME_KEYS), found.keyed(_VALUE_KEYS)
    if name and value:
        return _long(found, name, value, reading, wanted)
    keys = [heading for heading in found.others if wanted(heading)]
    if name and name not in keys and len(keys) and len({row.cell(name) for row in found.table}) > 1:
        cause = f"the rows are of more than one {name}, and there is no column called value"
        raise InputError(cause, _MEND, text.path, found.table.header_line)
    series = [Series((heading,), in_order([], [])[0]) for heading in found.others if heading not in keys]
    if keys:
        columns = read_columns(found.table, found.time_keys, found.zone(reading), keys, reading)
        series += [
            Series((k,), sampled(columns, i, k, reading), found.units.get(k)) for i, k in enumerate(keys)
        ]
    return series


def _long(
    found: RecordTable, name: str, value: str, reading: Reading, wanted: Callable[[str], bool]
) -> list[Series]:
    """Further columns, such as pressure, belong to the row's channel."""
    unit = found.keyed(("unit", "units", "単位"))
    beside = [heading for heading in found.others if heading not in (name, value, unit) and wanted(heading)]
    columns = read_columns(
        found.table,
        found.time_keys,
        found.zone(reading),
        [value, *beside],
        reading,
        [name, *filter(None, [unit])],
    )
    groups = defaultdict(list)
    for row, words in enumerate(columns.words):
        groups[words].append(row)
    series = []
    for (its_name, *stated), listed in groups.items():
        rows = np.array(listed)
        try:
            if not its_name:
                raise InputError(f"{name} is empty", "Fill it in.")
            its_unit = parse_unit(stated[0]) if any(stated) and wanted(its_name) else None
        except InputError as error:
            reading.fault(error.at(found.table.text.path, int(columns.lines[rows[0]])))
            continue
        its_unit = its_unit or split_unit(value)[1] or found.units.get(value)
        series.append(Series((its_name,), sampled(columns, 0, its_name, reading, rows), its_unit))
        for position, heading in enumerate(beside, 1):
            samples = sampled(columns, position, heading, reading, rows)
            series.append(Series((f"{its_name} {heading}",), samples, found.units.get(heading)))
    return series


def _time_places(headings: list[str]) -> list[int]:
    keys = [column_key(heading) for heading in headings]

    def place(matches: Callable[[str], object]) -> int | None:
        return next((i for i, key in enumerate(keys) if matches(key)), None)

    parts = [place(names.split().__contains__) for names in _PARTS] + [None]
    date, clock, time = (place(pattern.fullmatch) for pattern in (_DATE, _CLOCK, _TIME))
    if parts.index(None) >= 3 and date is None:
        return [part for part in parts[: parts.index(None)] if part is not None]
    if date is not None and clock is not None:
        return [date, clock]
    return [] if time is None else [time]


def _is_time(cells: list[str]) -> bool:
    try:
        row_time(cells, UTC)
    except InputError as error:
        return "ambiguous" in error.cause
    return True


def _is_unit_row(cells: list[str], places: list[int]) -> bool:
    others = [cell.strip("()[]") for i, cell in enumerate(cells) if cell and i not in places]
    under_time = "".join("".join(cells[i : i + 1]) for i in places)
    # A scale such as 1e-9 is also a value, and a row with a bad time must not rescale its column.
    scales = _UNDER_TIME.fullmatch(under_time.strip("()[] "))
    return not any(map(str.isdigit, under_time)) and any(
        find_unit(cell) and (not is_number(cell) or (scales and "e-" in cell.lower())) for cell in others
    )


def _table(
    text: Text, line: int, separator: str, headings: list[str], places: list[int], units: list[str]
) -> RecordTable:
    headings = [heading or ("time" if i in places else "") for i, heading in enumerate(headings)]
    columns = {heading: place for place, heading in enumerate(headings) if heading}
    if len(columns) > _MOST_COLUMNS:
        raise InputError(f"there are more than {_MOST_COLUMNS} columns", "Split the file.", text.path, line)
    if twice := next((h for i, h in enumerate(headings) if h and columns[h] != i), None):
        raise InputError(f"the column {quoted(twice)} comes twice", "Remove one.", text.path, line)
    table = Table(text, separator, columns, headings[: max(columns.values()) + 1], line)
    if units:
        table = replace(table, header_line=next(iter(table)).line)
    stated = {heading: find_unit(cell.strip("()[]")) for heading, cell in zip(headings, units, strict=False)}
    return RecordTable(table, [headings[place] for place in places], stated)
