"""A network's uncorrected records at an even step, with the barometers and rain gauges that serve them."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Floats
from monitor.signals.sampling import DAY, Seconds


@dataclass(frozen=True)
class Layout:
    """For each channel: its station, whether weather strains it, and its gauges in order of preference."""

    stations: tuple[int, ...]
    feels_weather: tuple[bool, ...]
    barometers: tuple[tuple[int, ...], ...]
    gauges: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Record:
    """One channel at even `times`, in seconds since 1970, with NaN in the gaps."""

    times: Floats
    values: Floats
    pressure: Floats | None = None
    rain: Floats | None = None

    @property
    def step_hours(self) -> float:
        return float(self.times[1] - self.times[0]) / 3600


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
    def times(self) -> Seconds:
        return DAY * self.first_day + self.phase + DAY // self.per_day * np.arange(len(self.values))

    def row(self, day: int) -> int:
        return max(day - self.first_day, 0) * self.per_day

    def between(self, first_day: int, end_day: int) -> "Raw":
        rows = slice(self.row(first_day), self.row(end_day))
        return replace(
            self,
            first_day=max(first_day, self.first_day),
            values=self.values[rows],
            pressure=self.pressure[rows],
            rain=self.rain[rows],
        )

    def blanked_outside(self, first: float, last: float) -> "Raw":
        """The channels go missing outside these times. Pressure and rain stay, as their effects linger."""
        outside = (self.times < first) | (self.times > last)
        return replace(self, values=np.where(outside[:, None], np.nan, self.values))

    def record(self, channel: int) -> Record:
        """A channel, with the first barometer and rain gauge of its own that cover most of its record."""
        values = self.values[:, channel]
        pressure = _first_covering(values, self.pressure, self.layout.barometers[channel])
        rain = _first_covering(values, self.rain, self.layout.gauges[channel])
        return Record(self.times.astype(float), values, pressure, rain)

    def digest_of_day(self, day: int) -> bytes:
        """Empty for a day without records, whether or not it was loaded."""
        rows = slice(self.row(day), self.row(day + 1))
        values = np.hstack([self.values[rows], self.pressure[rows], self.rain[rows]])
        if np.isnan(values).all():
            return b""
        return hashlib.sha256(b"%d" % day + values.tobytes()).digest()


def _first_covering(values: Floats, gauges: Floats, columns: tuple[int, ...]) -> Floats | None:
    for column in columns:
        gauge = gauges[:, column]
        if np.isfinite(gauge + values).sum() > np.isfinite(values).sum() / 2:
            return gauge
    return None
