"""What the detector adds to a cycle, in CPU time, on SYNTHETIC differences with 180 days of history.

Usage: python benchmarks/detector.py

Each hour is judged as a live cycle judges it, from the caches on disk and the state in the database. The
baseline is a whole quiet `slipwatch cycle` on the same site. Figures, drawn only for mail, are not counted.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # As the command does.

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from monitor.detection.cycle import decide
from monitor.detection.epos.levels import Reading, channel_levels, grade
from monitor.detection.evaluation.injection import draw_slip
from monitor.detection.hour import Hour
from monitor.service.admin.new_site import create_site
from monitor.service.cycle.commit import commit_cycle
from monitor.service.cycle.history import HistoryReader
from monitor.service.run_folders import Output
from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.store.state import remember

NOW, HISTORY, REPEATS = datetime(2026, 3, 1, tzinfo=UTC), 182 * 24, 5
RANDOM = np.random.default_rng(0)


def hour(site: Site, back: int, change: np.ndarray | float = 0.0) -> Hour:
    when, names = NOW - timedelta(hours=back), list(site.network.channels)
    values = change + RANDOM.normal(0, [site.noise[name, 24].dry / 5 for name in names])
    return Hour(
        when,
        when,
        [Reading(n, 24.0, when, v) for n, v in zip(names, values.tolist(), strict=True)],
        site.noise,
    )


def judged(site: Site, database: Database, now: Hour, relearn: bool) -> tuple[float, str]:
    with database.writing() as connection:
        if relearn:
            remember(connection, "detector_noise", None)
        began = time.process_time()
        reader = HistoryReader(site, connection)
        before = reader.read(now)
        levels = channel_levels(grade(now.readings, now.noise, site.level_factors), site.network)
        outcome = decide(now, reader.rules, replace(before, levels=levels))  # So that no search starts.
        took = time.process_time() - began
        connection.rollback()
    return took, outcome.verdict


def whole_cycle(site: Site) -> float:
    rows = [f"{r.time.isoformat()},{r.channel},24,{r.difference}\n" for r in hour(site, 0).readings]
    (site.folder / "incoming" / "now.csv").write_text(
        "".join(["time,channel,lag_hours,difference\n", *rows]), "utf-8"
    )
    for at in (NOW - timedelta(hours=1), NOW):  # The first makes the pages' caches.
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-m", "monitor", "cycle", "--site", site.folder, "--at", at.isoformat()]
        subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(site: Site) -> None:
    channels = list(site.network)
    slip = draw_slip(RANDOM, site.settings.search.grid, site.earth, channels, (6.4, 6.4), (1, 1)).offsets
    wild = 1e-6 * (np.arange(len(channels)) == 1)
    with Database(site.folder) as database:
        with database.writing() as connection:
            reader = HistoryReader(site, connection, replaying=True)
            for back in range(HISTORY, 0, -1):
                commit_cycle(site, connection, hour(site, back), Output.NONE, reader)
        cases = {"noise": 0.0, "a wild gauge": wild, "a slip's onset": slip, "noise, learning anew": 0.0}
        timed = {
            name: [judged(site, database, hour(site, 0, change), "anew" in name) for _ in range(REPEATS)]
            for name, change in cases.items()
        }
    whole = whole_cycle(site)
    print(f"{site.settings.name}, {len(channels)} channels; a whole quiet cycle takes {whole:.2f} s")
    for name, runs in timed.items():
        seconds = statistics.median(took for took, _ in runs)
        print(f"  {name} ({runs[0][1]}): {seconds:.3f} s, {seconds / whole:.0%} of that (target 0.2 s)")


def main() -> None:
    for example in ("tokai", "shikoku"):
        with tempfile.TemporaryDirectory() as folder:
            measure(create_site(Path(folder), example))


if __name__ == "__main__":
    main()
