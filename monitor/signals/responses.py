"""The shapes with which ground answers air pressure, and their parts. Each looks backward, and only so far.

Arrays have time on their first axis, at an even step.
"""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from monitor.arrays import Flags, Floats, Indices

Element = TypeVar("Element", bound=np.generic)

# The decay times are choices, spaced by factors of four so that a few span hours to days.
PRESSURE_LAG_HOURS = (0, 1, 2)
PRESSURE_TANK_HOURS = (6, 24, 96)
_DECAYS_KEPT = 8  # Inflow so many decay times old is down to 0.03%, and may be forgotten.
MEMORY_HOURS = 171 * 24  # No shape of pressure or rain reaches further back, at any step of a site.
_PRESSURE_HELD_HOURS = 128  # The change across a longer gap in the pressure fills no tank.


def earlier(values: NDArray[Element], steps: int, fill: float = np.nan) -> NDArray[Element]:
    """Each row holds what stood `steps` rows before it."""
    result = np.full_like(values, fill)
    result[steps:] = values[: max(len(values) - steps, 0)]
    return result


def last_seen(values: Floats) -> Indices:
    """The row of the latest value at or before each row, or -1."""
    return np.maximum.accumulate(np.where(np.isfinite(values), _row_numbers(values), -1), axis=0)


def _row_numbers(values: Floats) -> Indices:
    """Shaped to broadcast against the values."""
    return np.arange(len(values)).reshape(-1, *[1] * (values.ndim - 1))


def changes(values: Floats, longest_gap: int) -> tuple[Floats, Indices]:
    """Each value less the one before it, and how many steps apart they are. NaN past `longest_gap`."""
    before = earlier(last_seen(values), 1, -1)
    gaps = _row_numbers(values) - before
    change = values - np.take_along_axis(values, np.maximum(before, 0), axis=0)
    return np.where((before >= 0) & (gaps <= longest_gap), change, np.nan), gaps


def tank(inflow: Floats, decay_steps: float) -> Floats:
    """The level of a tank that drains exponentially. Inflow older than eight decay times is forgotten."""
    level = inflow.copy()
    reach = 1
    while reach < min(_DECAYS_KEPT * decay_steps, len(level)):
        level[reach:] += np.exp(-reach / decay_steps) * level[:-reach]
        reach *= 2
    return level


def recent_total(values: Floats | Flags, steps: int) -> Floats:
    """The sum of each row and the `steps` - 1 before it, in one order wherever the array begins."""
    total = np.zeros(values.shape)
    run_sums = np.nan_to_num(values.astype(float))  # Each of `width` rows.
    width, rows_done = 1, 0
    while width <= steps:
        if steps & width:  # `steps` is taken one binary digit at a time.
            total += earlier(run_sums, rows_done, 0)
            rows_done += width
        run_sums = run_sums + earlier(run_sums, width, 0)
        width *= 2
    return total


def pressure_shapes(pressure: Floats, step_hours: float) -> Floats:
    """[..., shape]: the pressure, its latest changes (a lag), and its changes draining away (an aquifer)."""
    change, _ = changes(pressure, max(1, round(_PRESSURE_HELD_HOURS / step_hours)))
    change = np.nan_to_num(change)
    hourly = recent_total(change, max(1, round(1 / step_hours)))
    lagged = [
        earlier(hourly, round(lag / step_hours), 0) if lag == 0 or step_hours <= 1 else 0 * change
        for lag in PRESSURE_LAG_HOURS
    ]
    draining = [tank(change, hours / step_hours) for hours in PRESSURE_TANK_HOURS]
    return np.stack([pressure, *lagged, *draining], axis=-1)
