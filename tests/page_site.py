"""A small site with synthetic raw records: a storm at one station, a step, and then a slip."""

import numpy as np
from detector_cases import slip
from record_cases import NANO, air_pressure, at, ingest, ramp, strain

from monitor.service.watch import run_cycle

MARKUP = "<img src=x onerror=alert(1)></script>&$$x$$"
MORE = [("F", 35.0, 137.5), ("G", 34.65, 137.6), ("H", 34.65, 138.0), ("I", 34.95, 138.05)]
HOURS = 24 * 24
STEP_HOUR, STORM_HOUR, SLIP_HOUR = HOURS - 130, HOURS - 100, HOURS - 20
STEP = 60  # Nanostrain.


def give_records(site):
    """Station E is named MARKUP. Returns the columns, in nanostrain."""
    site.append("channels.csv", "".join(f"{n},{n},volumetric,{lat},{lon},,,\n" for n, lat, lon in MORE))
    site.write("channels.csv", (site.folder / "channels.csv").read_text().replace("E,E,", f"E,{MARKUP},"))
    site.append("noise.csv", "".join(f"{name},24,2e-8,1e-7\n" for name, *_ in MORE))
    loaded, random = site.load(), np.random.default_rng(1)
    pressure = air_pressure(random, HOURS)
    rain = np.zeros(HOURS)
    for shower in (100, 200, 300):
        rain[shower : shower + 5] = [3, 8, 10, 4, 1]
    rain[STORM_HOUR : STORM_HOUR + 8] = [2, 5, 9, 14, 11, 6, 3, 1]
    columns = {
        name: strain(random, HOURS, pressure) + ramp(HOURS, SLIP_HOUR, 24, offset / NANO)
        for name, offset in zip(loaded.network.channels, slip(site=loaded), strict=True)
    }
    columns["D1"] += ramp(HOURS, STORM_HOUR + 2, 12, -25) + ramp(HOURS, STEP_HOUR - 1, 1, STEP)
    ingest(site, columns | {"pressure (hPa)": pressure, "rain (mm)": rain})
    return columns


def run_cycles(site, hours):
    loaded = site.load()
    return [run_cycle(loaded, at(hour)) for hour in hours]
