"""The score at which noise would ring the alarm at a chosen rate."""

from statistics import NormalDist

import numpy as np

from monitor.arrays import Floats
from monitor.detection.patterns import Patterns
from monitor.detection.stack import Stack

HOURS_A_YEAR = 8766.0
_LEVELS, _DRAWS = (4.0, 5.5), 192
_COMMON = np.array([0.5, 0.2])  # Shares of windows that are frequent enough to be counted directly.
_SCORES = np.linspace(0.5, 8.0, 151)
_LEAST_PASSES = 5


class Chance:
    """How often Gaussian noise lifts the best of all patterns above a score.

    Neighbouring patterns are alike, so they count as fewer. Their number is found by drawing noise in which
    one pattern is known to pass, and counting the others that pass with it.
    """

    def __init__(self, stack: Stack, patterns: Patterns) -> None:
        unit, gain = stack.white(patterns)
        within_reach = gain * patterns.most_moment > 2
        unit = unit[:, within_reach] if within_reach.any() else unit
        random, normal = np.random.default_rng(0), NormalDist()
        known = np.linspace(0, unit.shape[1] - 1, _DRAWS).astype(int)
        noise, likeness = random.standard_normal((_DRAWS, len(unit))) @ unit, unit[:, known].T @ unit
        common = np.minimum(np.quantile(noise.max(axis=1), 1 - _COMMON), [3.8, 3.9]).tolist()
        noise -= likeness * noise[np.arange(_DRAWS), known, None]
        shares = (random.permutation(_DRAWS) + 0.5) / _DRAWS
        separate = [share / normal.cdf(-level) for share, level in zip(_COMMON, common, strict=True)]
        for level in _LEVELS:
            height = np.array([-normal.inv_cdf(share * normal.cdf(-level)) for share in shares])
            passing = np.maximum((noise + likeness * height[:, None] > level).sum(axis=1), 1)
            separate.append(unit.shape[1] * np.mean(1 / passing))
        count = np.exp(np.interp(_SCORES, [*common, *_LEVELS], np.log(separate)))
        self._chance = np.minimum.accumulate(np.minimum(count * [normal.cdf(-s) for s in _SCORES], 1.0))

    def score_passed(self, share: float) -> float:
        """The score that this share of windows pass."""
        return float(np.interp(-np.log(share), -np.log(self._chance), _SCORES))

    def share_passing(self, score: float) -> float:
        return float(np.exp(np.interp(score, _SCORES, np.log(self._chance))))

    def threshold(self, per_year: float, lag_hours: float, step_hours: float) -> float:
        # Overlapping differences of a random walk stay above a score s for about lag / s^2.
        rate = self._chance * HOURS_A_YEAR / (step_hours + lag_hours / _SCORES**2)
        falling = np.maximum.accumulate(rate[::-1])[::-1]
        return max(float(np.interp(-np.log(per_year), -np.log(falling), _SCORES)), 3.0)


def calibrated(gaussian: float, chance: Chance, scores: Floats, independent: float) -> float:
    """Raises the `gaussian` threshold by as much as the past's high scores exceed Gaussian ones.

    They are compared at the threshold's own rarity, or as near to it as five independent passes allow.
    """
    share = min(max(_LEAST_PASSES / independent, chance.share_passing(gaussian)), 0.5)
    return gaussian * max(float(np.quantile(scores, 1 - share)) / chance.score_passed(share), 1.0)
