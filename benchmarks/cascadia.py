"""Real slow slip in Cascadia: init, ingest and replay of daily GNSS; then what the strainmeters saw.

Usage: python benchmarks/cascadia.py

The catalogue is Michel et al. (2019), with places rounded to half a degree.
"""

import csv
import tempfile
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np
from cascadia_sites import DATA, PLATE, slipwatch

from monitor.arrays import Floats
from monitor.detection.detector.lag_noise import LEVEL_1_SIGMAS, tabled_noise
from monitor.detection.detector.patterns import magnitude_of
from monitor.detection.detector.verdict import Detector
from monitor.detection.epos.levels import Noise
from monitor.elastic.geodesy import distance_km
from monitor.elastic.scaling import seismic_moment
from monitor.elastic.sensors import predict
from monitor.service.admin.new_site import create_site
from monitor.service.predictions import slip_patterns
from monitor.site.folder import Site

CATALOGUE = {
    "2009-05": (48.0, -123.0, 6.49),
    "2009-08": (46.0, -123.5, 6.49),
    "2010-08": (48.0, -123.5, 6.51),
    "2011-08": (48.0, -123.5, 6.37),
    "2012-09": (48.0, -123.0, 6.49),
    "2013-09": (48.0, -123.5, 6.57),
}
RAMP_DAYS = 28


def replay_gnss(folder: Path) -> dict[str, dict[str, Any]]:
    """Prints every episode, and returns those that overlap a catalogued month."""
    slipwatch("init", folder, "--example", "cascadia", "--plate", PLATE)
    slipwatch("ingest", "--site", folder, *sorted((DATA / "cascadia-gnss").glob("*.csv")))
    found = {}
    for one in slipwatch("replay", "--site", folder)["episodes"]:
        start, first, end = (one[key][:10] for key in ("start", "first_detected", "end"))
        line = f"{start}, detected {first} to {end}: {one['lat']}N {-one['lon']}W, Mw {one['magnitude']}"
        month = next((m for m in CATALOGUE if start[:7] <= m <= end[:7] and m not in found), None)
        if month:
            found[month], (lat, lon, magnitude) = one, CATALOGUE[month]
            away = distance_km(lat, lon, one["lat"], one["lon"])
            line += f"; {month} event, {away:.0f} km and {one['magnitude'] - magnitude:+.2f} off"
        print(f"{line}{'' if month else '; IN NO CATALOGUE'} (stack {one['stack']:.1f})")
    print("Not found:", ", ".join(month for month in CATALOGUE if month not in found) or "none")
    return found


def ramp_size(days: Floats, strain: Floats, onset: float) -> float:
    """A quadratic was taken out of each published window, so one is fitted with the ramp."""
    scaled = (days - days.mean()) / 100
    design = np.column_stack([np.clip((days - onset) / RAMP_DAYS, 0, 1), scaled**0, scaled, scaled**2])
    return float(np.linalg.lstsq(design, strain, rcond=None)[0][0])


def strain_offsets(site: Site, onset: date) -> tuple[Floats, Floats]:
    """Each channel's ramp, and the rms of the same fit at other dates once that ramp is gone."""
    with (DATA / "cascadia-strain" / "shear.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["bsm_nstrain"]]
    window = min(rows, key=lambda row: abs(date.fromisoformat(row["date"]) - onset - timedelta(days=10)))[
        "window"
    ]
    found = []
    for name in site.network.channels:
        mine = [
            row for row in rows if row["window"] == window and f"{row['station']}.{row['component']}" == name
        ]
        days = np.array([(date.fromisoformat(row["date"]) - onset).days for row in mine], dtype=float)
        strain = np.array([1e-9 * float(row["bsm_nstrain"]) for row in mine])
        size = ramp_size(days, strain, 0)
        left = strain - size * np.clip(days / RAMP_DAYS, 0, 1)
        others = [ramp_size(days, left, day) for day in np.arange(days.min(), days.max() - RAMP_DAYS, 5)]
        found.append((size, np.sqrt(np.mean(np.square(others)))))
    return tuple(np.transpose(found))


def compare_strain(site: Site, month: str, episode: dict[str, Any]) -> None:
    channels, lat, lon, length = (
        list(site.network),
        episode["lat"],
        episode["lon"],
        1e3 * episode["length_km"],
    )
    slip = seismic_moment(episode["magnitude"]) / (site.earth.medium.rigidity * length**2 / 2)
    fault = site.earth.plate.at(lat, lon).rectangles(length, length / 2, slip, site.earth.slip_azimuth)
    predicted = predict(fault, lat, lon, channels)[:, 0]
    observed, sigma = strain_offsets(site, datetime.fromisoformat(episode["start"]).date())
    lag, patterns = 24.0 * RAMP_DAYS, slip_patterns(site)
    table = {(c.name, lag): Noise(LEVEL_1_SIGMAS * its) for c, its in zip(channels, sigma, strict=True)}
    detector = Detector(channels, lambda: patterns, {lag: tabled_noise(table, channels, lag)}, step_hours=24)
    said = detector.judge({lag: (observed, sigma < 0)})
    print(f"\n{month}: from the strainmeters alone, {said.verdict} ({said.reason})")
    if said.verdict == "slip":
        best = said.evidence
        print(f"  at {best.lat:.1f}N {-best.lon:.1f}W, Mw {magnitude_of(best.slip.moment):.2f}")
    for channel, *nano in zip(channels, 1e9 * observed, 1e9 * sigma, 1e9 * predicted, strict=True):
        print(
            "  {:14} {:6.0f} +/- {:3.0f} nanostrain; GNSS episode predicts {:4.0f}".format(
                channel.name, *nano
            )
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        found = replay_gnss(Path(scratch, "gnss"))
        site = create_site(Path(scratch, "strain"), "cascadia", PLATE)
        for month, episode in found.items():
            if month >= "2010":
                compare_strain(site, month, episode)


if __name__ == "__main__":
    main()
