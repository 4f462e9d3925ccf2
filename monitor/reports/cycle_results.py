"""What a pass, a search and a replay have to show. reports/documents turns these into the public JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from monitor.detection.assessment import DetectorSummary
from monitor.detection.cycle import CycleOutcome
from monitor.detection.detector.description import Source
from monitor.detection.episodes import Episode, Event
from monitor.detection.epos.levels import Levels
from monitor.detection.epos.start import Start
from monitor.detection.growth import Growth
from monitor.store.cycles import Cycle
from monitor.store.outbox import Delivery
from monitor.store.runs import Run

STANDBY_EXPLANATION = "This is the standby server, so the cycle was not run here."


@dataclass(frozen=True)
class EpisodeSummary:
    id: int
    start: datetime
    first_detected: datetime
    end: datetime
    open: bool
    lat: float
    lon: float
    depth_km: float
    length_km: float
    stack: float
    magnitude: float
    function: str | None
    trend: str | None

    @classmethod
    def of(cls, episode: Episode) -> "EpisodeSummary":
        source, growth = episode.source, episode.growth
        return cls(
            id=episode.id,
            start=episode.start,
            first_detected=episode.first_detected,
            end=episode.end,
            open=episode.open,
            lat=source.lat,
            lon=source.lon,
            depth_km=source.depth_km,
            length_km=source.length_km,
            stack=source.stack,
            magnitude=episode.magnitude,
            function=growth.function if growth else None,
            trend=growth.trend if growth else None,
        )

    @classmethod
    def as_stored(cls, stored: Mapping[str, Any]) -> "EpisodeSummary":
        times = {name: datetime.fromisoformat(stored[name]) for name in ("start", "first_detected", "end")}
        return cls(**{**stored, **times})


@dataclass(frozen=True)
class ReportedVerdict:
    """At an episode's event, the evidence shown is that of its clearest detection."""

    verdict: str
    summary: DetectorSummary
    source: Source | None
    growth: Growth | None = None
    episode: EpisodeSummary | None = None
    event: Event | None = None
    abandoned: int | None = None  # The episode that this one's onset closed.

    @classmethod
    def of(cls, outcome: CycleOutcome) -> "ReportedVerdict":
        assessment, progress = outcome.assessment, outcome.progress
        if not progress:
            return cls(outcome.verdict, assessment.summary, assessment.source)
        episode = progress.episode
        return cls(
            verdict=outcome.verdict,
            summary=assessment.summary,
            source=episode.source if progress.event else assessment.source,
            growth=episode.growth if progress.event else None,
            episode=EpisodeSummary.of(episode),
            event=progress.event,
            abandoned=progress.abandoned.id if progress.abandoned else None,
        )


@dataclass(frozen=True)
class CycleReport:
    """What a cycle's run shows besides its search."""

    cycle: Cycle
    stations: Levels
    verdict: ReportedVerdict


@dataclass(frozen=True)
class OperatorRequest:
    """What an operator's run shows besides its search. The levels are those that the file's ratios imply."""

    stations: Levels
    inputs: Mapping[str, str]
    warnings: Sequence[str]
    origin: int | None = None


@dataclass(frozen=True)
class OperatorSearch:
    run: Run
    delivery: Delivery | None  # If mail was asked for.


@dataclass(frozen=True)
class CycleResult:
    """A stored cycle, with its run if it made one."""

    cycle: Cycle
    run: Run | None
    under_way: EpisodeSummary | None
    repeated: bool

    @property
    def search(self) -> Run | None:
        return self.run if self.cycle.start.met else None

    @property
    def episode(self) -> EpisodeSummary | None:
        """The one under way, or else the one that the run reported on, as at its end."""
        reported = self.run.details.get("assessment", {}).get("episode") if self.run else None
        if self.under_way or not reported:
            return self.under_way
        return EpisodeSummary.as_stored(reported)

    @property
    def event(self) -> Event | None:
        return self.run.details.get("assessment", {}).get("event") if self.run else None

    @property
    def warnings(self) -> list[str]:
        of_run = self.run.details["warnings"] if self.run else []
        return list(dict.fromkeys([*self.cycle.details.warnings, *of_run]))

    @property
    def error(self) -> str | None:
        """The search's, or else the detector's."""
        of_search: str | None = self.run.details.get("error") if self.run else None
        detector = self.cycle.details.detector
        return of_search or (detector.error if detector else None)


@dataclass(frozen=True)
class PassResult:
    time: datetime
    cycle: CycleResult | None  # None on a standby.
    caught_up: int = 0
    set_aside: Sequence[str] = ()  # Input that could not be read.
    warnings: Sequence[str] = ()
    delivery: Delivery = field(default_factory=Delivery)
    output_errors: Sequence[str] = ()

    @property
    def had_no_data(self) -> bool:
        return self.cycle is not None and self.cycle.cycle.start.reason == "no_data"

    @property
    def worth_another_try(self) -> bool:
        """Whether data that come late, or a folder that is mended, could improve on it."""
        missing = self.cycle is not None and bool(self.cycle.cycle.details.gaps.missing)
        return self.had_no_data or missing or bool(self.output_errors)

    @property
    def error(self) -> str | None:
        return self.cycle.error if self.cycle else None


@dataclass(frozen=True)
class ReplayedHour:
    time: datetime
    start: Start
    verdict: str
    levels: Levels


@dataclass(frozen=True)
class ReplayedRun:
    hour: ReplayedHour
    id: int
    candidates: int
    event: Event | None
    folder: Path | None


@dataclass(frozen=True)
class Replay:
    first: datetime
    last: datetime
    cycles_without_data: int
    verdicts: Mapping[str, int]
    runs: Sequence[ReplayedRun]
    episodes: Sequence[EpisodeSummary]
    warnings: Sequence[str]
    hours: Sequence[ReplayedHour] | None  # If they were asked for.

    @property
    def cycles(self) -> int:
        return sum(self.verdicts.values())
