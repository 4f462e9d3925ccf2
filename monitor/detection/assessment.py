"""The detector's part of a cycle: from the hour's differences to a verdict, and the slip behind it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from monitor.detection.detector.description import Source, describe_source
from monitor.detection.detector.known_noise import KnownNoise
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.verdict import Finding, Verdict
from monitor.detection.episodes import Sighting
from monitor.detection.epoch_hours import hours_of
from monitor.detection.epos.levels import Levels
from monitor.detection.hour import Hour
from monitor.detection.past import Past
from monitor.errors import describe

_REASONS_ABOUT_SLIP = ("slip", "contested", "faint", "rests_on_one")


@dataclass(frozen=True)
class SlipSummary:
    lat: float
    lon: float
    depth_km: float
    magnitude: float
    lag_hours: float
    stack: float
    surviving: float
    score: float
    threshold: float

    @classmethod
    def of(cls, source: Source) -> "SlipSummary":
        return cls(**{name: getattr(source, name) for name in cls.__dataclass_fields__})


@dataclass(frozen=True)
class DetectorSummary:
    """What every cycle keeps of its assessment. `names` are the stations or channels in the `reason`."""

    reason: str
    names: Sequence[str] = ()
    error: str | None = None
    slip: SlipSummary | None = None


@dataclass(frozen=True)
class Assessment:
    finding: Finding
    noise: KnownNoise  # As it stands after this hour.
    source: Source | None = None  # The best slip, if there is a case for one.
    error: str | None = None
    verdict_before_levels: Verdict = "unclear"  # Any raised station turns its `quiet` into another.
    slips: Sequence[Source] = ()  # Every slip that passed, the clearest first.
    signs: Sequence[Source] = ()  # Those above the closing threshold that did not pass.

    @property
    def summary(self) -> DetectorSummary:
        slip = SlipSummary.of(self.source) if self.source else None
        return DetectorSummary(self.finding.reason, self.finding.names, self.error, slip)

    def sighting(self, time: datetime, stations: Levels) -> Sighting:
        quiet = self.finding.verdict == "quiet"
        return Sighting(time, stations, self.slips, self.signs, self.finding.watched, quiet)


def assess(
    hour: Hour, stations: Levels, noise: KnownNoise, past: Past, rules: DetectorRules | None
) -> Assessment:
    """A failure is part of the result, because the levels and the window search must still go out."""
    if not hour.readings or not rules:
        return Assessment(Finding("unclear", "no_data", watched=False), noise)
    if past.error:
        return _failed(noise, past.error)
    try:
        noise = noise.brought_up_to(hours_of(hour.time), hour.noise, rules)
        return _judge(hour, stations, noise, past, rules)
    except Exception as error:
        return _failed(noise, describe(error))


def _failed(noise: KnownNoise, error: str) -> Assessment:
    return Assessment(Finding("unclear", "failed", watched=False), noise, error=error)


def _judge(hour: Hour, stations: Levels, noise: KnownNoise, past: Past, rules: DetectorRules) -> Assessment:
    assert noise.detector
    recorded = past.latest_recorded(hours_of(hour.data_time), rules)
    own = noise.detector.judge(noise.windows(past.latest_graded(), recorded, rules))
    finding = own.given_raised([name for name, level in stations.items() if level])
    sources = [describe_source(case) for case in own.cases]
    judged = list(zip(sources, own.cases, strict=True))
    return Assessment(
        finding,
        noise,
        sources[0] if finding.reason in _REASONS_ABOUT_SLIP else None,
        verdict_before_levels=own.verdict,
        slips=[source for source, case in judged if case.is_slip],
        signs=[source for source, case in judged if not case.is_slip],
    )
