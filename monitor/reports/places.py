"""What to call a point: one of the site's places, or else the station beside it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.sensors import Channel
from monitor.site.place_settings import PlaceSettings

_BESIDE_KM = 30.0  # The usual distance between neighbouring stations. Farther off, a name would mislead.


@dataclass(frozen=True)
class Landmark:
    kind: Literal["place", "station"]
    name: str


def landmark_of(
    lat: float, lon: float, places: Sequence[PlaceSettings], channels: Iterable[Channel], language: str
) -> Landmark | None:
    """The nearest place whose radius holds the point. None where only coordinates will do."""
    holding = [
        (km, place)
        for km, place in zip(_km_to(lat, lon, places), places, strict=True)
        if km <= place.radius_km
    ]
    if holding:
        _, place = min(holding, key=lambda pair: pair[0])
        return Landmark("place", place.ja if language == "ja" and place.ja else place.name)
    gauges = list(channels)
    away_km = _km_to(lat, lon, gauges)
    if gauges and away_km.min() <= _BESIDE_KM:
        return Landmark("station", gauges[int(away_km.argmin())].station)
    return None


def _km_to(lat: float, lon: float, points: Sequence[PlaceSettings] | Sequence[Channel]) -> Floats:
    """On a local plane, which is good to 1% over a few hundred km and spares a quiet cycle pyproj."""
    lats = np.array([point.lat for point in points])
    lons = unwrap_longitude([point.lon for point in points], lon)
    km_north, km_east = km_per_degree((lats + lat) / 2)
    away_km: Floats = np.hypot((lats - lat) * km_north, (lons - lon) * km_east)
    return away_km
