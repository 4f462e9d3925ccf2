"""Builds MIME messages: UTF-8 throughout, since ISO-2022-JP cannot carry ～, ① or 髙."""

import mimetypes
import uuid
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from email import policy
from email.header import Header
from email.message import EmailMessage
from email.utils import format_datetime, formataddr, parseaddr

from monitor.store.outbox import Letter

_POLICY = policy.SMTP.clone(refold_source="none", cte_type="7bit")


@dataclass(frozen=True)
class Content:
    """The HTML refers to each image as `cid:<name>@slipwatch`."""

    subject: str
    text: str
    html: str | None = None
    images: Mapping[str, bytes] = field(default_factory=dict)
    attachments: Mapping[str, bytes] = field(default_factory=dict)


def write_letter(
    content: Content, sender: str, recipients: Sequence[str], name: str, now: datetime
) -> Letter:
    """`name` goes into the letter's file name. `now` is in the zone that its date is to show."""
    sender_name, sender_address = parseaddr(sender)
    name_at = {address: person for person, address in map(parseaddr, recipients)}  # Each address once.
    addressees = [formataddr((person, address)) for address, person in name_at.items()]
    token = uuid.uuid4().hex
    domain = sender_address.rpartition("@")[2]

    message = EmailMessage(_POLICY)
    message.set_raw("Subject", _encoded_subject(content.subject))
    message.set_raw("From", formataddr((sender_name, sender_address)))
    message.set_raw("To", ",\n ".join(addressees) if addressees else "undisclosed-recipients:;")
    message["Date"] = format_datetime(now)
    message.set_raw("Message-ID", f"<{token}@{domain}>")
    message["Auto-Submitted"] = "auto-generated"
    _add_body(message, content)

    file_name = f"{now:%Y%m%d-%H%M%S}-{name}-{token[:6]}.eml"
    return Letter(file_name, sender_address, list(name_at), message.as_bytes())


def _encoded_subject(subject: str) -> str:
    """EmailMessage's own folding can add or drop spaces in Japanese (CPython issue 92081)."""
    subject = " ".join(subject.split())
    is_plain = subject.isascii() and "=?" not in subject
    return Header(subject, "us-ascii" if is_plain else "utf-8", header_name="Subject").encode()


def _add_body(message: EmailMessage, content: Content) -> None:
    message.set_content(content.text)
    if content.html:
        message.add_alternative(content.html, subtype="html")
        page = list(message.iter_parts())[-1]
        for file, image in content.images.items():
            cid = f"<{file}@slipwatch>"
            page.add_related(image, "image", "png", cid=cid, filename=file, disposition="inline")
    for file, data in content.attachments.items():
        media_type = mimetypes.guess_type(file)[0] or "application/octet-stream"
        main_type, subtype = media_type.split("/")
        params = {"charset": "utf-8"} if main_type == "text" else {}
        message.add_attachment(data, main_type, subtype, filename=file, params=params)
