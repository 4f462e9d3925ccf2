"""The forward model for many faults under many centres, with what a misaligned gauge would read besides."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.okada import Rectangles, surface_displacement, surface_gradients
from monitor.elastic.sensors import Channel, Kind, reading

_MEAN_RADIUS_M = 6_371_000.0
_POLAR_SQUARED = 1 - 0.00669437999014  # WGS84's polar radius over its equatorial one, squared.
_SAME_PLACE_M = 1e-3  # Nearer than this, a bearing is rounding error.
_VALUES_AT_ONCE = 30_000  # Readings. Arrays this small stay in the processor's cache.
_VECTORS = (Kind.TILT, Kind.DISPLACEMENT)
_TENSORS = (Kind.EXTENSION, Kind.DIFFERENTIAL_SHEAR, Kind.ENGINEERING_SHEAR)


@dataclass(frozen=True)
class Prediction:
    """Arrays [channel, model]. `turning` is the change of a reading for a radian of its gauge's azimuth."""

    readings: Floats
    turning: Floats


@dataclass(frozen=True)
class _Frames:
    """Places on WGS84, in Earth-centred metres, with their unit vectors. Each is [place, x/y/z]."""

    position: Floats
    east: Floats
    north: Floats

    @classmethod
    def at(cls, lat: Floats, lon: Floats) -> "_Frames":
        sin_lat, cos_lat = np.sin(np.radians(lat)), np.cos(np.radians(lat))
        sin_lon, cos_lon = np.sin(np.radians(lon)), np.cos(np.radians(lon))
        from_axis = 1e3 * np.degrees(km_per_degree(lat)[1])
        above_equator = from_axis / cos_lat * sin_lat * _POLAR_SQUARED
        return cls(
            position=np.array([from_axis * cos_lon, from_axis * sin_lon, above_equator]).T,
            east=np.array([-sin_lon, cos_lon, np.zeros_like(lon)]).T,
            north=np.array([-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat]).T,
        )

    def toward(self, others: "_Frames") -> tuple[Floats, Floats]:
        """The east and north parts of the chords from these places to the others: [place, other]."""
        east, north = (
            axis @ others.position.T - (axis * self.position).sum(axis=1)[:, None]
            for axis in (self.east, self.north)
        )
        return east, north


def _on_plane(centres: _Frames, stations: _Frames) -> tuple[Floats, Floats, Floats, Floats]:
    """`geodesy.offsets` by chords, which is many times quicker and within 1e-5 of it up to 1,000 km.

    Easting, northing, and the sine and cosine of true north's direction, each [station, centre].
    """
    east, north = (part.T for part in centres.toward(stations))
    back_east, back_north = stations.toward(centres)
    level_squared = east**2 + north**2
    sine_squared = level_squared / _MEAN_RADIUS_M**2
    to_arc = 1 + sine_squared * (1 / 6 + sine_squared * 3 / 40)
    # The far side of the Earth would otherwise be folded back onto the near one.
    to_arc[stations.position @ centres.position.T < 0] *= _MEAN_RADIUS_M
    lengths = np.sqrt(level_squared * (back_east**2 + back_north**2))
    apart = lengths > _SAME_PLACE_M**2
    lengths[~apart] = 1.0
    sine = (north * back_east - east * back_north) / lengths
    cosine = np.where(apart, -(east * back_east + north * back_north) / lengths, 1.0)
    return east * to_arc, north * to_arc, sine, cosine


@dataclass(frozen=True)
class _OfOneKind:
    """`places` index the stations. The last three are columns [channel, 1]."""

    kind: Kind
    rows: Indices
    places: Indices
    gain: Floats
    sine: Floats
    cosine: Floats

    @classmethod
    def among(
        cls, channels: Sequence[Channel], kind: Kind, places: list[tuple[float, float]]
    ) -> "_OfOneKind":
        rows = [row for row, channel in enumerate(channels) if channel.kind is kind]
        own = [channels[row] for row in rows]
        number = {place: index for index, place in enumerate(places)}
        azimuth = np.radians([[channel.azimuth * kind.needs_azimuth] for channel in own])
        gain = np.array([[channel.gain] for channel in own])
        at = np.array([number[channel.lat, channel.lon] for channel in own])
        return cls(kind, np.array(rows), at, gain, np.sin(azimuth), np.cos(azimuth))


class Gauges:
    """A network, prepared once. Its readings are those of `sensors.predict`."""

    def __init__(self, channels: Sequence[Channel], poisson: float) -> None:
        self._count = len(channels)
        self._poisson = poisson
        self._groups = []
        for moves, solve in ((False, surface_gradients), (True, surface_displacement)):
            own = [channel for channel in channels if channel.kind.reads_displacement == moves]
            if own:
                places = sorted({(channel.lat, channel.lon) for channel in own})
                kinds = [_OfOneKind.among(channels, kind, places) for kind in sorted({c.kind for c in own})]
                self._groups.append((solve, _Frames.at(*np.array(places).T), kinds))

    def read(self, faults: Rectangles, lat: Floats, lon: Floats) -> Prediction:
        """For faults centred under `lat` and `lon`. NaN for one that is off the plate, or not buried."""
        shape = self._count, len(faults)
        prediction = Prediction(np.full(shape, np.nan), np.zeros(shape))
        buried = np.flatnonzero(faults.top > 0)
        at_once = max(_VALUES_AT_ONCE // self._count, 64)
        for first in range(0, len(buried), at_once):
            some = buried[first : first + at_once]
            readings, turning = self._read(faults[some], _Frames.at(lat[some], lon[some]))
            prediction.readings[:, some] = readings
            prediction.turning[:, some] = turning
        return prediction

    def _read(self, faults: Rectangles, centres: _Frames) -> tuple[Floats, Floats]:
        readings, turning = np.zeros((2, self._count, len(faults)))
        for solve, stations, kinds in self._groups:
            easting, northing, north_sine, north_cosine = _on_plane(centres, stations)
            fields = solve(faults, easting, northing, self._poisson)
            for own in kinds:
                field = fields[..., own.places, :]
                sine = own.sine * north_cosine[own.places] + own.cosine * north_sine[own.places]
                cosine = own.cosine * north_cosine[own.places] - own.sine * north_sine[own.places]
                readings[own.rows] = own.gain * reading(own.kind, field, sine, cosine, self._poisson)
                if own.kind in _VECTORS:  # The derivative is the reading a quarter turn on.
                    turning[own.rows] = own.gain * reading(own.kind, field, cosine, -sine, self._poisson)
                elif own.kind in _TENSORS:  # It is the difference across an eighth of a turn either way.
                    plus, minus = (sine + cosine) / np.sqrt(2), (cosine - sine) / np.sqrt(2)
                    ahead = reading(own.kind, field, plus, minus, self._poisson)
                    behind = reading(own.kind, field, -minus, plus, self._poisson)
                    turning[own.rows] = own.gain * (ahead - behind)
        return readings, turning
