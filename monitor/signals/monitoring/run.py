"""Applies each epoch's model to the records that came after it, and takes differences.

Every value depends on a bounded stretch of the past, so it is the same whatever period was asked for.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.monitoring.epochs import MODEL, NO_GAUGE, WEATHER_LAG_HOURS, Causes, Models
from monitor.signals.monitoring.weather import Weather, typical_signal, weights
from monitor.signals.raw import Raw
from monitor.signals.responses import MEMORY_HOURS, changes, earlier, recent_total
from monitor.signals.sampling import HOUR, Seconds
from monitor.signals.steps import Jump, KnownStep, Sifted, sift, sift_daily

# These lengths are choices.
LONGEST_GAP_STEPS = 128  # What the ground did in a longer gap is unknown.
SETTLING_STEPS = 3 * LONGEST_GAP_STEPS  # So much must be run before the first value that is wanted.
_FREEZING_STEPS = (2, 3, 6)  # Runs of one value over which a gauge is tested for having frozen.
_FROZEN_STEPS = 24  # It then counts as frozen for so long while it repeats, though the tide may turn.


class HeldSample(NamedTuple):
    """One that is kept back until it is told from slip. `change` is since the last that was let through."""

    row: int
    channel: int
    change: float


@dataclass(frozen=True)
class Run:
    """[time, channel]. `models[epoch[row]]` held at a row. `level` is cumulative, from no fixed origin.

    `restarts` marks the first sample after a gap that was not bridged. Each of `jumps` has its channel.
    """

    times: Seconds
    level: Floats
    restarts: Flags
    rainfall: Floats
    epoch: Indices
    models: Models
    jumps: list[tuple[int, Jump]]
    held: Sequence[HeldSample] = ()

    @classmethod
    def blank(cls, times: Seconds, channels: int) -> "Run":
        missing = np.full((len(times), channels), np.nan)
        models = np.zeros((1, channels), MODEL)
        models["barometer"] = NO_GAUGE
        return cls(
            times, missing, np.zeros(missing.shape, bool), missing, np.zeros(len(times), int), models, []
        )


@dataclass(frozen=True)
class _Changes:
    """[time, channel]: whether there is a sample, its change since the last, and the steps between them."""

    seen: Flags
    change: Floats
    gaps: Indices


def run_forward(
    raw: Raw, models: Mapping[int, Models], step_sigmas: float, listed: Iterable[tuple[int, KnownStep]] = ()
) -> Run:
    """From the first of the `models`, which are keyed by their day, to the end of the records.

    Each of the `listed` steps has its channel.
    """
    days = sorted(models)
    memory_days = MEMORY_HOURS // 24 if raw.pressure.size or raw.rain.size else 0
    gap_days = LONGEST_GAP_STEPS // raw.per_day + 1
    raw = raw.between(days[0] - memory_days - gap_days, raw.first_day + raw.days)
    edges = [*map(raw.row, days), len(raw.values)]
    by_epoch = np.stack([models[day] for day in days])
    epoch = np.repeat(np.arange(len(days)), np.diff(edges))

    found = _corrected_changes(raw, by_epoch, edges, step_sigmas)
    restarts = found.seen & np.isnan(found.change)
    rows = slice(edges[0], None)
    judge = sift if raw.per_day > 1 else sift_daily
    unusual, limit = _unusual_changes(found, by_epoch, epoch, step_sigmas)
    amid_listed, listed_jumps = _remove_listed(found, unusual, raw.times[rows], HOUR * raw.step_hours, listed)
    held, jumps = _remove_steps(found, unusual, limit, judge)
    # Single-precision terms add up without rounding, so differences do not depend on where the sum began.
    level = np.nan_to_num(found.change).astype(np.float32).cumsum(axis=0, dtype=float)
    return Run(
        times=raw.times[rows],
        level=np.where(found.seen & ~held & ~amid_listed, level, np.nan),
        restarts=restarts,
        rainfall=_rainfall(raw, rows),
        epoch=epoch,
        models=by_epoch,
        jumps=listed_jumps + jumps,
        held=_held_samples(held, unusual),
    )


def _corrected_changes(raw: Raw, models: Models, edges: Sequence[int], step_sigmas: float) -> _Changes:
    """From the first of the `edges`. One model corrects both ends of a change, so a refit is no step."""
    causes = Causes(raw)
    seen = np.zeros(raw.values.shape, dtype=bool)
    change = np.full(raw.values.shape, np.nan)
    gaps = np.ones(raw.values.shape, dtype=int)
    for model, (first, end) in zip(models, pairwise(edges), strict=True):
        rows = slice(max(first - LONGEST_GAP_STEPS, 0), end)
        lead_in = first - rows.start  # The rows from before this epoch.
        level = raw.values[rows] - causes.response(model, rows)
        level[_frozen(raw.values[rows], level, step_sigmas * model["sigma"])] = np.nan
        level[:lead_in][~seen[rows.start : first]] = np.nan
        its_change, its_gaps = changes(level, LONGEST_GAP_STEPS)
        seen[first:end] = np.isfinite(level[lead_in:])
        change[first:end] = its_change[lead_in:]
        gaps[first:end] = its_gaps[lead_in:]
    return _Changes(seen[edges[0] :], change[edges[0] :], gaps[edges[0] :])


def _rainfall(raw: Raw, rows: slice) -> Floats:
    """[time, channel], each from the first of the channel's gauges that has a value then."""
    rain = raw.rain[rows]
    rainfall = np.full(raw.values[rows].shape, np.nan)
    for channel, gauges in enumerate(raw.layout.gauges):
        column = rainfall[:, channel]
        for gauge in gauges:
            np.copyto(column, rain[:, gauge], where=np.isnan(column))
    return rainfall


def _frozen(values: Floats, level: Floats, limit: Floats) -> Flags:
    """Where a gauge repeats one value while the tide should move it. That would read as a tide."""
    repeats = values == earlier(values, 1)
    frozen = np.zeros(repeats.shape, dtype=bool)
    if not (repeats[1:] & repeats[:-1]).any():
        return frozen
    for steps in _FREEZING_STEPS:
        should_have_moved = np.abs(level - earlier(level, steps)) > limit
        frozen |= (recent_total(repeats, steps) == steps) & should_have_moved
    for _ in range(_FROZEN_STEPS):
        frozen |= repeats & earlier(frozen, 1, False)
    return frozen


def _unusual_changes(found: _Changes, models: Models, epoch: Indices, sigmas: float) -> tuple[Floats, Floats]:
    """What is left of each change after drift and common weather, and the limit of what is usual."""
    gaps = found.gaps
    unusual = found.change - models["drift"][epoch] * gaps
    sigma = models["sigma"][epoch]
    loading = models["loading"][epoch]
    if loading.any():
        weather, shared = _weather_in_changes(unusual, gaps, loading, sigmas * sigma)
        unusual -= np.where(shared, weather, 0)
        sigma = np.where(shared & (gaps == 1), models["sigma_alone"][epoch], sigma)
    return unusual, sigmas * np.where(sigma > 0, sigma, np.inf)


def _remove_listed(
    found: _Changes,
    unusual: Floats,
    times: Seconds,
    step_seconds: float,
    listed: Iterable[tuple[int, KnownStep]],
) -> tuple[Flags, list[tuple[int, Jump]]]:
    """As `_remove_steps`, for all that is unusual in the changes that may hold a listed step."""
    held = np.zeros(unusual.shape, dtype=bool)
    jumps = []
    for channel, step in listed:
        samples = np.flatnonzero(np.isfinite(unusual[:, channel]) & (times >= step.start))
        during = int(np.searchsorted(times[samples], step.end, "right"))
        rows = samples[: during + 1]
        # A change from a sample that is itself after the step holds none of it.
        rows = rows[times[rows] - found.gaps[rows, channel] * step_seconds <= step.end]
        size = float(unusual[rows, channel].sum())
        found.change[rows, channel] -= unusual[rows, channel]
        unusual[rows, channel] = 0
        held[samples[:during], channel] = True
        if size and len(rows) > during:
            jumps.append((channel, Jump(int(rows[0]), int(rows[-1]), size, "step")))
    return held, jumps


def _remove_steps(
    found: _Changes, unusual: Floats, limit: Floats, judge: Callable[[Floats, Indices, Floats], Sifted]
) -> tuple[Flags, list[tuple[int, Jump]]]:
    """Judges what is unusual, and takes only that from the changes, in place.

    Returns the samples that are held back, and the jumps with their channels.
    """
    held = np.zeros(unusual.shape, dtype=bool)
    jumps = []
    for channel in np.flatnonzero((np.abs(unusual) > limit).any(axis=0)):
        sifted = judge(unusual[:, channel], found.gaps[:, channel], limit[:, channel])
        found.change[:, channel] -= sifted.removed
        held[:, channel] = sifted.held
        jumps += [(int(channel), jump) for jump in sifted.jumps]
    return held, jumps


def _held_samples(held: Flags, unusual: Floats) -> list[HeldSample]:
    samples = []
    for channel in np.flatnonzero(held.any(axis=0)).tolist():
        change = 0.0
        for row in np.flatnonzero(held[:, channel]).tolist():
            follows_another = row > 0 and held[row - 1, channel]
            change = float(unusual[row, channel]) + (change if follows_another else 0.0)
            samples.append(HeldSample(row, channel, change))
    return samples


def _weather_in_changes(
    change: Floats, gaps: Indices, loading: Floats, limit: Floats
) -> tuple[Floats, Flags]:
    """The common weather's part of each change, and where it may be taken out."""
    signal = typical_signal(np.where(gaps == 1, change, np.nan), loading)
    shared = np.isfinite(signal)[:, None] & (loading != 0)
    # A jump of the whole network may be an earthquake, so weather explains only what is usual for it.
    shared &= np.abs(signal[:, None] * loading) <= limit
    weather = np.nan_to_num(signal)[:, None] * loading
    for row, channel in np.argwhere(shared & (gaps > 1) & np.isfinite(change)):
        during_gap = signal[max(row + 1 - gaps[row, channel], 0) : row + 1]
        weather[row, channel] = np.nansum(during_gap) * loading[row, channel]
    return weather, shared


def lagged_differences(run: Run, lags: Sequence[int], rows: slice) -> Floats:
    """[time, lag, channel] for lags in steps, less the drift. None spans a gap that was not bridged."""
    drift = run.models["drift"][run.epoch[rows]]
    restarts_so_far = run.restarts.cumsum(axis=0)
    found = np.empty((len(drift), len(lags), drift.shape[1]))
    for position, lag in enumerate(lags):
        unbroken = (restarts_so_far == earlier(restarts_so_far, lag, -1))[rows]
        difference = (run.level - earlier(run.level, lag))[rows]
        found[:, position] = np.where(unbroken, difference - lag * drift, np.nan)
    return found


def remove_weather(
    run: Run, differences: Floats, rows: slice, trusted: Flags, lags_hours: Floats
) -> tuple[Floats, Floats]:
    """Takes loading * (weight @ d) from `differences` in place, and returns the two.

    Where too few channels are left to tell the weather, those that feel it go missing.
    """
    epoch = run.epoch[rows]
    loading = run.models["loading"][epoch][:, None]  # [time, 1, channel], to serve every lag.
    if not loading.any():
        return loading[:, 0], np.zeros(differences.shape)
    learned_lag_hours = max(WEATHER_LAG_HOURS, (run.times[1] - run.times[0]) / HOUR)
    growth = np.sqrt(lags_hours / learned_lag_hours)  # That of a random walk.
    own = run.models["own"][epoch][:, None] * growth[:, None]
    weight = weights(differences, Weather(loading, own), trusted[:, None])
    signal = (weight * np.nan_to_num(differences)).sum(axis=-1, keepdims=True)
    signal = np.where(weight.any(axis=-1, keepdims=True), signal, np.nan)
    differences -= np.where(loading != 0, signal * loading, 0)
    return loading[:, 0], weight
