"""What noise is like at one lag: from the noise table alone, or learned from the past."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.detection.detector.covariance import learn_covariance, quantile, spread
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rivals import disturbances
from monitor.detection.detector.slip_fit import FITTED, alarm_score
from monitor.detection.detector.stack import Disturbance, Stack, whitener
from monitor.detection.detector.threshold import Chance, calibrated, widened
from monitor.detection.epos.levels import NoiseTable
from monitor.elastic.sensors import Channel

# Sigmas in the noise table's level 1. A Gaussian passes it, either way, once in 2,150 windows.
# Study: false -4, wrong -4 at 3; flat at 4.
LEVEL_1_SIGMAS = 3.5
# Share of the variance that gauges of a kind have in common, until the past says otherwise.
# Study: flat from 0.03 to 0.3.
_SHARED = 0.1
# Share of the variance from rain that the wet channels have in common. Study: flat from 0.1 to 0.5.
_RAIN_SHARED = 0.25

# Lags that a channel's dry past must span for it to be learned.
# Study: flat at 3; wrong +4, misplaced +5, threshold -14% at 24.
LEAST_LAGS = 6
# Hours that it must span. Study: flat at 84; wrong +4, misplaced +5, threshold -14% at 576.
LEAST_HOURS = 7 * 24.0
# Rows that it must have. Study: flat from 12 to 48.
_LEAST_ROWS = 24
_LEAST_CHANNELS = 3  # The fewest that tell a shared signal from their own noises.
# Share of the fullest row's dry channels that a row needs.
# Study: found +6, wrong -3, misplaced +3 at 0.25; flat at 0.75.
_LEAST_FULLNESS = 0.5
# Rows that a channel needs in a part of the past, or its gaps there get its median. Study: flat from 3 to 12.
_LEAST_ROWS_A_CHANNEL = 6
# Rows that the other parts need for a part to be scored by them alone. Study: flat from 4 to 16.
_LEAST_ROWS_TO_SCORE = 8
# Rows that a channel's wet past needs for its rain noise to be learned. Study: flat from 6 to 24.
_LEAST_WET_ROWS = 12
# Lags that its wet past must span. Study: flat from 1.5 to 6.
_LEAST_WET_LAGS = 3
# Independent windows in each lag of time. A random walk's differences correlate as 1 - t / lag, and the
# square of that adds up to 2/3 of a lag.
_WINDOWS_A_LAG = 1.5
# Hours: the shortest spell of weather. Study: flat at 16; threshold +7% at 48.
_SPELL_HOURS = 24.0
# Share of the table's sigma: a gauge that was stuck is not a perfect gauge. Study: flat from 0.03 to 0.3.
_QUIETEST = 0.1
_TINY_SIGMA = 1e-30  # In a gauge's unit, in place of 0. Strain noise is about 1e-9.

# Share of the past, the stillest, with whose noise slip is first sought. Study: flat from 0.5 to 0.9.
_STILL_SHARE = 0.7
# Rounds of seeking it. Study: flat from 1 to 4.
_SEARCHES = 2
# Sigmas: about the median of the best stack in Gaussian noise. Study: flat from 2 to 3.
_USUAL = 2.5
# Sigmas from which a score in the past may be slip. Study: found +3 at 3; flat at 5.
_SUSPECT = 4.0
# Lags on either side of such a score, or of a part being scored, that are not learned from.
# Study: flat from 0.25 to 1.
_GUARD_LAGS = 0.5
# Share of the past that must be left then, or its calmer half is taken. Study: flat from 0.2 to 0.6.
_LEAST_CALM = 0.4
# Multiples of the Gaussian threshold from which a score in the past surely is slip.
# Study: flat from 1.2 to 2.
_CERTAIN = 1.5
# Share of the past that must be left without those, or its calm times set the threshold.
# Study: flat from 0.15 to 0.6.
_LEAST_NOISE = 0.3
# Parts of the past, each scored with the noise of the others. Study: flat from 2 to 5.
_FOLDS = 3
# Sigmas that a pattern must be able to reach to be sought in the past. Study: flat from 1.5 to 6.
_LEAST_REACH = 3.0
# Share of the best pattern's reach that will do instead, on a deaf network. Study: flat from 0.25 to 0.9.
_LEAST_SHARE_OF_REACH = 0.5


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
        between = (self.hours >= first) & (self.hours <= last)
        with_data = np.isfinite(self.values).any(axis=1)
        rows = (between & with_data).nonzero()[0]
        places = np.linspace(0, len(rows) - 1, min(most, len(rows)))
        kept = rows[places.round().astype(int)]
        return replace(self[kept], spacing_hours=self.spacing_hours * len(rows) / max(len(kept), 1))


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
        from_rain = (self.rain * rain)[rows]
        covariance = self.covariance[np.ix_(rows, rows)] + (1 - _RAIN_SHARED) * np.diag(from_rain**2)
        covariance += _RAIN_SHARED * np.outer(from_rain, from_rain)
        sigma = np.sqrt(np.diag(covariance))
        rivals = disturbances([channels[row] for row in rows.tolist()], sigma, rain[rows])
        return Stack(covariance, rows, rivals)


def tabled_noise(table: NoiseTable, channels: Sequence[Channel], lag_hours: float) -> LagNoise:
    """At a lag that the table lacks, only the rain is guessed, from a lag that it has."""
    dry = np.zeros(len(channels))
    rain = np.zeros(len(channels))
    nearest_first = sorted({lag for _, lag in table}, key=lambda lag: abs(np.log(lag / lag_hours)))
    for row, channel in enumerate(channels):
        lag = next((lag for lag in nearest_first if (channel.name, lag) in table), None)
        if lag is None:
            continue
        noise = table[channel.name, lag]
        if lag == lag_hours:
            dry[row] = noise.dry / LEVEL_1_SIGMAS
        from_rain = max(noise.when(rain=True) ** 2 - noise.dry**2, 0)
        rain[row] = np.sqrt(from_rain * lag_hours / lag) / LEVEL_1_SIGMAS  # As a random walk grows.

    measures = np.array([_what_it_measures(channel) for channel in channels])
    correlation = _SHARED * (measures[:, None] == measures) + (1 - _SHARED) * np.eye(len(channels))
    return LagNoise(
        lag_hours,
        drift=np.zeros(len(channels)),
        covariance=correlation * np.outer(dry, dry),
        rain=rain,
        learned=np.zeros(len(channels), dtype=bool),
    )


def _what_it_measures(channel: Channel) -> str:
    if channel.kind.needs_azimuth:
        return f"{channel.kind}{channel.azimuth:g}"
    return f"{channel.kind}"


def learnable(past: Windows) -> Flags:
    """The channels with enough of a past, and some life in it."""
    if len(past.hours) < _LEAST_ROWS:
        return np.zeros(past.values.shape[1], dtype=bool)
    dry = np.where(past.rain, np.nan, past.values)
    rows = np.isfinite(dry).sum(axis=0)
    needed_hours = max(LEAST_LAGS * past.lag_hours, LEAST_HOURS)
    long_enough: Flags = (rows >= _LEAST_ROWS) & (rows * past.spacing_hours >= needed_hours)
    alive = spread(dry - quantile(dry)) > 0
    return long_enough & alive


def learn_noise(
    tabled: LagNoise,
    past: Windows,
    channels: Sequence[Channel],
    patterns: Callable[[], Patterns],
    alarms_a_year: float,
    step_hours: float,
) -> LagNoise | None:
    """Learns what channels it can, and the threshold that their past calls for."""
    learned = learnable(past)
    dry = _dry_past(past, learned, tabled, channels)
    if dry is None:
        return None
    calm, model = _calm_times(dry, patterns())
    scores = _held_out_scores(dry, calm, patterns())
    chance = Chance(model.stack, patterns())
    optimism = _optimism(scores, calm, chance)
    gaussian = chance.threshold(alarms_a_year, past.lag_hours, step_hours)
    threshold = _learned_threshold(dry, calm, scores.divided_by(optimism), chance, gaussian)
    noise = _for_all_channels(past, learned, model.drift, model.stack.covariance * optimism**2)
    return replace(noise, threshold=threshold, past_hours=dry.span_hours)


@dataclass(frozen=True)
class _DryPast:
    """The learned channels' windows without rain: `values` [time, channel], NaN where wet or missing.

    `gapless` has each channel's median in its gaps. `unrest` is each time's sum of squared sigmas.
    `columns` are the channels' places in the network.
    """

    lag_hours: float
    spacing_hours: float
    hours: Floats
    values: Floats
    gapless: Floats
    unrest: Floats
    columns: Indices
    least_variance: Floats
    rivals: Sequence[Disturbance]

    @property
    def span_hours(self) -> float:
        return self.spacing_hours * len(self.hours)

    def independent(self, times: Flags) -> float:
        """How many independent windows these are worth. Overlapping ones say much the same."""
        each = min(_WINDOWS_A_LAG * self.spacing_hours / self.lag_hours, 1.0)
        return float(each * times.sum())

    def near(self, marked: Flags, lags: float) -> Flags:
        """The times within so many lags of a marked one."""
        reach = lags * self.lag_hours
        marks = self.hours[marked]
        first = np.searchsorted(marks, self.hours - reach)
        past_last = np.searchsorted(marks, self.hours + reach, side="right")
        return first < past_last


@dataclass(frozen=True)
class _Scores:
    """At each time: the `highest` stack, its `steady` score however restless the rest, its `alarm` score."""

    highest: Floats
    steady: Floats
    alarm: Floats

    def divided_by(self, factor: float) -> "_Scores":
        return _Scores(self.highest / factor, self.steady / factor, self.alarm / factor)


@dataclass(frozen=True)
class _Model:
    """Noise as some of the past shows it. `values` are the whole past, less drift and with gaps filled."""

    drift: Floats
    stack: Stack
    values: Floats

    def scores(self, patterns: Patterns, rows: Indices | slice = slice(None)) -> _Scores:
        unit, gain = self.stack.white(patterns)
        reach = gain * patterns.most_moment
        unit = unit[:, reach >= min(_LEAST_REACH, reach.max() * _LEAST_SHARE_OF_REACH)]
        white = self.values[rows] @ self.stack.whiten.T
        along = white @ unit
        best = along.argmax(axis=1)
        highest = np.maximum(along[np.arange(len(best)), best], 0.0)
        surviving = self.stack.surviving(unit[:, best].T, self.values[rows]).min(axis=1)
        misfit = (white**2).sum(axis=1) - highest**2
        freedom = max(self.stack.freedom - FITTED, 0)
        steady = alarm_score(highest, surviving, 0.0, freedom)
        alarm = alarm_score(highest, surviving, misfit, freedom)
        return _Scores(highest, steady, alarm)


class _Calm(NamedTuple):
    """The `times` that hold no slip, and the `model` of their noise."""

    times: Flags
    model: _Model


def _dry_past(
    past: Windows, learned: Flags, tabled: LagNoise, channels: Sequence[Channel]
) -> _DryPast | None:
    """None if there is too little to learn from."""
    if learned.sum() < _LEAST_CHANNELS:
        return None
    values = np.where(past.rain, np.nan, past.values)[:, learned]
    fullness = np.isfinite(values).sum(axis=1)
    full_enough = fullness >= _LEAST_FULLNESS * fullness.max()
    if full_enough.sum() < _LEAST_ROWS:
        return None
    values = values[full_enough]
    median = quantile(values)
    sigma = spread(values - median) + _TINY_SIGMA
    gapless = np.where(np.isfinite(values), values, median)
    columns = learned.nonzero()[0]
    no_rain = np.zeros(len(columns), dtype=bool)
    return _DryPast(
        lag_hours=past.lag_hours,
        spacing_hours=past.spacing_hours,
        hours=past.hours[full_enough],
        values=values,
        gapless=gapless,
        unrest=(((gapless - median) / sigma) ** 2).sum(axis=1),
        columns=columns,
        least_variance=np.diag(tabled.covariance)[learned] * _QUIETEST**2,
        rivals=disturbances([channels[column] for column in columns.tolist()], sigma, no_rain),
    )


def _model_of(dry: _DryPast, times: Flags) -> _Model:
    enough = np.isfinite(dry.values[times]).sum(axis=0) >= _LEAST_ROWS_A_CHANNEL
    sample = np.where(enough, dry.values[times], dry.gapless[times])
    drift = quantile(sample)
    factors = learn_covariance(sample - drift, dry.independent(times))
    own_variance = 1 / (whitener(factors.covariance).matrix ** 2).sum(axis=0)
    too_quiet_by = np.maximum(dry.least_variance - own_variance, 0)
    stack = Stack(factors.covariance + np.diag(too_quiet_by), dry.columns, dry.rivals)
    return _Model(drift, stack, factors.filled(dry.values - drift))


def _calm_times(dry: _DryPast, patterns: Patterns) -> _Calm:
    """Slip in the past would teach the detector that slip is noise.

    So it is first sought with the noise of the stiller times, and then with that of the times in which it
    was not found.
    """
    calm = dry.unrest <= np.quantile(dry.unrest, _STILL_SHARE)
    model = _model_of(dry, calm)
    for _ in range(_SEARCHES):
        without_slip = _times_without_slip(dry, model.scores(patterns))
        if (without_slip == calm).all():
            break
        calm = without_slip
        model = _model_of(dry, calm)
    return _Calm(calm, model)


def _times_without_slip(dry: _DryPast, scores: _Scores) -> Flags:
    inflation = max(float(np.median(scores.highest)) / _USUAL, 1.0)
    calm = ~dry.near(scores.steady > _SUSPECT * inflation, _GUARD_LAGS)
    if calm.mean() < _LEAST_CALM:
        return scores.steady <= np.median(scores.steady)
    return calm


def _held_out_scores(dry: _DryPast, calm: Flags, patterns: Patterns) -> _Scores:
    """Each part of the past, scored with the noise of the other parts' calm times."""
    guard_hours = _GUARD_LAGS * dry.lag_hours
    parts = []
    for rows in np.array_split(np.arange(len(dry.hours)), _FOLDS):
        before = dry.hours <= dry.hours[rows[0]] - guard_hours
        after = dry.hours >= dry.hours[rows[-1]] + guard_hours
        others = calm & (before | after)
        if others.sum() < _LEAST_ROWS_TO_SCORE:
            others = calm
        parts.append(_model_of(dry, others).scores(patterns, rows))
    return _Scores(
        highest=np.concatenate([part.highest for part in parts]),
        steady=np.concatenate([part.steady for part in parts]),
        alarm=np.concatenate([part.alarm for part in parts]),
    )


def _optimism(held_out: _Scores, calm: Flags, chance: Chance) -> float:
    """The factor by which a model understates the noise of times that it has not seen."""
    seen_median = float(np.median(held_out.highest[calm]))
    gaussian_median = max(chance.score_passed(0.5), 1.0)
    return max(seen_median / gaussian_median, 1.0)


def _learned_threshold(dry: _DryPast, calm: Flags, scores: _Scores, chance: Chance, gaussian: float) -> float:
    """From all of the past but what surely was slip: a doubtful score must raise the threshold."""
    noise = ~dry.near(scores.steady > _CERTAIN * gaussian, lags=1)
    if noise.mean() < _LEAST_NOISE:
        noise = calm
    threshold = calibrated(gaussian, chance, scores.alarm[noise], dry.independent(noise))
    spell_hours = max(_SPELL_HOURS, dry.lag_hours / _WINDOWS_A_LAG)
    return widened(threshold, dry.span_hours / spell_hours)


def _for_all_channels(past: Windows, learned: Flags, drift: Floats, covariance: Floats) -> LagNoise:
    """The learned channels' noise in its places in the network, with 0 for the rest."""
    all_drift = np.zeros(len(learned))
    all_drift[learned] = drift
    all_covariance = np.zeros((len(learned), len(learned)))
    # Single precision is what is stored, and a replay must see the same.
    all_covariance[np.ix_(learned, learned)] = covariance.astype(np.float32)
    rain = _rain_noise(past, learned, all_drift, np.diag(all_covariance))
    return LagNoise(past.lag_hours, all_drift, all_covariance, rain, learned)


def _rain_noise(past: Windows, learned: Flags, drift: Floats, dry_variance: Floats) -> Floats:
    """The standard deviation that rain adds; NaN where it has rained too little to tell."""
    wet = np.where(past.rain, past.values - drift, np.nan)
    rows = np.isfinite(wet).sum(axis=0)
    long_enough = rows * past.spacing_hours >= _LEAST_WET_LAGS * past.lag_hours
    known = learned & (rows >= _LEAST_WET_ROWS) & long_enough
    wet_variance = np.nanmean(wet[:, known] ** 2, axis=0)
    rain = np.full(len(learned), np.nan)
    rain[known] = np.sqrt(np.maximum(wet_variance - dry_variance[known], 0.0))
    return rain
