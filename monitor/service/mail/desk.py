"""What the duty staff say of an episode: "I have it", and later whether it was real."""

from collections import Counter
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa

from monitor.errors import InputError
from monitor.formats.addresses import bare_address
from monitor.reports.duty_results import Acknowledged, ReviewTally
from monitor.reports.mail.duty import acknowledgement_content
from monitor.reports.mail.letters import sendable
from monitor.reports.mail.notices import Notice
from monitor.service.mail.delivery import deliver, post_notices
from monitor.site.parts import Mailing
from monitor.store import duty, outbox
from monitor.store.database import Database
from monitor.store.duty import Acknowledgement, Judgement, Review
from monitor.store.outbox import Delivery

# In characters.
_LONGEST_NAME = 80
_LONGEST_NOTE = 2000
_YEAR = timedelta(days=365.25)


def acknowledge(
    mailing: Mailing,
    database: Database,
    episode: int,
    author: str,
    note: str = "",
    time: datetime | None = None,
    *,
    send: bool = True,
) -> Acknowledged:
    """Stops the escalation, and tells all who were told of the episode.

    Without `send`, that message waits in the outbox for the daemon or the next pass.
    """
    new = Acknowledgement(episode, time or datetime.now(UTC), _checked_name(author), _checked_note(note))
    with database.writing() as connection:
        _require(connection, episode)
        standing = duty.standing_acknowledgements(connection).get(episode)
        if standing and standing.author == new.author and new.note in ("", standing.note):
            return Acknowledged(standing, repeated=True, delivery=Delivery())
        duty.add_acknowledgement(connection, new)
        duty.close_call(connection, episode)
        for message in outbox.waiting(connection):
            if message.alarm and list(message.progress.episodes) == [episode]:
                outbox.mark_heard(connection, message.alarm)
        post_notices(mailing, connection, [_notice(mailing, connection, new)])
    return Acknowledged(new, repeated=False, delivery=deliver(mailing, database) if send else Delivery())


def review(database: Database, episode: int, judgement: Judgement, author: str, note: str = "") -> Review:
    """It replaces any earlier review of the episode, which stays on record."""
    new = Review(episode, datetime.now(UTC), judgement, _checked_name(author), _checked_note(note))
    with database.writing() as connection:
        _require(connection, episode)
        duty.add_review(connection, new)
    return new


def review_of(connection: sa.Connection, episode: int) -> Review | None:
    _require(connection, episode)
    return duty.latest_reviews(connection).get(episode)


def tally_reviews(connection: sa.Connection) -> ReviewTally:
    """Over the time from the first cycle, or the first episode if that is earlier, to the last cycle."""
    ends = duty.episode_ends(connection)
    hours = duty.hours_watched(connection)
    reviews = duty.latest_reviews(connection)
    counts = Counter(reviews[episode].judgement if episode in reviews else "none" for episode in ends)
    years = (hours[1] - min([hours[0], *ends.values()])) / _YEAR if hours else 0.0
    return ReviewTally(counts["real"], counts["false"], counts["unknown"], counts["none"], years)


def _notice(mailing: Mailing, connection: sa.Connection, acknowledgement: Acknowledgement) -> Notice:
    """To those who were told, and are still in the settings."""
    messages = duty.messages_of(connection, acknowledgement.episode)
    told = {recipient for message in messages for recipient in message.recipients}
    channels = [channel.name for channel in mailing.channels if channel.name in told]
    others = [recipient for recipient in mailing.everyone if bare_address(recipient) in told]
    return Notice(
        "ack",
        others or mailing.settings.recipients("slip") or (),
        acknowledgement_content(mailing.presentation, acknowledgement),
        channels=channels,
        episodes=(acknowledgement.episode,),
        kind="acknowledgement",
        time=acknowledgement.time,
    )


def _require(connection: sa.Connection, episode: int) -> None:
    if episode not in duty.episode_ends(connection):
        raise InputError(f"there is no episode {episode}", "`slipwatch episodes` lists them.")


def _checked_name(name: str) -> str:
    one_line = " ".join(sendable(name).split())
    if not 0 < len(one_line) <= _LONGEST_NAME or not one_line.isprintable():
        raise InputError(f"a name needs 1 to {_LONGEST_NAME} printable characters", "Give yours with --by.")
    return one_line


def _checked_note(note: str) -> str:
    lines = [" ".join(line.split()) for line in sendable(note).strip().splitlines()]
    if len(note) > _LONGEST_NOTE or not all(line.isprintable() for line in lines):
        raise InputError(f"a note holds at most {_LONGEST_NOTE} printable characters", "Shorten it.")
    return "\n".join(lines)
