"""A wide file of records that stands by itself, laid on an even step, and written back in its own rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import tzinfo
from itertools import chain
from pathlib import Path

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.gauges import Warn, air_pressure, rain_amounts
from monitor.formats.record_formats import PLAIN_TABLE, format_of
from monitor.formats.records.header import record_table
from monitor.formats.records.missing_marks import without_marks
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import csv_bytes
from monitor.formats.times import iso_time, parse_zone
from monitor.formats.units import UNKNOWN, Unit, split_unit
from monitor.formats.values import name_key, quoted
from monitor.signals.reduction import reduced
from monitor.signals.sampling import Clock, Samples, Seconds, usual_interval, utc_time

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
    units: dict[str, Unit | None]

    def air_pressure(self, name: str, warn: Warn) -> Floats:
        """In the file's own unit, in which the response is reported. An implausible one is warned of."""
        samples = Samples(self.times.astype(np.int64), self.columns[name])
        unit = self.units[name]
        if unit and unit.measures != UNKNOWN:
            try:
                air_pressure(samples, unit, name, lambda warning: None)
            except InputError:
                warn(InputError(f"{name} is no plausible air pressure", "It was used as it stands."))
        return samples.values

    def rain(self, name: str, warn: Warn) -> Floats:
        """In mm a step, from amounts, rates or a running total."""
        times = self.times.astype(np.int64)
        step = int(times[1] - times[0])
        amounts = _rain(Samples(times, self.columns[name]), self.units[name], self.headings[name], step, warn)
        values = np.full(len(times), np.nan)
        values[np.searchsorted(times, amounts.times)] = amounts.values
        return values

    def as_csv(self, columns: Mapping[str, Floats]) -> bytes:
        values = np.column_stack(list(columns.values()))[self.places]
        rows = ((*cells, *row.tolist()) for cells, row in zip(self.time_cells, values, strict=True))
        return csv_bytes(chain([(*self.time_headings, *columns)], rows))


def read_sheet(file: RecordFile, names: Sequence[str], reading: Reading) -> Sheet:
    if (its_format := format_of(file)) is not PLAIN_TABLE:
        return _sheet_of_series(file, its_format.read(file, reading), names, reading)
    text = file.text
    found = record_table(text)
    if not names:
        raise InputError("no column is named", f"Add --column with any of {', '.join(found.others[:30])}.")
    headings = {name: found.column(name) for name in names}
    read = found.read(list(headings.values()), reading, found.time_keys)
    times, places = _even_times(read.times, text.path, read.lines)
    given = np.column_stack(read.values)
    values = np.full((len(times), len(headings)), np.nan)
    values[places] = given
    if (differs := ~np.isclose(values[places], given, 0, 0, equal_nan=True).all(axis=1)).any():
        cause = "this time comes again further down, with other values"
        raise InputError(cause, "Remove one of the rows.", text.path, int(read.lines[differs.argmax()]))
    columns = {
        name: without_marks(its, reading.missing) for name, its in zip(headings, values.T, strict=True)
    }
    offset = re.search(r":\d\d ?([+-]\d\d(:?\d\d)?|JST)$", read.words[0][-1])
    zone = parse_zone(offset[1]) if offset and not reading.told_zone else reading.used_zone
    cells = [read.words[number] for number in read.word_numbers]
    units = {name: found.units.get(heading) or split_unit(heading)[1] for name, heading in headings.items()}
    return Sheet(times, zone, columns, headings, found.time_keys, cells, places, units)


def with_file(sheet: Sheet, name: str, file: RecordFile, reading: Reading, *, amounts: bool) -> Sheet:
    """With the one series of another file as the column `name`: the second file of a BAYTAP pair."""
    series = format_of(file).read(file, reading)
    if len(series) != 1:
        raise InputError(f"the file has {len(series)} series", "Give a file of one.", file.path)
    times = sheet.times.astype(np.int64)
    step = int(times[1] - times[0])
    samples = series[0].samples
    unit = series[0].unit or split_unit(series[0].names[0])[1]
    if amounts:
        samples, unit = (
            _rain(samples, unit, series[0].names[0], step, reading.warn),
            Unit("mm a step", "length", 1e-3, step),
        )
    even = reduced(samples, Clock(step, int(times[0]) % step), amounts=amounts, smooth=True)
    _, mine, theirs = np.intersect1d(times, even.times, return_indices=True)
    if not len(mine):
        raise InputError(
            "its times do not meet those of the records", "Check the dates and zones.", file.path
        )
    values = np.full(len(times), np.nan)
    values[mine] = even.values[theirs]
    return replace(
        sheet,
        columns=sheet.columns | {name: values},
        headings=sheet.headings | {name: name},
        units=sheet.units | {name: unit},
    )


def _rain(samples: Samples, unit: Unit | None, name: str, step: int, warn: Warn) -> Samples:
    if unit and unit.measures not in ("", "length"):
        raise InputError(f"{name} is in {unit.name}, which is no unit of rain", "Give it in mm, in or mm/h.")
    return rain_amounts(samples, unit, name, step, warn)


def _even_times(times: Seconds, path: Path, lines: np.ndarray | None = None) -> tuple[Floats, np.ndarray]:
    """Times at the usual step that cover these, and the place of each of these among them."""
    if (step := usual_interval(np.unique(times))) is None:
        raise InputError("the file has fewer than two times", "Give a longer record.", path)
    phases, counts = np.unique(times % step, return_counts=True)
    slots = (times - phases[counts.argmax()]) / step
    places = np.round(slots).astype(int)
    if (astray := np.abs(slots - places) > 0.1).any():
        cause = f"{'a' if lines is None else 'this'} time is off the file's step of {step} s"
        line = None if lines is None else int(lines[astray.argmax()])
        raise InputError(cause, "Give evenly spaced times; gaps are fine.", path, line)
    if (count := int(np.ptp(places)) + 1) > MOST_STEPS:
        cause = f"the times span {count:,} steps of {step} s, and the limit is {MOST_STEPS:,}"
        raise InputError(cause, "Look for a mistyped year, or split the file.", path)
    return (places.min() + np.arange(count)) * float(step) + phases[counts.argmax()], places - places.min()


def _sheet_of_series(
    file: RecordFile, series: Sequence[Series], names: Sequence[str], reading: Reading
) -> Sheet:
    """The only series of a file may be given any name, or none."""
    if len(series) == 1 and len(names) > 1:
        mend = "Name one column or none; --pressure and --rain may name files."
        raise InputError("the file holds one series", mend, file.path)
    if len(series) == 1:
        chosen = {names[0] if names else series[0].names[0]: series[0]}
    else:
        chosen = {name: _named(series, name, file.path) for name in names or [""]}
    given = np.unique(np.concatenate([each.samples.times for each in chosen.values()]))
    times, places = _even_times(given, file.path)
    columns = {name: np.full(len(times), np.nan) for name in chosen}
    for name, each in chosen.items():
        columns[name][places[np.searchsorted(given, each.samples.times)]] = each.samples.values
    zone = reading.used_zone
    cells: list[tuple[str, ...]] = [(iso_time(utc_time(time), zone),) for time in given.tolist()]
    units = {name: each.unit for name, each in chosen.items()}
    return Sheet(times, zone, columns, {name: name for name in chosen}, ["time"], cells, places, units)


def _named(series: Sequence[Series], name: str, path: Path) -> Series:
    for each in series:
        spellings = {name_key(spelling) for its in each.names for spelling in (its, split_unit(its)[0])}
        if name_key(name) in spellings:
            return each
    cause = f"there is no column {quoted(name)}" if name else "no column is named"
    raise InputError(cause, f"The columns are {', '.join(each.names[0] for each in series[:30])}.", path)
