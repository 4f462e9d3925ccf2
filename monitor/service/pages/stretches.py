"""Reads a stretch of whole days as one tile: the records, their correction, and what the cycles graded."""

from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.reports.pages.tiles import Series, StepMark, Tile
from monitor.signals.sampling import DAY, utc_time
from monitor.site.folder import Site
from monitor.site.parts import Recording
from monitor.store.page_facts import cycle_hours, graded_differences


def read_stretch(site: Site, connection: sa.Connection, days: range, *, has_records: bool) -> Tile:
    names = list(site.network.channels)
    graded = _graded(connection, names, days, int(site.settings.step.total_seconds()))
    if not has_records:
        return Tile(names, graded, [])
    recorded = _recorded(site.recording, connection, days)
    return Tile(names, {**graded, **recorded.series}, recorded.steps)


def _graded(connection: sa.Connection, names: Sequence[str], days: range, step: int) -> dict[str, Series]:
    """By lag, each difference and its ratio to the noise level for its weather; and the rain flags."""
    hours = cycle_hours(connection, utc_time(days.start * DAY), utc_time(days.stop * DAY))
    found = graded_differences(connection, list(hours))
    if not found:
        return {}
    seconds = {number: int(hour.timestamp()) - days.start * DAY for number, hour in hours.items()}
    start = days.start * DAY + min(seconds.values()) % step
    column_of = {name: column for column, name in enumerate(names)}
    cycle, channel, *measures = zip(*found, strict=True)
    lags, difference, noise, rain = np.array(measures, dtype=float)
    rows = np.array([seconds[number] // step for number in cycle])
    columns = np.array([column_of.get(name, -1) for name in channel])

    def spread(values: Floats, lag: float) -> Floats:
        table = np.full((len(days) * DAY // step, len(names) + 1), np.nan)  # With one for channels now gone.
        table[rows[lags == lag], columns[lags == lag]] = values[lags == lag]
        return table[:, :-1]

    series = {}
    for lag in sorted(set(lags.tolist())):  # np.unique would load numpy.ma.
        series[f"difference {lag:g}"] = Series(start, step, spread(difference, lag))
        series[f"ratio {lag:g}"] = Series(start, step, spread(difference / noise, lag))
        series[f"wet {lag:g}"] = Series(start, step, spread(np.where(rain, 1.0, np.nan), lag))
    return series


def _recorded(recording: Recording, connection: sa.Connection, days: range) -> Tile:
    # Only a site with records loads these.
    from monitor.service.records.correction import run_correction
    from monitor.service.records.layout import stored_records
    from monitor.signals.monitoring.parts import LEAD_STEPS, corrected_parts

    names = list(recording.network.channels)
    stored = stored_records(recording, connection)
    assert stored
    raw = stored.load(connection, days.start, days.stop)
    records = [raw.record(column) for column in range(len(stored.channels))]
    nothing = np.full(len(raw.values), np.nan)
    tables = {
        "raw": raw.values,
        "pressure": np.column_stack(
            [nothing if each.pressure is None else each.pressure for each in records]
        ),
        "rain": np.column_stack([nothing if each.rain is None else each.rain for each in records]),
    }
    start, step = int(raw.times[0]), stored.clock.step
    times = start + step * np.arange(-LEAD_STEPS, len(raw.values) + LEAD_STEPS)
    excerpt = run_correction(recording, connection, stored, times, 0)
    steps = []
    if excerpt:
        parts = corrected_parts(excerpt.run, raw.times)
        tables |= {"change": parts.change, "tide": parts.tide}
        steps = [
            StepMark(stored.channels[column], int(excerpt.run.times[jump.row]), float(jump.size), jump.kind)
            for column, jump in excerpt.run.jumps
        ]
    columns = [names.index(name) for name in stored.channels]
    series = {}
    for key, values in tables.items():
        table = np.full((len(values), len(names)), np.nan)
        table[:, columns] = values
        series[key] = Series(start, step, table)
    return Tile(names, series, steps)
