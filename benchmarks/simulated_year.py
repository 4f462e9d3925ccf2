"""False alarms and missed slips in a SIMULATED year at the Tokai example, through the real `replay`.

Usage: python benchmarks/simulated_year.py [SEED...]

The site is fed hourly 3 h and 24 h differences. Ninety days come first, for learning, and are not scored.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import csv
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import numpy as np

from monitor.detection.cycle import History, decide
from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.detector.series import Series
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.evaluation.injection import Injection, draw_slip
from monitor.detection.evaluation.simulation import simulate_records
from monitor.detection.evaluation.trials import Stretch
from monitor.service.admin.new_site import create_site
from monitor.service.cycle.replay import replay
from monitor.service.cycle.rules import site_rules
from monitor.site.folder import Site, load_site

FIRST, LEAD, YEAR = 438_000, 90 * 24, 365 * 24
SLIPS, MAGNITUDES, DURATIONS = 24, (5.5, 6.5), (6.0, 72.0)
SEEDS = range(101, 109)
Slips = list[tuple[float, Injection]]


def make_site(folder: Path, random: np.random.Generator) -> tuple[Site, Series, Slips]:
    """The site with its differences, their noise alone, and the slips with their onsets."""
    site = create_site(folder)
    with (folder / "noise.csv").open("a", encoding="utf-8") as file:
        for (name, _), noise in site.noise.items():
            print(name, 3, noise.dry / 8**0.5, noise.when(True) / 8**0.5, "scaled", sep=",", file=file)
    site, channels = load_site(folder), list(site.network)
    tabled, hours = tabled_noise(site.noise, channels, 24.0), FIRST + np.arange(LEAD + YEAR + 0.0)
    noise = simulate_records(random, channels, np.sqrt(np.diag(tabled.covariance)), tabled.rain, hours)
    onsets = FIRST + LEAD + (np.arange(SLIPS) + random.uniform(0.1, 0.5, SLIPS)) * YEAR / SLIPS
    grid = site.settings.search.grid
    slips = [
        (onset, draw_slip(random, grid, site.earth, channels, MAGNITUDES, DURATIONS)) for onset in onsets
    ]
    write_differences(site, replace(noise, values=noise.values + sum(s.gained(hours - t) for t, s in slips)))
    return site, noise, slips


def write_differences(site: Site, records: Series) -> None:
    names, windows = list(site.network.channels), [records.windows(lag, 0.0) for lag in site.lags]
    with (site.folder / "incoming" / "simulated.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["time", "channel", "lag_hours", "difference", "rain"])
        for row, hour in enumerate(records.hours):
            when = time_of(hour).isoformat()
            for its in windows:
                lines = zip(names, its.values[row], its.rain[row], strict=True)
                writer.writerows((when, n, its.lag_hours, f"{v:.4e}", int(r)) for n, v, r in lines if v == v)


def during(times: list[datetime], slips: Slips) -> tuple[np.ndarray, np.ndarray]:
    """The scored alarms' hours, and [slip, alarm]: whether it fell between onset and a day after the end."""
    hours = np.array([hours_of(time) for time in times])
    hours = hours[hours >= FIRST + LEAD]
    return hours, np.array([(hours >= t) & (hours <= t + slip.duration_hours + 24) for t, slip in slips])


def caused_by_slip(site: Site, noise: Series, slip: Injection, onset: float, hour: float) -> bool:
    """Runs are so frequent that one falls in most slips by luck. In a true one, slip raised a station."""
    rules = replace(site_rules(site, has_records=False), detector=None)
    calm, deciding = noise.between(hour - 25, hour), []
    for values in (calm.values, calm.values + slip.gained(calm.hours - onset)):
        stretch = Stretch({lag: replace(calm, values=values).windows(lag, 0.0) for lag in site.lags}, {})
        last = stretch.hour(-1, list(site.network.channels), site.noise)
        deciding.append(set(decide(last, rules, History()).start.stations))
    return bool(deciding[1] - deciding[0])


def play_year(seed: int) -> np.ndarray:
    with tempfile.TemporaryDirectory() as folder:
        site, noise, slips = make_site(Path(folder), np.random.default_rng(seed))
        result = replay(site)
        hours, runs = during([run.hour.time for run in result.runs if run.candidates], slips)
        by_rule = np.array(
            [
                any(caused_by_slip(site, noise, s, t, h) for h in hours[its])
                for (t, s), its in zip(slips, runs, strict=True)
            ]
        )
    episodes = during([episode.first_detected for episode in result.episodes], slips)[1]
    by_detector = episodes.any(axis=1)
    found = [~runs.any(axis=0), ~episodes.any(axis=0), ~by_rule, ~by_detector, by_rule & ~by_detector]
    return np.array([*map(np.sum, [*found, ~runs.any(axis=1)]), len(slips)])


def describe(counts: np.ndarray) -> str:
    return (
        "{} false EPOS runs with candidates, {} false slip episodes. The EPOS rule missed {} slips and the "
        "detector {} ({} of which the rule found; counting lucky runs, the rule missed {}), of {}."
    ).format(*counts)


def main() -> None:
    years, seeds = [], [int(text) for text in sys.argv[1:]] or SEEDS
    with ProcessPoolExecutor(2) as pool:
        for seed, counts in zip(seeds, pool.map(play_year, seeds), strict=True):
            years.append(counts)
            print(f"seed {seed}: {describe(counts)}", flush=True)
    print(f"SIMULATED, all years: {describe(sum(years))}")


if __name__ == "__main__":
    main()
