"""The service's health at a glance, for `status`, the pages and Prometheus."""

from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.reports.mail.health import Problem
from monitor.reports.status import Status
from monitor.service.health.problems import LAST_PASS, open_problems
from monitor.service.mail.delivery import refusals
from monitor.site.folder import Site
from monitor.store import outbox
from monitor.store.cycles import last_cycle
from monitor.store.mutes import mutes_after
from monitor.store.runs import newest_run_ids
from monitor.store.state import recall


def read_status(site: Site, connection: sa.Connection, now: datetime | None = None) -> Status:
    """As of `now`. Without it, as of the last pass, which is what a static page can show."""
    passed = recall(connection, LAST_PASS)
    last_pass = datetime.fromisoformat(passed) if passed else None
    time = now or last_pass or datetime.now(UTC)
    problems = {problem.kind: problem for problem in open_problems(connection)}
    overdue = timedelta(minutes=site.settings.health.stale_minutes)
    if "failing" not in problems and not (last_pass and abs(time - last_pass) <= overdue):
        problems = {"stopped": Problem("stopped", last_pass or time), **problems}
    waiting = outbox.waiting(connection)
    if tried := [row for row in waiting if row.error]:
        problems["undelivered"] = Problem("undelivered", tried[0].created, [tried[-1].error])
    if refused := refusals(site, connection):
        problems.setdefault("refused", Problem("refused", time, refused))
    return Status(
        last_pass=last_pass,
        cycle=last_cycle(connection, max(time, last_pass or time)),
        problems=list(problems.values()),
        mutes=mutes_after(connection, time),
        mail_waiting=len(waiting),
        last_run=max(newest_run_ids(connection, 1), default=None),
    )
