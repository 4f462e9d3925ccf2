"""The words of mail about the service itself."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from monitor.formats.times import show_time
from monitor.reports.mail.notices import Notice, plain_content
from monitor.reports.phrases import Phrases
from monitor.site.folder import Site
from monitor.store.mutes import Mute

CRITICAL = ("stopped", "failing", "no_data")  # While one of these lasts, nothing is being watched.


@dataclass(frozen=True)
class Problem:
    """`kind` names its phrases, problem_KIND and problem_KIND_text. `details` are shown as they are."""

    kind: str
    since: datetime
    details: Sequence[str] = ()

    def title(self, t: Phrases) -> str:
        return t(f"problem_{self.kind}")

    def heading(self, t: Phrases, site: Site) -> str:
        return t("problem_since", title=self.title(t), time=show_time(self.since, site.zone))

    def explanation(self, t: Phrases) -> list[str]:
        return [t(f"problem_{self.kind}_text"), *self.details]


def health_notice(
    site: Site, time: datetime, begun: Sequence[Problem], ended: Sequence[Problem], lasting: Sequence[Problem]
) -> Notice:
    def words(t: Phrases) -> tuple[str, list[str]]:
        now, titles, lines = show_time(time, site.zone), [problem.title(t) for problem in begun], []
        for problem in begun:
            lines += [problem.heading(t, site), *problem.explanation(t), ""]
        for problem in ended:
            since = show_time(problem.since, site.zone)
            lines.append(t("recovered_text", time=now, title=problem.title(t), since=since))
        lines += [t("still_wrong", title=p.title(t), time=show_time(p.since, site.zone)) for p in lasting]
        if ended:
            titles.append(t("recovered", titles=t.join(problem.title(t) for problem in ended)))
        return f"{' / '.join(titles)} ({now})", lines + ([t("once_only")] if begun else [])

    return Notice("health", site.settings.mail.administrators, plain_content(site, words))


def digest_notice(
    site: Site, time: datetime, day: Sequence[Any], problems: Sequence[Problem], mutes: Sequence[Mute]
) -> Notice:
    """`day` has the last 24 hours' cycles, oldest first."""

    def words(t: Phrases) -> tuple[str, list[str]]:
        levels: Mapping[str, int | None] = day[-1].levels if day else {}
        verdicts = Counter(cycle.verdict for cycle in day).most_common()
        lines = [
            t(
                "digest_cycles",
                time=show_time(time, site.zone),
                cycles=len(day),
                runs=sum(cycle.started for cycle in day),
                blind=sum(cycle.reason == "no_data" for cycle in day),
            ),
            t("digest_verdicts", verdicts=t.join(f"{t(f'digest_word_{v}')} {n}" for v, n in verdicts)),
            t(
                "digest_channels",
                present=sum(level is not None for level in levels.values()),
                channels=len(site.network.channels),
            ),
            *(problem.heading(t, site) for problem in problems),
            *(muted_line(site, t, mute) for mute in mutes),
        ]
        titles = t.join(problem.title(t) for problem in problems)
        return t("digest_subject_problems", titles=titles) if problems else t("digest_subject"), lines

    return Notice("digest", site.settings.mail.administrators, plain_content(site, words))


def muted_line(site: Site, t: Phrases, mute: Mute) -> str:
    until = show_time(mute.until, site.zone)
    return t("muted_line", channel=t.channel(mute.channel), until=until, reason=mute.reason)
