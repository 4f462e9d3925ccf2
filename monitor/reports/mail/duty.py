"""The words of an escalation and of an acknowledgement."""

import html
import re
import shlex
from dataclasses import replace

from monitor.formats.times import show_time
from monitor.reports.mail.briefing import (
    Briefed,
    Briefing,
    Point,
    briefed_content,
    detail_of,
    quoted_points,
    with_overview,
)
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import plain_content
from monitor.reports.mail.subjects import clipped, without_aside, without_site
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import render_safely
from monitor.site.parts import Presentation
from monitor.store.duty import Acknowledgement, Call

_LONGEST_AUTHOR = 30  # Characters, in a subject.
_COMMAND_STYLE = "margin: 2px 0 6px; padding: 4px 8px; background: #f5f7fa; font: 14px/1.35 monospace"
# Where the first screen ends; or in a site's own template, the nearest to that.
_PLACES_TO_ASK = ("<!-- acknowledge -->", "</h1>", "(?=</body>)", r"\Z")


def asking_for_answer(
    presentation: Presentation, content: Content, episode: int, *, escalates: bool
) -> Content:
    """The alarm with the command that acknowledges it, after its opening lines."""
    phrase = "alarm_ack" if escalates else "brief_ack"
    ask = render_safely(presentation, lambda render, _: render.phrases(phrase))
    command = _ack_command(presentation, episode)
    opening, _, rest = content.text.partition("\n\n")
    page = content.html
    if page:
        place = next(found for pattern in _PLACES_TO_ASK if (found := re.search(pattern, page)))
        block = f'\n<p style="margin: 4px 0 0; line-height: 1.35">{html.escape(ask)}</p>'
        block += f'\n<p style="{_COMMAND_STYLE}">{html.escape(command)}</p>'
        page = page[: place.end()] + block + page[place.end() :]
    return replace(content, text=f"{opening}\n{ask}\n  {command}\n\n{rest}", html=page)


def _ack_command(presentation: Presentation, episode: int) -> str:
    site = str(presentation.site_folder)
    return shlex.join(["slipwatch", "ack", str(episode), "--by", "NAME", "--site", site])


def escalation_content(presentation: Presentation, call: Call, overview: bytes | None = None) -> Content:
    """Its readers may not have had the alarm, so it quotes all of it."""
    alarm = without_aside(without_site(call.subject, presentation.name))

    def words(t: Phrases) -> Briefed:
        assert call.since
        points = [
            Point("", t("escalation_text", id=call.episode, since=show_time(call.since, presentation.zone))),
            *quoted_points(t, call.text, presentation.notice),
            Point("", t("escalation_ack")),
            Point("", f"  {_ack_command(presentation, call.episode)}"),
        ]
        headline = t("escalation_subject", subject=alarm)
        briefing = Briefing("alarm", headline, points, [t("brief_episode", id=call.episode)])
        return Briefed(briefing, [detail_of(call.text)])

    content = briefed_content(presentation, words)
    return with_overview(presentation, content, overview) if overview else content


def acknowledgement_content(presentation: Presentation, acknowledgement: Acknowledgement) -> Content:
    fields = {"id": acknowledgement.episode, "author": acknowledgement.author}

    def words(t: Phrases) -> tuple[str, list[str]]:
        lines = [t("ack_text", time=show_time(acknowledgement.time, presentation.zone), **fields)]
        if acknowledgement.note:
            lines.append(t("ack_note", note=acknowledgement.note))
        author = clipped(acknowledgement.author, _LONGEST_AUTHOR)
        return t("ack_subject", id=acknowledgement.episode, author=author), [*lines, t("ack_next")]

    return plain_content(presentation, words)
