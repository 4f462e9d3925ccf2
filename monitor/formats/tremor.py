"""A tremor catalogue: a table of epicentres, with their times if it has them."""

import re
from array import array
from dataclasses import dataclass
from datetime import datetime, tzinfo

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.table import Row, Table, find_table, split_cells, whole_rows
from monitor.formats.text import Text
from monitor.formats.times import parse_time

_WORLD_TREMOR_ROW = re.compile(r"\d{4}-\d\d-\d\d, *\d\d:\d\d:[\d.]+(, *-?\d+\.\d+){4},")
_TIME_COLUMNS = (
    ("date", "time"),
    *(
        (name,)
        for name in ("time", "datetime", "date_time", "origin_time", "starttime", "start_time", "date")
    ),
    ("日付", "時刻"),
    *((name,) for name in ("日時", "時刻", "日付")),
)


@dataclass(frozen=True)
class Tremor:
    """`places` is [epicentre, lat/lon], and `times` in seconds since 1970."""

    places: Floats
    times: Floats | None

    def between(self, start: datetime, end: datetime) -> Floats:
        if self.times is None:
            return self.places
        return self.places[(self.times >= start.timestamp()) & (self.times <= end.timestamp())]


def parse_tremor(text: Text, zone: tzinfo) -> Tremor:
    table = _world_tremor_table(text) or find_table(text, ["lat", "lon"])
    columns = next((names for names in _TIME_COLUMNS if set(names) <= set(table.columns)), ())
    places, times = array("d"), array("d")
    for row in whole_rows(table):
        places.extend((row.number("lat", -90, 90), row.number("lon", -180, 360)))
        if columns:
            times.append(_time(row, columns, zone))
    if not places:
        raise InputError("there are no epicentres", "Add a row of time, lat and lon for each.", text.path)
    return Tremor(np.reshape(places, (-1, 2)), np.array(times) if columns else None)


def _world_tremor_table(text: Text) -> Table | None:
    """Ide's World Tremor Database has no header, and its rows begin with date, time, lat and lon."""
    first_line = next((line for line in text.lines if line.strip()), "")
    if not _WORLD_TREMOR_ROW.match(first_line):
        return None
    headings = ["date", "time", "lat", "lon", *[""] * (len(split_cells(first_line, ",")) - 4)]
    return Table(text, ",", {name: column for column, name in enumerate(headings[:4])}, headings, 0)


def _time(row: Row, columns: tuple[str, ...], zone: tzinfo) -> float:
    try:
        return parse_time(" ".join(map(row.cell, columns)), zone).timestamp()
    except InputError as error:
        raise row.error(error.cause, error.mend) from None
