"""miniSEED and SAC as records. Their times are UTC, and their numbers have no unit."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.record_formats import MINISEED
from monitor.formats.records import earthscope_gauges as earthscope
from monitor.formats.seed import printable, read_traces
from monitor.formats.series import Reading, RecordFile, Series, in_order
from monitor.formats.units import parse_unit
from monitor.signals.decimation import SLOWEST_DECIMATED, WINDOW, decimated
from monitor.signals.sampling import Samples


@dataclass(frozen=True)
class Counts:
    """One channel's known samples. `times` rise, and have their fractions of a second."""

    times: Floats
    values: Floats
    interval: float

    def to_store(self, values: Floats, *, amounts: bool) -> Samples:
        """`values` are the counts, converted. A fast channel is decimated, and NaN is left out."""
        known = np.isfinite(values)
        if self.interval < SLOWEST_DECIMATED:
            return decimated(self.times[known], values[known], self.interval, amounts=amounts)
        return in_order(np.rint(self.times[known]), values[known])[0]


def counts_by_code(traces: Sequence[Any], missing: Sequence[float]) -> dict[str, Counts]:
    """By NETWORK.STATION.LOCATION.CHANNEL. Where two of ObsPy's traces overlap, the earlier stands."""
    grouped = defaultdict(list)
    for trace in sorted(traces, key=lambda trace: trace.stats.starttime):
        grouped[printable(trace.id)].append(trace)
    found = {}
    for code, its_traces in grouped.items():
        times = np.concatenate([trace.stats.starttime.timestamp + trace.times() for trace in its_traces])
        values = np.concatenate([trace.data for trace in its_traces], dtype=float)
        interval = max(its_traces, key=len).stats.delta
        marks = [*missing, earthscope.MISSING] if earthscope.marks_missing(code) else list(missing)
        known = np.isfinite(values) & ~np.isin(values, marks)
        times, values = times[known], values[known]
        order = np.argsort(times, kind="stable")
        is_new = np.diff(times[order], prepend=-np.inf) > min(interval / 2, 1)
        found[code] = Counts(times[order][is_new], values[order][is_new], interval)
    return found


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    if file.data.startswith(b"MS\x03"):
        raise InputError("this is miniSEED 3, which ObsPy cannot read", "Ask for miniSEED 2.", file.path)
    kind = "MSEED" if MINISEED.matches(file) else "SAC"
    traces, complaint = read_traces(file.data, kind, file.path)
    if complaint:
        reading.warnings.append(InputError(complaint.rstrip("."), "The rest was read.", file.path))
    if kind == "SAC" and any("nzyear" not in trace.stats.sac for trace in traces):
        raise InputError("the SAC header has no date", "Set its reference time, in UTC.", file.path)
    if reading.told_zone and reading.told_zone.utcoffset(None) != timedelta(0):
        raise InputError("the times of miniSEED and SAC are UTC", "Leave out --timezone.", file.path)
    by_code = counts_by_code(traces, reading.missing)
    return [_series(code, counts, file, reading) for code, counts in by_code.items()]


def _series(code: str, counts: Counts, file: RecordFile, reading: Reading) -> Series:
    """Called by its full code, or STATION.CHANNEL. EarthScope's channels get names and units of their own."""
    _, station, _, channel = code.split(".", 3)
    names: tuple[str, ...] = (code, f"{station}.{channel}")
    values, unit = counts.values, None
    weather = earthscope.WEATHER.get(code.split(".", 2)[2])
    if (gauge := earthscope.gauge_of(code)) is not None:
        names = (f"{station}.CH{gauge}", *names)
        values, unit = earthscope.strain_at(station, values, file, reading), parse_unit("strain")
    elif weather:
        names = (f"{station} {weather.word}", *names)
        values, unit = values * weather.scale, parse_unit(weather.unit)
    is_rain = re.fullmatch(".R.", channel) is not None  # SEED's letter for a rain gauge.
    samples = counts.to_store(values, amounts=is_rain)
    if len(values) and not len(samples.times):
        cause = f"{code} has no unbroken {WINDOW // 60} minutes, which its anti-alias filter needs"
        reading.fault(InputError(cause, "Give a longer record.", file.path))
    return Series(names, samples, unit)
