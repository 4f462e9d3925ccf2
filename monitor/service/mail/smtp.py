"""One conversation with the mail server, and what it means for each recipient."""

import smtplib
import ssl
from contextlib import closing, suppress
from pathlib import Path

from monitor.errors import InputError
from monitor.site.mail_settings import SmtpSettings
from monitor.store.outbox import Letter, Receipt


def send(server: SmtpSettings, folder: Path, letter: Letter) -> Receipt:
    """A failure to connect, secure the line or log in defers everyone: someone can mend those."""
    receipt = Receipt()
    try:
        with closing(_connect(server, folder)) as connection:
            _transfer(connection, letter, receipt)
            with suppress(OSError):  # The message is already accepted.
                connection.quit()
    except (OSError, InputError, UnicodeError) as error:
        host, port = server.address
        reason = f"{host}:{port}: {error or type(error).__name__}"
        others = [address for address in letter.recipients if address not in receipt.refused]
        return Receipt(dict.fromkeys(others, reason), receipt.refused, reachable=False)
    return receipt


def _connect(server: SmtpSettings, folder: Path) -> smtplib.SMTP:
    trust = ssl.create_default_context(cafile=folder / server.ca_file if server.ca_file else None)
    password = server.password(folder) if server.username else ""
    if server.security == "tls":
        connection: smtplib.SMTP = smtplib.SMTP_SSL(
            *server.address, timeout=server.timeout_seconds, context=trust
        )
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


def _transfer(connection: smtplib.SMTP, letter: Letter, receipt: Receipt) -> None:
    code, reply = connection.mail(letter.sender)
    if code != 250:
        raise smtplib.SMTPSenderRefused(code, reply, letter.sender)
    accepted = []
    for address in letter.recipients:
        code, reply = connection.rcpt(address)
        if code in (250, 251):
            accepted.append(address)
        else:
            receipt.add(address, code, reply)
    if accepted:
        try:
            code, reply = connection.data(letter.body)
        except smtplib.SMTPDataError as error:
            code, reply = error.smtp_code, str(error.smtp_error).encode()
        for address in accepted if code != 250 else []:
            receipt.add(address, code, reply)
