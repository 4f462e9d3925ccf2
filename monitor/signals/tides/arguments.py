"""Doodson's astronomical arguments: lunar time, the Moon, the Sun, the lunar perigee and the node."""

import numpy as np

from monitor.arrays import Floats

_J2000 = 946_728_000.0
# Mean longitudes in degrees at J2000, and their rates a Julian century. The node's sign is reversed.
_AT_J2000 = np.array([280.4606 + 180 - 218.3165, 218.3165, 280.4665, 83.3532, -125.0445])
_A_CENTURY = np.array([360.98564736629 * 36525 - 481267.8813, 481267.8813, 36000.7698, 4069.0137, 1934.1363])
DEGREES_AN_HOUR = _A_CENTURY / (36525 * 24)


def arguments(times: Floats) -> Floats:
    """[time, argument] in radians at Greenwich, for `times` in seconds since 1970."""
    hours = (np.asarray(times, dtype=float) - _J2000) / 3600
    degrees: Floats = (_AT_J2000 + hours[:, None] * DEGREES_AN_HOUR) % 360
    return np.radians(degrees)
