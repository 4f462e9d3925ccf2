"""`fetch`: pulls the feeds now, however long that takes, and whether or not they are resting."""

from datetime import UTC, datetime, timedelta

from monitor.errors import InputError
from monitor.reports.documents.feeds import FetchedFeed
from monitor.service.feeds.fetching import Allowance, pull_feeds
from monitor.service.feeds.pulls import Wanted
from monitor.service.records.period import MOST_YEARS
from monitor.site.folder import Site, load_site
from monitor.store.database import Database


def fetch(site: Site, start: datetime | None, end: datetime | None) -> list[FetchedFeed]:
    """In the order of the settings. With `start`, the whole period is fetched anew."""
    feeds = site.settings.feeds
    if not feeds:
        raise InputError(
            "the site has no feeds", "Add some; see docs/feeds.md.", site.folder / "monitor.yaml"
        )
    until = end or datetime.now(UTC)
    if start and start > until:
        raise InputError(f"--from is later than {'--to' if end else 'now'}", "Correct it, or give --to.")
    if start and until - start > timedelta(days=366 * MOST_YEARS):
        raise InputError(f"the period is over the limit of {MOST_YEARS} years", "Give a later --from.")
    wanted = Wanted(int(until.timestamp()), int(start.timestamp()) if start else None, by_hand=True)

    results: dict[int, FetchedFeed] = {}
    with Database(site.folder, site.settings.database) as database:
        for takes_urls in (True, False):  # A URL's file may add the channels that another feed fills.
            places = [place for place, feed in enumerate(feeds) if bool(feed.url) == takes_urls]
            recording = load_site(site.folder, need_channels=False).recording
            pulled = pull_feeds([feeds[place] for place in places], recording, database, wanted, Allowance())
            results.update(zip(places, pulled, strict=True))
    return [results[place] for place in sorted(results)]
