"""A straight line along a margin, by which episodes are put in order on a plot."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree, unwrap_longitude
from monitor.elastic.plate import Plate


@dataclass(frozen=True)
class MarginLine:
    """From `lat`, `lon` toward `azimuth`, on the plane that touches the Earth at `middle_lat`."""

    lat: float
    lon: float
    azimuth: float
    length_km: float
    middle_lat: float

    @classmethod
    def through(cls, plate: Plate, lat: Floats, lon: Floats) -> "MarginLine":
        """Along the plate's mean strike under these places, eastward or northward, and spanning them."""
        strike = np.radians(plate.at(lat, lon).strike)
        # Doubled angles, since a line has no sense of direction.
        azimuth = float(np.degrees(np.angle(np.nansum(np.exp(2j * strike))) / 2))
        if azimuth < -45:
            azimuth += 180
        middle_lat = float(lat.mean())
        from_middle = cls(middle_lat, float(lon.mean()), azimuth, 0.0, middle_lat)
        along = from_middle.distance_km(lat, lon)
        start_lat, start_lon = from_middle.places(along.min())
        return cls(float(start_lat), float(start_lon), azimuth, float(np.ptp(along)), middle_lat)

    def distance_km(self, lat: ArrayLike, lon: ArrayLike) -> Floats:
        """Of the nearest point on the line."""
        km_north, km_east = km_per_degree(self.middle_lat)
        north = km_north * (np.asarray(lat) - self.lat)
        east = km_east * (unwrap_longitude(lon, self.lon) - self.lon)
        azimuth = np.radians(self.azimuth)
        along: Floats = north * np.cos(azimuth) + east * np.sin(azimuth)
        return along

    def places(self, distance_km: ArrayLike) -> tuple[Floats, Floats]:
        km_north, km_east = km_per_degree(self.middle_lat)
        along, azimuth = np.asarray(distance_km, dtype=float), np.radians(self.azimuth)
        return self.lat + along * np.cos(azimuth) / km_north, self.lon + along * np.sin(azimuth) / km_east
