"""Tries the EPOS rule and the detector on the same noise, with and without an injected slip."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.learning import Windows
from monitor.detection.detector.patterns import magnitude_of
from monitor.detection.detector.series import Series
from monitor.detection.detector.slip_fit import SURVIVAL
from monitor.detection.detector.verdict import Detector, Finding
from monitor.detection.evaluation.epos_rule import EposRule
from monitor.detection.evaluation.injection import Injection
from monitor.elastic.geodesy import distance_km


@dataclass(frozen=True)
class Stretch:
    """Consecutive cycles' differences, as the rule grades them and as the detector takes them."""

    graded: Mapping[float, Windows]
    stacked: Mapping[float, Windows]

    @property
    def hours(self) -> Floats:
        return next(iter(self.graded.values())).hours

    def __getitem__(self, rows: slice) -> "Stretch":
        return Stretch(*({lag: w[rows] for lag, w in part.items()} for part in (self.graded, self.stacked)))


@dataclass(frozen=True)
class Undisturbed:
    """A cycle with nothing injected. `deciding` are the stations at which the start rule's levels held."""

    deciding: tuple[str, ...]
    started: bool
    candidates: bool
    verdict: str
    above_closing_threshold: bool
    watched: bool


@dataclass(frozen=True)
class Bench:
    """`weather` has, by lag, the matrix that takes the common weather out of graded differences.

    The `averaged` channels of each of the detector's lags have ends averaged over `average` of it.
    """

    rule: EposRule
    detector: Detector
    weather: Mapping[float, Floats]
    averaged: Mapping[float, Flags]
    average: float

    def _judge(self, stretch: Stretch, row: int) -> Finding:
        return self.detector.judge({lag: (w.values[row], w.rain[row]) for lag, w in stretch.stacked.items()})

    def undisturbed(self, stretch: Stretch) -> list[Undisturbed]:
        """For each row after the first."""
        cycles = []
        for row, start in enumerate(self.rule.starts(stretch.graded), 1):
            found = start.met and self.rule.closest_fit(stretch.graded, row) is not None
            said = self._judge(stretch, row)
            cycles.append(
                Undisturbed(
                    start.stations, start.met, found, said.verdict, said.above_closing_threshold, said.watched
                )
            )
        return cycles

    def trials(
        self, jobs: Sequence[tuple[Injection, Stretch, Sequence[Undisturbed]]]
    ) -> list[dict[str, Any]]:
        return [self._trial(*job) for job in jobs]

    def _trial(self, slip: Injection, stretch: Stretch, before: Sequence[Undisturbed]) -> dict[str, Any]:
        """The slip begins at the first row. An alarm counts only if the slip caused it."""
        stretch, elapsed = self._injected(stretch, slip), stretch.hours - stretch.hours[0]
        over = min(int(np.searchsorted(elapsed, slip.duration_hours)), len(elapsed) - 1)

        def outcome(row: int, lat: float, lon: float, magnitude: float) -> dict[str, float]:
            missed_by = float(distance_km(slip.lat, slip.lon, lat, lon))
            return {"delay_hours": elapsed[row], "km": missed_by, "mw": float(magnitude - slip.magnitude)}

        starts = enumerate(self.rule.starts(stretch.graded), 1)
        rows = [row for row, s in starts if s.met and set(s.stations) - set(before[row - 1].deciding)]
        first = next((row for row in rows if self.rule.closest_fit(stretch.graded, row)), None)
        result: dict[str, Any] = {"epos": None, "epos_started": bool(rows), "detector": None}
        if first:
            fits = (self.rule.closest_fit(stretch.graded, r) for r in rows[::-1] if r <= max(over, first))
            fit = next(filter(None, fits))
            result["epos"] = outcome(first, fit.lat, fit.lon, fit.magnitude)

        for row in range(1, len(elapsed)):
            if before[row - 1].verdict != "slip" and (said := self._judge(stretch, row)).verdict == "slip":
                later = self._judge(stretch, max(over, row))
                evidence, patterns = (
                    (later if later.verdict == "slip" else said).evidence,
                    self.detector.patterns(),
                )
                assert evidence
                best = evidence.fit.best
                magnitude = float(magnitude_of(evidence.fit.moment[best]))
                result["detector"] = outcome(row, patterns.lat[best], patterns.lon[best], magnitude)
                break
        return {name: getattr(slip, name) for name in ("lat", "lon", "magnitude", "duration_hours")} | result

    def _injected(self, stretch: Stretch, slip: Injection) -> Stretch:
        step, count = self.detector.step_hours, len(stretch.hours)
        lead = round(2 * max(*stretch.graded, *stretch.stacked) / step) + 1
        elapsed = step * np.arange(-lead, count, dtype=float)
        gained = slip.gained(elapsed)
        series = Series(step, elapsed, gained, np.zeros(gained.shape, dtype=bool))
        graded, stacked = {}, {}
        for lag, its in stretch.graded.items():
            added = series.windows(lag, 0.0).values[lead:]
            graded[lag] = replace(
                its, values=its.values + (added @ self.weather[lag].T if lag in self.weather else added)
            )
        for lag, its in stretch.stacked.items():
            plain, averaged = (series.windows(lag, share).values[lead:] for share in (0.0, self.average))
            stacked[lag] = replace(its, values=its.values + np.where(self.averaged[lag], averaged, plain))
        return Stretch(graded, stacked)

    def smallest(self, predicted: Floats, present: Flags) -> dict[str, Any]:
        """By node, the magnitude that just rings each alarm, if the slip is complete within a lag.

        `predicted` is [channel, trial] for the rule's trials. No noise is added, and no rival weighed.
        """
        trials, headroom = self.rule.trials, np.zeros(predicted.shape[1])
        # The rule is judged at its search lag, so a shorter one must not flatter the detector.
        longer = [lag for lag in self.detector.noise if lag >= self.rule.search_lag]
        lag = min(longer, default=max(self.detector.noise))
        if (usable := present & self.detector.noise[lag].usable).any():
            stack, values = (
                self.detector.stack(lag, usable, usable & False),
                np.nan_to_num(predicted[usable].T),
            )
            white = values @ stack.whiten.T
            size = np.maximum(np.linalg.norm(white, axis=1), 1e-30)
            left = stack.surviving(white / size[:, None], values).min(axis=1)
            headroom = np.minimum(size, left / SURVIVAL) / self.detector.threshold(lag)
        places, node = np.unique(trials.lat + 1j * trials.lon, return_inverse=True)
        found = {"lag_hours": lag, "lat": places.real.tolist(), "lon": places.imag.tolist()}
        for name, times_over in (("epos", self.rule.headroom(present.tolist())), ("detector", headroom)):
            shortfall = -np.log10(np.maximum(times_over, 1e-6)) / 1.5
            # Scale the slip of the smallest fault that is enough; or, if none is, of the nearest to it.
            order = np.lexsort((np.where(shortfall <= 0, trials.magnitude - 100, shortfall), node))
            chosen = order[np.searchsorted(node[order], np.arange(len(places)))]
            found[name] = (trials.magnitude + shortfall)[chosen].round(2).tolist()
        return found


def count_episodes(cycles: Sequence[Undisturbed], end_after: int) -> int:
    count, silent = 0, None
    for cycle in cycles:
        if cycle.verdict == "slip" or (silent is not None and cycle.above_closing_threshold):
            count, silent = count + (silent is None), 0
        elif silent is not None:
            silent = None if cycle.watched and silent + 1 >= end_after else silent + 1
    return count
