"""How often `migration` sees a slip move, and how well, on synthetic records of the shikoku example.

Usage: python benchmarks/migration.py [TRIALS]

Six patches of 20 x 30 km slip by 10 to 30 mm, one a day: along the strike, or (by a third as much) in one
place. Each gauge has white noise, a random walk, and errors of 25% in gain and 7 degrees in azimuth.
"""

import sys
from dataclasses import replace

import numpy as np

from monitor.elastic.geodesy import distance_km, km_per_degree
from monitor.elastic.sensors import predict
from monitor.resources import packaged
from monitor.service.analyses.source_settings import site_knots, site_space
from monitor.site.folder import load_site
from monitor.sources.doubts import status
from monitor.sources.offsets.measuring import Rule, measure, observe
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records
from monitor.sources.slip.distribution import KnotGrid, invert_slip
from monitor.sources.slip.history import slip_history
from monitor.sources.slip.migration import trace_migration

TRIALS = int(sys.argv[1]) if sys.argv[1:] else 20
DAYS = np.arange(7.0)
HOURS = np.arange(-40 * 24, 7 * 24)
WHITE, WALK_A_DAY = 2e-9, 2e-9  # Radians.
CENTRE = 33.5, 132.8

site = load_site(packaged("config") / "shikoku")
earth = site.earth
channels = sorted(site.network, key=lambda c: float(distance_km(*CENTRE, c.lat, c.lon)))[:40]
grid: KnotGrid = replace(site_knots(site.settings), lat=(33.0, 34.0), lon=(132.1, 133.5))


def trial(seed: int, km_a_day: float) -> dict[str, float] | None:
    random = np.random.default_rng(seed)
    bearing = np.radians(float(earth.plate.at(*CENTRE).strike) + random.choice([0, 180]))
    along_km = km_a_day * (np.arange(6) - 2.5)
    km_north, km_east = km_per_degree(CENTRE[0])
    lat = CENTRE[0] + along_km * np.cos(bearing) / km_north
    lon = CENTRE[1] + along_km * np.sin(bearing) / km_east
    slips = random.uniform(0.01, 0.03, 6) / (1 if km_a_day else 3)
    faults = earth.plate.at(lat, lon).rectangles(20e3, 30e3, slips, earth.slip_azimuth)
    true_gauges = [
        replace(c, gain=random.normal(1, 0.25), azimuth=random.normal(c.azimuth, 7)) for c in channels
    ]
    values = np.clip(HOURS[:, None] / 24 - np.arange(6), 0, 1) @ predict(faults, lat, lon, true_gauges).T
    values += random.normal(0, WHITE, values.shape)
    values += random.normal(0, WALK_A_DAY / 24**0.5, values.shape).cumsum(axis=0)
    records = Records(HOURS * float(HOUR_S), channels, values, np.zeros(values.shape, bool))

    def observed(days: np.ndarray) -> list:
        measured = measure(records, (DAY_S * days).tolist(), Rule.usual(HOUR_S))
        return [observe(records, measured, k, sigma) for k, sigma in enumerate(measured.sigma)]

    whole = invert_slip(observed(DAYS[[0, -1]])[0], earth, grid, site_space(site.settings, refine=True))
    if status(whole.doubts) == "no_slip":
        return None
    found = trace_migration(whole, slip_history(whole, observed(DAYS), DAYS), DAYS)
    moments = earth.medium.rigidity * 20e3 * 30e3 * slips
    placed = [(k, period.centroid) for k, period in enumerate(found.periods) if period.centroid]
    held = [p.moment_range[0] <= m <= p.moment_range[1] for p, m in zip(found.periods, moments, strict=True)]
    return {
        "migration resolved": found.resolved,
        "changes place": found.changes_place,
        "speed, km a day": found.speed_km_per_day,
        "speed in range": found.speed_range[0] <= km_a_day <= found.speed_range[1],
        "centroid's error, km": np.mean([distance_km(lat[k], lon[k], c.lat, c.lon) for k, c in placed]),
        "period's moment in range": np.mean(held),
    }


for first_seed, speed in ((4000, 0.0), (5000, 5.0), (6000, 10.0), (7000, 15.0)):
    results = [result for seed in range(TRIALS) if (result := trial(first_seed + seed, speed))]
    print(f"{speed:g} km a day: slip found in {len(results)} of {TRIALS}. Means:", flush=True)
    for name in results[0]:
        print(f"  {name}: {np.mean([result[name] for result in results]):.2f}", flush=True)
