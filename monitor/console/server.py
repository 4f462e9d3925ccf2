"""Runs the console on waitress."""

from dataclasses import dataclass
from typing import Any

from waitress.server import create_server

from monitor.console.address import Address
from monitor.console.app import MOST_REQUEST_BYTES, make_app
from monitor.console.logins import read_logins
from monitor.errors import InputError, ServiceError
from monitor.site.folder import Site

_THREADS = 6


@dataclass(frozen=True)
class Listening:
    """`server.run()` serves until it is interrupted, or until `server.close()`."""

    server: Any
    url: str


def listen(site: Site, address: Address) -> Listening:
    if not (read_logins(site.folder) or address.is_private):
        cause = "the console serves other machines only once it has a login"
        raise InputError(cause, "Set one with `slipwatch login NAME`.")
    options: dict[str, Any] = {"url_scheme": "https" if address.is_https else "http"}
    if address.url and address.is_loopback:
        # Only a proxy on this machine is believed about who its client is.
        options |= {"trusted_proxy": "*", "trusted_proxy_headers": {"x-forwarded-for"}}
    try:
        server: Any = create_server(
            make_app(site, address),
            host="127.0.0.1" if address.host == "localhost" else address.host,
            port=address.port,
            threads=_THREADS,
            max_request_body_size=MOST_REQUEST_BYTES,
            ident="slipwatch",
            **options,
        )
    except ValueError:
        raise InputError("--host is not an address of this machine", "Give one such as 127.0.0.1.") from None
    except OSError as error:
        where = f"{address.host} port {address.port}"
        raise ServiceError(f"cannot listen on {where}: {error.strerror}. Change --host or --port.") from None
    return Listening(server, address.shown(getattr(server, "effective_port", address.port)))
