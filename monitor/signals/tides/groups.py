"""Tidal waves in groups, each of which a record follows with one gain and one phase (Tamura et al. 1991)."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.signals.tides.arguments import DEGREES_AN_HOUR, arguments
from monitor.signals.tides.lines import LINES

_TABLE = np.array(LINES)
_MULTIPLES, _HEIGHTS, _PHASES = _TABLE[:, :5], _TABLE[:, 5], _TABLE[:, 6]
_SPEEDS = _MULTIPLES @ DEGREES_AN_HOUR
_ROWS_AT_ONCE = 20_000

# Each group's name and upper speed in degrees an hour. A longer record tells more groups apart.
_FORTNIGHT = {"O1": 14.8, "K1": 22, "M2": 29.3, "S2": 37, "M3": 52}
_MONTH = {"Q1": 13.7, "O1": 14.2, "M1": 14.8, "K1": 15.3, "J1": 15.8, "OO1": 22}
_MONTH |= {"2N2": 28.2, "N2": 28.7, "M2": 29.3, "L2": 29.8, "S2": 37, "M3": 52}
_HALF_YEAR = _MONTH | {"P1": 14.98, "S2": 30.06, "K2": 37}
_YEAR = _HALF_YEAR | {"S1": 15.02, "K1": 15.06, "PSI1": 15.1, "PHI1": 15.3, "T2": 29.98}
_YEAR |= {"SIG1": 13.2, "Q1": 13.44, "RHO1": 13.7, "2N2": 27.93, "MU2": 28.2, "N2": 28.48, "NU2": 28.7}
_BY_DAYS = ((360, _YEAR), (180, _HALF_YEAR), (27, _MONTH), (0, _FORTNIGHT))
_LONG_PERIOD_BELOW = 5.0  # Degrees an hour.


@dataclass(frozen=True)
class Group:
    """`speed` (degrees an hour) and `height` (metres of equilibrium tide) are those of its main wave."""

    name: str
    species: int
    speed: float
    height: float
    lines: Indices


@cache
def groups_for(days: int) -> tuple[Group, ...]:
    """The groups that a record of this length can tell apart."""
    tops = next(tops for least, tops in _BY_DAYS if days >= least)
    found, low = [], _LONG_PERIOD_BELOW
    for name, top in sorted(tops.items(), key=lambda item: item[1]):
        found.append(_group(name, low, top))
        low = top
    return tuple(found)


def groupings(days: int) -> list[tuple[Group, ...]]:
    """Those, and then each finer grouping."""
    longer = sorted(least for least, _ in _BY_DAYS if least > days)
    return [groups_for(length) for length in (days, *longer)]


def long_period_group() -> Group:
    return _group("Mf", 0, _LONG_PERIOD_BELOW)


def _group(name: str, low: float, top: float) -> Group:
    lines = np.flatnonzero((low < _SPEEDS) & (top >= _SPEEDS))
    main = lines[np.argmax(_HEIGHTS[lines])]
    return Group(name, int(_MULTIPLES[main, 0]), float(_SPEEDS[main]), float(_HEIGHTS[main]), lines)


def waves(times: Floats, groups: tuple[Group, ...]) -> Floats:
    """[time, 2 x group]: each group in phase with the potential at Greenwich, then leading it by 90 degrees.

    The main wave has amplitude 1, so a fitted pair of coefficients is that wave's complex amplitude.
    """
    shares = np.zeros((len(LINES), len(groups)))
    for column, group in enumerate(groups):
        shares[group.lines, column] = _HEIGHTS[group.lines] / group.height
    result = np.empty((len(times), 2 * len(groups)))
    for first in range(0, len(times), _ROWS_AT_ONCE):
        rows = slice(first, first + _ROWS_AT_ONCE)
        angles = arguments(times[rows]) @ _MULTIPLES.T + np.radians(_PHASES)
        result[rows, 0::2] = np.cos(angles) @ shares
        result[rows, 1::2] = -np.sin(angles) @ shares
    return result
