"""The forward model for many faults under one centre, which share their geodesics and gauge directions."""

from collections.abc import Sequence

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import offsets
from monitor.elastic.okada import Rectangles, surface_displacement, surface_gradients
from monitor.elastic.sensors import Channel, reading

_PLACES_AT_ONCE = 32  # Enough to share the faults' trigonometry; more would only take memory.


def sensitivity(channel: Channel, north_azimuth: Floats, poisson: float) -> Floats:
    """[centre, component]: what the channel reads for one unit of each displacement or gradient."""
    unit = np.eye(3)[..., None] if channel.kind.reads_displacement else np.eye(6).reshape(3, 2, 6, 1)
    azimuth = np.radians((channel.azimuth if channel.kind.needs_azimuth else 0.0) + north_azimuth)
    weights = channel.gain * reading(channel.kind, unit, np.sin(azimuth), np.cos(azimuth), poisson)
    return np.broadcast_to(weights, (len(weights), len(azimuth))).T


class Outlook:
    """The channels as seen from each of some centres. `readings` equals `sensors.predict`, sooner."""

    def __init__(self, lat: Floats, lon: Floats, channels: Sequence[Channel], poisson: float) -> None:
        self._count, self._poisson = len(channels), poisson
        self._batches = []
        for moves, solve in ((False, surface_gradients), (True, surface_displacement)):
            rows_at: dict[tuple[float, float], list[int]] = {}
            for row, channel in enumerate(channels):
                if channel.kind.reads_displacement == moves:
                    rows_at.setdefault((channel.lat, channel.lon), []).append(row)
            for first in range(0, len(rows_at), _PLACES_AT_ONCE):
                places = list(rows_at)[first : first + _PLACES_AT_ONCE]
                plane = offsets(lat, lon, *np.array(places).T[:, :, None])
                gauges = [
                    (rows, np.stack([sensitivity(channels[row], north, poisson) for row in rows], axis=1))
                    for rows, north in zip(map(rows_at.__getitem__, places), plane.north_azimuth, strict=True)
                ]
                self._batches.append((solve, plane, gauges))

    def readings(self, centre: int, faults: Rectangles) -> Floats:
        """[channel, fault] for faults that all lie under the centre with this index."""
        out = np.empty((self._count, len(faults)))
        for solve, plane, gauges in self._batches:
            field = solve(faults, plane.easting[:, centre], plane.northing[:, centre], self._poisson)
            field = field.reshape(-1, *field.shape[-2:])
            for place, (rows, weights) in enumerate(gauges):
                out[rows] = weights[centre] @ field[:, place]
        return out
