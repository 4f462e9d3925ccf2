"""The verdict on one hour: slip, local, unclear or quiet, and why."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.learning import LagNoise
from monitor.detection.detector.patterns import Patterns
from monitor.detection.detector.rivals import Rival, excess, peel, storm_cost
from monitor.detection.detector.slip_fit import SURVIVAL, SlipFit, alarm_score, fit_slip
from monitor.detection.detector.stack import Glance, Stack
from monitor.detection.detector.threshold import Chance
from monitor.elastic.sensors import Channel

Verdict = Literal["slip", "local", "unclear", "quiet"]
Window = tuple[Floats, Flags]  # One lag's differences by channel, NaN where missing, and their rain flags.

LINGERING = 0.75  # Of the threshold: enough to keep an episode open.
_FAINTEST = 3.2
_UNUSUAL = 4.5  # Standard deviations.
_DECISIVE = 6.0  # A difference of cost: odds of 20 to 1.
# Slip must be ten times likelier than a rival. But the threshold already deals with plain noise, and
# backward slip is so rare that an equal fit counts for nothing.
_MARGIN, _MARGINS = 4.6, {"noise": 0.0, "reverse": -2.0}


@dataclass(frozen=True)
class Evidence:
    """The case for slip at one lag. `values` are those of the channels `fit.stack.rows`, less their drift."""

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
    def leads(self) -> bool:
        return all(self.fit.cost + min(_MARGINS.get(name, 0), 0) < cost for name, cost in self.costs.items())

    @property
    def wins(self) -> bool:
        return all(self.fit.cost + _MARGINS.get(name, _MARGIN) < cost for name, cost in self.costs.items())


@dataclass(frozen=True)
class Finding:
    """`reason` names the sentence that explains the verdict, and `names` the stations or channels in it."""

    verdict: Verdict
    reason: str
    names: tuple[str, ...] = ()
    evidence: Evidence | None = None
    watched: bool = True

    @property
    def above_closing_threshold(self) -> bool:
        return self.evidence is not None and self.evidence.strength >= LINGERING

    def given_raised(self, stations: Sequence[str]) -> "Finding":
        """An hour in which any station is at level 1 or more is never quiet."""
        if self.verdict != "quiet" or not stations:
            return self
        if len(stations) > 2:
            return replace(self, verdict="unclear", reason="raised", names=tuple(stations))
        reason = "station" if len(stations) == 1 else "stations"
        return replace(self, verdict="local", reason=reason, names=tuple(stations))


@dataclass
class Detector:
    """`patterns` is called only when an hour is restless enough for some slip to be possible."""

    channels: Sequence[Channel]
    patterns: Callable[[], Patterns]
    noise: Mapping[float, LagNoise]
    alarms_a_year: float = 1.0
    model_error: float = 0.25
    step_hours: float = 1.0
    _stacks: dict[tuple[float, bytes, bytes], Stack] = field(default_factory=dict, repr=False)
    _fits: dict[int, SlipFit] = field(default_factory=dict, repr=False)
    _thresholds: dict[float, float] = field(default_factory=dict, repr=False)

    def threshold(self, lag: float) -> float:
        """Each lag has an equal share of the false alarms."""
        noise = self.noise[lag]
        if noise.threshold is None and lag not in self._thresholds:
            chance = Chance(self.stack(lag, noise.usable, noise.usable & False), self.patterns())
            self._thresholds[lag] = chance.threshold(
                self.alarms_a_year / len(self.noise), lag, self.step_hours
            )
        return noise.threshold or self._thresholds[lag]

    def stack(self, lag: float, present: Flags, rain: Flags) -> Stack:
        """The few that were used last are kept."""
        key = lag, present.tobytes(), (rain & present).tobytes()
        kept = self._stacks.pop(key, None)
        self._stacks[key] = kept or self.noise[lag].stack(self.channels, present, rain)
        if len(self._stacks) > 3 * len(self.noise):
            del self._stacks[next(iter(self._stacks))]
        return self._stacks[key]

    def judge(self, windows: Mapping[float, Window]) -> Finding:
        heard = np.zeros(len(self.channels), dtype=bool)
        cases, unrest, self._fits = [], [], {}
        for lag, (differences, rain) in windows.items():
            noise = self.noise[lag]
            if not (present := np.isfinite(differences) & noise.usable).any():
                continue
            heard |= present
            changes = np.where(present, differences - noise.drift, np.nan)
            glance = Glance(self.stack(lag, noise.usable, rain), changes[noise.usable])
            level = max(glance.loudest, excess(glance.misfit, glance.freedom))
            if not np.isfinite(level):  # NaN fails every comparison, and so would read as quiet.
                raise FloatingPointError(f"the noise at {lag:g} h is not a number")
            if glance.misfit <= _FAINTEST**2:  # No stack can pass the length of the data.
                continue
            if (highest := glance.highest(self.patterns())) >= self.threshold(lag):
                level = max(level, _UNUSUAL)
            if level >= _UNUSUAL or highest >= LINGERING * self.threshold(lag):
                window = self.stack(lag, present, rain), changes[present], rain[present]
                cases.append(self._evidence(lag, *window))
                unrest.append((level, *window))

        stations = {channel.station for channel, its in zip(self.channels, heard, strict=True) if its}
        needed = min(3, len({channel.station for channel in self.channels}))
        watched = bool(2 * heard.sum() > len(heard) and len(stations) >= needed)
        best = max(filter(None, cases), key=_rank, default=None)
        finding = self._decide(best, max(unrest, key=lambda u: u[0], default=None))
        if not watched and finding.verdict != "slip":
            finding = Finding("unclear", "sparse" if heard.any() else "no_data")
        return replace(finding, evidence=best, watched=watched)

    def _decide(self, best: Evidence | None, worst: tuple[float, Stack, Floats, Flags] | None) -> Finding:
        if best and best.wins and best.strength >= 1:
            return Finding("slip", "slip", (best.strongest,))
        if best and best.leads and best.strength >= 1:
            return Finding("unclear", "contested")
        if best and best.wins:
            lone = best.stack >= best.threshold > best.surviving / SURVIVAL
            return Finding("unclear", "rests_on_one" if lone else "faint", (best.strongest,))
        if worst and worst[0] >= _UNUSUAL:
            return self._explain(*worst[1:])
        return _QUIET

    def _fit(self, path: Sequence[Rival], values: Floats) -> SlipFit:
        """Both the case for slip and the account of what else it was may ask for the same fit."""
        if id(values) not in self._fits:
            self._fits[id(values)] = fit_slip(self.patterns(), path, values, self.model_error)
        return self._fits[id(values)]

    def _evidence(self, lag: float, stack: Stack, values: Floats, rain: Flags) -> Evidence | None:
        patterns, threshold = self.patterns(), self.threshold(lag)
        first = stack.without(stack.likeliest_disturbance(values)[0])
        if first.freedom < 1 or first.scan(patterns, values)[0].max() < LINGERING * SURVIVAL * threshold:
            return None
        path = peel(stack, values)
        if all(rival.stack.scan(patterns, values)[0].max() < LINGERING * threshold for rival in path):
            return None
        fit = self._fit(path, values)
        stacked = float(fit.stack.scan(patterns, values)[0][fit.best])
        left = fit.stack.surviving(fit.stack.white(patterns)[0][None, :, fit.best], values[None])[0]
        stations = [i for i, d in enumerate(stack.disturbances) if d.kind == "station"]
        strongest = stack.disturbances[stations[left[stations].argmin()]].name
        score = float(alarm_score(stacked, left.min(), fit.misfit, fit.freedom))
        found = Evidence(lag, values, fit, stacked, float(left.min()), strongest, score, threshold, {})
        if found.strength < LINGERING:
            return None
        found = replace(found, costs=_rival_costs(path, values, rain))
        if found.leads:
            reverse = fit_slip(patterns, path, -values, self.model_error).cost
            found = replace(found, costs={**found.costs, "reverse": reverse})
        return found

    def _explain(self, stack: Stack, values: Floats, rain: Flags) -> Finding:
        path = peel(stack, values)
        last, causes = path[-1], path[-1].stack.aside
        local = tuple(d.name for d in causes if d.is_local)
        explained = excess(last.misfit, last.stack.freedom) < _UNUSUAL - 1
        if explained and len(causes) == len(local) == 1:
            wet = rain[causes[0].shapes.any(axis=1)].any()
            return Finding("local", "wet_station" if wet else causes[0].kind, local)
        costs = _rival_costs(path, values, rain)
        if costs["rain"] <= min(costs.values()) or (explained and any(d.kind == "rain" for d in causes)):
            return Finding("local", "rain")
        if len(local) > 1 or not explained:
            # Slip of either sense may be the better account, though it failed another test.
            forward = self._fit(path, values).cost
            reverse = fit_slip(self.patterns(), path, -values, self.model_error).cost
            if min(forward, reverse) < min(costs.values()):
                return Finding(
                    "unclear", "reverse" if reverse + _DECISIVE < forward else "unexplained", local
                )
        if not explained or not causes or len(local) > 2:
            shifted = any(d.kind == "common" for d in causes) and costs["weather"] <= min(costs.values())
            return Finding("local", "common") if shifted else Finding("unclear", "unexplained", local)
        return Finding("local", "stations" if len(local) == len(causes) else "common", local)


_QUIET = Finding("quiet", "quiet")


def _rank(evidence: Evidence) -> tuple[bool, bool, bool, float]:
    """Of the lags that pass, the one with the highest stack shows the slip best."""
    passes = evidence.strength >= 1
    return (
        evidence.wins and passes,
        evidence.leads and passes,
        evidence.wins,
        evidence.stack if passes else evidence.strength,
    )


def _rival_costs(path: Sequence[Rival], values: Floats, rain: Flags) -> dict[str, float]:
    stack = path[0].stack
    return {
        "noise": path[0].cost,
        "disturbances": path[-1].cost if len(path) > 1 else np.inf,
        "rain": storm_cost(stack, values, rain, forecast=True),
        "weather": storm_cost(stack, values, rain | True, forecast=False),
    }
