"""What each kind of sensor reads when a fault slips: the one forward model."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.elastic.geodesy import offsets
from monitor.elastic.okada import Rectangles, surface_displacement, surface_gradients


class Kind(StrEnum):
    VOLUMETRIC = "volumetric"
    GROUNDWATER = "groundwater"
    AREAL = "areal"
    DIFFERENTIAL_SHEAR = "differential_shear"
    ENGINEERING_SHEAR = "engineering_shear"
    EXTENSION = "extension"
    TILT = "tilt"
    DISPLACEMENT = "displacement"
    UPLIFT = "uplift"

    @property
    def needs_azimuth(self) -> bool:
        return self in (Kind.EXTENSION, Kind.TILT, Kind.DISPLACEMENT)

    @property
    def reads_displacement(self) -> bool:
        return self in (Kind.DISPLACEMENT, Kind.UPLIFT)


@dataclass(frozen=True)
class Channel:
    """One gauge. It reads `gain` times the model; `azimuth` is from true north where it stands."""

    name: str
    station: str
    kind: Kind
    lat: float
    lon: float
    azimuth: float = 0.0
    gain: float = 1.0


def predict(
    faults: Rectangles, lat: ArrayLike, lon: ArrayLike, channels: Sequence[Channel], poisson: float = 0.25
) -> Floats:
    """The readings [channel, fault] for faults centred under `lat`, `lon` (one pair, or one a fault)."""
    centres = np.asarray(lat, dtype=float) + 1j * np.asarray(lon, dtype=float)
    # Geodesics cost more than the kernel, and many faults share a centre.
    nodes, node_of = np.unique(np.broadcast_to(centres, len(faults)), return_inverse=True)
    places: dict[tuple[float, float], list[int]] = {}
    for row, channel in enumerate(channels):
        places.setdefault((channel.lat, channel.lon), []).append(row)

    readings = np.empty((len(channels), len(faults)))
    for place, rows in places.items():
        plane = offsets(nodes.real, nodes.imag, *place)
        east, north = plane.easting[None, node_of], plane.northing[None, node_of]
        fields: dict[bool, Floats] = {}
        for row in rows:
            channel = channels[row]
            moves = channel.kind.reads_displacement
            if moves not in fields:
                solve = surface_displacement if moves else surface_gradients
                fields[moves] = solve(faults, east, north, poisson)[..., 0, :]
            own_azimuth = channel.azimuth if channel.kind.needs_azimuth else 0.0
            azimuth = np.radians(own_azimuth + plane.north_azimuth)
            direction = np.sin(azimuth)[node_of], np.cos(azimuth)[node_of]
            readings[row] = channel.gain * reading(channel.kind, fields[moves], *direction, poisson)
    return readings


def reading(kind: Kind, field: Floats, s: Floats, c: Floats, poisson: float) -> Floats:
    """`s`, `c` are the sine and cosine of the gauge's azimuth (or of local north) on the fault's plane."""
    if kind is Kind.UPLIFT:
        return field[2, ...]
    if kind is Kind.DISPLACEMENT:
        return field[0, ...] * s + field[1, ...] * c
    if kind is Kind.TILT:
        return -(field[2, 0, ...] * s + field[2, 1, ...] * c)
    ee, nn = field[0, 0, ...], field[1, 1, ...]
    shear = field[0, 1, ...] + field[1, 0, ...]
    if kind is Kind.EXTENSION:
        return ee * s * s + nn * c * c + shear * s * c
    if kind is Kind.DIFFERENTIAL_SHEAR:
        return (ee - nn) * (c * c - s * s) - 2.0 * shear * s * c
    if kind is Kind.ENGINEERING_SHEAR:
        return shear * (c * c - s * s) + 2.0 * (ee - nn) * s * c
    if kind is Kind.AREAL:
        return ee + nn
    # No traction on the free surface gives e_uu = -nu / (1 - nu) * (e_ee + e_nn).
    return (ee + nn) * (1.0 - 2.0 * poisson) / (1.0 - poisson)
