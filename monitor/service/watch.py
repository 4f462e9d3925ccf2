"""One pass of the live watch: missed hours, this hour's cycle, health, mail and pages."""

from collections.abc import Callable
from dataclasses import asdict, replace
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa

from monitor.errors import describe
from monitor.formats.times import iso_time
from monitor.reports.mail.notices import people
from monitor.service.cycle.catch_up import catch_up, summary_notices
from monitor.service.cycle.commit import cycle_document, take_cycle
from monitor.service.cycle.episodes import fit_due_episodes
from monitor.service.cycle.hours import Hour, read_hours, slot_of, take_in_records
from monitor.service.cycle.incoming import describe_problems
from monitor.service.daemon.roles import Role, read_role
from monitor.service.health import problems as health
from monitor.service.health.failures import failures_reported, take_unstored_failure
from monitor.service.health.pages import refresh_pages
from monitor.service.mail.delivery import deliver, post_notices
from monitor.service.run_folders import publish_runs
from monitor.site.folder import Site
from monitor.store.cycles import graded_in, last_cycle
from monitor.store.database import Database


class InterruptedPassError(Exception):
    """The daemon is stopping, or is no longer the active one. Nothing has failed."""


class Supervisor:
    """What the daemon adds to a pass. From cron, a pass neither waits nor is stopped."""

    def proceed(self, connection: sa.Connection) -> None:
        """Called in each cycle's transaction, before the cycle. May raise InterruptedPassError."""

    def wait(self, arrived: Callable[[], bool]) -> None:
        """Waits, for a bounded time, until `arrived()`."""

    may_wait = False


def run_cycle(site: Site, at: datetime | None = None) -> dict[str, Any]:
    """The cycle at `at`; or the missed cycles and then the present one. Returns `cycle`'s JSON."""
    time = datetime.now(UTC) if at is None else at.replace(tzinfo=at.tzinfo or site.zone).astimezone(UTC)
    return run_pass(site, time, Supervisor(), catching_up=at is None)


def run_pass(site: Site, time: datetime, supervisor: Supervisor, *, catching_up: bool) -> dict[str, Any]:
    role = read_role(site.settings.failover, site.folder)
    if not role.active:
        return _standby_document(site, time)
    with (
        failures_reported(site, time, unless=InterruptedPassError),
        Database(site.folder, site.settings.database) as database,
    ):
        hour = _read(site, database, time)
        caught_up = catch_up(site, database, hour, supervisor.proceed) if catching_up else 0
        if supervisor.may_wait and not _complete(site, database, hour):
            with database.writing() as connection:  # What was missed must not wait for this hour's file.
                post_notices(site, connection, summary_notices(site, connection))
            deliver(site, database, only_due=True)
            supervisor.wait(lambda: _complete(site, database, _read(site, database, time)))
            hour = _read(site, database, time)
            caught_up += catch_up(site, database, hour, supervisor.proceed)
        document, may_mail = _store(site, database, hour, role, supervisor)
        document |= {"caught_up": caught_up, "set_aside": hour.problems}
        document |= _publish(site, database, time, may_mail)
        document["warnings"] += fit_due_episodes(site, database)
        return document


def _read(site: Site, database: Database, time: datetime) -> Hour:
    unread = take_in_records(site, database)
    with database.reading() as connection:
        hour = next(read_hours(site, connection, [time]))
    return replace(hour, problems=describe_problems(unread) + hour.problems)


def _complete(site: Site, database: Database, hour: Hour) -> bool:
    """Whether all that the last cycle had has come anew. A long-dead channel is not waited for."""
    with database.reading() as connection:
        previous = last_cycle(connection, slot := slot_of(site, hour.time))
        if previous and previous.hour == slot and previous.start.reason != "no_data":
            return True
        before = [g.reading for g in graded_in(connection, previous)] if previous else []
    times = {(reading.channel, reading.lag_hours): reading.time for reading in hour.readings}
    watched = [r for r in before if r.channel not in hour.muted and (r.channel, r.lag_hours) in hour.noise]
    return bool(times) and all(times.get((r.channel, r.lag_hours), r.time) > r.time for r in watched)


def _store(
    site: Site, database: Database, hour: Hour, role: Role, supervisor: Supervisor
) -> tuple[dict[str, Any], bool]:
    """The cycle, the service's health and their mail, in one transaction.

    Returns the cycle's document, and whether the administrators may still be mailed in this pass:
    not twice, and not for a past hour, which says nothing of health now.
    """
    with take_unstored_failure(site.folder) as failed_since, database.writing() as connection:
        supervisor.proceed(connection)
        taken = take_cycle(site, connection, hour)
        document = cycle_document(site, connection, taken.cycle)
        notices = taken.notices + summary_notices(site, connection)
        newest = last_cycle(connection, max(hour.time, datetime.now(UTC)))
        if present := bool(newest and newest.hour == taken.cycle.hour):
            notices += health.review(site, connection, hour, document, role.problem, failed_since)
        post_notices(site, connection, notices)
    told = people(site.settings.mail.administrators) in [people(notice.recipients) for notice in notices]
    document["warnings"] += filter(None, [role.problem])
    return document | {"repeated": taken.repeated, "role": "active"}, present and not told


def _publish(site: Site, database: Database, time: datetime, may_mail: bool) -> dict[str, Any]:
    """The results are safe by now. A folder that cannot be written must not hold back the mail."""
    errors = []

    def attempt(job: Callable[[Site, Database], None]) -> None:
        try:
            job(site, database)
        except Exception as error:
            errors.append(describe(error))

    attempt(publish_runs)
    delivery = deliver(site, database)
    attempt(refresh_pages)
    if may_mail and health.note_output(site, database, time, errors):
        delivery += deliver(site, database, only_due=True)
        attempt(refresh_pages)
    return {**asdict(delivery), "output_errors": list(dict.fromkeys(errors))}


def _standby_document(site: Site, time: datetime) -> dict[str, Any]:
    lists = (
        "candidates",
        "missing",
        "muted",
        "warnings",
        "set_aside",
        "mail",
        "mail_errors",
        "output_errors",
    )
    return {
        "time": iso_time(time, site.zone),
        "role": "standby",
        "started": False,
        "reason": "standby",
        "why": "This is the standby server, so the cycle was not run here.",
        "verdict": "unclear",
        "repeated": False,
        "caught_up": 0,
        **dict.fromkeys(
            ("run", "report", "parameter_file", "error", "explanation", "detector", "episode", "event")
        ),
        **{key: {} for key in ("levels", "stations", "incomplete")},
        **{key: [] for key in lists},
    }
