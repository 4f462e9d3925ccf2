"""The service's health at a glance, for `status`, the pages and Prometheus."""

from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.reports.mail.health import Problem
from monitor.reports.status import Status
from monitor.service.health.problems import last_pass_time, open_problems
from monitor.service.mail.delivery import refusals
from monitor.site.settings import Settings
from monitor.store import outbox
from monitor.store.cycles import last_cycle
from monitor.store.mutes import mutes_after
from monitor.store.runs import newest_run_ids


def read_status(settings: Settings, connection: sa.Connection, now: datetime | None = None) -> Status:
    """As of `now`. Without it, as of the last pass, which is what a static page can show."""
    last_pass = last_pass_time(connection)
    if now is None:
        now = datetime.now(UTC) if last_pass is None else last_pass
    problems = {problem.kind: problem for problem in open_problems(connection)}

    stale_after = timedelta(minutes=settings.health.stale_minutes)
    overdue = last_pass is None or abs(now - last_pass) > stale_after
    if overdue and "failing" not in problems:
        since = now if last_pass is None else last_pass
        problems = {"stopped": Problem("stopped", since), **problems}

    waiting = outbox.waiting(connection)
    errors = [message.error for message in waiting if message.error]
    if errors:
        oldest = next(message for message in waiting if message.error)
        problems["undelivered"] = Problem("undelivered", oldest.created, errors[-1:])

    refused = refusals(settings.mail, connection)
    if refused:
        problems.setdefault("refused", Problem("refused", now, refused))

    latest = now if last_pass is None else max(now, last_pass)
    return Status(
        last_pass=last_pass,
        cycle=last_cycle(connection, latest),
        problems=list(problems.values()),
        mutes=mutes_after(connection, now),
        mail_waiting=len(waiting),
        last_run=max(newest_run_ids(connection, 1), default=None),
    )
