"""What the pull of any one feed has: what it is asked for, and a tally of what came of it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING
from urllib.parse import quote

import numpy as np

from monitor.errors import describe
from monitor.reports.documents.feeds import FetchedFeed
from monitor.service.feeds.downloads import Document, FeedError, Job, Waveforms
from monitor.service.feeds.state import FeedState
from monitor.signals.sampling import utc_time
from monitor.site.feed_settings import FeedSettings
from monitor.site.parts import Recording
from monitor.store.database import Database
from monitor.store.records import Saved

if TYPE_CHECKING:
    from monitor.service.records.ingest import Stored


@dataclass(frozen=True)
class Wanted:
    """What is lacking up to `until`; or with `start`, all from then on, anew. In seconds since 1970.

    A pull `by_hand` looks through the whole history, and may add stations to the site.
    """

    until: int
    start: int | None = None
    by_hand: bool = False


class Pull(ABC):
    def __init__(
        self, feed: FeedSettings, state: FeedState, wanted: Wanted, recording: Recording, database: Database
    ) -> None:
        self.feed = feed
        self.state = state
        self.wanted = wanted
        self.recording = recording
        self.database = database
        self.has_answered = False
        self.has_ended = False
        self.saved = Saved()
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._errors: list[str] = []
        self._retry_seconds = 0.0
        self._secret = ""

    @abstractmethod
    def job(self) -> Job:
        """The downloading, which another thread will do."""

    @abstractmethod
    def take(self, piece: Waveforms | Document) -> None:
        """Decodes and stores one of the job's pieces."""

    def end(self) -> None:
        """The job has handed over all that it will."""
        self.has_ended = True

    def secret(self) -> str:
        self._secret = self.feed.secret(self.recording.site_folder)
        return self._secret

    def count(self, stored: "Stored") -> None:
        self.saved += stored.saved
        self.warnings += stored.warnings
        for samples in stored.series.values():
            if samples.known_count:
                self.has_seen(int(samples.times[np.isfinite(samples.values)][-1]))

    def has_seen(self, time: int) -> None:
        self.state = replace(self.state, newest=max(time, self.state.newest or time))

    def fail(self, error: Exception) -> None:
        self._errors.append(describe(error))
        if isinstance(error, FeedError):
            self._retry_seconds = error.retry_seconds

    @property
    def error(self) -> str:
        """The first, and how many more there were."""
        errors = list(dict.fromkeys(self._errors))
        more = f" And {len(errors) - 1} more." if len(errors) > 1 else ""
        return self._without_secret(errors[0] + more) if errors else ""

    def state_after(self, time: int) -> FeedState:
        if self.error:
            return self.state.after_failure(self.error, time, self._retry_seconds)
        return self.state.after_answer() if self.has_answered or self.has_ended else self.state

    def result(self) -> FetchedFeed:
        return FetchedFeed(
            name=self.feed.label,
            added=self.saved.added,
            replaced=self.saved.replaced,
            newest=None if self.state.newest is None else utc_time(self.state.newest),
            error=self.error or None,
            notes=self.notes,
            warnings=[self._without_secret(line) for line in dict.fromkeys(self.warnings)],
        )

    def _without_secret(self, text: str) -> str:
        """A server may say it back to us."""
        if not self._secret:
            return text
        return text.replace(self._secret, "***").replace(quote(self._secret, safe=""), "***")
