"""One cycle in one transaction: read what was known, decide, and store all that follows."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime

import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome, decide
from monitor.detection.epos.levels import grade, nothing_new
from monitor.detection.hour import Hour
from monitor.formats.parameters import format_parameters
from monitor.reports.cycle_results import CycleReport, ReportedVerdict
from monitor.reports.documents.runs import episode_run_details
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.verdict_report import report_episode
from monitor.service.cycle.frozen import doubt_if_frozen
from monitor.service.cycle.history import HistoryReader
from monitor.service.run_folders import Output, next_run_id
from monitor.service.searches import store_search
from monitor.site.folder import Site
from monitor.site.mail_settings import MailSettings
from monitor.store.cycles import Cycle, CycleDetails, add_cycle, add_snapshot, graded_in, last_cycle
from monitor.store.episodes import save_episode
from monitor.store.learned_noise import save_learned_noise
from monitor.store.runs import Run, add_run


@dataclass(frozen=True)
class CommittedCycle:
    """The caller posts the `notices`, or holds them for a summary, in the cycle's own transaction."""

    cycle: Cycle
    outcome: CycleOutcome | None  # None if the hour was already done, and nothing is new.
    notices: tuple[Notice, ...] = ()

    @property
    def repeated(self) -> bool:
        return self.outcome is None


def commit_cycle(
    site: Site,
    connection: sa.Connection,
    hour: Hour,
    output: Output = Output.FULL,
    reader: HistoryReader | None = None,
) -> CommittedCycle:
    warnings = [*site.warnings_given(hour.noise), *hour.problems]
    earlier = _earlier_revision(connection, hour)
    if earlier:
        graded = grade(hour.readings, hour.noise, site.level_factors)
        if nothing_new(graded, graded_in(connection, earlier)):
            details = replace(earlier.details, warnings=warnings)
            return CommittedCycle(replace(earlier, details=details), outcome=None)

    reader = reader or HistoryReader(site, connection)
    before = reader.read(hour)
    outcome = decide(hour, reader.rules, before)
    outcome = doubt_if_frozen(site.settings.health, connection, hour, outcome)
    reader.hand_on(before, outcome)

    cycle = _as_cycle(hour, outcome, warnings, revision=earlier.revision + 1 if earlier else 1)
    snapshot = add_snapshot(connection, site.provenance)
    cycle = replace(cycle, id=add_cycle(connection, cycle, outcome.graded, snapshot))
    learned = outcome.assessment.noise.learned
    if learned and learned is not before.noise.learned:
        save_learned_noise(connection, learned, reader.noise_key)
    _save_episodes(connection, outcome)
    if not (outcome.search or outcome.event):
        return CommittedCycle(cycle, outcome)

    run, content = _store_run(site, connection, cycle, outcome, output)
    to = recipients(outcome, site.settings.mail)
    notices = (Notice(f"run-{run.id}", to, content, alarm=True),) if content and to is not None else ()
    return CommittedCycle(replace(cycle, run=run.id), outcome, notices)


def recipients(outcome: CycleOutcome, mail: MailSettings) -> tuple[str, ...] | None:
    """None for nobody."""
    of_search = mail.recipients(outcome.verdict) if outcome.search_is_news else None
    if not outcome.event:
        return of_search
    of_episode = mail.recipients("slip")
    return tuple(dict.fromkeys([*(of_episode or ()), *(of_search or ())]))


def _earlier_revision(connection: sa.Connection, hour: Hour) -> Cycle | None:
    previous = last_cycle(connection, hour.slot)
    return previous if previous and previous.hour == hour.slot else None


def _as_cycle(hour: Hour, outcome: CycleOutcome, warnings: list[str], revision: int) -> Cycle:
    newest = max((reading.time for reading in hour.readings), default=None)
    details = CycleDetails(newest, outcome.gaps, warnings, hour.inputs, outcome.assessment.summary)
    return Cycle(hour.slot, hour.time, outcome.start, outcome.verdict, outcome.levels, details, revision)


def _save_episodes(connection: sa.Connection, outcome: CycleOutcome) -> None:
    progress = outcome.progress
    if progress and progress.abandoned:
        save_episode(connection, progress.abandoned)
    if progress and progress.changed:
        save_episode(connection, progress.episode)


def _store_run(
    site: Site, connection: sa.Connection, cycle: Cycle, outcome: CycleOutcome, output: Output
) -> tuple[Run, Content | None]:
    """That of the hour's search; or, in an hour that started none, of its episode's onset, growth or end."""
    report = CycleReport(cycle, outcome.stations, ReportedVerdict.of(outcome))
    if outcome.search:
        text = format_parameters(outcome.search.parameters, site.zone)
        return store_search(site, connection, outcome.search, text, report, output)
    number = next_run_id(site.runs, connection)
    details = episode_run_details(report, site.zone)
    run = Run(number, "episode", cycle.time, datetime.now(UTC), None, details, [], site.provenance)
    files, content = {"report.txt": b""}, None
    if output is not Output.NONE:
        files, content = report_episode(
            site.presentation, site.region, run, report.verdict, figures=output is Output.FULL
        )
    add_run(connection, run, files, add_snapshot(connection, site.provenance), cycle.id)
    return run, content
