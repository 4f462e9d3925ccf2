"""Fills and empties the outbox: to the mail server, or to mail/*.eml where there is none."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from email.utils import parseaddr
from pathlib import Path

import sqlalchemy as sa

from monitor.errors import describe
from monitor.formats.files import sync_folder, write_atomically
from monitor.reports.mail.letters import write_letter
from monitor.reports.mail.notices import Notice, combine
from monitor.site.mail_settings import MailSettings
from monitor.site.parts import Mailing
from monitor.store import outbox
from monitor.store.database import Database
from monitor.store.outbox import Delivery, Letter, Receipt, WaitingMessage
from monitor.store.state import recall, remember

_REFUSED = "refused"  # The key of the stored reasons, by address.
# The wait before the next try doubles from the first to the longest.
_FIRST_WAIT = timedelta(seconds=15)
_LONGEST_WAIT = timedelta(minutes=15)
_MOST_DOUBLINGS = 10  # Ample to reach the longest wait, and keeps the product from overflowing.


def post_notices(mailing: Mailing, connection: sa.Connection, notices: Sequence[Notice]) -> None:
    """One message for each set of recipients."""
    for notice in combine(notices, mailing.site_name):
        letter = _letter(mailing, notice)
        outbox.post(connection, letter, letter.name if notice.alarm else None)


def deliver(mailing: Mailing, database: Database, *, only_due: bool = False) -> Delivery:
    """Tries every waiting message, or only those whose back-off has run out."""
    delivery = Delivery()
    with database.reading() as connection:
        if not outbox.waiting(connection):
            return delivery
    with database.exclusive("mail"):
        with database.reading() as connection:
            messages = outbox.waiting(connection)
        if only_due:
            messages = [message for message in messages if _is_due(message.due)]
        receipt = Receipt()
        for message in messages:
            with database.reading() as connection:
                letter = outbox.letter_of(connection, message)
            if receipt.reachable:
                receipt = _hand_over(mailing, letter)
            else:  # Do not sit out the same timeout for every message.
                reason = next(iter(receipt.deferred.values()), "not tried")
                receipt = Receipt.unreachable(letter, reason)
            with database.writing() as connection:
                _record_attempt(connection, message, receipt)
            reached = _reached(mailing, letter, receipt)
            delivery += Delivery(reached, _errors(letter, receipt, will_retry=True))
    return delivery


def send_now(mailing: Mailing, notice: Notice) -> Delivery:
    """One try, past the outbox."""
    letter = _letter(mailing, notice)
    receipt = _hand_over(mailing, letter)
    reached = _reached(mailing, letter, receipt)
    return Delivery(reached, _errors(letter, receipt, will_retry=False))


def refusals(mail: MailSettings, connection: sa.Connection) -> list[str]:
    """Of the addresses still in the settings, those whose latest message was refused."""
    in_settings = {parseaddr(recipient)[1] for recipient in mail.everyone}
    reasons: dict[str, str] = recall(connection, _REFUSED, {})
    return [f"{address}: {reason}" for address, reason in reasons.items() if address in in_settings]


def _is_due(due: datetime) -> bool:
    wait = due - datetime.now(UTC)
    clock_was_put_back = wait > _LONGEST_WAIT
    return wait <= timedelta(0) or clock_was_put_back


def _record_attempt(connection: sa.Connection, message: WaitingMessage, receipt: Receipt) -> None:
    due = None
    if receipt.deferred:
        doublings = min(message.attempts, _MOST_DOUBLINGS)
        due = datetime.now(UTC) + min(_FIRST_WAIT * 2**doublings, _LONGEST_WAIT)
    outbox.record_attempt(connection, message.id, receipt.deferred, message.refused | receipt.refused, due)

    # An address's latest answer replaces its earlier refusal.
    answered = set(message.waiting) - set(receipt.deferred)
    earlier: dict[str, str] = recall(connection, _REFUSED, {})
    reasons = {address: reason for address, reason in earlier.items() if address not in answered}
    reasons |= receipt.refused
    remember(connection, _REFUSED, reasons if reasons else None)


def _letter(mailing: Mailing, notice: Notice) -> Letter:
    now = datetime.now(mailing.zone)
    return write_letter(notice.content, mailing.settings.sender, notice.recipients, notice.name, now)


def _hand_over(mailing: Mailing, letter: Letter) -> Receipt:
    if mailing.server is None:
        return _write_file(mailing.site_folder / "mail", letter)
    if not letter.recipients:
        return Receipt()
    from monitor.service.mail.smtp import send  # A quiet hour does not load TLS.

    return send(mailing.server, mailing.site_folder, letter)


def _write_file(folder: Path, letter: Letter) -> Receipt:
    try:
        write_atomically(folder / letter.name, letter.body)
        sync_folder(folder)
    except OSError as error:
        return Receipt.unreachable(letter, describe(error))
    return Receipt()


def _reached(mailing: Mailing, letter: Letter, receipt: Receipt) -> list[str]:
    """The addresses; or with no server, the file."""
    if mailing.server is None:
        return [] if receipt.deferred else [str(mailing.site_folder / "mail" / letter.name)]
    failed = receipt.deferred | receipt.refused
    return [address for address in letter.recipients if address not in failed]


def _errors(letter: Letter, receipt: Receipt, *, will_retry: bool) -> list[str]:
    outlook = " and will be tried again" if will_retry else ""
    deferred = [f"{letter.name} has not reached {to}{outlook}: {why}" for to, why in receipt.deferred.items()]
    refused = [f"{letter.name} was refused for {to}: {why}" for to, why in receipt.refused.items()]
    return deferred + refused
