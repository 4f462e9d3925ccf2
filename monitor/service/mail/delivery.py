"""Fills and empties the outbox: to the mail server, or to mail/*.eml where there is none."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from email.utils import parseaddr

import sqlalchemy as sa

from monitor.errors import describe
from monitor.formats.files import sync_folder, write_atomically
from monitor.reports.mail.letters import write_letter
from monitor.reports.mail.notices import Notice, combine
from monitor.site.folder import Site
from monitor.store import outbox
from monitor.store.database import Database
from monitor.store.outbox import Letter, Receipt
from monitor.store.state import recall, remember

_REFUSED = "refused"
_FIRST_WAIT, _LONGEST_WAIT = timedelta(seconds=15), timedelta(minutes=15)


@dataclass
class Delivery:
    """`mail` has the files written, or the addresses reached."""

    mail: list[str] = field(default_factory=list)
    mail_errors: list[str] = field(default_factory=list)

    def __add__(self, other: "Delivery") -> "Delivery":
        return Delivery(self.mail + other.mail, self.mail_errors + other.mail_errors)


def post_notices(site: Site, connection: sa.Connection, notices: Sequence[Notice]) -> None:
    """One message for each set of recipients."""
    for notice in combine(site, notices):
        outbox.post(connection, _letter(site, notice))


def deliver(site: Site, database: Database, *, only_due: bool = False) -> Delivery:
    """Tries every waiting message, or only those whose back-off has run out."""
    delivery = Delivery()
    with database.reading() as connection:
        if not outbox.waiting(connection):
            return delivery
    with database.exclusive("mail"):
        with database.reading() as connection:
            rows = [row for row in outbox.waiting(connection) if not only_due or _is_due(row.due)]
        receipt = Receipt()
        for row in rows:
            with database.reading() as connection:
                letter = Letter(row.name, row.sender, row.waiting, outbox.body_of(connection, row.id))
            if receipt.reachable:
                receipt = _hand_over(site, letter)
            else:  # Do not sit out the same timeout for every message.
                receipt = Receipt.unreachable(letter, next(iter(receipt.deferred.values()), "not tried"))
            wait = min(_FIRST_WAIT * 2 ** min(row.attempts, 10), _LONGEST_WAIT)
            due = datetime.now(UTC) + wait if receipt.deferred else None
            with database.writing() as connection:
                outbox.record_attempt(
                    connection, row.id, receipt.deferred, row.refused | receipt.refused, due
                )
                answered = set(letter.recipients) - set(receipt.deferred)
                earlier = {a: why for a, why in recall(connection, _REFUSED, {}).items() if a not in answered}
                remember(connection, _REFUSED, earlier | receipt.refused or None)
            delivery += _outcome(site, letter, receipt, " and will be tried again")
    return delivery


def send_now(site: Site, notice: Notice) -> Delivery:
    """One try, past the outbox."""
    letter = _letter(site, notice)
    return _outcome(site, letter, _hand_over(site, letter), "")


def refusals(site: Site, connection: sa.Connection) -> list[str]:
    """Of the addresses still in the settings, those whose latest message was refused."""
    addressed = {parseaddr(recipient)[1] for recipient in site.settings.mail.everyone}
    return [f"{to}: {why}" for to, why in recall(connection, _REFUSED, {}).items() if to in addressed]


def _is_due(due: datetime) -> bool:
    """A wait longer than any that we set means that the clock was put back."""
    return not timedelta(0) < due - datetime.now(UTC) <= _LONGEST_WAIT


def _letter(site: Site, notice: Notice) -> Letter:
    return write_letter(site, notice.content, notice.recipients, notice.name)


def _hand_over(site: Site, letter: Letter) -> Receipt:
    if server := site.settings.mail_server:
        from monitor.service.mail.smtp import send  # A quiet hour does not load TLS.

        return send(server, site.folder, letter) if letter.recipients else Receipt()
    try:
        write_atomically(site.folder / "mail" / letter.name, letter.body)
        sync_folder(site.folder / "mail")
    except OSError as error:
        return Receipt.unreachable(letter, describe(error))
    return Receipt()


def _outcome(site: Site, letter: Letter, receipt: Receipt, retry: str) -> Delivery:
    if site.settings.mail_server:
        reached = [to for to in letter.recipients if to not in receipt.deferred | receipt.refused]
    else:
        reached = [] if receipt.deferred else [str(site.folder / "mail" / letter.name)]
    errors = [f"{letter.name} has not reached {to}{retry}: {why}" for to, why in receipt.deferred.items()]
    errors += [f"{letter.name} was refused for {to}: {why}" for to, why in receipt.refused.items()]
    return Delivery(reached, errors)
