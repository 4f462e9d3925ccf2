"""One cycle in one transaction: read what was known, decide, and store all that follows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import sqlalchemy as sa

from monitor.detection.cycle import CycleOutcome, decide
from monitor.detection.epos.levels import grade, nothing_new
from monitor.detection.hour import Hour
from monitor.memory import release_memory
from monitor.reports.mail.notices import Notice
from monitor.service.cycle.earthquakes import earthquake_warnings, holds_news, save_earthquakes
from monitor.service.cycle.frozen import doubt_if_frozen
from monitor.service.cycle.history import HistoryReader
from monitor.service.run_folders import Output
from monitor.site.folder import Site
from monitor.store.cycles import Cycle, CycleDetails, add_cycle, add_snapshot, graded_in, last_cycle
from monitor.store.episodes import save_episode
from monitor.store.learned_noise import save_learned_noise

if TYPE_CHECKING:
    from monitor.service.episodes.runs import StoredRun

_MANY_CHANNELS = 500  # The detector takes about half of its room for so many.


@dataclass(frozen=True)
class CommittedCycle:
    """The caller posts the `notices`, or holds them for a summary, in the cycle's own transaction."""

    cycle: Cycle
    outcome: CycleOutcome | None  # None if the hour was already done, and nothing is new.
    runs: Sequence["StoredRun"] = ()
    notices: Sequence[Notice] = ()

    @property
    def repeated(self) -> bool:
        return self.outcome is None


def commit_cycle(
    site: Site,
    connection: sa.Connection,
    hour: Hour,
    output: Output = Output.FULL,
    reader: HistoryReader | None = None,
) -> CommittedCycle:
    warnings = [*site.warnings_given(hour.noise), *hour.problems]
    earlier = _earlier_revision(connection, hour)
    if earlier:
        graded = grade(hour.readings, hour.noise, site.level_factors)
        if nothing_new(graded, graded_in(connection, earlier)) and not holds_news(site, connection, hour):
            details = replace(earlier.details, warnings=warnings)
            return CommittedCycle(replace(earlier, details=details), outcome=None)

    reader = reader or HistoryReader(site, connection)
    before = reader.read(hour)
    outcome = decide(hour, reader.rules, before)
    outcome = doubt_if_frozen(site.settings.health, connection, hour, outcome)
    outcome = reader.compared(outcome, hour)
    warnings += reader.warnings
    warnings += earthquake_warnings(reader.rules, outcome)
    reader.hand_on(before, outcome)

    cycle = _as_cycle(hour, outcome, warnings, revision=earlier.revision + 1 if earlier else 1)
    snapshot = add_snapshot(connection, site.provenance)
    cycle = replace(cycle, id=add_cycle(connection, cycle, outcome.graded, snapshot))
    learned = outcome.assessment.noise.learned
    if learned and learned is not before.noise.learned:
        if len(learned.recorded) > _MANY_CHANNELS:
            release_memory()  # The detector's, since the text of its matrices takes 100 MB more.
        save_learned_noise(connection, learned, reader.noise_key)
    for episode in outcome.progress.altered if outcome.progress else []:
        save_episode(connection, episode)
    save_earthquakes(connection, hour, outcome)
    if not outcome.has_news:
        return CommittedCycle(cycle, outcome)
    from monitor.service.mail.alarms import raise_alarms  # A quiet hour loads none of the reports.

    alarms = raise_alarms(site, connection, hour, cycle, outcome, output)
    details = replace(cycle.details, warnings=[*warnings, *alarms.faults])
    cycle = replace(cycle, details=details, run=alarms.runs[0].id if alarms.runs else None)
    return CommittedCycle(cycle, outcome, alarms.runs, alarms.notices)


def _earlier_revision(connection: sa.Connection, hour: Hour) -> Cycle | None:
    previous = last_cycle(connection, hour.slot)
    return previous if previous and previous.hour == hour.slot else None


def _as_cycle(hour: Hour, outcome: CycleOutcome, warnings: list[str], revision: int) -> Cycle:
    newest = max((reading.time for reading in hour.readings), default=None)
    details = CycleDetails(newest, outcome.gaps, warnings, hour.inputs, outcome.summary)
    return Cycle(hour.slot, hour.time, outcome.start, outcome.verdict, outcome.levels, details, revision)
