"""The earthquakes' part of a cycle: find new ones, name them, and hand the detector a past without them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.detection.detector.training import Training
from monitor.detection.earthquakes.catalogued import entries_between, named, unfelt_earthquakes
from monitor.detection.earthquakes.events import Earthquake
from monitor.detection.earthquakes.finding import Finder
from monitor.detection.earthquakes.large_changes import LargeChange, large_change
from monitor.detection.earthquakes.recent import RemovedStep
from monitor.detection.earthquakes.removal import past_without, records_without, samples_without
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.epoch_hours import hours_of
from monitor.detection.epos.levels import Reading
from monitor.detection.hour import Hour
from monitor.detection.past import Past
from monitor.errors import describe


@dataclass(frozen=True)
class KnownSteps:
    earthquakes: Sequence[Earthquake] = ()  # Those that were announced.
    removed: Sequence[RemovedStep] = ()  # What the correction has lately taken out of the records.
    slipping: Sequence[tuple[float, float]] = ()  # The latitude and longitude of each open episode.
    last_third: float = 0.0  # Of the last cycle's very large change, if it had one.

    def after(self, watch: "Watch") -> "KnownSteps":
        last_third = watch.large.third if watch.large else 0.0
        return replace(self, earthquakes=watch.earthquakes, last_third=last_third)


@dataclass(frozen=True)
class Watch:
    """`past`, `readings` and `training` are without the earthquakes' steps."""

    past: Past
    readings: Sequence[Reading]
    training: Training | None
    earthquakes: Sequence[Earthquake] = ()  # All that are known after this hour.
    changed: Sequence[Earthquake] = ()  # Those to store.
    news: Sequence[Earthquake] = ()  # Those to mail: announced just now, or withdrawn.
    present: Earthquake | None = None  # One announced in this slot, or a jump that awaits the next step.
    large: LargeChange | None = None  # What is very large even without the earthquakes.
    error: str | None = None
    is_holding: bool = False  # Whether the correction holds samples back, which the detector then lacks.

    def reason_against(self, verdict: str) -> str | None:
        """Why the hour is `unclear` in spite of the detector's verdict. Slip that shows beside it stands."""
        if self.present and verdict != "slip":
            return "earthquake" if self.present.announced else "sudden"
        overruled = verdict != "slip" if self.is_holding else verdict in ("local", "quiet")
        return "very_large" if self.large and overruled else None

    @property
    def stations(self) -> Sequence[str]:
        """Those that that reason is about."""
        about = self.present or self.large
        return about.stations if about else ()


def watch_for_earthquakes(
    hour: Hour, past: Past, training: Training | None, known: KnownSteps, rules: EarthquakeRules | None
) -> Watch:
    """`past` has this hour in it. A failure is part of the result, because the detector must still run."""
    watch = Watch(past, hour.readings, training, known.earthquakes)
    if not rules or not (hour.readings or hour.held):
        return watch
    try:
        if hour.readings:
            watch = _watch(hour, past, training, known, rules)
    except Exception as error:
        watch = replace(watch, error=f"The watch for earthquakes failed: {describe(error)}")
    return replace(watch, large=_large_change(watch, hour, past, known, rules), is_holding=bool(hour.held))


def _large_change(
    watch: Watch, hour: Hour, past: Past, known: KnownSteps, rules: EarthquakeRules
) -> LargeChange | None:
    """A jump that is not yet announced counts, since nobody has been told of it."""
    cleared, readings = watch.past, watch.readings
    if watch.present and not watch.present.announced:
        cleared = past_without(past, [quake for quake in watch.earthquakes if not quake.withdrawn], rules)
        readings = _readings_in(cleared, past, hour, rules)
    readings = [*readings, *hour.held, *_just_removed(hour, known, watch.earthquakes, rules.step_hours)]
    return large_change(readings, _last_readings(hour, cleared), hour.noise, rules, known.last_third)


def _watch(
    hour: Hour, past: Past, training: Training | None, known: KnownSteps, rules: EarthquakeRules
) -> Watch:
    finder = Finder(hour, past, known.removed, rules, known.slipping)
    quakes = [finder.reviewed(quake, known.earthquakes) for quake in known.earthquakes]
    found = finder.new_earthquake(quakes)
    suspected = []
    if found and found.announced:
        quakes = [*(quake for quake in quakes if quake.first != found.first), found]
    elif found:
        suspected = [found]
    if rules.catalogue:
        quakes = [named(quake, hours_of(hour.time), rules) for quake in quakes]

    before = {quake.first: quake for quake in known.earthquakes}
    changed = [quake for quake in quakes if quake is not before.get(quake.first)]
    news = [
        quake
        for quake in changed
        if quake.first not in before or quake.withdrawn != before[quake.first].withdrawn
    ]
    standing = [*(quake for quake in quakes if not quake.withdrawn), *suspected]
    present = next((quake for quake in standing if quake.announced in (hour.slot, None)), None)

    cleared = past_without(past, _with_unfelt(standing, _first_hour(past), finder), rules)
    if training:
        training = _training_without(training, _with_unfelt(standing, _first_hour(training), finder), rules)
    readings = _readings_in(cleared, past, hour, rules)
    return Watch(cleared, readings, training, quakes, changed, news, present)


def _first_hour(held: Past | Training) -> float:
    firsts = [windows.hours[0] - lag for lag, windows in held.graded.items() if len(windows.hours)]
    if held.records and len(held.records.hours):
        firsts.append(held.records.hours[0])
    return float(min(firsts, default=np.inf))


def _with_unfelt(quakes: Sequence[Earthquake], since: float, finder: Finder) -> list[Earthquake]:
    """With the catalogue's lesser ones, which are worked out afresh and never stored."""
    entries = entries_between(since, hours_of(finder.hour.time), finder.rules)
    if not entries:
        return list(quakes)
    noise = finder.noise_everywhere(quakes)
    unfelt = unfelt_earthquakes(entries, finder.now, finder.delay_hours, noise, finder.rules)
    return [*quakes, *(one for one in unfelt if not any(one.overlaps(quake) for quake in quakes))]


def _training_without(training: Training, quakes: Sequence[Earthquake], rules: EarthquakeRules) -> Training:
    if not quakes:
        return training
    if training.columns:
        rules = replace(rules, channels=[rules.channels[column] for column in training.columns])
    records = training.records and records_without(training.records, quakes, rules)
    return replace(training, records=records, graded=samples_without(training.graded, quakes, rules))


def _readings_in(cleared: Past, past: Past, hour: Hour, rules: EarthquakeRules) -> Sequence[Reading]:
    """The hour's very own, unless something was taken from them."""
    latest = {lag: windows.values[-1] for lag, windows in cleared.graded.items()}
    if all(np.array_equal(row, past.graded[lag].values[-1], equal_nan=True) for lag, row in latest.items()):
        return hour.readings
    return [
        replace(reading, difference=float(latest[reading.lag_hours][rules.column_of[reading.channel]]))
        for reading in hour.readings
    ]


def _last_readings(hour: Hour, past: Past) -> Iterator[Reading]:
    """Those of the last cycle that had data."""
    for lag, windows in past.graded.items():
        if len(windows.hours) > 1:
            for name, value, rain in zip(past.names, windows.values[-2], windows.rain[-2], strict=True):
                yield Reading(name, lag, hour.time, float(value), bool(rain))


def _just_removed(
    hour: Hour, known: KnownSteps, quakes: Sequence[Earthquake], step_hours: float
) -> list[Reading]:
    """The steps that the correction has just kept out and no earthquake accounts for, as readings."""
    if not (known.removed and hour.readings):
        return []
    now = hours_of(hour.data_time)
    sizes = {
        step.channel: step.size
        for step in known.removed
        if now - step_hours < step.known <= now
        and not any(quake.holds(step.time, step_hours) for quake in quakes)
    }
    return [Reading(name, lag, hour.time, sizes[name]) for name, lag in hour.noise if name in sizes]
