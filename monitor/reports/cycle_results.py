"""What a pass, a search and a replay have to show. reports/documents turns these into the public JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from monitor.detection.assessment import DetectorSummary, SlipSummary
from monitor.detection.cycle import CycleOutcome
from monitor.detection.detector.description import Source
from monitor.detection.earthquakes.events import Earthquake
from monitor.detection.episodes import Cause, Change, Episode, Event, Usual
from monitor.detection.epos.levels import Levels
from monitor.detection.epos.start import Start
from monitor.detection.growth import Growth
from monitor.store.cycles import Cycle
from monitor.store.duty import Answers
from monitor.store.earlier_reports import Earlier
from monitor.store.outbox import Delivery
from monitor.store.runs import Run

STANDBY_EXPLANATION = "This is the standby server, so the cycle was not run here."


@dataclass(frozen=True)
class TrackSummary:
    """`magnitude` is of all the episode's slip up to `time`."""

    time: datetime
    lat: float
    lon: float
    magnitude: float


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
    cause: Cause = "slow_slip"
    track: Sequence[TrackSummary] = ()
    usual: Usual | None = None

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
            cause=episode.cause,
            usual=episode.usual,
            track=[TrackSummary(its.time, its.lat, its.lon, its.magnitude) for its in episode.track],
        )

    @classmethod
    def as_stored(cls, stored: Mapping[str, Any]) -> "EpisodeSummary":
        times = {name: datetime.fromisoformat(stored[name]) for name in ("start", "first_detected", "end")}
        track = [
            TrackSummary(**{**point, "time": datetime.fromisoformat(point["time"])})
            for point in stored.get("track", [])
        ]
        basis = stored.get("usual_basis")
        usual = Usual(stored["usual"], **basis) if basis else None
        plain = {name: stored[name] for name in cls.__dataclass_fields__ if name in stored}
        return cls(**{**plain, **times, "track": track, "usual": usual})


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
    earlier: Earlier = field(default_factory=Earlier)

    @classmethod
    def of(cls, outcome: CycleOutcome) -> "ReportedVerdict":
        """The hour's own verdict, beside an episode that is open."""
        assessment = outcome.assessment
        changes = outcome.progress.changes if outcome.progress else []
        beside = next((EpisodeSummary.of(change.episode) for change in changes if change.episode.open), None)
        return cls(outcome.verdict, outcome.summary, assessment.source, episode=beside)

    @classmethod
    def of_event(cls, outcome: CycleOutcome, change: Change) -> "ReportedVerdict":
        episode, summary = change.episode, outcome.summary
        if change.event == "onset":  # The hour's own summary is of its clearest slip, which may be another.
            summary = replace(summary, slip=SlipSummary.of(episode.source))
        return cls(
            verdict=outcome.verdict,
            summary=summary,
            source=episode.source,
            growth=episode.growth,
            episode=EpisodeSummary.of(episode),
            event=change.event,
            abandoned=change.abandoned.id if change.abandoned else None,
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
class ReportedEvent:
    episode: EpisodeSummary
    event: Event
    run: int


@dataclass(frozen=True)
class CycleResult:
    """A stored cycle, with its first run if it made any."""

    cycle: Cycle
    run: Run | None
    under_way: Sequence[EpisodeSummary]
    repeated: bool
    further_runs: Sequence[Run] = ()
    answers: Answers = field(default_factory=Answers)

    @property
    def runs(self) -> list[Run]:
        return [self.run, *self.further_runs] if self.run else []

    @property
    def search(self) -> Run | None:
        return self.run if self.cycle.start.met else None

    @property
    def events(self) -> list[ReportedEvent]:
        told = ((run.id, run.details.get("assessment", {})) for run in self.runs)
        return [
            ReportedEvent(EpisodeSummary.as_stored(its["episode"]), its["event"], number)
            for number, its in told
            if its.get("event")
        ]

    @property
    def episodes(self) -> list[EpisodeSummary]:
        """Those under way, the largest first; then those that the hour ended."""
        under_way = sorted(self.under_way, key=lambda episode: (-episode.magnitude, -episode.stack))
        numbers = {episode.id for episode in under_way}
        return [*under_way, *(told.episode for told in self.events if told.episode.id not in numbers)]

    @property
    def episode(self) -> EpisodeSummary | None:
        return next(iter(self.episodes), None)

    @property
    def cause(self) -> str | None:
        """An earthquake that this cycle named, or else that of the slip under way or just ended."""
        detector = self.cycle.details.detector
        if detector and detector.reason == "earthquake":
            return "earthquake"
        return self.episode.cause if self.episode else None

    @property
    def event(self) -> Event | None:
        return next((told.event for told in self.events), None)

    @property
    def warnings(self) -> list[str]:
        of_run = [warning for run in self.runs for warning in run.details["warnings"]]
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
    earthquakes: Sequence[Earthquake] = ()  # With any that were withdrawn.

    @property
    def cycles(self) -> int:
        return sum(self.verdicts.values())
