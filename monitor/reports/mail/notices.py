"""What a cycle has to tell people, put into one message for each set of recipients."""

import html
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from email.utils import parseaddr

from monitor.reports.mail.letters import Content
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.parts import Presentation


@dataclass(frozen=True)
class Notice:
    """`name` goes into the file name under mail/. An `alarm` is tried until somebody has it."""

    name: str
    recipients: Sequence[str]
    content: Content
    alarm: bool = False


def plain_content(presentation: Presentation, words: Callable[[Phrases], tuple[str, list[str]]]) -> Content:
    """A text message. `words` gives its subject and its lines."""

    def write(render: Renderer, warnings: list[str]) -> Content:
        subject, lines = words(render.phrases)
        return Content(f"[{presentation.name}] {subject}", render("notice.txt", lines=lines + warnings))

    return render_safely(presentation, write)


def people(recipients: Iterable[str]) -> frozenset[str]:
    """The bare addresses, for telling whether two lists reach the same people."""
    return frozenset(parseaddr(recipient)[1].casefold() for recipient in recipients)


def combine(notices: Iterable[Notice], site_name: str) -> list[Notice]:
    """Later notices to the same people are appended to the first, and named in its subject."""
    combined: dict[frozenset[str], Notice] = {}
    for notice in notices:
        readers = people(notice.recipients)
        if readers in combined:
            first = combined[readers]
            content = _append(first.content, notice.content, site_name)
            combined[readers] = replace(first, content=content, alarm=first.alarm or notice.alarm)
        else:
            combined[readers] = notice
    return list(combined.values())


def _append(first: Content, second: Content, site_name: str) -> Content:
    heading = second.subject.removeprefix(f"[{site_name}]").strip()
    page = first.html
    if page:
        before, end, after = page.partition("</body>")
        block = f"<h2>{html.escape(heading)}</h2>\n<pre>{html.escape(second.text)}</pre>\n"
        page = before + block + end + after
    return replace(
        first,
        subject=f"{first.subject.strip()} + {heading}",
        text=f"{first.text}\n=== {heading} ===\n{second.text}",
        html=page,
        attachments={**second.attachments, **first.attachments},
    )
