"""How slip grew: linear, exponential, logarithmic or as a power law to failure, chosen by AIC.

Every curve is flat until its onset. Time `u` runs from 0 at the onset to 1 at the last sample.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from monitor.arrays import Floats

LEAST_SAMPLES = 8
Trend = Literal["speeding_up", "steady", "dying_away", "undecided"]
_MOST_SAMPLES, _ROUNDS = 240, 12
_DECISIVE = 4.0  # Of AIC.
_FASTER = 1.3  # The last rate over the mean rate, or its inverse.


def _exponential(u: Floats, rate: Floats) -> Floats:
    rate = 5 * np.sinh(4 * rate - 2) + 1e-6
    return np.expm1(rate * u) / np.expm1(rate)


def _logarithmic(u: Floats, scale: Floats) -> Floats:
    scale = 10 ** (3 * scale - 2.5)
    return np.log1p(u / scale) / np.log1p(1 / scale)


def _failure(nearness: Floats) -> Floats:
    return 1 + 10 ** (2.5 * nearness - 2)


def _power_law(u: Floats, nearness: Floats, power: Floats) -> Floats:
    failure, power = _failure(nearness), 1.9 * power - 1 + 1e-6
    return (1 - (1 - u / failure) ** power) / (1 - (1 - 1 / failure) ** power)


# Each shape's parameters lie between 0 and 1. A linear slip may also have stopped.
_SHAPES: list[tuple[str, int, Callable[..., Floats]]] = [
    ("linear", 0, lambda u: u),
    ("linear", 1, lambda u, end: np.minimum(u / (0.02 + 0.93 * end), 1.0)),
    ("exponential", 1, _exponential),
    ("logarithmic", 1, _logarithmic),
    ("power_law", 2, _power_law),
]


@dataclass(frozen=True)
class TimeFit:
    """`curve` is at the given times, above `baseline`. `aic` is each function's, above the best one's."""

    function: str
    trend: Trend
    onset: float
    failure: float | None
    baseline: float
    curve: Floats
    aic: dict[str, float]


@dataclass(frozen=True)
class _Trial:
    name: str
    parameters: Floats
    aic: float
    baseline: float
    size: float
    shape: Callable[..., Floats]

    def at(self, x: Floats) -> Floats:
        return self.size * _curves(self.shape, self.parameters[None], x)[0]

    @property
    def trend(self) -> Trend:
        early, last = self.at(1 - np.array([0.04, 0.0]) * (1 - self.parameters[0]))
        ratio = (last - early) / 0.04 / self.size
        return "speeding_up" if ratio > _FASTER else "dying_away" if ratio < 1 / _FASTER else "steady"


def fit_time_function(times: Floats, values: Floats) -> TimeFit | None:
    """None if the samples are too few, or show no growth. `times` rise; `values` have no gaps."""
    if len(times) < LEAST_SAMPLES or not np.ptp(values) > 0:
        return None
    kept = np.unique(np.linspace(0, len(times) - 1, _MOST_SAMPLES).round().astype(int))
    span, scale = times[-1] - times[0], np.ptp(values)
    x, y = (times[kept] - times[0]) / span, values[kept] / scale

    # Strain wanders, so plain least squares would take every wander for a bend in the slip.
    rough = min((_fit(*shape, x, y, 0.0) for shape in _SHAPES), key=lambda trial: trial.aic)
    left = y - rough.baseline - rough.at(x)
    memory = float(left[1:] @ left[:-1] / max(left @ left, 1e-30))
    memory = float(np.clip(memory + (1 + 3 * max(memory, 0)) * 2 / len(x), 0.0, 0.99))  # Fitting hides some.
    trials = sorted((_fit(*shape, x, y, memory) for shape in _SHAPES), key=lambda trial: trial.aic)
    best = trials[0]
    if best.size <= 0 or best.aic > _aic(_project(y, 0 * y[None], memory)[0][0], 1) - 2 * _DECISIVE:
        return None

    # A bend must beat every other trend clearly. The straight line need not: the curves all contain it.
    close = {trial.trend for trial in trials if trial.aic < best.aic + _DECISIVE and trial.size > 0}
    trend = best.trend if best.trend == "steady" or len(close) == 1 else "undecided"
    onset = times[0] + span * best.parameters[0]
    failure = onset + (times[-1] - onset) * _failure(best.parameters[1]) if best.name == "power_law" else None
    aic = {trial.name: trial.aic - best.aic for trial in reversed(trials)}
    curve = scale * best.at((times - times[0]) / span)
    baseline = float(np.mean(values - curve))
    return TimeFit(best.name, trend, float(onset), failure and float(failure), baseline, curve, aic)


def _curves(shape: Callable[..., Floats], parameters: Floats, x: Floats) -> Floats:
    onset, *others = parameters.T[:, :, None]
    return shape(np.clip((x - onset) / (1 - onset), 0, 1), *others)


def _project(y: Floats, curves: Floats, memory: float) -> tuple[Floats, Floats, Floats]:
    """For each curve: its whitened residuals, baseline and size, under first-order autoregression."""

    def whiten(v: Floats) -> Floats:
        return np.hstack([v[:, :1] * np.sqrt(1 - memory**2), v[:, 1:] - memory * v[:, :-1]])

    one, data, shapes = whiten(np.ones((1, len(y))))[0], whiten(y[None])[0], whiten(curves)
    level, levels = data @ one / (one @ one), shapes @ one / (one @ one)
    data, shapes = data - level * one, shapes - np.outer(levels, one)
    size = np.maximum(shapes @ data, 0) / np.maximum((shapes**2).sum(axis=1), 1e-30)
    return data - size[:, None] * shapes, level - size * levels, size


def _aic(residuals: Floats, parameters: int) -> float:
    """The small-sample form. The noise level is a parameter too, and no record is better than 0.1%."""
    n, count = len(residuals), parameters + 1
    variance = max(float(np.mean(residuals**2)), 1e-6)
    return n * float(np.log(variance)) + 2 * count * n / max(n - count - 1, 0.5)


def _fit(name: str, extra: int, shape: Callable[..., Floats], x: Floats, y: Floats, memory: float) -> _Trial:
    """A grid over onset and shape, then Gauss-Newton steps. Baseline and size have a closed form."""
    highest = np.array([x[-3], *[1.0] * extra])
    trials = (
        np.array(list(product(*(np.linspace(0, 1, count) for count in (25, 9, 4)[: extra + 1])))) * highest
    )
    for number in range(_ROUNDS):
        residuals, baseline, size = _project(y, _curves(shape, trials, x), memory)
        best = int((residuals**2).sum(axis=1).argmin())
        here, left = trials[best], residuals[best]
        if number and best == 0:
            break
        slopes = (_project(y, _curves(shape, here + 1e-5 * np.eye(extra + 1), x), memory)[0] - left) / 1e-5
        move = np.linalg.lstsq(slopes.T, -left, rcond=1e-6)[0]
        trials = np.clip(here + np.outer([0, 2, 1, 0.5, 0.2, 0.05], move), 0, highest)
    return _Trial(name, here, _aic(left, extra + 3), baseline[best], size[best], shape)
