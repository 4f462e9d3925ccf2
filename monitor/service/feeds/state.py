"""What is remembered of each feed between passes, and when a failing one is next tried."""

import hashlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

import sqlalchemy as sa

from monitor.signals.sampling import HOUR
from monitor.site.feed_settings import FeedSettings
from monitor.store.state import recall, remember

_KEY = "feeds"
# Seconds, after each failure in a row. The last is under an hour, so that every hourly pass tries.
_BACK_OFF = (0, 60, 120, 240, 480, 960, 1920, 2700)
_LONGEST_ASKED_PAUSE = 6 * HOUR


@dataclass(frozen=True)
class FeedState:
    """Times are in seconds since 1970, by the clock of the pass."""

    error: str = ""
    failures: int = 0
    failed_at: int = 0
    retry_at: int = 0
    newest: int | None = None  # Its newest sample.
    swept_at: int | None = None  # When its whole history was last looked through for gaps.
    # Of a URL's file: how the server and we know it, and the site as it was when we read it.
    etag: str = ""
    modified: str = ""
    digest: str = ""
    site_stamp: int = 0

    def rests_at(self, time: int) -> bool:
        return self.failed_at <= time < self.retry_at

    def after_failure(self, error: str, time: int, asked_seconds: float = 0) -> "FeedState":
        usual = _BACK_OFF[min(self.failures, len(_BACK_OFF) - 1)]
        retry_at = time + round(max(usual, min(asked_seconds, _LONGEST_ASKED_PAUSE)))
        return replace(self, error=error, failures=self.failures + 1, failed_at=time, retry_at=retry_at)

    def after_answer(self) -> "FeedState":
        return replace(self, error="", failures=0, failed_at=0, retry_at=0)


def key_of(feed: FeedSettings) -> str:
    """A feed whose settings change starts afresh. The address, which may hold a key, is not stored."""
    return hashlib.sha256(feed.model_dump_json().encode()).hexdigest()[:16]


def load_states(connection: sa.Connection) -> dict[str, FeedState]:
    stored = recall(connection, _KEY, {})
    return {key: FeedState(**each) for key, each in stored.items()}


def save_states(connection: sa.Connection, states: Mapping[str, FeedState]) -> None:
    remember(connection, _KEY, {key: asdict(state) for key, state in states.items()} or None)
