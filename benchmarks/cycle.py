"""Wall time and peak memory of whole `slipwatch cycle` commands on the Tokai example, with synthetic data.

Usage: python benchmarks/cycle.py

The baseline, measured in the same run, is a Python that only imports the libraries that the cycle needs.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPEATS = 5
SLIPWATCH = [sys.executable, "-m", "monitor"]
QUIET_IMPORTS = "import numpy, pydantic.main, sqlalchemy, typer, yaml"
STARTED_IMPORTS = f"{QUIET_IMPORTS}, jinja2, pyproj, matplotlib.figure"


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds and megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def play_two_days(folder: Path) -> None:
    """A quiet hour on 1 March and a slip of Mw 6.0 a day later, which leave the site's cache warm."""
    from datetime import datetime

    from monitor.service.admin.new_site import create_site
    from monitor.service.watch import run_cycle
    from monitor.sources.synthetic import SyntheticSlip, before_and_after

    site = create_site(folder)
    names = list(site.network.channels)
    signal = SyntheticSlip(34.9, 137.7, 6.0).readings(site.earth, list(site.network))
    sigma = [0.15 * site.noise[name, 24].dry for name in names]
    for day, differences in enumerate(before_and_after(signal, sigma, seed=0), 1):
        hour = datetime(2026, 3, day, 3, tzinfo=site.zone)
        pairs = zip(names, differences, strict=True)
        rows = "".join(f"{hour.isoformat()},{name},24,{difference:.2e}\n" for name, difference in pairs)
        path = folder / "incoming" / f"synthetic-{day}.csv"
        path.write_text(f"time,channel,lag_hours,difference\n{rows}", encoding="utf-8")
        run_cycle(site, hour)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        warm, ready = Path(scratch, "warm"), Path(scratch, "ready")
        measure([sys.executable, __file__, str(warm)])  # Apart, or each child would inherit its memory.
        shutil.copytree(warm, ready, ignore=shutil.ignore_patterns("monitor.db*", "runs", "mail"))
        measure([*SLIPWATCH, "runs", "--site", str(ready)])  # Makes the empty database.
        for name, day, imports, target in (
            ("quiet", "01", QUIET_IMPORTS, "1 s"),
            ("started", "02", STARTED_IMPORTS, "3 s, 400 MB"),
            ("started, site cache empty", "02", f"{STARTED_IMPORTS}, numba", "none"),
        ):
            if "empty" in name:
                shutil.rmtree(ready / ".cache")
            cycles, baselines = [], []
            for repeat in range(REPEATS):
                site = shutil.copytree(ready, Path(scratch, f"{name}{repeat}"))
                cycles.append(measure([*SLIPWATCH, "cycle", "--site", str(site), f"--at=2026-03-{day}T03"]))
                baselines.append(measure([sys.executable, "-c", imports]))
            seconds, baseline = (statistics.median(s for s, _ in runs) for runs in (cycles, baselines))
            print(
                f"{name}: {seconds:.2f} s, {max(mb for _, mb in cycles):.0f} MB (target {target}); "
                f"{seconds / baseline:.1f} times the bare imports ({baseline:.2f} s)"
            )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        play_two_days(Path(sys.argv[1]))
    else:
        main()
