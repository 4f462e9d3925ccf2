"""Predicted M2 and O1 tides: a table of amplitudes and phases, or as SPOTL or GOTIC2 prints them."""

import cmath
import math

import numpy as np

from monitor.elastic.sensors import Kind
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.gotic2 import is_gotic2, parse_gotic2
from monitor.formats.spotl import is_spotl, parse_spotl
from monitor.formats.table import Row, column_key, find_table, whole_rows
from monitor.formats.text import Text
from monitor.formats.units import parse_unit
from monitor.formats.values import name_key, narrow, quoted
from monitor.signals.tides.solid_earth import WAVES, Ground

# By channel or station (as `name_key` spells it) and wave. Phases are local, with lags negative.
Predicted = dict[tuple[str, str], complex | Ground]
_STRAINS = {"ee": 0, "ew": 0, "nn": 1, "ns": 1, "en": 2, "ne": 2}


def parse_predicted_tides(text: Text, network: Network) -> Predicted:
    found: Predicted = {}
    if is_gotic2(text):
        found |= parse_gotic2(text)
    elif is_spotl(text):
        found |= parse_spotl(text)
    else:
        found |= _table(text, network)
    if not found:
        raise InputError(
            "there is no M2 or O1 tide here", "See docs/correction.md for the formats.", text.path
        )
    return found


def _ground(ee: complex, nn: complex, en: complex) -> Ground:
    """Only strain is known, so a tiltmeter or a receiver reads NaN."""
    return Ground(np.full(3, np.nan), np.array([[ee, en], [en, nn], [np.nan, np.nan]]))


def _table(text: Text, network: Network) -> Predicted:
    """A row is of a channel, or with `component` of a station's strain. `lag` is minus `phase`."""
    table = find_table(text, ["wave", "amplitude"], ["channel", "station", "component", "unit"])
    if not {"phase", "lag_hours"} & set(table.columns) or not {"channel", "station"} & set(table.columns):
        mend = "The header needs channel or station, wave, amplitude, and phase or lag."
        raise InputError("the header lacks a column", mend, text.path, table.header_line)
    found: Predicted = {}
    tensors: dict[tuple[str, str], list[complex]] = {}
    for row in whole_rows(table):
        if (wave := narrow(row.cell("wave")).upper()) not in WAVES:
            continue
        name, value = row.name("channel" if row.cell("channel") else "station"), _amplitude(row)
        if row.has("component"):
            if (place := _STRAINS.get(column_key(row.cell("component")))) is None:
                raise row.error(f"unknown component {quoted(row.cell('component'))}", "Write ee, nn or en.")
            tensors.setdefault((name_key(name), wave), [complex("nan")] * 3)[place] = value
            continue
        if not (channel := network.find(name)):
            raise row.error(*network.unknown(name))
        if channel.kind not in (Kind.DISPLACEMENT, Kind.UPLIFT) and abs(value) > 1e-5:
            raise row.error(
                f"the amplitude {abs(value):g} is too large to be in SI units", "Add a unit column."
            )
        if found.setdefault((name_key(channel.name), wave), value) != value:
            raise row.error(f"{name} has two different {wave} tides", "Remove one row.")
    for (station, wave), strains in tensors.items():
        if not all(abs(strain) < 1e-5 for strain in strains):
            mend = "Give ee, nn and en, with a unit column unless they are plain strain."
            raise InputError(f"the {wave} strain of {station} is not whole, or too large", mend, text.path)
        found[station, wave] = _ground(*strains)
    return found


def _amplitude(row: Row) -> complex:
    try:
        size = parse_unit(row.cell("unit")).size if row.has("unit") else 1.0
    except InputError as error:
        raise row.error(error.cause, error.mend) from None
    # The table reader knows a column called lag as lag_hours. Here it is in degrees.
    phase = (
        row.number("phase", -360, 360)
        if "phase" in row.table.columns
        else -row.number("lag_hours", -360, 360)
    )
    return cmath.rect(size * row.number("amplitude", 0), math.radians(phase))
