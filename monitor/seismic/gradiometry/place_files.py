"""Tables of stations, points and weights."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.table import Row, csv_bytes, find_table, whole_rows
from monitor.formats.text import read_text
from monitor.formats.values import name_key, quoted
from monitor.seismic.gradiometry.layout import MOST_POINTS, Places
from monitor.seismic.gradiometry.weights import Ellipses

_LIMIT_MB = 20
_WEIGHT_COLUMNS = ("long_km", "short_km", "short_axis_azimuth")


@dataclass(frozen=True)
class Station:
    """`sensitivity` is in counts per m/s. `azimuth` is that of the N or 1 component."""

    name: str
    lat: float
    lon: float
    sensitivity: float | None = None
    azimuth: float | None = None


def places_of(stations: list[Station]) -> Places:
    lat, lon = np.reshape([(station.lat, station.lon) for station in stations], (-1, 2)).T
    return Places(lat, lon, tuple(station.name for station in stations))


def read_stations(path: Path) -> list[Station]:
    found: dict[str, Station] = {}
    for row in _rows(path, ("station", "lat", "lon"), ("network", "sensitivity", "azimuth")):
        name = row.name("station")
        station = Station(
            f"{row.name('network')}.{name}" if row.cell("network") else name,
            *_position(row),
            row.positive("sensitivity") if row.has("sensitivity") else None,
            row.number("azimuth", -360, 360) if row.has("azimuth") else None,
        )
        if found.setdefault(name_key(station.name), station) != station:
            raise row.error(f"station {quoted(station.name)} comes twice, with other values", "Remove one.")
    return list(found.values())


def read_points(path: Path) -> Places:
    return Places(*np.transpose([_position(row) for row in _rows(path, ("lat", "lon"))]))


def read_weights(path: Path, least_correlation: float = -1.0) -> tuple[Places, Ellipses]:
    """A point that scored less than `least_correlation` gets no weight."""
    rows = _rows(path, ("lat", "lon", *_WEIGHT_COLUMNS), ("correlation",))
    columns = np.transpose([(*_position(row), *_ellipse(row)) for row in rows])
    poor = [row.has("correlation") and row.number("correlation", -1, 1) < least_correlation for row in rows]
    columns[2:, poor] = np.nan
    return Places(*columns[:2]), Ellipses(*columns[2:])


def weights_csv(points: Places, ellipses: Ellipses, correlation: Floats) -> bytes:
    columns = (points.lat, points.lon, ellipses.long_km, ellipses.short_km, ellipses.short_axis_azimuth)
    rows = np.column_stack([*columns, correlation.round(4)]).tolist()
    return csv_bytes([["lat", "lon", *_WEIGHT_COLUMNS, "correlation"], *rows])


def _rows(path: Path, required: tuple[str, ...], optional: tuple[str, ...] = ()) -> list[Row]:
    table = find_table(read_text(path, _LIMIT_MB), required, optional)
    rows = list(islice(whole_rows(table), MOST_POINTS + 1))
    if not 0 < len(rows) <= MOST_POINTS:
        count = f"more than {MOST_POINTS:,}" if rows else "0"
        raise InputError(f"the table has {count} rows", f"Give from 1 to {MOST_POINTS:,}.", path)
    return rows


def _position(row: Row) -> tuple[float, float]:
    return row.number("lat", -90, 90), row.number("lon", -360, 540)


def _ellipse(row: Row) -> tuple[float, float, float]:
    if not any(row.has(column) for column in _WEIGHT_COLUMNS):
        return np.nan, np.nan, np.nan
    long, short = row.number("long_km", 1e-4, 2000), row.number("short_km", 1e-4, 2000)
    if short > long:
        raise row.error("short_km is more than long_km", "Swap them, and turn the azimuth by 90 degrees.")
    return long, short, row.number("short_axis_azimuth", -360, 360)
