"""From a rough rectangle to the nearest peak of the posterior, by Levenberg-Marquardt."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.gauges import Prediction
from monitor.sources.likelihood import Agreement, Allowance
from monitor.sources.rectangle.model import EACH, SHARED, Model

_CAUTIOUS_STEPS = 8  # At most, before any gauge may be called wild.
_ROUGHLY_SETTLED = 1.0  # The gain at which they end.
_MOST_STEPS = 40  # A limit on time.
_SETTLED = 0.03  # A step that gains less is the last: under 1% of the 3.84 that a 95% range spans.
_DAMPINGS = np.logspace(-2, 5, 8)  # From a Newton step to a short one down the gradient.
_NUDGE = 1e-5  # Of each unknown's scale, for finite differences.


@dataclass(frozen=True)
class Solution:
    """`cost` is -2 log posterior with all that the allowance costs, so that any two can be compared."""

    model: Model
    unknowns: Floats
    allowance: Allowance
    cost: float

    @cached_property
    def prediction(self) -> Prediction:
        return self.model.evaluate(self.unknowns[:, None])[0]

    @cached_property
    def agreement(self) -> Agreement:
        return self.model.likelihood.agreement(self.prediction, self.allowance, self.model.unknowns)

    @property
    def rectangles(self) -> Floats:
        """[rectangle, unknown of each]."""
        return self.unknowns[SHARED:].reshape(-1, EACH)


@dataclass(frozen=True)
class Slopes:
    """By each unknown over its scale. `data` is in units of each channel's whole error, less the shifts.

    `pull` is minus half of the cost's gradient.
    """

    data: Floats
    prior: Floats
    pull: Floats


def slopes_at(model: Model, unknowns: Floats, allowance: Allowance) -> Slopes:
    likelihood = model.likelihood
    nudges = np.diag(_NUDGE * model.scales * model.free)
    prediction, prior = model.evaluate(np.column_stack([unknowns, unknowns[:, None] + nudges]))
    variance = likelihood.variance(prediction, allowance)
    weighted = likelihood.weighted(variance[:, 0])

    def slope(values: Floats) -> Floats:
        """0 where the nudge leaves the plate."""
        possible = np.isfinite(variance[:, 1:]).all(axis=0)
        return np.where(possible, values[:, 1:] - values[:, :1], 0.0) / _NUDGE

    scores = weighted.residual(prediction.readings[:, 0])
    by_data = weighted.whiten(slope(prediction.readings))
    by_prior = slope(prior)
    of_data = scores @ by_data + (scores**2 - 1) @ slope(np.log(variance)) / 2
    pull = of_data / model.redundancy - prior[:, 0] @ by_prior
    return Slopes(by_data / np.sqrt(model.redundancy), by_prior, pull)


def _step(model: Model, unknowns: Floats, allowance: Allowance) -> tuple[Floats, float]:
    """The best of a batch of steps, and what it gains."""
    slopes = slopes_at(model, unknowns, allowance)
    normal = slopes.data.T @ slopes.data + slopes.prior.T @ slopes.prior
    lowest, highest = model.bounds
    held = ((unknowns <= lowest) & (slopes.pull < 0)) | ((unknowns >= highest) & (slopes.pull > 0))
    moving = model.free & ~held
    # At the edge of the plate or of the tremor, every step that moves the centre may be barred.
    in_place = moving & np.array([True] * SHARED + [False, False, True, True, True] * model.rectangles)
    steps = [np.zeros((1, len(unknowns)))]
    for free in (moving, in_place):
        damped = normal * np.outer(free, free) + _DAMPINGS[:, None, None] * np.eye(len(free))
        steps.append(np.linalg.solve(damped, (slopes.pull * free)[None, :, None])[..., 0])
    steps.append(steps[1] / 2)
    tried = np.clip(unknowns + np.vstack(steps) * model.scales, lowest, highest).T
    costs = model.cost(tried, allowance)
    return tried[:, costs.argmin()], float(costs[0] - costs.min())


def assess(model: Model, unknowns: Floats, last: Allowance) -> Solution:
    """These unknowns as they are, with the allowance that their residuals ask for."""
    prediction, prior = model.evaluate(unknowns[:, None])
    if not np.isfinite(prediction.readings).all():
        return Solution(model, unknowns, last, np.inf)
    allowance, cost = model.likelihood.learn(prediction, last, model.unknowns)
    return Solution(model, unknowns, allowance, cost / model.redundancy + float((prior**2).sum()))


def begin(model: Model, unknowns: Floats) -> Solution:
    """The first steps from a rough start. The cost is infinite if the start is not on the plate."""
    cautious = model.likelihood.cautious
    unknowns = np.clip(unknowns, *model.bounds)
    if np.isfinite(model.cost(unknowns[:, None], cautious)[0]):
        for _ in range(_CAUTIOUS_STEPS):
            unknowns, gain = _step(model, unknowns, cautious)
            if gain < _ROUGHLY_SETTLED:
                break
    return assess(model, unknowns, cautious)


def descend(solution: Solution, steps: int = _MOST_STEPS, settled: float = _SETTLED) -> Solution:
    """Steps of the unknowns, in turn with learning the allowance from the residuals."""
    for _ in range(steps if np.isfinite(solution.cost) else 0):
        unknowns, gain = _step(solution.model, solution.unknowns, solution.allowance)
        before = solution.cost
        solution = assess(solution.model, unknowns, solution.allowance)
        if max(gain, before - solution.cost) < settled:
            break
    return solution


def by_noise_alone(solution: Solution) -> Solution:
    """The same peak if the gauges were exact: the least chi-squared of those that are not wild."""
    exact = replace(solution.allowance, errors=0.0)
    unknowns, _ = _step(solution.model, solution.unknowns, exact)
    return descend(assess(solution.model, unknowns, exact), settled=_SETTLED**3)
