"""Wakes the next people when an alarm goes unacknowledged."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import datetime

import sqlalchemy as sa

from monitor.reports.mail.briefing import OVERVIEW
from monitor.reports.mail.duty import escalation_content
from monitor.reports.mail.letters import sendable
from monitor.reports.mail.notices import Notice
from monitor.service.mail.posting import post_notices
from monitor.site.duty_settings import EscalationStep
from monitor.site.parts import Mailing
from monitor.store import duty
from monitor.store.database import Database
from monitor.store.duty import Call
from monitor.store.runs import run_files


def call_for_answer(connection: sa.Connection, notice: Notice, *, is_worse: bool) -> None:
    """With the alarm. An episode that is new or worse needs an acknowledgement, even if it had one.

    An escalation that is under way keeps its clock, and takes the new words.
    """
    calls = duty.open_calls(connection)
    subject, text = sendable(notice.content.subject), sendable(notice.content.text)
    for episode in notice.episodes:
        earlier = calls.get(episode)
        if earlier and earlier.next_step is not None:
            duty.save_call(connection, replace(earlier, subject=subject, text=text, run=notice.run))
        elif is_worse:
            duty.save_call(connection, Call(episode, subject, text, notice.run))


def escalate(mailing: Mailing, database: Database, now: datetime, *, is_present: bool = True) -> bool:
    """Starts the clocks of new alarms, and posts the escalations that are due. True if it posted any.

    `is_present` says that `now` is the clock's, and not a time that somebody asked for.
    """

    def changes(connection: sa.Connection) -> list[tuple[Call, Call]]:
        calls = duty.open_calls(connection).values()
        pairs = [(call, advance(call, mailing.escalation, now, is_present=is_present)) for call in calls]
        return [(before, after) for before, after in pairs if after != before]

    with database.reading() as connection:
        if not changes(connection):
            return False
    with database.writing() as connection:
        notices = []
        for before, after in changes(connection):
            duty.save_call(connection, after)
            if before.since and before.next_step is not None and after.since == now > before.since:
                overview = run_files(connection, before.run).get(OVERVIEW) if before.run else None
                notices.append(_notice(mailing, before, mailing.escalation[before.next_step], now, overview))
        post_notices(mailing, connection, notices)
    return bool(notices)


@contextmanager
def escalating_on_failure(
    mailing: Mailing, database: Database, now: datetime, *, is_present: bool
) -> Iterator[None]:
    """A cycle that fails must not also keep the last one's alarm from going further."""
    try:
        yield
    except Exception:
        with suppress(Exception):
            escalate(mailing, database, now, is_present=is_present)
        raise


def escalation_pending(connection: sa.Connection) -> bool:
    """Whether `escalate` may have work to do before the next pass."""
    return any(call.next_step is not None for call in duty.open_calls(connection).values())


def advance(call: Call, chain: Sequence[EscalationStep], now: datetime, *, is_present: bool) -> Call:
    """The call as of `now`. It takes one step at most, so that each has its full time to answer."""
    if call.next_step is None:
        return call
    if call.next_step >= len(chain):
        return replace(call, since=call.since or now, next_step=None)
    wait = chain[call.next_step].wait
    clock_was_put_back = is_present and call.since is not None and call.since > now + wait
    if call.since is None or clock_was_put_back:
        return replace(call, since=now)
    if now < call.since + wait:
        return call
    following = call.next_step + 1
    return replace(call, since=now, next_step=following if following < len(chain) else None)


def _notice(
    mailing: Mailing, call: Call, step: EscalationStep, now: datetime, overview: bytes | None
) -> Notice:
    return Notice(
        "escalation",
        step.to,
        escalation_content(mailing.presentation, call, overview),
        alarm=True,
        by_mail=bool(step.to),
        channels=step.notify,
        episodes=(call.episode,),
        kind="escalation",
        time=now,
        run=call.run,
    )
