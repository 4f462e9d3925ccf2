"""Pulls several feeds at once, stores what comes, and remembers how each fared."""

import math
import time as clock
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import sqlalchemy as sa

from monitor.reports.documents.feeds import FetchedFeed
from monitor.service.feeds.downloads import Downloads, Ended, FeedError, Job
from monitor.service.feeds.pulls import Pull, Wanted
from monitor.service.feeds.state import FeedState, key_of, load_states, save_states
from monitor.site.feed_settings import FeedSettings
from monitor.site.parts import Recording
from monitor.store.database import Database


@dataclass(frozen=True)
class Allowance:
    """The `seconds` that all the feeds may take. One that is silent for `patience` of them has failed."""

    seconds: float = math.inf
    patience: float = math.inf


def pull_feeds(
    feeds: Sequence[FeedSettings],
    recording: Recording,
    database: Database,
    wanted: Wanted,
    allowance: Allowance,
) -> list[FetchedFeed]:
    """A feed's failure is in its result, and is never raised. Call it outside any transaction."""
    with database.reading() as connection:
        before = load_states(connection)
    pulls = [
        _kind_of(feed)(feed, before.get(key_of(feed), FeedState()), wanted, recording, database)
        for feed in feeds
    ]
    # Those that have been failing come last, and so cannot take a working one's turn at its host.
    _run(sorted(pulls, key=lambda pull: pull.state.failures), allowance)
    time = int(clock.time()) if wanted.by_hand else wanted.until
    after = {key_of(pull.feed): pull.state_after(time) for pull in pulls}
    if not after.items() <= before.items():
        with database.writing() as connection:
            save_states(connection, load_states(connection) | after)
    return [pull.result() for pull in pulls]


def _kind_of(feed: FeedSettings) -> type[Pull]:
    """Each kind's libraries are loaded only for a site that has such a feed."""
    if feed.url:
        from monitor.service.feeds.url_pull import UrlPull

        return UrlPull
    from monitor.service.feeds.waveform_pull import WaveformPull

    return WaveformPull


def _run(pulls: Sequence[Pull], allowance: Allowance) -> None:
    ready: list[Pull] = []
    jobs: list[Job] = []
    for pull in pulls:
        with _blamed_on(pull):
            jobs.append(pull.job())
            ready.append(pull)
    with Downloads(jobs, allowance.seconds) as downloads:
        for number, piece in downloads:
            pull = ready[number]
            with _blamed_on(pull):
                if not isinstance(piece, Ended):
                    pull.has_answered = True
                    pull.take(piece)
                    continue
                if piece.error:
                    pull.fail(piece.error)
                pull.end()
    for number, pull in enumerate(ready):
        if pull.has_ended:
            continue
        waited = clock.monotonic() - downloads.begun.get(number, math.inf)
        if waited >= allowance.patience and not pull.has_answered:
            pull.fail(FeedError(f"no answer came within the {allowance.seconds:g} s that a pass allows."))
        else:
            pull.warnings.append(f"{pull.feed.label}: the time ran out, and the next pass fetches the rest.")


@contextmanager
def _blamed_on(pull: Pull) -> Iterator[None]:
    """Whatever one source sends, the other channels' cycle must go on. Our own database is another matter."""
    try:
        yield
    except sa.exc.DBAPIError:
        raise
    except Exception as error:
        pull.fail(error)
