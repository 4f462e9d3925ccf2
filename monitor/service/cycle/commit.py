"""The cycle: Nakamura's Fig. 1, from an hour's differences to what must be told.

The daemon, cron, catch-up and replay all call `take_cycle`.
"""

from dataclasses import asdict, dataclass, field, replace
from datetime import UTC
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.detection.epos.levels import Graded, Levels, channel_levels, grade, station_levels
from monitor.detection.epos.selection import select_channels
from monitor.detection.epos.start import start_conditions
from monitor.formats.parameters import format_parameters
from monitor.formats.text import Text
from monitor.formats.times import iso_time
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.verdict_words import sentence
from monitor.reports.phrases import Phrases
from monitor.service.cycle.alerts import in_full, recipients, store_event
from monitor.service.cycle.episodes import episode_document, follow
from monitor.service.cycle.hours import Hour, slot_of
from monitor.service.cycle.verdicts import Assessment, Sentry
from monitor.service.run_folders import Output
from monitor.service.searches import Search, read_parameters, search, store_search
from monitor.site.folder import Site
from monitor.sources.windows import Parameters
from monitor.store.cycles import Cycle, add_cycle, add_snapshot, graded_in, last_cycle
from monitor.store.episodes import episode_at
from monitor.store.runs import load_run


@dataclass(frozen=True)
class Taken:
    """The caller posts the `notices`, or holds them for a summary, in the cycle's own transaction."""

    cycle: Cycle
    repeated: bool = False
    notices: list[Notice] = field(default_factory=list)


def take_cycle(
    site: Site,
    connection: sa.Connection,
    hour: Hour,
    output: Output = Output.FULL,
    sentry: Sentry | None = None,
) -> Taken:
    """Grades the hour and stores all that follows from it, unless it is done and nothing is new."""
    graded = grade(hour.readings, hour.noise, site.level_factors)
    levels = channel_levels(graded, site.network)
    previous = last_cycle(connection, slot := slot_of(site, hour.time))
    revision = previous.revision + 1 if previous and previous.hour == slot else 1
    if previous and revision > 1 and set(graded) <= set(graded_in(connection, previous)):
        warnings = {"warnings": site.warnings_given(hour.noise) + hour.problems}
        return Taken(replace(previous, details=previous.details | warnings), repeated=True)

    start = start_conditions(levels, previous.levels if previous else {}, list(site.network), site.start_rule)
    stations, sentry = station_levels(levels, site.network), sentry or Sentry(site, connection)
    assessment = sentry.assess(hour, stations)
    details = _details(site, hour, levels, assessment)
    cycle = Cycle(slot, hour.time, start, assessment.finding.verdict, levels, details, revision)
    cycle = replace(cycle, id=add_cycle(connection, cycle, graded, add_snapshot(connection, site.provenance)))
    progress = follow(sentry.past, connection, hour.time, assessment, stations)
    if not (start.met or (progress and progress.event)):
        return Taken(cycle)

    context = {key: value for key, value in details.items() if key != "detector"}
    context |= {
        "start": asdict(start),
        "stations": stations,
        "assessment": in_full(site, assessment, progress),
    }
    if start.met:
        done = _search(site, hour, graded)
        run, content = store_search(site, connection, done, context, cycle_id=cycle.id, output=output)
    else:
        run, content = store_event(site, connection, cycle, context, output)
    to = recipients(site, cycle, progress)
    notices = [Notice(f"run-{run.id}", to, content)] if content and to is not None else []
    return Taken(replace(cycle, run=run.id), notices=notices)


def _details(site: Site, hour: Hour, levels: Levels, assessment: Assessment) -> dict[str, Any]:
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
        "warnings": site.warnings_given(hour.noise) + hour.problems,
        "inputs": hour.inputs,
        "detector": assessment.brief,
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
    search = run if cycle.start.met else None
    t, found = Phrases(site, "en", overrides=False), cycle.details.get("detector")
    reported, episode = run.details.get("assessment", {}) if run else {}, episode_at(connection, cycle.time)
    return {
        "time": iso_time(cycle.time, site.zone),
        "started": cycle.start.met,
        "reason": cycle.start.reason,
        "why": t.why(cycle.start.reason, cycle.start.stations),
        "verdict": cycle.verdict,
        "explanation": sentence(t, cycle.verdict, found) if found else cycle.verdict,
        "episode": episode_document(site, episode) if episode else reported.get("episode"),
        "event": reported.get("event"),
        "levels": cycle.levels,
        "stations": station_levels(cycle.levels, site.network),
        **cycle.details,
        "warnings": list(warnings),
        "run": search and search.id,
        "report": cycle.run,
        "parameter_file": search and str(site.run_folder(search.id) / "jobpara.txt"),
        "candidates": run.candidates if run else [],
        "error": (run and run.details.get("error")) or (found and found["error"]),
    }
