"""SYNTHETIC slips that overlap, under 20 stations in Shikoku, through the real `replay`.

Usage: python benchmarks/several_slips.py [pairs] [long] [--trials N] [--seed N]

pairs  Two slips of Mw 5.8 to 6.0, 80 km apart, each growing for six hours. The second begins 6 to 18 hours
       after the first, while that is still in the 24 h differences. The site has only its noise levels.
long   Daily positions. A slip of Mw 6.9 lasts nine months; in its sixth, one of Mw 6.3 lasts ten days,
       100 km away. Four years come first, for learning.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from cascadia_sites import slipwatch
from simulated_year import write_differences

from monitor.arrays import Floats
from monitor.detection.detector.lag_noise import LEVEL_1_SIGMAS
from monitor.detection.detector.series import Series
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.evaluation.injection import Injection, draw_slip
from monitor.elastic.geodesy import distance_km, km_per_degree
from monitor.reports.cycle_results import EpisodeSummary
from monitor.service.cycle.replay import replay
from monitor.site.folder import Site, load_site
from monitor.sources.grid import Axis

FIRST_HOUR = 438_000.0
MIDDLE = (33.65, 133.1)
ALONG_STRIKE = np.radians(68)
SPACING_KM = 30
LEVELS = (7e-9, 14e-9)  # Level 1 over 24 h: like the quietest of Tokai's gauges, and twice that.
WITHIN_KM = 25
WHITE_M, FLICKER_M = 1.2e-3, 1.0e-3  # Of a daily position.
SETTINGS = """\
timezone: UTC
plate: {model: nankai, slip_azimuth: 125}
search: {lat: [32.9, 34.4, 0.1], lon: [132.0, 134.2, 0.1]}
"""


def place(along_km: float, across_km: float) -> tuple[float, float]:
    north = along_km * np.cos(ALONG_STRIKE) + across_km * np.sin(ALONG_STRIKE)
    east = along_km * np.sin(ALONG_STRIKE) - across_km * np.cos(ALONG_STRIKE)
    km_north, km_east = km_per_degree(MIDDLE[0])
    return float(MIDDLE[0] + north / km_north), float(MIDDLE[1] + east / km_east)


def make_site(folder: Path, level: float | None) -> Site:
    """Volumetric strainmeters with this noise level; or, with none, GNSS stations."""
    (folder / "incoming").mkdir(parents=True)
    rows = ["channel,station,kind,lat,lon,azimuth"]
    for number, (row, column) in enumerate(np.ndindex(4, 5)):
        lat, lon = place((column - 2 + row % 2 / 2 - 0.25) * SPACING_KM, (row - 1.5) * SPACING_KM * 0.8)
        if level:
            rows.append(f"S{number},S{number},volumetric,{lat:.3f},{lon:.3f},")
        else:
            rows += [
                f"S{number}.{way},S{number},displacement,{lat:.3f},{lon:.3f},{azimuth}"
                for way, azimuth in (("N", 0), ("E", 90))
            ]
    (folder / "channels.csv").write_text("\n".join(rows) + "\n", "utf-8")
    (folder / "monitor.yaml").write_text(SETTINGS + ("" if level else "records: {step_hours: 24}\n"), "utf-8")
    if level:
        levels = "".join(f"S{number},24,{level}\n" for number in range(20))
        (folder / "noise.csv").write_text("channel,lag_hours,noise\n" + levels, "utf-8")
    return load_site(folder)


def slip_at(
    random: np.random.Generator,
    site: Site,
    at: tuple[float, float],
    magnitudes: tuple[float, float],
    hours: float,
) -> Injection:
    grid = replace(site.settings.search.grid, lat=Axis(at[0], at[0], 1), lon=Axis(at[1], at[1], 1))
    return draw_slip(random, grid, site.earth, list(site.network), magnitudes, (hours, hours))


def missed_by_km(slip: Injection, episode: EpisodeSummary) -> float:
    return float(distance_km(slip.lat, slip.lon, episode.lat, episode.lon))


def pair_is_told_apart(site: Site, level: float, random: np.random.Generator) -> bool:
    middle, across = random.uniform(-10, 10, 2)
    ends = random.permutation([middle - 40, middle + 40])
    slips = [slip_at(random, site, place(along, across), (5.8, 6.0), 6) for along in ends]
    onsets = FIRST_HOUR + 28 + np.array([0, random.integers(6, 19)])
    hours = FIRST_HOUR + np.arange(60.0)
    values = (level / LEVEL_1_SIGMAS / 24**0.5 * random.normal(size=(len(hours), 20))).cumsum(axis=0)
    values += sum(slip.gained(hours - onset) for slip, onset in zip(slips, onsets, strict=True))
    write_differences(site, Series(1.0, hours, values, np.zeros(values.shape, dtype=bool)))
    result = replay(site)
    placed = [any(missed_by_km(slip, its) <= WITHIN_KM for its in result.episodes) for slip in slips]
    told = sum(run.event == "onset" for run in result.runs)
    if not (all(placed) and len(result.episodes) == 2 == told):
        away = [[round(missed_by_km(slip, its)) for slip in slips] for its in result.episodes]
        print(f"  not told apart: {told} onsets, and episodes at {away} km from the two")
        return False
    return True


def study_pairs(folder: Path, trials: int, seed: int) -> None:
    for level in LEVELS:
        site = make_site(folder / f"pairs-{level}", level)
        good = sum(pair_is_told_apart(site, level, np.random.default_rng([seed, i])) for i in range(trials))
        print(f"level 1 of {level:g}: both within {WITHIN_KM} km and announced, in {good} of {trials}")


def position_noise(random: np.random.Generator, days: int, channels: int) -> Floats:
    """White and flicker noise, half of whose variance is common to the network."""
    spectrum = np.fft.rfft(random.normal(size=(days, channels + 2)), axis=0)
    flicker = np.fft.irfft(spectrum / np.sqrt(np.arange(1, len(spectrum) + 1))[:, None], days, axis=0)
    noise = WHITE_M * random.normal(size=flicker.shape) + FLICKER_M * flicker / flicker.std()
    return noise[:, 2:] + np.tile(noise[:, :2], channels // 2)


def study_long(folder: Path, seed: int) -> None:
    random = np.random.default_rng(seed)
    site = make_site(folder / "long", level=None)
    names = list(site.network.channels)
    hours = FIRST_HOUR + 24 * np.arange(6 * 365.0)
    slips = {
        hours[4 * 365]: slip_at(random, site, place(-50, 0), (6.9, 6.9), 24 * 270),
        hours[4 * 365 + 165]: slip_at(random, site, place(50, 0), (6.3, 6.3), 24 * 10),
    }
    values = position_noise(random, len(hours), len(names))
    values += sum(slip.gained(hours - onset) for onset, slip in slips.items())
    rows = [",".join(["time", *(f"{name} (m)" for name in names)])]
    for hour, row in zip(hours, values, strict=True):
        rows.append(",".join([time_of(hour).date().isoformat(), *(f"{value:.5f}" for value in row)]))
    (site.folder / "positions.csv").write_text("\n".join(rows) + "\n", "utf-8")
    slipwatch("ingest", "--site", site.folder, site.folder / "positions.csv")

    for episode in replay(load_site(site.folder), time_of(hours[4 * 365 - 60])).episodes:
        onset, slip = min(slips.items(), key=lambda its: missed_by_km(its[1], episode))
        first, last = ((hours_of(time) - onset) / 24 for time in (episode.first_detected, episode.end))
        days = slip.duration_hours / 24
        print(
            f"slip of Mw {slip.magnitude} over {days:.0f} days: seen from day {first:.0f} "
            f"to {last:.0f}, {missed_by_km(slip, episode):.0f} km off, as Mw {episode.magnitude}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("studies", nargs="*", default=["pairs", "long"])
    parser.add_argument("--trials", type=int, default=20)
    parser.add_argument("--seed", type=int, default=200)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if "pairs" in options.studies:
            study_pairs(Path(folder), options.trials, options.seed)
        if "long" in options.studies:
            study_long(Path(folder), options.seed)


if __name__ == "__main__":
    main()
