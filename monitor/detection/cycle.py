"""The middle of a cycle, as one pure function: Nakamura's Fig. 1, with the detector beside it.

The daemon, cron, catch-up, replay and `evaluate` all call `decide`. Reading comes before it, and storing
and telling after it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from monitor.detection.assessment import Assessment, DetectorSummary, assess
from monitor.detection.detector.known_noise import KnownNoise
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.earthquakes.afterslip import with_causes
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.earthquakes.watch import KnownSteps, Watch, watch_for_earthquakes
from monitor.detection.episodes import Episode, EpisodeRule, Event, Progress, Sighting, beyond_reach, track
from monitor.detection.epos.levels import Graded, Levels, channel_levels, grade, station_levels
from monitor.detection.epos.search import Search, SearchRule, choose_parameters, try_search
from monitor.detection.epos.start import Start, StartRule, start_conditions
from monitor.detection.hour import Gaps, Hour, find_gaps
from monitor.detection.past import Past
from monitor.elastic.sensors import Channel
from monitor.sources.windows import Candidate


def decide(hour: Hour, rules: "Rules", before: "History") -> "CycleOutcome":
    graded = grade(hour.readings, hour.noise, rules.level_factors)
    levels = channel_levels(graded, rules.channels)
    stations = station_levels(levels, rules.channels)
    gaps = find_gaps(hour, levels)
    start = start_conditions(levels, before.levels, rules.channels, rules.start)
    search = _search(graded, hour, rules.search) if start.met else None

    past = before.past.with_hour(hour, rules.detector)
    watch = watch_for_earthquakes(hour, past, before.noise.training, before.known_steps, rules.earthquakes)
    raised, repeats = _without_earthquakes(stations, watch, hour, rules)
    noise = replace(before.noise, training=watch.training)
    assessment = assess(hour, raised, noise, watch.past, rules.detector)
    progress = _follow_episodes(assessment.sighting(hour.time, raised), watch, rules.episodes, before)
    apart = _stations_apart(start, progress, rules.channels)

    return CycleOutcome(
        graded, levels, stations, gaps, start, search, assessment, progress, past, watch, apart, repeats
    )


def _search(graded: Sequence[Graded], hour: Hour, rule: SearchRule) -> Search:
    return try_search(choose_parameters(graded, hour.common_mode, rule), rule.predict)


def _without_earthquakes(stations: Levels, watch: Watch, hour: Hour, rules: "Rules") -> tuple[Levels, bool]:
    """The stations' levels; and whether only an earlier earthquake's steps could start a search."""
    if watch.readings is hour.readings:
        return stations, False
    levels = channel_levels(grade(watch.readings, hour.noise, rules.level_factors), rules.channels)
    start = start_conditions(levels, {}, rules.channels, rules.start)
    return station_levels(levels, rules.channels), not (start.met or watch.present)


def _follow_episodes(
    sighting: Sighting, watch: Watch, rule: EpisodeRule, before: "History"
) -> Progress | None:
    progress = track(before.episodes, sighting, watch.past, rule, before.next_episode)
    return with_causes(progress, before.episodes, watch, sighting.time, rule)


def _stations_apart(start: Start, progress: Progress | None, channels: Sequence[Channel]) -> list[str]:
    in_play = [change.episode for change in progress.changes] if progress else []
    return beyond_reach(start.stations, in_play, channels) if start.met else []


@dataclass(frozen=True)
class Rules:
    """Without a `detector`, the paper's method runs alone."""

    channels: Sequence[Channel]
    level_factors: Mapping[float, tuple[float, float, float]]
    start: StartRule
    search: SearchRule
    detector: DetectorRules | None
    episodes: EpisodeRule
    earthquakes: EarthquakeRules | None = None


@dataclass(frozen=True)
class History:
    """What was known before an hour. The default is a site's first."""

    levels: Levels = field(default_factory=dict)  # The last cycle's, by channel.
    episodes: Sequence[Episode] = ()  # Those that are open, or that a difference may still hold.
    next_episode: int = 1
    noise: KnownNoise = field(default_factory=KnownNoise)
    past: Past = field(default_factory=Past)
    steps: KnownSteps = field(default_factory=KnownSteps)

    @property
    def known_steps(self) -> KnownSteps:
        fronts = [episode.track[-1] for episode in self.episodes if episode.open]
        return replace(self.steps, slipping=[(front.lat, front.lon) for front in fronts])

    def after(self, outcome: "CycleOutcome") -> "History":
        """What the next hour begins with."""
        known = replace(self, levels=outcome.levels, noise=outcome.assessment.noise, past=outcome.past)
        known = replace(known, steps=self.steps.after(outcome.watch))
        if not outcome.progress:
            return known
        episodes = outcome.progress.applied_to(self.episodes)
        next_episode = max(self.next_episode, *(episode.id + 1 for episode in episodes))
        return replace(known, episodes=episodes, next_episode=next_episode)


@dataclass(frozen=True)
class CycleOutcome:
    graded: Sequence[Graded]
    levels: Levels  # By channel.
    stations: Levels
    gaps: Gaps
    start: Start
    search: Search | None  # If the start conditions were met.
    assessment: Assessment
    progress: Progress | None  # If the hour belongs to any episode.
    past: Past  # With this hour in it.
    watch: Watch
    stations_apart: Sequence[str] = ()  # Those that started the search, far from every episode.
    repeats_earthquake: bool = False  # Whether only an earlier earthquake's steps keep the levels up.

    @property
    def verdict(self) -> str:
        own = self.assessment.finding.verdict
        return "unclear" if self.watch.reason_against(own) else own

    @property
    def summary(self) -> DetectorSummary:
        """The detector's, unless an earthquake or a very large change decides the verdict."""
        own = self.assessment.summary
        reason = self.watch.reason_against(self.assessment.finding.verdict)
        return replace(own, reason=reason, names=self.watch.stations, slip=None) if reason else own

    @property
    def candidates(self) -> list[Candidate]:
        return self.search.candidates if self.search else []

    @property
    def event(self) -> Event | None:
        return self.progress.event if self.progress else None

    @property
    def has_news(self) -> bool:
        """Whether there may be a run to store, or an alarm to raise."""
        return bool(self.search or self.progress or self.watch.news or self.watch.large)

    @property
    def search_is_news(self) -> bool:
        """In an episode the levels change by the hour, and most searches say nothing new."""
        if self.repeats_earthquake:
            return False
        if not (self.start.met and self.progress):
            return self.start.met
        return bool(self.stations_apart) or any(change.levels_are_news for change in self.progress.changes)

    @property
    def search_stands_apart(self) -> bool:
        """Whether the search has nothing to do with any episode."""
        return self.start.met and len(self.stations_apart) == len(self.start.stations)
