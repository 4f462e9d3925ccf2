"""How often `fit` and `invert` are right, on SYNTHETIC slips under real Hi-net stations.

Usage: python benchmarks/sources.py [SEED]

The slips lie off the grid and between the knots. Each trial draws its own stations from those nearby.
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np

from monitor.elastic.geodesy import distance_km
from monitor.elastic.scaling import moment_magnitude
from monitor.elastic.sensors import predict
from monitor.resources import packaged
from monitor.service.analyses.source_settings import site_space
from monitor.site.folder import load_site
from monitor.sources.doubts import doubt_fit, doubt_inversion, status
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations
from monitor.sources.rectangle.confidence import QUANTITIES, confidence
from monitor.sources.rectangle.search import search_through_weather
from monitor.sources.slip.inversion import Inverter
from monitor.sources.slip.knots import lay_knots

SITE = load_site(packaged("config") / "shikoku")
CHANNELS, EARTH = list(SITE.network), SITE.earth
# Sizes in steps of 2 km keep the run short.
SPACE = replace(site_space(SITE.settings, refine=True), length_km=Axis(10, 80, 2), width_km=Axis(10, 50, 2))
FITS = (
    ("20 stations, 2e-9", 20, 2e-9, 1),
    ("8 stations, 1e-8", 8, 1e-8, 1),
    ("5 stations, 2e-8", 5, 2e-8, 1),
    ("8, noise twice that stated", 8, 5e-9, 2),
)
SLIPS = {  # Degrees east of the middle, length, width and slip.
    "40 x 35 km, 30 mm": [(0, 40e3, 35e3, 0.03)],
    "25 x 25 km, 15 mm": [(0, 25e3, 25e3, 0.015)],
    "90 x 50 km, 15 mm": [(0, 90e3, 50e3, 0.015)],
    "two, 65 km apart": [(-0.35, 25e3, 25e3, 0.03), (0.35, 25e3, 25e3, 0.03)],
}
FIT_TRIALS, INVERT_TRIALS = 150, 200


def scene(random: np.random.Generator, stations: int) -> tuple[float, float, np.ndarray]:
    """A place in the tremor belt, and the rows of two in three of the stations nearest to it."""
    lat, lon = random.uniform(33.35, 33.8), random.uniform(132.5, 133.4)
    apart = distance_km(lat, lon, [c.lat for c in CHANNELS[::2]], [c.lon for c in CHANNELS[::2]])
    chosen = random.choice(np.argsort(apart)[: stations * 3 // 2], stations, replace=False)
    return lat, lon, np.sort(np.append(2 * chosen, 2 * chosen + 1))


def offsets(lat: float, lon: float, length: float, width: float, slip: float, rows: np.ndarray) -> np.ndarray:
    fault = EARTH.plate.at(lat, lon).rectangles(length, width, slip, EARTH.slip_azimuth)
    return predict(fault, lat, lon, [CHANNELS[row] for row in rows])[:, 0]


def fit_trial(
    seed: tuple[int, ...], stations: int, sigma: float, understated: float, slips: bool
) -> list[float]:
    random = np.random.default_rng(seed)
    lat, lon, rows = scene(random, stations)
    length, width, slip = random.uniform([15, 12, 0.005], [75, 45, 0.04])
    data = slips * offsets(lat, lon, 1e3 * length, 1e3 * width, slip, rows)
    data += random.normal(0, sigma * understated, len(rows))
    observations = Observations([CHANNELS[row] for row in rows], data, np.full(len(rows), sigma))
    search = search_through_weather(observations, EARTH, SPACE)
    sure = confidence(search)
    verdict = status(doubt_fit(search, sure))
    truth = lat, lon, length, width, slip, moment_magnitude(3e16 * length * width * slip)
    covered = [low <= value <= high for value, (low, high) in zip(truth, sure.ranges.values(), strict=True)]
    return [*covered, verdict == "decided", verdict == "no_slip"]


@cache
def inverter() -> Inverter:
    axes = Axis(32.8, 34.3, 0.18), Axis(132.0, 133.8, 0.18)
    return Inverter(lay_knots(*axes, EARTH, CHANNELS, np.ones(len(CHANNELS)), 0.005))


def invert_trial(seed: tuple[int, ...], parts: list[tuple[float, ...]] | None) -> list[float]:
    """Without `parts` the slip is a smooth bump, so that each knot has a true value to be covered."""
    random, knots = np.random.default_rng(seed), inverter().knots
    lat, lon, rows = scene(random, 8)
    bump = 0.03 * np.exp(-0.5 * (distance_km(lat, lon, knots.lat, knots.lon) / 15) ** 2)
    data = knots.readings[rows] @ bump * (parts is None) + random.uniform(-1e-8, 1e-8, len(rows))
    data += sum(offsets(lat, lon + east, *size, rows) for east, *size in parts or [])
    observations = Observations([CHANNELS[row] for row in rows], data, np.full(len(rows), 1e-8 / np.sqrt(3)))
    found = inverter().regularised(observations, knots.readings[rows])
    if parts is None:
        return [np.mean((np.abs(found.slip - bump) <= 2 * found.sigma)[bump > 0.003])]
    if not parts:
        own = replace(knots, readings=knots.readings[rows])
        return [status(doubt_inversion(own, found, observations, 0.005)) != "no_slip"]
    truth = moment_magnitude(3e10 * sum(length * width * slip for _, length, width, slip in parts))
    error = (knots.magnitude(found.slip, 3e10) or np.nan) - truth
    miss = float(distance_km(lat, lon, *(knots.centroid(found.slip) or (0, 0))[:2]))
    return [error, miss, abs(error) <= 0.15 and miss <= 15]


def report(pool: ProcessPoolExecutor, seed: int) -> Iterator[str]:
    def trials(trial: object, count: int, *arguments: object) -> np.ndarray:
        seeds = [(seed, number) for number in range(count)]
        return np.array(list(pool.map(trial, seeds, *([argument] * count for argument in arguments))))

    yield f"fit, {FIT_TRIALS} trials: inside the 95% range of {', '.join(QUANTITIES)}; decided; no slip"
    for name, *case in FITS:
        yield f"  {name:28}" + "".join(
            f"{share:6.2f}" for share in trials(fit_trial, FIT_TRIALS, *case, True).mean(axis=0)
        )
    noise = trials(fit_trial, 100, 8, 1e-8, 1, False)
    yield f"  pure noise x 100: {1 - noise[:, -1].mean():.0%} called slip, {noise[:, -2].mean():.0%} decided"
    yield f"invert: 8 stations, uniform noise of 1e-8 rad, {INVERT_TRIALS} trials"
    for name, parts in SLIPS.items():
        error, miss, good = trials(invert_trial, INVERT_TRIALS, parts).T
        line = f"Mw {np.nanmean(error):+.2f} +- {np.nanstd(error):.2f}, centroid {np.median(miss):.1f} km"
        yield f"  {name:20} {line}; within 0.15 and 15 km: {good.mean():.0%}"
    covered = trials(invert_trial, INVERT_TRIALS, None).mean()
    yield f"  slipping knots within 2 sigma of a smooth bump: {covered:.0%}"
    yield f"  pure noise called slip: {trials(invert_trial, INVERT_TRIALS, []).mean():.0%}"


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as processes:
        for text in report(processes, int(sys.argv[1]) if sys.argv[1:] else 2017):
            print(text, flush=True)
