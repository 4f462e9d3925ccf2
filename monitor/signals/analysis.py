"""One record by itself: its steps, its decomposition, and the record less its tide and responses."""

from dataclasses import dataclass

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.signals import forward
from monitor.signals.decomposition import LEAST_DAYS, PRESSURE_LAGS, Decomposition, decompose
from monitor.signals.epochs import Raw
from monitor.signals.responses import changes, earlier, pressure_shapes, rain_shapes
from monitor.signals.robust import median, rounding, wide_spread
from monitor.signals.steps import STEP_SIGMAS, Jump, sift, sift_daily

_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Record:
    """At even `times`, in seconds since 1970, with NaN in the gaps."""

    times: Floats
    values: Floats
    pressure: Floats | None = None
    rain: Floats | None = None

    @property
    def step_hours(self) -> float:
        return float(self.times[1] - self.times[0]) / 3600


@dataclass(frozen=True)
class Analysis:
    """`corrected` still has its steps and spikes, which `steps` adds up.

    `stepless` has none, and its `rain` is the response to rain, which is the shape that is decomposed.
    """

    corrected: Floats
    tide: Floats
    pressure: Floats
    rain: Floats
    steps: Floats
    stepless: Record
    jumps: list[Jump]
    decomposition: Decomposition
    trend: Floats | None

    @property
    def parts(self) -> dict[str, Floats]:
        """They add up to the record. Applied forward, what is left is not split into trend and irregular."""
        causes = {"tide": self.tide, "pressure": self.pressure, "rain": self.rain}
        absent = {"pressure": self.stepless.pressure is None, "rain": self.stepless.rain is None}
        left = self.corrected - self.steps
        split = (
            {"rest": left} if self.trend is None else {"trend": self.trend, "irregular": left - self.trend}
        )
        return (
            {name: part for name, part in causes.items() if not absent.get(name)}
            | {"steps": self.steps}
            | split
        )


def record_of(raw: Raw, channel: int) -> Record:
    """A channel, with the first barometer and rain gauge of its own that cover most of its record."""
    values, layout = raw.values[:, channel], raw.layout

    def covering(gauges: Floats, wanted: tuple[int, ...]) -> Floats | None:
        columns = (gauges[:, column] for column in wanted)
        return next(
            (its for its in columns if np.isfinite(its + values).sum() > np.isfinite(values).sum() / 2), None
        )

    pressure, rain = (
        covering(raw.pressure, layout.barometers[channel]),
        covering(raw.rain, layout.gauges[channel]),
    )
    return Record(raw.times.astype(float), values, pressure, rain)


def analyse(record: Record, train_until: float | None = None, lags: int = PRESSURE_LAGS) -> Analysis:
    """With `train_until`, the responses are the monitor's, fitted up to that time and applied forward."""
    known = slice(None if train_until is None else int(np.searchsorted(record.times, train_until, "right")))
    tide, pressure, rain = _forward_parts(record, known)
    steps, spikes, jumps = _steps(record, record.values - tide - pressure - rain, known)
    stepless = Record(
        record.times,
        np.where(spikes, np.nan, record.values - steps),
        record.pressure,
        None if record.rain is None else rain,
    )
    hourly = _hourly(stepless, known)
    parts = decompose(hourly.times, hourly.values, hourly.pressure, hourly.rain, lags)
    trend = None
    if train_until is None:
        seen = np.isfinite(parts.trend)
        trend = np.interp(record.times, hourly.times[seen], parts.trend[seen])
        if len(hourly.times) == len(record.times):
            tide, pressure, rain = parts.tide, parts.pressure, parts.rain
    corrected = record.values - tide - pressure - rain
    if trend is not None:
        trend[np.isnan(corrected)] = np.nan
    return Analysis(corrected, tide, pressure, rain, steps, stepless, jumps, parts, trend)


def decompose_between(record: Record, first: float, end: float, lags: int = PRESSURE_LAGS) -> Decomposition:
    part = _hourly(record, slice(*np.searchsorted(record.times, [first, end])))
    return decompose(part.times, part.values, part.pressure, part.rain, lags)


def _hourly(record: Record, rows: slice) -> Record:
    """Finer records are decomposed on one sample an hour, for which the range of smoothness is made."""
    stride = max(1, round(1 / record.step_hours))
    kept = slice(rows.start, rows.stop, stride)
    rain = None if record.rain is None else record.rain[kept]
    pressure = None if record.pressure is None else record.pressure[kept]
    return Record(record.times[kept], record.values[kept], pressure, rain)


def _forward_parts(record: Record, known: slice) -> tuple[Floats, Floats, Floats]:
    step, stride = record.step_hours, max(1, round(1 / record.step_hours))
    pressure = rain = None
    usable = np.isfinite(record.values if record.pressure is None else record.values + record.pressure)[known]
    if usable.sum() * step < 24 * LEAST_DAYS:
        cause = f"there are {usable.sum() * step / 24:.1f} days of usable samples to fit on"
        raise InputError(cause, f"Give at least {LEAST_DAYS}.")
    if record.pressure is not None:
        pressure = pressure_shapes(record.pressure - record.pressure[known][usable].mean(), step)
    if record.rain is not None:
        rain = rain_shapes(record.rain, step)
    rows = slice(None, known.stop, stride)
    tides = forward.tide_shapes(record.times[rows]) if step < 24 else None
    shapes = forward.Shapes(tides, *(None if its is None else its[rows] for its in (pressure, rain)))
    found = forward.Regression(shapes, step * stride).fit(record.values[rows])
    tide = np.zeros(len(record.times))
    for first in range(0, len(tide) if step < 24 else 0, _ROWS_AT_ONCE):
        part = slice(first, first + _ROWS_AT_ONCE)
        tide[part] = forward.tide_shapes(record.times[part]) @ found[forward.TIDES]
    return (
        tide,
        np.zeros(len(tide)) if pressure is None else pressure @ found[forward.PRESSURE],
        np.zeros(len(tide)) if rain is None else rain @ found[forward.RAIN],
    )


def _steps(record: Record, level: Floats, known: slice) -> tuple[Floats, np.ndarray, list[Jump]]:
    """The steps so far at each time, the samples that are spikes, and both as a list."""
    single = (level - earlier(level, 1))[known]
    floor = max(float(rounding(record.values[known])), 1e-9 * np.nanmax(np.abs(record.values[known])))
    limit = np.full(len(level), STEP_SIGMAS * max(float(wide_spread(single)), floor, 1e-300))
    change, gaps = changes(level, len(level))
    sifted = (sift_daily if record.step_hours >= 24 else sift)(change - median(single) * gaps, gaps, limit)
    spikes = np.zeros(len(level), dtype=bool)
    for jump in sifted.jumps:
        spikes[jump.row : jump.known] |= jump.kind == "spike"
    return sifted.removed.cumsum(), spikes, sifted.jumps
