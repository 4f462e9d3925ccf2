"""Samples in another unit, with the digits that were written."""

import math

import numpy as np

from monitor.signals.sampling import Samples

_DECIMALS = 9  # Values with more are simply multiplied.
_EXACT_POWERS = 22  # The highest power of ten that a double holds exactly.


def converted(samples: Samples, factor: float) -> Samples:
    """A power of ten only moves the point, so 50 nanostrain is 5e-08, and not 5.0000000000000004e-08."""
    shift = round(math.log10(factor)) if factor > 0 else 0
    if not shift or not math.isclose(factor, 10.0**shift) or not 0 <= _DECIMALS - shift <= _EXACT_POWERS:
        return samples.scaled(factor)
    values = samples.values
    digits = np.rint(values * 10.0**_DECIMALS)
    is_short = digits / 10.0**_DECIMALS == values
    digits /= 10.0 ** (_DECIMALS - shift)
    return Samples(samples.times, np.multiply(values, factor, out=digits, where=~is_short))
