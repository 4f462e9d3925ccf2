"""The words of an escalation and of an acknowledgement."""

from monitor.formats.times import show_time
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import plain_content
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation
from monitor.store.duty import Acknowledgement, Call


def escalation_content(presentation: Presentation, call: Call, command: str) -> Content:
    """Its readers may not have had the alarm, so it quotes all of it."""
    subject = " ".join(call.subject.replace(f"[{presentation.name}]", "", 1).split())

    def words(t: Phrases) -> tuple[str, list[str]]:
        assert call.since
        why = t("escalation_text", id=call.episode, since=show_time(call.since, presentation.zone))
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
