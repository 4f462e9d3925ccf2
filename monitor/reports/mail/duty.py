"""The words of an escalation and of an acknowledgement."""

import html
import re
import shlex
from dataclasses import replace

from monitor.formats.times import show_time
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import plain_content
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import render_safely
from monitor.site.parts import Presentation
from monitor.store.duty import Acknowledgement, Call


def asking_for_answer(presentation: Presentation, content: Content, episode: int) -> Content:
    """The alarm with the command that acknowledges it, after its opening lines."""
    ask = render_safely(presentation, lambda render, _: render.phrases("alarm_ack"))
    command = _ack_command(presentation, episode)
    opening, _, rest = content.text.partition("\n\n")
    page = content.html
    if page:
        place = re.search(r"</h1>|(?=</body>)|\Z", page)
        assert place
        block = f"\n<p>{html.escape(ask)}<br><code>{html.escape(command)}</code></p>"
        page = page[: place.end()] + block + page[place.end() :]
    return replace(content, text=f"{opening}\n\n{ask}\n  {command}\n\n{rest}", html=page)


def _ack_command(presentation: Presentation, episode: int) -> str:
    site = str(presentation.site_folder)
    return shlex.join(["slipwatch", "ack", str(episode), "--by", "NAME", "--site", site])


def escalation_content(presentation: Presentation, call: Call) -> Content:
    """Its readers may not have had the alarm, so it quotes all of it."""
    subject = " ".join(call.subject.replace(f"[{presentation.name}]", "", 1).split())

    def words(t: Phrases) -> tuple[str, list[str]]:
        assert call.since
        why = t("escalation_text", id=call.episode, since=show_time(call.since, presentation.zone))
        command = _ack_command(presentation, call.episode)
        lines = [why, t("escalation_ack"), f"  {command}", "", call.text.rstrip()]
        return t("escalation_subject", subject=subject), lines

    return plain_content(presentation, words)


def acknowledgement_content(presentation: Presentation, acknowledgement: Acknowledgement) -> Content:
    fields = {"id": acknowledgement.episode, "author": acknowledgement.author}

    def words(t: Phrases) -> tuple[str, list[str]]:
        lines = [t("ack_text", time=show_time(acknowledgement.time, presentation.zone), **fields)]
        if acknowledgement.note:
            lines.append(t("ack_note", note=acknowledgement.note))
        return t("ack_subject", **fields), [*lines, t("ack_next")]

    return plain_content(presentation, words)
