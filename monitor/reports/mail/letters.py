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

from monitor.site.folder import Site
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


def write_letter(site: Site, content: Content, recipients: Sequence[str], name: str) -> Letter:
    sender = parseaddr(site.settings.mail.sender)
    addressees = list({address: (person, address) for person, address in map(parseaddr, recipients)}.values())
    token, now = uuid.uuid4().hex, datetime.now(site.zone)
    message = EmailMessage(_POLICY)
    # EmailMessage's own folding can add or drop spaces in Japanese (CPython issue 92081).
    subject = " ".join(content.subject.split())
    charset = "us-ascii" if subject.isascii() and "=?" not in subject else "utf-8"
    message.set_raw("Subject", Header(subject, charset, header_name="Subject").encode())
    message.set_raw("From", formataddr(sender))
    message.set_raw("To", ",\n ".join(map(formataddr, addressees)) or "undisclosed-recipients:;")
    message["Date"] = format_datetime(now)
    message.set_raw("Message-ID", f"<{token}@{sender[1].rpartition('@')[2]}>")
    message["Auto-Submitted"] = "auto-generated"
    message.set_content(content.text)
    if content.html:
        message.add_alternative(content.html, subtype="html")
        page = list(message.iter_parts())[-1]
        for file, image in content.images.items():
            page.add_related(
                image, "image", "png", cid=f"<{file}@slipwatch>", filename=file, disposition="inline"
            )
    for file, data in content.attachments.items():
        main, sub = (mimetypes.guess_type(file)[0] or "application/octet-stream").split("/")
        message.add_attachment(
            data, main, sub, filename=file, params={"charset": "utf-8"} if main == "text" else {}
        )
    file_name = f"{now:%Y%m%d-%H%M%S}-{name}-{token[:6]}.eml"
    return Letter(file_name, sender[1], [address for _, address in addressees], message.as_bytes())
