"""Tells steps and spikes from slip, as the samples come in.

A change far beyond the usual is suspect. It is slip if it belongs to three changes in a row, of one sign and
of like size. Until that is known, at most two samples later, the record is held back.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from monitor.arrays import Flags, Floats

STEP_SIGMAS = 8.0
_RUN, _LIKE_SHARE = 3, 0.25
_RECOVERY_STEPS = 12
_DAYS_HELD, _DAYS_BEFORE, _USUAL_DAYS = 3, 7, 128


@dataclass(frozen=True)
class Jump:
    """It begins at `row`, and what it was is known at `known`."""

    row: int
    known: int
    size: float
    kind: Literal["step", "spike"]


@dataclass(frozen=True)
class Sifted:
    """`removed` is to be taken from each change, and `held` marks the samples that must not be used."""

    removed: Floats
    held: Flags
    jumps: list[Jump]


def sift(change: Floats, gaps: np.ndarray, limit: Floats) -> Sifted:
    """`change` is from the sample `gaps` steps before; `limit` is the largest usual change in one step."""
    result = Sifted(np.zeros(len(change)), np.zeros(len(change), dtype=bool), [])
    rows = np.flatnonzero(np.isfinite(change))
    left, gaps = change[rows], gaps[rows]
    limit = limit[rows] * np.sqrt(gaps)
    waiting = np.flatnonzero(np.abs(left) > limit)[::-1].tolist()
    while waiting:
        if not abs(left[at := waiting.pop()]) > limit[at]:
            continue
        known, is_slip = _follow(left, gaps, at)
        result.held[rows[at:known]] = True
        if is_slip or known == len(rows):
            continue
        size = float(left[at:known].sum())
        if abs(size + left[known]) < abs(size) / 2:
            left[known] += size
            waiting.append(known)  # What did not come back may be a step.
            result.removed[rows[known]] -= size
            result.jumps.append(Jump(int(rows[at]), int(rows[known]), size, "spike"))
        else:
            result.jumps.append(Jump(int(rows[at]), int(rows[known]), size, "step"))
            for row, part in enumerate(_recovery(left, at, known, limit[at]), known):
                result.removed[rows[row]] += part
                left[row] -= part
        result.removed[rows[at:known]] += left[at:known]
        left[at:known] = 0
    return result


def _recovery(change: Floats, at: int, known: int, limit: float) -> Iterator[float]:
    """The changes by which a step relaxes straight back. Left in, they would be a ramp that never was."""
    owed = -change[at:known].sum()
    if (
        known == len(change)
        or not change[known] / owed > 0.1
        or (at and change[at - 1] / change[known] > 0.5)
    ):
        return
    before = change[known]
    for part in change[known : known + _RECOVERY_STEPS].tolist():
        if not owed or not 0 < part / before < 1.2 or abs(part) < limit / 16:
            return
        yield (before := min(part, owed, key=abs))
        owed -= before


def _follow(change: Floats, gaps: np.ndarray, at: int) -> tuple[int, bool]:
    """The sample that settles a suspect change (past the end if none has yet), and whether it is slip."""

    def alike(other: int) -> bool:
        return bool(change[other] / gaps[other] / (change[at] / gaps[at]) >= _LIKE_SHARE)

    first = last = at
    while first > 0 and last - first + 1 < _RUN and alike(first - 1):
        first -= 1
    while last - first + 1 < _RUN:
        last += 1
        if last == len(change) or not alike(last):
            return last, False
    return last, True


def sift_daily(change: Floats, gaps: np.ndarray, limit: Floats) -> Sifted:
    """The same for daily positions, whose noise is in each sample and does not add up.

    Taking out one change would add two samples' noise to the record for good. So a jump is judged on the
    levels around it, and is a step only if the record stays away from where it has been.
    """
    result = Sifted(np.zeros(len(change)), np.zeros(len(change), dtype=bool), [])
    rows = np.flatnonzero(np.isfinite(change))
    left, limit, held = change[rows], limit[rows] * gaps[rows] ** 0.25, np.zeros(len(rows), dtype=bool)
    settled = 0
    for at in np.flatnonzero(np.abs(left) > limit).tolist():
        first = int(np.searchsorted(rows, rows[at] - _USUAL_DAYS))
        # Levels are counted from the suspect sample's, and those before it run backward.
        before = -np.cumsum(left[first + 1 : at + 1][::-1])[~held[first:at][::-1]]
        after = np.cumsum(left[at : at + _DAYS_HELD + 1]) - left[at]
        if at < settled or not len(before) or abs(base := np.median(before[:_DAYS_BEFORE])) < 0.7 * limit[at]:
            continue
        back = np.flatnonzero(np.abs(after - base) < abs(base) / 2)
        settled = at + (int(back[0]) if len(back) else _DAYS_HELD)
        held[at:settled] = True
        if settled >= len(rows):
            break
        level, usual = float(np.median(after)), float(np.median(before))
        if len(back):
            result.jumps.append(Jump(int(rows[at]), int(rows[settled]), float(-base), "spike"))
        elif abs(level - usual) > abs(base - usual) and np.ptp(after) < 0.7 * abs(base):
            result.removed[rows[at]] = size = float(level - base)
            left[at] -= size
            result.jumps.append(Jump(int(rows[at]), int(rows[settled]), size, "step"))
    result.held[rows] = held
    return result
