"""Finds the header of a table of records: its separator, its columns of time, and any row of units."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, tzinfo
from itertools import islice, takewhile

import numpy as np

from monitor.errors import InputError, suggestion
from monitor.formats.records.columns import Columns, check_size, read_columns
from monitor.formats.records.row_times import TimeStyle, has_clock, has_own_offset, is_day_number, is_time
from monitor.formats.records.stated_zone import is_zone_cell, settle_zone, zones_in_heading
from monitor.formats.records.statements import (
    comments_of,
    marks_stated_in,
    order_stated_in,
    says_times_are_starts,
)
from monitor.formats.records.unix_times import are_unix, may_be_unix
from monitor.formats.series import Reading
from monitor.formats.table import SEPARATORS, Table, column_key, split_cells, table_of
from monitor.formats.text import Text
from monitor.formats.times import with_western_year
from monitor.formats.units import Unit, find_unit, split_unit, stated_unit
from monitor.formats.values import is_missing, is_number, name_key, quoted
from monitor.signals.sampling import DAY

_HEADER_WITHIN_LINES, _MOST_COLUMNS, _LONGEST_HEADING = 100, 5000, 200
_ROWS_FOR_UNIX = 100
_TIME = re.compile(r"(date_?time|time_?stamp|time|date|mjd|日時|時刻|日付|年月日時?)(_(?!zone).*)?")
_UNIX_TIME = re.compile(r"(unix|posix|epoch|ts$).*")
_DATE = re.compile(r"(date|datum|日付|年月日)(_(?!time).*)?")
_CLOCK = re.compile(
    r"(time|hour|hh|hhmm|hhmmss|hh_mm|hrmn|uhrzeit|時刻|時間|時)"
    r"(_(?!zone|.*(sun|max|peak|duration|of_min)).*)?|hr"
)
_OTHER_CLOCK = re.compile(r"(?i)sun|max|min|peak|duration|length|offset|zone|tz|起時")
_START = re.compile(r"start|begin|(?<![a-z])from(?![a-z])|開始")
_END_WORDS = ("end", "stop", "to", "until", "終了")
_ZONE = re.compile(r"time_?zone|zone|tz(_cd)?|(utc|gmt)_?offset(_h.*|_min.*|_sec.*)?|タイムゾーン")
_UNDER_TIME = re.compile(r"|units?|単位|utc|gmt|jst|[ymdhs/:t -]+", re.IGNORECASE)
_YEAR, _MONTH, _DAY = "year yr yyyy yy 年 年_和暦", "month mon mo mm 月", "day dd 日"
_DAY_OF_YEAR, _MINUTE, _SECOND = "doy day_of_year jday julian_day", "minute min mi 分", "second sec ss 秒"
_STATEMENT = re.compile(r"[^\W\d] ?[:=] ")  # As in "Time zone: UTC", which is no header.
NAME_KEYS = ("channel", "series", "name", "station", "チャンネル", "観測点")
HEADER_MEND = "Put a header such as time,A,B or time,channel,value above the rows."


@dataclass(frozen=True)
class RecordTable:
    """Columns are keyed by their headings as written. `units` are those of a row under the header.

    `under_time` is what that row has in the columns of time. `zone_key` heads a column of zones.
    `usual_zone` is that of the format, if it has one.
    """

    table: Table
    time_keys: list[str]
    units: dict[str, Unit | None] = field(default_factory=dict)
    under_time: str = ""
    zone_key: str | None = None
    comments: list[str] = field(default_factory=list)
    has_header: bool = True
    usual_zone: tzinfo | None = None

    @property
    def others(self) -> list[str]:
        return [heading for heading in self.table.columns if heading not in (*self.time_keys, self.zone_key)]

    def zone(self, reading: Reading) -> tzinfo:
        first = next(iter(self.table), None)
        is_in_rows = bool(self.zone_key) or (first is not None and any(map(has_own_offset, first.cells)))
        comments = [] if is_in_rows else self.comments
        return settle_zone(
            self.table.text, reading, [*self.time_keys, self.under_time], comments, self.usual_zone
        )

    def read(self, keys: Sequence[str], reading: Reading, word_keys: Sequence[str] = ()) -> Columns:
        reading.has_unix_times = self._has_unix_times()
        zone = self._zone_of_unix_times(reading) if reading.has_unix_times else self.zone(reading)
        is_start = _START.search(column_key(self.time_keys[0])) is not None
        reading.stamps_starts = is_start or says_times_are_starts(self.comments)
        reading.date_order = reading.date_order or order_stated_in([*self.time_keys, self.under_time])
        reading.missing = (*reading.missing, *marks_stated_in(self.comments))
        return read_columns(self.table, self.time_keys, zone, keys, reading, word_keys, self.zone_key)

    def _has_unix_times(self) -> bool:
        if len(self.time_keys) > 1:
            return False
        place = self.table.columns[self.time_keys[0]]
        rows = [row for row in islice(self.table, _ROWS_FOR_UNIX) if len(row.cells) > place]
        heading = f"{self.time_keys[0]} {self.under_time}".strip()
        try:
            return are_unix([row.cells[place] for row in rows], heading, self.comments)
        except InputError as error:
            raise error.at(self.table.text.path, rows[0].line) from None

    def _zone_of_unix_times(self, reading: Reading) -> tzinfo:
        """Some loggers count from 1970 on a local clock, and a heading is the only sign of it."""
        heading = self.time_keys[0]
        if re.search("(?i)local", heading) or {*map(str.upper, zones_in_heading(heading))} - {"UTC", "GMT"}:
            cause = f"the heading is {quoted(heading)}, but Unix times were read in UTC"
            mend = "If they count on a local clock, write them as dates."
            reading.warn(InputError(cause, mend, self.table.text.path))
        reading.used_zone, reading.zone_note = UTC, "UTC (as Unix times are)"
        return UTC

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
    lines = [(n, line) for n, line in enumerate(text.lines[:_HEADER_WITHIN_LINES], 1) if line.strip()]
    named = None
    for index, (number, line) in enumerate(lines):
        rest = [its for _, its in lines[index + 1 :] if not its.startswith("#")]
        if not named and (bare := _without_header(text, number, [line, *rest])):
            return bare
        names_time = False
        for separator in SEPARATORS:
            if separator == " " and (names_time or _STATEMENT.search(line[:_LONGEST_HEADING])):
                break
            headings = split_cells(re.sub(r"^(#(?![,;\t])| )+", "", line), separator)
            if not any(headings[1:]) or is_time(headings[:1]) or all(map(is_number, headings[1:])):
                continue
            places = _time_places(headings)
            below = list(islice(filter(any, (split_cells(its, separator) for its in rest)), 2))
            units = below.pop(0) if below and places and _is_unit_row(below[0], places) else []
            first = below[0] if below else []
            places = _whole_time(first, places) or _end_of_interval(first, headings, places) or places
            if _holds_time(first, headings, places):
                if places or (not named and _could_head(line, headings, first, lines[index + 1][1])):
                    places = places or [0]
                    if separator == " " and _splits_its_time(first, headings, places):
                        headings.insert(1, "clock")
                    places = _with_clock(first, headings, places)
                    return _table(text, number, separator, headings, places, units)
            elif places and not named and not line.startswith("#") and (separator != " " or len(first) > 1):
                named = number, separator, headings, places, units
            names_time |= bool(places)
    return _table(text, *named) if named else None


def record_table(text: Text) -> RecordTable:
    if found := find_record_table(text):
        return found
    cause = (
        "no header with a time column was found" if any(map(str.strip, text.lines)) else "the file is empty"
    )
    raise InputError(cause, HEADER_MEND, text.path)


def _whole_time(row: list[str], places: list[int]) -> list[int]:
    """A column called time, beside year, month and day, may hold the date as well as the clock."""
    return (
        places[3:]
        if len(places) == 4
        and places[3] < len(row)
        and len(row[places[3]]) > 12
        and is_time([row[places[3]]])
        else []
    )


def _end_of_interval(row: list[str], headings: list[str], places: list[int]) -> list[int]:
    """Where a row has a start and an end, the end is its time: its rain had not fallen before."""
    start = (places or [0])[0]
    key = column_key(headings[start][:_LONGEST_HEADING])
    if len(places) > 1 or not _START.search(key):
        return []
    ends = [_START.sub(word, key) for word in _END_WORDS]
    cells = enumerate(zip(headings, row, strict=False))
    return [i for i, (heading, cell) in cells if column_key(heading) in ends and is_time([cell])][:1]


def _splits_its_time(row: list[str], headings: list[str], places: list[int]) -> bool:
    """Between blanks, one heading may stand over both a date and its clock."""
    return places == [0] and len(row) == len(headings) + 1 and ":" in row[1] and is_time(row[:2])


def _with_clock(row: list[str], headings: list[str], places: list[int]) -> list[int]:
    """A clock that follows a date is its time, whatever its heading. So is a minute that follows an hour."""
    following = max(places) + 1
    if following >= min(len(row), len(headings)) or any(row[len(headings) :]):
        return places
    last, cell, heading = row[places[-1]], row[following], headings[following]
    if len(places) in (2, 4):
        belongs = column_key(heading) in ("minute", "分") and last.isdecimal() and len(last) <= 2
    else:
        is_clock = re.match(r"\d\d?:\d\d", cell) and not _OTHER_CLOCK.search(heading)
        belongs = len(places) <= 3 and bool(is_clock) and not has_clock(last)
    longer = [*places, following]
    return longer if belongs and is_time([row[place] for place in longer]) else places


def _holds_time(row: list[str], headings: list[str], places: list[int]) -> bool:
    if len(row) <= max(places or [1]):
        return False
    if not places:
        return is_time(row[:1]) and not is_day_number(row[0])
    if len(places) == 1 and may_be_unix(row[places[0]]):
        return True
    by_day_of_year = len(places) > 1 and column_key(headings[places[1]]) in _DAY_OF_YEAR.split()
    return is_time([row[place] for place in places], day_of_year=by_day_of_year)


def _could_head(line: str, headings: list[str], row: list[str], line_below: str) -> bool:
    """A comment that names no time is a header only if it has a word for each cell, and is no statement.

    A line with too few words, above a comment, is a title.
    """
    if line.startswith("#"):
        return len(headings) == len(row) and not re.search("[:=]", line)
    return not any(row[len(headings) :]) or not line_below.startswith("#")


def _without_header(text: Text, number: int, lines: list[str]) -> RecordTable | None:
    """If the first of the `lines` is a time and values. One value is named by the file, several by place."""
    for separator in SEPARATORS:
        cells = split_cells(lines[0].rstrip(separator), separator)
        count = _count_of_time_cells(cells, (split_cells(line, separator) for line in lines))
        if not count or not all(is_number(cell) or is_missing(cell) for cell in cells[count:]):
            continue
        times = ["time"] if count == 1 else [f"time {place}" for place in range(1, count + 1)]
        values = [f"column {place}" for place in range(count + 1, len(cells) + 1)]
        table = table_of(text, separator, [*times, *values], number - 1)
        return RecordTable(table, times, comments=comments_of(text, number), has_header=False)
    return None


def _count_of_time_cells(cells: list[str], rows: Iterable[list[str]]) -> int:
    """0 if the first row's `cells` do not begin with a time. Of year, month and so on, as many as fit."""
    if len(cells) < 2 or not with_western_year(cells[0])[:1].isdigit() or is_day_number(cells[0]):
        return 0
    if len(with_western_year(cells[0])) == 4:
        rows = list(rows)
        counts = range(min(len(cells) - 1, 6), 2, -1)
        fitting = (n for n in counts if is_time(cells[:n]) and _is_evenly_timed([row[:n] for row in rows]))
        return next(fitting, 0)
    if len(cells) > 2 and (":" in cells[1] or re.fullmatch(r"\d{8} \d{4}(\d\d)?", " ".join(cells[:2]))):
        return 2 if is_time(cells[:2]) else 0
    return 1 if is_time(cells[:1]) or may_be_unix(cells[0]) else 0


def _is_evenly_timed(rows: list[list[str]]) -> bool:
    """It is not, if a column of values was taken for the hour, minute or second."""
    if any(re.search(r"\.\d*[1-9]", row[-1]) for row in rows if row):
        return False
    intervals = np.diff([TimeStyle(UTC, "ymd").seconds(row) for row in rows if any(row) and is_time(row)])
    if not len(intervals):
        return True
    lengths, counts = np.unique(np.abs(intervals), return_counts=True)
    usual = int(lengths[counts.argmax()])
    is_round = usual > 0 and (DAY % usual == 0 or usual % DAY == 0)
    return is_round and bool(4 * counts.max() >= 3 * len(intervals))


def _time_places(headings: list[str]) -> list[int]:
    keys = [column_key(heading[:_LONGEST_HEADING]) for heading in headings]

    def place(matches: Callable[[str], object]) -> int | None:
        return next((i for i, key in enumerate(keys) if matches(key)), None)

    year, month, day, day_of_year, minute, second = (
        place(names.split().__contains__) for names in (_YEAR, _MONTH, _DAY, _DAY_OF_YEAR, _MINUTE, _SECOND)
    )
    date, clock, time = (place(pattern.fullmatch) for pattern in (_DATE, _CLOCK, _TIME))
    whole = place(re.compile(r"(date_?time|time_?stamp|日時)(_.*)?").fullmatch)
    if clock is not None and keys[clock + 1 : clock + 2] == ["mm"]:  # It may also be a month, or rain.
        minute = clock + 1 if keys[clock] == "hh" or "mm" in keys[:clock] else minute
    if minute is not None and keys[minute] == "min" and "max" in keys:
        minute = None
    clocks = [clock, minute, second] if clock is not None and keys[clock][:4] != "time" else [clock]
    for days in ([date], [year, month, day], [year, day_of_year]):
        if None not in days and (clock is not None or (whole is None and date is None)):
            parts = takewhile(lambda part: part is not None, [*days, *clocks])
            return [part for part in parts if part is not None]
    wholes = [part for part in (whole, time) if part is not None]
    if wholes and not zones_in_heading(
        headings[wholes[0]]
    ):  # Of time_local and time_utc, the latter is sure.
        alike = [
            i for i, key in enumerate(keys) if key.partition("_")[0] == keys[wholes[0]].partition("_")[0]
        ]
        wholes = [i for i in alike if _TIME.fullmatch(keys[i]) and zones_in_heading(headings[i])] or wholes
    unix = place(_UNIX_TIME.fullmatch)
    return wholes[:1] or ([] if unix is None else [unix])


def _is_unit_row(cells: list[str], places: list[int]) -> bool:
    others = [cell.strip("()[]") for i, cell in enumerate(cells) if cell and i not in places]
    under_time = "".join("".join(cells[i : i + 1]) for i in places)
    if _time_places(cells):  # This is the header, and what was taken for it is a title.
        return False
    if all(cell in ("", "-") for cell in cells) or _is_row_of_widths(cells):
        return True
    # A scale such as 1e-9 is also a value, and a row with a bad time must not rescale its column.
    scales = _UNDER_TIME.fullmatch(under_time.strip("()[] "))
    if re.fullmatch(r"(?i:utc|gmt) ?[+-][\d.:]+|[A-Z]{1,3}T|UTC|[A-Z]\w+/\w+", under_time.strip("()[] ")):
        return not all(map(is_number, others)) or not others or any("e-" in cell.lower() for cell in others)
    return not any(map(str.isdigit, under_time)) and any(
        find_unit(cell) and (not is_number(cell) or (scales and "e-" in cell.lower())) for cell in others
    )


def _is_row_of_widths(cells: list[str]) -> bool:
    """The USGS's tab-separated files give each column's width and type under the header: 5s 20d 14n."""
    return all(re.fullmatch(r"\d+[sdn]", cell) for cell in cells)


def _table(
    text: Text, line: int, separator: str, headings: list[str], places: list[int], units: list[str]
) -> RecordTable:
    headings = [heading or ("time" if i in places else "") for i, heading in enumerate(headings)]
    if sum(map(bool, headings)) > _MOST_COLUMNS:
        raise InputError(f"there are more than {_MOST_COLUMNS} columns", "Split the file.", text.path, line)
    table = table_of(text, separator, headings, line)
    check_size(table, 1)
    comments = comments_of(text, line)
    if units:
        table = replace(table, header_line=next(iter(table)).line)
    if _is_row_of_widths(units):
        units = []
    stated = {heading: stated_unit(cell) for heading, cell in zip(headings, units, strict=False)}
    under_time = " ".join(cell for place, cell in enumerate(units) if place in places)
    time_keys = [headings[place] for place in places]
    zone_key = next((key for key in table.columns if _ZONE.fullmatch(column_key(key))), None)
    # A column of zones, or of AM and PM, is known by its cells, whatever its heading.
    first = next((row.cells for row in table), [])
    for place, cell in enumerate(first[: len(headings)]):
        is_half = cell.upper() in ("AM", "PM") and place == places[-1] + 1
        is_name = column_key(headings[place]) in (*NAME_KEYS, "site", "id", "code", "location")
        is_zone = not zone_key and not is_name and place > places[-1] and is_zone_cell(cell)
        if is_half or is_zone:
            key = headings[place] = headings[place] or f"column {place + 1}"
            table = table_of(text, separator, headings, table.header_line)
            time_keys += [key] if is_half else []
            zone_key = key if is_zone else zone_key
    return RecordTable(table, time_keys, stated, under_time, zone_key, comments)
