"""Both sides of the line between an earthquake and fast slow slip; and every jump in the real records.

Usage: python benchmarks/earthquakes.py [hourly] [daily] [real] [--trials N] [--keep DIR]

hourly  synthetic slip and noise under the Tokai example, as 24 h difference files, through the whole cycle
daily   synthetic slip added to the real positions of cascadia-gnss, after their correction
real    what is announced in three GNSS networks' corrected records, with no catalogue
"""

import argparse
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from cascadia_sites import NETWORKS, build_site

from monitor.arrays import Floats
from monitor.detection.cycle import History, Rules, decide
from monitor.detection.detector.lag_noise import LEVEL_1_SIGMAS
from monitor.detection.earthquakes.rules import RECENT_STEPS, EarthquakeRules
from monitor.detection.earthquakes.watch import KnownSteps, Watch, watch_for_earthquakes
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.epos.levels import Noise, Reading
from monitor.detection.epos.start import StartRule
from monitor.detection.hour import Hour
from monitor.detection.past import Past
from monitor.service.admin.new_site import create_site
from monitor.service.cycle.recorded_past import RecordedPast
from monitor.service.cycle.rules import site_rules
from monitor.service.records.correction import record_span
from monitor.site.folder import Site, load_site
from monitor.sources.grid import Axis, Grid
from monitor.store.database import Database

DURATIONS = (1, 2, 3, 6)  # Steps.
QUIET_HOURS, WATCHED_HOURS = 12, 9
FIRST_HOUR = 490_000
DAILY_LEVEL = Noise(4e-3)  # Metres in a week: a floor, under which no channel's noise is believed.
NO_SEARCH = StartRule(level=4, neighbours=1000)  # It bears on no verdict, and would take most of the time.


def slip_at(rules: Rules, lat: float, lon: float, magnitude: float) -> Floats:
    grid = Grid(Axis(lat, lat, 1), Axis(lon, lon, 1), Axis(magnitude, magnitude, 1))
    return rules.search.predict(grid, [channel.name for channel in rules.channels])[1][:, 0]


def ramp(count: int, start: int, steps: int, pattern: Floats) -> Floats:
    return np.outer(np.clip((np.arange(count) - start + 1) / steps, 0, 1), pattern)


def hourly_trial(
    site: Site, rules: Rules, magnitude: float, steps: int, seed: int
) -> tuple[str, float | None]:
    """What it was called, and the error of an earthquake's magnitude."""
    random = np.random.default_rng(seed)
    names = [channel.name for channel in rules.channels]
    pattern = slip_at(rules, random.uniform(34.7, 35.0), random.uniform(137.4, 138.2), magnitude)
    sigma = np.array([site.noise[name, 24].dry for name in names]) / LEVEL_1_SIGMAS / 24**0.5
    count = 24 + QUIET_HOURS + WATCHED_HOURS
    level = random.normal(0, sigma, (count, len(names))).cumsum(axis=0)
    level += ramp(count, 24 + QUIET_HOURS, steps, pattern)
    history = History()
    for number, row in enumerate((level[24:] - level[:-24]).tolist()):
        when = time_of(FIRST_HOUR + number)
        readings = [Reading(name, 24, when, value) for name, value in zip(names, row, strict=True)]
        history = history.after(decide(Hour(when, when, readings, site.noise), rules, history))
    quakes = history.steps.earthquakes
    sizes = [quake.size.magnitude for quake in quakes if quake.size and not quake.withdrawn]
    if sizes:
        return "both" if history.episodes else "earthquake", sizes[0] - magnitude
    if history.episodes:
        return "slip, after a correction" if quakes else "slip", None
    return "nothing", None


def study_hourly(folder: Path, trials: int) -> None:
    site = create_site(folder, "tokai")
    rules = replace(site_rules(site, has_records=False), start=NO_SEARCH)
    print("\nHourly: what a slip is called, by Mw and hours")
    errors = []
    for magnitude in (5.2, 5.5, 6.0, 6.5, 7.0):
        for steps in DURATIONS:
            results = [hourly_trial(site, rules, magnitude, steps, seed) for seed in range(trials)]
            errors += [error for _, error in results if error is not None and steps == 1]
            print(f"  {magnitude} {steps}: {dict(Counter(name for name, _ in results))}", flush=True)
    print(
        f"  Mw error of {len(errors)} steps: median {np.median(errors):+.2f}, most {np.abs(errors).max():.1f}"
    )


def read_records(name: str, folder: Path) -> tuple[Rules, RecordedPast]:
    build_site(NETWORKS[name], folder)
    site = load_site(folder)
    with Database(folder) as database, database.reading() as connection:
        first, last = map(hours_of, record_span(connection))
        return site_rules(site, has_records=True), RecordedPast.read(site.recording, connection, first, last)


def watch_days(recorded: RecordedPast, rules: EarthquakeRules, rows: range) -> Iterator[Watch]:
    series = recorded.series
    noise = {(name, 168): DAILY_LEVEL for name in rules.names}
    known = KnownSteps(removed=recorded.removed)
    for row in rows:
        now = series.hours[row]
        when = time_of(now)
        heard = np.isfinite(series.values[row]).nonzero()[0]
        hour = Hour(when, when, [Reading(rules.names[column], 168, when, 0.0) for column in heard], noise)
        past = Past(rules.names, records=series.between(now - 24 * RECENT_STEPS, now))
        watch = watch_for_earthquakes(hour, past, None, known, rules)
        assert not watch.error, watch.error
        known = replace(known, earthquakes=watch.earthquakes)
        yield watch


def study_daily(folder: Path, trials: int) -> None:
    rules, recorded = read_records("gnss", folder)
    series = recorded.series
    print(f"\nDaily: how many of {trials} slips are called earthquakes, by Mw, in {DURATIONS} days")
    for magnitude in (6.0, 6.3, 6.6):
        counts = dict.fromkeys(DURATIONS, 0)
        for steps in DURATIONS:
            for seed in range(trials):
                random = np.random.default_rng(seed)
                pattern = slip_at(
                    rules, random.uniform(47.4, 48.3), random.uniform(-123.8, -123.0), magnitude
                )
                start = int(random.integers(400, len(series.hours) - 20))
                moved = replace(series, values=series.values + ramp(len(series.hours), start, steps, pattern))
                days = range(start, start + steps + 6)
                *_, last = watch_days(replace(recorded, series=moved), rules.earthquakes, days)
                counts[steps] += any(not quake.withdrawn for quake in last.earthquakes)
        print(f"  {magnitude}: {list(counts.values())}", flush=True)


def study_real(name: str, folder: Path) -> None:
    rules, recorded = read_records(name, folder)
    days = range(len(recorded.series.hours))
    began, waited = time.process_time(), 0
    print(f"\n{name}: {len(days)} days, {len(rules.channels)} channels")
    for watch in watch_days(recorded, rules.earthquakes, days):
        waited += bool(watch.present and not watch.present.announced)
        for quake in watch.news:
            print(f"  {quake.time:%Y-%m-%d}, announced {quake.announced:%Y-%m-%d}: {quake.size}")
    print(f"  {waited} days waited on a jump; {1e3 * (time.process_time() - began) / len(days):.1f} ms a day")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("studies", nargs="*", default=["hourly", "daily", "real"])
    parser.add_argument("--trials", type=int, default=10)
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep each GNSS site, or use it, there")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sites = options.keep or Path(scratch)
        if "hourly" in options.studies:
            study_hourly(Path(scratch, "tokai"), options.trials)
        if "daily" in options.studies:
            study_daily(sites / "gnss", options.trials)
        if "real" in options.studies:
            for name in ("south", "early", "gnss"):
                study_real(name, sites / name)


if __name__ == "__main__":
    main()
