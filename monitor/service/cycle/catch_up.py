"""Works through the cycles that downtime missed, oldest first, and holds their mail for one summary."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.detection.hour import Hour
from monitor.errors import describe
from monitor.formats.times import show_time
from monitor.reports.mail.notices import Notice
from monitor.reports.mail.summary import summary_content
from monitor.service.cycle.commit import CommittedCycle, commit_cycle
from monitor.service.cycle.hours import read_hours
from monitor.site.folder import Site
from monitor.site.parts import Presentation
from monitor.store.cycles import first_hour, last_cycle, last_hour_with_data
from monitor.store.database import Database
from monitor.store.missed_hours import ChiefAlert, MissedHours, load_missed_hours, save_missed_hours
from monitor.store.runs import load_run, run_files

_SERIOUSNESS = {"slip": 3, "unclear": 2, "local": 1}
_FIGURES_ATTACHED = 2


@dataclass(frozen=True)
class _Backlog:
    times: list[datetime]
    skipped_from: datetime | None = None  # The first missed hour, if that is too old to run.


def catch_up(site: Site, database: Database, now: Hour, proceed: Callable[[sa.Connection], None]) -> int:
    """Runs the cycles missed before `now`, and returns how many."""
    count = 0
    with database.reading() as reader:
        backlog = _backlog(reader, now, site.settings.step, site.settings.daemon.catch_up_hours)
        for hour in read_hours(site, reader, backlog.times):
            with database.writing() as connection:
                proceed(connection)
                count += _run_missed(site, connection, hour, backlog.skipped_from)
    return count


def summary_notices(
    presentation: Presentation, administrators: Sequence[str], connection: sa.Connection
) -> list[Notice]:
    """The summary of what is held, if anything is. Post it in the same transaction."""
    missed = load_missed_hours(connection)
    if not missed:
        return []
    save_missed_hours(connection, None)
    content = summary_content(presentation, missed)
    if missed.chief and missed.chief.run:
        content = replace(content, attachments=_attachments(connection, missed.chief.run))
    return [Notice("summary", [*missed.to, *administrators], content)]


def _backlog(connection: sa.Connection, now: Hour, step: timedelta, most_hours: float) -> _Backlog:
    last = last_cycle(connection, now.slot)
    if not last:
        return _Backlog([])
    oldest = now.slot - timedelta(hours=most_hours)
    done = last.hour
    if last.start.reason == "no_data" and now.readings:  # A feed that comes back often brings its backlog.
        before_all = (first_hour(connection) or now.slot) - step
        done = last_hour_with_data(connection, oldest, now.slot) or before_all
    steps = (now.slot - max(done, oldest - step)) // step
    times = [now.time - back * step for back in range(steps - 1, 0, -1)]
    first_missed = last.hour + step
    return _Backlog(times, first_missed if first_missed < oldest else None)


def _run_missed(site: Site, connection: sa.Connection, hour: Hour, skipped_from: datetime | None) -> bool:
    """True if the hour was run. What the summary will say commits with it, so a kill loses none of that."""
    when = show_time(hour.time, site.zone)
    missed = load_missed_hours(connection) or MissedHours(first=when, last=when)
    missed = replace(missed, last=when, count=missed.count + 1)
    try:
        with connection.begin_nested():
            committed = commit_cycle(site, connection, hour)
    except sa.exc.DBAPIError:
        raise
    except Exception as error:  # One bad hour must not bar the way to the present one.
        save_missed_hours(connection, replace(missed, blind=missed.blind + 1, error=describe(error)))
        return False
    if committed.repeated:
        return False
    if skipped_from and not missed.skipped:
        missed = replace(missed, skipped=show_time(skipped_from, site.zone))
    save_missed_hours(connection, _with_cycle(missed, committed, site.settings.name))
    return True


def _with_cycle(missed: MissedHours, committed: CommittedCycle, site_name: str) -> MissedHours:
    cycle = committed.cycle
    if cycle.start.reason == "no_data":
        missed = replace(missed, blind=missed.blind + 1)
    for notice in committed.notices:
        subject = " ".join(notice.content.subject.removeprefix(f"[{site_name}]").split())
        to = list(dict.fromkeys([*missed.to, *notice.recipients]))
        missed = replace(missed, alerts=[*missed.alerts, (subject, cycle.run)], to=to)
        rank = _SERIOUSNESS.get(cycle.verdict, 0)
        if not missed.chief or rank >= missed.chief.rank:
            missed = replace(missed, chief=ChiefAlert(rank, subject, notice.content.text, cycle.run))
    return missed


def _attachments(connection: sa.Connection, run_id: int) -> dict[str, bytes]:
    run = load_run(connection, run_id)
    if not run:
        return {}
    wanted = ["jobpara.txt", *run.details.get("figures", [])[:_FIGURES_ATTACHED]]
    files = run_files(connection, run_id)
    return {name: files[name] for name in wanted if name in files}
