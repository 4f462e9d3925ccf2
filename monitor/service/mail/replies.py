"""Why a message did not reach somebody, and whose fault an SMTP reply says it is."""

import re
from dataclasses import dataclass
from enum import Enum, auto


class Fault(Enum):
    SERVER = auto()  # It cannot be reached, secured or logged in to, whatever the message.
    BUSY = auto()  # 4xx, before the server has seen the message.
    BUSY_WITH_CONTENT = auto()  # 4xx, after it has.
    POLICY = auto()  # 5xx against the sender, this host or relaying. An administrator can mend it.
    CONTENT = auto()  # 5xx against the message's size or text.
    RECIPIENT = auto()  # 5xx: there is no such mailbox.
    BROKEN = auto()  # The line broke, or time ran out, before the message was whole.
    UNCONFIRMED = auto()  # Likewise after the final dot, so the server may have it.


@dataclass(frozen=True)
class Failure:
    fault: Fault
    reason: str


Failures = dict[str, Failure]  # By address. Whoever is not in it has the message.


class Stage(Enum):
    MAIL = auto()
    RCPT = auto()
    DATA = auto()


_CLOSING = 421
_LOGIN_REQUIRED = 530
_TOO_MUCH = 552  # Too large, too many recipients, or a full mailbox (RFC 5321, section 4.5.3.1.10).
_ABOUT_A_MAILBOX = (550, 551, 553, 556)
_LONGEST_TEXT = 300  # Characters.
# RFC 3463's subject and detail: a bad mailbox, domain or syntax, moved, null MX (RFC 7505), disabled.
_NO_SUCH_MAILBOX = ("1.0", "1.1", "1.2", "1.3", "1.6", "1.10", "2.1")
_TOO_LARGE = ("2.3", "3.4")
# Postfix holds every refusal back until RCPT (smtpd_delay_reject), and only its words tell them apart:
# "550 5.1.0 <a@b>: Sender address rejected: User unknown" is about us. Exim gives no enhanced code.
_ABOUT_US = re.compile(
    r"\b(sender|send as|client|helo|ehlo|relay(?! recipient)|relaying|authenticat\w+|spf|dkim|dmarc)\b",
    re.IGNORECASE,
)
_OF_POLICY = re.compile(r"\b(denied|blocked|blacklisted|blocklist|policy|prohibition|spam)\b", re.IGNORECASE)


def judge_reply(stage: Stage, code: int, text: str) -> Failure:
    """For a reply that is not the one hoped for. Only a plain statement blames the recipient."""
    printable = "".join(character if character.isprintable() else " " for character in text)
    words = " ".join(printable.split())[:_LONGEST_TEXT]
    return Failure(_fault(stage, code, words), f"{code} {words}".strip())


def _fault(stage: Stage, code: int, text: str) -> Fault:
    if not 500 <= code < 600:
        return Fault.BUSY_WITH_CONTENT if stage is Stage.DATA and code != _CLOSING else Fault.BUSY
    enhanced = re.match(r"#?5\.(\d+\.\d+)\b", text)
    detail = enhanced[1] if enhanced else None
    without_addresses = re.sub(r"\S+@\S+", "", text)
    if detail in _TOO_LARGE or (code == _TOO_MUCH and stage is not Stage.RCPT):
        return Fault.CONTENT
    if stage is Stage.MAIL or code == _LOGIN_REQUIRED or _ABOUT_US.search(without_addresses):
        return Fault.POLICY
    if stage is Stage.DATA:
        return Fault.CONTENT
    if detail in _NO_SUCH_MAILBOX:
        return Fault.RECIPIENT
    if detail is None and code in _ABOUT_A_MAILBOX and not _OF_POLICY.search(without_addresses):
        return Fault.RECIPIENT
    return Fault.POLICY
