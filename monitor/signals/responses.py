"""The shapes with which ground answers air pressure and rain. Each looks only backward, and only so far.

Arrays have time on their first axis, at an even step.
"""

import numpy as np

from monitor.arrays import Floats, Indices

PRESSURE_LAG_HOURS = (0, 1, 2)
PRESSURE_TANK_HOURS = (6, 24, 96)
RAIN_TANK_HOURS = (3, 12, 48, 192)
MEMORY_HOURS = 16 * max(RAIN_TANK_HOURS)
_PRESSURE_HELD_HOURS = 128


def earlier(values: np.ndarray, steps: int, fill: float = np.nan) -> np.ndarray:
    """Each row holds what stood `steps` rows before it."""
    result = np.full_like(values, fill)
    result[steps:] = values[: max(len(values) - steps, 0)]
    return result


def last_seen(values: Floats) -> Indices:
    """The row of the latest value at or before each row, or -1."""
    rows = np.arange(len(values)).reshape(-1, *[1] * (values.ndim - 1))
    return np.maximum.accumulate(np.where(np.isfinite(values), rows, -1), axis=0)


def changes(values: Floats, longest_gap: int) -> tuple[Floats, Indices]:
    """Each value less the one before it, and how many steps apart they are. NaN past `longest_gap`."""
    before = earlier(last_seen(values), 1, -1)
    gaps = np.arange(len(values)).reshape(-1, *[1] * (values.ndim - 1)) - before
    change = values - np.take_along_axis(values, np.maximum(before, 0), axis=0)
    return np.where((before >= 0) & (gaps <= longest_gap), change, np.nan), gaps


def tank(inflow: Floats, decay_steps: float) -> Floats:
    """The level of a tank that drains exponentially. Inflow older than eight decay times is forgotten."""
    level, reach = inflow.copy(), 1
    while reach < min(8 * decay_steps, len(level)):
        level[reach:] += np.exp(-reach / decay_steps) * level[:-reach]
        reach *= 2
    return level


def recent_total(values: np.ndarray, steps: int) -> Floats:
    """The sum of each row and the `steps` - 1 before it, in one order wherever the array begins."""
    total, run, done, width = np.zeros(values.shape), np.nan_to_num(values.astype(float)), 0, 1
    while width <= steps:
        if steps & width:
            total += earlier(run, done, 0)
            done += width
        run, width = run + earlier(run, width, 0), 2 * width
    return total


def pressure_shapes(pressure: Floats, step_hours: float) -> Floats:
    """[..., shape]: the pressure, its latest changes (a lag), and its changes draining away (an aquifer)."""
    change = np.nan_to_num(changes(pressure, max(1, round(_PRESSURE_HELD_HOURS / step_hours)))[0])
    hourly = recent_total(change, max(1, round(1 / step_hours)))
    lagged = [
        earlier(hourly, round(lag / step_hours), 0) if lag == 0 or step_hours <= 1 else 0 * change
        for lag in PRESSURE_LAG_HOURS
    ]
    draining = [tank(change, hours / step_hours) for hours in PRESSURE_TANK_HOURS]
    return np.stack([pressure, *lagged, *draining], axis=-1)


def rain_shapes(rain: Floats, step_hours: float) -> Floats:
    """[..., shape]: the rain that is left in each tank. What a gauge missed fills none."""
    return np.stack([tank(np.nan_to_num(rain), hours / step_hours) for hours in RAIN_TANK_HOURS], axis=-1)
