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
from monitor.signals.responses import earlier, last_seen, rain_shapes
from monitor.signals.tides import Group, groups_for, waves

LEAST_DAYS = 3
PRESSURE_LAGS = 3
_POWERS = range(-2, 25)  # D is 0.5 to 4096, in BAYTAP's steps of the square root of 2.
_FIRST_POWER = 2
_LONGEST_GAP = 240  # Samples. The trend is as good as free across this, so a longer gap is shortened to it.
_TIDAL_STEP_HOURS = 3.0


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
    abic: float
    sigma: float
    coefficients: Floats
    covariance: Floats
    trend: Floats


def decompose(
    times: Floats,
    values: Floats,
    pressure: Floats | None = None,
    rain: Floats | None = None,
    lags: int = PRESSURE_LAGS,
) -> Decomposition:
    """`times` are even, in seconds since 1970. Pressure acts at 0 to `lags` samples. Take out steps first."""
    step_hours = float(times[1] - times[0]) / 3600 if len(times) > 1 else 1.0
    seen = np.isfinite(values if pressure is None else values + pressure)
    days = seen.sum() * step_hours / 24
    groups = groups_for(round(days)) if step_hours <= _TIDAL_STEP_HOURS else ()
    none = np.empty((len(times), 0))
    parts = [
        waves(times, groups),
        none if pressure is None or not seen.any() else _lagged(pressure - pressure[seen].mean(), lags),
        none if rain is None else rain_shapes(rain, step_hours),
    ]
    design, edges = np.hstack(parts), np.cumsum([0, *(part.shape[1] for part in parts)])
    if days < LEAST_DAYS or seen.sum() < 2 * design.shape[1] + 6:
        raise InputError(
            f"there are only {seen.sum()} usable samples", f"Give at least {LEAST_DAYS} days of record."
        )

    rows = np.flatnonzero(seen)
    places = np.append(0, np.minimum(np.diff(rows), _LONGEST_GAP).cumsum())
    line = (
        np.interp(rows, rows[[0, -1]], values[rows[[0, -1]]])
        if places[-1] == np.ptp(rows)
        else values[rows[0]]
    )
    power, fit = _best_fit(design[rows], values[rows] - line, places)
    tide, by_pressure, by_rain = (design[:, a:b] @ fit.coefficients[a:b] for a, b in pairwise(edges))
    trend = np.full(len(times), np.nan)
    trend[rows] = fit.trend[places] + line
    errors = np.sqrt(np.diag(fit.covariance)[: edges[1]].reshape(-1, 2).mean(axis=1))
    amplitudes, lagged = fit.coefficients[: edges[1]].reshape(-1, 2) @ [1, 1j], slice(edges[1], edges[2])
    admittance = (
        float(fit.coefficients[lagged].sum()),
        float(np.sqrt(abs(fit.covariance[lagged, lagged].sum()))),
    )
    return Decomposition(
        tide,
        by_pressure,
        by_rain,
        trend,
        values - tide - by_pressure - by_rain - trend,
        [Wave(*wave) for wave in zip(groups, amplitudes.tolist(), errors.tolist(), strict=True)],
        None if pressure is None else admittance,
        2 ** (power / 2),
        fit.abic,
        fit.sigma,
    )


def _lagged(pressure: Floats, lags: int) -> Floats:
    """A lag that reaches into a gap takes the value before it, so a gap costs no further samples."""
    held = pressure[np.maximum(last_seen(pressure), 0)]
    older = [earlier(held, lag) for lag in range(1, lags + 1)]
    return np.column_stack([pressure, *(np.where(np.isnan(its), pressure, its) for its in older)])


def _best_fit(design: Floats, values: Floats, places: np.ndarray) -> tuple[int, _Fit]:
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
    return best, fit(best)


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
    abic = (
        freedom * np.log(variance * sizes[-1] ** 2) + 2 * np.log(root[0]).sum() + np.linalg.slogdet(normal)[1]
    )
    scale = sizes[-1] / sizes[:-1]
    return _Fit(
        float(abic - len(ones) * np.log(stiffness)),
        float(np.sqrt(variance) * sizes[-1]),
        coefficients * scale,
        variance * inverse * np.outer(scale, scale),
        trend * sizes[-1],
    )
