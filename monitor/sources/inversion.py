"""The slip at each knot: by plain least squares, or non-negative and regularised.

The regularised slip has a Gaussian prior with a Matern correlation. Its strength and length are those of
least ABIC (Akaike's Bayesian information criterion). Slip that may not be negative turns noise into moment
wherever the network sees poorly, so the prior is then narrowed to where slip was found, and weighed again.
The broad and the narrowed solution are averaged by their Akaike weights.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.sources.knots import Knots
from monitor.sources.observations import Observations

RESOLVED = 0.5
_HANDFUL = 5
_PRIOR_SLIP_M = np.logspace(-5, 1, 121)
_NARROWINGS, _ENVELOPE_FLOOR = 3, 0.005
_NARROWING_COST = 10.0  # In ABIC: 2 each for the envelope's place, widths and bearing, taken from the data.
_SCALE_KM = 20.0  # Of the envelope, and the longer correlation. Any longer carries slip out of sight.


@dataclass(frozen=True)
class Prior:
    """The slip's standard deviation and correlation length, and the factor found for the noise variance."""

    slip_m: float
    correlation_km: float
    noise_scale: float
    abic: float


@dataclass(frozen=True)
class Inversion:
    """`resolution` is the share of a slip around a knot that comes back there; for least squares, at it.

    `evidence` is how far ABIC falls when slip is allowed at all. `prior` is the one with more weight, and
    None for plain least squares.
    """

    slip: Floats
    sigma: Floats
    resolution: Floats
    misfit: float
    unknowns: float
    evidence: float
    prior: Prior | None

    @property
    def resolved(self) -> Flags:
        """Least squares may resolve a knot in principle, and yet give it an error larger than any slip."""
        sure = np.abs(self.slip) > 2 * self.sigma
        bounded = self.sigma < np.abs(self.slip[sure]).max(initial=0.0) / 2
        return (self.resolution >= RESOLVED) & (True if self.prior else bounded)


class Inverter:
    """Inverts any number of observations for slip on one set of knots."""

    def __init__(self, knots: Knots) -> None:
        self.knots = knots
        self._distance = knots.distances_km()
        self._scale_km = max(_SCALE_KM, round(knots.spacing * float(km_per_degree(knots.lat.mean())[0])))
        self._roughness: dict[float, Floats] = {}

    def plain(self, observations: Observations, readings: Floats) -> Inversion:
        """With fewer data than knots there are many solutions, and this is the smallest."""
        design, data = observations.whiten(readings), observations.data
        inverse = np.linalg.pinv(design, rcond=1e-12)
        slip, resolution = inverse @ data, np.einsum("kc,ck->k", inverse, design)
        misfit, rank = float(np.sum((data - design @ slip) ** 2)), round(resolution.sum())
        scale = max(1.0, misfit / max(observations.count - rank, 1))
        sigma = np.sqrt(scale) * np.linalg.norm(inverse, axis=1)
        evidence = _evidence(observations, self._best_prior(observations, design))
        return Inversion(slip, sigma, resolution.clip(0, 1), misfit, rank, evidence, None)

    def regularised(self, observations: Observations, readings: Floats) -> Inversion:
        design, data = observations.whiten(readings), observations.data
        envelope = np.ones(len(self.knots))
        prior = broad = self._best_prior(observations, design)
        slip = spread = self._solve(design, data, prior)
        for _ in range(_NARROWINGS):
            if not slip.any():
                break
            smoothed = self._smoother @ slip
            envelope = _ENVELOPE_FLOOR + (smoothed / smoothed.max()) ** 2
            prior = self._best_prior(observations, design * envelope)
            slip = envelope * self._solve(design * envelope, data, prior)
        weight = 0.5 + 0.5 * np.tanh((broad.abic - prior.abic - _NARROWING_COST) / 4)
        slip = weight * slip + (1 - weight) * spread
        # The narrowed prior would claim to know that there is no slip where nobody can see.
        learnt, resolution, broad_unknowns = self._learnt(design, broad)
        narrowed, _, unknowns = self._learnt(design * envelope, prior)
        sigma = np.maximum(
            broad.slip_m * np.sqrt(1 - learnt), prior.slip_m * envelope * np.sqrt(1 - narrowed)
        )
        misfit = float(np.sum((data - design @ slip) ** 2))
        unknowns, prior = (unknowns, prior) if weight > 0.5 else (broad_unknowns, broad)
        return Inversion(slip, sigma, resolution, misfit, unknowns, _evidence(observations, broad), prior)

    @cached_property
    def _correlations(self) -> dict[float, Floats]:
        scaled = {km: np.sqrt(3) * self._distance / km for km in (self._scale_km / 2, self._scale_km)}
        return {km: (1 + x) * np.exp(-x) + 1e-4 * np.eye(len(x)) for km, x in scaled.items()}

    @cached_property
    def _smoother(self) -> Floats:
        weights = np.exp(-0.5 * (self._distance / self._scale_km) ** 2)
        return weights / weights.sum(axis=1, keepdims=True)

    def _best_prior(self, observations: Observations, design: Floats) -> Prior:
        """ABIC is -2 log of the data's marginal likelihood. One eigendecomposition serves all strengths."""
        priors, count = [], observations.count
        for km, correlation in self._correlations.items():
            power, axes = np.linalg.eigh(design @ correlation @ design.T)
            variance = 1 + _PRIOR_SLIP_M[:, None] ** 2 * np.maximum(power, 0)
            total = ((axes.T @ observations.data) ** 2 / variance).sum(axis=1)
            scale = np.clip(total / count, 1.0, _most_noise(observations))
            abic = np.log(variance).sum(axis=1) + count * np.log(scale) + total / scale
            i = abic.argmin()
            priors.append(
                Prior(float(_PRIOR_SLIP_M[i] * scale[i] ** 0.5), km, float(scale[i]), float(abic[i]))
            )
        return min(priors, key=lambda prior: prior.abic)

    def _solve(self, design: Floats, data: Floats, prior: Prior) -> Floats:
        from scipy.optimize import nnls

        if (km := prior.correlation_km) not in self._roughness:
            self._roughness[km] = np.linalg.inv(np.linalg.cholesky(self._correlations[km]))
        unit = prior.slip_m / np.sqrt(prior.noise_scale)
        system = np.vstack([unit * design, self._roughness[km]])
        return unit * nnls(system, np.pad(data, (0, len(self.knots))), maxiter=30 * len(self.knots))[0]

    def _learnt(self, design: Floats, prior: Prior) -> tuple[Floats, Floats, float]:
        """The share of the prior variance that the data remove, at each knot and in the mean around it.

        Last comes the trace of the resolution matrix.
        """
        correlation, smoother = self._correlations[prior.correlation_km], self._smoother
        seen = design @ correlation
        noise = np.eye(len(design)) * prior.noise_scale / prior.slip_m**2
        gain = np.linalg.solve(seen @ design.T + noise, seen)
        at = (gain * seen).sum(axis=0) / np.diag(correlation)
        around = (gain @ smoother.T * (seen @ smoother.T)).sum(axis=0)
        around /= (smoother @ correlation * smoother).sum(axis=1)
        return at.clip(0, 1), around.clip(0, 1), float(np.sum(gain * design))


def _most_noise(observations: Observations) -> float:
    """A handful of values cannot show that the stated noise is too low."""
    return np.inf if observations.count > _HANDFUL else 1.0


def _evidence(observations: Observations, prior: Prior) -> float:
    scale = np.clip(observations.null_misfit / observations.count, 1.0, _most_noise(observations))
    return float(observations.count * np.log(scale) + observations.null_misfit / scale - prior.abic)
