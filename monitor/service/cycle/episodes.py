"""Follows episodes from cycle to cycle, and gives each its rectangle."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np
import sqlalchemy as sa

from monitor.arrays import Floats
from monitor.detection.detector.patterns import magnitude_of
from monitor.detection.episodes import Episode, EpisodeRule, Event, told
from monitor.detection.epos.levels import Levels
from monitor.errors import describe
from monitor.formats.times import iso_time
from monitor.service.cycle.detector_past import Past, hours_of, time_of
from monitor.service.cycle.hours import step_of
from monitor.service.cycle.verdicts import Assessment
from monitor.service.health.pages import refresh_pages_if_present
from monitor.site.folder import Site
from monitor.sources.time_functions import fit_time_function
from monitor.store.database import Database
from monitor.store.episodes import episodes_to_fit, load_episode, load_episodes, next_episode_id, save_episode

_CHARTED = 400


@dataclass(frozen=True)
class Progress:
    """What an hour did to an episode. `newly_high` is true if a station is high for the first time in it.

    `ended` is an earlier episode that was left open by a long outage, and closed at this one's onset.
    """

    episode: Episode
    event: Event | None = None
    newly_high: bool = False
    ended: int | None = None


def follow(
    past: Past, connection: sa.Connection, time: datetime, assessment: Assessment, stations: Levels
) -> Progress | None:
    """An hour with too little data neither prolongs an episode nor ends it."""
    settings, finding = past.site.settings, assessment.finding
    rule = EpisodeRule(step_of(past.site), settings.detector.end_after_cycles, settings.detector.growth)
    known = [e for e in load_episodes(connection, time) if e.first - rule.silence <= time]
    episode = max(known, key=lambda e: e.first, default=None)
    source = assessment.source if finding.verdict == "slip" else None
    if episode and (not episode.open or time < episode.last_sign):  # An old hour, run again.
        return Progress(episode, newly_high=finding.verdict != "slip")
    if episode and source and time - episode.last_sign > rule.silence + timedelta(hours=3 * past.reach_hours):
        save_episode(connection, replace(episode, open=False, fit_due=True))
        return replace(_begin(past, connection, time, source, stations), ended=episode.id)
    if not episode:
        return _begin(past, connection, time, source, stations) if source else None

    levels = {name: max(level or 0, episode.levels.get(name, 0)) for name, level in stations.items()}
    risen = [levels[name] for name in levels if episode.levels.get(name, 0) < settings.start.level]
    now, event = replace(episode, levels=levels), None
    if source:
        clearest = max(episode.source, source, key=lambda one: one["stack"])
        now = _measured(past, replace(now, end=time, last_sign=time, source=clearest), time, shape=False)
        reached_level_3 = max(levels.values()) == 3 > max(episode.levels.values())
        event = "growth" if reached_level_3 or rule.has_grown(now, time) else None
    elif finding.above_closing_threshold:
        now = replace(now, last_sign=time)
    elif finding.watched and time - episode.last_sign >= rule.silence:
        now, event = replace(now, open=False), "end"
    if event:
        now = told(_measured(past, now, time, shape=True), time)
    if now != episode:
        save_episode(connection, now)
    return Progress(now, event, not source and max(risen, default=0) >= settings.start.level)  # type: ignore[arg-type]


def _begin(
    past: Past, connection: sa.Connection, time: datetime, source: dict[str, Any], stations: Levels
) -> Progress:
    start, levels = time - timedelta(hours=source["lag_hours"]), {k: v or 0 for k, v in stations.items()}
    number, magnitude = next_episode_id(connection), source["magnitude"]
    episode = Episode(number, start, time, time, time, magnitude, source, (time, 0.0, 0.0), levels)
    save_episode(connection, episode := told(_measured(past, episode, time, shape=True), time))
    return Progress(episode, "onset")


def _measured(past: Past, episode: Episode, time: datetime, *, shape: bool) -> Episode:
    """With the magnitude of all the slip so far, which may have outlasted every lag; and with its `shape`."""
    source, first = episode.source, hours_of(episode.first)
    lag = source["lag_hours"]
    lead = max(lag, 12 * past.step_hours)
    hours, moment = past.stacked(source, min(first - lag, hours_of(episode.start)) - lead, hours_of(time))
    before = moment[hours <= hours_of(episode.start)]
    moment = moment - (np.median(before) if len(before) else 0.0)
    so_far = moment[hours <= hours_of(episode.end)][-3:]
    total = float(np.median(so_far)) if len(so_far) else 0.0
    episode = replace(episode, magnitude=round(float(magnitude_of(max(total, source["moment_nm"]))), 2))
    return _shaped(episode, hours, moment, past.step_hours) if shape else episode


def _shaped(episode: Episode, hours: Floats, moment: Floats, step_hours: float) -> Episode:
    if not len(hours):
        return replace(episode, growth=None)
    fit, shown = fit_time_function(hours, moment), slice(None, None, -(1 + len(hours) // _CHARTED))
    growth: dict[str, Any] = {"function": None, "trend": "unknown", "aic": {}, "failure": None, "curve": None}
    if fit:
        moment, aic = moment - fit.baseline, {name: round(value, 1) for name, value in fit.aic.items()}
        failure = fit.failure and time_of(fit.failure).isoformat()
        growth = {"function": fit.function, "trend": fit.trend, "aic": aic, "failure": failure}
        growth["curve"] = fit.curve[shown][::-1].tolist()
        onset = time_of(np.floor(fit.onset / step_hours) * step_hours)
        if not episode.open and episode.growth and episode.growth["function"]:
            onset = min(
                onset, episode.start
            )  # Only the straight line can stop, and it cuts a slow start short.
        episode = replace(episode, start=min(onset, episode.first - timedelta(hours=step_hours)))
    growth |= {"hours": hours[shown][::-1].tolist(), "moment_nm": moment[shown][::-1].tolist()}
    return replace(episode, growth=growth)


def episode_document(site: Site, episode: Episode) -> dict[str, Any]:
    times = {"start": episode.start, "first_detected": episode.first, "end": episode.end}
    return {
        "id": episode.id,
        **{name: iso_time(time, site.zone) for name, time in times.items()},
        "open": episode.open,
        **{key: episode.source[key] for key in ("lat", "lon", "depth_km", "length_km", "stack")},
        "magnitude": episode.magnitude,
        **{key: episode.growth and episode.growth[key] for key in ("function", "trend")},
    }


def fit_due_episodes(site: Site, database: Database) -> list[str]:
    """After each message, once there is a past to take the trend from; and at the end. Returns warnings."""
    with database.reading() as connection:
        due = [e.id for e in episodes_to_fit(connection) if not e.open or (e.growth and e.growth["function"])]
    warnings = []
    for number in due:
        try:
            with (
                database.writing() as connection
            ):  # First, so that a fit that kills us is not tried for ever.
                if not (episode := load_episode(connection, number)).fit_due:
                    continue
                save_episode(connection, replace(episode, fit_due=False))
            from monitor.service.analyses.fit import fit_episode

            fit_episode(site, database, number)
            refresh_pages_if_present(site, database)
        except Exception as error:
            warnings.append(f"No rectangle was fitted to episode {number}: {describe(error)}")
    return warnings
