"""A wide file of records that stands by itself, laid on an even step, and written back in its own rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo
from itertools import chain

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.records.baytap import is_baytap, parse_baytap, zone_of_baytap
from monitor.formats.records.columns import read_columns, without_marks
from monitor.formats.records.plain_table import record_table
from monitor.formats.series import Reading
from monitor.formats.table import csv_bytes
from monitor.formats.text import Text
from monitor.formats.times import iso_time, parse_zone
from monitor.signals.sampling import usual_interval

MOST_STEPS = 1_100_000  # Two years of minutes.


@dataclass(frozen=True)
class Sheet:
    """`columns` are at the even `times`, by the names asked for. The file's rows are at `places`."""

    times: Floats
    zone: tzinfo
    columns: dict[str, Floats]
    headings: dict[str, str]
    time_headings: list[str]
    time_cells: list[tuple[str, ...]]
    places: np.ndarray

    def as_csv(self, columns: Mapping[str, Floats]) -> bytes:
        values = np.column_stack(list(columns.values()))[self.places]
        rows = ((*cells, *row.tolist()) for cells, row in zip(self.time_cells, values, strict=True))
        return csv_bytes(chain([(*self.time_headings, *columns)], rows))


def read_sheet(text: Text, names: Sequence[str], reading: Reading) -> Sheet:
    if is_baytap(text):
        return _baytap_sheet(text, names, reading)
    found = record_table(text)
    if not names:
        raise InputError("no column is named", f"Add --column with any of {', '.join(found.others[:30])}.")
    headings, zone = {name: found.column(name) for name in names}, found.zone(reading)
    read = read_columns(found.table, found.time_keys, zone, list(headings.values()), reading, found.time_keys)
    if (step := usual_interval(np.unique(read.times))) is None:
        raise InputError("the file has fewer than two times", "Give a longer record.", text.path)
    phases, counts = np.unique(read.times % step, return_counts=True)
    slots = (read.times - phases[counts.argmax()]) / step
    places = np.round(slots).astype(int)
    if (astray := np.abs(slots - places) > 0.1).any():
        cause, mend = (
            f"this time is off the file's step of {step} s",
            "Give evenly spaced times; gaps are fine.",
        )
        raise InputError(cause, mend, text.path, int(read.lines[astray.argmax()]))
    if (count := int(np.ptp(places)) + 1) > MOST_STEPS:
        cause = f"the times span {count:,} steps of {step} s, and the limit is {MOST_STEPS:,}"
        raise InputError(cause, "Look for a mistyped year, or split the file.", text.path)
    times = (places.min() + np.arange(count)) * float(step) + phases[counts.argmax()]
    places -= places.min()
    values = np.full((count, len(headings)), np.nan)
    values[places] = read.values
    if (differs := ~np.isclose(values[places], read.values, 0, 0, equal_nan=True).all(axis=1)).any():
        cause = "this time comes again further down, with other values"
        raise InputError(cause, "Remove one of the rows.", text.path, int(read.lines[differs.argmax()]))
    columns = {
        name: without_marks(its, reading.missing) for name, its in zip(headings, values.T, strict=True)
    }
    offset = re.search(r":\d\d ?([+-]\d\d(:?\d\d)?|JST)$", read.words[0][-1])
    zone = parse_zone(offset[1]) if offset and not reading.told_zone else zone
    return Sheet(times, zone, columns, headings, found.time_keys, read.words, places)


def _baytap_sheet(text: Text, names: Sequence[str], reading: Reading) -> Sheet:
    if len(names) > 1:
        raise InputError("a BAYTAP file holds one series", "Name one column, or none.", text.path)
    (series,), zone = parse_baytap(text, reading), zone_of_baytap(text, reading)
    name, times = names[0] if names else series.names[0], series.samples.times
    if len(times) < 2:
        raise InputError("the file has fewer than two times", "Give a longer record.", text.path)
    cells: list[tuple[str, ...]] = [(iso_time(datetime.fromtimestamp(t, UTC), zone),) for t in times.tolist()]
    columns = {name: series.samples.values}
    return Sheet(times.astype(float), zone, columns, {name: name}, ["time"], cells, np.arange(len(times)))
