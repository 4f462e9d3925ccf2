"""Mail addresses as settings give them: bare, or after a name.

The standard library's parseaddr takes a name such as `Duty [east]` for the address.
"""

import re
from dataclasses import dataclass

_ADDRESS = r"[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]+@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*"
_NAME = r'"(?P<quoted>(?:[^"\\]|\\.)*)"\s*|(?P<plain>[^<>@,;"\\]*)'
_MAILBOX = re.compile(rf"(?P<bare>{_ADDRESS})|(?:{_NAME})<(?P<address>{_ADDRESS})>")
_LONGEST = 254  # Characters. RFC 5321, section 4.5.3.1.3, for an address; it keeps a name within a line too.


@dataclass(frozen=True)
class Mailbox:
    name: str
    address: str


def parse_mailbox(text: str) -> Mailbox:
    """Raises ValueError."""
    text = text.strip()
    found = _MAILBOX.fullmatch(text) if len(text) <= _LONGEST else None
    if not found:
        forms = 'duty@example.org, Duty <duty@example.org> or "Desk, night" <night@example.org>'
        raise ValueError(f"it must be one mail address in ASCII, like {forms}")
    name = re.sub(r"\\(.)", r"\1", found["quoted"]) if found["quoted"] else found["plain"] or ""
    return Mailbox(name.strip(), found["bare"] or found["address"])


def bare_address(text: str) -> str:
    return parse_mailbox(text).address
