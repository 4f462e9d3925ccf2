"""The recent levels with what the correction has kept out of them: removed steps, and held samples."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from monitor.arrays import Floats
from monitor.detection.earthquakes.events import Earthquake
from monitor.detection.earthquakes.recent import LONGEST_GAP, Recent, RemovedStep
from monitor.detection.earthquakes.rules import EarthquakeRules
from monitor.detection.epos.levels import Reading


def with_removed(
    recent: Recent, removed: Sequence[RemovedStep], known: Sequence[Earthquake], rules: EarthquakeRules
) -> Recent:
    """The steps that none of the `known` earthquakes explains. Its levels are changed in place."""
    unexplained = [
        step
        for step in removed
        if recent.hours[0] < step.time
        and step.known <= recent.hours[-1]
        and not any(quake.holds(step.time, rules.step_hours) for quake in known)
    ]
    return _with_steps(recent, unexplained, rules)


def with_held(recent: Recent, held: Sequence[Reading], rules: EarthquakeRules) -> Recent:
    """The samples that the correction is holding back, each taken to be like its channel's newest."""
    levels, now = recent.levels.copy(), float(recent.hours[-1])
    after_outages = []
    for name, change in {reading.channel: reading.difference for reading in held}.items():
        level = levels[:, rules.column_of[name]]
        missing = _lost_before(level, len(level))
        if 0 < missing <= rules.held_steps:
            level[-missing:] = level[-missing - 1] + change
        elif missing and not rules.daily:
            after_outages.append(RemovedStep(name, now, now, change))
    return _with_steps(replace(recent, levels=levels), after_outages, rules)


def _with_steps(recent: Recent, steps: Sequence[RemovedStep], rules: EarthquakeRules) -> Recent:
    """They are put back into its levels, in place."""
    lost = {} if rules.daily else _hold_over_outages(recent, steps, rules)
    for step in steps:
        level, row = recent.levels[:, rules.column_of[step.channel]], recent.row_from(step.time)
        if not rules.daily:
            _hold_level(level, row, recent.row_from(step.known))
        _put_back(level, row, step.size)
    return replace(recent, lost={**recent.lost, **lost})


def _hold_over_outages(
    recent: Recent, steps: Sequence[RemovedStep], rules: EarthquakeRules
) -> dict[int, int]:
    """Where several stations came back with a step, the lesser changes of the rest belong with those.

    The levels are changed in place. Returns the samples lost, by the row that followed them.
    """
    stepped: dict[int, list[int]] = {}
    for step in steps:
        stepped.setdefault(recent.row_from(step.time), []).append(rules.column_of[step.channel])
    lost = {}
    for row, columns in stepped.items():
        gaps = {column: _lost_before(recent.levels[:, column], row) for column in columns}
        returned = [column for column, gap in gaps.items() if 0 < gap <= LONGEST_GAP]
        if len(set(rules.station_of[returned].tolist())) > 1:
            lost[row] = max(gaps[column] for column in returned)
            for level in recent.levels.T:
                _hold_level(level, row, row - 1)
    return lost


def _lost_before(level: Floats, row: int) -> int:
    seen = np.isfinite(level[:row]).nonzero()[0]
    return int(row - seen[-1] - 1) if len(seen) else len(level)


def _hold_level(level: Floats, row: int, until: int) -> None:
    """Over the missing samples about a step that was taken out. The correction has seen that it stayed.

    Those before it may have been lost in the shaking, and those after it held back for its afterslip.
    """
    lost = _lost_before(level, row)
    if lost <= min(LONGEST_GAP, row - 1):
        about = level[row - lost - 1 : until + 1]
        about[np.isnan(about)] = about[0]


def _put_back(level: Floats, row: int, size: float) -> None:
    """The samples that were held back until the step was told get the level that followed them."""
    level[row:] += size
    later = np.isfinite(level[row:]).nonzero()[0]
    if len(later):
        level[row : row + later[0]] = level[row + later[0]]
