"""A slip model: a table of rectangles, as papers print them, or of slip at knots."""

import re
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from monitor.errors import InputError
from monitor.formats.table import Row, Table, find_table, whole_rows
from monitor.formats.text import Text
from monitor.formats.values import quoted
from monitor.sources.stated_slip import KnotSlip, StatedRectangle

_MOST_ROWS = 20_000  # A size limit: ten times a large published model.
# Beyond what any fault has, so that a value in the wrong unit is refused.
_BOUNDS = {
    "lat": (-89.0, 89.0),
    "lon": (-360.0, 360.0),
    "length_km": (0.001, 2000.0),
    "width_km": (0.001, 700.0),
    "slip_m": (-100.0, 100.0),
    "magnitude": (0.0, 10.0),
    "depth_km": (0.0, 700.0),
    "strike": (-360.0, 360.0),
    "dip": (0.0, 90.0),
    "rake": (-360.0, 360.0),
}
_SLIP_UNITS = {"slip_m": 1.0, "slip_cm": 1e-2, "slip_mm": 1e-3}
_PLACE_HEADINGS = [
    (f"{lat}{north}", f"{lon}{east}")
    for lat, lon in (("lat", "lon"), ("lat", "long"), ("latitude", "longitude"), ("緯度", "経度"))
    for north, east in (("", ""), ("_deg", "_deg"), ("_n", "_e"), ("_度", "_度"))
]
_WORDS = {
    "latitude": "lat",
    "longitude": "lon",
    "long": "lon",
    "dep": "depth",
    "len": "length",
    "wid": "width",
    "str": "strike",
    "mw": "magnitude",
    "緯度": "lat",
    "経度": "lon",
    "深さ": "depth",
    "長さ": "length",
    "幅": "width",
    "走向": "strike",
    "傾斜": "dip",
    "傾斜角": "dip",
    "すべり角": "rake",
    "すべり量": "slip",
}
_DEGREES = re.compile(r"_(deg|degrees?|度|n|e)$")
_ERRORS = {"sigma", "error", "err", "sd", "std", "low", "high"}
_GEOMETRY = {"depth", "top", "length", "width", "strike", "dip", "rake", "slip", "opening", "z"}


def parse_slip_model(text: Text) -> list[StatedRectangle] | KnotSlip:
    table = _table(text)
    rows: list[Row] = []
    for row in whole_rows(table):
        rows.append(row)
        if len(rows) > _MOST_ROWS:
            raise row.error(f"the table passes the limit of {_MOST_ROWS:,} rows", "Merge its sub-faults.")
    if not rows:
        raise InputError("the table has no rows", "Add one for each rectangle or knot.", text.path)
    if table.columns.keys() & {"length_km", "width_km", "strike", "dip", "rake", "magnitude"}:
        return [_rectangle(row) for row in rows]
    lat, lon = (np.array([row.number(name, *_BOUNDS[name]) for row in rows]) for name in ("lat", "lon"))
    slips = [_slip_m(row) for row in rows]
    if None in slips:
        raise rows[slips.index(None)].error("the knot has no slip", "Give slip_m, slip_cm or slip_mm.")
    return KnotSlip(lat, lon, np.array(slips))


def stated_rectangle(values: Mapping[str, float], line: int | None = None) -> StatedRectangle:
    """From a row's values, or a command's options. A slip overrules a magnitude."""
    for name, value in values.items():
        low, high = _BOUNDS[name]
        if not low <= value <= high:
            raise InputError(f"{name} is {value:g}", f"It must lie between {low:g} and {high:g}.")
    absent = [name for name in ("lat", "lon", "length_km", "width_km") if name not in values]
    if not values.keys() & {"slip_m", "magnitude"}:
        absent.append("slip_m")
    if absent:
        mend = "A rectangle needs a place, a length, a width, and a slip or a magnitude."
        raise InputError(f"the fault lacks {', '.join(absent)}", mend)
    return StatedRectangle(**values, line=line)


def _rectangle(row: Row) -> StatedRectangle:
    values = {name: row.number(name, *_BOUNDS[name]) for name in _BOUNDS if row.has(name)}
    if (slip_m := _slip_m(row)) is not None:
        values["slip_m"] = slip_m
    try:
        return stated_rectangle(values, row.line)
    except InputError as error:
        raise row.error(error.cause, error.mend) from None


def _slip_m(row: Row) -> float | None:
    low, high = _BOUNDS["slip_m"]
    for name, metres in _SLIP_UNITS.items():
        if row.has(name):
            return metres * row.number(name, low / metres, high / metres)
    return None


def _table(text: Text) -> Table:
    """With its columns under our names. One that might bear on the fault is never passed over."""
    table = _find(text)
    known = [*_BOUNDS, *_SLIP_UNITS]
    columns: dict[str, int] = {}
    for key, position in table.columns.items():
        words = [_WORDS.get(word, word) for word in _DEGREES.sub("", key).split("_")]
        name = "_".join(words)
        name = f"{name}_km" if f"{name}_km" in known else name
        heading = table.headings[position]
        if name in columns or table.headings.count(heading) > 1:
            raise InputError(
                f"the column {quoted(name)} comes twice", "Remove one.", text.path, table.header_line
            )
        resembles = _GEOMETRY.intersection(words) or get_close_matches(name, known, 1, 0.74)
        if name not in known and resembles and _ERRORS.isdisjoint(words):
            mend = f"The columns are {', '.join(known)}. --position says which point the depth is of."
            raise InputError(f"unknown column {quoted(heading)}", mend, text.path, table.header_line)
        columns[name] = position
    return replace(table, columns=columns)


def _find(text: Text) -> Table:
    errors = []
    for headings in _PLACE_HEADINGS:
        try:
            return find_table(text, headings)
        except InputError as error:
            errors.append(error)
    raise errors[0]
