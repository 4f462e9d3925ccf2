"""Injection trials as probabilities, delays and errors, with their uncertainty."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from monitor.arrays import Flags, Floats

METHODS = ("epos", "detector")
_RESAMPLES = 300
Trial = Mapping[str, Any]


def half_detected(magnitude: Floats, detected: Flags) -> float:
    """Where a logistic curve through the trials passes one half; NaN if not within their range."""
    design = np.column_stack([np.ones(len(magnitude)), magnitude - magnitude.mean()])
    fitted = np.zeros(2)
    for _ in range(12):  # Newton's method. The slight ridge is for trials that divide perfectly.
        chance = 1 / (1 + np.exp(-np.clip(design @ fitted, -30, 30)))
        curvature = design.T * (chance * (1 - chance)) @ design + 1e-3 * np.eye(2)
        fitted += np.linalg.solve(curvature, design.T @ (detected - chance) - 1e-3 * fitted)
    half = magnitude.mean() - fitted[0] / fitted[1] if fitted[1] > 0 else np.nan
    return float(half) if magnitude.min() <= half <= magnitude.max() else np.nan


def summarise_trials(trials: Sequence[Trial], blocks: Sequence[int]) -> dict[str, Any]:
    """Trials in one of the `blocks` share their noise, so the 90% ranges resample whole blocks."""
    magnitude = np.array([trial["magnitude"] for trial in trials])
    detected = {
        name: np.array([bool(trial[name]) for trial in trials]) for name in (*METHODS, "epos_started")
    }
    random, members = np.random.default_rng(0), [np.equal(blocks, b).nonzero()[0] for b in np.unique(blocks)]
    draws = [
        np.concatenate([members[i] for i in random.integers(len(members), size=len(members))])
        for _ in range(_RESAMPLES)
    ]
    halves = {
        name: np.array(
            [half_detected(magnitude[rows], hit[rows]) for rows in [np.arange(len(trials)), *draws]]
        )
        for name, hit in detected.items()
    }
    summary: dict[str, Any] = {
        name: _estimate("half_magnitude", halves[name], len(members)) | _accuracy(trials, name)
        for name in METHODS
    }
    summary["epos"] |= _estimate("half_magnitude_started", halves["epos_started"], len(members))
    band = np.floor(magnitude / 0.2 + 1e-9).astype(int)
    summary["by_magnitude"] = [
        {
            "from": round(0.2 * number, 1),
            "to": round(0.2 * number + 0.2, 1),
            "trials": int((band == number).sum()),
        }
        | {name: round(float(detected[name][band == number].mean()), 3) for name in METHODS}
        for number in np.unique(band).tolist()
    ]
    return summary | _estimate("advantage", halves["epos"] - halves["detector"], len(members))


def _estimate(name: str, values: Floats, blocks: int) -> dict[str, Any]:
    """The first value is from all trials, and the rest are resampled."""
    if np.isnan(values[0]):
        return {name: None, f"{name}_range": None}
    sound = blocks >= 3 and np.isfinite(values).mean() > 0.9
    ends = np.nanpercentile(values[1:], [5, 95]).round(2).tolist() if sound else None
    return {name: round(float(values[0]), 2), f"{name}_range": ends}


def _accuracy(trials: Sequence[Trial], name: str) -> dict[str, Any]:
    """Medians over the slips that this method detected, and over those that both did."""

    def medians(chosen: list[Trial]) -> dict[str, Any]:
        columns = {
            "delay_hours": [trial[name]["delay_hours"] for trial in chosen],
            "location_error_km": [trial[name]["km"] for trial in chosen],
            "magnitude_error": [abs(trial[name]["mw"]) for trial in chosen],
            "magnitude_bias": [trial[name]["mw"] for trial in chosen],
        }
        found = {
            key: round(float(np.median(values)), 2) if chosen else None for key, values in columns.items()
        }
        return {"detected": len(chosen)} | found

    both = [trial for trial in trials if all(trial[method] for method in METHODS)]
    return medians([trial for trial in trials if trial[name]]) | {"where_both_detect": medians(both)}
