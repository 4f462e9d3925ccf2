"""Tells steps and spikes from slip, as the samples come in.

A change far beyond the usual is suspect. It is slip if it belongs to three changes in a row, of one sign and
of like size. Until that is known, at most two samples later, the record is held back.

The numbers here are choices, not derived. tests/signals/test_steps.py has the cases that they must decide.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from monitor.arrays import Flags, Floats, Indices

STEP_SIGMAS = 8.0  # The least suspect change, in spreads of the change in one step.
_SLIP_CHANGES = 3  # So many like changes in a row are slip.
_LIKE_SHARE = 0.25  # Of the suspect change: the least that is like it.

# The relaxation that may follow a step.
_RECOVERY_STEPS = 12  # It is followed no further.
_LEAST_FIRST_RECOVERY = 0.1  # Of the step: its first change gives back more.
_MOST_BEFORE_STEP = 0.5  # Of that first change. More, just before the step, shows a trend that it cut into.
_MOST_RECOVERY_GROWTH = 1.2  # Of the change before: a relaxation slows, give or take its noise.
_LEAST_RECOVERY = 1 / 16  # Of the limit: a smaller change is noise.

# Daily positions.
_DAYS_HELD = 3  # After the suspect day, to see whether the record comes back.
_DAYS_BEFORE, _USUAL_DAYS = 7, 128  # Their medians are the level just before, and the usual level.
_LEAST_DAILY_JUMP = 0.7  # Of the limit, which is of a change: a level's noise is 1 / sqrt(2) of a change's.
_MOST_SCATTER_AFTER = 0.7  # Of a step: the range of the days after it.


@dataclass(frozen=True)
class Jump:
    """It begins at `row`, and what it was is known at `known`."""

    row: int
    known: int
    size: float
    kind: Literal["step", "spike"]


@dataclass(frozen=True)
class KnownStep:
    """One that the operator listed, between `start` and `end` in seconds since 1970: a moment, or a day."""

    channels: tuple[str, ...]
    start: float
    end: float


@dataclass(frozen=True)
class Sifted:
    """`removed` is to be taken from each change, and `held` marks the samples that must not be used."""

    removed: Floats
    held: Flags
    jumps: list[Jump]


def sift(change: Floats, gaps: Indices, limit: Floats) -> Sifted:
    """`change` is from the sample `gaps` steps before; `limit` is the largest usual change in one step."""
    removed, held = np.zeros(len(change)), np.zeros(len(change), dtype=bool)
    jumps = []
    rows = np.flatnonzero(np.isfinite(change))  # What follows counts these samples only.
    remaining, gaps = change[rows], gaps[rows]
    limit = limit[rows] * np.sqrt(gaps)
    suspects = np.flatnonzero(np.abs(remaining) > limit)[::-1].tolist()  # A stack, with the earliest on top.
    while suspects:
        suspect = suspects.pop()
        if not abs(remaining[suspect]) > limit[suspect]:  # It went with an earlier jump.
            continue
        known, is_slip = _follow(remaining, gaps, suspect)
        held[rows[suspect:known]] = True
        if is_slip or known == len(rows):
            continue
        size = float(remaining[suspect:known].sum())
        comes_back = abs(size + remaining[known]) < abs(size) / 2
        jumps.append(Jump(int(rows[suspect]), int(rows[known]), size, "spike" if comes_back else "step"))
        if comes_back:
            remaining[known] += size
            removed[rows[known]] -= size
            suspects.append(known)  # What did not come back may be a step.
        else:
            for sample, part in enumerate(_recovery(remaining, suspect, known, limit[suspect]), known):
                removed[rows[sample]] += part
                remaining[sample] -= part
        removed[rows[suspect:known]] += remaining[suspect:known]
        remaining[suspect:known] = 0
    return Sifted(removed, held, jumps)


def _recovery(change: Floats, step: int, known: int, limit: float) -> Iterator[float]:
    """The changes by which a step relaxes straight back. Left in, they would be a ramp that never was."""
    owed = -change[step:known].sum()
    previous = change[known]
    if not previous / owed > _LEAST_FIRST_RECOVERY:
        return
    if step > 0 and change[step - 1] / previous > _MOST_BEFORE_STEP:
        return
    for part in change[known : known + _RECOVERY_STEPS].tolist():
        if not owed:
            return
        is_slowing = 0 < part / previous < _MOST_RECOVERY_GROWTH
        if not is_slowing or abs(part) < _LEAST_RECOVERY * limit:
            return
        previous = min(part, owed, key=abs)
        yield previous
        owed -= previous


def _follow(change: Floats, gaps: Indices, suspect: int) -> tuple[int, bool]:
    """The sample that settles a suspect change (past the end if none has yet), and whether it is slip."""
    suspect_rate = change[suspect] / gaps[suspect]

    def is_alike(other: int) -> bool:
        return bool(change[other] / gaps[other] / suspect_rate >= _LIKE_SHARE)

    first = last = suspect
    while first > 0 and last - first + 1 < _SLIP_CHANGES and is_alike(first - 1):
        first -= 1
    while last - first + 1 < _SLIP_CHANGES:
        last += 1
        if last == len(change) or not is_alike(last):
            return last, False
    return last, True


def sift_daily(change: Floats, gaps: Indices, limit: Floats) -> Sifted:
    """The same for daily positions, whose noise is in each sample and does not add up.

    Taking out one change would add two samples' noise to the record for good. So a jump is judged on the
    levels around it, and is a step only if the record stays away from where it has been.
    """
    removed, held_rows = np.zeros(len(change)), np.zeros(len(change), dtype=bool)
    jumps = []
    rows = np.flatnonzero(np.isfinite(change))  # What follows counts these samples only.
    remaining = change[rows]
    limit = limit[rows] * gaps[rows] ** 0.25  # Between white noise's power of 0 and a random walk's 0.5.
    held = np.zeros(len(rows), dtype=bool)
    settled = 0
    for suspect in np.flatnonzero(np.abs(remaining) > limit).tolist():
        if suspect < settled:
            continue
        # Levels are counted from the suspect sample's, and those before it run backward.
        first = int(np.searchsorted(rows, rows[suspect] - _USUAL_DAYS))
        before = -np.cumsum(remaining[first + 1 : suspect + 1][::-1])
        before = before[~held[first:suspect][::-1]]
        after = np.cumsum(remaining[suspect : suspect + _DAYS_HELD + 1]) - remaining[suspect]
        if not len(before):
            continue
        base = np.median(before[:_DAYS_BEFORE])
        if abs(base) < _LEAST_DAILY_JUMP * limit[suspect]:
            continue

        days_back = np.flatnonzero(np.abs(after - base) < abs(base) / 2)
        settled = suspect + (int(days_back[0]) if len(days_back) else _DAYS_HELD)
        held[suspect:settled] = True
        if settled >= len(rows):
            break
        if len(days_back):
            jumps.append(Jump(int(rows[suspect]), int(rows[settled]), float(-base), "spike"))
            continue
        level, usual = float(np.median(after)), float(np.median(before))
        moves_away = abs(level - usual) > abs(base - usual)
        if moves_away and np.ptp(after) < _MOST_SCATTER_AFTER * abs(base):
            size = float(level - base)
            removed[rows[suspect]] = size
            remaining[suspect] -= size
            jumps.append(Jump(int(rows[suspect]), int(rows[settled]), size, "step"))
    held_rows[rows] = held
    return Sifted(removed, held_rows, jumps)
