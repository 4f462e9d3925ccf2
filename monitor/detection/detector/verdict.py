"""The verdict on one hour: slip, local, unclear or quiet, and why."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Literal, NamedTuple

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.learning import LagNoise
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rivals import Rival, excess, peel, storm_cost
from monitor.detection.detector.slip_fit import SURVIVAL, SlipFit, alarm_score, fit_slip
from monitor.detection.detector.stack import Stack, WhitenedWindow
from monitor.detection.detector.threshold import Chance
from monitor.elastic.sensors import Channel

Verdict = Literal["slip", "local", "unclear", "quiet"]
Reason = Literal[
    "slip",
    "quiet",
    # Of a `local` verdict.
    "gauge",
    "station",
    "wet_station",
    "stations",
    "rain",
    "common",
    # Of an `unclear` one.
    "contested",
    "faint",
    "rests_on_one",
    "reverse",
    "unexplained",
    "raised",
    "sparse",
    "no_data",
    "failed",
]
Window = tuple[Floats, Flags]  # One lag's differences by channel, NaN where missing, and their rain flags.

# Share of the threshold that keeps an episode open, and under which no case is made for slip. The study
# judges single hours, and so tries only the second use. Study: flat from 0.6 to 0.9.
CLOSING_SHARE = 0.75
# Share of each prediction that counts as noise, unless a site sets another.
# Study: false -7 at 0.12; found -13, misplaced +4 at 0.5.
MODEL_ERROR = 0.25
# Sigmas: a window whose whole length is less is quiet, since no stack can pass that length.
# Study: flat from 2 to 4.5.
_FAINTEST = 3.2
# Sigmas from which a window needs explaining. Study: wrong +5 at 3.5; flat at 5.5.
_UNUSUAL = 4.5
# Sigmas of misfit under which disturbances have explained it. Study: flat from 2.5 to 4.5.
_EXPLAINED = 3.5
# Cost by which slip must beat a rival: 2 ln 10, for odds of ten to one.
# Study: false +5, found +5, wrong -5, misplaced +3 at 2.2;
# false -9, found -9, wrong +10, misplaced -4 at 9.2.
_MARGIN = 4.6
# Cost by which it must beat plain noise, with which the threshold already deals.
# Study: flat from -4.6 to 4.6.
_NOISE_MARGIN = 0.0
# Cost by which it must beat backward slip, which is so rare that an equal fit counts for nothing.
# Study: flat from -6 to 2.
_REVERSE_MARGIN = -2.0
# Cost by which backward slip must beat forward to be named: 2 ln 20, for odds of 20 to 1. It chooses only
# between two wordings of `unclear`.
_DECISIVE = 6.0
# Stations that must be heard to rule slip out: as many as start a search (Nakamura's section 2.1).
_LEAST_STATIONS = 3
# Stations whose moving can still be called local: one fewer than that.
_MOST_LOCAL = 2
_STACKS_KEPT_A_LAG = 3  # It bounds memory, and changes no result.


def _margin(rival: str) -> float:
    return {"noise": _NOISE_MARGIN, "reverse": _REVERSE_MARGIN}.get(rival, _MARGIN)


@dataclass(frozen=True)
class Evidence:
    """The case for slip at one lag. `values` are those of the channels `fit.stack.rows`, less their drift.

    `stack` is the best pattern's score, and `surviving` the least that is left of it beside any one
    disturbance. `strongest` is the station whose loss would leave least. `costs` are the rivals'.
    """

    lag_hours: float
    values: Floats
    fit: SlipFit
    stack: float
    surviving: float
    strongest: str
    score: float
    threshold: float
    costs: Mapping[str, float]

    @property
    def strength(self) -> float:
        return self.score / self.threshold

    @property
    def passes(self) -> bool:
        return self.strength >= 1

    @property
    def leads(self) -> bool:
        """Slip is the best account, by however little."""
        return all(self.fit.cost + min(_margin(rival), 0) < cost for rival, cost in self.costs.items())

    @property
    def wins(self) -> bool:
        """Slip beats every rival by its margin."""
        return all(self.fit.cost + _margin(rival) < cost for rival, cost in self.costs.items())


@dataclass(frozen=True)
class Finding:
    """`reason` names the sentence that explains the verdict, and `names` the stations or channels in it."""

    verdict: Verdict
    reason: Reason
    names: tuple[str, ...] = ()
    evidence: Evidence | None = None
    watched: bool = True

    @property
    def above_closing_threshold(self) -> bool:
        return self.evidence is not None and self.evidence.strength >= CLOSING_SHARE

    def given_raised(self, stations: Sequence[str]) -> "Finding":
        """An hour in which any station is at level 1 or more is never quiet."""
        if self.verdict != "quiet" or not stations:
            return self
        if len(stations) > _MOST_LOCAL:
            return replace(self, verdict="unclear", reason="raised", names=tuple(stations))
        reason: Reason = "station" if len(stations) == 1 else "stations"
        return replace(self, verdict="local", reason=reason, names=tuple(stations))


class _StackKey(NamedTuple):
    lag_hours: float
    present: bytes
    rain: bytes


@dataclass(frozen=True)
class Detector:
    """`patterns` is called only when an hour is restless enough for some slip to be possible.

    It keeps stacks and thresholds for speed. They follow from its fields alone, so a finding never depends
    on what was judged before.
    """

    channels: Sequence[Channel]
    patterns: Callable[[], Patterns]
    noise: Mapping[float, LagNoise]
    alarms_a_year: float = 1.0
    model_error: float = MODEL_ERROR
    step_hours: float = 1.0
    _stacks: dict[_StackKey, Stack] = field(default_factory=dict, init=False, repr=False, compare=False)
    _thresholds: dict[float, float] = field(default_factory=dict, init=False, repr=False, compare=False)

    def judge(self, windows: Mapping[float, Window]) -> Finding:
        heard = self._heard(windows)
        restless = self._restless_windows(windows)
        best = _best_evidence(restless)
        finding = _decide(best, restless)
        watched = self._enough_to_rule_out_slip(heard)
        if not watched and finding.verdict != "slip":
            finding = Finding("unclear", "sparse" if heard.any() else "no_data")
        return replace(finding, evidence=best, watched=watched)

    def threshold(self, lag: float) -> float:
        """The learned one, or else the Gaussian one. Each lag has an equal share of the false alarms."""
        noise = self.noise[lag]
        if noise.threshold is not None:
            return noise.threshold
        if lag not in self._thresholds:
            no_rain = np.zeros_like(noise.usable)
            chance = Chance(self.stack(lag, noise.usable, no_rain), self.patterns())
            alarms_a_year = self.alarms_a_year / len(self.noise)
            self._thresholds[lag] = chance.threshold(alarms_a_year, lag, self.step_hours)
        return self._thresholds[lag]

    def stack(self, lag: float, present: Flags, rain: Flags) -> Stack:
        """The few that were used last are kept."""
        key = _StackKey(lag, present.tobytes(), (rain & present).tobytes())
        stack = self._stacks.pop(key, None)
        if stack is None:
            stack = self.noise[lag].stack(self.channels, present, rain)
        self._stacks[key] = stack
        if len(self._stacks) > _STACKS_KEPT_A_LAG * len(self.noise):
            oldest = next(iter(self._stacks))
            del self._stacks[oldest]
        return stack

    def _heard(self, windows: Mapping[float, Window]) -> Flags:
        """The channels that can be used at any lag."""
        heard = np.zeros(len(self.channels), dtype=bool)
        for lag, (differences, _rain) in windows.items():
            heard |= np.isfinite(differences) & self.noise[lag].usable
        return heard

    def _enough_to_rule_out_slip(self, heard: Flags) -> bool:
        stations = {channel.station for channel in self.channels}
        stations_heard = {channel.station for channel in compress(self.channels, heard)}
        over_half = bool(2 * heard.sum() > len(heard))
        return over_half and len(stations_heard) >= min(_LEAST_STATIONS, len(stations))

    def _restless_windows(self, windows: Mapping[float, Window]) -> list["_RestlessWindow"]:
        screened = [self._screen(lag, differences, rain) for lag, (differences, rain) in windows.items()]
        return [window for window in screened if window is not None]

    def _screen(self, lag: float, differences: Floats, rain: Flags) -> "_RestlessWindow | None":
        """None for a window that is plainly noise. Most are, so the cheapest tests come first."""
        noise = self.noise[lag]
        present = np.isfinite(differences) & noise.usable
        if not present.any():
            return None
        changes = np.where(present, differences - noise.drift, np.nan)
        white = WhitenedWindow(self.stack(lag, noise.usable, rain), changes[noise.usable])
        unrest = max(white.loudest, excess(white.misfit, white.freedom))
        if not np.isfinite(unrest):  # NaN fails every comparison, and so would read as quiet.
            raise FloatingPointError(f"the noise at {lag:g} h is not a number")
        if white.misfit <= _FAINTEST**2:
            return None

        patterns = self.patterns()
        threshold = self.threshold(lag)
        highest = white.highest(patterns)
        if highest >= threshold:
            unrest = max(unrest, _UNUSUAL)
        worth_a_look = unrest >= _UNUSUAL or highest >= CLOSING_SHARE * threshold
        if not worth_a_look:
            return None
        return _RestlessWindow(
            lag_hours=lag,
            values=changes[present],
            rain=rain[present],
            unrest=unrest,
            stack=self.stack(lag, present, rain),
            threshold=threshold,
            patterns=patterns,
            model_error=self.model_error,
        )


@dataclass(frozen=True, eq=False)
class _RestlessWindow:
    """One lag's present channels, which are `unrest` sigmas from noise, and the accounts of them.

    Both the case for slip and the naming of another cause may ask for an account, which is worked out once.
    """

    lag_hours: float
    values: Floats
    rain: Flags
    unrest: float
    stack: Stack
    threshold: float
    patterns: Patterns
    model_error: float

    @cached_property
    def rivals(self) -> list[Rival]:
        return peel(self.stack, self.values)

    @cached_property
    def rival_costs(self) -> Mapping[str, float]:
        everywhere = np.ones_like(self.rain)
        return {
            "noise": self.rivals[0].cost,
            "disturbances": self.rivals[-1].cost if len(self.rivals) > 1 else np.inf,
            "rain": storm_cost(self.stack, self.values, self.rain, forecast=True),
            "weather": storm_cost(self.stack, self.values, everywhere, forecast=False),
        }

    @cached_property
    def forward_slip(self) -> SlipFit:
        return fit_slip(self.patterns, self.rivals, self.values, self.model_error)

    @cached_property
    def backward_slip(self) -> SlipFit:
        return fit_slip(self.patterns, self.rivals, -self.values, self.model_error)

    def highest_score(self, stack: Stack) -> float:
        return float(stack.scan(self.patterns, self.values).score.max())


class _Rank(NamedTuple):
    """Orders the lags' evidence, by the first field that differs."""

    is_slip: bool
    passes_and_leads: bool
    wins: bool
    height: float


def _rank(evidence: Evidence) -> _Rank:
    """Of the lags that pass, the one with the highest stack shows the slip best."""
    return _Rank(
        is_slip=evidence.passes and evidence.wins,
        passes_and_leads=evidence.passes and evidence.leads,
        wins=evidence.wins,
        height=evidence.stack if evidence.passes else evidence.strength,
    )


def _best_evidence(windows: Sequence[_RestlessWindow]) -> Evidence | None:
    cases = [_case_for_slip(window) for window in windows if _could_be_slip(window)]
    return max((case for case in cases if case is not None), key=_rank, default=None)


def _could_be_slip(window: _RestlessWindow) -> bool:
    """Two tests that spare most windows the fit."""
    suspect = window.stack.likeliest_disturbance(window.values)
    rest = window.stack.without(suspect.disturbance)
    if rest.freedom < 1 or window.highest_score(rest) < CLOSING_SHARE * SURVIVAL * window.threshold:
        return False
    closing_threshold = CLOSING_SHARE * window.threshold
    return not all(window.highest_score(rival.stack) < closing_threshold for rival in window.rivals)


def _case_for_slip(window: _RestlessWindow) -> Evidence | None:
    """None if the best slip stays under the closing threshold."""
    fit = window.forward_slip
    stacked = float(fit.stack.scan(window.patterns, window.values).score[fit.best])
    unit = fit.stack.white(window.patterns).unit[None, :, fit.best]
    surviving = fit.stack.surviving(unit, window.values[None])[0]
    score = float(alarm_score(stacked, surviving.min(), fit.misfit, fit.freedom))
    if score / window.threshold < CLOSING_SHARE:
        return None
    evidence = Evidence(
        lag_hours=window.lag_hours,
        values=window.values,
        fit=fit,
        stack=stacked,
        surviving=float(surviving.min()),
        strongest=_strongest_station(window.stack, surviving),
        score=score,
        threshold=window.threshold,
        costs=window.rival_costs,
    )
    if not evidence.leads:  # Backward slip takes a second fit, and matters only to a slip that leads.
        return evidence
    return replace(evidence, costs={**evidence.costs, "reverse": window.backward_slip.cost})


def _strongest_station(stack: Stack, surviving: Floats) -> str:
    """`surviving` is the score that is left beside each of the stack's disturbances."""
    stations = [i for i, disturbance in enumerate(stack.disturbances) if disturbance.kind == "station"]
    strongest = stations[int(surviving[stations].argmin())]
    return stack.disturbances[strongest].name


def _decide(best: Evidence | None, windows: Sequence[_RestlessWindow]) -> Finding:
    if best is not None:
        if best.passes and best.wins:
            return Finding("slip", "slip", (best.strongest,))
        if best.passes and best.leads:
            return Finding("unclear", "contested")
        if best.wins:
            rests_on_one = best.stack >= best.threshold > best.surviving / SURVIVAL
            return Finding("unclear", "rests_on_one" if rests_on_one else "faint", (best.strongest,))
    worst = max(windows, key=lambda window: window.unrest, default=None)
    if worst is not None and worst.unrest >= _UNUSUAL:
        return _name_other_cause(worst)
    return Finding("quiet", "quiet")


def _name_other_cause(window: _RestlessWindow) -> Finding:
    """What moved an unusual window in which no case for slip stands."""
    account = window.rivals[-1]
    causes = account.stack.aside
    kinds = {cause.kind for cause in causes}
    local = tuple(cause.name for cause in causes if cause.is_local)
    all_local = len(local) == len(causes)
    explained = excess(account.misfit, account.stack.freedom) < _EXPLAINED

    if explained and all_local and len(causes) == 1:
        moved = causes[0].shapes.any(axis=1)
        if window.rain[moved].any():
            return Finding("local", "wet_station", local)
        return Finding("local", causes[0].kind, local)

    least_cost = min(window.rival_costs.values())
    if window.rival_costs["rain"] <= least_cost or (explained and "rain" in kinds):
        return Finding("local", "rain")

    if len(local) > 1 or not explained:
        # Slip of either sense may be the better account, though it failed another test.
        forward = window.forward_slip.cost
        backward = window.backward_slip.cost
        if min(forward, backward) < least_cost:
            return Finding("unclear", "reverse" if backward + _DECISIVE < forward else "unexplained", local)

    if explained and causes and len(local) <= _MOST_LOCAL:
        return Finding("local", "stations" if all_local else "common", local)
    if "common" in kinds and window.rival_costs["weather"] <= least_cost:
        return Finding("local", "common")
    return Finding("unclear", "unexplained", local)
