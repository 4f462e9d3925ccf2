"""serve and login."""

import sys
from importlib.util import find_spec
from typing import Annotated

import typer

from monitor.cli.app import HERE, JsonOption, SiteOption, app, open_site, print_json, warn
from monitor.errors import InputError, describe

_LIBRARIES = ("flask", "flask_login", "flask_wtf", "limits", "waitress")


@app.command()
def serve(
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="Any other needs a login.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free one.")] = 8765,
    url: Annotated[
        str | None,
        typer.Option("--url", metavar="URL", help="What people type, such as a reverse proxy's address."),
    ] = None,
    site: SiteOption = HERE,
) -> None:
    """Serve the console: the pages, with buttons to acknowledge, review, mute and search again."""
    opened = open_site(site)
    _require_libraries()
    import logging
    import signal

    from monitor.console.address import Address
    from monitor.console.logins import read_logins
    from monitor.console.server import listen
    from monitor.service.pages.refresh import refresh_pages_if_present
    from monitor.store.database import Database

    address = Address(host, port, url)
    listening = listen(opened, address)
    try:
        (opened.folder / "www").mkdir(exist_ok=True)
        with Database(opened.folder, opened.settings.database) as database:
            refresh_pages_if_present(opened, database)
    except Exception as error:  # The pages that are there can still be shown.
        warn([describe(error)])
    if not (address.is_private or address.is_https):
        warn(["Passwords will cross the network in clear. Put a proxy with TLS in front."])
    if not read_logins(opened.folder):
        warn(["There is no login, so nothing can be changed. Set one with `slipwatch login NAME`."])
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))  # waitress then lets its threads finish.
    print(f"The console is at {listening.url}", flush=True)
    listening.server.run()


@app.command()
def login(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="As the records will show it.")] = None,
    remove: Annotated[bool, typer.Option("--remove", help="Remove that login.")] = False,
    site: SiteOption = HERE,
    as_json: JsonOption = False,
) -> None:
    """Set a password for the console, typed or from standard input. With no name, list the logins."""
    opened = open_site(site)
    _require_libraries()
    from monitor.console.logins import read_logins, remove_login, set_login

    if remove:
        remove_login(opened.folder, name or "")
    elif name is not None:
        set_login(opened.folder, name, _password())
    names = sorted(read_logins(opened.folder))
    if as_json:
        print_json({"logins": names})
    else:
        print(f"Logins: {', '.join(names)}" if names else "There is no login.")


def _password() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    from getpass import getpass

    password = getpass("Password: ")
    if getpass("Again: ") != password:
        raise InputError("the two passwords differ", "Try again.")
    return password


def _require_libraries() -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise InputError("the console's libraries are not installed", "Run: pip install 'slipwatch[console]'")
