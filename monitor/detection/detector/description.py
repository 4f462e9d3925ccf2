"""The evidence for a slip in plain numbers, as it is stored and reported."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from monitor.detection.detector.learning import LagNoise
from monitor.detection.detector.patterns import Patterns, magnitude_of
from monitor.detection.detector.verdict import Evidence
from monitor.elastic.sensors import Channel

_CANDIDATES, _MAPPED = 10, 400
_QUANTILES = np.array([-1.28, -0.52, 0.0, 0.52, 1.28])  # The middles of five equal parts of a Gaussian.


def describe_source(
    evidence: Evidence, patterns: Patterns, channels: Sequence[Channel], noise: LagNoise
) -> dict[str, Any]:
    fit = evidence.fit
    by_node = np.bincount(patterns.node, fit.probability)
    nodes = [node for node in np.argsort(-by_node, kind="stable")[:_MAPPED] if by_node[node] > 1e-5]
    order = np.lexsort((fit.probability, patterns.node))  # So the last of each node is its likeliest size.
    likeliest = order[np.searchsorted(patterns.node[order], nodes, side="right") - 1]
    candidates = [
        {
            name: round(float(getattr(patterns, name)[k]), 4)
            for name in ("lat", "lon", "depth_km", "length_km")
        }
        | {"magnitude": round(float(magnitude_of(fit.moment[k])), 2), "probability": float(by_node[node])}
        for node, k in zip(nodes[:_CANDIDATES], likeliest, strict=False)
    ]
    return {
        **candidates[0],
        "magnitude_range": _magnitude_range(evidence),
        "moment_nm": float(fit.moment[fit.best]),
        **{name: getattr(evidence, name) for name in ("lag_hours", "stack", "surviving", "strongest")},
        "score": evidence.score,
        "threshold": evidence.threshold,
        "learned_days": round(noise.past_hours / 24),
        "aside": [[d.kind, d.name] for d in fit.stack.aside],
        "log10_odds": {
            name: round(float((cost - fit.cost) / np.log(100)), 1)
            for name, cost in evidence.costs.items()
            if np.isfinite(cost)
        },
        "candidates": candidates,
        "map": np.column_stack([patterns.lat[likeliest], patterns.lon[likeliest], by_node[nodes]])
        .round(6)
        .tolist(),
        "channels": _channels(evidence, patterns, channels, noise),
    }


def _magnitude_range(evidence: Evidence) -> list[float]:
    """The middle 90%, over all places and sizes."""
    fit = evidence.fit
    moments = (fit.moment + _QUANTILES[:, None] * np.minimum(fit.moment_sigma, fit.moment / 2)).ravel()
    order = np.argsort(moments)
    share = np.cumsum(np.tile(fit.probability, len(_QUANTILES))[order]) / len(_QUANTILES)
    low, high = magnitude_of(np.interp([0.05, 0.95], share, moments[order]))
    best = float(magnitude_of(fit.moment[fit.best]))
    return [round(min(float(low), best), 2), round(max(float(high), best), 2)]


def _channels(
    evidence: Evidence, patterns: Patterns, channels: Sequence[Channel], noise: LagNoise
) -> list[dict[str, Any]]:
    """`shared` is the part of a change that the other channels' noise, or a common shift, accounts for."""
    fit, rows = evidence.fit, evidence.fit.stack.rows
    predicted = fit.moment[fit.best] * patterns.response[rows, fit.best]
    unit, gain = fit.loose.white(patterns)
    weight = unit[:, fit.best] @ fit.loose.whiten / gain[fit.best]
    precision, left = fit.stack.whiten.T @ fit.stack.whiten, evidence.values - predicted
    usual = np.sqrt(np.diag(fit.stack.covariance))
    heard = np.diag(precision) * usual**2 > 1e-9
    own = np.where(heard, np.maximum(np.diag(precision), 1e-9 / usual**2) ** -0.5, usual)
    loose, error = fit.loose.whiten.T @ fit.loose.whiten, fit.loose.covariance - fit.stack.covariance
    unforeseen = loose @ left / np.maximum(np.diag(loose), 1e-12 / usual**2)
    # The other channels also foretell some of the model's error, which must not pass for noise.
    foretold_error = error @ loose @ left - (error * loose).sum(axis=1) * unforeseen
    shared = np.where(heard, left - unforeseen - foretold_error, 0.0)
    columns = {"observed": evidence.values, "predicted": predicted, "shared": shared, "sigma": own}
    columns |= {"drift": noise.drift[rows], "weight": weight * heard}
    return [
        {"channel": channels[row].name, "aside": not heard[i]} | {k: float(v[i]) for k, v in columns.items()}
        for i, row in enumerate(rows)
    ]
