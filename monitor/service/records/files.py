"""Reads one file of raw records, in any format, as series that a site can store."""

from dataclasses import dataclass, field, replace
from datetime import tzinfo
from pathlib import Path

import numpy as np

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError, suggestion
from monitor.formats.baytap import is_baytap, parse_baytap
from monitor.formats.jma_table4 import is_jma_table4, parse_jma_table4
from monitor.formats.pbo import is_pbo, parse_pbo
from monitor.formats.record_csv import find_record_table, parse_record_csv
from monitor.formats.series import Reading, Series
from monitor.formats.text import Text
from monitor.formats.times import parse_zone
from monitor.formats.units import Unit, parse_unit, split_unit
from monitor.service.records.series_names import SeriesNames, Target, is_too_large, scale_of
from monitor.signals.sampling import Samples, merged
from monitor.site.folder import Site
from monitor.store.records import CHANNEL, RAIN

_FORMATS = {
    "JMA Table 4": (is_jma_table4, parse_jma_table4),
    "PBO": (is_pbo, parse_pbo),
    "BAYTAP": (is_baytap, parse_baytap),
}
_SHOWN = 5


@dataclass(frozen=True)
class Options:
    """What a user says of the files. `channel` names the series of a file that holds only one."""

    zone: tzinfo | None = None
    unit: Unit | None = None
    missing: tuple[float, ...] = ()
    renamed: dict[str, str] = field(default_factory=dict)
    channel: str | None = None
    lenient: bool = False


@dataclass
class Batch:
    """A file's `series` by their stored names. `well_units` has the unit of each well that states one."""

    path: Path
    format: str
    series: dict[str, Samples] = field(default_factory=dict)
    well_units: dict[str, Unit] = field(default_factory=dict)
    new_channels: list[Channel] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def holds_records(text: Text) -> bool:
    return any(matches(text) for matches, _ in _FORMATS.values()) or find_record_table(text) is not None


def read_records(site: Site, text: Text, options: Options) -> Batch:
    settings, names = site.settings.records, SeriesNames(site, options.renamed)
    zone = parse_zone(settings.timezone) if settings.timezone else site.zone
    reading = Reading(zone, options.zone, (*settings.missing, *options.missing), options.lenient)
    kind = next((kind for kind, (matches, _) in _FORMATS.items() if matches(text)), "CSV")
    if kind in _FORMATS:
        found = _FORMATS[kind][1](text, reading)
    else:
        found = parse_record_csv(text, reading, lambda name: bool(options.channel or names.find(name)))
    if options.channel:
        found = _only_series(found, options.channel, names, text.path)
    unit = options.unit or (parse_unit(settings.unit) if settings.unit else None)
    batch, unknown = Batch(text.path, kind), []
    for series in found:
        target = names.of_series(series)
        if not target and series.channel and not options.lenient:
            batch.new_channels.append(series.channel)
            target = Target(CHANNEL + series.channel.name, series.channel, None)
        if not target:
            unknown.append(series.names[0])
            continue
        try:
            _add(batch, series, target, series.unit or target.unit or (unit if target.channel else None))
        except InputError as error:
            reading.fault(error.at(text.path))
    if unknown:
        listed = ", ".join(name[:40] for name in list(dict.fromkeys(unknown))[:30])
        mend = f"{suggestion(unknown[0], site.network.channels)}To store one, add it there, or as an alias"
        mend += ", or use --channel." if len(found) == 1 else "."
        passed = InputError(f"not in channels.csv, and so left out: {listed}", mend, text.path)
        if not batch.series:
            raise passed
        batch.warnings.append(str(passed))
    batch.warnings += [str(warning) for warning in reading.warnings[:_SHOWN]]
    if len(reading.warnings) > _SHOWN:
        batch.warnings.append(f"{text.path}: and {len(reading.warnings) - _SHOWN} more like it.")
    if not any(len(samples.times) for samples in batch.series.values()) and not options.lenient:
        raise InputError("the file holds no records", "Add rows below its header.", text.path)
    return batch


def _only_series(found: list[Series], channel: str, names: SeriesNames, path: Path) -> list[Series]:
    unnamed = [s for s in found if not (target := names.of_series(s)) or target.channel]
    if len(unnamed) != 1:
        cause = f"--channel NAME is for a file of one series, and this has {len(unnamed)}"
        raise InputError(cause, "Write --channel COLUMN=NAME for each.", path)
    unit = unnamed[0].unit or split_unit(unnamed[0].names[0])[1]
    return [replace(s, names=(channel,), unit=unit) if s is unnamed[0] else s for s in found]


def _add(batch: Batch, series: Series, target: Target, unit: Unit | None) -> None:
    name, key = series.names[0], target.key
    values = series.samples.values * scale_of(target, unit, name)
    if key.startswith(RAIN) and (values < 0).any():
        batch.warnings.append(f"{batch.path}: {name} has rain below zero, which was taken as missing.")
        values = np.where(values < 0, np.nan, values)
    if target.channel and is_too_large(target.channel, values):
        mend = "Give the unit with --unit or in the heading, or set the channel's gain."
        batch.warnings.append(str(InputError(f"{name} is too large to be in SI units", mend, batch.path)))
    if target.channel and target.channel.kind is Kind.GROUNDWATER and unit and unit.measures:
        values *= unit.size / batch.well_units.setdefault(key, unit).size
    samples = Samples(series.samples.times, values)
    if other := batch.series.get(key):
        _, mine, theirs = np.intersect1d(samples.times, other.times, True, return_indices=True)
        if target.channel and not np.allclose(values[mine], other.values[theirs], 1e-9, 0, equal_nan=True):
            raise InputError(f"{name} is a second series for {target.channel.name}", "Remove one.")
        samples = merged(other, samples)
    batch.series[key] = samples
