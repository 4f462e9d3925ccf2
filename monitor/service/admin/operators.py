"""What an operator does to a running service: mute a channel, prune the history."""

from collections.abc import Sequence
from datetime import UTC, datetime

from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.times import show_time
from monitor.formats.values import name_key
from monitor.reports.admin_results import Pruned
from monitor.service.pages.refresh import refresh_pages_if_present
from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.store.mutes import Mute, add_mute, cancel_mutes, end_mutes, follow_renames, mutes_after
from monitor.store.pruning import prune_cycles, prune_messages

_LONGEST_REASON = 200  # Characters.


def mute_channels(site: Site, names: Sequence[str], start: datetime, until: datetime, reason: str) -> None:
    """A later mute of a channel replaces what is left of an earlier one."""
    reason = _checked_reason(reason)
    if until <= start:
        cause = f"the mute would end at {show_time(until, site.zone)}, before it starts"
        raise InputError(cause, "Give a later --until, or an earlier --from.")
    channels = _channels_named(site.network, names)
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            follow_renames(connection, site.network)
            for channel in channels:
                now = datetime.now(UTC)
                if start <= now < until:
                    end_mutes(connection, channel, now)
                add_mute(connection, Mute(channel, start, until, reason))
        refresh_pages_if_present(site, database)


def unmute_channels(site: Site, names: Sequence[str]) -> None:
    channels = _channels_named(site.network, names)
    now = datetime.now(UTC)
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            follow_renames(connection, site.network)
            ended = sum(end_mutes(connection, channel, now) for channel in channels)
            cancelled = sum(cancel_mutes(connection, channel, now) for channel in channels)
            if not (ended or cancelled):
                raise InputError(f"{', '.join(names)} is not muted", "`slipwatch mute` lists the mutes.")
        refresh_pages_if_present(site, database)


def list_mutes(site: Site) -> list[Mute]:
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        return mutes_after(connection, datetime.now(UTC), site.network)


def prune(site: Site, before: datetime, *, dry_run: bool) -> Pruned:
    """Removes old cycles that made no run, and old delivered mail. Runs, episodes and records stay."""
    with Database(site.folder, site.settings.database) as database, database.writing() as connection:
        cycles = prune_cycles(connection, before, dry_run=dry_run)
        messages = prune_messages(connection, before, dry_run=dry_run)
    mail_files = (site.folder / "mail").glob("*.eml")
    old_files = [path for path in mail_files if path.stat().st_mtime < before.timestamp()]
    if not dry_run:
        for path in old_files:
            path.unlink(missing_ok=True)
    return Pruned(cycles, messages, len(old_files), dry_run)


def _checked_reason(reason: str) -> str:
    encodable = reason.encode(errors="replace").decode()  # A command line may hold bytes that are not text.
    one_line = " ".join(encodable.split())
    if not 0 < len(one_line) <= _LONGEST_REASON or not one_line.isprintable():
        cause = f"a mute needs a reason of 1 to {_LONGEST_REASON} characters"
        raise InputError(cause, "Add --reason pumping.")
    return one_line


def _channels_named(network: Network, names: Sequence[str]) -> list[str]:
    """A station's name stands for all its gauges."""
    channels = []
    for name in names:
        channel = network.find(name)
        if channel is not None:
            channels.append(channel.name)
            continue
        gauges = [gauge.name for gauge in network if name_key(gauge.station) == name_key(name)]
        if not gauges:
            raise InputError(*network.unknown(name))
        channels += gauges
    return list(dict.fromkeys(channels))
