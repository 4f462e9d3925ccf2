"""A site's settings as the rules that a cycle is decided by."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta

from monitor.detection.cycle import Rules
from monitor.detection.detector.patterns import Patterns, pattern_grid
from monitor.detection.detector.rules import (
    DetectorRules,
    choose_lags,
    usual_average,
    usual_false_alarms,
    usual_history_days,
)
from monitor.detection.detector.thinning import room_for_channels, spread_evenly
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.episodes import EpisodeRule
from monitor.detection.epos.search import SearchRule
from monitor.elastic.scaling import Medium
from monitor.elastic.sensors import Channel
from monitor.service.predictions import Predictor, slip_patterns
from monitor.service.room import Room
from monitor.site.folder import Site

# Channels. The past of hourly records fills `records.max_samples` from about 1,000 channels on, and leaves
# the detector no more room than a network of so many would: benchmarks/limits.py, `fullest_episode`.
_LEAST_NETWORK = 3300


def site_rules(site: Site, *, has_records: bool) -> Rules:
    settings = site.settings
    detector = detector_rules(site, has_records=has_records)
    search = SearchRule(
        channels=site.network.channels,
        lag_hours=site.search_lag,
        selection=site.selection_rule,
        grid=settings.search.grid,
        predict=Predictor(site),
    )
    episodes = EpisodeRule(
        step=settings.step,
        end_after_steps=settings.detector.end_after_cycles,
        growth=settings.detector.growth,
        reach=timedelta(hours=detector.reach_hours),
        high_level=settings.start.level,
        reaches_hours={lag: ends.reach_hours for lag, ends in detector.ends.items()},
    )
    medium = Medium(1e9 * settings.medium.rigidity_gpa, settings.medium.poisson)
    earthquakes = EarthquakeRules(detector.channels, detector.step_hours, search.predict, medium)
    return Rules(
        list(site.network), site.level_factors, site.start_rule, search, detector, episodes, earthquakes
    )


def detector_rules(site: Site, *, has_records: bool) -> DetectorRules:
    asked = asked_detector_rules(site, has_records=has_records)
    return _within_room(asked, Room.of(site.recording)) if has_records else asked


def learned_columns(rules: DetectorRules) -> list[int] | None:
    """Those whose records are read to learn from, where they are not all.

    Days are few, and every position helps to size an earthquake's faint steps at the others.
    """
    return None if rules.step_hours == 24 else rules.taken


def _within_room(rules: DetectorRules, room: Room) -> DetectorRules:
    """Without the lags, and the oldest of the history, that a cycle has no room for."""
    longest_hours = 24 * room.recent_steps() / room.per_day
    if rules.reach_hours > longest_hours:
        fitting = [lag for lag, ends in rules.ends.items() if ends.reach_hours <= longest_hours]
        shortest_usual = choose_lags((), (), rules.step_hours, has_records=True)[:1]
        rules = replace(rules, lags=fitting or shortest_usual)
    days = room.learned_days(len(learned_columns(rules) or rules.channels)) - math.ceil(
        rules.reach_hours / 24
    )
    return replace(rules, history_days=max(days, 1)) if rules.history_days > days else rules


def asked_detector_rules(site: Site, *, has_records: bool) -> DetectorRules:
    """However much of the past they need."""
    settings = site.settings.detector
    step_hours = site.settings.step / timedelta(hours=1)
    average = settings.average
    if average is None:
        average = usual_average(step_hours, has_records=has_records)
    channels = list(site.network)
    lags = choose_lags(settings.lags_hours, site.lags, step_hours, has_records=has_records)
    grid = pattern_grid(site.settings.search.grid)
    patterns = grid.node_count * len(grid.magnitude)
    network = max(len(channels), _LEAST_NETWORK) if has_records and step_hours < 24 else len(channels)
    room = settings.max_channels or room_for_channels(network, max(len(lags), len(site.lags)), patterns)
    taken = spread_evenly(channels, room, grid) if len(channels) > room else None
    return DetectorRules(
        channels=channels,
        patterns=_PatternsOnDemand(site, [channels[column] for column in taken] if taken else channels),
        stated_noise=site.noise,
        graded_lags=site.lags,
        lags=lags,
        step_hours=step_hours,
        average=average,
        history_days=settings.history_days or usual_history_days(step_hours),
        false_alarms_per_year=settings.false_alarms_per_year or usual_false_alarms(step_hours),
        model_error=settings.model_error,
        taken=taken,
    )


class _PatternsOnDemand:
    """Loads them once. A failure is kept too, so that a replay does not try a broken plate each hour."""

    def __init__(self, site: Site, channels: Sequence[Channel]) -> None:
        self._site = site
        self._channels = channels
        self._loaded: Patterns | Exception | None = None

    def __call__(self) -> Patterns:
        if self._loaded is None:
            try:
                self._loaded = slip_patterns(self._site, self._channels)
            except Exception as error:
                self._loaded = error
        if isinstance(self._loaded, Exception):
            raise self._loaded.with_traceback(None)
        return self._loaded
