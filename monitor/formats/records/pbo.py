"""A daily position series of the Plate Boundary Observatory (.csv): one station, in millimetres."""

import re
from datetime import UTC

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.records.columns import read_columns, sampled
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import find_table
from monitor.formats.units import parse_unit
from monitor.formats.values import narrow, parse_number

_COMPONENTS = {
    "east_mm": ("E", Kind.DISPLACEMENT, 90.0),
    "north_mm": ("N", Kind.DISPLACEMENT, 0.0),
    "vertical_mm": ("U", Kind.UPLIFT, 0.0),
}
_NUMBER = r"([+-]?\d+(?:[.,]\d+)?)"


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """Each day's position is dated 0 UTC of that day."""
    text = file.text
    table = find_table(text, ["date", *_COMPONENTS])
    header = "\n".join(map(narrow, text.lines[: table.header_line]))
    station = re.search(r"(?i)character ID\W+(\w{1,20})\W*$", header, re.MULTILINE)
    place = re.search(rf"(?i){_NUMBER} North Latitude[^\w+-]+{_NUMBER} East Longitude", header)
    if not station or not place:
        cause = "the header lacks the station's ID or its reference position"
        raise InputError(cause, "Give the file as it is published.", text.path)
    lat, lon = (parse_number(part, "the reference position") for part in place.groups())
    if abs(lat) > 90 or not -180 <= lon <= 360:
        raise InputError(f"the reference position {lat:g}, {lon:g} is not on Earth", "Correct it.", text.path)
    columns = read_columns(table, ["date"], UTC, list(_COMPONENTS), reading)
    series = []
    for position, (letter, kind, azimuth) in enumerate(_COMPONENTS.values()):
        name = f"{station[1].upper()}.{letter}"
        channel = Channel(name, station[1].upper(), kind, lat, lon, azimuth)
        series.append(Series((name,), sampled(columns, position, name, reading), parse_unit("mm"), channel))
    return series
