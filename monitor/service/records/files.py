"""Reads one file of raw records, in any format, as series that a site can store."""

from collections.abc import Iterator, MutableMapping, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo
from pathlib import Path

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.conversion import converted
from monitor.formats.gauges import RUNNING_TOTAL, air_pressure, rain_amounts, rain_form
from monitor.formats.record_formats import PLAIN_TABLE, format_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.times import DateOrder, parse_zone
from monitor.formats.units import UNKNOWN, Unit, parse_unit, well_factor
from monitor.formats.values import quoted
from monitor.reports.documents.records import IngestedFile, IngestedSeries
from monitor.service.records.series_names import (
    SeriesNames,
    Target,
    check_unit,
    is_in_a_well,
    is_too_large,
    name_only_series,
    remarked_unit,
    scale_of,
    split_brackets,
    unknown_series,
)
from monitor.signals.sampling import DAY, HOUR, SPARSEST_PRESSURE, Samples, merged, usual_interval, utc_time
from monitor.site.record_settings import RecordSettings
from monitor.store.records import CHANNEL, RAIN

_FEW_SAMPLES = 10  # So few may just be corrections, and say nothing of how often a channel is sampled.
_JITTER = 1.1  # An interval up to this many steps is one step.


@dataclass(frozen=True)
class Options:
    """What a user says of the files. `channel` names the series of a file that holds only one.

    A barometer's or rain gauge's own file keeps its role if it is `one_of_several`.
    """

    zone: tzinfo | None = None
    unit: Unit | None = None
    missing: tuple[float, ...] = ()
    renamed: dict[str, str] = field(default_factory=dict)
    channel: str | None = None
    lenient: bool = False
    date_order: DateOrder | None = None
    one_of_several: bool = False


@dataclass
class Batch:
    """A file's `series` by their stored names. `well_units` has the unit of each well that states one.

    It `is_daily` if its format holds nothing but daily positions.
    """

    path: Path
    format: str
    is_daily: bool = False
    series: MutableMapping[str, Samples] = field(default_factory=dict)
    well_units: dict[str, Unit] = field(default_factory=dict)
    new_channels: list[Channel] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    zone: str = ""
    dates: str | None = None
    taken: list[IngestedSeries] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    @property
    def interval(self) -> int | None:
        """The seconds between the samples of its most often sampled channel, if that can be told."""
        if self.is_daily:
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
        if interval and interval > _JITTER * step:
            cause = f"the samples are {interval / HOUR:g} h apart, and the site's step is {step / HOUR:g} h"
            mend = "Set records.step_hours, or give such records a site of their own."
            raise InputError(cause, mend, self.path)

    def as_read(self) -> IngestedFile:
        times = [samples.times for samples in self.series.values() if len(samples.times)]
        span = None
        if times:
            span = utc_time(min(its[0] for its in times)), utc_time(max(its[-1] for its in times))
        step = min(filter(None, (series.step for series in self.taken)), default=None)
        return IngestedFile(
            self.path, self.format, self.zone, self.dates, step, span, self.taken, self.left_out
        )


def holds_records(file: RecordFile) -> bool:
    from monitor.formats.records.header import find_record_table

    return format_of(file) is not PLAIN_TABLE or find_record_table(file.text) is not None


def read_records(
    file: RecordFile, options: Options, network: Network, settings: RecordSettings, site_zone: tzinfo
) -> Batch:
    names = SeriesNames(network, settings, options.renamed)
    zone = parse_zone(settings.timezone) if settings.timezone else site_zone
    reading = Reading(zone, options.zone, (*settings.missing, *options.missing), options.lenient)
    reading.wanted = lambda name: bool(options.channel or names.find(name))
    reading.date_order = options.date_order
    reading.usual_date_order = settings.date_order
    its_format = format_of(file)
    found = its_format.read(file, reading)
    batch = Batch(file.path, its_format.name, its_format.is_daily)
    return batch_of(batch, found, reading, options, network, settings)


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
        found = name_only_series(
            found, options.channel, names, batch.path, one_of_several=options.one_of_several
        )
    known, unknown = [], []
    for series in found:
        target = names.of_series(series)
        if not target and series.channel and not options.lenient:
            batch.new_channels.append(series.channel)
            target = Target(CHANNEL + series.channel.name, series.channel, None, series.channel.name)
        if target:
            known.append((series, target))
        else:
            unknown.append(series.names[0])

    refusals = unknown_series(unknown, names, network, batch.path, is_only_series=len(found) == 1)
    batch.left_out += dict.fromkeys(unknown)
    told_unit = options.unit or (parse_unit(settings.unit) if settings.unit else None)
    step = round(HOUR * settings.step_hours)
    # Of two columns of pressure, that which says it is the air's is the barometer.
    for series, target in sorted(known, key=lambda pair: pair[1].is_bare_pressure):
        own = series.reading or reading
        unit = _unit_of(series, target, told_unit, own.commented_unit, is_alone=len(known) == 1)
        unit = unit or remarked_unit(series, target, names, own.remarks)
        for doubt in _doubts(series, target, unit, own):
            reading.warn(doubt.at(batch.path))
        if is_in_a_well(target, network, [its for _, its in known]):
            cause = f"{series.names[0]} was taken for the barometer at a well"
            reading.warn(InputError(cause, "If it is in the water, name it with --channel.", batch.path))
        try:
            if not names.find(series.names[0]):  # Its full name is the user's own choice.
                _check_statistic(series, target, unit)
            if target.channel:
                _add_channel(batch, series, target, unit)
            else:
                _add_gauge(batch, series, target, unit, own, step)
        except InputError as error:
            batch.left_out.append(series.names[0])
            if target.channel:
                reading.fault(error.at(batch.path))
            else:
                refusals.insert(0, error.at(batch.path))

    if refusals and not batch.series:
        raise refusals[0]
    batch.warnings += [str(warning) for warning in (*refusals, *reading.warnings)]
    if reading.further_warnings:
        batch.warnings.append(f"{batch.path}: and {reading.further_warnings} more like it.")
    if not any(len(samples.times) for samples in batch.series.values()) and not options.lenient:
        raise InputError("the file holds no records", "Add rows below its header.", batch.path)
    batch.zone, batch.dates = reading.zone_note, reading.date_note
    return batch


def _unit_of(
    series: Series, target: Target, told: Unit | None, commented: Unit | None, *, is_alone: bool
) -> Unit | None:
    """The file's own, if it is known; or else the one `told` for channels; or else that of a comment."""
    stated = series.unit or target.unit
    if stated and stated.measures != UNKNOWN:
        return stated
    if stated and target.unit:  # Given with --channel.
        return target.unit
    if told and (target.channel or (is_alone and told.measures == "pressure" == target.measure)):
        return told
    if stated or not commented:
        return stated
    # Among several series, a length is a well's or a position's, and says nothing of the rain.
    if target.channel:
        fits = commented.measures in ("", "length" if target.is_well else target.measure)
    else:
        fits = commented.measures == "pressure" == target.measure
    return commented if fits or is_alone else None


def _doubts(series: Series, target: Target, unit: Unit | None, reading: Reading) -> Iterator[InputError]:
    """What the file says that may be of this series, and was not used."""
    name = series.names[0]
    other = target.unit or (None if series.unit else reading.commented_unit)
    if (
        unit
        and other
        and target.may_be_in(other)
        and (other.measures, other.size) != (unit.measures, unit.size)
    ):
        yield InputError(
            f"{name} is said to be in {other.name}, and was read in {unit.name}", "Give one unit."
        )
    fitting = [remark.unit for remark in reading.remarks if target.may_be_in(remark.unit)]
    if not unit and (unused := reading.commented_unit or next(iter(fitting), None)):
        cause = f"a comment's unit, {unused.name}, was not used for {name}"
        yield InputError(cause, "If it is meant, put it in the heading.")
    is_added_up = target.key.startswith(RAIN) and rain_form(unit, target.label) == "amounts"
    if is_added_up and reading.mentions_running_total:
        cause = f"a comment speaks of a running total, but {name} was read as amounts"
        yield InputError(cause, "If it is one, call it 'rain cumulative'.")


def _check_statistic(series: Series, target: Target, unit: Unit | None) -> None:
    """A logger's mean of the rain in each scan is no amount, and its sum of anything else is no reading."""
    if target.key.startswith(RAIN):
        is_wrong = series.statistic == "mean" and rain_form(unit, target.label) == "amounts"
    else:
        is_wrong = series.statistic == "sum"
    if is_wrong:
        cause = f"{series.names[0]} is a {series.statistic} of the logger's scans, and is left out"
        raise InputError(cause, "Log rain as a total, and the rest as samples or averages.")


def _add_channel(batch: Batch, series: Series, target: Target, unit: Unit | None) -> None:
    name = series.names[0]
    check_unit(target, unit, name)
    samples = converted(series.samples, scale_of(target, unit, name))
    if is_too_large(target, samples):
        mend = "Give the unit with --unit or in the heading, or set the channel's gain."
        batch.warnings.append(str(InputError(f"{name} is too large to be in SI units", mend, batch.path)))
    if not unit and (bracketed := split_brackets(name)[1]) and name != target.name:
        cause = f"{quoted(bracketed)} in {quoted(name)} is no known unit"
        batch.warnings.append(str(InputError(cause, "The values were taken as they stand.", batch.path)))
    if target.is_well and unit and unit.measures:
        samples = converted(samples, well_factor(unit, batch.well_units.setdefault(target.key, unit)))
    if (earlier := batch.series.get(target.key)) and not samples.agrees_with(earlier):
        raise InputError(f"{name} is a second series for {target.name}", "Remove one.")
    _keep(batch, name, target, unit.name if unit else None, samples)


def _add_gauge(
    batch: Batch, series: Series, target: Target, unit: Unit | None, reading: Reading, step: int
) -> None:
    name, samples = series.names[0], series.samples
    check_unit(target, unit, name)

    def warn(warning: InputError) -> None:
        batch.warnings.append(str(warning.at(batch.path)))

    is_rain = target.key.startswith(RAIN)
    if reading.dates_alone and step < DAY:  # A day's rain is whole at its end, and its mean is that of noon.
        samples = Samples(samples.times + (DAY if is_rain else DAY // 2), samples.values)
    elif (
        is_rain
        and reading.stamps_starts
        and not reading.dates_alone
        and rain_form(unit, target.label) != RUNNING_TOTAL
    ):
        samples = Samples(samples.times + (usual_interval(samples.times) or step), samples.values)
    unit_name = unit.name if unit else None
    if is_rain:
        samples = rain_amounts(samples, unit, target.label, DAY if reading.dates_alone else step, warn)
        unit_name = f"{unit_name or 'mm, assumed'}, as {rain_form(unit, target.label)}"
    else:
        samples = air_pressure(samples, unit, name, warn)
        unit_name = unit_name or "hPa, assumed"
    if (earlier := batch.series.get(target.key)) and not samples.agrees_with(earlier):
        cause = f"{name} is a second series for {target.role}, and is left out"
        raise InputError(cause, "Give each its station's name, or its channel's with --channel.")
    interval = usual_interval(samples.times) or 0
    if len(samples.times) > 3 and interval > _JITTER * step:
        warn(InputError(f"{name} is sampled every {interval / HOUR:g} h", _sparse_effect(is_rain, interval)))
    _keep(batch, name, target, unit_name, samples)


def _sparse_effect(is_rain: bool, interval: int) -> str:
    if is_rain and interval <= DAY:
        return "Each amount is spread evenly over the interval before it, so it corrects a shower poorly."
    if not is_rain and interval <= SPARSEST_PRESSURE:
        return "The hours between are interpolated, and their channels graded, once the next sample has come."
    return "That is too sparse to correct anything."


def _keep(batch: Batch, name: str, target: Target, unit: str | None, samples: Samples) -> None:
    earlier = batch.series.get(target.key)
    batch.series[target.key] = merged([earlier, samples]) if earlier else samples
    step = usual_interval(samples.times)
    batch.taken.append(IngestedSeries(name, target.kind, target.name, unit, step, samples.known_count))
