"""BAYTAP-G's decomposition (Tamura et al. 1991): tide, responses, a smooth trend and an irregular part.

It minimises |irregular|^2 + D^2 |second differences of the trend|^2, with D chosen by ABIC. The trend's
equations are banded, so the cost is linear in length. It looks both ways in time, and is not for monitoring.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from monitor.arrays import Floats, Indices
from monitor.errors import InputError
from monitor.signals.responses import earlier, last_seen
from monitor.signals.tides.groups import Group, groupings, waves

LEAST_DAYS = 3
PRESSURE_LAGS = 3
_POWERS = range(-2, 25)  # D is 0.5 to 4096, in BAYTAP's steps of the square root of 2.
_FIRST_POWER = 2
_LONGEST_GAP = 240  # Samples. The trend is as good as free across this, so a longer gap is shortened to it.
_TIDAL_STEP_HOURS = 3.0  # Samples that are further apart get no tides.
_RIDGE = 1e-9  # Leaves a shape that never moves, such as rain in a drought, at 0.
_FINER_GAIN = 0.3  # In ABIC a sample. Finer groups than the length allows are taken only on such evidence.


@dataclass(frozen=True)
class Wave:
    """A group's main wave. It leads the potential at Greenwich by its phase. `error` is of either part."""

    group: Group
    amplitude: complex
    error: float

    def local(self, lon: float) -> complex:
        """With its phase against the potential at this longitude."""
        return complex(self.amplitude * np.exp(-1j * self.group.species * np.radians(lon)))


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


@dataclass(frozen=True)
class _Candidate:
    """One grouping of the tidal waves, and its fit."""

    groups: tuple[Group, ...]
    tide_terms: Floats
    fit: _Fit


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
    days = len(rows) * step_hours / 24
    if days < LEAST_DAYS:
        raise InputError(f"there are only {len(rows)} usable samples", f"Give at least {LEAST_DAYS} days.")
    absent = np.empty((len(times), 0))
    pressure_terms = absent if pressure is None else _lagged(pressure - pressure[rows].mean(), lags)
    rain_terms = absent if soaking is None else soaking[:, None]
    places = np.append(0, np.minimum(np.diff(rows), _LONGEST_GAP).cumsum())  # Of the rows, along the trend.
    offset = values[rows].mean()

    best: _Candidate | None = None
    for groups in groupings(round(days)) if step_hours <= _TIDAL_STEP_HOURS else [()]:
        tide_terms = waves(times, groups)
        design = np.hstack([tide_terms, pressure_terms, rain_terms])[rows]
        if len(rows) < 2 * design.shape[1] + 6:
            break
        fit = _best_fit(design, values[rows] - offset, places)
        if best is None or fit.proper_abic < best.fit.proper_abic - _FINER_GAIN * len(rows):
            best = _Candidate(groups, tide_terms, fit)
    if best is None:
        cause = f"{len(rows)} samples are too few for the terms to be fitted"
        raise InputError(cause, "Give a longer record.")

    fit = best.fit
    of_tide = slice(0, best.tide_terms.shape[1])
    of_pressure = slice(of_tide.stop, of_tide.stop + pressure_terms.shape[1])
    tide = best.tide_terms @ fit.coefficients[of_tide]
    by_pressure = pressure_terms @ fit.coefficients[of_pressure]
    by_rain = rain_terms @ fit.coefficients[of_pressure.stop :]
    trend = np.full(len(times), np.nan)
    trend[rows] = fit.trend[places] + offset
    return Decomposition(
        tide=tide,
        pressure=by_pressure,
        rain=by_rain,
        trend=trend,
        irregular=values - tide - by_pressure - by_rain - trend,
        waves=_fitted_waves(best.groups, fit, of_tide),
        admittance=None if pressure is None else _sum_with_error(fit, of_pressure),
        smoothness=fit.smoothness,
        abic=fit.abic,
        sigma=fit.sigma,
    )


def _fitted_waves(groups: tuple[Group, ...], fit: _Fit, terms: slice) -> list[Wave]:
    amplitudes = fit.coefficients[terms].reshape(-1, 2) @ [1, 1j]
    variances = np.abs(np.diag(fit.covariance)[terms]).reshape(-1, 2).mean(axis=1)
    return [
        Wave(group, complex(amplitude), float(np.sqrt(variance)))
        for group, amplitude, variance in zip(groups, amplitudes, variances, strict=True)
    ]


def _sum_with_error(fit: _Fit, terms: slice) -> tuple[float, float]:
    return float(fit.coefficients[terms].sum()), float(np.sqrt(abs(fit.covariance[terms, terms].sum())))


def _lagged(pressure: Floats, lags: int) -> Floats:
    """A lag that reaches into a gap takes the value before it, so a gap costs no further samples."""
    held = pressure[np.maximum(last_seen(pressure), 0)]
    columns = [pressure]
    for lag in range(1, lags + 1):
        older = earlier(held, lag)
        columns.append(np.where(np.isnan(older), pressure, older))
    return np.column_stack(columns)


def _best_fit(design: Floats, values: Floats, places: Indices) -> _Fit:
    """Walks downhill in ABIC, in long strides and then short ones."""
    sizes = np.append(np.std(design, axis=0), np.std(values))
    sizes[sizes == 0] = 1
    columns = np.zeros((places[-1] + 1, len(sizes)), order="F")
    columns[places] = np.column_stack([design, values]) / sizes
    observed = np.zeros(len(columns))
    observed[places] = 1

    @cache
    def fit(power: int) -> _Fit:
        return _fit(columns, observed, 2.0**power, sizes)

    best = _FIRST_POWER
    for stride in (4, 2, 1):
        while True:
            near = [power for power in (best, best - stride, best + stride) if power in _POWERS]
            lowest = min(near, key=lambda power: fit(power).abic)
            if lowest == best:
                break
            best = lowest
    return fit(best)


def _trend_equations(observed: Floats, stiffness: float) -> Floats:
    """The lower bands of diag(observed) + stiffness x S'S, where S takes second differences."""
    ones = np.ones(len(observed) - 2)
    bands = np.zeros((3, len(observed)))
    bands[0] = observed + stiffness * np.convolve(ones, [1, 4, 1])
    bands[1, :-1] = stiffness * np.convolve(ones, [-2, -2])
    bands[2, :-2] = stiffness
    return bands


def _fit(columns: Floats, observed: Floats, stiffness: float, sizes: Floats) -> _Fit:
    """`columns` are the terms and then the record, over their `sizes`, with 0 in gaps. `stiffness` is D^2."""
    from scipy.linalg import cho_solve_banded, cholesky_banded

    # Each column loses its own trend, and the terms are then fitted to what is left of the record.
    root = cholesky_banded(_trend_equations(observed, stiffness), lower=True, check_finite=False)
    trends = cho_solve_banded((root, True), columns, check_finite=False)
    products = columns.T @ (columns - trends)
    normal = (products + products.T)[:-1, :-1] / 2 + _RIDGE * np.eye(len(products) - 1)
    inverse = np.linalg.inv(normal)
    coefficients = inverse @ products[:-1, -1]
    record_less_terms = np.append(-coefficients, 1)
    trend = trends @ record_less_terms
    misfit = observed * (columns @ record_less_terms - trend)

    freedom = observed.sum() - 2 - len(coefficients)
    roughness = np.sum(np.diff(trend, 2) ** 2)
    variance = max((misfit @ misfit + stiffness * roughness) / freedom, 1e-24)
    record_size = sizes[-1]
    of_trend = 2 * np.log(root[0]).sum() - (len(columns) - 2) * np.log(stiffness)
    abic = freedom * np.log(variance * record_size**2) + of_trend + np.linalg.slogdet(normal).logabsdet
    of_terms = np.linalg.slogdet(np.eye(len(normal)) + normal / variance).logabsdet
    of_terms += coefficients @ coefficients
    scale = record_size / sizes[:-1]
    return _Fit(
        smoothness=stiffness**0.5,
        abic=float(abic),
        proper_abic=float((observed.sum() - 2) * np.log(variance) + freedom + of_trend + of_terms),
        sigma=float(np.sqrt(variance) * record_size),
        coefficients=coefficients * scale,
        covariance=variance * inverse * np.outer(scale, scale),
        trend=trend * record_size,
    )
