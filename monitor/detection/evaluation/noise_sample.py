"""A site's past as an evaluation needs it: a first part to learn from, and the rest to score on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from monitor.arrays import Floats
from monitor.detection.cycle import Rules
from monitor.detection.detector.known_noise import KnownNoise
from monitor.detection.detector.lag_noise import tabled_noise
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.series import Series
from monitor.detection.detector.training import MOST_ROWS, Training, records_needed
from monitor.detection.detector.windows import Windows
from monitor.detection.epos.levels import NoiseTable, Reading
from monitor.detection.evaluation.simulation import simulate_records
from monitor.detection.evaluation.trials import Bench, Stretch
from monitor.detection.past import graded_windows
from monitor.sources.grid import Grid, Trials

WeatherMatrices = Mapping[float, Floats]  # By lag.

_SIMULATED_FROM = 262_968.0  # Hours since 1970: the start of 2000, which no real record is taken for.
_SIMULATED_STEPS = 4320  # 180 days of hours, the detector's usual history.
_SAME_HOUR = 1e-6  # Hours. Rounding in a time, and no more.


@dataclass(frozen=True)
class NoiseSample:
    """`graded` covers both parts, and scoring begins at its row `split`. `table` is as it stood then."""

    graded: Mapping[float, Windows]
    split: int
    table: NoiseTable
    records: Series | None = None
    weather: WeatherMatrices = field(default_factory=dict)

    @property
    def hours(self) -> Floats:
        return next(iter(self.graded.values())).hours


class GradedTable:
    """Graded differences at even hours, filled in as they are read."""

    def __init__(self, first_hour: float, rows: range, rules: DetectorRules) -> None:
        self._rules = rules
        self.hours = first_hour + rules.step_hours * np.arange(rows.start, rows.stop)
        shape = len(self.hours), len(rules.channels)
        self.windows = {
            lag: Windows(lag, rules.step_hours, self.hours, np.full(shape, np.nan), np.zeros(shape, bool))
            for lag in rules.graded_lags
        }

    def put_cycles(self, stored: Windows) -> None:
        """Each at the first of the hours that is not before it."""
        rows = np.clip(np.searchsorted(self.hours, stored.hours - _SAME_HOUR), 0, len(self.hours) - 1)
        self.windows[stored.lag_hours].values[rows] = stored.values
        self.windows[stored.lag_hours].rain[rows] = stored.rain

    def put_readings(self, row: int, readings: Sequence[Reading]) -> None:
        for lag, (values, rain) in graded_windows(
            readings, self._rules.names, self._rules.graded_lags
        ).items():
            self.windows[lag].values[row] = values
            self.windows[lag].rain[row] = rain


def simulated_sample(random: np.random.Generator, rules: DetectorRules, search_lag: float) -> NoiseSample:
    """SIMULATED, and sized by the stated noise levels at the search's lag."""
    table = rules.stated_noise
    tabled = tabled_noise(table, rules.channels, search_lag)
    to_a_day = np.sqrt(24 / search_lag)  # A random walk grows as the root of time.
    dry = np.sqrt(np.diag(tabled.covariance)) * to_a_day
    hours = _SIMULATED_FROM + rules.step_hours * np.arange(_SIMULATED_STEPS)
    series = simulate_records(random, rules.channels, dry, tabled.rain * to_a_day, hours)
    graded = {}
    for lag in rules.graded_lags:
        windows = series.windows(lag, 0.0)
        has_level = [(name, lag) in table for name in rules.names]
        graded[lag] = replace(windows, values=np.where(has_level, windows.values, np.nan))
    return NoiseSample(graded, len(hours) // 2, table)


def weather_matrix(loading: Floats, weight: Floats, columns: Sequence[int], size: int) -> Floats | None:
    """What taking out the common weather does to a signal, on average over the times at which it was.

    `loading` and `weight` are [time, channel], for the `columns` among `size` channels.
    """
    removed = weight.any(axis=1)
    if not removed.any():
        return None
    matrix = np.eye(size)
    matrix[np.ix_(columns, columns)] -= loading[removed].T @ weight[removed] / removed.sum()
    return matrix


def set_up_bench(sample: NoiseSample, rules: Rules) -> tuple[Bench, Stretch]:
    """Learns from the first part, and returns the second. The bench can be sent to another process."""
    assert rules.detector
    detector = replace(rules.detector, patterns=_HeldPatterns(rules.detector.patterns()))
    graded = {lag: windows[sample.split - 1 :] for lag, windows in sample.graded.items()}
    hours = sample.hours[sample.split - 1 :]
    noise = _learned_up_to(float(hours[0]), sample, detector)
    assert noise.learned and noise.detector

    trials, predicted = rules.search.predict(rules.search.grid, detector.names)
    if rules.search.lag_hours in sample.weather:
        predicted = sample.weather[rules.search.lag_hours] @ predicted
    search = replace(rules.search, predict=_HeldPredictions(detector.names, trials, predicted))
    bench = Bench(replace(rules, search=search, detector=detector), noise, sample.weather)
    return bench, Stretch(
        graded, sample.records if noise.learned.recorded.any() else None, detector.reach_hours
    )


def _learned_up_to(last: float, sample: NoiseSample, rules: DetectorRules) -> KnownNoise:
    first = records_needed(last, rules).first
    records = sample.records.between(first, last) if sample.records else None
    graded = {
        lag: windows.sampled(last - rules.history_hours, last, MOST_ROWS)
        for lag, windows in sample.graded.items()
    }
    training = Training(records, graded)
    return KnownNoise(training=training).brought_up_to(last, sample.table, rules)


@dataclass(frozen=True)
class _HeldPatterns:
    patterns: Patterns

    def __call__(self) -> Patterns:
        return self.patterns


@dataclass(frozen=True)
class _HeldPredictions:
    """Of the site's own grid, which is the only one that a cycle searches."""

    names: list[str]
    trials: Trials
    predicted: Floats

    def __call__(self, grid: Grid, names: Sequence[str]) -> tuple[Trials, Floats]:
        return self.trials, self.predicted[[self.names.index(name) for name in names]]
