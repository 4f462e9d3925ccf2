"""The feeds' part in a pass of the watch: fetch within a bounded time, and report those that are down."""

import math
import time as clock
from collections.abc import Mapping, Sequence
from datetime import datetime, tzinfo

from monitor.formats.times import show_time
from monitor.service.feeds.state import FeedState, key_of, load_states, save_states
from monitor.service.health.problems import report_problem
from monitor.signals.sampling import HOUR, utc_time
from monitor.site.feed_settings import FeedSettings
from monitor.site.folder import Site
from monitor.store.database import Database

_TIMEOUTS_A_PASS = 3
_LEAST_SECONDS = 10.0  # For the feeds, at a site that waits for nothing.
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 2.0, 60.0  # Between fetches while a pass waits; it doubles.
# A file that is renewed once a day is not late; and daily solutions come up to three weeks late.
_STALE_HOURS, _DAILY_STALE_HOURS = 36.0, 30 * 24.0


class PassFeeds:
    """`warnings` are those of all the pass's fetches."""

    def __init__(self, site: Site, database: Database, time: datetime) -> None:
        self.warnings: list[str] = []
        self._site = site
        self._database = database
        self._time = int(time.timestamp())
        self._begun = clock.monotonic()
        self._pause = _FIRST_PAUSE_SECONDS
        self._next_fetch = math.inf

    def fetch(self) -> None:
        """All the feeds that are not resting after failures."""
        feeds, states = self._site.settings.feeds, self._states()
        if feeds:
            seconds = min(
                _TIMEOUTS_A_PASS * max(feed.timeout_seconds for feed in feeds),
                max(60 * self._site.settings.daemon.wait_minutes, _LEAST_SECONDS),
            )
            due = [feed for feed in feeds if not states.get(key_of(feed), FeedState()).rests_at(self._time)]
            self._pull(due, seconds, patience=seconds / 2)
        if feeds or states:
            self._report()

    def fetch_late(self) -> None:
        """While the pass waits: the working feeds again, now and then, and never past the end of the wait."""
        now = clock.monotonic()
        left = self._begun + 60 * self._site.settings.daemon.wait_minutes - now
        if now < self._next_fetch or left <= 0:
            return
        states = self._states()
        working = [
            feed for feed in self._site.settings.feeds if not states.get(key_of(feed), FeedState()).error
        ]
        self._pause = min(2 * self._pause, _LONGEST_PAUSE_SECONDS)
        self._pull(working, min(left, _LONGEST_PAUSE_SECONDS), patience=math.inf)
        self._report()

    def _states(self) -> dict[str, FeedState]:
        with self._database.reading() as connection:
            return load_states(connection)

    def _pull(self, feeds: Sequence[FeedSettings], seconds: float, patience: float) -> None:
        from monitor.service.feeds.fetching import (  # Only a site with feeds loads these.
            Allowance,
            pull_feeds,
        )
        from monitor.service.feeds.pulls import Wanted

        allowance = Allowance(seconds, patience)
        for result in pull_feeds(feeds, self._site.recording, self._database, Wanted(self._time), allowance):
            self.warnings += [line for line in result.warnings if line not in self.warnings]
        self._next_fetch = clock.monotonic() + self._pause

    def _report(self) -> None:
        """Also forgets the feeds that have left the settings."""
        settings = self._site.settings
        with self._database.writing() as connection:
            states = load_states(connection)
            kept = {key: states[key] for key in map(key_of, settings.feeds) if key in states}
            if kept != states:
                save_states(connection, kept)
            down = feeds_down(settings.feeds, kept, self._time, settings.records.step_hours, settings.zone)
            report_problem(connection, "feed_down", down or None)
        self.warnings += [line for line in down if line not in self.warnings]


def feeds_down(
    feeds: Sequence[FeedSettings], states: Mapping[str, FeedState], time: int, step_hours: float, zone: tzinfo
) -> list[str]:
    """A line for each feed that fails, or that answers but has long had nothing new."""
    usual_stale_hours = _DAILY_STALE_HOURS if step_hours >= 24 else _STALE_HOURS
    lines = []
    for feed in feeds:
        state = states.get(key_of(feed), FeedState())
        if state.error:
            lines.append(f"{feed.label}: {state.error}")
        elif state.newest is None and state.swept_at is not None:
            lines.append(f"{feed.label}: it answers, but has no samples. Check the channels' codes.")
        elif state.newest and time - state.newest > HOUR * (feed.stale_hours or usual_stale_hours):
            lines.append(
                f"{feed.label}: it has nothing newer than {show_time(utc_time(state.newest), zone)}."
            )
    return lines
