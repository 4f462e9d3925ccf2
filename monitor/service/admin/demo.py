"""Plays a synthetic Tokai slip through the real cycle."""

import csv
import io
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.sensors import predict
from monitor.service.admin.new_site import create_site
from monitor.service.watch import run_cycle
from monitor.site.folder import Site, load_site

SOURCE = {"lat": 34.9, "lon": 137.7, "magnitude": 6.0}
_NOISE_SHARE = 0.15  # The standard deviation of the added noise, over the level-1 threshold.
_NOTICES = {
    "en": (
        "SYNTHETIC demo",
        "SYNTHETIC DATA: a demonstration, not an observation. Positions are approximate.",
    ),
    "ja": (
        "合成データのデモ",
        "合成データによるデモです。実際の観測ではありません。観測点の位置は概略です。",
    ),
}


def run_demo(folder: Path | None, language: str = "en") -> dict[str, Any]:
    """A quiet hour, then the same hour a day later, after the slip."""
    names = (Path("slipwatch-demo", *([f"again-{n}"] if n > 1 else [])) for n in count(1))
    site = _demo_site(
        folder or next(name for name in names if not (name / "monitor.yaml").exists()), language
    )
    quiet_time = datetime(2026, 3, 1, 3, tzinfo=site.zone)
    earth = site.earth
    fault = earth.plate.at(SOURCE["lat"], SOURCE["lon"]).rectangles(
        *earth.scaling.dimensions(SOURCE["magnitude"], earth.medium), earth.slip_azimuth
    )
    signal = predict(fault, SOURCE["lat"], SOURCE["lon"], list(site.network), earth.medium.poisson)[:, 0]
    random = np.random.default_rng(0)
    cycles = []
    for time, change in ((quiet_time, 0 * signal), (quiet_time + timedelta(days=1), signal)):
        _write_differences(site, time, change, random)
        cycles.append(run_cycle(site, time))
    quiet, slip = cycles
    found = any(
        all(candidate[key] == value for key, value in SOURCE.items()) for candidate in slip["candidates"]
    )
    return slip | {
        "site": str(site.folder),
        "synthetic": True,
        "source": SOURCE,
        "source_found": found,
        "quiet_hour": quiet,
        "map": str(site.run_folder(slip["run"]) / "map-all.png"),
    }


def _demo_site(folder: Path, language: str) -> Site:
    settings = create_site(folder).folder / "monitor.yaml"
    own = dict(zip(("name", "notice", "language"), (*_NOTICES[language], language), strict=True))
    kept = [
        line
        for line in settings.read_text(encoding="utf-8").splitlines()
        if line.partition(":")[0] not in own
    ]
    settings.write_text("\n".join([*(f'{k}: "{v}"' for k, v in own.items()), *kept, ""]), encoding="utf-8")
    return load_site(folder)


def _write_differences(site: Site, time: datetime, change: Floats, random: np.random.Generator) -> None:
    out = io.StringIO()
    out.write("# SYNTHETIC: a modelled slip and random noise, not observations.\n")
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["time", "channel", "lag_hours", "difference", "rain"])
    for channel, signal in zip(site.network, change, strict=True):
        value = signal + random.normal(0, _NOISE_SHARE * site.noise[channel.name, 24].dry)
        writer.writerow([time.isoformat(), channel.name, 24, f"{value:.2e}", 0])
    (site.folder / "incoming" / f"synthetic-{time:%Y%m%d-%H}.csv").write_text(
        out.getvalue(), encoding="utf-8"
    )
