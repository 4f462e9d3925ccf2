"""Campbell Scientific's TOA5: a line on the logger, then names, units and processing, then rows."""

import re
from dataclasses import replace
from itertools import dropwhile, islice
from typing import Literal

from monitor.errors import InputError
from monitor.formats.lines import numbered, packed
from monitor.formats.records.header import RecordTable
from monitor.formats.records.plain_table import wide_series
from monitor.formats.records.statements import comments_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import SEPARATORS, split_cells, table_of
from monitor.formats.units import stated_unit

_OUT_OF_RANGE = (-7999.0, -6999.0)  # What the two-byte formats of newer and older loggers hold for it.
_MEASURED = re.compile(r"_(Smp|Avg|Tot)$", re.IGNORECASE)  # _Max, _Std and the like are other series.
_INFINITY = re.compile(r"(?<![\w.])[+-]?INF(?![\w.])")
_STATISTICS: dict[str, Literal["mean", "sum"]] = {"avg": "mean", "tot": "sum"}
_NO_VALUES = ("tmx", "tmn")  # The times of extremes.


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    lines = (each for each in numbered(file.text.lines) if each[1].strip(' \t,;"'))
    header = list(islice(dropwhile(lambda each: "TOA5" not in each[1].upper(), lines), 4))
    separator = next((mark for mark in SEPARATORS if header[1:] and mark in header[1][1]), ",")
    rows = [split_cells(line, separator) for _, line in header]
    if len(rows) < 4 or rows[1][0].upper() not in ("TIMESTAMP", "TMSTAMP") or rows[3][0][:1].isdigit():
        cause = "a TOA5 file needs four lines of header, and TIMESTAMP as its first column"
        raise InputError(cause, "Give it as the logger wrote it, with time stamps.", file.path)
    _, headings, units, processing = rows
    text = file.text
    if any("INF" in line for line in text.lines):  # A logger writes it for a reading out of range.
        text = replace(text, lines=packed(_INFINITY.sub("NAN", line) for line in text.lines))
    table = table_of(text, separator, headings, header[3][0])
    stated = {heading: stated_unit(unit) for heading, unit in zip(headings, units, strict=False)}
    # The first line has the names of station, program and table. A zone among them is only a hint.
    comments = [*comments_of(text, header[0][0]), *(f"logger: {name}" for name in rows[0])]
    found = RecordTable(table, headings[:1], stated, comments=comments)
    kinds = {heading: kind.lower() for heading, kind in zip(headings, processing, strict=False)}
    names: dict[str, tuple[str, ...]] = {
        heading: (heading, _MEASURED.sub("", heading))
        for heading in found.others
        if heading.upper() not in ("RECORD", "RECNBR") and kinds.get(heading) not in _NO_VALUES
    }
    reading.missing = (*reading.missing, *_OUT_OF_RANGE)
    series = wide_series(found, names, reading)
    return [replace(each, statistic=_STATISTICS.get(kinds.get(each.names[0], ""))) for each in series]
