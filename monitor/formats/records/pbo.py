"""A daily position series of the Plate Boundary Observatory (.csv): one station, in millimetres."""

import re

from monitor.errors import InputError
from monitor.formats.records.columns import read_columns, sampled
from monitor.formats.records.gnss import day_zone, station_series
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import find_table
from monitor.formats.values import parse_number

_COMPONENTS = ("east_mm", "north_mm", "vertical_mm")
_NUMBER = r"([+-]?\d+(?:[.,]\d+)?)"


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """Each day's position is dated 0 UTC of that day."""
    text = file.text
    table = find_table(text, ["date", *_COMPONENTS])
    header = "\n".join(file.head.split("\n")[: table.header_line])
    station = re.search(r"(?i)character ID\W+(\w{1,20})\W*$", header, re.MULTILINE)
    place = re.search(rf"(?i){_NUMBER} North Latitude[^\w+-]+{_NUMBER} East Longitude", header)
    if not station or not place:
        cause = "the header lacks the station's ID or its reference position"
        raise InputError(cause, "Give the file as it is published.", text.path)
    lat, lon = (parse_number(part, "the reference position") for part in place.groups())
    columns = read_columns(table, ["date"], day_zone(reading), _COMPONENTS, reading)
    parts = [sampled(columns, position, key, reading) for position, key in enumerate(_COMPONENTS)]
    return station_series([station[1].upper()], lat, lon, parts, "mm", text.path)
