"""GSI's daily coordinates of a GEONET station (.pos, solutions F3 and F5): a year a file.

North is measured from the equator and east from the nearest whole meridian, so that the years join.
"""

import re
from dataclasses import replace

import numpy as np
from pyproj import Geod, Transformer

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.lines import packed
from monitor.formats.records.columns import read_columns
from monitor.formats.records.gnss import day_zone, station_series
from monitor.formats.series import Reading, RecordFile, Series, in_order
from monitor.formats.table import table_of
from monitor.formats.values import narrow

_DATE = ("year", "month", "day")
_POSITION = ("X", "Y", "Z", "latitude", "longitude", "height")
_SAME_PLACE_DEGREES = 1e-6  # Ten centimetres.


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    flags = re.IGNORECASE | re.MULTILINE
    names = [re.search(rf"^{key}\s+(\S.*)", file.head, flags) for key in ("ID", "RINEX", "E_NAME", "J_NAME")]
    data = re.search(r"^\+DATA", file.head, flags)
    if not names[0] or not names[0][1].isalnum() or not data:
        raise InputError("the file lacks its ID or +DATA", "Give it as GSI publishes it.", file.path)
    rows = packed("" if narrow(line).upper().startswith(("*", "-DATA")) else line for line in file.text.lines)
    header_line = file.head.count("\n", 0, data.start()) + 1
    table = table_of(replace(file.text, lines=rows), " ", [*_DATE, "clock", *_POSITION], header_line)
    columns = read_columns(table, _DATE, day_zone(reading), _POSITION, reading)
    is_whole = np.isfinite(columns.values).all(axis=0)
    if not is_whole.any():
        return []
    x, y, z, lat, lon, height = (values[is_whole] for values in columns.values)

    # The printed degrees end at a millimetre, and X, Y and Z at a tenth of one.
    fine_lon, fine_lat, _ = Transformer.from_crs("EPSG:4978", "EPSG:4979", always_xy=True).transform(x, y, z)
    if np.allclose([fine_lat, fine_lon], [lat, lon], rtol=0, atol=_SAME_PLACE_DEGREES):
        lat, lon = fine_lat, fine_lon
    else:
        cause = "X, Y and Z do not agree with the latitude and longitude"
        reading.warn(InputError(cause, "The latitude and longitude were read.", file.path))
    parts = [in_order(columns.times[is_whole], metres)[0] for metres in (*_east_and_north(lat, lon), height)]
    stations = [name[1] for name in names if name]
    return station_series(stations, round(float(lat[0]), 5), round(float(lon[0]), 5), parts, "m", file.path)


def _east_and_north(lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
    """In metres along the parallel and the meridian, on GRS80."""
    ellipsoid = Geod(ellps="GRS80")
    north = np.sign(lat) * np.asarray(ellipsoid.inv(lon, np.zeros_like(lat), lon, lat)[2])
    angle = np.radians(lat)
    parallel_radius = ellipsoid.a * np.cos(angle) / np.sqrt(1 - ellipsoid.es * np.sin(angle) ** 2)
    return parallel_radius * np.radians(lon - np.round(lon[0])), north
