"""What the monitor knows of its channels at the start of a day, from the records before that day alone."""

from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Flags, Floats, Indices
from monitor.signals.forward import (
    COEFFICIENTS,
    LEAST_DAYS,
    PRESSURE,
    RAIN,
    Regression,
    Shapes,
    tide_shapes,
)
from monitor.signals.responses import earlier, pressure_shapes, rain_shapes
from monitor.signals.robust import median, rounding, wide_spread
from monitor.signals.weather import learn_weather, typical_signal
from monitor.threads import in_threads

HISTORY_DAYS = 368
EPOCH_DAYS = 16  # Every channel is refitted on the days since 1970 that this divides; a young one oftener.
_RECENT_STEPS = 112 * 24
_DRIFT_LAG_STEPS, _LEAST_DRIFT_STEPS = 24, 120
WEATHER_LAG_HOURS = 12

MODEL = np.dtype(
    [
        ("ready", "?"),
        ("barometer", "i4"),  # Columns of the raw pressure and rain, or -1.
        ("gauge", "i4"),
        ("coefficients", "f8", COEFFICIENTS),
        ("drift", "f8"),  # In one step.
        ("sigma", "f8"),  # Of the change in one step.
        ("sigma_alone", "f8"),  # The same, less the common weather.
        ("loading", "f8"),
        ("own", "f8"),
    ]
)


@dataclass(frozen=True)
class Layout:
    """For each channel: its station, whether weather strains it, and its gauges in order of preference."""

    stations: tuple[int, ...]
    feels_weather: tuple[bool, ...]
    barometers: tuple[tuple[int, ...], ...]
    gauges: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Raw:
    """Whole days of [time, column] records, from `first_day` since 1970, and `phase` seconds into it."""

    first_day: int
    per_day: int
    phase: int
    values: Floats
    pressure: Floats
    rain: Floats
    layout: Layout

    @property
    def step_hours(self) -> float:
        return 24 / self.per_day

    @property
    def days(self) -> int:
        return len(self.values) // self.per_day

    @property
    def times(self) -> np.ndarray:
        return 86400 * self.first_day + self.phase + 86400 // self.per_day * np.arange(len(self.values))

    def row(self, day: int) -> int:
        return max(day - self.first_day, 0) * self.per_day

    def between(self, first_day: int, end_day: int) -> "Raw":
        rows = slice(self.row(first_day), self.row(end_day))
        parts = {name: getattr(self, name)[rows] for name in ("values", "pressure", "rain")}
        return replace(self, first_day=max(first_day, self.first_day), **parts)


@dataclass(frozen=True)
class Plan:
    """[channel]: whether it has enough record, its gauges, and whether it is refitted today."""

    ready: Flags
    barometer: Indices
    gauge: Indices
    due: Flags


class Causes:
    """The shapes of tide, pressure and rain over some records."""

    def __init__(self, raw: Raw) -> None:
        self.tides = tide_shapes(raw.times) if raw.per_day > 1 else None
        self.pressure = pressure_shapes(raw.pressure, raw.step_hours)
        self.rain = rain_shapes(raw.rain, raw.step_hours)

    def of(self, barometer: int, gauge: int) -> Shapes:
        pressure = self.pressure[:, barometer] if barometer >= 0 else None
        return Shapes(self.tides, pressure, self.rain[:, gauge] if gauge >= 0 else None)

    def response(self, model: np.ndarray, rows: slice) -> Floats:
        """[time, channel], and NaN for a channel that is not ready or whose barometer is missing."""
        coefficients = model["coefficients"]
        total = np.where(model["ready"], 0.0, np.nan) * np.ones((len(self.rain[rows]), 1))
        if self.tides is not None:
            total += self.tides[rows] @ coefficients[:, : PRESSURE.start].T
        for shapes, name, place in ((self.pressure, "barometer", PRESSURE), (self.rain, "gauge", RAIN)):
            if (served := model[name] >= 0).any():
                mine = shapes[rows][:, model[name][served]]
                total[:, served] += np.einsum("tck,ck->tc", mine, coefficients[served, place])
        return total


def plan_epochs(raw: Raw, first_day: int, last_day: int) -> dict[int, Plan]:
    """The days on which anything is refitted. `first_day` must be one that EPOCH_DAYS divides."""
    days, layout = np.arange(first_day, last_day + 1), raw.layout
    held, alive = _days_held(raw, raw.values, days)
    barometer, pressure_held = _choose(layout.barometers, *_days_held(raw, raw.pressure, days))
    gauge, _ = _choose(layout.gauges, *_days_held(raw, raw.rain, days))
    held = np.where(barometer >= 0, np.minimum(held, pressure_held), held)
    ready = held >= LEAST_DAYS
    period = np.clip(2 ** np.floor(np.log2(np.maximum(held, 1) / 8)), 1, EPOCH_DAYS)
    due = (ready & alive & (days[:, None] % period == 0)) | (days[:, None] % EPOCH_DAYS == 0)
    for choice in (ready, barometer, gauge):
        due[1:] |= choice[1:] != choice[:-1]
    return {
        int(days[i]): Plan(ready[i], barometer[i], gauge[i], due[i]) for i in np.flatnonzero(due.any(axis=1))
    }


def _days_held(raw: Raw, values: Floats, days: Indices) -> tuple[Floats, Flags]:
    """[day, column]: how many days' worth of samples the history has, and whether yesterday had any."""
    daily = np.isfinite(values).reshape(raw.days, raw.per_day, values.shape[1]).sum(axis=1)
    total = np.vstack([np.zeros((1, values.shape[1])), daily.cumsum(axis=0)])
    now, yesterday, oldest = (
        total[np.clip(days - back - raw.first_day, 0, raw.days)] for back in (0, 1, HISTORY_DAYS)
    )
    return (now - oldest) / raw.per_day, now > yesterday


def _choose(wanted: tuple[tuple[int, ...], ...], held: Floats, alive: Flags) -> tuple[Indices, Floats]:
    """The first gauge that is working, or else the first that has worked: weather must not pass as signal."""
    chosen, its_days = np.full((len(held), len(wanted)), -1), np.zeros((len(held), len(wanted)))
    for fit in (held >= LEAST_DAYS, (held >= LEAST_DAYS) & alive):
        for channel, columns in enumerate(wanted):
            for column in reversed(columns):
                rows = fit[:, column]
                chosen[rows, channel], its_days[rows, channel] = column, held[rows, column]
    return chosen, its_days


def fit_epoch(raw: Raw, day: int, plan: Plan, before: np.ndarray | None) -> np.ndarray:
    """A MODEL for each channel. One that is not due keeps its response from the epoch `before`."""
    model = np.zeros(len(plan.due), MODEL) if before is None else before.copy()
    model["own"] = 1
    model["ready"], model["barometer"], model["gauge"] = plan.ready, plan.barometer, plan.gauge
    if not plan.ready.any():
        return model
    past = raw.between(day - HISTORY_DAYS, day)
    seen = np.isfinite(np.hstack([past.values, past.pressure, past.rain])).any(axis=1)
    past = past.between(past.first_day + int(seen.argmax()) // raw.per_day, day)
    causes = Causes(past)
    gauges = np.column_stack([plan.barometer, plan.gauge])
    for pair in np.unique(gauges[plan.due & plan.ready], axis=0):
        regression = Regression(causes.of(*pair), raw.step_hours)
        channels = np.flatnonzero(plan.due & plan.ready & (gauges == pair).all(axis=1))
        model["coefficients"][channels] = in_threads(regression.fit, past.values.T[channels])
    _describe_noise(model, past, past.values - causes.response(model, slice(None)))
    return model


def _describe_noise(model: np.ndarray, past: Raw, level: Floats) -> None:
    # A channel that has long been silent is described from all its history.
    recent, change = level[-_RECENT_STEPS:], level - earlier(level, 1)
    enough = np.isfinite(change[-_RECENT_STEPS:]).sum(axis=0) >= 48
    sigma = wide_spread(change[-_RECENT_STEPS:])
    sigma[~enough] = wide_spread(change[:, ~enough])
    floor = rounding(past.values[-_RECENT_STEPS:])
    doubt = 1 + 10 / np.maximum(np.isfinite(change).sum(axis=0), 1)  # Few samples may be quiet by chance.
    model["sigma"] = doubt * np.maximum(sigma, floor)

    exposed = np.array(past.layout.feels_weather) & (model["barometer"] < 0)
    slow = recent - earlier(recent, max(1, round(WEATHER_LAG_HOURS / past.step_hours)))
    weather = learn_weather(np.where(exposed, slow, np.nan), np.array(past.layout.stations))
    model["loading"], model["own"] = weather.loading, weather.own
    model["drift"] = _drift(recent, weather.loading, past.per_day)
    change = change[-_RECENT_STEPS:] - model["drift"]
    alone = wide_spread(change - typical_signal(change, weather.loading)[:, None] * weather.loading)
    model["sigma_alone"] = np.fmin(model["sigma"], doubt * np.maximum(alone, np.fmax(floor, sigma / 2)))


def _drift(level: Floats, loading: Floats, per_day: int) -> Floats:
    """The usual rate. The newest part is left out, so that slip under way is not taken for drift."""
    lag = max(_DRIFT_LAG_STEPS, per_day)
    rates = (level - earlier(level, lag)) / lag
    count = np.isfinite(rates).cumsum(axis=0)
    newest = np.minimum(count[-1] // 3, max(EPOCH_DAYS * per_day, 48))
    rates = np.where(count <= count[-1] - newest, rates, np.nan)
    signal = np.nan_to_num(typical_signal(rates - median(rates), loading))[:, None]
    drift = median(rates - signal * loading)
    return np.where(count[-1] + lag >= _LEAST_DRIFT_STEPS, np.nan_to_num(drift), 0)
