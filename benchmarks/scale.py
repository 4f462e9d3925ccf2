"""How the cycle's cost grows with history and channels, and the daemon's memory over many cycles.

Usage: python benchmarks/scale.py [history] [channels] [memory]

All data are synthetic. Each figure is a ratio to the smaller case, measured in the same run.
"""

import json
import logging
import shutil
import sqlite3
import statistics
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
from cycle import SLIPWATCH, measure

from monitor.service.daemon.jobs import DaemonJobs
from monitor.service.watch import run_cycle
from monitor.site.folder import load_site

NOW, HOUR = datetime(2026, 3, 1, tzinfo=UTC), timedelta(hours=1)
TEN_YEARS, REPEATS = 87_660, 7
RANDOM = np.random.default_rng(0)


def make_site(folder: Path, channels: int) -> Path:
    (folder / "incoming").mkdir(parents=True)
    (folder / "monitor.yaml").write_text("timezone: UTC\nplate: {model: nankai}\nmail: {to: [a@example.org]}")
    places = RANDOM.uniform([34.6, 137.0], [35.4, 138.6], (channels, 2))
    rows = [f"c{i},s{i},volumetric,{lat:.3f},{lon:.3f}" for i, (lat, lon) in enumerate(places)]
    (folder / "channels.csv").write_text("\n".join(["channel,station,kind,lat,lon", *rows]))
    rows = [f"c{i},24,2e-8" for i in range(channels)]
    (folder / "noise.csv").write_text("\n".join(["channel,lag_hours,noise", *rows]))
    return folder


def feed(folder: Path, channels: int, time: datetime, first: float = 0.0) -> None:
    values = RANDOM.normal(0, 3e-9, channels)
    values[0] += first
    rows = "".join(f"{time:%Y-%m-%dT%H},c{i},24,{value:.2e}\n" for i, value in enumerate(values))
    (folder / f"incoming/{time:%Y%m%d%H}.csv").write_text(f"time,channel,lag_hours,difference\n{rows}")


def add_ten_years(folder: Path, channels: int) -> None:
    """A file and a cycle for every hour, and a run every four days: copies of real rows at earlier times."""
    for back in range(3, TEN_YEARS):
        feed(folder, channels, NOW - back * HOUR)
    earlier = "strftime('%Y-%m-%d %H:%M:%S.000000', {}, -n || ' hours')".format
    with sqlite3.connect(folder / "monitor.db") as database:
        database.executescript(f"""
            CREATE TEMP TABLE past AS WITH RECURSIVE c(n) AS
                (SELECT 2 UNION ALL SELECT n + 1 FROM c WHERE n < {TEN_YEARS}) SELECT n FROM c;
            INSERT INTO cycles (id, hour, revision, time, created, started, reason, verdict, levels, details,
                snapshot) SELECT n + 1, {earlier("hour")}, 1, {earlier("time")}, created, started, reason,
                verdict, levels, details, snapshot FROM cycles, past WHERE id = 2;
            INSERT INTO readings (cycle_id, channel, lag_hours, time, difference, rain, noise, level)
                SELECT n + 1, channel, lag_hours, {earlier("time")},
                1e-8 * random() / 18e18, rain, noise, level FROM past, readings WHERE cycle_id = 2;
            INSERT INTO runs (id, kind, time, created, cycle_id, candidate_count, details, snapshot)
                SELECT 1 + n / 96, kind, {earlier("time")}, created, n + 1, 0, details, snapshot
                FROM runs, past WHERE id = 1 AND n % 96 = 0;
            INSERT INTO files SELECT 1 + n / 96, name, data FROM files, past
                WHERE run_id = 1 AND n % 96 = 0 AND name NOT LIKE 'map-M%';
        """)


def timed(sites: list[tuple[Path, int]]) -> dict[str, list[float]]:
    """Median seconds of whole commands at each site, taking turns so that the machine's moods cancel."""
    seconds: dict[str, list[list[float]]] = {"quiet": [], "started": []}
    for hour in range(2 * REPEATS + 2):
        kind, row = ("quiet", "started")[hour % 2], []
        for folder, channels in sites:
            feed(folder, channels, time := NOW + hour * HOUR, -6e-8 * (kind == "started"))
            row.append(measure([*SLIPWATCH, "cycle", "--site", str(folder), "--at", time.isoformat()])[0])
        seconds[kind].append(row)
    return {
        kind: [statistics.median(s) for s in zip(*rows[1:], strict=True)] for kind, rows in seconds.items()
    }


def report(what: str, target: str, sites: list[tuple[Path, int]]) -> None:
    for kind, (small, large) in timed(sites).items():
        ratio = f"{large / small:.2f} times (target {target})"
        print(f"{what}, {kind}: {large:.2f} s against {small:.2f} s, {ratio}")


def history(scratch: Path) -> None:
    new = make_site(scratch / "new", 20)
    for back, first in ((2, -6e-8), (1, 0.0)):
        feed(new, 20, NOW - back * HOUR, first)
        run_cycle(load_site(new), NOW - back * HOUR)
    add_ten_years(old := shutil.copytree(new, scratch / "old"), 20)
    report("ten years of history and files", "1.2", [(new, 20), (old, 20)])


def channels(scratch: Path) -> None:
    report("500 channels against 50", "10", [(make_site(scratch / str(n), n), n) for n in (50, 500)])


def memory(scratch: Path) -> None:
    """The daemon's own hourly job on a quickened clock. One cycle in twenty searches and mails."""
    folder, time, sizes = make_site(scratch / "daemon", 20), NOW, {}
    logging.disable(logging.WARNING)
    jobs = DaemonJobs(load_site(folder), now=lambda: time + timedelta(minutes=5))
    for cycle in range(1, 2001):
        feed(folder, 20, time := time + HOUR, -6e-8 * (cycle % 20 == 0))
        jobs.hourly()
        if cycle % 250 == 0:
            sizes[cycle] = round(int(Path("/proc/self/statm").read_text().split()[1]) * 4096 / 2**20)
    assert jobs.passes == 2000
    print(f"resident MB by cycle: {json.dumps(sizes)}; {sizes[2000] / sizes[250]:.2f} times that at 250")


if __name__ == "__main__":
    for part in (history, channels, memory):
        if part.__name__ in (sys.argv[1:] or [part.__name__]):
            with tempfile.TemporaryDirectory() as temporary:
                part(Path(temporary))
