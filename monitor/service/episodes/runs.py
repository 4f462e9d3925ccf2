"""The runs and messages of a cycle: one for each episode's event, and one for a search that stands apart."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome
from monitor.detection.episodes import Change
from monitor.formats.parameters import format_parameters
from monitor.reports.cycle_results import CycleReport, ReportedVerdict
from monitor.reports.documents.runs import episode_run_details
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.verdict_report import report_episode
from monitor.service.run_folders import Output, next_run_id
from monitor.service.searches import store_search
from monitor.site.folder import Site
from monitor.site.mail_settings import MailSettings
from monitor.store.cycles import Cycle, add_snapshot
from monitor.store.earlier_reports import Earlier, earlier_of_episode, earlier_searches
from monitor.store.earthquakes import load_earthquakes
from monitor.store.runs import Run, add_run


@dataclass(frozen=True)
class Topic:
    """What one run tells of: an episode's event, the hour's search, or both."""

    change: Change | None
    with_search: bool


@dataclass(frozen=True)
class StoredRun:
    id: int
    topic: Topic
    notice: Notice | None


def topics(outcome: CycleOutcome) -> list[Topic]:
    """The search comes first. It goes with the foremost event, unless it is of another place."""
    changes = outcome.progress.announced if outcome.progress else []
    alone = [Topic(change, with_search=False) for change in changes]
    if not outcome.search:
        return alone
    if not changes or outcome.search_stands_apart:
        return [Topic(None, with_search=True), *alone]
    return [Topic(changes[0], with_search=True), *alone[1:]]


def recipients(
    topic: Topic, outcome: CycleOutcome, mail: MailSettings, of_usual: tuple[str, ...] = ()
) -> tuple[str, ...] | None:
    """None for nobody. Whoever has been told of an episode as of any slip is told of it to its end."""
    of_search = mail.recipients(outcome.verdict) if topic.with_search and outcome.search_is_news else None
    if not topic.change:
        return of_search
    usual = topic.change.episode.usual
    of_episode = of_usual if of_usual and usual and usual.always else mail.recipients("slip")
    return tuple(dict.fromkeys([*(of_episode or ()), *(of_search or ())]))


def store_runs(
    site: Site, connection: sa.Connection, cycle: Cycle, outcome: CycleOutcome, output: Output
) -> list[StoredRun]:
    stored = []
    for topic in topics(outcome):
        run, content = _store_run(site, connection, cycle, outcome, topic, output)
        to = recipients(topic, outcome, site.settings.mail, site.settings.usual.to)
        notice = Notice(f"run-{run.id}", to, content, alarm=True) if content and to is not None else None
        stored.append(StoredRun(run.id, topic, notice))
    return stored


def _store_run(
    site: Site, connection: sa.Connection, cycle: Cycle, outcome: CycleOutcome, topic: Topic, output: Output
) -> tuple[Run, Content | None]:
    verdict = ReportedVerdict.of_event(outcome, topic.change) if topic.change else ReportedVerdict.of(outcome)
    if output is not Output.NONE:
        verdict = replace(verdict, earlier=_earlier(connection, cycle, topic, site.search_lag))
    report = CycleReport(cycle, outcome.stations, verdict)
    if outcome.search and topic.with_search:
        text = format_parameters(outcome.search.parameters, site.zone)
        return store_search(site, connection, outcome.search, text, report, output)
    number = next_run_id(site.runs, connection)
    details = episode_run_details(report, site.zone)
    run = Run(number, "episode", cycle.time, datetime.now(UTC), None, details, [], site.provenance)
    files, content = {"report.txt": b""}, None
    if output is not Output.NONE:
        from monitor.reports.documents.map_files import episode_map_files  # A quiet hour has no run.

        files, content = report_episode(
            site.presentation, site.region, run, report.verdict, figures=output is Output.FULL
        )
        files |= episode_map_files(run.details)
    add_run(connection, run, files, add_snapshot(connection, site.provenance), cycle.id)
    return run, content


def _earlier(connection: sa.Connection, cycle: Cycle, topic: Topic, lag_hours: float) -> Earlier:
    if topic.change:
        return earlier_of_episode(connection, topic.change.episode.id, topic.change.episode.first_detected)
    since = cycle.time - timedelta(hours=lag_hours)
    felt = [quake.time for quake in load_earthquakes(connection, since) if quake.felt and not quake.withdrawn]
    earthquake = max((time for time in felt if since < time <= cycle.time), default=None)
    return replace(earlier_searches(connection, cycle.time, cycle.verdict), earthquake=earthquake)
