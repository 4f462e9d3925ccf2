"""BAYTAP-G's decomposition (Tamura et al. 1991): tide, responses, a smooth trend and an irregular part.

It minimises |irregular|^2 + D^2 |second differences of the trend|^2, with D chosen by ABIC. The trend's
equations are banded, so the cost is linear in length. It looks both ways in time, and is not for monitoring.
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.signals.responses import earlier, last_seen
from monitor.signals.tides import Group, groupings, waves

LEAST_DAYS = 3
PRESSURE_LAGS = 3
_POWERS = range(-2, 25)  # D is 0.5 to 4096, in BAYTAP's steps of the square root of 2.
_FIRST_POWER = 2
_LONGEST_GAP = 240  # Samples. The trend is as good as free across this, so a longer gap is shortened to it.
_TIDAL_STEP_HOURS = 3.0
_FINER_GAIN = 0.3  # In ABIC a sample. Finer groups than the length allows are taken only on such evidence.


@dataclass(frozen=True)
class Wave:
    """A group's main wave. It leads the potential at Greenwich by its phase. `error` is of either part."""

    group: Group
    amplitude: complex
    error: float

    def local(self, lon: float) -> complex:
        """With its phase against the potential at this longitude."""
        return self.amplitude * np.exp(-1j * self.group.species * np.radians(lon))


@dataclass(frozen=True)
class Decomposition:
    """The five parts add up to the record. `admittance` is the pressure response, summed over its lags."""

    tide: Floats
    pressure: Floats
    rain: Floats
    trend: Floats
    irregular: Floats
    waves: list[Wave]
    admittance: tuple[float, float] | None
    smoothness: float
    abic: float
    sigma: float


@dataclass(frozen=True)
class _Fit:
    """`proper_abic` expects no term to outgrow the record, so that it can compare different sets of terms."""

    smoothness: float
    abic: float
    proper_abic: float
    sigma: float
    coefficients: Floats
    covariance: Floats
    trend: Floats


def decompose(
    times: Floats,
    values: Floats,
    pressure: Floats | None = None,
    soaking: Floats | None = None,
    lags: int = PRESSURE_LAGS,
) -> Decomposition:
    """`times` are even, in seconds since 1970. Take out steps first.

    Pressure acts at 0 to `lags` samples. `soaking` is the shape of the response to rain, of any size.
    """
    step_hours = float(times[1] - times[0]) / 3600 if len(times) > 1 else 1.0
    rows = np.flatnonzero(np.isfinite(values if pressure is None else values + pressure))
    if (days := len(rows) * step_hours / 24) < LEAST_DAYS:
        raise InputError(f"there are only {len(rows)} usable samples", f"Give at least {LEAST_DAYS} days.")
    none = np.empty((len(times), 0))
    causes = [
        none if pressure is None else _lagged(pressure - pressure[rows].mean(), lags),
        none if soaking is None else soaking[:, None],
    ]
    places = np.append(0, np.minimum(np.diff(rows), _LONGEST_GAP).cumsum())
    offset, best = values[rows].mean(), None
    for groups in groupings(round(days)) if step_hours <= _TIDAL_STEP_HOURS else [()]:
        parts = [waves(times, groups), *causes]
        if len(rows) < 2 * sum(part.shape[1] for part in parts) + 6:
            break
        fit = _best_fit(np.hstack(parts)[rows], values[rows] - offset, places)
        if not best or fit.proper_abic < best[0].proper_abic - _FINER_GAIN * len(rows):
            best = fit, groups, parts
    if not best:
        raise InputError(
            f"{len(rows)} samples are too few for the terms to be fitted", "Give a longer record."
        )

    fit, groups, parts = best
    places_of = [slice(*edges) for edges in pairwise(np.cumsum([0, *(part.shape[1] for part in parts)]))]
    tide, by_pressure, by_rain = (
        part @ fit.coefficients[its] for part, its in zip(parts, places_of, strict=True)
    )
    trend = np.full(len(times), np.nan)
    trend[rows] = fit.trend[places] + offset
    tidal, lagged, _ = places_of
    amplitudes = fit.coefficients[tidal].reshape(-1, 2) @ [1, 1j]
    errors = np.sqrt(np.abs(np.diag(fit.covariance)[tidal]).reshape(-1, 2).mean(axis=1))
    admittance = fit.coefficients[lagged].sum(), np.sqrt(abs(fit.covariance[lagged, lagged].sum()))
    return Decomposition(
        tide,
        by_pressure,
        by_rain,
        trend,
        values - tide - by_pressure - by_rain - trend,
        [Wave(*wave) for wave in zip(groups, amplitudes.tolist(), errors.tolist(), strict=True)],
        None if pressure is None else admittance,
        fit.smoothness,
        fit.abic,
        fit.sigma,
    )


def _lagged(pressure: Floats, lags: int) -> Floats:
    """A lag that reaches into a gap takes the value before it, so a gap costs no further samples."""
    held = pressure[np.maximum(last_seen(pressure), 0)]
    older = [earlier(held, lag) for lag in range(1, lags + 1)]
    return np.column_stack([pressure, *(np.where(np.isnan(its), pressure, its) for its in older)])


def _best_fit(design: Floats, values: Floats, places: np.ndarray) -> _Fit:
    """Walks downhill in ABIC, in long strides and then short ones."""
    sizes = np.append(np.std(design, axis=0), np.std(values))
    sizes[sizes == 0] = 1
    both = np.zeros((places[-1] + 1, len(sizes)), order="F")
    both[places] = np.column_stack([design, values]) / sizes
    observed = np.zeros(len(both))
    observed[places] = 1

    @cache
    def fit(power: int) -> _Fit:
        return _fit(both, observed, 2.0**power, sizes)

    best = _FIRST_POWER
    for stride in (4, 2, 1):
        while True:
            near = [power for power in (best, best - stride, best + stride) if power in _POWERS]
            if (lowest := min(near, key=lambda power: fit(power).abic)) == best:
                break
            best = lowest
    return fit(best)


def _fit(both: Floats, observed: Floats, stiffness: float, sizes: Floats) -> _Fit:
    """`both` is the design and the record over their `sizes`, with 0 in gaps. `stiffness` is D squared."""
    from scipy.linalg import cho_solve_banded, cholesky_banded

    bands, ones = np.zeros((3, len(both))), np.ones(len(both) - 2)
    bands[0] = observed + stiffness * np.convolve(ones, [1, 4, 1])
    bands[1, :-1], bands[2, :-2] = stiffness * np.convolve(ones, [-2, -2]), stiffness
    root = cholesky_banded(bands, lower=True, check_finite=False)
    smooth = cho_solve_banded((root, True), both, check_finite=False)
    products = both.T @ (both - smooth)
    # The small ridge leaves a shape that never moves, such as rain in a drought, at 0.
    normal = (products + products.T)[:-1, :-1] / 2 + 1e-9 * np.eye(len(products) - 1)
    inverse = np.linalg.inv(normal)
    coefficients = inverse @ products[:-1, -1]
    trend = smooth @ np.append(-coefficients, 1)
    misfit = observed * (both @ np.append(-coefficients, 1) - trend)
    freedom = observed.sum() - 2 - len(coefficients)
    variance = max((misfit @ misfit + stiffness * np.sum(np.diff(trend, 2) ** 2)) / freedom, 1e-24)
    of_trend = 2 * np.log(root[0]).sum() - len(ones) * np.log(stiffness)
    abic = freedom * np.log(variance * sizes[-1] ** 2) + of_trend + np.linalg.slogdet(normal)[1]
    of_terms = np.linalg.slogdet(np.eye(len(normal)) + normal / variance)[1] + coefficients @ coefficients
    scale = sizes[-1] / sizes[:-1]
    return _Fit(
        stiffness**0.5,
        float(abic),
        float((observed.sum() - 2) * np.log(variance) + freedom + of_trend + of_terms),
        float(np.sqrt(variance) * sizes[-1]),
        coefficients * scale,
        variance * inverse * np.outer(scale, scale),
        trend * sizes[-1],
    )
