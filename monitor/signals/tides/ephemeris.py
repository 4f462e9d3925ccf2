"""Where the Moon and the Sun stand over the turning Earth, from the ERFA library."""

import warnings

import numpy as np
from numpy.typing import NDArray

from monitor.arrays import Floats

Complexes = NDArray[np.complex128]

EARTH_RADIUS, GRAVITY = 6_378_137.0, 9.80  # In m and m/s^2.
_GM_MOON, _GM_SUN = 4.902800e12, 1.3271244e20  # In m^3/s^2.
_UNIX_EPOCH_JD = 2440587.5
_TT_AHEAD_DAYS = 67 / 86400  # Right to 40 s since 1960, in which the Moon moves 0.006 degree.


def bodies(times: Floats) -> list[tuple[float, Floats]]:
    """GM and the Earth-fixed position [time, xyz] of each, at `times` in seconds since 1970."""
    import erfa

    days = np.asarray(times, dtype=float) / 86400
    terrestrial = _UNIX_EPOCH_JD, days + _TT_AHEAD_DAYS
    with warnings.catch_warnings(action="ignore", category=erfa.ErfaWarning):  # Less exact after 2100.
        moon = erfa.moon98(*terrestrial)["p"]
        earth_from_sun, _ = erfa.epv00(*terrestrial)
    sun = -earth_from_sun["p"]
    turn = erfa.c2t00b(*terrestrial, _UNIX_EPOCH_JD, days, 0.0, 0.0)
    return [(gm, erfa.DAU * erfa.rxp(turn, place)) for gm, place in ((_GM_MOON, moon), (_GM_SUN, sun))]


def equilibrium(times: Floats) -> Complexes:
    """[species, time], complex: the real part is the tide's height on the Greenwich meridian, in metres.

    It is given where the species is largest. Species 0 to 2 are of degree 2, and species 3 of degree 3.
    """
    total = np.zeros((4, len(times)), dtype=complex)
    for gm, place in bodies(times):
        distance = np.linalg.norm(place, axis=1)
        x, y, z = place.T / distance
        west = x - 1j * y
        size = gm * EARTH_RADIUS**2 / (GRAVITY * distance**3)
        third = 5 / 8 * west**3 * EARTH_RADIUS / distance
        total += size * np.array([(3 * z**2 - 1) / 2, 1.5 * z * west, 0.75 * west**2, third])
    return total
