"""The posterior of a distribution's Mw and centroid, with the plate's depth and the rake.

Under each prior it is that of the linear problem, without the sign constraint, around that prior's solution.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.sources.likelihood import Allowance
from monitor.sources.slip.inversion import Candidate, Inversion, least_squares
from monitor.sources.slip.knots import Knots
from monitor.sources.slip.linearised import Linearised
from monitor.sources.uncertainty import (
    MAGNITUDE_AN_E_FOLD,
    Uncertainty,
    error_budget,
    ranges_of,
    with_earth_error,
)

_QUANTITIES = ("magnitude", "lat", "lon", "plate_shift_km", "rake_shift")
_DRAWS = 4000  # With so many, the end of a 95% range is good to 0.04 standard deviations.


@dataclass(frozen=True)
class _Gaussian:
    """Of _QUANTITIES, with the last two in standard deviations. `influence` is each channel's on Mw."""

    slip: Floats
    weight: float
    covariance: Floats
    influence: Floats


def slip_uncertainty(
    problem: Linearised,
    inversion: Inversion,
    variances: Mapping[str, Floats],
    allowance: Allowance,
    rigidity: float,
    envelope_sigmas: Floats,
) -> Uncertainty | None:
    """None if there is no forward slip. `variances` are the parts of each channel's.

    A narrow prior takes its envelope's place as known, so the errors of that, in degrees, are added.
    """
    knots = problem.knots
    if knots.area @ inversion.slip <= 0:
        return None
    slipping = [candidate for candidate in inversion.candidates if candidate.slip.any()]
    gaussians = [_regularised(problem, candidate) for candidate in slipping] or [
        _plain(problem, inversion.slip)
    ]

    def summary(slip: Floats) -> list[float]:
        magnitude, centroid = knots.magnitude(slip, rigidity), knots.centroid(slip)
        assert magnitude is not None and centroid is not None
        return [magnitude, *centroid[:2], *problem.plate_shifts]

    random = np.random.default_rng(0)
    units = np.array([1, 1, 1, *problem.plate_errors])
    parts = []
    for gaussian in gaussians:
        power, axes = np.linalg.eigh(gaussian.covariance)
        normal = random.normal(size=(round(_DRAWS * gaussian.weight), len(units)))
        deviations = units * (normal * np.sqrt(np.maximum(power, 0)) @ axes.T)
        # A moment that is less than its own error is no scale for it. The error then stands in its place.
        excess = max(np.sqrt(max(gaussian.covariance[0, 0], 0)) / MAGNITUDE_AN_E_FOLD, 1)
        deviations[:, :3] /= excess
        deviations[:, 1:3] += random.normal(0, envelope_sigmas, (len(deviations), 2))
        parts.append(summary(excess * gaussian.slip) + deviations)
    draws = dict(zip(_QUANTITIES, random.permutation(np.vstack(parts)).T, strict=True))
    best = dict(zip(_QUANTITIES, summary(inversion.slip), strict=True))
    influence = gaussians[0].influence
    budget = error_budget(
        influence, variances, influence @ problem.by_plate, float(draws["magnitude"].var()), allowance
    )
    draws = with_earth_error(draws, allowance, knots.radius_km(inversion.slip))
    return Uncertainty(draws, ranges_of(draws, best), budget)


def _gradients(knots: Knots, slip: Floats) -> Floats:
    """[Mw/lat/lon, knot]: their changes for a metre of slip."""
    centroid = knots.centroid(slip)
    assert centroid is not None
    levers = [np.full(len(knots), MAGNITUDE_AN_E_FOLD), knots.lat - centroid[0], knots.lon - centroid[1]]
    gradients: Floats = np.array(levers) * knots.area / (knots.area @ slip)
    return gradients


def _regularised(problem: Linearised, candidate: Candidate) -> _Gaussian:
    """The prior of the quantities, less what the data tell of them."""
    shape, prior = candidate.shape, candidate.prior
    design = prior.slip_m * shape.scaled(problem.design)
    gradients = prior.slip_m * shape.scaled(_gradients(problem.knots, candidate.slip))
    seen = design @ shape.correlation
    noise = prior.noise_scale * np.eye(len(design))
    of_data = seen @ design.T + problem.by_plate @ problem.by_plate.T + noise
    with_data = np.column_stack([seen @ gradients.T, problem.by_plate])
    influence = np.linalg.solve(of_data, with_data)
    covariance = np.eye(len(_QUANTITIES))
    covariance[:3, :3] = gradients @ shape.correlation @ gradients.T
    return _Gaussian(candidate.slip, candidate.weight, covariance - with_data.T @ influence, influence[:, 0])


def _plain(problem: Linearised, slip: Floats) -> _Gaussian:
    """The errors carried through least squares, which learns nothing of the plate."""
    influence = _gradients(problem.knots, slip) @ least_squares(problem.design)
    by_error = np.block(
        [[influence, -influence @ problem.by_plate], [np.zeros((2, influence.shape[1])), np.eye(2)]]
    )
    return _Gaussian(slip, 1.0, by_error @ by_error.T, influence[0])
