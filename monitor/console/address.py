"""Where the console listens, and the names that it answers to."""

import ipaddress
import re
import socket
from dataclasses import dataclass
from urllib.parse import urlsplit

from monitor.errors import InputError

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Address:
    """`url` is what people type, if they come through a proxy or by a name that is not this machine's."""

    host: str = "127.0.0.1"
    port: int = 8765
    url: str | None = None

    def __post_init__(self) -> None:
        if self.url is None:
            return
        try:
            parts = urlsplit(self.url)
            is_bare = parts.path in ("", "/") and not (parts.query or parts.fragment or parts.username)
            is_usable = is_bare and parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            is_usable = False
        if not is_usable:
            raise InputError("--url is not the top of a web site", "Write it as https://slip.example.org")

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    @property
    def is_private(self) -> bool:
        """Whether only this machine can reach it."""
        return self.is_loopback and self.url is None

    @property
    def is_https(self) -> bool:
        return urlsplit(self.url or "").scheme == "https"

    def answers_to(self, host_header: str) -> bool:
        """To no other name, or a page elsewhere could point its own name at this address."""
        names = {*_LOOPBACK_NAMES, self.host.lower()}
        if not self.is_loopback:
            names.add(socket.gethostname().lower())
        if self.url:
            names.add(urlsplit(self.url).hostname or "")
        name = re.sub(r":\d+$", "", host_header.lower())
        return name in map(_bracketed, names)

    def shown(self, port: int) -> str:
        return self.url or f"http://{_bracketed(self.host)}:{port}/"


def _bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host
