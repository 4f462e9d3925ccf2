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
from monitor.sources.observations import Observations
from monitor.sources.slip.knots import Knots

_RESOLVED = 0.5  # A definition: at least half of a slip around the knot would come back.
_SURE_SIGMAS = 2  # The customary 95% error bar, in standard deviations.
_HANDFUL = 5  # Values: no more than a rectangle has unknowns, so that they cannot refute the stated noise.
_PRIOR_SLIP_M = np.logspace(-5, 1, 121)  # The strengths tried: 0.01 mm to 10 m, in steps of 12%.
# Of the envelope, and the longer correlation: the knots' spacing in Tamura et al. (2017).
# Study: Mw is 0.10 high, and 0.28 at 40. A value below the knots' spacing has no effect.
_SCALE_KM = 20.0
_SHORTER = 2  # How many times shorter the other correlation is. Study: Mw is flat from 1.2 to 4.
_NARROWINGS = 3  # Rounds. Study: Mw is 0.13 high at 1, and 0.10 from 3 to 6.
# The prior's strength far from the slip, as a share of that at its peak.
# Study: Mw is 0.10 high from 0.0005 to 0.005, and 0.13 at 0.05.
_ENVELOPE_FLOOR = 0.005
# In ABIC: 2 for each of the envelope's place (two), widths (two) and bearing.
# Study: Mw of single rectangles is 0.07, 0.10 and 0.20 high at 5, 10 and 20.
_NARROWING_COST = 10.0
# Numerical guards.
# Of the prior's variance. It keeps the correlation matrix invertible. Study: Mw is flat from 1e-6 to 1e-2.
_NUGGET = 1e-4
_RANK_CUTOFF = 1e-12  # Of the largest singular value: just above rounding, so that least squares is plain.
_ITERATIONS_A_KNOT = 30  # A limit on non-negative least squares: ten times SciPy's own.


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
        seen = self.resolution >= _RESOLVED
        if self.prior:
            return seen
        sure = np.abs(self.slip) > _SURE_SIGMAS * self.sigma
        largest_sure = float(np.abs(self.slip[sure]).max(initial=0.0))
        return seen & (self.sigma < largest_sure / _SURE_SIGMAS)


@dataclass(frozen=True)
class _Learnt:
    """The share of the prior variance that the data remove, at each knot and in the mean around it.

    `unknowns` is the trace of the resolution matrix.
    """

    at: Floats
    around: Floats
    unknowns: float


class Inverter:
    """Inverts any number of observations for slip on one set of knots."""

    def __init__(self, knots: Knots) -> None:
        self.knots = knots
        self._distance = knots.distances_km()
        km_north, _ = km_per_degree(knots.lat.mean())
        self._scale_km = max(_SCALE_KM, round(knots.spacing * float(km_north)))
        self._roughness: dict[float, Floats] = {}

    def plain(self, observations: Observations, readings: Floats) -> Inversion:
        """With fewer data than knots there are many solutions, and this is the smallest."""
        design = observations.whiten(readings)
        data = observations.data
        inverse = np.linalg.pinv(design, rcond=_RANK_CUTOFF)
        slip = inverse @ data
        resolution = np.einsum("kc,ck->k", inverse, design)
        misfit = float(np.sum((data - design @ slip) ** 2))
        rank = round(resolution.sum())
        sigma = np.sqrt(observations.noise_scale(misfit, rank)) * np.linalg.norm(inverse, axis=1)
        evidence = _evidence(observations, self._best_prior(observations, design))
        return Inversion(slip, sigma, resolution.clip(0, 1), misfit, rank, evidence, None)

    def regularised(self, observations: Observations, readings: Floats) -> Inversion:
        design = observations.whiten(readings)
        data = observations.data
        broad = self._best_prior(observations, design)
        broad_slip = self._solve(design, data, broad)

        narrow = broad
        narrow_slip = broad_slip
        envelope = np.ones(len(self.knots))
        for _ in range(_NARROWINGS):
            if not narrow_slip.any():
                break
            smoothed = self._smoother @ narrow_slip
            envelope = _ENVELOPE_FLOOR + (smoothed / smoothed.max()) ** 2
            narrow = self._best_prior(observations, design * envelope)
            narrow_slip = envelope * self._solve(design * envelope, data, narrow)

        # Akaike's weight, 1 / (1 + exp(-lead / 2)), in a form that cannot overflow.
        lead = broad.abic - narrow.abic - _NARROWING_COST
        weight = 0.5 + 0.5 * np.tanh(lead / 4)
        slip = weight * narrow_slip + (1 - weight) * broad_slip
        misfit = float(np.sum((data - design @ slip) ** 2))

        # The narrowed prior alone would claim to know that there is no slip where nobody can see.
        broadly = self._learnt(design, broad)
        narrowly = self._learnt(design * envelope, narrow)
        broad_sigma = broad.slip_m * np.sqrt(1 - broadly.at)
        narrow_sigma = narrow.slip_m * envelope * np.sqrt(1 - narrowly.at)
        narrow_wins = weight > 0.5
        return Inversion(
            slip=slip,
            sigma=np.maximum(broad_sigma, narrow_sigma),
            resolution=broadly.around,
            misfit=misfit,
            unknowns=narrowly.unknowns if narrow_wins else broadly.unknowns,
            evidence=_evidence(observations, broad),
            prior=narrow if narrow_wins else broad,
        )

    @cached_property
    def _correlations(self) -> dict[float, Floats]:
        """Matern's of order 3/2, for each correlation length in km."""
        correlations = {}
        for km in (self._scale_km / _SHORTER, self._scale_km):
            apart = np.sqrt(3) * self._distance / km
            correlations[km] = (1 + apart) * np.exp(-apart) + _NUGGET * np.eye(len(apart))
        return correlations

    @cached_property
    def _smoother(self) -> Floats:
        weights: Floats = np.exp(-0.5 * (self._distance / self._scale_km) ** 2)
        weights /= weights.sum(axis=1, keepdims=True)
        return weights

    def _best_prior(self, observations: Observations, design: Floats) -> Prior:
        """ABIC is -2 log of the data's marginal likelihood. One eigendecomposition serves all strengths."""
        count = observations.count
        priors = []
        for km, correlation in self._correlations.items():
            power, axes = np.linalg.eigh(design @ correlation @ design.T)
            variance = 1 + _PRIOR_SLIP_M[:, None] ** 2 * np.maximum(power, 0)
            total = ((axes.T @ observations.data) ** 2 / variance).sum(axis=1)
            scale = np.clip(total / count, 1.0, _most_noise(observations))
            abic = np.log(variance).sum(axis=1) + count * np.log(scale) + total / scale
            best = abic.argmin()
            slip_m = float(_PRIOR_SLIP_M[best] * scale[best] ** 0.5)
            priors.append(Prior(slip_m, km, float(scale[best]), float(abic[best])))
        return min(priors, key=lambda prior: prior.abic)

    def _solve(self, design: Floats, data: Floats, prior: Prior) -> Floats:
        from scipy.optimize import nnls

        km = prior.correlation_km
        if km not in self._roughness:
            self._roughness[km] = np.linalg.inv(np.linalg.cholesky(self._correlations[km]))
        unit = prior.slip_m / np.sqrt(prior.noise_scale)
        system = np.vstack([unit * design, self._roughness[km]])
        target = np.pad(data, (0, len(self.knots)))
        solution, _ = nnls(system, target, maxiter=_ITERATIONS_A_KNOT * len(self.knots))
        slip: Floats = unit * solution
        return slip

    def _learnt(self, design: Floats, prior: Prior) -> _Learnt:
        correlation = self._correlations[prior.correlation_km]
        smoother = self._smoother
        seen = design @ correlation
        noise = np.eye(len(design)) * prior.noise_scale / prior.slip_m**2
        gain = np.linalg.solve(seen @ design.T + noise, seen)
        at = (gain * seen).sum(axis=0) / np.diag(correlation)
        around = (gain @ smoother.T * (seen @ smoother.T)).sum(axis=0)
        around /= (smoother @ correlation * smoother).sum(axis=1)
        return _Learnt(at.clip(0, 1), around.clip(0, 1), float(np.sum(gain * design)))


def _most_noise(observations: Observations) -> float:
    """A handful of values cannot show that the stated noise is too low."""
    return np.inf if observations.count > _HANDFUL else 1.0


def _evidence(observations: Observations, prior: Prior) -> float:
    scale = np.clip(observations.null_misfit / observations.count, 1.0, _most_noise(observations))
    return float(observations.count * np.log(scale) + observations.null_misfit / scale - prior.abic)
