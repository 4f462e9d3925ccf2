"""Builds MIME messages: UTF-8 throughout, since ISO-2022-JP cannot carry ～, ① or 髙."""

import mimetypes
import re
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from email import message_from_bytes, policy
from email.header import Header
from email.message import EmailMessage
from email.utils import format_datetime, formataddr

from monitor.formats.addresses import bare_address, parse_mailbox
from monitor.store.outbox import Letter

_POLICY = policy.SMTP.clone(refold_source="none", cte_type="7bit")
_SHORT_CHARACTERS = 1000  # Pushover takes 1,024 and Discord 2,000. Apprise cuts further where it must.
_LONGEST_SUBJECT = 900  # Characters. One that cannot be folded must fit SMTP's line of 998.
DETAIL_FOLLOWS = f"\n{'-' * 30}\n"  # The rule that ends brief.txt.j2.


@dataclass(frozen=True)
class Content:
    """The HTML refers to each image as `cid:<name>@slipwatch`."""

    subject: str
    text: str
    html: str | None = None
    images: Mapping[str, bytes] = field(default_factory=dict)
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    faults: Sequence[str] = ()  # Of the site's own templates, for which the packaged ones stood in.


@dataclass(frozen=True)
class Heading:
    """`name` goes into the letter's file name. `time` is in the zone that its date is to show."""

    name: str
    sender: str
    recipients: Sequence[str]
    time: datetime
    thread: Sequence[str] = ()  # The Message-IDs that it follows, its parent's last.
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    @property
    def message_id(self) -> str:
        return f"<{self.token}@{bare_address(self.sender).rpartition('@')[2]}>"


def write_letter(content: Content, heading: Heading) -> Letter:
    message = EmailMessage(_POLICY)
    message.set_raw("Subject", _encoded_subject(content.subject))
    message["Date"] = format_datetime(heading.time)
    message.set_raw("Message-ID", heading.message_id)
    if heading.thread:
        message.set_raw("In-Reply-To", heading.thread[-1])
        message.set_raw("References", "\n ".join(heading.thread))
    message["Auto-Submitted"] = "auto-generated"
    _add_body(message, content)
    file_name = f"{heading.time:%Y%m%d-%H%M%S}-{heading.name}-{heading.token[:6]}.eml"
    return readdressed(Letter(file_name, "", [], message.as_bytes()), heading.sender, heading.recipients)


def readdressed(letter: Letter, sender: str, recipients: Sequence[str]) -> Letter:
    """With this sender and these recipients, on the envelope and in the header. Each address stands once."""
    author = parse_mailbox(sender)
    readers = {mailbox.address: mailbox.name for mailbox in map(parse_mailbox, recipients)}
    addressees = ",\r\n ".join(formataddr((name, address)) for address, name in readers.items())
    header = f"From: {formataddr((author.name, author.address))}\r\n"
    header += f"To: {addressees or 'undisclosed-recipients:;'}\r\n"
    old_header, _, rest = letter.body.partition(b"\r\n\r\n")
    body = header.encode() + _without(old_header, b"From|To") + b"\r\n" + rest
    return replace(letter, sender=author.address, recipients=list(readers), body=body)


def read_letter(letter: Letter) -> Content:
    """Its subject and text."""
    message = message_from_bytes(letter.body, policy=policy.default)
    part = message.get_body(("plain",))
    text = part.get_content().replace("\r\n", "\n") if part else ""
    return Content(str(message["Subject"]), text)


def is_plain_text(letter: Letter) -> bool:
    header = letter.body.partition(b"\r\n\r\n")[0]
    return b"\nContent-Type: multipart/" not in header


def as_plain_text(letter: Letter, note: str, *, subject_only: bool = False) -> Letter:
    """The same message, by its Message-ID, without HTML, figures or attachments."""
    content = read_letter(letter)
    return _with_text(letter, f"{content.subject if subject_only else content.text.rstrip()}\n\n{note}\n")


def with_preface(letter: Letter, preface: str) -> Letter:
    """As plain text, since a mail reader that shows the HTML would hide the preface."""
    return _with_text(letter, f"{preface}\n\n{read_letter(letter).text}")


def _with_text(letter: Letter, text: str) -> Letter:
    message = EmailMessage(_POLICY)
    message.set_content(text)
    header = _without(letter.body.partition(b"\r\n\r\n")[0], rb"Content-[\w-]+|MIME-Version")
    return replace(letter, body=header + message.as_bytes())


def short_content(content: Content) -> Content:
    """For a chat or a phone: an alarm's first screen, or else the opening lines of the text."""
    text = content.text.partition(DETAIL_FOLLOWS)[0].partition("\n-- \n")[0].strip()
    if len(text) > _SHORT_CHARACTERS:
        opening = text[:_SHORT_CHARACTERS]
        text = (opening.rpartition("\n")[0] or opening).rstrip() + "\n..."
    return Content(content.subject, text or content.subject)


def sendable(text: str) -> str:
    """A file's name may hold bytes that are not text, and PostgreSQL stores no NUL."""
    return text.encode(errors="replace").decode().replace("\0", "?")


def _without(header: bytes, names: bytes) -> bytes:
    """The other fields, each with its line ending."""
    return re.sub(rb"(?mi)^(?:" + names + rb"):.*\n(?:[ \t].*\n)*", b"", header + b"\r\n")


def _encoded_subject(subject: str) -> str:
    """EmailMessage's own folding can add or drop spaces in Japanese (CPython issue 92081)."""
    subject = " ".join(sendable(subject).split())[:_LONGEST_SUBJECT]
    is_plain = subject.isascii() and subject.isprintable() and "=?" not in subject
    return Header(subject, "us-ascii" if is_plain else "utf-8", header_name="Subject").encode()


def _add_body(message: EmailMessage, content: Content) -> None:
    message.set_content(sendable(content.text))
    if content.html:
        message.add_alternative(sendable(content.html), subtype="html")
        page = list(message.iter_parts())[-1]
        for file, image in content.images.items():
            cid = f"<{file}@slipwatch>"
            page.add_related(image, "image", "png", cid=cid, filename=file, disposition="inline")
    for file, data in content.attachments.items():
        media_type = mimetypes.guess_type(file)[0] or "application/octet-stream"
        main_type, subtype = media_type.split("/")
        params = {"charset": "utf-8"} if main_type == "text" else {}
        message.add_attachment(data, main_type, subtype, filename=file, params=params)
