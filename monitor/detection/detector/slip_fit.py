"""The slip that best explains one window, allowing that no real slip is one of the grid's rectangles."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rivals import Rival, excess
from monitor.detection.detector.stack import Stack

# Without its strongest station, a slip must keep this share of the threshold.
SURVIVAL = 0.65
_RARITY = 8.0  # As for a disturbance; the choice of place and size is paid for separately.
_ROUGH = 4.0
_LEAST_CHOICE = 4.0
_LEADERS = 8
_FITTED = 3  # Latitude, longitude and moment.


@dataclass(frozen=True)
class SlipFit:
    """`moment` and `probability` are by pattern. `stack` is the noise, without the model's error."""

    stack: Stack
    price: float
    cost: float
    misfit: float
    best: int
    moment: Floats
    moment_sigma: Floats
    probability: Floats
    loose: Stack

    @property
    def freedom(self) -> int:
        return max(self.stack.freedom - _FITTED, 0)


def alarm_score(stack: ArrayLike, surviving: ArrayLike, misfit: ArrayLike, freedom: int) -> Floats:
    """What is held against the threshold: the weaker of the two tests, less if the rest is restless."""
    unrest = np.maximum((np.asarray(misfit) + 8) / (freedom + 8), 1.0)
    return np.minimum(stack, np.asarray(surviving) / SURVIVAL) / np.sqrt(unrest)


def fit_slip(patterns: Patterns, path: Sequence[Rival], values: Floats, model_error: float) -> SlipFit:
    """A broken gauge must not hide a slip, so a few disturbances may be at work beside it, at their price."""
    stations = sum(d.kind == "station" for d in path[0].stack.disturbances)

    def allowed(stack: Stack) -> bool:
        return sum(d.is_local for d in stack.aside) <= 1 + stations // 10 and stack.freedom > 1

    fits: list[SlipFit] = []
    for rival in path:
        least = rival.price + _RARITY + _LEAST_CHOICE
        if not fits or (allowed(rival.stack) and least < min(fits[0].cost, path[-1].cost)):
            fits = sorted(
                [*fits, _fit(patterns, rival.stack, rival.price, values, model_error)], key=lambda f: f.cost
            )
    fit = fits[0]
    if excess(fit.misfit, fit.freedom) > 2:  # Now and then a slip is twice as unlike the grid's as usual.
        model_error *= 2
        hopeful = [f for f in fits[:2] if f.cost - f.misfit + _ROUGH < min(fit.cost, path[-1].cost)]
        rough = [_fit(patterns, f.stack, f.price + _ROUGH, values, model_error) for f in hopeful]
        fit = min([fit, *rough], key=lambda f: f.cost)
    while True:
        left = values - fit.moment[fit.best] * patterns.response[fit.stack.rows, fit.best]
        disturbance, removed, price = fit.loose.likeliest_disturbance(left)
        hopeless = fit.cost - fit.misfit + price > path[-1].cost + _RARITY
        if removed < price / 2 or hopeless or not allowed(rest := fit.stack.without(disturbance)):
            return fit
        if (further := _fit(patterns, rest, fit.price + price, values, model_error)).cost >= fit.cost:
            return fit
        fit = further


def _fit(patterns: Patterns, stack: Stack, price: float, values: Floats, model_error: float) -> SlipFit:
    start, size = _start(patterns, stack, values, model_error)
    error = _model_errors(patterns, stack, [start], model_error)[0] * size**2
    loose = Stack(stack.covariance + error, stack.rows, stack.disturbances, stack.aside)
    score, moment = loose.scan(patterns, values)
    best = int(score.argmax())

    total = loose.misfit(values)
    likelihood = np.exp((score**2 - score[best] ** 2) / 2)
    choice = -2 * np.log(likelihood.mean()) + np.log(max(score[best], 1.0) ** 2)
    cost = total - score[best] ** 2 + loose.log_det - stack.log_det + choice + _RARITY + price

    # A small slip near the network and a large one far off can look alike; small ones are commoner (b = 1).
    sigma = 1 / loose.white(patterns)[1]
    weight = likelihood * np.maximum(moment, sigma) ** (-2 / 3) / np.maximum(score, 1.0) * (moment > 0)
    probability = weight / weight.sum() if weight.any() else likelihood / likelihood.sum()
    here = (patterns.node == np.bincount(patterns.node, probability).argmax()).nonzero()[0]
    chosen = int(here[probability[here].argmax()])
    misfit = max(float(total - score[best] ** 2), 0.0)
    return SlipFit(stack, price, float(cost), misfit, chosen, moment, sigma, probability, loose)


def _start(patterns: Patterns, stack: Stack, values: Floats, share: float) -> tuple[int, float]:
    """The pattern and moment from which to reckon the model's error, which depends on both.

    Plain stacking bends to the loudest channel, however badly the others fit. So a strong signal is
    scanned again with errors in proportion to the data, and the leaders are judged each by its own error.
    """
    score, moment = stack.scan(patterns, values)
    leaders = {(best := int(score.argmax())): float(moment[best])}
    if score[best] * share > 2:
        doubt = np.diag((2 * share * values * _heard(stack)) ** 2)
        score, moment = Stack(stack.covariance + doubt, stack.rows, (), stack.aside).scan(patterns, values)
        leaders |= {int(k): float(moment[k]) for k in np.argsort(-score)[:_LEADERS]}
    if len(leaders) == 1:
        return leaders.popitem()
    which, sizes = list(leaders), np.array(list(leaders.values()))
    errors = _model_errors(patterns, stack, which, share)
    white = stack.whiten @ patterns.response[:, which][stack.rows]
    covariance = np.eye(len(values)) + stack.whiten @ errors @ stack.whiten.T * sizes[:, None, None] ** 2
    sides = np.stack([white.T, np.broadcast_to(stack.whiten @ values, white.T.shape)], axis=2)
    products = sides.transpose(0, 2, 1) @ np.linalg.solve(covariance, sides)
    sizes = np.clip(products[:, 0, 1] / np.maximum(products[:, 0, 0], 1e-120), sizes / 2, 2 * sizes)
    misfit = products[:, 1, 1] - 2 * sizes * products[:, 0, 1] + sizes**2 * products[:, 0, 0]
    chosen = int(np.argmin(misfit + np.linalg.slogdet(covariance)[1]))
    return which[chosen], float(sizes[chosen])


def _model_errors(patterns: Patterns, stack: Stack, which: list[int], share: float) -> Floats:
    """[pattern, channel, channel] for 1 N m: a slip lies between nodes, and has its own shape and rock."""
    groups = np.array([[k, *patterns.around(k)] for k in which])
    near = (patterns.response[stack.rows[:, None, None], groups] * _heard(stack)[:, None, None]).swapaxes(
        0, 1
    )
    own, moves = near[:, :, 0], near[:, :, 1:] - near[:, :, :1]
    between, each = moves @ moves.swapaxes(1, 2) / 4, np.arange(len(stack.rows))
    # A neighbour is a whole step away, and a slip 0.29 steps (rms) along each of two axes.
    errors = between / 6
    errors[:, each, each] += share**2 * (own**2 + between[:, each, each])
    return errors


def _heard(stack: Stack) -> Floats:
    """0 for the channels that are set aside, and 1 for the rest."""
    heard = np.ones(len(stack.rows))
    for disturbance in stack.aside:
        if disturbance.is_local:
            heard[disturbance.shapes.any(axis=1)] = 0.0
    return heard
