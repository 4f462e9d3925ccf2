"""Reads all that a cycle needs to know of the past, before the cycle is decided."""

import math
from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property
from typing import TYPE_CHECKING

import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome, History
from monitor.detection.detector.known_noise import KnownNoise
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.detector.series import Series
from monitor.detection.detector.training import MOST_ROWS, Period, Training, graded_needed, records_needed
from monitor.detection.detector.windows import Windows
from monitor.detection.earthquakes.removal import first_hour_needed
from monitor.detection.earthquakes.rules import RECENT_STEPS
from monitor.detection.earthquakes.watch import KnownSteps
from monitor.detection.episodes import Episode, past_needed, periods_of_slip, remembered
from monitor.detection.epoch_hours import hours_of, time_of
from monitor.detection.hour import Hour
from monitor.detection.past import MOST_STACKED, Past
from monitor.errors import describe
from monitor.memory import release_memory
from monitor.service.cycle.earthquakes import with_catalogue
from monitor.service.cycle.recorded_past import RecordedPast, Thinning, has_records, read_series
from monitor.service.cycle.rules import learned_columns, site_rules
from monitor.service.episodes.clock import set_right
from monitor.service.room import Room
from monitor.site.folder import Site
from monitor.store.cache import fingerprint
from monitor.store.cycles import last_cycle
from monitor.store.earthquakes import large_change_at, load_earthquakes
from monitor.store.episodes import load_episodes, next_episode_id
from monitor.store.learned_noise import load_learned_noise
from monitor.store.past_windows import past_windows

if TYPE_CHECKING:
    from monitor.service.episodes.precedents import Precedents

_NOISE_SETTINGS = {"detector", "records", "plate", "search", "medium", "scaling"}
_READ_AHEAD_STEPS = 4000  # In a replay. Half a year of hours, or 3 MB for each lag of 100 channels.
_READ_AHEAD_VALUES = 2_000_000  # A limit on memory, which shortens that from 500 channels on.
_MANY_SAMPLES = 1_000_000  # Correcting fewer leaves too little behind to be worth releasing.


class HistoryReader:
    """A live cycle makes its own. A replay keeps one, which hands each hour's outcome on to the next.

    When `replaying`, records are read a long way forward at once. They are causal, so that changes nothing.
    """

    def __init__(self, site: Site, connection: sa.Connection, *, replaying: bool = False) -> None:
        self._site = site
        self._connection = connection
        self._has_records = has_records(connection)
        self.rules = with_catalogue(site, site_rules(site, has_records=self._has_records))
        assert self.rules.detector
        self._detector: DetectorRules = self.rules.detector
        ahead_steps = min(_READ_AHEAD_STEPS, _READ_AHEAD_VALUES // len(site.network.channels))
        self._ahead_hours = ahead_steps * self._detector.step_hours if replaying else 0.0
        self._room = Room.of(site.recording)
        self._recorded: RecordedPast | None = None
        self._handed_on: History | None = None
        self._graded_from: dict[float, float] = {}
        self._precedents: Precedents | None = None

    @cached_property
    def noise_key(self) -> str:
        """Changes with all that the learned noise depends on, except the data."""
        settings = self._site.settings.model_dump_json(include=_NOISE_SETTINGS)
        tables = [text.sha256 for text in self._site.sources[1:]]
        return fingerprint(settings, tables, self._detector.lags, code=__name__)

    def read(self, hour: Hour) -> History:
        """What was known before the hour."""
        known = self._handed_on or self._stored(hour)
        known = replace(known, episodes=remembered(known.episodes, hour.time, self.rules.episodes))
        if not hour.readings:
            return known
        known = replace(known, past=Past(self._detector.names, self._graded(known, hour)))
        try:
            known = replace(known, noise=self._with_training_if_due(known.noise, hours_of(hour.time)))
            return self._with_records(hour, known) if self._has_records else known
        except sa.exc.DBAPIError:
            raise
        except Exception as error:  # The levels and the window search must still go out.
            return replace(known, past=replace(known.past, error=describe(error)))

    def compared(self, outcome: CycleOutcome, hour: Hour) -> CycleOutcome:
        """With each episode that has news judged usual or not. Only such an hour reads the catalogues."""
        progress = outcome.progress
        if not (progress and any(change.needs_comparing for change in progress.changes)):
            return outcome
        from monitor.service.episodes.precedents import Precedents

        site = self._site
        self._precedents = self._precedents or Precedents(site.settings.usual, site.folder, site.zone)
        progress = self._precedents.judged(self._connection, progress, hour.time, self.rules.episodes)
        return replace(outcome, progress=progress)

    @property
    def warnings(self) -> list[str]:
        return self._precedents.warnings if self._precedents else []

    def hand_on(self, before: History, outcome: CycleOutcome) -> None:
        self._handed_on = before.after(outcome)

    def _stored(self, hour: Hour) -> History:
        previous = last_cycle(self._connection, hour.slot)
        learned_from = records_needed(hours_of(hour.time), self._detector).first
        return History(
            levels=previous.levels if previous else {},
            episodes=self._episodes(hour),
            next_episode=next_episode_id(self._connection),
            noise=KnownNoise(load_learned_noise(self._connection, self.noise_key)),
            steps=KnownSteps(
                earthquakes=load_earthquakes(self._connection, time_of(learned_from)),
                last_third=large_change_at(self._connection, previous.hour) if previous else 0.0,
            ),
        )

    def _episodes(self, hour: Hour) -> list[Episode]:
        rule = self.rules.episodes
        episodes = load_episodes(self._connection, hour.time - rule.reach)
        return set_right(self._connection, episodes, hour.time, datetime.now(UTC), rule.step)

    def _graded(self, known: History, hour: Hour) -> dict[float, Windows]:
        now, step = hours_of(hour.time), self._detector.step_hours
        room = self._room.recent_steps(len(self._detector.graded_lags))
        graded = {}
        for lag in self._detector.graded_lags:
            first = past_needed(known.episodes, now, lag, step)
            first = first_hour_needed(known.steps.earthquakes, first, lag, step)
            thinning = Thinning.of(first, now, step, room, whole=now - RECENT_STEPS * step)
            if thinning and room < MOST_STACKED:
                graded[lag] = self._thinned_graded(lag, thinning, now)
                self._graded_from[lag] = now  # No later hour can build on it.
                continue
            # An episode's start may have moved back, beyond what is held.
            if lag in known.past.graded and first >= self._graded_from[lag]:
                held = known.past.graded[lag]
                graded[lag] = held[held.hours >= first]
            else:
                graded |= self._read_graded(self._detector.names, [lag], Period(first, now), MOST_STACKED)
            self._graded_from[lag] = first
        return graded

    def _thinned_graded(self, lag: float, thinning: Thinning, now: float) -> Windows:
        names = self._detector.names
        before = Period(thinning.first, thinning.until - self._detector.step_hours / 2)
        count = math.ceil((thinning.until - thinning.first) / thinning.every_hours)
        older = self._read_graded(names, [lag], before, count)[lag]
        newer = self._read_graded(names, [lag], Period(before.last, now), MOST_STACKED)[lag]
        joined = older.followed_by(newer[newer.hours > before.last])
        return replace(joined, spacing_hours=newer.spacing_hours)

    def _read_graded(
        self, names: list[str], lags: list[float], period: Period, most: int
    ) -> dict[float, Windows]:
        times = time_of(period.first), time_of(period.last)
        return past_windows(self._connection, names, lags, times, self._detector.step_hours, most)

    def _with_training_if_due(self, noise: KnownNoise, now: float) -> KnownNoise:
        if noise.learned and noise.learned.holds_at(now):
            return noise
        period = records_needed(now, self._detector)
        episodes = load_episodes(self._connection, time_of(period.first))
        training = replace(self._training(now), slips=periods_of_slip(episodes, now))
        return replace(noise, training=training)

    def _training(self, now: float) -> Training:
        rules = self._detector
        if self._has_records:
            period = records_needed(now, rules)
            columns = learned_columns(rules)
            names = rules.names if columns is None else [rules.names[column] for column in columns]
            records = read_series(self._site.recording, self._connection, period.first, period.last, names)
            if not records.is_empty:
                return Training(records, columns=columns)
        lags = [lag for lag in rules.lags if lag in rules.graded_lags]
        judged = [channel.name for channel in rules.judged]
        graded = self._read_graded(judged, lags, graded_needed(now, rules), MOST_ROWS)
        return Training(graded=graded, columns=rules.taken)

    def _with_records(self, hour: Hour, known: History) -> History:
        rules = self._detector
        now = hours_of(hour.time)
        data_time = hours_of(hour.data_time)
        longest_lag = max(*rules.lags, *rules.graded_lags)
        first = min(
            data_time - rules.reach_hours, past_needed(known.episodes, now, longest_lag, rules.step_hours)
        )
        first = first_hour_needed(known.steps.earthquakes, first, 0.0, rules.step_hours)
        has_corrected = known.noise.training is not None
        if not (self._recorded and self._recorded.covers(first, now)):
            has_corrected = True
            self._recorded = None  # It must not be held beside what replaces it.
            recording = self._site.recording
            whole = data_time - max(rules.reach_hours, RECENT_STEPS * rules.step_hours)
            thinning = Thinning.of(
                first, now, recording.settings.step_hours, self._room.recent_steps(), whole
            )
            self._recorded = RecordedPast.read(
                recording, self._connection, first, now + self._ahead_hours, thinning
            )
        if has_corrected:
            _release_correction(self._connection, self._recorded.series, known.noise.training)
        past = replace(known.past, records=self._recorded.series.between(first, now))
        return replace(known, past=past, steps=replace(known.steps, removed=self._recorded.removed))


def _release_correction(connection: sa.Connection, recent: Series, training: Training | None) -> None:
    """The memory that correcting these took, so that the detector's does not come on top of it."""
    from monitor.service.records.daily_fits import release_positions  # Only a site with records loads it.

    release_positions(connection)
    learned_from = training.records.values.size if training and training.records else 0
    if recent.values.size + learned_from > _MANY_SAMPLES:
        release_memory()
