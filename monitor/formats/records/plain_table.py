"""Raw records as a plain table: wide, with a column a series, or long, with a row a sample."""

import re
from collections import Counter
from dataclasses import replace

from monitor.errors import InputError
from monitor.formats.records.columns import sampled
from monitor.formats.records.header import HEADER_MEND, NAME_KEYS, RecordTable, record_table
from monitor.formats.records.stated_units import note_units
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import column_key, unmarked
from monitor.formats.units import split_unit, stated_unit

_VALUE_KEYS = ("value", "reading", "値")
_PLACE_KEYS = ("site", "site_no", "site_id", "station_id", "stn", "location", "location_id", "観測所", "地点")
_UNIT_KEYS = ("unit", "units", "単位")
_PART_KEYS = ("component", "parameter", "variable", "element", "quantity", "sensor", "成分", "項目", "要素")
_MAIN_PART = re.compile(r"(water[ _]?)?level|head|strain|tilt|水位|歪|ひずみ|傾斜", re.IGNORECASE)
_HOUSEKEEPING = re.compile(r"temp|batt|volt|温|電圧", re.IGNORECASE)


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    found = record_table(file.text)
    file.forget_bytes()
    return series_of(found, file.stem, reading)


def series_of(found: RecordTable, file_name: str, reading: Reading) -> list[Series]:
    """A column that is not wanted is not read, so it may hold anything; it comes back with no samples."""
    text = found.table.text
    if found.keyed(("lag_hours",)) and found.keyed(("difference",)):
        cause = "this file holds differences, not raw records"
        raise InputError(cause, "Put it in the incoming folder.", text.path)
    note_units(text, reading, found.comments)
    name, value = found.keyed(NAME_KEYS), found.keyed(_VALUE_KEYS)
    if name and value:
        return _long(found, name, value, reading)
    unit_keys = _unit_columns(found, reading)
    for heading, key in unit_keys.items():
        if _varies(found, key):
            cause = f"the unit of {heading} changes from row to row"
            raise InputError(
                cause, "Give one unit a file, or a long table: time,channel,value,unit.", text.path
            )
        unit = stated_unit(next((row.cell(key) for row in found.table if row.cell(key)), ""))
        found = replace(found, units={heading: unit} | {h: its for h, its in found.units.items() if its})
    names: dict[str, tuple[str, ...]] = {
        heading: (heading,) for heading in found.others if heading not in unit_keys.values()
    }
    if not found.has_header:
        own = (file_name,) if len(names) == 1 else ()
        names = {heading: (*own, heading) for heading in names}
    place = name or found.keyed(_PLACE_KEYS)
    if place and not reading.wanted(place) and any(map(reading.wanted, names)) and _varies(found, place):
        cause = f"the rows are of more than one {place}, and there is no column called value"
        raise InputError(cause, HEADER_MEND, text.path, found.table.header_line)
    return wide_series(found, names, reading)


def _unit_columns(found: RecordTable, reading: Reading) -> dict[str, str]:
    """For each wanted series of a wide table that has one: `A_unit`, or `unit` just after its own column."""
    by_key = {column_key(heading): heading for heading in found.others}
    columns = {}
    for heading, following in zip(found.others, [*found.others[1:], ""], strict=False):
        own = [f"{column_key(heading)}_{word}" for word in _UNIT_KEYS]
        its = [by_key[key] for key in own if key in by_key]
        if column_key(following) in _UNIT_KEYS:
            its.append(following)
        if its and reading.wanted(heading):
            columns[heading] = its[0]
    return columns


def _varies(found: RecordTable, key: str) -> bool:
    cells = filter(None, (row.cell(key) for row in found.table))
    first = next(cells, "")
    return any(cell != first for cell in cells)


def wide_series(found: RecordTable, names: dict[str, tuple[str, ...]], reading: Reading) -> list[Series]:
    """`names` has what the series under each heading may be called."""
    keys = [heading for heading, its_names in names.items() if any(map(reading.wanted, its_names))]
    series = [Series.unread(*its_names) for heading, its_names in names.items() if heading not in keys]
    if keys:
        columns = found.read(keys, reading)
        for position, key in enumerate(keys):
            series.append(Series(names[key], sampled(columns, position, key, reading), found.units.get(key)))
    return series


def _long(found: RecordTable, name: str, value: str, reading: Reading) -> list[Series]:
    """Further columns, such as pressure, belong to the row's channel."""
    path = found.table.text.path
    unit = found.keyed(_UNIT_KEYS)
    part = found.keyed(_PART_KEYS)
    if not part and (station := found.keyed(("station", "観測点"))) and station != name:
        name, part = station, name
    elif not part and (place := found.keyed(_PLACE_KEYS)) and _varies(found, place):
        name, part = place, name
    rest = [heading for heading in found.others if heading not in (name, value, unit, part)]
    beside = [heading for heading in rest if reading.wanted(heading)]
    word_keys = [key for key in (name, part, unit) if key]
    columns = found.read([value, *beside], reading, word_keys)
    groups = columns.groups()

    labels = [dict(zip(word_keys, words, strict=True)) for words in columns.words]
    pairs = {(label[name], label.get(part or "", "")) for label in labels}
    owner_counts, part_counts = Counter(owner for owner, _ in pairs), Counter(its for _, its in pairs)
    series = [Series.unread(heading) for heading in rest if heading not in beside]
    for label, rows in zip(labels, groups, strict=True):
        owner, its_part = unmarked(label[name]), unmarked(label.get(part or "", ""))
        if not owner and not its_part:
            reading.fault(InputError(f"{name} is empty", "Fill it in.", path, int(columns.lines[rows[0]])))
            continue
        names = [f"{owner}{mark}{its_part}" for mark in " ._"] if owner and its_part else []
        if its_part and part_counts[label[part or ""]] == 1:
            names.append(its_part)
        is_only_part = owner_counts[label[name]] == 1 and not _HOUSEKEEPING.search(its_part)
        if is_only_part or _MAIN_PART.fullmatch(its_part) or not its_part:
            names.append(owner)
        its_unit = stated_unit(label.get(unit or "", "")) or split_unit(value)[1] or found.units.get(value)
        series.append(Series(tuple(names), sampled(columns, 0, names[0], reading, rows), its_unit))
        for position, heading in enumerate(beside, 1):
            samples = sampled(columns, position, heading, reading, rows)
            series.append(Series((f"{owner} {heading}",), samples, found.units.get(heading)))
    return series
