"""The compiled time loop: eq. 6 for each element, and the recent part of eq. 7's sum."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

from monitor.seismic.rupture.fault import Array

# How an element breaks: at its yield stress, or at its time, which then fixes one drop or neither.
AT_YIELD, FIXING_STATIC, FIXING_DYNAMIC, AS_GIVEN = range(4)


def _compiled(function: Callable[..., Any]) -> Any:
    options: dict[str, Any] = {"fastmath": {"reassoc", "contract"}, "error_model": "numpy"}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # The cache has nowhere to go.
        return numba.njit(**options)(function)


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
def march(
    steps: tuple[int, int],
    operator: tuple[Array, Array, Array],
    elements: tuple[Array, Array, Array, Array, Any],
    state: tuple[Array, Array, Array, Array, Any],
    damping: float,
    reversal: bool,
) -> None:
    """Runs the steps from the first up to the second. Times are in steps.

    `pending` already holds what the steps before the first contribute to each mode's stress.
    """
    to_modes, from_modes, spectra = operator
    static, dynamic, weakening, time, rule = elements
    slip, history, pending, last_load, broken = state
    count, modes = to_modes.shape
    load = np.empty(count)
    for k in range(steps[0], steps[1]):
        stress = pending[k]
        j = steps[0]
        while j + 4 <= k:  # Four at a time, since storing the sum costs more than adding to it.
            for m in range(modes):
                stress[m] += (
                    spectra[k - j, m] * history[j, m]
                    + spectra[k - j - 1, m] * history[j + 1, m]
                    + spectra[k - j - 2, m] * history[j + 2, m]
                    + spectra[k - j - 3, m] * history[j + 3, m]
                )
            j += 4
        for rest in range(j, k):
            for m in range(modes):
                stress[m] += spectra[k - rest, m] * history[rest, m]
        for i in range(count):
            total = 0.0
            for m in range(modes):
                total += from_modes[i, m] * stress[m]
            load[i] = total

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
                        dynamic[i] = max(static[i] + at_rupture, 0.0)
                last_load[i] = load[i]
            if broken[i]:
                before = slip[k - 1, i]
                drive = damping * before + static[i] + load[i]
                after = _balance(drive, before, dynamic[i], weakening[i], damping)
                slip[k, i] = after if reversal else max(after, before)
                gained = slip[k, i] - before
                for m in range(modes):
                    history[k, m] += gained * to_modes[i, m]
