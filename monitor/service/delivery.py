"""Empties the outbox: to the mail server, or to mail/*.eml where there is none."""

from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta

from monitor.formats.files import write_atomically
from monitor.site.folder import Site
from monitor.store import outbox
from monitor.store.database import Database
from monitor.store.outbox import Letter

_FIRST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(minutes=30)


@dataclass
class Delivery:
    """`mail` has the files written, or the addresses reached."""

    mail: list[str] = field(default_factory=list)
    mail_errors: list[str] = field(default_factory=list)


def deliver(site: Site, database: Database, *, only_due: bool = False) -> Delivery:
    """Tries every waiting message, or only those whose back-off has run out."""
    delivery = Delivery()
    with database.reading() as connection:
        if not outbox.waiting(connection):
            return delivery
    from monitor.service.smtp import Receipt, send  # A quiet hour does not load TLS.

    with database.exclusive("mail"):
        with database.reading() as connection:
            rows = [r for r in outbox.waiting(connection) if not only_due or r.due <= datetime.now(UTC)]
        receipt = Receipt()
        for row in rows:
            with database.reading() as connection:
                letter = Letter(row.name, row.sender, row.waiting, outbox.body_of(connection, row.id))
            if not receipt.reachable:  # Do not sit out the same timeout for every message.
                reason = next(iter(receipt.deferred.values()), "not tried")
                receipt = Receipt(dict.fromkeys(letter.recipients, reason), reachable=False)
            elif server := site.settings.mail_server:
                receipt = send(server, site.folder, letter)
                delivery.mail += [a for a in letter.recipients if a not in receipt.deferred | receipt.refused]
            else:
                write_atomically(path := site.folder / "mail" / letter.name, letter.body)
                delivery.mail.append(str(path))
            wait = min(_FIRST_WAIT * 2 ** min(row.attempts, 10), _LONGEST_WAIT)
            due = datetime.now(UTC) + wait if receipt.deferred else None
            with database.writing() as connection:
                outbox.record_attempt(
                    connection, row.id, receipt.deferred, row.refused | receipt.refused, due
                )
            delivery.mail_errors += [
                *(
                    f"{letter.name} has not reached {a} and will be tried again: {why}"
                    for a, why in receipt.deferred.items()
                ),
                *(f"{letter.name} was refused for {a}: {why}" for a, why in receipt.refused.items()),
            ]
    return delivery
