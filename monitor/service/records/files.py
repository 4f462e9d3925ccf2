"""Reads one file of raw records, in any format, as series that a site can store."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from pathlib import Path

from monitor.elastic.sensors import Channel
from monitor.errors import InputError, suggestion
from monitor.formats.channels import Network
from monitor.formats.record_formats import PLAIN_TABLE, format_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.times import parse_zone
from monitor.formats.units import Unit, parse_unit, split_unit
from monitor.service.records.series_names import SeriesNames, Target, is_too_large, scale_of
from monitor.signals.sampling import DAY, HOUR, Samples, merged, usual_interval, without_negatives
from monitor.site.record_settings import RecordSettings
from monitor.store.records import CHANNEL, RAIN

_FEW_SAMPLES = 10  # So few may just be corrections, and say nothing of how often a channel is sampled.
_WARNINGS_SHOWN, _NAMES_SHOWN, _LONGEST_NAME = 5, 30, 40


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

    @property
    def interval(self) -> int | None:
        """The seconds between the samples of its most often sampled channel, if that can be told."""
        if self.format == "PBO":
            return DAY
        intervals = [
            usual_interval(samples.times)
            for key, samples in self.series.items()
            if key.startswith(CHANNEL) and len(samples.times) > _FEW_SAMPLES
        ]
        return min(filter(None, intervals), default=None)

    def check_interval(self, step: int) -> None:
        """Refuses samples that are further apart than the site's `step`, in seconds."""
        interval = self.interval
        if interval and interval > step:
            cause = f"the samples are {interval / HOUR:g} h apart, and the site's step is {step / HOUR:g} h"
            mend = "Set records.step_hours, or give such records a site of their own."
            raise InputError(cause, mend, self.path)


def holds_records(file: RecordFile) -> bool:
    from monitor.formats.records.plain_table import find_record_table

    return format_of(file) is not PLAIN_TABLE or find_record_table(file.text) is not None


def read_records(
    file: RecordFile, options: Options, network: Network, settings: RecordSettings, site_zone: tzinfo
) -> Batch:
    names = SeriesNames(network, settings, options.renamed)
    zone = parse_zone(settings.timezone) if settings.timezone else site_zone
    reading = Reading(zone, options.zone, (*settings.missing, *options.missing), options.lenient)
    reading.wanted = lambda name: bool(options.channel or names.find(name))
    its_format = format_of(file)
    found = its_format.read(file, reading)
    return batch_of(Batch(file.path, its_format.name), found, reading, options, network, settings)


def batch_of(
    batch: Batch,
    found: Sequence[Series],
    reading: Reading,
    options: Options,
    network: Network,
    settings: RecordSettings,
) -> Batch:
    """Fills the empty `batch` with the series that the site has a use for, in stored units."""
    names = SeriesNames(network, settings, options.renamed)
    if options.channel:
        found = _name_only_series(found, options.channel, names, batch.path)
    channel_unit = options.unit
    if not channel_unit and settings.unit:
        channel_unit = parse_unit(settings.unit)

    unknown = []
    for series in found:
        target = names.of_series(series)
        if not target and series.channel and not options.lenient:
            batch.new_channels.append(series.channel)
            target = Target(CHANNEL + series.channel.name, series.channel, None)
        if not target:
            unknown.append(series.names[0])
            continue
        unit = series.unit or target.unit
        if not unit and target.channel:
            unit = channel_unit
        try:
            _add(batch, series, target, unit)
        except InputError as error:
            reading.fault(error.at(batch.path))

    if unknown:
        left_out = _unknown_series(unknown, network, batch.path, is_only_series=len(found) == 1)
        if not batch.series:
            raise left_out
        batch.warnings.append(str(left_out))
    batch.warnings += [str(warning) for warning in reading.warnings[:_WARNINGS_SHOWN]]
    if len(reading.warnings) > _WARNINGS_SHOWN:
        batch.warnings.append(f"{batch.path}: and {len(reading.warnings) - _WARNINGS_SHOWN} more like it.")
    if not any(len(samples.times) for samples in batch.series.values()) and not options.lenient:
        raise InputError("the file holds no records", "Add rows below its header.", batch.path)
    return batch


def _unknown_series(
    names: Sequence[str], network: Network, path: Path, *, is_only_series: bool
) -> InputError:
    shown = list(dict.fromkeys(names))[:_NAMES_SHOWN]
    listed = ", ".join(name[:_LONGEST_NAME] for name in shown)
    mend = f"{suggestion(names[0], network.channels)}To store one, add it there, or as an alias"
    mend += ", or use --channel." if is_only_series else "."
    return InputError(f"not in channels.csv, and so left out: {listed}", mend, path)


def _name_only_series(found: Sequence[Series], channel: str, names: SeriesNames, path: Path) -> list[Series]:
    """Gives the name `channel` to the one series that is no barometer or rain gauge."""

    def is_gauge(series: Series) -> bool:
        target = names.of_series(series)
        return target is not None and target.channel is None

    candidates = [series for series in found if not is_gauge(series)]
    if len(candidates) != 1:
        cause = f"--channel NAME is for a file of one series, and this has {len(candidates)}"
        raise InputError(cause, "Write --channel COLUMN=NAME for each.", path)
    only = candidates[0]
    _, unit_in_name = split_unit(only.names[0])
    named = replace(only, names=(channel,), unit=only.unit or unit_in_name)
    return [named if series is only else series for series in found]


def _add(batch: Batch, series: Series, target: Target, unit: Unit | None) -> None:
    name = series.names[0]
    samples = series.samples.scaled(scale_of(target, unit, name))
    if target.key.startswith(RAIN) and (samples.values < 0).any():
        batch.warnings.append(f"{batch.path}: {name} has rain below zero, which was taken as missing.")
        samples = Samples(samples.times, without_negatives(samples.values))
    if is_too_large(target, samples):
        mend = "Give the unit with --unit or in the heading, or set the channel's gain."
        batch.warnings.append(str(InputError(f"{name} is too large to be in SI units", mend, batch.path)))
    if target.is_well and unit and unit.measures:
        first_unit = batch.well_units.setdefault(target.key, unit)
        samples = samples.scaled(unit.size / first_unit.size)
    if earlier := batch.series.get(target.key):
        if target.channel and not samples.agrees_with(earlier):
            raise InputError(f"{name} is a second series for {target.channel.name}", "Remove one.")
        samples = merged([earlier, samples])
    batch.series[target.key] = samples
