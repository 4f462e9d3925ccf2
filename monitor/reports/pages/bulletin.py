"""The bulletin: a period's events one after another, as in AIST's report to the prediction committee."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import count

from monitor.reports.mail.source_report import day, days_between, headline, period, summarise, when
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.folder import Site
from monitor.sources.events import Event


@dataclass(frozen=True)
class Entry:
    event: Event
    previous: Event | None
    figures: Mapping[str, bytes]
    problems: list[str]


def write_bulletin(
    site: Site,
    span: tuple[datetime | None, datetime | None],
    groups: Sequence[Sequence[Entry]],
    quiet: Sequence[Event],
    unfitted: Mapping[int, tuple[datetime, datetime]],
) -> tuple[str, list[str]]:
    """The page, and warnings. A group is the analyses of one event; `quiet` are those that found no slip."""

    def write(render: Renderer, warnings: list[str]) -> tuple[str, list[str]]:
        t, numbers = render.phrases, count(1)
        events = [
            [
                summarise(site, t, entry.event, entry.previous)
                | {
                    "days": entry.previous and days_between(site, entry.previous, entry.event),
                    "problems": entry.problems,
                    "figures": [
                        (
                            next(numbers),
                            t(f"caption_{name.removesuffix('.png')}"),
                            base64.b64encode(png).decode(),
                        )
                        for name, png in entry.figures.items()
                        if entry is group[0] or name != "records.png"
                    ],
                }
                for entry in group
            ]
            for group in groups
        ]
        remarks = [
            t("bulletin_no_slip", period=when(site, t, event), line=headline(t, event), run=event.run)
            for event in quiet
        ]
        for number, ends in unfitted.items():
            start, end = (time.astimezone(site.zone) for time in ends)
            remarks.append(t("bulletin_unfitted", period=period(t, start, end), episode=number))
        context = {"span": _span(site, t, *span), "zone": site.settings.timezone, "remarks": remarks}
        return render("bulletin.html", events=events, **context), warnings

    return render_safely(site, write)


def _span(site: Site, t: Phrases, start: datetime | None, end: datetime | None) -> str:
    if start and end:
        return period(t, start.astimezone(site.zone), end.astimezone(site.zone))
    if start:
        return t("bulletin_from", start=day(t, start.astimezone(site.zone)))
    return t("bulletin_to", end=day(t, end.astimezone(site.zone))) if end else t("bulletin_all")
