"""Applies each epoch's model to the records that came after it, and takes differences.

Every value depends on a bounded stretch of the past, so it is the same whatever period was asked for.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.epochs import WEATHER_LAG_HOURS, Causes, Raw
from monitor.signals.responses import MEMORY_HOURS, changes, earlier, recent_total
from monitor.signals.steps import Jump, Sifted, sift, sift_daily
from monitor.signals.weather import Weather, typical_signal, weights

LONGEST_GAP_STEPS = 128  # What the ground did in a longer gap is unknown.
_FROZEN_STEPS = 24
SETTLING_STEPS = 3 * LONGEST_GAP_STEPS  # So much must be run before the first value that is wanted.


@dataclass(frozen=True)
class Run:
    """[time, channel]. `models[epoch[row]]` held at a row. `level` is cumulative, from no fixed origin."""

    times: np.ndarray
    level: Floats
    restarts: Flags
    rainfall: Floats
    epoch: Indices
    models: np.ndarray
    jumps: list[tuple[int, Jump]]


def run_forward(raw: Raw, models: Mapping[int, np.ndarray], step_sigmas: float) -> Run:
    """From the first of the `models`, which are keyed by their day, to the end of the records."""
    days = sorted(models)
    memory = MEMORY_HOURS // 24 if raw.pressure.size or raw.rain.size else 0
    raw = raw.between(days[0] - memory - LONGEST_GAP_STEPS // raw.per_day - 1, raw.first_day + raw.days)
    edges, causes = [*map(raw.row, days), len(raw.values)], Causes(raw)
    change, gaps = np.full(raw.values.shape, np.nan), np.ones(raw.values.shape, dtype=int)
    seen, rainfall = np.zeros(change.shape, dtype=bool), np.full(change.shape, np.nan)
    for day, first, end in zip(days, edges, edges[1:], strict=False):
        rows = slice(max(first - LONGEST_GAP_STEPS, 0), end)
        level, own = raw.values[rows] - causes.response(models[day], rows), first - rows.start
        level[_frozen(raw.values[rows], level, step_sigmas * models[day]["sigma"])] = np.nan
        level[:own][~seen[rows.start : first]] = np.nan
        change[first:end], gaps[first:end] = (part[own:] for part in changes(level, LONGEST_GAP_STEPS))
        seen[first:end] = np.isfinite(level[own:])
        for channel, wanted in enumerate(raw.layout.gauges):
            for gauge in wanted:
                mine = rainfall[first:end, channel]
                np.copyto(mine, raw.rain[first:end, gauge], where=np.isnan(mine))

    rows, stack = slice(edges[0], None), np.stack([models[day] for day in days])
    epoch = np.repeat(np.arange(len(days)), np.diff(edges))
    change, gaps, seen = change[rows], gaps[rows], seen[rows]
    restarts = seen & np.isnan(change)
    held, jumps = _remove_steps(
        change, gaps, stack, epoch, step_sigmas, sift if raw.per_day > 1 else sift_daily
    )
    # Single-precision terms add up without rounding, so differences do not depend on where the sum began.
    level = np.nan_to_num(change).astype(np.float32).cumsum(axis=0, dtype=float)
    return Run(
        raw.times[rows], np.where(seen & ~held, level, np.nan), restarts, rainfall[rows], epoch, stack, jumps
    )


def _frozen(values: Floats, level: Floats, limit: Floats) -> Flags:
    """Where a gauge repeats one value while the tide should move it. That would read as a tide."""
    same = values == earlier(values, 1)
    if not (same[1:] & same[:-1]).any():
        return np.zeros(same.shape, dtype=bool)
    moved = np.zeros(same.shape, dtype=bool)
    for steps in (2, 3, 6):
        moved |= (recent_total(same, steps) == steps) & (np.abs(level - earlier(level, steps)) > limit)
    for _ in range(_FROZEN_STEPS):  # It stays frozen while the tide turns.
        moved |= same & earlier(moved, 1, False)
    return moved


def _remove_steps(
    change: Floats,
    gaps: Indices,
    models: np.ndarray,
    epoch: Indices,
    sigmas: float,
    judge: Callable[..., Sifted],
) -> tuple[Flags, list[tuple[int, Jump]]]:
    """Judges what is left after drift and common weather, and takes only that from `change`."""
    unusual, sigma = change - models["drift"][epoch] * gaps, models["sigma"][epoch]
    if (loading := models["loading"][epoch]).any():
        signal = typical_signal(np.where(gaps == 1, unusual, np.nan), loading)
        shared = np.isfinite(signal)[:, None] & (loading != 0)
        # A jump of the whole network may be an earthquake, so weather explains only what is usual for it.
        shared &= np.abs(signal[:, None] * loading) <= sigmas * sigma
        weather = np.nan_to_num(signal)[:, None] * loading
        for row, channel in np.argwhere(shared & (gaps > 1) & np.isfinite(change)):
            passed = signal[max(row + 1 - gaps[row, channel], 0) : row + 1]
            weather[row, channel] = np.nansum(passed) * loading[row, channel]
        unusual -= np.where(shared, weather, 0)
        sigma = np.where(shared & (gaps == 1), models["sigma_alone"][epoch], sigma)
    limit, held = sigmas * np.where(sigma > 0, sigma, np.inf), np.zeros(change.shape, dtype=bool)
    jumps = []
    for channel in np.flatnonzero((np.abs(unusual) > limit).any(axis=0)):
        sifted = judge(unusual[:, channel], gaps[:, channel], limit[:, channel])
        change[:, channel] -= sifted.removed
        held[:, channel] = sifted.held
        jumps += [(int(channel), jump) for jump in sifted.jumps]
    return held, jumps


def lagged_differences(run: Run, lags: Sequence[int], rows: slice) -> Floats:
    """[time, lag, channel] for lags in steps, less the drift. None spans a gap that was not bridged."""
    drift, restarts = run.models["drift"][run.epoch[rows]], run.restarts.cumsum(axis=0)
    found = np.empty((len(drift), len(lags), drift.shape[1]))
    for position, lag in enumerate(lags):
        whole = (restarts == earlier(restarts, lag, -1))[rows]
        found[:, position] = np.where(
            whole, (run.level - earlier(run.level, lag))[rows] - lag * drift, np.nan
        )
    return found


def remove_weather(
    run: Run, differences: Floats, rows: slice, trusted: Flags, lags_hours: Floats
) -> tuple[Floats, Floats]:
    """Takes loading * (weight @ d) from `differences` in place, and returns the two.

    Where too few channels are left to tell the weather, those that feel it go missing.
    """
    loading, own = (run.models[name][run.epoch[rows]][:, None] for name in ("loading", "own"))
    if not loading.any():
        return loading[:, 0], np.zeros(differences.shape)
    own = own * np.sqrt(lags_hours / max(WEATHER_LAG_HOURS, (run.times[1] - run.times[0]) / 3600))[:, None]
    weight = weights(differences, Weather(loading, own), trusted[:, None])
    signal = (weight * np.nan_to_num(differences)).sum(axis=-1, keepdims=True)
    differences -= np.where(
        loading != 0, np.where(weight.any(axis=-1, keepdims=True), signal, np.nan) * loading, 0
    )
    return loading[:, 0], weight


def rain_flags(rainfall: Floats, steps: int, least_mm: float) -> Flags:
    return recent_total(rainfall, steps) >= least_mm * (1 - 1e-9)
