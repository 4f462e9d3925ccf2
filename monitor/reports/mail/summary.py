"""The one message that sums up the cycles that downtime missed."""

from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import plain_content
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation, RunFolders
from monitor.store.missed_hours import MissedHours


def summary_content(presentation: Presentation, missed: MissedHours) -> Content:
    return plain_content(presentation, lambda t: _words(t, missed, presentation.runs))


def _words(t: Phrases, missed: MissedHours, runs: RunFolders) -> tuple[str, list[str]]:
    caught_up = t("summary_subject", count=missed.count)
    gaps = _gap_lines(t, missed)
    period = [t("summary_period", first=missed.first, last=missed.last), *gaps]
    chief = missed.chief
    if not chief:
        subject = t("summary_gaps" if gaps else "summary_nothing", caught_up=caught_up)
        return subject, [*period, t("summary_no_alerts")]
    lines = [chief.subject, *period, "", t("summary_alerts", count=len(missed.alerts))]
    for subject, run in missed.alerts:
        lines.append(f"- {subject}  {runs.of(run)}" if run else f"- {subject}")
    lines += ["", t("summary_chief"), "", chief.text.rstrip()]
    return t("summary_subject_alerts", subject=chief.subject, caught_up=caught_up), lines


def _gap_lines(t: Phrases, missed: MissedHours) -> list[str]:
    lines = []
    if missed.blind:
        lines.append(t("summary_blind", count=missed.blind))
    if missed.error is not None:
        lines.append(t("summary_failed", error=missed.error))
    if missed.skipped:
        lines.append(t("summary_skipped", time=missed.skipped))
    return lines
