"""Runs the detector on a site's hour."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from statistics import median_high
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor.detection.detector.description import describe_source
from monitor.detection.detector.learning import LEVEL_1_SIGMAS, tabled_noise
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.verdict import Detector, Finding, Window
from monitor.detection.epos.levels import Levels, Noise, NoiseTable
from monitor.errors import describe
from monitor.service.cycle.detector_noise import Learned, current_noise
from monitor.service.cycle.detector_past import Past, graded_windows, hours_of
from monitor.service.cycle.hours import Hour
from monitor.service.predictions import slip_patterns
from monitor.site.folder import Site

_IN_BRIEF = ("lat", "lon", "depth_km", "magnitude", "lag_hours", "stack", "surviving", "score", "threshold")
_ABOUT_SLIP = ("slip", "contested", "faint", "rests_on_one")


@dataclass(frozen=True)
class Assessment:
    """`source` describes the best slip, if there is a case for one."""

    finding: Finding
    source: dict[str, Any] | None = None
    error: str | None = None

    @property
    def brief(self) -> dict[str, Any]:
        """What every cycle stores."""
        found = self.finding
        said = {"reason": found.reason, "names": list(found.names), "error": self.error}
        return said | {key: self.source and self.source[key] for key in _IN_BRIEF}


def make_detector(
    past: Past, learned: Learned, table: NoiseTable, patterns: Callable[[], Patterns]
) -> Detector:
    site, settings, noise = past.site, past.site.settings.detector, {}
    table = (
        table if table is site.noise else {key: _doubted(its) for key, its in table.items()} | {**site.noise}
    )
    # Until something is learned at the detector's own lags, the graded ones must serve.
    for lag in past.lags if learned.noise else site.lags:
        tabled = tabled_noise(table, list(site.network), lag)
        if lag in learned.noise or tabled.covariance.any():
            noise[lag] = learned.noise[lag].completed(tabled) if lag in learned.noise else tabled
    return Detector(
        list(site.network),
        patterns,
        noise,
        settings.false_alarms_per_year,
        settings.model_error,
        past.step_hours,
    )


def _doubted(noise: Noise) -> Noise:
    """A level that was worked out from a young record is taken as 2 sigma, and not as 3.5."""
    return Noise(*(noise.when(rain) * LEVEL_1_SIGMAS / 2 for rain in (False, True)))


def chosen_windows(
    detector: Detector, learned: Learned, graded: Mapping[float, Window], recorded: Mapping[float, Window]
) -> dict[float, Window]:
    """Each channel's difference from where its noise came from. One that the cycle lacks is missing."""
    heard = np.any([np.isfinite(values) for values, _ in graded.values()], axis=0)
    nothing = np.full(heard.shape, np.nan), np.zeros(heard.shape, dtype=bool)
    windows = {}
    for lag, noise in detector.noise.items():
        own, (values, rain), (others, wet) = (
            noise.learned & learned.recorded,
            *(found.get(lag, nothing) for found in (recorded, graded)),
        )
        windows[lag] = np.where(own & heard, values, np.where(own, np.nan, others)), wet | (own & rain)
    return windows


class Sentry:
    """The detector, and what it keeps from hour to hour. A replay has one; a live cycle makes its own."""

    def __init__(self, site: Site, connection: sa.Connection, *, ahead: bool = False) -> None:
        self.site, self._connection = site, connection
        self.past = Past(site, connection, ahead=ahead)
        self._load = cache(partial(_patterns_or_error, site))
        self._ready: tuple[Learned, NoiseTable, Detector] | None = None

    def patterns(self) -> Patterns:
        if isinstance(found := self._load(), Exception):
            raise found.with_traceback(None)
        return found

    def assess(self, hour: Hour, stations: Levels) -> Assessment:
        if not hour.readings:
            return Assessment(Finding("unclear", "no_data", watched=False))
        try:
            return self._assess(hour, [name for name, level in stations.items() if level])
        except sa.exc.DBAPIError:
            raise
        except Exception as error:  # The levels and the window search must still go out.
            return Assessment(Finding("unclear", "failed", watched=False), error=describe(error))

    def _assess(self, hour: Hour, raised: list[str]) -> Assessment:
        learned, detector = self._detector(hour)
        data_time = median_high(reading.time for reading in hour.readings)
        recorded = self.past.recorded_windows(data_time) if learned.noise else {}
        windows = chosen_windows(detector, learned, graded_windows(self.site, hour.readings), recorded)
        finding = detector.judge(windows).given_raised(raised)
        if not (evidence := finding.evidence) or finding.reason not in _ABOUT_SLIP:
            return Assessment(finding)
        noise = detector.noise[evidence.lag_hours]
        return Assessment(finding, describe_source(evidence, self.patterns(), detector.channels, noise))

    def _detector(self, hour: Hour) -> tuple[Learned, Detector]:
        now = hours_of(hour.time)
        learned, table, detector = self._ready or (None, None, None)
        if not (learned and learned.since <= now < learned.due):
            learned, detector = (
                current_noise(self.past, self._connection, hour.noise, self.patterns, now),
                None,
            )
        if not detector or (hour.noise is not table and hour.noise != table):
            detector = make_detector(self.past, learned, hour.noise, self.patterns)
        self._ready = learned, hour.noise, detector
        return learned, detector


def _patterns_or_error(site: Site) -> Patterns | Exception:
    """So that a replay does not try a broken plate again each hour."""
    try:
        return slip_patterns(site)
    except Exception as error:
        return error
