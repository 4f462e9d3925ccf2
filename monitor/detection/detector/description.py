"""The evidence for a slip in plain numbers, as it is stored and reported."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.detection.detector.evidence import Evidence
from monitor.detection.detector.patterns import Patterns, magnitude_of
from monitor.detection.detector.slip_fit import SlipFit

# Limits of display: the nodes that are listed, those that are mapped, and the least probability mapped.
_MOST_LISTED = 10
_MOST_MAPPED = 400
_FAINTEST_MAPPED = 1e-5
# Sigmas. The middles of five equal parts of a Gaussian: its 10, 30, 50, 70 and 90% points.
_GAUSSIAN_FIFTHS = np.array([-1.28, -0.52, 0.0, 0.52, 1.28])
# Shares of a channel's usual precision that count as none at all: far below any real value, above rounding.
_NO_PRECISION = 1e-9
_NO_LOOSE_PRECISION = 1e-12


@dataclass(frozen=True)
class Place:
    """A node, with the likeliest slip there and the probability that the slip is at this node."""

    lat: float
    lon: float
    depth_km: float
    length_km: float
    magnitude: float
    probability: float


class MappedNode(NamedTuple):
    lat: float
    lon: float
    probability: float


class SetAside(NamedTuple):
    """A disturbance that was at work beside the slip."""

    kind: str
    name: str


@dataclass(frozen=True)
class ChannelFit:
    """In the channel's own unit, over the source's lag."""

    channel: str
    aside: bool
    observed: float
    predicted: float
    shared: float  # The part of the change that the other channels' noise, or a common shift, accounts for.
    sigma: float
    drift: float
    weight: float  # N m for each unit of change: the weighted sum over the channels is the moment.

    @property
    def loudness(self) -> float:
        return max(abs(self.observed - self.shared), abs(self.predicted)) / self.sigma


@dataclass(frozen=True)
class Source(Place):
    """The likeliest place of a slip, and the case for it. docs/detector.md defines the scores."""

    magnitude_range: tuple[float, float]  # The middle 90%, over all places and sizes.
    moment_nm: float
    lag_hours: float
    stack: float
    surviving: float
    strongest: str  # The station that the stack would miss most.
    score: float
    threshold: float
    learned_days: int
    aside: Sequence[SetAside]
    log10_odds: Mapping[str, float]  # Of slip against each rival.
    candidates: Sequence[Place]
    map: Sequence[MappedNode]
    channels: Sequence[ChannelFit]

    @property
    def loudest_first(self) -> list[ChannelFit]:
        return sorted(self.channels, key=lambda channel: channel.loudness, reverse=True)


def describe_source(evidence: Evidence) -> Source:
    fit = evidence.fit
    patterns = evidence.neighbourhood.patterns
    likeliest, probability = _likeliest_by_node(fit, patterns)
    listed = zip(likeliest[:_MOST_LISTED], probability[:_MOST_LISTED], strict=True)
    places = [_place(patterns, pattern, fit.moment[pattern], chance) for pattern, chance in listed]
    mapped = np.column_stack([patterns.lat[likeliest], patterns.lon[likeliest], probability]).round(6)
    return Source(
        **vars(places[0]),
        magnitude_range=_magnitude_range(fit),
        moment_nm=float(fit.moment[fit.best]),
        lag_hours=evidence.lag_hours,
        stack=evidence.stack,
        surviving=evidence.surviving,
        strongest=evidence.strongest,
        score=evidence.score,
        threshold=evidence.threshold,
        learned_days=round(evidence.neighbourhood.scene.past_hours / 24),
        aside=[SetAside(disturbance.kind, disturbance.name) for disturbance in fit.stack.aside],
        log10_odds=_log10_odds(evidence),
        candidates=places,
        map=[MappedNode(*node) for node in mapped.tolist()],
        channels=_channel_fits(evidence),
    )


def _likeliest_by_node(fit: SlipFit, patterns: Patterns) -> tuple[Indices, Floats]:
    """For the likeliest nodes, in order: each one's likeliest pattern, and the node's probability."""
    by_node = np.bincount(patterns.node, fit.probability).astype(float)
    nodes = np.argsort(-by_node, kind="stable")[:_MOST_MAPPED]
    nodes = nodes[by_node[nodes] > _FAINTEST_MAPPED]
    order = np.lexsort((fit.probability, patterns.node))
    last_of_node = np.searchsorted(patterns.node[order], nodes, side="right") - 1
    return order[last_of_node], by_node[nodes]


def _place(patterns: Patterns, pattern: int, moment: float, probability: float) -> Place:
    return Place(
        lat=round(float(patterns.lat[pattern]), 4),
        lon=round(float(patterns.lon[pattern]), 4),
        depth_km=round(float(patterns.depth_km[pattern]), 4),
        length_km=round(float(patterns.length_km[pattern]), 4),
        magnitude=round(float(magnitude_of(moment)), 2),
        probability=float(probability),
    )


def _log10_odds(evidence: Evidence) -> dict[str, float]:
    """A cost is -2 ln(likelihood), so a difference of 2 ln(10) is odds of ten to one."""
    return {
        rival: round(float((cost - evidence.fit.cost) / np.log(100)), 1)
        for rival, cost in evidence.costs.items()
        if np.isfinite(cost)
    }


def _magnitude_range(fit: SlipFit) -> tuple[float, float]:
    sigma = np.minimum(fit.moment_sigma, fit.moment / 2)  # So that the lowest fifth stays positive.
    moments = (fit.moment + _GAUSSIAN_FIFTHS[:, None] * sigma).ravel()
    probability = np.tile(fit.probability, len(_GAUSSIAN_FIFTHS))
    order = np.argsort(moments)
    cumulative = np.cumsum(probability[order]) / len(_GAUSSIAN_FIFTHS)
    low, high = magnitude_of(np.interp([0.05, 0.95], cumulative, moments[order]))
    best = float(magnitude_of(fit.moment[fit.best]))
    return round(min(float(low), best), 2), round(max(float(high), best), 2)


def _channel_fits(evidence: Evidence) -> list[ChannelFit]:
    """Of all that were heard. A far channel has a weight too, for the noise that it foretells."""
    around = evidence.neighbourhood
    scene = around.scene
    fit = evidence.fit
    predicted = scene.predicted(evidence.slip)
    rest = scene.view.less(predicted)
    sigma = rest.own_sigma
    unforeseen = rest.departure * sigma

    usual = np.sqrt(np.diag(fit.stack.covariance))
    precision = (fit.stack.whiten**2).sum(axis=0)
    near_counted = precision * usual**2 > _NO_PRECISION
    near_residual = around.values - fit.moment[fit.best] * around.patterns.response[:, fit.best]
    unforeseen[around.near] = near_residual - _shared(fit, near_residual, usual)
    sigma[around.near] = np.where(
        near_counted, np.maximum(precision, _NO_PRECISION / usual**2) ** -0.5, usual
    )
    counted = rest.heard.copy()
    counted[around.near] = near_counted

    unit, gain = fit.loose.white(around.patterns)
    weight = (unit[:, fit.best] @ fit.loose.whiten / gain[fit.best] * near_counted) @ around.cleaning
    shared = np.where(counted, rest.values - unforeseen, 0.0)
    return [
        ChannelFit(
            channel=scene.channels[i].name,
            aside=not counted[i],
            observed=float(scene.view.values[i]),
            predicted=float(predicted[i]),
            shared=float(shared[i]),
            sigma=float(sigma[i]),
            drift=float(scene.drift[i] * scene.lag_share),
            weight=float(weight[i]),
        )
        for i in rest.heard.nonzero()[0].tolist()
    ]


def _shared(fit: SlipFit, residual: Floats, usual: Floats) -> Floats:
    """The noise in each channel's residual that the other channels foretell."""
    precision = fit.loose.whiten.T @ fit.loose.whiten
    unforeseen = precision @ residual / np.maximum(np.diag(precision), _NO_LOOSE_PRECISION / usual**2)
    # They also foretell some of the model's error, which must not pass for noise.
    model_error = fit.loose.covariance - fit.stack.covariance
    foretold_error = model_error @ precision @ residual - (model_error * precision).sum(axis=1) * unforeseen
    shared: Floats = residual - unforeseen - foretold_error
    return shared
