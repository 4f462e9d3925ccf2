"""systemd's notification protocol, and logs in the journal's form. Without systemd, both fall back."""

import logging
import os
import socket
import sys
from contextlib import suppress

_PRIORITIES = {logging.CRITICAL: 2, logging.ERROR: 3, logging.WARNING: 4, logging.INFO: 6}


def notify(*lines: str) -> None:
    """sd_notify(3): one datagram to the socket that systemd names."""
    if address := os.environ.get("NOTIFY_SOCKET"):
        with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
            channel.settimeout(1)
            text = "\n".join(" ".join(line.split()) for line in lines)
            channel.sendto(text.encode(), "\0" + address[1:] if address[0] == "@" else address)


def watchdog_seconds() -> float | None:
    limit, process = os.environ.get("WATCHDOG_USEC", ""), os.environ.get("WATCHDOG_PID", str(os.getpid()))
    return int(limit) / 1e6 if limit.isdecimal() and int(limit) and process == str(os.getpid()) else None


class _JournalFormatter(logging.Formatter):
    """One line an event. The journal adds the time, and reads the priority from the prefix."""

    def format(self, record: logging.LogRecord) -> str:
        return f"<{_PRIORITIES.get(record.levelno, 7)}>{' '.join(super().format(record).split())}"


def log_to_stderr() -> None:
    handler = logging.StreamHandler(sys.stderr)
    plain = logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S%z")
    handler.setFormatter(_JournalFormatter() if os.environ.get("JOURNAL_STREAM") else plain)
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("slipwatch").setLevel(logging.INFO)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)  # It warns of each overlap that it prevents.
    logging.captureWarnings(True)
