"""Tells the administrators of a failing cycle, even when the database or the settings are what failed."""

import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from monitor.errors import InputError, describe
from monitor.formats.files import write_atomically
from monitor.reports.mail.health import Problem, health_notice
from monitor.service.daemon.roles import read_role
from monitor.service.health import problems as health
from monitor.service.health.pages import refresh_pages
from monitor.service.mail.delivery import deliver, post_notices, send_now
from monitor.site.folder import Site, load_site
from monitor.store.database import Database

_LAST_GOOD = Path(".cache", "last-good")


@contextmanager
def failures_reported(site: Site, time: datetime, unless: type[Exception]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if not isinstance(error, unless):
            report_failure(site, time, describe(error))
        raise


def report_failure(site: Site, time: datetime, cause: str) -> None:
    """Mails once for a spell of failures. Never raises: the failure itself is the news."""
    try:
        with Database(site.folder, site.settings.database) as database:
            with database.writing() as connection:
                notices = health.update(site, connection, time, {"failing": [cause]})
                post_notices(site, connection, [] if unstored_failure(site) else notices)
            with suppress(Exception):
                deliver(site, database)
            with suppress(Exception):
                refresh_pages(site, database)
    except Exception:
        report_directly(site, time, cause)


def report_directly(site: Site, time: datetime, cause: str) -> None:
    """Without the database. An empty file, which even a full disk allows, remembers that it was done."""
    if unstored_failure(site):
        return
    with suppress(Exception):
        if send_now(site, health_notice(site, time, [Problem("failing", time, [cause])], [], [])).mail:
            for marker in _markers(site):
                with suppress(OSError):
                    marker.touch(exist_ok=False)
                    os.utime(marker, (time.timestamp(),) * 2)
                    return


def unstored_failure(site: Site) -> datetime | None:
    for marker in _markers(site):
        with suppress(OSError):
            if (status := marker.lstat()).st_uid == os.geteuid():
                return datetime.fromtimestamp(status.st_mtime, UTC)
    return None


@contextmanager
def take_unstored_failure(site: Site) -> Iterator[datetime | None]:
    """When the failure began, if there is one. It is forgotten once the block has stored it."""
    since = unstored_failure(site)
    yield since
    for marker in _markers(site) if since else []:
        with suppress(OSError):
            marker.unlink()


def _markers(site: Site) -> Iterator[Path]:
    yield site.folder / ".failing"
    with suppress(OSError):  # The site's folder may be the thing that cannot be written.
        name = hashlib.sha256(os.fsencode(site.folder)).hexdigest()[:16]
        yield Path(tempfile.gettempdir(), f"slipwatch-failing-{name}")


def load_watched_site(folder: Path) -> Site:
    """Loads a site for an unattended cycle. If an edit broke it, the last good settings say whom to tell."""
    folder = folder.absolute()
    try:
        site = load_site(folder)
    except InputError as error:
        with suppress(InputError):
            if read_role(earlier := replace(load_site(folder / _LAST_GOOD), folder=folder)).active:
                report_failure(earlier, datetime.now(UTC), str(error))
        raise
    with suppress(OSError):
        (folder / _LAST_GOOD.parent).mkdir(exist_ok=True)
        (folder / _LAST_GOOD).mkdir(mode=0o700, exist_ok=True)  # The database URL may hold a password.
        for text in site.sources:
            copy, data = folder / _LAST_GOOD / text.path.name, "\n".join(text.lines).encode(errors="replace")
            if not copy.exists() or copy.read_bytes() != data:
                write_atomically(copy, data)
    return site
