"""The real cycle over the past, in a scratch database: nobody is mailed and live state is only read."""

import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from datetime import datetime
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from monitor.errors import InputError
from monitor.formats.times import iso_time, show_time
from monitor.service.cycle.commit import Taken, take_cycle
from monitor.service.cycle.episodes import episode_document
from monitor.service.cycle.hours import data_span, read_hours, step_of, take_in_records
from monitor.service.cycle.verdicts import Sentry
from monitor.service.run_folders import Output, write_folder
from monitor.site.folder import Site
from monitor.store.database import Database
from monitor.store.episodes import load_episodes
from monitor.store.runs import load_run, run_files
from monitor.store.scratch import copy_inputs

MOST_CYCLES = 300_000  # 34 years of hours.
_WARNINGS_SHOWN = 20


@dataclass(frozen=True)
class _ReplaySite(Site):
    """The site, with its runs kept away from the live ones."""

    runs: Path = Path()

    def run_folder(self, run_id: int) -> Path:
        return self.runs / str(run_id)


@dataclass
class _Tally:
    verdicts: Counter[str] = field(default_factory=Counter)
    reasons: Counter[str] = field(default_factory=Counter)
    runs: list[dict[str, Any]] = field(default_factory=list)
    warnings: dict[str, None] = field(default_factory=dict)
    hours: list[dict[str, Any]] = field(default_factory=list)


def replay(
    site: Site,
    start: datetime | None = None,
    end: datetime | None = None,
    *,
    out: Path | None = None,
    figures: bool = True,
    each_hour: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> dict[str, Any]:
    """Returns what `replay --json` prints. With `out`, each run's report is written there."""
    if out and out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError("it already holds something", "Give --out a new or empty folder.", out)
    output = Output.NONE if out is None else Output.FULL if figures else Output.TEXT
    tally = _Tally()
    with (
        tempfile.TemporaryDirectory(prefix="slipwatch-replay-") as folder,
        _scratch(site, Path(folder), tally) as connection,
    ):
        own = {part.name: getattr(site, part.name) for part in fields(site)}
        site = _ReplaySite(**own, runs=out.absolute() if out else Path(folder))
        times = _times(site, connection, start, end)
        sentry = Sentry(site, connection, ahead=True)
        for done, hour in enumerate(read_hours(site, connection, times), 1):
            taken = take_cycle(site, connection, hour, output, sentry)
            tally.warnings |= dict.fromkeys(hour.problems)
            _count(site, connection, tally, taken, out, each_hour)
            progress(done, len(times))
        episodes = [episode_document(site, episode) for episode in load_episodes(connection)]
    return {
        "from": iso_time(times[0], site.zone),
        "to": iso_time(times[-1], site.zone),
        "cycles": len(times),
        "cycles_without_data": tally.reasons["no_data"],
        "verdicts": dict(tally.verdicts),
        "runs": tally.runs,
        "episodes": episodes,
        # Channels gain noise levels as their records grow, so only those that never did are named.
        "warnings": [*site.warnings_given(hour.noise), *tally.warnings][:_WARNINGS_SHOWN],
        **({"hours": tally.hours} if each_hour else {}),
    }


@contextmanager
def _scratch(site: Site, folder: Path, tally: _Tally) -> Iterator[sa.Connection]:
    """With the site's records and mutes, and the raw files that no cycle has taken in yet."""
    with Database(folder) as scratch:
        if site.settings.database or (site.folder / "monitor.db").exists():
            with (
                Database(site.folder, site.settings.database) as live,
                live.reading() as source,
                scratch.writing() as connection,
            ):
                copy_inputs(source, connection)
        tally.warnings |= dict.fromkeys(take_in_records(site, scratch))
        with scratch.writing() as connection:
            yield connection


def _times(
    site: Site, connection: sa.Connection, start: datetime | None, end: datetime | None
) -> list[datetime]:
    if start and end and start > end:
        raise InputError("--from is later than --to", "Swap them.")
    if not (span := data_span(site, connection)):
        mend = "Store records with `slipwatch ingest`, or put difference files in the incoming folder."
        raise InputError("there is nothing to replay", mend, site.folder)
    step, first = step_of(site), start or span[0]
    count = 1 + ((end - first) // step if end else -((first - span[1]) // step))
    if count < 1 or first + count * step <= span[0] or first >= span[1] + step:
        mend = f"The data run from {show_time(span[0], site.zone)} to {show_time(span[1], site.zone)}."
        raise InputError("there are no data in that period", mend)
    if count > MOST_CYCLES:
        raise InputError(
            f"that is {count:,} cycles, and the limit is {MOST_CYCLES:,}", "Use --from and --to."
        )
    return [first + number * step for number in range(count)]


def _count(
    site: Site, connection: sa.Connection, tally: _Tally, taken: Taken, out: Path | None, each_hour: bool
) -> None:
    cycle = taken.cycle
    tally.verdicts[cycle.verdict] += 1
    tally.reasons[cycle.start.reason] += 1
    if error := cycle.details["detector"]["error"]:
        tally.warnings[error] = None
    said = {"time": iso_time(cycle.time, site.zone), "started": cycle.start.met, "verdict": cycle.verdict}
    if each_hour:
        tally.hours.append(said | {"reason": cycle.start.reason, "levels": cycle.levels})
    if cycle.run and (run := load_run(connection, cycle.run)):
        tally.warnings |= dict.fromkeys(filter(None, [run.details.get("error")]))
        folder = out and site.run_folder(run.id)
        if folder:
            write_folder(folder, run_files(connection, run.id))
        said |= {
            "run": run.id,
            "candidates": len(run.candidates),
            "event": run.details["assessment"]["event"],
        }
        tally.runs.append(said | {"folder": folder and str(folder)})
