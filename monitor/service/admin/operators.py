"""What an operator does to a running service: mute a channel, test the mail, prune the history."""

import socket
from collections.abc import Sequence
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any

from monitor.errors import InputError
from monitor.formats.times import show_time
from monitor.formats.values import name_key
from monitor.reports.mail.notices import Notice, plain_content
from monitor.reports.status import mute_document
from monitor.service.health.pages import refresh_pages_if_present
from monitor.service.mail.delivery import send_now
from monitor.site.folder import Site
from monitor.site.section import checked_address
from monitor.store.database import Database
from monitor.store.mutes import Mute, add_mute, end_mutes, mutes_after
from monitor.store.pruning import prune_rows

_LONGEST_REASON = 200


def mute_channels(site: Site, names: Sequence[str], start: datetime, until: datetime, reason: str) -> None:
    """A later mute of a channel replaces what is left of an earlier one."""
    reason = " ".join(reason.encode(errors="replace").decode().split())
    if not 0 < len(reason) <= _LONGEST_REASON or not reason.isprintable():
        raise InputError(
            f"a mute needs a reason of 1 to {_LONGEST_REASON} characters", "Add --reason pumping."
        )
    if until <= start:
        cause = f"the mute would end at {show_time(until, site.zone)}, before it starts"
        raise InputError(cause, "Give a later --until, or an earlier --from.")
    channels = _channels(site, names)
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            for channel in channels:
                if start <= (now := datetime.now(UTC)) < until:
                    end_mutes(connection, channel, now, started_only=True)
                add_mute(connection, Mute(channel, start, until, reason))
        refresh_pages_if_present(site, database)


def unmute_channels(site: Site, names: Sequence[str]) -> None:
    channels, now = _channels(site, names), datetime.now(UTC)
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            if not sum(end_mutes(connection, channel, now) for channel in channels):
                raise InputError(f"{', '.join(names)} is not muted", "`slipwatch mute` lists the mutes.")
        refresh_pages_if_present(site, database)


def list_mutes(site: Site) -> list[dict[str, str]]:
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        return [mute_document(site, mute) for mute in mutes_after(connection, datetime.now(UTC))]


def _channels(site: Site, names: Sequence[str]) -> list[str]:
    """A station's name stands for all its gauges."""
    channels = []
    for name in names:
        own = site.network.find(name)
        found = [own] if own else [c for c in site.network if name_key(c.station) == name_key(name)]
        if not found:
            raise InputError(*site.network.unknown(name))
        channels += [channel.name for channel in found]
    return list(dict.fromkeys(channels))


def send_test_mail(site: Site, to: Sequence[str]) -> dict[str, Any]:
    """To `to`, or to everyone in the settings. It goes past the outbox, so a failure shows at once."""
    try:
        recipients = [
            checked_address(" ".join(address.split())) for address in to
        ] or site.settings.mail.everyone
    except ValueError as error:
        raise InputError(f"--to is not valid: {error}", "Repeat --to for each address.") from None
    fields = {"host": socket.gethostname(), "time": show_time(datetime.now(UTC), site.zone)}
    content = plain_content(site, lambda t: (t("test_subject"), [t("test_text", **fields)]))
    return asdict(send_now(site, Notice("test", recipients, content)))


def prune(site: Site, before: datetime, *, dry_run: bool) -> dict[str, int]:
    """Removes old cycles that made no run, and old delivered mail. Runs, episodes and records stay."""
    with Database(site.folder, site.settings.database) as database, database.writing() as connection:
        counts = prune_rows(connection, before, dry_run=dry_run)
    old = [path for path in (site.folder / "mail").glob("*.eml") if path.stat().st_mtime < before.timestamp()]
    for path in [] if dry_run else old:
        path.unlink(missing_ok=True)
    return counts | {"mail_files": len(old)}
