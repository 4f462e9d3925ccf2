"""The compiled time loop: eq. 6 for each element, and the recent part of eq. 7's sum."""

from typing import Any

import numpy as np

from monitor.compiling import cached_kernel
from monitor.seismic.rupture.fault import Array

# How an element breaks: at its yield stress, or at its time, which then fixes one drop or neither.
AT_YIELD, FIXING_STATIC, FIXING_DYNAMIC, AS_GIVEN = range(4)
BLOCK = 8
# An element exactly at its yield stress would balance there for ever, so it yields this much lower.
NUDGE = 1e-3
_compiled = cached_kernel(fastmath={"reassoc", "contract"}, error_model="numpy")


@_compiled
def _balance(drive: float, before: float, drop: float, weakening: float, damping: float) -> float:
    """Eq. 6: the slip at which friction and radiation together take up `drive`."""
    if before == 0 and drive <= drop:
        return 0.0
    if drive >= damping * weakening:
        return drive / damping
    if drive <= drop:  # Below zero slip, eq. 6's line would run away backward. Eq. 2 locks it instead.
        return 0.0
    return (drive - drop) / (damping - drop / weakening)


@_compiled
def _add_past(by_mode: Array, backward: Array, coming: Array, past: int) -> None:
    """What the past does to the next eight steps.

    A cosine mode and its sine share a kernel. The sixteen sums stay in registers and share each value read.
    """
    count, start = len(backward), backward.shape[1] - past - (BLOCK - 1)
    for m in range(count):
        cos, sin, kernel = by_mode[m], by_mode[count + m], backward[m, start:]
        c0 = c1 = c2 = c3 = c4 = c5 = c6 = c7 = s0 = s1 = s2 = s3 = s4 = s5 = s6 = s7 = 0.0
        for j in range(past):
            c0, s0 = c0 + cos[j] * kernel[j + 7], s0 + sin[j] * kernel[j + 7]
            c1, s1 = c1 + cos[j] * kernel[j + 6], s1 + sin[j] * kernel[j + 6]
            c2, s2 = c2 + cos[j] * kernel[j + 5], s2 + sin[j] * kernel[j + 5]
            c3, s3 = c3 + cos[j] * kernel[j + 4], s3 + sin[j] * kernel[j + 4]
            c4, s4 = c4 + cos[j] * kernel[j + 3], s4 + sin[j] * kernel[j + 3]
            c5, s5 = c5 + cos[j] * kernel[j + 2], s5 + sin[j] * kernel[j + 2]
            c6, s6 = c6 + cos[j] * kernel[j + 1], s6 + sin[j] * kernel[j + 1]
            c7, s7 = c7 + cos[j] * kernel[j], s7 + sin[j] * kernel[j]
        cosines, sines = (c0, c1, c2, c3, c4, c5, c6, c7), (s0, s1, s2, s3, s4, s5, s6, s7)
        for ahead in range(min(BLOCK, len(coming))):
            coming[ahead, m] += cosines[ahead]
            coming[ahead, count + m] += sines[ahead]


@_compiled
def march(
    steps: tuple[int, int],
    operator: tuple[Array, Array, Array, Array],
    elements: tuple[Array, Array, Array, Array, Any],
    state: tuple[Array, Array, Array, Array, Any],
    damping: float,
    reversal: bool,
) -> None:
    """Runs the steps from the first up to the second. Times are in steps.

    `pending` already holds what the steps before the first contribute to each mode's stress.
    `backward` is `spectra` as [wavenumber, lag], from the longest needed down to 1.
    """
    to_modes, from_modes, spectra, backward = operator
    static, dynamic, weakening, time, rule = elements
    slip, history, pending, last_load, broken = state
    count, modes = to_modes.shape
    load, gained = np.empty(count), np.zeros(count)
    by_mode = np.empty((modes, steps[1] - steps[0]))
    for k in range(steps[0], steps[1]):
        block = k - (k - steps[0]) % BLOCK
        if k == block:
            _add_past(by_mode, backward, pending[k : steps[1]], k - steps[0])
        for j in range(block, k):
            for m in range(modes):
                pending[k, m] += spectra[k - j, m] * history[j, m]
        np.dot(from_modes, pending[k], load)

        for i in range(count):
            if not broken[i]:
                rise = load[i] - last_load[i]
                if rule[i] == AT_YIELD:
                    if static[i] + load[i] > dynamic[i]:
                        broken[i] = True
                        time[i] = k - (static[i] + load[i] - dynamic[i]) / rise
                elif time[i] < k:
                    # Eq. 11, between steps, so that slip is continuous in the rupture time.
                    broken[i] = True
                    at_rupture = load[i] - (k - time[i]) * rise
                    if rule[i] == FIXING_STATIC:
                        static[i] = dynamic[i] - at_rupture
                    elif rule[i] == FIXING_DYNAMIC:
                        # Under a stress that is not rising, it would never get going.
                        peak = static[i] + at_rupture if rise > 0 else (static[i] + load[i]) * (1 - NUDGE)
                        dynamic[i] = max(peak, 0.0)
                last_load[i] = load[i]
            if broken[i]:
                before = slip[k - 1, i]
                drive = damping * before + static[i] + load[i]
                after = _balance(drive, before, dynamic[i], weakening[i], damping)
                slip[k, i] = after if reversal else max(after, before)
                gained[i] = slip[k, i] - before
        np.dot(gained, to_modes, history[k])
        for m in range(modes):
            by_mode[m, k - steps[0]] = history[k, m]
