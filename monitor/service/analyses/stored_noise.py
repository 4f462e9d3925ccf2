"""A site's past as `evaluate` needs it: a first part to learn from, and the rest to score on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.detection.detector.learning import Windows, tabled_noise
from monitor.detection.epos.levels import NoiseTable
from monitor.detection.evaluation.simulation import simulate_records
from monitor.errors import InputError
from monitor.formats.times import show_time
from monitor.service.cycle.detector_past import Past, graded_windows, hours_of, time_of
from monitor.service.cycle.hours import data_span, read_hours, step_of
from monitor.service.records.correction import differences
from monitor.site.folder import Site
from monitor.store.past_windows import graded_span, past_windows

MOST_SCORED = 8784  # Cycles.
_MOST_LEARNED, _LEAST = 17_000, 96
_USUAL_STEPS = 48
_SIMULATED_FROM, _SIMULATED_STEPS = 262_968.0, 4320  # From the start of 2000.


@dataclass(frozen=True)
class StoredNoise:
    """`graded` covers both parts, and scoring begins at its row `split`. `table` is as it stood then."""

    past: Past
    graded: dict[float, Windows]
    split: int
    table: NoiseTable
    weather: dict[float, Floats]


class _Loaded(Past):
    """A past whose differences are in memory, whether or not any cycle has graded them."""

    loaded: dict[float, Windows]

    def graded(self, lags: Sequence[float], first: float, last: float, most: int) -> dict[float, Windows]:
        return {lag: self.loaded[lag].sampled(first, last, most) for lag in lags}


def simulated_noise(site: Site, connection: sa.Connection, random: np.random.Generator) -> StoredNoise:
    past = _Loaded(site, connection, with_records=False)
    tabled = tabled_noise(site.noise, list(site.network), site.search_lag)
    dry, wet = (
        sigma * np.sqrt(24 / site.search_lag) for sigma in (np.sqrt(np.diag(tabled.covariance)), tabled.rain)
    )
    hours = _SIMULATED_FROM + past.step_hours * np.arange(_SIMULATED_STEPS)
    series = simulate_records(random, list(site.network), dry, wet, hours)
    past.loaded = {}
    for lag in site.lags:
        windows, known = series.windows(lag, 0.0), [(name, lag) in site.noise for name in past.names]
        past.loaded[lag] = replace(windows, values=np.where(known, windows.values, np.nan))
    return StoredNoise(past, past.loaded, len(hours) // 2, site.noise, {})


def stored_noise(
    site: Site, connection: sa.Connection, train_until: datetime | None, progress: Callable[[int, int], None]
) -> StoredNoise:
    """From the records and difference files, and for other hours from what past cycles graded."""
    past, mend = _Loaded(site, connection), "Ingest records or add difference files; or try --simulate."
    if not (spans := [span for span in (data_span(site, connection), graded_span(connection)) if span]):
        raise InputError("the site has no stored noise to inject slip into", mend, site.folder)
    first, last = min(span[0] for span in spans), max(span[1] for span in spans)
    step, held = (
        past.step_hours,
        f"The data run from {show_time(first, site.zone)} to {show_time(last, site.zone)}.",
    )
    count = int((hours_of(last) - hours_of(first)) // step) + 1
    if count < _LEAST:
        raise InputError(
            f"there are {count} cycles of stored noise, and {_LEAST} are needed", mend, site.folder
        )
    split = max(count // 2, count - MOST_SCORED)
    if train_until:
        split = int((hours_of(train_until) - hours_of(first)) // step) + 1
        if not 0 < split <= count - _LEAST // 2:
            raise InputError("--train-until leaves nothing to learn from, or too little to score on", held)
    learned = min(split, round((past.history_hours + past.reach_hours) / step), _MOST_LEARNED)
    hours = hours_of(first) + step * np.arange(split - learned, min(count, split + MOST_SCORED))

    shape = len(hours), len(past.names)
    past.loaded = {
        lag: Windows(lag, step, hours, np.full(shape, np.nan), np.zeros(shape, bool)) for lag in site.lags
    }
    period = time_of(hours[0] - step), time_of(hours[-1])
    for lag, old in past_windows(connection, past.names, site.lags, period, step, len(hours) + 2).items():
        rows = np.clip(np.searchsorted(hours, old.hours - 1e-6), 0, len(hours) - 1)
        past.loaded[lag].values[rows], past.loaded[lag].rain[rows] = old.values, old.rain
    table = site.noise
    for row, hour in enumerate(read_hours(site, connection, [time_of(hour) for hour in hours])):
        if hour.readings:
            for lag, (values, rain) in graded_windows(site, hour.readings).items():
                past.loaded[lag].values[row], past.loaded[lag].rain[row] = values, rain
            if row <= learned:
                table = hour.noise
        progress(row + 1, len(hours))
    weather = _weather(site, connection, time_of(hours[learned - 1])) if past.has_records else {}
    return StoredNoise(past, past.loaded, learned, table, weather)


def _weather(site: Site, connection: sa.Connection, time: datetime) -> dict[float, Floats]:
    """By lag, what taking out the common weather does to a signal, with the weights usual near `time`."""
    found = differences(site, connection, time - _USUAL_STEPS * step_of(site), time)
    names, matrices = list(site.network.channels), {}
    mine = np.ix_(*2 * [[names.index(name) for name in found.channels]])
    for position, lag in enumerate(found.lags):
        if (removed := found.weight[:, position].any(axis=1)).any():
            matrices[lag] = np.eye(len(names))
            matrices[lag][mine] -= found.loading[removed].T @ found.weight[removed, position] / removed.sum()
    return matrices
