"""What noise is like at one lag: from the noise table alone, or learned from the past."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.detection.detector.covariance import learn_covariance, quantile, spread
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rivals import disturbances
from monitor.detection.detector.slip_fit import alarm_score
from monitor.detection.detector.stack import Stack, whitener
from monitor.detection.detector.threshold import Chance, calibrated, widened
from monitor.detection.epos.levels import NoiseTable
from monitor.elastic.sensors import Channel

LEVEL_1_SIGMAS = 3.5
LEAST_LAGS, LEAST_HOURS = 6, 7 * 24.0  # A channel is learned once its dry past is this long, in both.
_LEAST_ROWS, _FOLDS = 24, 3
_SHARED = 0.1  # Of the variance, until the past says otherwise.
_QUIETEST = 0.1  # Of the table's standard deviation: a gauge that was stuck is not a perfect gauge.
_USUAL = 2.5  # About the median of the best stack in Gaussian noise.
_SUSPECT, _CERTAIN = 4.0, 1.5  # Slip in the past: a score that may be, and thresholds that surely are.


@dataclass(frozen=True)
class Windows:
    """Differences over one lag, [time, channel], NaN where missing. `hours` count from 1970.

    `spacing_hours` is the time that each row stands for.
    """

    lag_hours: float
    spacing_hours: float
    hours: Floats
    values: Floats
    rain: Flags

    def __getitem__(self, rows: Flags | Indices | slice) -> "Windows":
        return replace(self, hours=self.hours[rows], values=self.values[rows], rain=self.rain[rows])

    def sampled(self, first: float, last: float, most: int) -> "Windows":
        """At most so many of the rows with data between two hours, evenly spread."""
        rows = (
            (self.hours >= first) & (self.hours <= last) & np.isfinite(self.values).any(axis=1)
        ).nonzero()[0]
        some = rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).round().astype(int)]
        return replace(self[some], spacing_hours=self.spacing_hours * len(rows) / max(len(some), 1))


@dataclass(frozen=True)
class LagNoise:
    """A channel whose variance is 0 cannot be used. `rain` is the standard deviation that rain adds."""

    lag_hours: float
    drift: Floats
    covariance: Floats
    rain: Floats
    learned: Flags
    threshold: float | None = None
    past_hours: float = 0.0

    @cached_property
    def usable(self) -> Flags:
        return np.diag(self.covariance) > 0

    def completed(self, tabled: "LagNoise") -> "LagNoise":
        """With the table's values for the channels, and the rain, that were not learned."""
        rest = tabled.covariance * np.outer(~self.learned, ~self.learned)
        rain = np.where(np.isnan(self.rain), tabled.rain, self.rain)
        return replace(self, covariance=self.covariance + rest, rain=rain)

    def stack(self, channels: Sequence[Channel], present: Flags, rain: Flags) -> Stack:
        rows = present.nonzero()[0]
        added = (self.rain * rain)[rows]
        covariance = self.covariance[np.ix_(rows, rows)] + 0.75 * np.diag(added**2)
        covariance += 0.25 * np.outer(added, added)
        rivals = disturbances(
            [channels[row] for row in rows.tolist()], np.sqrt(np.diag(covariance)), rain[rows]
        )
        return Stack(covariance, rows, rivals)


def tabled_noise(table: NoiseTable, channels: Sequence[Channel], lag_hours: float) -> LagNoise:
    """At a lag that the table lacks, only the rain is guessed, from a lag that it has."""
    dry, rain = np.zeros((2, len(channels)))
    lags = sorted({lag for _, lag in table}, key=lambda lag: abs(np.log(lag / lag_hours)))
    for row, channel in enumerate(channels):
        if lag := next((lag for lag in lags if (channel.name, lag) in table), None):
            noise = table[channel.name, lag]
            dry[row] = noise.dry / LEVEL_1_SIGMAS * (lag == lag_hours)
            rain[row] = np.sqrt(max(noise.when(True) ** 2 - noise.dry**2, 0) * lag_hours / lag)
    kinds = np.array([c.kind + (f"{c.azimuth:g}" if c.kind.needs_azimuth else "") for c in channels])
    alike = _SHARED * (kinds[:, None] == kinds) + (1 - _SHARED) * np.eye(len(channels))
    return LagNoise(lag_hours, 0 * dry, alike * np.outer(dry, dry), rain / LEVEL_1_SIGMAS, dry < 0)


def learnable(past: Windows) -> Flags:
    """The channels with enough of a past, and some life in it."""
    if len(past.hours) < _LEAST_ROWS:
        return np.zeros(past.values.shape[1], dtype=bool)
    dry = np.where(past.rain, np.nan, past.values)
    count, needed = np.isfinite(dry).sum(axis=0), max(LEAST_LAGS * past.lag_hours, LEAST_HOURS)
    enough = (count >= _LEAST_ROWS) & (count * past.spacing_hours >= needed)
    return enough & (spread(dry - quantile(dry)) > 0)


def learn_noise(
    tabled: LagNoise,
    past: Windows,
    channels: Sequence[Channel],
    patterns: Callable[[], Patterns],
    alarms_a_year: float,
    step_hours: float,
) -> LagNoise | None:
    """Learns what channels it can. Each part of the past is scored with the noise of the other parts."""
    learned = learnable(past)
    if learned.sum() < 3:
        return None
    dry = np.where(past.rain, np.nan, past.values)[:, learned]
    rows = 2 * np.isfinite(dry).sum(axis=1) >= np.isfinite(dry).sum(axis=1).max()
    hours, dry, lag = past.hours[rows], dry[rows], past.lag_hours
    if len(hours) < _LEAST_ROWS:
        return None
    spacing = past.spacing_hours
    worth = min(1.5 * spacing / lag, 1.0)  # Overlapping windows say much the same.
    floor, columns = np.diag(tabled.covariance)[learned] * _QUIETEST**2, learned.nonzero()[0]
    whole = np.where(np.isfinite(dry), dry, centre := quantile(dry))
    sigma = spread(dry - centre) + 1e-30
    rivals = disturbances([channels[i] for i in columns.tolist()], sigma, np.zeros(len(columns), dtype=bool))

    def model(use: Flags) -> _Model:
        sample = np.where(np.isfinite(dry[use]).sum(axis=0) >= _LEAST_ROWS / 4, dry[use], whole[use])
        factors = learn_covariance(sample - (drift := quantile(sample)), worth * use.sum())
        own = 1 / (whitener(factors.covariance)[0] ** 2).sum(axis=0)
        stack = Stack(factors.covariance + np.diag(np.maximum(floor - own, 0)), columns, rivals)
        return _Model(drift, stack, factors.filled(dry - drift))

    # Slip in the past would teach the detector that slip is noise. So it is first sought with the noise
    # of the stiller times, and then with that of the times in which it was not found.
    unrest = (((whole - centre) / sigma) ** 2).sum(axis=1)
    calm = unrest <= np.quantile(unrest, 0.7)
    for _ in range(2):
        final, taught = model(calm), calm
        highest, surviving, _score = final.scores(patterns())
        suspect = _SUSPECT * max(np.median(highest) / _USUAL, 1.0)
        calm = ~_near(hours, surviving > suspect, lag / 2)
        calm = calm if calm.mean() >= 0.4 else surviving <= np.median(surviving)

    found = np.empty((3, len(dry)))
    for part in np.array_split(np.arange(len(dry)), _FOLDS):
        others = calm & ((hours <= hours[part[0]] - lag / 2) | (hours >= hours[part[-1]] + lag / 2))
        found[:, part] = model(others if others.sum() >= _LEAST_ROWS / 3 else calm).scores(patterns(), part)

    final = final if (calm == taught).all() else model(calm)
    chance, drift, stack = Chance(final.stack, patterns()), final.drift, final.stack
    optimism = max(float(np.median(found[0, calm])) / max(chance.score_passed(0.5), 1.0), 1.0)
    gaussian = chance.threshold(alarms_a_year, lag, step_hours)
    noise = ~_near(hours, found[1] / optimism > _CERTAIN * gaussian, lag)
    noise = noise if noise.mean() >= 0.3 else calm
    threshold = calibrated(gaussian, chance, found[2, noise] / optimism, worth * noise.sum())
    threshold = widened(threshold, spacing * len(hours) / max(24.0, lag / 1.5))
    result = _for_all(past, learned, drift, stack.covariance * optimism**2)
    return replace(result, threshold=threshold, past_hours=spacing * len(hours))


def _near(hours: Floats, marked: Flags, reach: float) -> Flags:
    times = hours[marked]
    return np.searchsorted(times, hours - reach) < np.searchsorted(times, hours + reach, side="right")


@dataclass(frozen=True)
class _Model:
    """Noise as some of the past shows it. `values` are the whole past, less drift and with gaps filled."""

    drift: Floats
    stack: Stack
    values: Floats

    def scores(
        self, patterns: Patterns, rows: Indices | slice = slice(None)
    ) -> tuple[Floats, Floats, Floats]:
        """At each time: the best stack, its score however restless the rest, and its alarm score."""
        unit, gain = self.stack.white(patterns)
        reach = gain * patterns.most_moment
        unit, white = unit[:, reach >= min(3.0, reach.max() / 2)], self.values[rows] @ self.stack.whiten.T
        along = white @ unit
        best = along.argmax(axis=1)
        highest = np.maximum(along[np.arange(len(best)), best], 0.0)
        left = self.stack.surviving(unit[:, best].T, self.values[rows]).min(axis=1)
        misfit, freedom = (white**2).sum(axis=1) - highest**2, max(self.stack.freedom - 3, 0)
        return highest, alarm_score(highest, left, 0.0, freedom), alarm_score(highest, left, misfit, freedom)


def _for_all(past: Windows, learned: Flags, drift: Floats, covariance: Floats) -> LagNoise:
    """Single precision is what is stored, and a replay must see the same."""
    whole, whole_drift = np.zeros((len(learned), len(learned))), np.zeros(len(learned))
    whole[np.ix_(learned, learned)], whole_drift[learned] = covariance.astype(np.float32), drift
    wet, rain = np.where(past.rain, past.values - whole_drift, np.nan), np.full(len(learned), np.nan)
    count = np.isfinite(wet).sum(axis=0)
    known = learned & (count >= _LEAST_ROWS / 2) & (count * past.spacing_hours >= 3 * past.lag_hours)
    rain[known] = np.sqrt(np.maximum(np.nanmean(wet[:, known] ** 2, axis=0) - np.diag(whole)[known], 0.0))
    return LagNoise(past.lag_hours, whole_drift, whole, rain, learned)
