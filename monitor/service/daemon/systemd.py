"""systemd's notification protocol, and logs in the journal's form. Without systemd, both fall back."""

import logging
import os
import socket
import sys
from contextlib import suppress

_SYSLOG_PRIORITIES = {logging.CRITICAL: 2, logging.ERROR: 3, logging.WARNING: 4, logging.INFO: 6}
_SYSLOG_DEBUG = 7


def notify(*lines: str) -> None:
    """sd_notify(3): one datagram to the socket that systemd names."""
    address = os.environ.get("NOTIFY_SOCKET")
    if not address:
        return
    if address.startswith("@"):  # A socket in the abstract namespace.
        address = "\0" + address[1:]
    text = "\n".join(_one_line(line) for line in lines)
    with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
        channel.settimeout(1)
        channel.sendto(text.encode(), address)


def watchdog_seconds() -> float | None:
    """How soon systemd must hear from this process again, if it is watching it."""
    microseconds = os.environ.get("WATCHDOG_USEC", "")
    own_id = str(os.getpid())
    if os.environ.get("WATCHDOG_PID", own_id) != own_id:
        return None
    if not microseconds.isdecimal() or int(microseconds) == 0:
        return None
    return int(microseconds) / 1e6


class _JournalFormatter(logging.Formatter):
    """One line an event. The journal adds the time, and reads the priority from the prefix."""

    def format(self, record: logging.LogRecord) -> str:
        priority = _SYSLOG_PRIORITIES.get(record.levelno, _SYSLOG_DEBUG)
        return f"<{priority}>{_one_line(super().format(record))}"


def log_to_stderr() -> None:
    handler = logging.StreamHandler(sys.stderr)
    if os.environ.get("JOURNAL_STREAM"):
        handler.setFormatter(_JournalFormatter())
    else:
        handler.setFormatter(
            logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z")
        )
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("slipwatch").setLevel(logging.INFO)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)  # It warns of each overlap that it prevents.
    logging.captureWarnings(True)


def _one_line(text: str) -> str:
    return " ".join(text.split())
