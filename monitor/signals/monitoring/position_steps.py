"""Tells outliers, steps and slip apart in a daily position's latest samples.

A window is [sample, ...], oldest first: BEFORE samples that give the level so far, and then AFTER that may
have left it. Sizes are in units of the record's daily scatter.
"""

import numpy as np

from monitor.arrays import Flags, Floats

# The medians of so many give a jump to 0.7 of the scatter, three days after it.
BEFORE, AFTER = 10, 4
WINDOW = BEFORE + AFTER
OUTLIER_SCATTERS = 4.0  # Normal noise passes it once in 40 years of days.
_MOVING_SCATTERS = 2.0  # AFTER - 1 samples in a row so far to one side show that the record has moved.
_MOST_GROWTH = 2.0  # The next may then lie so many times as far out as any of them.
_CLIP_SCATTERS = 2.5  # Beyond either level of a jump, a sample counts as only so far off.
_RAMP_SAMPLES = (4, 6, 9, 14)  # A change that takes fewer than the first is a step.
_STEP_ADVANTAGE = 3.0  # In squared misfit, over the best ramp: odds of 4 to 1.


def middle(samples: Floats) -> Floats:
    """The median down the first axis, of samples without gaps. On so few, numpy's is mostly overhead."""
    ordered = np.sort(samples, axis=0)
    centre: Floats = (ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2
    return centre


def is_outlier(latest: Floats) -> Flags:
    """Whether the last of [AFTER, channel] departures from the level so far stands out by itself."""
    newest = np.abs(latest[-1])
    same_way = latest[:-1] * np.sign(latest[-1])
    follows = (same_way.min(axis=0) > _MOVING_SCATTERS) & (newest < _MOST_GROWTH * same_way.max(axis=0))
    outlier: Flags = (newest > OUTLIER_SCATTERS) & ~follows
    return outlier


def _unit_shapes(shapes: list[Floats]) -> Floats:
    centred = np.array(shapes) - np.mean(shapes, axis=1, keepdims=True)
    unit: Floats = centred / np.linalg.norm(centred, axis=1, keepdims=True)
    return unit


_SAMPLE = np.arange(WINDOW, dtype=float)
# The day of a step may be solved to lie part of the way.
_STEPS = _unit_shapes([np.interp(_SAMPLE, BEFORE + np.arange(-2, 1), [0, part, 1]) for part in (0, 0.5)])
_RAMPS = _unit_shapes(
    [np.clip((_SAMPLE - onset) / length, 0, 1) for length in _RAMP_SAMPLES for onset in range(WINDOW - 2)]
)


def is_sudden(window: Floats, jump: float) -> bool:
    """Whether one channel's departures are those of a step of this size, rather than of any ramp."""
    rising = np.clip(window * np.sign(jump), -_CLIP_SCATTERS, abs(jump) + _CLIP_SCATTERS)
    if rising[BEFORE:].min() < abs(jump) / 2:
        return False
    return bool((_STEPS @ rising).max() ** 2 > (_RAMPS @ rising).max() ** 2 + _STEP_ADVANTAGE)
