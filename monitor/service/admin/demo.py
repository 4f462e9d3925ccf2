"""Plays the demo's story through the real cycle, hour by hour, up to now."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from monitor.detection.demo_story import OPENS, Chapter, chapter_at, slip_between
from monitor.errors import ServiceError
from monitor.reports.admin_results import Demo, DemoChapter
from monitor.reports.cycle_results import EpisodeSummary, PassResult
from monitor.reports.documents.cycles import pass_document
from monitor.service.admin.demo_site import create_demo_site, unused_folder, write_raw_records
from monitor.service.cycle.commit import commit_cycle
from monitor.service.cycle.history import HistoryReader
from monitor.service.cycle.hours import read_hours
from monitor.service.mail.delivery import deliver, post_notices
from monitor.service.run_folders import Output
from monitor.service.watch import run_unsupervised
from monitor.site.folder import Site
from monitor.sources.synthetic import SyntheticSlip
from monitor.store.cycles import Cycle
from monitor.store.database import Database
from monitor.store.earthquakes import load_earthquakes
from monitor.store.episodes import load_episodes

_HOUR = timedelta(hours=1)
# The slip's moment doubles within these last hours, so that one of them has a message of growth.
_LAST_PASSES = 6


@dataclass(frozen=True)
class _Played:
    cycle: Cycle
    whole_pass: PassResult | None = None


def run_demo(
    folder: Path | None, language: str = "en", progress: Callable[[int, int], None] = lambda done, total: None
) -> Demo:
    site = create_demo_site(folder or unused_folder(), language)
    now = datetime.now(UTC).replace(microsecond=0)
    write_raw_records(site, end=now.replace(minute=0, second=0))

    hours = range(OPENS[Chapter.QUIET], 1)
    played: dict[int, _Played] = {}
    for hour, result in zip(hours, _play(site, [now + hour * _HOUR for hour in hours]), strict=True):
        played[hour] = result
        progress(len(played), len(hours))
    return _outcome(site, played)


def _play(site: Site, times: Sequence[datetime]) -> Iterator[_Played]:
    yield _whole_pass(site, times[0])
    yield from _fast_forward(site, times[1:-_LAST_PASSES])
    for time in times[-_LAST_PASSES:]:
        yield _whole_pass(site, time)


def _whole_pass(site: Site, time: datetime) -> _Played:
    """As `cycle --at` does it, with the health check and the pages."""
    passed = run_unsupervised(site, time)
    assert passed.cycle  # The demo's site is no standby.
    return _Played(passed.cycle.cycle, passed)


def _fast_forward(site: Site, times: Sequence[datetime]) -> Iterator[_Played]:
    """The same cycles and mail, with no pages.

    Figures are slow, so only the first run after a lull has any.
    """
    with Database(site.folder, site.settings.database) as database:
        with database.writing() as connection:
            reader = HistoryReader(site, connection, replaying=True)
            output = Output.FULL
            for hour in read_hours(site, connection, times):
                committed = commit_cycle(site, connection, hour, output, reader)
                for notice in committed.notices:
                    post_notices(site.mailing, connection, [notice])
                if committed.runs:
                    output = Output.TEXT
                elif committed.cycle.verdict == "quiet":
                    output = Output.FULL
                yield _Played(committed.cycle)
        deliver(site.mailing, database)


def _outcome(site: Site, played: dict[int, _Played]) -> Demo:
    passes = {hour: each.whole_pass for hour, each in played.items() if each.whole_pass}
    results = {hour: passed.cycle for hour, passed in passes.items() if passed.cycle}
    searches = {hour: result.search for hour, result in results.items() if result.search}
    if not searches:
        raise ServiceError(f"the demo's slip started no search. See {site.folder}.")
    mailed = [hour for hour in searches if results[hour].events]
    shown = max(mailed or searches)
    search = searches[shown]
    source = slip_between(shown - round(site.search_lag), shown)
    candidates = [SyntheticSlip(each["lat"], each["lon"], each["magnitude"]) for each in search.candidates]
    with Database(site.folder, site.settings.database) as database, database.reading() as connection:
        episodes = [EpisodeSummary.of(episode) for episode in load_episodes(connection)]
        earthquakes = load_earthquakes(connection)
    return Demo(
        folder=site.folder,
        zone=site.zone,
        chapters=[_chapter(chapter, played) for chapter in Chapter],
        earthquakes=earthquakes,
        episodes=episodes,
        source=source,
        source_found=source in candidates,
        quiet_hour=pass_document(site.presentation, passes[OPENS[Chapter.QUIET]]),
        slip_hour=pass_document(site.presentation, passes[shown]),
        map_file=site.runs.of(search.id) / "map-all.png",
        page=site.folder / "www" / "index.html",
    )


def _chapter(chapter: Chapter, played: dict[int, _Played]) -> DemoChapter:
    cycles = [each.cycle for hour, each in played.items() if chapter_at(hour) is chapter]
    return DemoChapter(chapter, start=cycles[0].hour, verdicts=[cycle.verdict for cycle in cycles])
