"""The numbers that files write in place of a value that is missing."""

import re
from collections.abc import Sequence

import numpy as np

from monitor.arrays import Floats

_VALUES_AT_ONCE = 100_000
_NINES = re.compile(r"-?(9{3,})(\.(0|9+))?")
# Short nines; the null of well logs (LAS); HOBO's and Campbell's faults; and the ends of 16-bit integers.
_CUSTOMARY_MARKS = (99.9, 99.99, -99.9, -99.99, -999.25, -888.88, -6999, -7999, -32768, -32767, 32767, 65535)


def without_marks(values: Floats, marks: Sequence[float]) -> Floats:
    """999999 is always a mark. Fewer nines, or a customary mark, are one only far from the other values."""
    values = values.copy()
    nines: dict[float, str] = {}  # Each value that may be a mark, and its nines before the point.
    for first in range(0, len(values), _VALUES_AT_ONCE):
        part = values[first : first + _VALUES_AT_ONCE]
        part[np.isin(part, marks) | (np.abs(part) >= 1e29)] = np.nan
        large = part[np.abs(part) >= 99]
        nines |= dict.fromkeys(large[np.isin(large, _CUSTOMARY_MARKS)].tolist(), "")
        near = np.abs(np.abs(large) / 10 ** np.round(np.log10(np.abs(large))) - 0.9995) < 0.00051
        nines |= {v: m[1] for v in np.unique(large[near]).tolist() if (m := _NINES.fullmatch(repr(v)))}
    if not nines:
        return values
    others = values[np.isfinite(values) & ~np.isin(values, list(nines))]
    for value, digits in nines.items():
        if len(others):
            is_mark = np.abs(others - value).min() > max(np.ptp(others) / 2, 0.2 * abs(value))
        else:
            is_mark = len(digits) > 3 or value <= -999
        if is_mark or len(digits) >= 6:
            values[values == value] = np.nan
    return values
