"""Reads what an episode is compared with, and says of each that has news whether it is usual."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, tzinfo
from functools import cached_property
from pathlib import Path
from typing import TypeVar

import sqlalchemy as sa

from monitor.detection.episodes import Change, EpisodeRule, LastAlert, Progress
from monitor.detection.episodes.usual import Epicentres, Precedent, compare
from monitor.errors import InputError, describe
from monitor.formats.slip_catalogue import parse_slip_catalogue
from monitor.formats.text import read_text
from monitor.formats.tremor import parse_tremor
from monitor.site.usual_settings import UsualSettings
from monitor.store.episodes import load_episode, trusted_episode_ids

_MOST_CATALOGUE_MB = 4
_MOST_TREMOR_MB = 64
Read = TypeVar("Read")


class Precedents:
    """Each file is read once, when first needed. One that cannot be read is only a warning."""

    def __init__(self, settings: UsualSettings, folder: Path, zone: tzinfo) -> None:
        self._settings = settings
        self._folder = folder
        self._zone = zone
        self._own: dict[int, Precedent | None] = {}  # An episode that has ended does not change.
        self.warnings: list[str] = []

    def check(self) -> list[str]:
        _ = self._catalogue, self._tremor
        return self.warnings

    def judged(
        self, connection: sa.Connection, progress: Progress, now: datetime, rule: EpisodeRule
    ) -> Progress:
        precedents = [*self._catalogue, *self.of_site(connection, rule)]
        return Progress.of([self._judged(change, precedents, now, rule) for change in progress.changes])

    def of_site(self, connection: sa.Connection, rule: EpisodeRule) -> list[Precedent]:
        own = [self._precedent(connection, number, rule) for number in trusted_episode_ids(connection)]
        return [precedent for precedent in own if precedent]

    def _precedent(self, connection: sa.Connection, number: int, rule: EpisodeRule) -> Precedent | None:
        if number not in self._own:
            episode = load_episode(connection, number)
            self._own[number] = Precedent.of(episode, rule) if episode.cause == "slow_slip" else None
        return self._own[number]

    def _judged(
        self, change: Change, precedents: list[Precedent], now: datetime, rule: EpisodeRule
    ) -> Change:
        if not change.needs_comparing:
            return change
        usual = compare(change.episode, precedents, self._tremor, now, rule)
        if self.warnings and usual.answer:
            usual = replace(usual, answer=None, reason="unreadable", always=False)
        episode = replace(change.episode, usual=usual)
        if change.event:
            return replace(change, episode=episode)
        if usual.answer:
            return change
        alert = LastAlert(now, episode.magnitude, episode.source.stack)
        return replace(change, episode=replace(episode, last_alert=alert), event="growth")

    @cached_property
    def _catalogue(self) -> list[Precedent]:
        return self._read(self._settings.catalogue, self._slips_in) or []

    @cached_property
    def _tremor(self) -> Epicentres | None:
        return self._read(self._settings.tremor, self._epicentres_in)

    def _slips_in(self, path: Path) -> list[Precedent]:
        return parse_slip_catalogue(read_text(path, _MOST_CATALOGUE_MB), self._zone)

    def _epicentres_in(self, path: Path) -> Epicentres:
        tremor = parse_tremor(read_text(path, _MOST_TREMOR_MB), self._zone)
        if tremor.times is None:
            raise InputError("the tremor has no times", "Add a column time.", path)
        return Epicentres(tremor.places, tremor.times)

    def _read(self, name: str | None, reader: Callable[[Path], Read]) -> Read | None:
        try:
            return reader(self._folder / name) if name else None
        except Exception as error:
            self.warnings.append(describe(error))
            return None
