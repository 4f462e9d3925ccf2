"""What a cycle's report says of its verdict and episode, and who is told."""

from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from monitor.reports.mail.letters import Content
from monitor.reports.mail.verdict_report import report_episode
from monitor.service.cycle.episodes import Progress, episode_document
from monitor.service.cycle.verdicts import Assessment
from monitor.service.run_folders import Output, next_run_id
from monitor.site.folder import Site
from monitor.store.cycles import Cycle, add_snapshot
from monitor.store.runs import Run, add_run


def in_full(site: Site, assessment: Assessment, progress: Progress | None) -> dict[str, Any]:
    """A run's `assessment`. At an episode's event, the evidence shown is that of its clearest detection."""
    event = progress and progress.event
    return assessment.brief | {
        "verdict": assessment.finding.verdict,
        "source": progress.episode.source if progress and event else assessment.source,
        "growth": progress.episode.growth if progress and event else None,
        "episode": progress and episode_document(site, progress.episode),
        "event": event,
        "ended": progress and progress.ended,
    }


def recipients(site: Site, cycle: Cycle, progress: Progress | None) -> tuple[str, ...] | None:
    """None for nobody. In an episode levels change by the hour, and only what is news is mailed."""
    mail = site.settings.mail
    news = cycle.start.met and (not progress or progress.newly_high)
    own = mail.recipients(cycle.verdict) if news else None
    if progress and progress.event:
        return tuple(dict.fromkeys([*(mail.recipients("slip") or ()), *(own or ())]))
    return own


def store_event(
    site: Site, connection: sa.Connection, cycle: Cycle, context: dict[str, Any], output: Output
) -> tuple[Run, Content | None]:
    """The run of an episode's onset, growth or end in an hour that started no search."""
    number = next_run_id(site, connection)
    details = context | {"warnings": list(context["warnings"]), "inputs": dict(context["inputs"])}
    run = Run(number, "episode", cycle.time, datetime.now(UTC), None, details, [], site.provenance)
    files, content = {"report.txt": b""}, None
    if output is not Output.NONE:
        files, content = report_episode(site, run, figures=output is Output.FULL)
    add_run(connection, run, files, add_snapshot(connection, site.provenance), cycle.id)
    return run, content
