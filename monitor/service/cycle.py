"""The hourly cycle: Nakamura's Fig. 1, from differences to mail."""

from dataclasses import asdict, replace
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.detection.levels import Graded, Levels, channel_levels, grade, station_levels
from monitor.detection.selection import select_channels
from monitor.detection.start import start_conditions
from monitor.formats.parameters import format_parameters
from monitor.formats.text import Text
from monitor.formats.times import iso_time
from monitor.reports.phrases import Phrases
from monitor.service.delivery import deliver
from monitor.service.incoming import Hour, read_hour
from monitor.service.run_folders import publish_runs
from monitor.site.folder import Site
from monitor.sources.windows import Parameters
from monitor.store import outbox
from monitor.store.cycles import Cycle, add_cycle, add_snapshot, graded_in, last_cycle
from monitor.store.database import Database
from monitor.store.runs import load_run


def run_cycle(site: Site, at: datetime | None = None) -> dict[str, Any]:
    """One hourly pass at `at` (default now). Returns what `cycle --json` prints."""
    time = datetime.now(UTC) if at is None else at.replace(tzinfo=at.tzinfo or site.zone).astimezone(UTC)
    hour = read_hour(site, time)
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            cycle, repeated = take_cycle(site, connection, time, hour)
        try:
            publish_runs(site, database)
        finally:
            delivery = deliver(site, database)
        with database.reading() as connection:
            return cycle_document(site, connection, cycle) | {"repeated": repeated, **asdict(delivery)}


def take_cycle(site: Site, connection: sa.Connection, time: datetime, hour: Hour) -> tuple[Cycle, bool]:
    """Grades the hour and stores all that follows from it. True if the hour had already been done."""
    graded = grade(hour.readings, site.noise, site.level_factors)
    levels = channel_levels(graded, site.network)
    previous = last_cycle(connection, slot := hour_of(time, site.zone))
    revision = previous.revision + 1 if previous and previous.hour == slot else 1
    if previous and revision > 1 and set(graded) <= set(graded_in(connection, previous)):
        return replace(previous, details=previous.details | {"warnings": site.warnings + hour.problems}), True

    start = start_conditions(levels, previous.levels if previous else {}, list(site.network), site.start_rule)
    cycle = Cycle(slot, time, start, _verdict(levels), levels, _details(site, hour, levels), revision)
    cycle = replace(cycle, id=add_cycle(connection, cycle, graded, add_snapshot(connection, site.provenance)))
    if start.met:
        cycle = replace(cycle, run=_search_and_post(site, connection, cycle, graded))
    return cycle, False


def hour_of(time: datetime, zone: tzinfo) -> datetime:
    """The start of the local hour, in UTC. Counting in UTC keeps clock changes out of it."""
    return time.astimezone(zone).replace(minute=0, second=0, microsecond=0).astimezone(UTC)


def _verdict(levels: Levels) -> str:
    """Levels alone cannot tell slip from rain, and a network that is mostly silent is not quiet."""
    present = [level for level in levels.values() if level is not None]
    return "quiet" if 2 * len(present) > len(levels) and not any(present) else "unclear"


def _details(site: Site, hour: Hour, levels: Levels) -> dict[str, Any]:
    present = {(reading.channel, reading.lag_hours) for reading in hour.readings}
    incomplete: dict[str, list[str]] = {}
    for name, lag in site.noise:
        if (name, lag) not in present and levels[name] is not None:
            incomplete.setdefault(f"{lag:g}", []).append(name)
    newest = max((reading.time for reading in hour.readings), default=None)
    return {
        "data_time": newest and iso_time(newest, UTC),
        "missing": [name for name, level in levels.items() if level is None],
        "incomplete": incomplete,
        "warnings": site.warnings + hour.problems,
        "inputs": hour.inputs,
    }


def _search_and_post(site: Site, connection: sa.Connection, cycle: Cycle, graded: list[Graded]) -> int:
    from monitor.reports.letters import write_letter  # A quiet hour loads no templates.
    from monitor.service.searches import Search, read_parameters, search, store_search

    at_lag = [g for g in graded if g.reading.lag_hours == site.search_lag]
    conditions = select_channels(at_lag, site.network.channels, site.selection_rule)
    time = max(g.reading.time for g in at_lag or graded)
    text = format_parameters(
        Parameters(site.settings.search.grid, conditions, time, site.search_lag), site.zone
    )
    file = read_parameters(site, Text(Path("jobpara.txt"), text.split("\n"), ""))
    try:
        done = search(site, file)
    except Exception as error:  # The levels alone are worth a mail.
        done = Search(file, None, str(error) or repr(error))

    context = cycle.details | {
        "start": asdict(cycle.start),
        "stations": station_levels(cycle.levels, site.network),
    }
    run, content = store_search(site, connection, done, context, cycle_id=cycle.id)
    outbox.post(connection, write_letter(site, content, site.settings.mail.to, f"run-{run.id}"))
    return run.id


def cycle_document(site: Site, connection: sa.Connection, cycle: Cycle) -> dict[str, Any]:
    run = load_run(connection, cycle.run) if cycle.run else None
    warnings = dict.fromkeys([*cycle.details["warnings"], *(run.details["warnings"] if run else [])])
    return {
        "time": iso_time(cycle.time, site.zone),
        "started": cycle.start.met,
        "reason": cycle.start.reason,
        "why": Phrases(site, "en", overrides=False).why(cycle.start.reason, cycle.start.stations),
        "verdict": cycle.verdict,
        "levels": cycle.levels,
        "stations": station_levels(cycle.levels, site.network),
        **cycle.details,
        "warnings": list(warnings),
        "run": cycle.run,
        "parameter_file": run and str(site.run_folder(run.id) / "jobpara.txt"),
        "candidates": run.candidates if run else [],
        "error": run and run.details["error"],
    }
