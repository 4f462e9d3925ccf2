"""False alarms and missed slips in a SIMULATED year at the Tokai example, through the real `replay`.

Usage: python benchmarks/simulated_year.py [SEED...]

The site is fed hourly 3 h and 24 h differences. Ninety days come first, for learning, and are not scored.
"""

import csv
import sys
import tempfile
import time
from datetime import datetime
from pathlib import Path

import numpy as np

from monitor.detection.injection import Injection, draw_slip
from monitor.detection.learning import tabled_noise
from monitor.detection.series import Series
from monitor.detection.simulation import simulate_records
from monitor.service.detector_past import hours_of, time_of
from monitor.service.new_site import create_site
from monitor.service.replay import replay
from monitor.site.folder import Site, load_site

FIRST, LEAD, YEAR = 438_000, 90 * 24, 365 * 24
SLIPS, MAGNITUDES, DURATIONS = 24, (5.6, 6.4), (6.0, 72.0)
SEEDS = (101, 102, 103)


def make_site(folder: Path, random: np.random.Generator) -> tuple[Site, list[tuple[float, Injection]]]:
    site = create_site(folder)
    with (folder / "noise.csv").open("a", encoding="utf-8") as file:
        for (name, _), noise in site.noise.items():
            print(name, 3, noise.dry / 8**0.5, noise.when(True) / 8**0.5, "scaled", sep=",", file=file)
    site, channels = load_site(folder), list(site.network)
    tabled, hours = tabled_noise(site.noise, channels, 24.0), FIRST + np.arange(LEAD + YEAR + 0.0)
    records = simulate_records(random, channels, np.sqrt(np.diag(tabled.covariance)), tabled.rain, hours)
    slips = []
    for onset in FIRST + LEAD + (np.arange(SLIPS) + random.uniform(0.1, 0.5, SLIPS)) * YEAR / SLIPS:
        slip = draw_slip(random, site.settings.search.grid, site.earth, channels, MAGNITUDES, DURATIONS)
        records.values[:] += slip.gained(hours - onset)
        slips.append((onset, slip))
    write_differences(site, records)
    return site, slips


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


def score(alarms: list[str], slips: list[tuple[float, Injection]]) -> tuple[int, np.ndarray]:
    """False alarms, and which slips had an alarm between their onset and a day after their end."""
    hours = np.array([hours_of(datetime.fromisoformat(alarm)) for alarm in alarms])
    hours = hours[hours >= FIRST + LEAD]
    within = np.array(
        [(hours >= onset) & (hours <= onset + slip.duration_hours + 24) for onset, slip in slips]
    )
    return int((~within.any(axis=0)).sum()), within.any(axis=1)


def main() -> None:
    totals = np.zeros(5, dtype=int)
    for seed in [int(text) for text in sys.argv[1:]] or SEEDS:
        with tempfile.TemporaryDirectory() as folder:
            site, slips = make_site(Path(folder), np.random.default_rng(seed))
            began = time.process_time()
            result = replay(site)
        runs = [run["time"] for run in result["runs"] if run["candidates"]]
        (false_runs, by_rule), (false_episodes, by_detector) = (
            score(alarms, slips) for alarms in (runs, [one["first_detected"] for one in result["episodes"]])
        )
        counts = [false_runs, false_episodes, (~by_rule).sum(), (~by_detector).sum(), len(slips)]
        totals += counts
        print(
            f"seed {seed} (replay {time.process_time() - began:.0f} s of CPU): {describe(*counts)}",
            flush=True,
        )
    print(f"SIMULATED, all years: {describe(*totals)}")


def describe(false_runs: int, false_episodes: int, rule_missed: int, missed: int, slips: int) -> str:
    return (
        f"{false_runs} false EPOS runs with candidates, {false_episodes} false slip episodes; "
        f"of {slips} slips the EPOS rule missed {rule_missed} and the detector {missed}"
    )


if __name__ == "__main__":
    main()
