"""One conversation with the mail server, within a deadline."""

import re
import smtplib
import socket
import ssl
import threading
from contextlib import closing, suppress
from pathlib import Path

from monitor.errors import InputError
from monitor.service.mail.replies import Failure, Failures, Fault, Stage, judge_reply
from monitor.site.mail_settings import SmtpSettings
from monitor.store.outbox import Letter

_ACCEPTED = 250
_START_INPUT = 354
# A socket's timeout restarts at each byte, so a server that drips never trips it. All that comes before
# the final dot may take this many timeouts.
_TIMEOUTS_TO_SEND = 4
# RFC 5321, section 4.5.3.2.6. The server may be scanning the message: giving up early sends it twice.
_FINAL_REPLY_SECONDS = 600.0
_QUIT_SECONDS = 2.0


class _Line(smtplib.SMTP):
    """A connection that is cut when its time is up, whatever it is waiting for."""

    def __init__(self, timeout: float, trust_from_start: ssl.SSLContext | None) -> None:
        super().__init__(timeout=timeout)
        self.out_of_time = False
        self._trust_from_start = trust_from_start
        self._handle: socket.socket | None = None  # A duplicate, since TLS takes over the original.
        self._timer: threading.Timer | None = None

    def _get_socket(self, host: str, port: int, timeout: float) -> socket.socket:
        self._host = host  # STARTTLS checks the certificate against it.
        plain = socket.create_connection((host, port), timeout)
        self._handle = plain.dup()
        self.allow(_TIMEOUTS_TO_SEND * timeout)
        if self._trust_from_start:
            return self._trust_from_start.wrap_socket(plain, server_hostname=host)
        return plain

    def allow(self, seconds: float) -> None:
        """Replaces the deadline."""
        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(seconds, self._cut)
        self._timer.daemon = True
        self._timer.start()

    def _cut(self) -> None:
        self.out_of_time = True
        if self._handle:
            with suppress(OSError):
                self._handle.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        if self._timer:
            self._timer.cancel()
        if self._handle:
            self._handle.close()
        super().close()


def send(server: SmtpSettings, folder: Path, letter: Letter) -> Failures:
    try:
        trust = _trust(server, folder)
        password = server.password(folder) if server.username else ""
    except (OSError, InputError) as error:
        return dict.fromkeys(letter.recipients, Failure(Fault.SERVER, _reason(server, error)))

    failures: Failures = {}  # Filled in as we go, so that they are known even if the line then breaks.
    if_it_breaks = Fault.SERVER
    with closing(_Line(server.timeout_seconds, trust if server.security == "tls" else None)) as line:
        try:
            _greet(line, server, trust, password)
            if_it_breaks = Fault.BROKEN
            accepted = _send_envelope(line, letter, failures)
            if accepted:
                line.send(_stuffed(letter.body))
                if_it_breaks = Fault.UNCONFIRMED
                failures |= _final_reply(line, accepted)
        except (OSError, UnicodeError) as error:
            cause = TimeoutError("timed out") if line.out_of_time else error
            return dict.fromkeys(letter.recipients, Failure(if_it_breaks, _reason(server, cause))) | failures
        with suppress(OSError):  # All is settled by now.
            line.allow(_QUIT_SECONDS)
            line.quit()
    return failures


def _trust(server: SmtpSettings, folder: Path) -> ssl.SSLContext | None:
    if server.security == "none":
        return None
    return ssl.create_default_context(cafile=folder / server.ca_file if server.ca_file else None)


def _reason(server: SmtpSettings, error: Exception) -> str:
    host, port = server.address
    said = str(error) or type(error).__name__
    if isinstance(error, smtplib.SMTPResponseException):
        text = error.smtp_error
        text = text if isinstance(text, str) else text.decode(errors="replace")
        said = judge_reply(Stage.MAIL, error.smtp_code, text).reason
    return f"{host}:{port}: {said}"


def _greet(line: _Line, server: SmtpSettings, trust: ssl.SSLContext | None, password: str) -> None:
    code, text = line.connect(*server.address)
    if not _is_success(code):
        raise smtplib.SMTPConnectError(code, text)
    if server.security == "starttls":
        line.starttls(context=trust)
    if server.username:
        line.login(server.username, password)
    line.ehlo_or_helo_if_needed()


def _send_envelope(line: _Line, letter: Letter, failures: Failures) -> list[str]:
    """Returns those for whom the server now awaits the message."""
    size = f" SIZE={len(letter.body)}" if line.has_extn("size") else ""
    code, text = line.docmd(f"MAIL FROM:<{letter.sender}>{size}")
    if not _is_success(code):
        failures |= dict.fromkeys(letter.recipients, _failure(Stage.MAIL, code, text))
        return []
    accepted = []
    for address in letter.recipients:
        code, text = line.docmd(f"RCPT TO:<{address}>")
        if _is_success(code):
            accepted.append(address)
        else:
            failures[address] = _failure(Stage.RCPT, code, text)
    if not accepted:
        return []
    code, text = line.docmd("DATA")
    if code != _START_INPUT:  # The server has not seen the message, so the fault is the envelope's.
        failures |= dict.fromkeys(accepted, _failure(Stage.MAIL, code, text))
        return []
    return accepted


def _stuffed(body: bytes) -> bytes:
    """With leading dots doubled, and the final dot (RFC 5321, section 4.5.2)."""
    return re.sub(rb"(?m)^\.", b"..", body).removesuffix(b"\r\n") + b"\r\n.\r\n"


def _final_reply(line: _Line, accepted: list[str]) -> Failures:
    assert line.sock
    line.allow(_FINAL_REPLY_SECONDS)
    line.sock.settimeout(_FINAL_REPLY_SECONDS)
    code, text = line.getreply()
    if code == _ACCEPTED:
        return {}
    if not 400 <= code < 600:  # Cut short, or not SMTP.
        raise smtplib.SMTPDataError(code, text)
    return dict.fromkeys(accepted, _failure(Stage.DATA, code, text))


def _is_success(code: int) -> bool:
    return 200 <= code < 300


def _failure(stage: Stage, code: int, text: bytes) -> Failure:
    return judge_reply(stage, code, text.decode(errors="replace"))
