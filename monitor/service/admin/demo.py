"""Plays a synthetic Tokai slip through the real cycle."""

import csv
import io
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path

from monitor.reports.admin_results import Demo
from monitor.service.admin.new_site import create_site
from monitor.service.watch import run_cycle
from monitor.site.folder import Site, load_site
from monitor.sources.synthetic import SyntheticSlip, before_and_after

_SOURCE = SyntheticSlip(lat=34.9, lon=137.7, magnitude=6.0)  # One of the Tokai example's trial faults.
_LAG_HOURS = 24
_NOISE_SHARE = 0.15  # The standard deviation of the added noise, over the level-1 threshold.
_LABELS = {
    "en": {
        "name": "SYNTHETIC demo",
        "notice": "SYNTHETIC DATA: a demonstration, not an observation. Positions are approximate.",
    },
    "ja": {
        "name": "合成データのデモ",
        "notice": "合成データによるデモです。実際の観測ではありません。観測点の位置は概略です。",
    },
}


def run_demo(folder: Path | None, language: str = "en") -> Demo:
    """A quiet hour, then the same hour a day later, after the slip."""
    if folder is None:
        folder = _unused_folder()
    site = _demo_site(folder, language)
    names = list(site.network.channels)
    signal = _SOURCE.readings(site.earth, list(site.network))
    sigma = [_NOISE_SHARE * site.noise[name, _LAG_HOURS].dry for name in names]
    before, after = before_and_after(signal, sigma, seed=0)

    quiet_time = datetime(2026, 3, 1, 3, tzinfo=site.zone)
    _write_differences(site.folder / "incoming", quiet_time, names, before)
    quiet_hour = run_cycle(site, quiet_time)

    slip_time = quiet_time + timedelta(days=1)
    _write_differences(site.folder / "incoming", slip_time, names, after)
    slip_hour = run_cycle(site, slip_time)

    candidates = [
        SyntheticSlip(each["lat"], each["lon"], each["magnitude"]) for each in slip_hour["candidates"]
    ]
    return Demo(
        folder=site.folder,
        source=_SOURCE,
        source_found=_SOURCE in candidates,
        quiet_hour=quiet_hour,
        slip_hour=slip_hour,
        map_file=site.runs.of(slip_hour["run"]) / "map-all.png",
    )


def _unused_folder() -> Path:
    first = Path("slipwatch-demo")
    folder = first
    number = 1
    while (folder / "monitor.yaml").exists():
        number += 1
        folder = first / f"again-{number}"
    return folder


def _demo_site(folder: Path, language: str) -> Site:
    """The Tokai example, labelled as synthetic."""
    path = create_site(folder).folder / "monitor.yaml"
    own = {**_LABELS[language], "language": language}
    lines = [f'{key}: "{value}"' for key, value in own.items()]
    for line in path.read_text(encoding="utf-8").splitlines():
        key = line.partition(":")[0]
        if key not in own:
            lines.append(line)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return load_site(folder)


def _write_differences(
    folder: Path, time: datetime, names: Iterable[str], differences: Iterable[float]
) -> None:
    out = io.StringIO()
    out.write("# SYNTHETIC: a modelled slip and random noise, not observations.\n")
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["time", "channel", "lag_hours", "difference", "rain"])
    for name, difference in zip(names, differences, strict=True):
        writer.writerow([time.isoformat(), name, _LAG_HOURS, f"{difference:.2e}", 0])
    (folder / f"synthetic-{time:%Y%m%d-%H}.csv").write_text(out.getvalue(), encoding="utf-8")
