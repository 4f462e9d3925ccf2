"""The bulletin: a period's events one after another, as in AIST's report to the prediction committee."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import count
from pathlib import Path
from zoneinfo import ZoneInfo

from monitor.reports.mail.source_report import Figures, day, headline, period, summarise, when
from monitor.reports.phrases import Phrases
from monitor.reports.rendering import Renderer, render_safely
from monitor.site.parts import Presentation
from monitor.sources.events import days_since
from monitor.store.catalogue import CatalogueEntry, StoredEvent


@dataclass(frozen=True)
class Entry:
    event: StoredEvent
    previous: StoredEvent | None
    figures: Figures


@dataclass(frozen=True)
class Bulletin:
    """A page that was written. `events` has the leading analysis of each event on it."""

    file: Path
    language: str
    events: list[CatalogueEntry]
    episodes_without_fit: list[int]
    warnings: list[str]


def write_bulletin(
    presentation: Presentation,
    span: tuple[datetime | None, datetime | None],
    groups: Sequence[Sequence[Entry]],
    quiet: Sequence[StoredEvent],
    unfitted: Mapping[int, tuple[datetime, datetime]],
) -> tuple[str, list[str]]:
    """The page, and warnings. A group is the analyses of one event; `quiet` are those that found no slip."""

    zone = presentation.zone

    def write(render: Renderer, warnings: list[str]) -> tuple[str, list[str]]:
        t = render.phrases
        figure_numbers = count(1)
        events = [
            [_analysis(t, entry, zone, figure_numbers, leading=entry is group[0]) for entry in group]
            for group in groups
        ]
        remarks = [
            t("bulletin_no_slip", period=when(t, event, zone), line=headline(t, event), run=event.run)
            for event in quiet
        ]
        for number, (start, end) in unfitted.items():
            dates = period(t, start.astimezone(zone), end.astimezone(zone))
            remarks.append(t("bulletin_unfitted", period=dates, episode=number))
        page = render(
            "bulletin.html",
            events=events,
            span=_span(t, zone, *span),
            zone=presentation.zone.key,
            remarks=remarks,
        )
        return page, warnings

    return render_safely(presentation, write)


def _analysis(
    t: Phrases, entry: Entry, zone: ZoneInfo, figure_numbers: Iterator[int], *, leading: bool
) -> dict[str, object]:
    """What the template sees of one analysis. The records are shown once for an event, with its first."""
    figures = []
    for name, png in entry.figures.images.items():
        if leading or name != "records.png":
            caption = t(f"caption_{name.removesuffix('.png')}")
            figures.append((next(figure_numbers), caption, base64.b64encode(png).decode()))
    return {
        **summarise(t, entry.event, entry.previous, zone),
        "days": days_since(entry.previous, entry.event, zone),
        "problems": entry.figures.problems,
        "figures": figures,
    }


def _span(t: Phrases, zone: ZoneInfo, start: datetime | None, end: datetime | None) -> str:
    if start and end:
        return period(t, start.astimezone(zone), end.astimezone(zone))
    if start:
        return t("bulletin_from", start=day(t, start.astimezone(zone)))
    if end:
        return t("bulletin_to", end=day(t, end.astimezone(zone)))
    return t("bulletin_all")
