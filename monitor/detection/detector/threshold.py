"""The score at which noise would ring the alarm at a chosen rate."""

from statistics import NormalDist

import numpy as np

from monitor.arrays import Floats
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.stack import Stack

HOURS_A_YEAR = 8766.0
_LEVELS, _DRAWS = (4.0, 5.5), 192
_COMMON = np.array([0.5, 0.2])  # Shares of windows that are frequent enough to be counted directly.
_SCORES = np.linspace(0.5, 8.0, 151)
_LEAST_PASSES = 5
_FREEDOM_A_SPELL = 3  # A stack draws on a few channels, and each is a further look at the noise.
_TAIL_FROM = 3.0  # Below this score a Gaussian has no tail to speak of.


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
    """The threshold that the past's `scores` call for, and never less than the `gaussian` one.

    The past shows the score that is passed five times in it. A rarer threshold is reached along an
    exponential tail, since real noise has storms and seasons: at the slope of the past's highest scores,
    or that of Gaussian noise at the foot of its tail, whichever gives more.
    """
    wanted = chance.share_passing(gaussian)
    shown = min(max(_LEAST_PASSES / independent, wanted), 0.5)
    expected, seen = max(chance.score_passed(shown), 1.0), float(np.quantile(scores, 1 - shown))
    own = seen + (scores[scores >= seen].mean() - seen) * max(np.log(shown / wanted), 0.0)

    foot = max(expected, _TAIL_FROM)
    a_fold = 0.5 / np.log(chance.share_passing(foot) / chance.share_passing(foot + 0.5))
    carried = foot + a_fold * np.log(chance.share_passing(foot) / wanted) if foot < gaussian else gaussian
    return float(max(gaussian, own, carried * max(seen / expected, 1.0)))


def widened(threshold: float, spells: float) -> float:
    """Allows, as Student's t does, for a noise level known only from so many spells of weather."""
    freedom = _FREEDOM_A_SPELL * spells
    ratio = min(threshold**2 / freedom, 1.5)
    return threshold * float(np.sqrt(np.expm1(ratio) / ratio))
