"""Plate depths as text: a table of lon, lat, depth_km, or GMT contour lines."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.table import SEPARATORS, Row, Table, column_key, find_table, split_cells
from monitor.formats.text import Text
from monitor.formats.values import is_missing, is_number, narrow

_COLUMNS = ["lon", "lat", "depth_km"]
_DEEPEST_KM = 800.0
_JUST_ABOVE_KM = 10.0  # So far above the ground, even a shallow plane is taken to be given as depths.
_MANY_LINES = 1000  # Fewer are read row by row in a few milliseconds.


def parse_plate_points(text: Text) -> Floats:
    """Rows of lon, lat and depth in km, positive down. NaN or a depth above the ground is off the slab."""
    table = _table(text)
    points = _plain_points(table)
    if points is None:
        points = np.fromiter(_points(table), np.dtype((float, 3)))
    if not np.isfinite(points[:, 2]).any():
        raise InputError("the file has no depths", "Give rows of lon, lat, depth_km.", text.path)
    points[:, 2] *= downward_sign(points[:, 2], text.path)
    return points


def downward_sign(values: Floats, path: Path) -> int:
    """1 for depths, and -1 for heights, as Slab2 and GMT write them. Either may run on past the trench."""
    lowest, highest = np.nanmin(values), np.nanmax(values)
    negative, positive = np.count_nonzero(values < 0), np.count_nonzero(values > 0)
    if negative >= positive and -lowest >= 2 * highest:
        return -1
    if positive >= negative and -lowest <= max(highest, _JUST_ABOVE_KM):
        return 1
    cause = f"depths run from {lowest:g} to {highest:g}, so it is unclear which way is down"
    raise InputError(cause, "Give depths in km, positive down, and leave out points past the trench.", path)


def _plain_points(table: Table) -> Floats | None:
    """A large table is mostly bare numbers, which can be read at once. None if it holds anything else."""
    lines = table.text.lines[table.header_line :]
    if len(lines) < _MANY_LINES or "depth_km" not in table.columns:
        return None
    if not any(line.strip() for line in lines):
        return None
    try:
        cells = np.loadtxt(lines, delimiter=table.separator.strip(" ") or None, comments=None, ndmin=2)
    except ValueError:
        return None
    if cells.shape[1] != len(table.headings):
        return None
    points = cells[:, [table.columns[name] for name in _COLUMNS]]
    lon, lat, depth = points.T
    sound = (lon >= -180) & (lon <= 360) & (np.abs(lat) <= 90) & ~(np.abs(depth) > _DEEPEST_KM)
    return points if sound.all() else None


def _table(text: Text) -> Table:
    """By its header if it has one. Without one, the columns are lon, lat and perhaps depth."""
    for number, line in enumerate(text.lines[:100]):
        for separator in ("\t", ";", " ", *SEPARATORS):
            cells = split_cells(line, separator)
            if {"lon", "lat"} <= set(map(column_key, cells)):
                deep = any(column_key(cell).startswith(("dep", "z")) for cell in cells)
                return find_table(text, _COLUMNS if deep or _depth_in_name(text) is None else _COLUMNS[:2])
            while cells and not cells[-1]:
                cells.pop()
            if len(cells) > 1 and all(map(is_number, cells[:2])):
                if len(cells) > 3:
                    cause = f"the file has {len(cells)} columns and no header"
                    raise InputError(
                        cause, "Add a header that names lon, lat and depth_km.", text.path, number + 1
                    )
                names = _COLUMNS[: len(cells)]
                start = next((i for i in range(number) if text.lines[i].startswith(">")), number)
                return Table(text, separator, {name: i for i, name in enumerate(names)}, names, start)
    return find_table(text, _COLUMNS)


def _depth_in_name(text: Text) -> float | None:
    name = narrow(text.path.stem).lower()
    numbers = re.findall(r"(\d+(?:\.\d+)?)[ _]?km", name) or re.findall(
        r"(?:^|[_-])d(?:ep|epth)?_?(\d+)", name
    )
    return float(numbers[0]) if len(numbers) == 1 else None


def _points(table: Table) -> Iterator[tuple[float, float, float]]:
    contour = _depth_in_name(table.text)
    for row in table:
        if narrow(row.cells[0]).startswith(">"):
            if level := re.search(r"-Z\s*(-?\d+(?:\.\d+)?)", " ".join(row.cells)):
                contour = float(level[1])
            continue
        row.check_shape()
        lon, lat = row.number("lon", -180, 360), _latitude(row)
        if "depth_km" in table.columns:
            yield lon, lat, _depth(row)
        elif contour is None:
            mend = "Add a third column, or put the depth in the file's name, like plate_30km.dat."
            raise row.error("the point has no depth", mend)
        else:
            yield lon, lat, contour


def _latitude(row: Row) -> float:
    if abs(lat := row.number("lat", -360, 360)) > 90:
        raise row.error(f"lat is {lat:g}", "Longitude comes first, unless a header says otherwise.")
    return lat


def _depth(row: Row) -> float:
    if len(row.cells) > row.table.columns["depth_km"] and is_missing(row.cell("depth_km")):
        return np.nan
    try:
        return row.number("depth_km", -_DEEPEST_KM, _DEEPEST_KM)
    except InputError as error:
        raise row.error(error.cause, f"{error.mend} Depths are in km, not metres.") from None
