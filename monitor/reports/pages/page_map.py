"""The status page's map, as shapes for inline SVG: a quiet hour must not load matplotlib."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.detection.epos.levels import Levels
from monitor.elastic.geodesy import unwrap_longitude
from monitor.reports.figures.coastline import shorelines
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site

WIDTH = 600
_KM_PER_DEGREE = 111.2  # Near enough for a sketch map's scale.
_FONT, _MOST_LABELS = 14, 60


@dataclass(frozen=True)
class Frame:
    west: float
    east: float
    south: float
    north: float

    @classmethod
    def around(cls, site: Site) -> "Frame":
        """The stations and the search range."""
        search = site.settings.search
        lat = np.array([*search.lat[:2], *(channel.lat for channel in site.network)])
        lon = unwrap_longitude([*search.lon[:2], *(channel.lon for channel in site.network)], search.lon[0])
        y, x = (lat.min() + lat.max()) / 2, (lon.min() + lon.max()) / 2
        squeeze = math.cos(math.radians(y))
        wide = 0.6 * max(np.ptp(lon) * squeeze, 0.8 * np.ptp(lat), 0.5)
        tall = max(0.56 * np.ptp(lat), 0.6 * wide)
        return cls(
            *(round(float(v), 4) for v in (x - wide / squeeze, x + wide / squeeze, y - tall, y + tall))
        )

    @property
    def pixels_per_degree(self) -> float:
        """Of latitude."""
        return WIDTH / (self.east - self.west) / math.cos(math.radians((self.south + self.north) / 2))

    @property
    def height(self) -> int:
        return round((self.north - self.south) * self.pixels_per_degree)

    def pixels(self, lat: ArrayLike, lon: ArrayLike) -> Floats:
        """[point, (x, y)]"""
        x = (unwrap_longitude(lon, (self.west + self.east) / 2) - self.west) / (self.east - self.west) * WIDTH
        return np.column_stack([x, (self.north - np.asarray(lat)) * self.pixels_per_degree]).round(1)


def draw_ground(frame: Frame) -> str:
    """The land, as path data to fill by the even-odd rule."""
    parts = []
    for _, polygon in shorelines(frame.west, frame.east, frame.south, frame.north):
        points = frame.pixels(polygon[:, 1], polygon[:, 0]).clip(-5, [WIDTH + 5, frame.height + 5]).round()
        points = points[np.r_[True, np.diff(points, axis=0).any(axis=1)]]
        if len(points) > 3:
            parts.append("M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in points) + "Z")
    return "".join(parts)


def map_shapes(site: Site, t: Phrases, frame: Frame, levels: Levels) -> dict[str, Any]:
    """`levels` are the stations'."""
    places = {channel.station: (channel.lat, channel.lon) for channel in site.network}
    pixels = frame.pixels(*np.reshape(list(places.values()), (-1, 2)).T).tolist()
    stations = [
        {"name": t.station(name), "x": x, "y": y, "level": levels.get(name), "label": None}
        for name, (x, y) in zip(places, pixels, strict=True)
    ]
    stations.sort(key=lambda station: -(0.5 if station["level"] is None else station["level"]))
    _place_labels(stations[:_MOST_LABELS], frame.height)
    search = site.settings.search
    (left, bottom), (right, top) = frame.pixels(search.lat[:2], search.lon[:2]).tolist()
    quarter = WIDTH / 4 / frame.pixels_per_degree * _KM_PER_DEGREE
    km = max(n * 10**power for power in range(5) for n in (1, 2, 5) if n * 10**power <= quarter)
    return {
        "width": WIDTH,
        "height": frame.height,
        "stations": stations[::-1],  # The highest levels are drawn last, on top.
        "range": (left, top, round(right - left, 1), round(bottom - top, 1)),
        "scale": (km, round(km / _KM_PER_DEGREE * frame.pixels_per_degree)),
    }


def _place_labels(stations: list[dict[str, Any]], height: int) -> None:
    """A name that would cover something is left off, unless its station is raised."""
    taken = [(s["x"] - 7, s["y"] - 8, s["x"] + 7, s["y"] + 6) for s in stations]
    for station in stations:
        w = sum(_FONT * (0.56 if character.isascii() else 1) for character in station["name"])
        sides = ((10, -8), (-10 - w, -8), (-w / 2, -25), (-w / 2, 8))
        corners = [(station["x"] + dx, station["y"] + dy) for dx, dy in sides]
        boxes = [(x, y, x + w, y + 15) for x, y in corners if 0 <= x <= WIDTH - w and 0 <= y <= height - 15]
        clear = (
            b
            for b in boxes
            if not any(b[0] < o[2] and o[0] < b[2] and b[1] < o[3] and o[1] < b[3] for o in taken)
        )
        if box := next(clear, boxes[0] if boxes and station["level"] else None):
            taken.append(box)
            station["label"] = round(box[0]), round(box[3] - 3)
