"""daemon, status, mute, unmute, test-mail and prune."""

from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Annotated, Any

import typer

from monitor.cli.app import (
    HERE,
    JsonOption,
    SiteOption,
    app,
    exit_if,
    open_site,
    print_json,
    print_table,
    provide_caches,
    warn,
)
from monitor.errors import InputError, describe

_NAMES_HELP = "Channels, or stations for all their gauges."


@app.command()
def daemon(site: SiteOption = HERE, as_json: JsonOption = False) -> None:
    """Run the cycle every hour until stopped. SIGHUP rereads the settings."""
    from monitor.service.daemon.process import Daemon
    from monitor.service.daemon.systemd import log_to_stderr
    from monitor.service.health.failures import load_watched_site

    provide_caches(site.absolute())
    opened = load_watched_site(site)
    log_to_stderr()
    result = Daemon(opened).run()
    if as_json:
        print_json(result)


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
    from monitor.service.health.probe import check_service

    try:
        opened = open_site(site)
        result = check_service(opened, parse_time(at, opened.zone) if at else datetime.now(UTC), prometheus)
    except Exception as error:
        result = {"status": "UNKNOWN", "code": 3, "error": describe(error)}
        warn([result["error"]])
    if as_json:
        print_json(result)
    else:
        _print_status(result)
    raise typer.Exit(result["code"])


def _print_status(result: dict[str, Any]) -> None:
    """A monitoring plugin's form: the state on the first line, with performance data after a bar."""
    if "error" in result:
        print(f"SLIPWATCH UNKNOWN - {result['error'].replace('|', '/')}")
        return
    facts = [problem["title"] for problem in result["problems"]]
    facts += ["standby server"] if result["role"] == "standby" else []
    if result["last_cycle"]:
        facts.append(
            "last cycle {last_cycle}, {verdict}, {channels_with_data} of {channels} channels".format(**result)
        )
    elif result["role"] == "active":
        facts.append("no cycle has run yet")
    counts = "channels={channels_with_data};;;0;{channels} mail_waiting={mail_waiting}".format(**result)
    print(f"SLIPWATCH {result['status']} - {'; '.join(facts)} | {counts}")
    lines = [f"{p['title']} since {p['since']}. {' '.join(p['details'])}" for p in result["problems"]]
    lines += ["{channel} is muted until {until}: {reason}".format(**mute) for mute in result["mutes"]]
    lines += [f"The lease is held by {result['lease']}."] if result["lease"] else []
    for line in lines:
        print(line.replace("|", "/"))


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
    from monitor.service.cycle.hours import hour_of

    opened = open_site(site)
    if names or until or reason or start:
        if not (names and until):
            raise InputError(
                "a mute needs a channel and an end", "Write mute CHANNEL --until TIME --reason TEXT."
            )
        begin = parse_time(start, opened.zone) if start else hour_of(opened, datetime.now(UTC))
        mute_channels(opened, names, begin, parse_time(until, opened.zone), reason)
    _print_mutes(list_mutes(opened), as_json)


@app.command()
def unmute(
    names: Annotated[list[str], typer.Argument(metavar="CHANNEL...", help=_NAMES_HELP)],
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """End channels' mutes now."""
    from monitor.service.admin.operators import list_mutes, unmute_channels

    unmute_channels(opened := open_site(site), names)
    _print_mutes(list_mutes(opened), as_json)


def _print_mutes(mutes: list[dict[str, str]], as_json: bool) -> None:
    if as_json:
        print_json(mutes)
    elif mutes:
        print_table(["channel", "from", "until", "reason"], [list(mute.values()) for mute in mutes], left=4)
    else:
        print("No channel is muted now or later.")


@app.command("test-mail")
def send_test(
    to: Annotated[
        list[str] | None, typer.Option(metavar="ADDRESS", help="Default: everyone in the settings.")
    ] = None,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Send a message that is plainly marked as a test."""
    from monitor.service.admin.operators import send_test_mail

    opened = open_site(site)
    result = send_test_mail(opened, to or [])
    if as_json:
        print_json(result)
    elif result["mail"]:
        print(f"Mail: {', '.join(result['mail'])}")
    warn([] if opened.settings.mail_server else ["There is no smtp section, so the mail reached nobody."])
    exit_if(result["mail_errors"])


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
    from monitor.service.admin import operators

    counts = operators.prune(open_site(site), datetime.now(UTC) - timedelta(days=keep_days), dry_run=dry_run)
    if as_json:
        print_json(counts | {"dry_run": dry_run})
    else:
        what = "cycles: {cycles}, delivered messages: {messages}, .eml files: {mail_files}".format(**counts)
        print(f"{'Would remove' if dry_run else 'Removed'} {what}. Runs, episodes and records stay.")
