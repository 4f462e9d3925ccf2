"""daemon, status, mute, unmute and prune."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from zoneinfo import ZoneInfo

import typer

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    open_site,
    print_json,
    print_table,
    provide_caches,
    warn,
)
from monitor.errors import InputError, describe

if TYPE_CHECKING:
    from monitor.reports.status import ServiceCheck
    from monitor.store.mutes import Mute

_NAMES_HELP = "Channels, or stations for all their gauges."


@app.command()
def daemon(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """Run the cycle every hour until stopped. SIGHUP rereads the settings."""
    from monitor.reports.documents.service import daemon_document
    from monitor.service.daemon.process import Daemon
    from monitor.service.daemon.systemd import log_to_stderr
    from monitor.service.health.failures import load_watched_site

    provide_caches(site.absolute())
    opened = load_watched_site(site)
    log_to_stderr()
    passes = Daemon(opened).run()
    if as_json:
        print_json(daemon_document(passes))


@app.command()
def status(
    at: Annotated[str | None, typer.Option(metavar="TIME", help="Judge staleness as of this time.")] = None,
    prometheus: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the metrics to this file.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """The service's health. Exits 0 OK, 1 warning, 2 critical, 3 unknown."""
    from monitor.formats.times import parse_time
    from monitor.reports.documents.service import status_document, unknown_status_document
    from monitor.reports.status import State
    from monitor.service.health.probe import check_service

    try:
        opened = open_site(site)
        now = parse_time(at, opened.zone) if at else datetime.now(UTC)
        check = check_service(opened, now, prometheus)
        document = status_document(check, opened.zone)
    except Exception as error:
        cause = describe(error)
        warn([cause])
        if as_json:
            print_json(unknown_status_document(cause))
        else:
            print(f"SLIPWATCH UNKNOWN - {_without_bars(cause)}")
        raise typer.Exit(State.UNKNOWN.value) from None
    if as_json:
        print_json(document)
    else:
        _print_status(check, opened.zone)
    raise typer.Exit(check.status.code)


def _print_status(check: "ServiceCheck", zone: ZoneInfo) -> None:
    """A monitoring plugin's form: the state on the first line, with performance data after a bar."""
    from monitor.formats.times import iso_time

    status = check.status
    facts = [problem.title for problem in check.problems]
    if not check.active:
        facts.append("standby server")
    if status.last_pass is not None:
        channels = f"{status.channels_with_data} of {check.channels} channels"
        facts.append(f"last cycle {iso_time(status.last_pass, zone)}, {status.verdict}, {channels}")
    elif check.active:
        facts.append("no cycle has run yet")
    counts = f"channels={status.channels_with_data};;;0;{check.channels} mail_waiting={status.mail_waiting}"
    print(f"SLIPWATCH {status.state.name} - {'; '.join(facts)} | {counts}")

    lines = []
    for problem in check.problems:
        lines.append(
            f"{problem.title} since {iso_time(problem.since, zone)}. {' '.join(problem.explanation)}"
        )
    for mute in status.mutes:
        lines.append(f"{mute.channel} is muted until {iso_time(mute.until, zone)}: {mute.reason}")
    if check.lease_holder:
        lines.append(f"The lease is held by {check.lease_holder}.")
    for line in lines:
        print(_without_bars(line))


def _without_bars(text: str) -> str:
    """A monitoring system would take what follows a bar for performance data."""
    return text.replace("|", "/")


@app.command()
def mute(
    names: Annotated[list[str] | None, typer.Argument(metavar="[CHANNEL]...", help=_NAMES_HELP)] = None,
    until: Annotated[str | None, typer.Option(metavar="TIME", help="When they are watched again.")] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Such as maintenance or pumping.")] = "",
    start: Annotated[str | None, typer.Option("--from", metavar="TIME", help="Default: this hour.")] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Take channels out of the watch until a time. With no channel, list the mutes."""
    from monitor.formats.times import parse_time
    from monitor.service.admin.operators import list_mutes, mute_channels
    from monitor.service.cycle.slots import hour_of

    opened = open_site(site)
    if names or until or reason or start:
        if not (names and until):
            mend = "Write mute CHANNEL --until TIME --reason TEXT."
            raise InputError("a mute needs a channel and an end", mend)
        begin = parse_time(start, opened.zone) if start else hour_of(datetime.now(UTC), opened.zone)
        mute_channels(opened, names, begin, parse_time(until, opened.zone), reason)
    _print_mutes(list_mutes(opened), opened.zone, as_json)


@app.command()
def unmute(
    names: Annotated[list[str], typer.Argument(metavar="CHANNEL...", help=_NAMES_HELP)],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """End channels' mutes now."""
    from monitor.service.admin.operators import list_mutes, unmute_channels

    opened = open_site(site)
    unmute_channels(opened, names)
    _print_mutes(list_mutes(opened), opened.zone, as_json)


def _print_mutes(mutes: list["Mute"], zone: ZoneInfo, as_json: bool) -> None:
    from monitor.formats.times import iso_time
    from monitor.reports.documents.service import mute_document

    if as_json:
        print_json([mute_document(mute, zone) for mute in mutes])
    elif mutes:
        rows = [
            [mute.channel, iso_time(mute.start, zone), iso_time(mute.until, zone), mute.reason]
            for mute in mutes
        ]
        print_table(["channel", "from", "until", "reason"], rows, left=4)
    else:
        print("No channel is muted now or later.")


@app.command()
def prune(
    keep_days: Annotated[
        int, typer.Option(min=1, max=36500, metavar="N", help="Keep the last N days whole.")
    ],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count, and remove nothing.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Remove old cycles that made no run, and old delivered mail."""
    from monitor.reports.documents.service import prune_document
    from monitor.service.admin import operators

    before = datetime.now(UTC) - timedelta(days=keep_days)
    pruned = operators.prune(open_site(site), before, dry_run=dry_run)
    if as_json:
        print_json(prune_document(pruned))
        return
    action = "Would remove" if dry_run else "Removed"
    counts = (
        f"cycles: {pruned.cycles}, delivered messages: {pruned.messages}, .eml files: {pruned.mail_files}"
    )
    print(f"{action} {counts}. Runs, episodes and records stay.")
