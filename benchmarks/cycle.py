"""Wall time and peak memory of whole `slipwatch cycle` commands on the synthetic demo site.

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


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        demo, ready = Path(scratch, "demo"), Path(scratch, "ready")
        measure([*SLIPWATCH, "demo", str(demo)])
        shutil.copytree(demo, ready, ignore=shutil.ignore_patterns("monitor.db*", "runs", "mail"))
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
    main()
