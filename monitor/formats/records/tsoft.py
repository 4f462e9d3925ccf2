"""TSoft's .tsf (Van Camp and Vauterin 2005): blocks in brackets, of which [DATA] has a row a time."""

import re
from collections import defaultdict
from datetime import UTC

from monitor.errors import InputError
from monitor.formats.lines import numbered
from monitor.formats.records.header import RecordTable
from monitor.formats.records.plain_table import wide_series
from monitor.formats.records.statements import comments_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import table_of
from monitor.formats.text import Text
from monitor.formats.units import stated_unit
from monitor.formats.values import narrow, parse_number, quoted

_TIME = ["year", "month", "day", "hour", "minute", "second"]
_MOST_HEADER_LINES = 20_000
_MEND = "Give the file as TSoft saves it."


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """A channel LOCATION:INSTRUMENT:QUANTITY is named by all of that, or by its location and quantity."""
    blocks, data_line = _blocks(file.text)
    channels = blocks["CHANNELS"]
    style = "".join(blocks["TIMEFORMAT"]).upper() or "DATETIME"
    if style not in ("DATETIME", "DATETIMEFRAC"):
        raise InputError(f"the time format {quoted(style)} is not known", _MEND, file.path)
    if not channels or len(blocks["UNITS"]) not in (0, len(channels)):
        cause = f"the file lists {len(channels)} channels and {len(blocks['UNITS'])} units"
        raise InputError(cause, "List a unit for each channel; write - for none.", file.path)
    try:
        reading.missing = (*reading.missing, *(parse_number(mark, "UNDETVAL") for mark in blocks["UNDETVAL"]))
    except InputError as error:
        raise error.at(file.path) from None

    fraction = ["millisecond"] if style == "DATETIMEFRAC" else []
    table = table_of(file.text, " ", [*_TIME, *fraction, *channels], data_line)
    units = dict(zip(channels, map(stated_unit, blocks["UNITS"]), strict=False))
    found = RecordTable(table, _TIME, units, comments=comments_of(file.text, data_line), usual_zone=UTC)
    return wide_series(found, {channel: _names(channel, channels) for channel in channels}, reading)


def _names(channel: str, channels: list[str]) -> tuple[str, ...]:
    location, quantity = channel.split(":")[0].strip(), channel.split(":")[-1].strip()
    alone = [location] if len(channels) == 1 else []
    return (channel, f"{location} {quantity}", f"{location}.{quantity}", quantity, *alone)


def _blocks(text: Text) -> tuple[dict[str, list[str]], int]:
    """The lines of each block above [DATA], and that line's number."""
    blocks: dict[str, list[str]] = defaultdict(list)
    name = ""
    for number, line in numbered(text.lines):
        content = narrow(line)
        if opening := re.match(r"\[([\w-]+)\](.*)", content):
            name, content = opening[1].upper(), opening[2].strip()
        if name == "DATA":
            return blocks, number
        if number > _MOST_HEADER_LINES:
            break
        if content:
            blocks[name].append(content)
    raise InputError("the file has no [DATA] block", _MEND, text.path)
