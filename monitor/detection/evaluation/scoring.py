"""Injection trials as probabilities, delays and errors, with their uncertainty."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.detection.evaluation.trials import Detection, Trial

# Of the bootstrap. With 300, each end of a 90% range is good to 0.12 of the estimate's own sigma:
# sqrt(0.05 * 0.95 / 300) over the Gaussian density there, 0.103.
_RESAMPLES = 300
_LEAST_BLOCKS = 3  # Two blocks can be resampled in only three ways, which is no range.
_LEAST_FINITE = 0.9  # Share of the resamples. If more than 10% have no value, a 90% range has no ends.
_BAND = 0.2  # Mw. The width of a row of the report: a factor of 2 in moment.
# The logistic fit. Newton's method doubles its digits in each step; the ridge is a prior with a sigma of
# 32 for each Mw, for trials that divide perfectly; and exp(30) is far from overflow, and from any chance.
_NEWTON_STEPS = 12
_RIDGE = 1e-3
_MOST_LOG_ODDS = 30


@dataclass(frozen=True)
class Estimate:
    """With its 90% range. Either is None where the trials cannot show it."""

    value: float | None
    range: tuple[float, float] | None = None


@dataclass(frozen=True)
class Accuracy:
    """Medians over the slips that were `detected`."""

    detected: int
    delay_hours: float | None
    location_error_km: float | None
    magnitude_error: float | None
    magnitude_bias: float | None


@dataclass(frozen=True)
class MethodScore:
    half_magnitude: Estimate  # The Mw that is detected half the time.
    accuracy: Accuracy
    where_both_detect: Accuracy


@dataclass(frozen=True)
class Band:
    """The share that each method detected, of the slips between two magnitudes."""

    low: float
    high: float
    trials: int
    epos: float
    detector: float


@dataclass(frozen=True)
class Scores:
    epos: MethodScore
    detector: MethodScore
    half_magnitude_started: Estimate  # The rule's, if a start without a candidate counted.
    advantage: Estimate  # The rule's half magnitude less the detector's.
    by_magnitude: Sequence[Band]


def score_trials(trials: Sequence[Trial], blocks: Sequence[int]) -> Scores:
    """Trials in one of the `blocks` share their noise, so the ranges resample whole blocks."""
    magnitude = np.array([trial.slip.magnitude for trial in trials])
    by_epos = np.array([trial.epos is not None for trial in trials])
    by_detector = np.array([trial.detector is not None for trial in trials])
    started = np.array([trial.epos_started for trial in trials])
    samples = [np.arange(len(trials)), *_resampled(blocks)]
    half_epos, half_detector, half_started = (
        np.array([half_detected(magnitude[rows], detected[rows]) for rows in samples])
        for detected in (by_epos, by_detector, started)
    )
    block_count = len(set(blocks))
    both = [trial for trial in trials if trial.epos and trial.detector]
    return Scores(
        epos=MethodScore(
            _estimate(half_epos, block_count),
            _accuracy([trial.epos for trial in trials]),
            _accuracy([trial.epos for trial in both]),
        ),
        detector=MethodScore(
            _estimate(half_detector, block_count),
            _accuracy([trial.detector for trial in trials]),
            _accuracy([trial.detector for trial in both]),
        ),
        half_magnitude_started=_estimate(half_started, block_count),
        advantage=_estimate(half_epos - half_detector, block_count),
        by_magnitude=_bands(magnitude, by_epos, by_detector),
    )


def half_detected(magnitude: Floats, detected: Flags) -> float:
    """Where a logistic curve through the trials passes one half; NaN if not within their range."""
    design = np.column_stack([np.ones(len(magnitude)), magnitude - magnitude.mean()])
    fitted = np.zeros(2)
    for _ in range(_NEWTON_STEPS):
        chance = 1 / (1 + np.exp(-np.clip(design @ fitted, -_MOST_LOG_ODDS, _MOST_LOG_ODDS)))
        curvature = design.T * (chance * (1 - chance)) @ design + _RIDGE * np.eye(2)
        fitted += np.linalg.solve(curvature, design.T @ (detected - chance) - _RIDGE * fitted)
    intercept, slope = fitted
    half = magnitude.mean() - intercept / slope if slope > 0 else np.nan
    return float(half) if magnitude.min() <= half <= magnitude.max() else np.nan


def _resampled(blocks: Sequence[int]) -> list[Indices]:
    random = np.random.default_rng(0)
    members = [np.equal(blocks, block).nonzero()[0] for block in np.unique(blocks)]
    draws = (random.integers(len(members), size=len(members)) for _ in range(_RESAMPLES))
    return [np.concatenate([members[block] for block in drawn]) for drawn in draws]


def _estimate(values: Floats, block_count: int) -> Estimate:
    """The first value is from all trials, and the rest are resampled."""
    if np.isnan(values[0]):
        return Estimate(None)
    value = round(float(values[0]), 2)
    if block_count < _LEAST_BLOCKS or np.isfinite(values).mean() <= _LEAST_FINITE:
        return Estimate(value)
    low, high = np.nanpercentile(values[1:], [5, 95]).round(2).tolist()
    return Estimate(value, (low, high))


def _accuracy(results: Sequence[Detection | None]) -> Accuracy:
    found = [detection for detection in results if detection]

    def median(values: list[float]) -> float | None:
        return round(float(np.median(values)), 2) if values else None

    return Accuracy(
        detected=len(found),
        delay_hours=median([one.delay_hours for one in found]),
        location_error_km=median([one.location_error_km for one in found]),
        magnitude_error=median([abs(one.magnitude_error) for one in found]),
        magnitude_bias=median([one.magnitude_error for one in found]),
    )


def _bands(magnitude: Floats, by_epos: Flags, by_detector: Flags) -> list[Band]:
    numbers = np.floor(magnitude / _BAND + 1e-9).astype(int)  # Lest 5.8 be rounded into the band below.
    bands = []
    for number in np.unique(numbers).tolist():
        inside = numbers == number
        band = Band(
            low=round(_BAND * number, 1),
            high=round(_BAND * (number + 1), 1),
            trials=int(inside.sum()),
            epos=round(float(by_epos[inside].mean()), 3),
            detector=round(float(by_detector[inside].mean()), 3),
        )
        bands.append(band)
    return bands
