"""The trend and seasons of daily positions, learned as the days go by.

A Kalman filter follows each record's mean in blocks of days. Its state is a level that walks at random, a
rate, and annual and semiannual waves. A block that is far from what was expected moves the level and little
else, so that slip, an earthquake or an unnoticed step does not bend the rest.

Sizes are in units of the record's own daily scatter. benchmarks/cascadia_correction.py measures the result.
"""

from collections import deque

import numpy as np

from monitor.arrays import Flags, Floats, Indices

BLOCK_DAYS = 16
YEAR_DAYS = 365.25
TERMS = 5  # The rate, and the cosine and sine of each wave.

# Standard deviations before any record. With scatters of 1 mm and 3 mm, the yearly rates allow a plate's
# motion and the uplift of a margin. The waves are what is left once the network's common motion is out.
_LEVEL_PRIOR, _HORIZONTAL_RATE_PRIOR, _VERTICAL_RATE_PRIOR = 1000.0, 30.0, 1.5
_WAVE_PRIORS = (0.5, 0.5, 0.2, 0.2)
_COMMON_WAVES = 3.0  # Those of the common motion itself are so many times larger.
_WALK_A_ROOT_YEAR = 2.0  # Of the level. The result is within 3% from 1 to 2.
_BLOCK_FLOOR = 0.25  # The flicker noise that no number of days in a block averages away.
_SURPRISE_SIGMAS = 2.0  # A block farther than this from its forecast is taken to have moved.

# What is applied was learned some blocks ago, so that slip under way has no say in it: an eighth of the
# record's age, from one block to half a year.
_AGE_A_DELAY, _LONGEST_DELAY_BLOCKS = 8, 12
# With so many blocks, a rate's error adds less to a month's difference than the daily scatter does.
LEAST_BLOCKS = 6


def terms(days: Floats) -> Floats:
    """[..., term] at days since 1970."""
    years = days / YEAR_DAYS
    angle = 2 * np.pi * years
    return np.stack([years, np.cos(angle), np.sin(angle), np.cos(2 * angle), np.sin(2 * angle)], axis=-1)


class Trends:
    """Of several records at once. Each begins when it is first given a block."""

    def __init__(self, is_vertical: Flags, is_common: Flags) -> None:
        records = len(is_vertical)
        priors = np.tile([_LEVEL_PRIOR, _HORIZONTAL_RATE_PRIOR, *_WAVE_PRIORS], (records, 1))
        priors[is_vertical, 1] = _VERTICAL_RATE_PRIOR
        priors[is_common, 2:] *= _COMMON_WAVES
        self._state = np.zeros((records, 1 + TERMS))  # In the record's unit.
        self._covariance = priors[:, :, None] ** 2 * np.eye(1 + TERMS)  # In scatters squared.
        self._first_day = np.zeros(records)
        self._last_day = np.zeros(records)
        self._blocks: Indices = np.zeros(records, dtype=int)
        self._learned = deque([self._state[:, 1:].copy()], maxlen=_LONGEST_DELAY_BLOCKS + 1)

    @property
    def known(self) -> Flags:
        """Whether the coefficients in force come from enough record."""
        return self._blocks > LEAST_BLOCKS

    def coefficients(self) -> Floats:
        """[record, term]: those to apply until the next block is learned."""
        delay = np.clip(self._blocks // _AGE_A_DELAY, 1, _LONGEST_DELAY_BLOCKS)
        newest_first = np.array(self._learned)[::-1]
        chosen: Floats = newest_first[np.minimum(delay, len(newest_first) - 1), np.arange(len(delay))]
        return chosen

    def loosen(self, record: int) -> None:
        """After a step was taken out, whose size is known only to about the daily scatter."""
        self._covariance[record, 0, 0] += 1

    def learn(self, days: Floats, values: Floats, scatter: Floats) -> None:
        """From a block's [day, record] values, which are NaN where missing."""
        seen = np.isfinite(values)
        some = np.flatnonzero(seen.any(axis=0))
        count = seen[:, some].sum(axis=0)
        mean = np.nansum(values[:, some], axis=0) / count
        day = days @ seen[:, some] / count

        is_new = self._blocks[some] == 0
        self._state[some[is_new], 0] = mean[is_new]
        self._first_day[some[is_new]] = self._last_day[some[is_new]] = day[is_new]
        design = np.column_stack([np.ones(len(some)), terms(day)])
        design[:, 1] -= self._first_day[some] / YEAR_DAYS

        covariance = self._covariance[some]
        covariance[:, 0, 0] += _WALK_A_ROOT_YEAR**2 * (day - self._last_day[some]) / YEAR_DAYS
        noise = 1 / count + _BLOCK_FLOOR**2
        surprise = mean - (design * self._state[some]).sum(axis=1)
        expected = np.einsum("ri,rij,rj->r", design, covariance, design) + noise
        moved = np.maximum((surprise / scatter[some]) ** 2 - _SURPRISE_SIGMAS**2 * expected, 0)
        covariance[:, 0, 0] += moved

        shared = np.einsum("rij,rj->ri", covariance, design)
        gain = shared / (expected + moved)[:, None]
        self._state[some] += gain * surprise[:, None]
        self._covariance[some] = covariance - gain[:, :, None] * shared[:, None, :]
        self._last_day[some] = day
        self._blocks[some] += 1
        self._learned.append(self._state[:, 1:].copy())
