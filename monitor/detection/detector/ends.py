"""How a difference is taken of a record: as a weighted mean of its last samples, less one of earlier ones."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats

# Daily positions have white and flicker noise. This is the flicker's variance for each
# e-fold of time, over the white variance: chosen on Cascadia's positions of 2005-2008.
_FLICKER = 0.15
# Lags before a slip from which its starting level is judged. More would add little, and reach further back.
_BASELINE_LAGS = 2


@dataclass(frozen=True, eq=False)
class Ends:
    """`weights` are by sample, the newest last. The positive ones add up to 1, and the negative to -1."""

    lag_hours: float
    step_hours: float
    weights: Floats

    @property
    def reach_hours(self) -> float:
        return len(self.weights) * self.step_hours

    @property
    def apart_hours(self) -> float:
        """The time between the two means: a steady drift gives a difference of this times its rate."""
        return float(self.weights @ np.arange(len(self.weights))) * self.step_hours


def even_ends(lag_hours: float, step_hours: float, average: float = 0.0) -> Ends:
    """Each end is the plain mean over the share `average` of the lag that leads up to it."""
    lag = _steps(lag_hours, step_hours)
    width = max(round(average * lag), 1)
    weights = np.zeros(lag + width)
    weights[:width] = -1 / width
    weights[lag:] = 1 / width
    return Ends(lag_hours, step_hours, weights)


def ramp_ends(lag_hours: float, step_hours: float) -> Ends:
    """The least-squares weights, in the noise of daily positions, for a steady slip that began a lag ago."""
    lag = _steps(lag_hours, step_hours)
    since_onset = np.arange(-_BASELINE_LAGS * lag, lag + 1)
    covariance = np.eye(len(since_onset)) - _FLICKER * np.log1p(np.abs(since_onset[:, None] - since_onset))
    covariance += _FLICKER * np.log(len(since_onset))  # Any constant serves, since the level is left free.
    model = np.column_stack([np.maximum(since_onset, 0), np.ones(len(since_onset))])
    weighted = np.linalg.solve(covariance, model)
    weights = np.linalg.solve(model.T @ weighted, weighted.T)[0]
    return Ends(lag_hours, step_hours, weights / weights[weights > 0].sum())


def _steps(lag_hours: float, step_hours: float) -> int:
    return max(round(lag_hours / step_hours), 1)
