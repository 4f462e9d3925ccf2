"""What a cycle has to tell people, put into one message for each set of recipients."""

import html
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from email.utils import parseaddr

from monitor.reports.mail.letters import Content
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.folder import Site


@dataclass(frozen=True)
class Notice:
    """`name` goes into the file name under mail/."""

    name: str
    recipients: Sequence[str]
    content: Content


def plain_content(site: Site, words: Callable[[Phrases], tuple[str, list[str]]]) -> Content:
    """A text message. `words` gives its subject and its lines."""

    def write(render: Renderer, warnings: list[str]) -> Content:
        subject, lines = words(render.phrases)
        return Content(f"[{site.settings.name}] {subject}", render("notice.txt", lines=lines + warnings))

    return render_safely(site, write)


def people(recipients: Iterable[str]) -> frozenset[str]:
    return frozenset(parseaddr(recipient)[1].casefold() for recipient in recipients)


def combine(site: Site, notices: Iterable[Notice]) -> list[Notice]:
    """Later notices to the same people are appended to the first, and named in its subject."""
    combined: dict[frozenset[str], Notice] = {}
    for notice in notices:
        if first := combined.get(to := people(notice.recipients)):
            notice = replace(first, content=_append(site, first.content, notice.content))
        combined[to] = notice
    return list(combined.values())


def _append(site: Site, first: Content, second: Content) -> Content:
    heading = second.subject.removeprefix(f"[{site.settings.name}]").strip()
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
