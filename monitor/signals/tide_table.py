"""A decomposition's amplitudes and phases, as BAYTAP-G tables them: for a whole record, or in windows."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from monitor.errors import InputError
from monitor.signals.analysis import decompose_between
from monitor.signals.decomposition import Decomposition
from monitor.signals.raw import Record
from monitor.signals.sampling import HOUR, utc_time


@dataclass(frozen=True)
class TabledWave:
    """Phases are in degrees against the local potential, with lags negative."""

    name: str
    amplitude: float
    amplitude_error: float
    phase: float
    phase_error: float


@dataclass(frozen=True)
class TideTable:
    """`smoothness` is BAYTAP-G's D, and `sigma` the spread of the irregular part."""

    waves: list[TabledWave]
    pressure_response: float | None
    pressure_response_error: float | None
    smoothness: float
    abic: float
    sigma: float


@dataclass(frozen=True)
class Window:
    """One with too few samples has no `table`."""

    start: datetime
    end: datetime
    table: TideTable | None


def tide_table(parts: Decomposition, lon: float) -> TideTable:
    waves = [
        TabledWave(
            name=wave.group.name,
            amplitude=abs(wave.amplitude),
            amplitude_error=wave.error,
            phase=float(np.angle(wave.local(lon), deg=True)),
            phase_error=float(np.degrees(np.arctan2(wave.error, abs(wave.amplitude)))),
        )
        for wave in parts.waves
    ]
    response, error = parts.admittance or (None, None)
    return TideTable(waves, response, error, parts.smoothness, parts.abic, parts.sigma)


def window_count(record: Record, span_hours: float, shift_hours: float) -> int:
    """How many whole windows fit in the record, whose last sample lasts a step."""
    end = 2 * record.times[-1] - record.times[-2]
    spare = end - record.times[0] - HOUR * span_hours
    return int(max(0, spare // (HOUR * shift_hours) + 1))


def tide_windows(
    record: Record, span_hours: float, shift_hours: float, lags: int, lon: float
) -> list[Window]:
    """Take out steps first. Pressure acts at 0 to `lags` hours."""
    windows = []
    for number in range(window_count(record, span_hours, shift_hours)):
        start = record.times[0] + HOUR * shift_hours * number
        end = start + HOUR * span_hours
        try:
            table = tide_table(decompose_between(record, start, end, lags), lon)
        except InputError:
            table = None
        windows.append(Window(utc_time(start), utc_time(end), table))
    return windows
