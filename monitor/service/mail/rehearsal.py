"""The service rehearses an alarm daily, so that nothing fails for the first time on the day."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import sqlalchemy as sa

from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.store.state import recall, remember

_KEY = "rehearsal"
_FIRST_PASS = "rehearsal_first_pass"
_EVERY = timedelta(hours=23.5)  # Passes do not run to the second.
_AFTER_FAILURE = timedelta(minutes=30)  # So that the problem ends soon after its cause is mended.
_UNFINISHED = "The rehearsal did not finish: the process was stopped, or ran out of memory."


@dataclass(frozen=True)
class Rehearsal:
    """The service's latest. It passed if there are no `faults`."""

    time: datetime
    faults: tuple[str, ...]
    last_passed: datetime | None


def last_rehearsal(connection: sa.Connection) -> Rehearsal | None:
    """None before the first."""
    stored = recall(connection, _KEY)
    if not stored:
        return None
    last_passed = datetime.fromisoformat(stored["last_passed"]) if stored["last_passed"] else None
    return Rehearsal(datetime.fromisoformat(stored["time"]), tuple(stored["faults"]), last_passed)


def rehearse_if_due(site: Site, database: Database, time: datetime, *, is_present: bool) -> None:
    """It is recorded as unfinished first, so that one that kills the process cannot do so at every pass."""
    with database.reading() as connection:
        last = last_rehearsal(connection)
        first_pass = recall(connection, _FIRST_PASS)
    if is_present and not first_pass:
        with database.writing() as connection:
            remember(connection, _FIRST_PASS, time.isoformat())
    watched_since = datetime.fromisoformat(first_pass) if first_pass else time
    digest_hour = site.settings.health.digest_hour
    if not _is_due(time.astimezone(site.zone), last, watched_since, digest_hour, is_present=is_present):
        return
    from monitor.service.mail.mock_alarm import rehearse

    last_passed = last.last_passed if last else None
    _save(database, Rehearsal(time, (_UNFINISHED,), last_passed))
    faults = tuple(rehearse(site).faults)
    _save(database, Rehearsal(time, faults, last_passed if faults else time))


def _is_due(
    local: datetime,
    last: Rehearsal | None,
    watched_since: datetime,
    digest_hour: int | None,
    *,
    is_present: bool,
) -> bool:
    """Just before the daily digest. Where there is none, a day after the last or after the watch began."""
    if last and last.faults and last.faults != (_UNFINISHED,) and abs(local - last.time) >= _AFTER_FAILURE:
        return True
    if digest_hour is None:
        return is_present and abs(local - (last.time if last else watched_since)) >= _EVERY
    todays = local.replace(hour=digest_hour, minute=0, second=0, microsecond=0)
    done_today = last is not None and todays <= last.time < todays + timedelta(days=1)
    return local >= todays and not done_today


def _save(database: Database, rehearsal: Rehearsal) -> None:
    last_passed = rehearsal.last_passed.isoformat() if rehearsal.last_passed else None
    stored = {"time": rehearsal.time.isoformat(), "faults": rehearsal.faults, "last_passed": last_passed}
    with database.writing() as connection:
        remember(connection, _KEY, stored)
