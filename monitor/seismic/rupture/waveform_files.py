"""Displacement records: tables with a column a station, or miniSEED and SAC."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from monitor.errors import InputError
from monitor.formats.table import csv_bytes, find_table, whole_rows
from monitor.formats.text import read_text
from monitor.formats.values import is_number, name_key, quoted
from monitor.seismic.rupture.fault import Array
from monitor.seismic.rupture.records import Record
from monitor.seismic.waveforms import read_channels

FILE_NAME = "waveforms.csv"
_TIME = "time_s"
_LIMIT_MB = 50


def waveforms_csv(times: Array, names: Iterable[str], waveforms: Array) -> bytes:
    return csv_bytes([[_TIME, *names], *np.column_stack([times, *waveforms]).tolist()])


def read_records(paths: Sequence[Path], origin: float | None, notes: list[str]) -> dict[str, Record]:
    """By the key of the station's name. With `origin`, a POSIX time, the files are miniSEED or SAC."""
    found: dict[str, Record] = {}
    if origin is None:
        records: Iterable[Record] = (record for path in paths for record in _table_records(path))
    else:
        records = _seismic_records(paths, origin, notes)
    for record in records:
        if name_key(record.station) in found:
            cause = f"station {quoted(record.station)} has more than one record"
            raise InputError(cause, "Give only its displacement along strike, once.")
        found[name_key(record.station)] = record
    return found


def _table_records(path: Path) -> Iterator[Record]:
    try:
        text = read_text(path, _LIMIT_MB)
        table = find_table(text, [_TIME])
    except InputError as error:
        if path.suffix.lower() in (".csv", ".tsv", ".txt") or not path.is_file():
            raise
        mend = f"{error.mend} For miniSEED or SAC, give --origin."
        raise InputError(error.cause, mend, error.file, error.line) from None
    # Stations go by their own headings: as column keys, A-1 and A_1 would be one.
    clock = table.columns[_TIME]
    stations = {i: name.removeprefix("'") for i, name in enumerate(table.headings) if name and i != clock}
    columns = {f"station {name}": position for position, name in stations.items()}
    rows = list(whole_rows(replace(table, columns={_TIME: clock, **columns})))
    if len(rows) < 2 or not stations:
        raise InputError("there are no waveforms", f"Give {_TIME}, and a column for each station.", path)
    times = np.array([row.number(_TIME) for row in rows])
    gaps = np.diff(times)
    usual = np.median(gaps)
    for late in np.flatnonzero((gaps <= 0) | (np.abs(gaps - usual) > 0.25 * abs(usual)))[:1]:
        cause = f"{_TIME} moves by {gaps[late]:g} s here, and mostly by {usual:g} s"
        raise rows[late + 1].error(cause, "List evenly spaced samples in order, with none left out.")
    for name in stations.values():
        column = f"station {name}"
        if not any(is_number(row.cell(column)) for row in rows):  # Remarks, or a station with no data.
            continue
        yield Record(
            name, times, np.array([row.number(column) if row.has(column) else np.nan for row in rows])
        )


def _seismic_records(paths: Sequence[Path], origin: float, notes: list[str]) -> Iterator[Record]:
    for channel in read_channels(paths, notes):
        # Of a record in pieces, the one that is running when the rupture starts.
        pieces = sorted(channel.pieces, key=lambda piece: piece.start)
        piece = next((p for p in reversed(pieces) if p.start <= origin), pieces[0])
        times = piece.start - origin + np.arange(len(piece.data)) / piece.rate_hz
        yield Record(channel.station, times, piece.data.astype(float))
