"""Synthetic slips under the shikoku example's stations."""

import shutil
from functools import cache

import numpy as np

from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel, Kind, predict
from monitor.reports.mail.source_report import Figures
from monitor.resources import packaged
from monitor.site.folder import load_site
from support import slipwatch

SETTINGS = """\
timezone: Asia/Tokyo
plate: {model: nankai, slip_azimuth: 125.5}
search: {lat: [33.1, 33.9, 0.1], lon: [132.3, 133.4, 0.1]}
"""
COARSE = "fit: {length_km: [10, 80, 5], width_km: [10, 50, 5]}\n"


@cache
def shikoku():
    return load_site(packaged("config") / "shikoku")


def tiltmeters(count, lat=33.5, lon=132.85):
    return sorted(shikoku().network, key=lambda c: float(distance_km(lat, lon, c.lat, c.lon)))[: 2 * count]


def other_gauges():
    """Every kind, at the places of six tiltmeters."""
    kinds = [
        (Kind.VOLUMETRIC, 0),
        (Kind.EXTENSION, 30),
        (Kind.DISPLACEMENT, 0),
        (Kind.DISPLACEMENT, 90),
        (Kind.UPLIFT, 0),
    ]
    gauges = [
        Channel(f"{c.station}.{kind}{azimuth}", c.station, kind, c.lat, c.lon, azimuth)
        for c in tiltmeters(6)[::2]
        for kind, azimuth in kinds
    ]
    return gauges + [
        Channel(str(kind), "WELL", kind, 33.6, 133.0, gain=-2e6 if kind is Kind.GROUNDWATER else 1.0)
        for kind in (Kind.GROUNDWATER, Kind.AREAL, Kind.DIFFERENTIAL_SHEAR, Kind.ENGINEERING_SHEAR)
    ]


def noise_of(channels, strain=2e-9):
    return np.array([abs(c.gain) * strain * (1e5 if c.kind.reads_displacement else 1) for c in channels])


def slip_at(channels, lat=33.5, lon=132.8, length=40, width=30, slip=0.025):
    earth = shikoku().earth
    fault = earth.plate.at(lat, lon).rectangles(1e3 * length, 1e3 * width, slip, earth.slip_azimuth)
    return predict(fault, lat, lon, channels)[:, 0]


class SlipSite:
    def __init__(self, folder, channels, extra=COARSE):
        self.folder, self.channels = folder, channels
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "incoming").mkdir(parents=True)
        self.write("monitor.yaml", SETTINGS + extra)
        rows = (f"{c.name},{c.station},{c.kind},{c.lat},{c.lon},{c.azimuth},{c.gain}\n" for c in channels)
        self.write("channels.csv", "channel,station,kind,lat,lon,azimuth,gain\n" + "".join(rows))
        levels = (
            f"{c.name},24,{3.5 * sigma},{14 * sigma}\n"
            for c, sigma in zip(channels, noise_of(channels), strict=True)
        )
        self.write("noise.csv", "channel,lag_hours,noise,noise_rain\n" + "".join(levels))

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def offsets(self, name="offsets.csv", **slip):
        rows = zip(self.channels, slip_at(self.channels, **slip), noise_of(self.channels), strict=True)
        return self.write(name, "channel,offset,sigma\n" + "".join(f"{c.name},{v},{s}\n" for c, v, s in rows))

    def run(self, command, *arguments):
        return slipwatch(command, "--site", self.folder, *arguments)

    def json(self, command, *arguments):
        outcome = self.run(command, *arguments, "--json")
        assert outcome.status == 0, outcome.err
        return outcome.json


def skip_figures(monkeypatch):
    for module in ("source_runs", "catalogue"):
        monkeypatch.setattr(f"monitor.service.analyses.{module}.draw_figures", lambda *_: Figures({}, []))


def rectangle(found):
    return [found[key] for key in ("lat", "lon", "length_km", "width_km")]
