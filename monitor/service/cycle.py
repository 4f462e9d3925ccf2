"""The cycle: Nakamura's Fig. 1, from an hour's differences to what must be told.

The daemon, cron, catch-up and replay all call `take_cycle`.
"""

from dataclasses import asdict, dataclass, field, replace
from datetime import UTC
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.detection.levels import Graded, Levels, channel_levels, grade, station_levels
from monitor.detection.selection import select_channels
from monitor.detection.start import start_conditions
from monitor.formats.parameters import format_parameters
from monitor.formats.text import Text
from monitor.formats.times import iso_time
from monitor.reports.notices import Notice
from monitor.reports.phrases import Phrases
from monitor.service.hours import Hour, slot_of
from monitor.service.run_folders import Output
from monitor.service.searches import Search, read_parameters, search, store_search
from monitor.site.folder import Site
from monitor.sources.windows import Parameters
from monitor.store.cycles import Cycle, add_cycle, add_snapshot, graded_in, last_cycle
from monitor.store.runs import load_run


@dataclass(frozen=True)
class Taken:
    """The caller posts the `notices`, or holds them for a summary, in the cycle's own transaction."""

    cycle: Cycle
    repeated: bool = False
    notices: list[Notice] = field(default_factory=list)


def take_cycle(site: Site, connection: sa.Connection, hour: Hour, output: Output = Output.FULL) -> Taken:
    """Grades the hour and stores all that follows from it, unless it is done and nothing is new."""
    graded = grade(hour.readings, hour.noise, site.level_factors)
    levels = channel_levels(graded, site.network)
    previous = last_cycle(connection, slot := slot_of(site, hour.time))
    revision = previous.revision + 1 if previous and previous.hour == slot else 1
    if previous and revision > 1 and set(graded) <= set(graded_in(connection, previous)):
        warnings = {"warnings": site.warnings + hour.problems}
        return Taken(replace(previous, details=previous.details | warnings), repeated=True)

    start = start_conditions(levels, previous.levels if previous else {}, list(site.network), site.start_rule)
    cycle = Cycle(slot, hour.time, start, _verdict(levels), levels, _details(site, hour, levels), revision)
    cycle = replace(cycle, id=add_cycle(connection, cycle, graded, add_snapshot(connection, site.provenance)))
    if not start.met:
        return Taken(cycle)
    context = cycle.details | {"start": asdict(start), "stations": station_levels(levels, site.network)}
    done = _search(site, hour, graded)
    run, content = store_search(site, connection, done, context, cycle_id=cycle.id, output=output)
    notices = [Notice(f"run-{run.id}", site.settings.mail.to, content)] if content else []
    return Taken(replace(cycle, run=run.id), notices=notices)


def _verdict(levels: Levels) -> str:
    """Levels alone cannot tell slip from rain, and a network that is mostly silent is not quiet."""
    present = [level for level in levels.values() if level is not None]
    return "quiet" if 2 * len(present) > len(levels) and not any(present) else "unclear"


def _details(site: Site, hour: Hour, levels: Levels) -> dict[str, Any]:
    present = {(reading.channel, reading.lag_hours) for reading in hour.readings}
    incomplete: dict[str, list[str]] = {}
    for name, lag in hour.noise:
        if (name, lag) not in present and levels[name] is not None:
            incomplete.setdefault(f"{lag:g}", []).append(name)
    newest = max((reading.time for reading in hour.readings), default=None)
    return {
        "data_time": newest and iso_time(newest, UTC),
        "missing": [name for name, level in levels.items() if level is None and name not in hour.muted],
        "muted": hour.muted,
        "incomplete": incomplete,
        "warnings": site.warnings + hour.problems,
        "inputs": hour.inputs,
    }


def _search(site: Site, hour: Hour, graded: list[Graded]) -> Search:
    """Writes the parameter file, then searches what that file says."""
    at_lag = [g for g in graded if g.reading.lag_hours == site.search_lag]
    conditions = select_channels(at_lag, site.network.channels, site.selection_rule)
    time = max(g.reading.time for g in at_lag or graded)
    parameters = Parameters(site.settings.search.grid, conditions, time, site.search_lag, hour.common_mode)
    text = format_parameters(parameters, site.zone)
    file = read_parameters(site, Text(Path("jobpara.txt"), text.split("\n"), ""))
    try:
        return search(site, file)
    except Exception as error:  # The levels alone are worth a mail.
        return Search(file, None, str(error) or repr(error))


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
        "error": run and run.details.get("error"),
    }
