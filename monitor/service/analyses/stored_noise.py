"""Reads the noise that `evaluate` injects slips into."""

from collections.abc import Callable
from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.detection.detector.rules import DetectorRules
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.evaluation.noise_sample import (
    GradedTable,
    NoiseSample,
    WeatherMatrices,
    weather_matrix,
)
from monitor.errors import InputError
from monitor.formats.times import show_time
from monitor.service.cycle.hours import data_span, read_hours
from monitor.service.cycle.recorded_past import has_records, read_series
from monitor.service.records.correction import differences
from monitor.site.folder import Site
from monitor.site.parts import Recording
from monitor.store.past_windows import graded_span, past_windows

# Limits, in cycles: a year of hours to score, about two to learn from, and four days in all at the least.
_MOST_SCORED = 8784
_MOST_LEARNED = 17_000
_LEAST = 96
_WEATHER_STEPS = 48  # The weights of the common weather are averaged over so many before the split.


def stored_noise(
    site: Site,
    connection: sa.Connection,
    rules: DetectorRules,
    train_until: datetime | None,
    progress: Callable[[int, int], None],
) -> NoiseSample:
    """From the records and difference files, and for other hours from what past cycles graded."""
    step = rules.step_hours
    first_hour, split, count = _plan(site, connection, step, train_until)
    learned = min(split, round((rules.history_hours + rules.reach_hours) / step), _MOST_LEARNED)
    graded = GradedTable(first_hour, range(split - learned, min(count, split + _MOST_SCORED)), rules)
    times = [time_of(hour) for hour in graded.hours]

    period = times[0] - site.settings.step, times[-1]
    for stored in past_windows(
        connection, rules.names, rules.graded_lags, period, step, len(times) + 2
    ).values():
        graded.put_cycles(stored)
    table = site.noise
    for row, hour in enumerate(read_hours(site, connection, times)):
        if hour.readings:
            graded.put_readings(row, hour.readings)
            table = hour.noise if row <= learned else table
        progress(row + 1, len(times))
    if not has_records(connection):
        return NoiseSample(graded.windows, learned, table)

    last_learned = times[learned - 1]
    oldest = hours_of(last_learned) - rules.history_hours - rules.reach_hours
    records = read_series(site.recording, connection, oldest, hours_of(times[-1]))
    return NoiseSample(
        graded.windows,
        learned,
        table,
        records,
        _weather(site.recording, site.settings.step, connection, last_learned),
    )


def _plan(
    site: Site, connection: sa.Connection, step_hours: float, train_until: datetime | None
) -> tuple[float, int, int]:
    """The first hour of the data, the cycle at which scoring begins, and how many cycles there are."""
    mend = "Ingest records or add difference files; or try --simulate."
    spans = [span for span in (data_span(site, connection), graded_span(connection)) if span]
    if not spans:
        raise InputError("the site has no stored noise to inject slip into", mend, site.folder)
    first = min(span[0] for span in spans)
    last = max(span[1] for span in spans)

    def cycles_until(time: datetime) -> int:
        return int((hours_of(time) - hours_of(first)) // step_hours) + 1

    count = cycles_until(last)
    if count < _LEAST:
        raise InputError(
            f"there are {count} cycles of stored noise, and {_LEAST} are needed", mend, site.folder
        )
    if not train_until:
        return hours_of(first), max(count // 2, count - _MOST_SCORED), count
    split = cycles_until(train_until)
    if not 0 < split <= count - _LEAST // 2:
        held = f"The data run from {show_time(first, site.zone)} to {show_time(last, site.zone)}."
        raise InputError("--train-until leaves nothing to learn from, or too little to score on", held)
    return hours_of(first), split, count


def _weather(
    recording: Recording, step: timedelta, connection: sa.Connection, time: datetime
) -> WeatherMatrices:
    found = differences(recording, connection, time - _WEATHER_STEPS * step, time)
    names = list(recording.network.channels)
    columns = [names.index(name) for name in found.channels]
    matrices = {
        lag: weather_matrix(found.loading, found.weight[:, position], columns, len(names))
        for position, lag in enumerate(found.lags)
    }
    return {lag: matrix for lag, matrix in matrices.items() if matrix is not None}
