"""Open-Meteo's CSV: a row on the place, and then a table for each step that was asked for.

Every time is at `utc_offset_seconds`, which is the offset on the day of the download. The zone's name is only
a label: the service applies no change of the clocks.
"""

import re
from dataclasses import replace
from datetime import timedelta, timezone, tzinfo
from itertools import chain, islice, repeat

from monitor.errors import InputError
from monitor.formats.lines import numbered, packed
from monitor.formats.records.header import RecordTable, record_table
from monitor.formats.records.plain_table import wide_series
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import find_table
from monitor.formats.text import Text
from monitor.formats.units import split_unit
from monitor.signals.sampling import HOUR

_HEADER = re.compile(r'(?i)"?(current_\w*)?time"?[,;\t|]')
_MOST_TABLES = 10  # It writes up to five: current, 15-minute, hourly, 6-hourly and daily values.
_OF_A_DAY = re.compile(r"(precipitation|rain)_sum$|pressure_mean$")
_WIDEST_OFFSET = 14 * HOUR
_MEND = "Download one place a file, as CSV (&format=csv)."


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """Of several tables, that with the most series that are wanted is read; of equals, the longest."""
    if file.head.startswith(("{", "[")):
        raise InputError("this is Open-Meteo's JSON, which is not read", _MEND, file.path)
    zone = _zone(file.text)
    tables = [replace(record_table(text), usual_zone=zone) for text in _tables(file.text)]
    if not tables:
        raise InputError("no table of times stands below the place", _MEND, file.path)

    def worth(table: RecordTable) -> tuple[int, int]:
        wanted = [names for names in _names(table).values() if reading.wanted(names[0])]
        return len(wanted), len(table.table.text.lines) - table.table.header_line

    found = max(tables, key=worth)
    for other in tables:
        if other is not found and worth(other)[0]:
            cause = "the file has several tables, and this one was not read"
            reading.warn(InputError(cause, "Download it by itself.", file.path, other.table.header_line))
    series = wide_series(found, _names(found), reading)
    # As Unix times, a day's values stand at its start.
    reading.dates_alone |= any(_OF_A_DAY.search(split_unit(heading)[0]) for heading in found.others)
    return series


def _zone(text: Text) -> tzinfo:
    places = find_table(text, ["utc_offset_seconds"], ["timezone", "timezone_abbreviation"])
    if "location_id" in places.columns:
        raise InputError("the file is of several places", _MEND, text.path, places.header_line)
    place = next(iter(places), None)
    if not place:
        raise InputError("the file ends before its place", _MEND, text.path)
    return timezone(timedelta(seconds=place.number("utc_offset_seconds", -_WIDEST_OFFSET, _WIDEST_OFFSET)))


def _tables(text: Text) -> list[Text]:
    """Each with its lines where they were, and nothing above its header."""
    headers = (number - 1 for number, line in numbered(text.lines) if _HEADER.match(line))
    starts = list(islice(headers, _MOST_TABLES))
    return [
        replace(text, lines=packed(chain(repeat("", start), islice(text.lines, start, end))))
        for start, end in zip(starts, [*starts[1:], None], strict=False)
    ]


def _names(found: RecordTable) -> dict[str, tuple[str, ...]]:
    """Its rain is without showers and snow, so it is the gauge only where precipitation is not given."""
    variables = {heading: split_unit(heading)[0].lower().removesuffix("_sum") for heading in found.others}
    has_whole = "precipitation" in variables.values()
    return {
        heading: (f"part of precipitation: {heading}" if has_whole and variable == "rain" else heading,)
        for heading, variable in variables.items()
    }
