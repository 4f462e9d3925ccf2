"""One conversation with the mail server, and what it means for each recipient."""

import smtplib
import ssl
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from monitor.errors import InputError
from monitor.site.mail_settings import SmtpSettings
from monitor.store.outbox import Letter, Receipt

# SMTP's reply codes.
_OK = 250
_WILL_FORWARD = 251
_LOGIN_REQUIRED = 530


@dataclass(frozen=True)
class _Reply:
    code: int
    text: bytes

    @property
    def is_final(self) -> bool:
        """A 5xx is, unless it asks for a login, which says nothing against the address."""
        return 500 <= self.code < 600 and self.code != _LOGIN_REQUIRED

    def __str__(self) -> str:
        return " ".join([str(self.code), *self.text.decode(errors="replace").split()])


def send(server: SmtpSettings, folder: Path, letter: Letter) -> Receipt:
    """A failure to connect, secure the line or log in defers everyone: someone can mend those."""
    rejections: dict[str, _Reply] = {}
    try:
        with closing(_connect(server, folder)) as connection:
            _transfer(connection, letter, rejections)
            with suppress(OSError):  # The message is already accepted.
                connection.quit()
    except (OSError, InputError, UnicodeError) as error:
        host, port = server.address
        reason = f"{host}:{port}: {error or type(error).__name__}"
        refused = _receipt(rejections).refused
        others = [address for address in letter.recipients if address not in refused]
        return Receipt(dict.fromkeys(others, reason), refused, reachable=False)
    return _receipt(rejections)


def _connect(server: SmtpSettings, folder: Path) -> smtplib.SMTP:
    ca_file = folder / server.ca_file if server.ca_file else None
    trust = ssl.create_default_context(cafile=ca_file)
    password = server.password(folder) if server.username else ""
    connection: smtplib.SMTP
    if server.security == "tls":
        connection = smtplib.SMTP_SSL(*server.address, timeout=server.timeout_seconds, context=trust)
    else:
        connection = smtplib.SMTP(*server.address, timeout=server.timeout_seconds)
    try:
        if server.security == "starttls":
            connection.starttls(context=trust)
        if server.username:
            connection.login(server.username, password)
        connection.ehlo_or_helo_if_needed()
    except BaseException:
        connection.close()
        raise
    return connection


def _transfer(connection: smtplib.SMTP, letter: Letter, rejections: dict[str, _Reply]) -> None:
    """Adds to `rejections` as it goes, so that they are known even if the line then breaks."""
    reply = _Reply(*connection.mail(letter.sender))
    if reply.code != _OK:
        raise smtplib.SMTPSenderRefused(reply.code, reply.text, letter.sender)
    accepted = []
    for address in letter.recipients:
        reply = _Reply(*connection.rcpt(address))
        if reply.code in (_OK, _WILL_FORWARD):
            accepted.append(address)
        else:
            rejections[address] = reply
    if not accepted:
        return
    try:
        reply = _Reply(*connection.data(letter.body))
    except smtplib.SMTPDataError as error:
        reply = _Reply(error.smtp_code, str(error.smtp_error).encode())
    if reply.code != _OK:
        rejections.update(dict.fromkeys(accepted, reply))


def _receipt(rejections: dict[str, _Reply]) -> Receipt:
    return Receipt(
        deferred={address: str(reply) for address, reply in rejections.items() if not reply.is_final},
        refused={address: str(reply) for address, reply in rejections.items() if reply.is_final},
    )
