"""Noise levels from a channel's own differences, dry and in rain."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from monitor.arrays import Flags, Floats

HEAVY_RAIN_MM = 50.0  # In a day. AIST leaves such days out.
LEAST_LAGS, _LEAST_SAMPLES = 4, 48


class Rule(StrEnum):
    JMA = "jma"  # The value that was exceeded once in the period (Kobayashi & Matsumori 1999).
    AIST = "aist"  # Twice the standard deviation.


@dataclass(frozen=True)
class Levels:
    """[channel], NaN where there are too few differences. The counts are of those that were used."""

    dry: Floats
    rain: Floats
    dry_count: np.ndarray
    rain_count: np.ndarray


def noise_levels(
    values: Floats, rain: Flags, lag_steps: int, rule: Rule = Rule.JMA, left_out: Flags | None = None
) -> Levels:
    """From [time, channel] differences over `lag_steps`, a step apart. Rain never lowers a level."""
    usable = np.isfinite(values) if left_out is None else np.isfinite(values) & ~left_out
    least, found, counts = max(LEAST_LAGS * lag_steps, _LEAST_SAMPLES), [], []
    for chosen in (usable & ~rain, usable & rain):
        count, level = chosen.sum(axis=0), np.full(values.shape[1], np.nan)
        if (enough := count >= least).any():
            sample = np.where(chosen[:, enough], values[:, enough], np.nan)
            by_rule = (
                _exceeded_once(sample, lag_steps) if rule is Rule.JMA else 2 * np.nanstd(sample, 0, ddof=1)
            )
            level[enough] = np.where(by_rule > 0, by_rule, np.nan)
        found.append(level)
        counts.append(count)
    return Levels(found[0], np.maximum(*found), *counts)


def _exceeded_once(values: Floats, lag_steps: int) -> Floats:
    """The largest value outside the largest excursion, which lasts while differences overlap its peak's."""
    sizes = np.nan_to_num(np.abs(values))
    apart = np.abs(np.arange(len(sizes))[:, None] - sizes.argmax(axis=0))
    return np.where(apart > lag_steps, sizes, 0).max(axis=0)
