"""What feeds with nothing new add to `slipwatch cycle`. On synthetic records and local servers.

Usage: python benchmarks/feeds.py

The baseline, measured in the same run, is the same site and records with the feeds left out of its settings.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from feed_servers import Dataselect, archive, web_server
from record_cases import START, at, tide, wide
from seed_cases import seed_bytes

REPEATS, DAYS = 5, 10
FDSN_CHANNELS, SDS_CHANNELS, URLS = 24, 4, 10
SETTINGS = "timezone: UTC\nplate: {model: nankai}\nmail: {to: [duty@example.org]}\n"
NOW = at(24 * DAYS - 0.9).isoformat()


def slipwatch(*arguments: object) -> tuple[float, float]:
    """Seconds by the clock, and of CPU."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run([sys.executable, "-m", "monitor", *map(str, arguments)], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def counts(seed: int, interval: int) -> np.ndarray:
    """Up to the last whole hour before NOW."""
    hours = np.arange(0, 3600 * (24 * DAYS - 1) + 1, interval) / 3600
    return np.rint(10 * tide(hours, seed) + np.random.default_rng(seed).normal(0, 3, len(hours))).astype(int)


def channels(prefix: str, count: int, code: str) -> str:
    listed = (f"XX.{prefix}{n}..{code}: {{name: {prefix}{n}, scale: 1e-10}}" for n in range(count))
    return f"channels: {{{', '.join(listed)}}}"


def fill_sources(folder: Path, service: Dataselect, pages: dict[str, object]) -> None:
    paths = [folder / f"{number}.mseed" for number in range(FDSN_CHANNELS)]
    for number, path in enumerate(paths):
        path.write_bytes(seed_bytes(f"XX.F{number}..RV1", START, 600, counts(number, 600)))
    service.index(*paths)
    for number in range(SDS_CHANNELS):
        values = counts(number, 1)
        for first in range(0, len(values), 86400):
            archive(folder / "sds", f"XX.S{number}..LV1", START + first, 1, values[first:][:86400])
    for number in range(URLS):
        pages[f"/{number}.csv"] = wide({f"U{number} (1e-10)": counts(number, 3600).astype(float)}).encode()


def compare(site: Path, feeds: dict[str, str]) -> None:
    (site / "monitor.yaml").write_text(f"{SETTINGS}feeds: [{feeds['all three']}]\n")
    slipwatch("fetch", "--to", NOW, "--site", site)
    sites = {}
    for name, listed in {"no feeds": "", **feeds}.items():
        sites[name] = shutil.copytree(site, site.with_name(f"site{len(sites)}"))
        (sites[name] / "monitor.yaml").write_text(f"{SETTINGS}feeds: [{listed}]\n")
    # In turns, so that a change in the machine's load falls on all alike. The first turn fills the caches.
    turns = [
        [slipwatch("cycle", "--at", NOW, "--site", each) for each in sites.values()]
        for _ in range(REPEATS + 1)
    ]
    (base_wall, base_cpu), *others = np.median(turns[1:], axis=0)
    print(f"no feeds: {base_wall:.2f} s by the clock, {base_cpu:.2f} s of CPU")
    for name, (wall, cpu) in zip(feeds, others, strict=True):
        added = f"{wall - base_wall:+.2f} s by the clock (target: under 1), {cpu - base_cpu:+.2f} s of CPU"
        print(f"{name}: {added}, which makes it {cpu / base_cpu:.2f} times as much")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, web_server() as web:
        folder, site = Path(scratch), Path(scratch, "site")
        site.mkdir()
        sizes = {"F": FDSN_CHANNELS, "S": SDS_CHANNELS, "U": URLS}
        names = [f"{prefix}{number}" for prefix, count in sizes.items() for number in range(count)]
        rows = [f"{name},{name},volumetric,34.8,{137 + place / 30:.2f}\n" for place, name in enumerate(names)]
        (site / "channels.csv").write_text("channel,station,kind,lat,lon\n" + "".join(rows))
        service = Dataselect(folder, limit_bytes=0)
        try:
            fill_sources(folder, service, web.pages)
            served = channels("F", FDSN_CHANNELS, "RV1")
            feeds = {
                f"dataselect, {FDSN_CHANNELS} channels": f"{{fdsn: '{service.url}', {served}}}",
                f"SDS, {SDS_CHANNELS} at 1 Hz": f"{{sds: ../sds, {channels('S', SDS_CHANNELS, 'LV1')}}}",
                f"{URLS} URLs": ", ".join(f"{{url: '{web.url}{path}'}}" for path in web.pages),
            }
            compare(site, feeds | {"all three": ", ".join(feeds.values())})
        finally:
            service.stop()


if __name__ == "__main__":
    main()
