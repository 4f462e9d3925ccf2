"""Table 4 of JMA's monthly bulletin: hourly cumulative volumetric strain, five stations a page, in JST."""

import re
from array import array
from collections import defaultdict
from datetime import datetime, timedelta, timezone, tzinfo

from monitor.errors import InputError
from monitor.formats.lines import numbered
from monitor.formats.series import Reading, RecordFile, Series, in_order
from monitor.formats.times import parse_time
from monitor.formats.units import Unit, parse_unit
from monitor.formats.values import narrow, quoted

_HEADER = re.compile(r"DATE\s+HOUR\s*\|(.*)")
_MONTH = re.compile(r"(\d{4})\s+([A-Z]{3,9})\.?")
_ROW = re.compile(r"(\d\d?)\s+(\d\d?)\s*\|(.*)")
_CELL = re.compile(r"([+-]?\d{1,20}\.\d+)(?:\s*\*\s*([A-Z]*))?")
_MEND = "Give the file as JMA publishes it."


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """A value with any mark is missing: LOSS prints as 0.000, and I was filled in afterward."""
    text = file.text
    zone = reading.zone_of(timezone(timedelta(hours=9), "JST"))
    found: dict[tuple[str, Unit], array[float]] = defaultdict(lambda: array("d"))  # Times and values in turn.
    month, unit = "", None
    names: list[str] = []
    for number, line in ((number, narrow(line).upper()) for number, line in numbered(text.lines)):
        try:
            if row := _ROW.match(line):
                if not (month and unit and names):
                    raise InputError("no month, unit and stations stand above this row", _MEND)
                time = _time(row[1], row[2], month, zone).timestamp()
                for name, value in zip(names, _values(row[3], len(names)), strict=True):
                    found[name, unit].extend((time, value))
            elif header := _HEADER.match(line):
                names = header[1].split()
            elif _MONTH.fullmatch(line):
                month = line
            elif stated := re.search(r"UNIT\s*:\s*(\S+)", line):
                unit = Unit(stated[1], "strain", parse_unit(stated[1]).size)
            elif line[:1].isdigit() and names:
                raise InputError(f"{quoted(line)} is neither a month nor a row", _MEND)
        except InputError as error:
            reading.fault(error.at(text.path, number))
    return [
        Series((name,), in_order(pairs[::2], pairs[1::2])[0], its) for (name, its), pairs in found.items()
    ]


def _time(day: str, hour: str, month: str, zone: tzinfo) -> datetime:
    year, name = month.split()
    return parse_time(f"{day} {name} {year} {hour}:00", zone)


def _values(cells: str, count: int) -> list[float]:
    values = [float("nan") if cell[2] is not None else float(cell[1]) for cell in _CELL.finditer(cells)]
    if len(values) != count or _CELL.sub("", cells).strip():
        raise InputError(f"the row does not hold a number for each of its {count} stations", _MEND)
    return values
