"""What each tuned constant of the measured offsets and the time functions does, on SYNTHETIC cases.

Usage: python benchmarks/source_constants.py [WORD]

Each constant is moved down and up, alone, and the same cases are measured again. WORD keeps only the studies
whose names hold it. The cases are few, so a share moves by chance by a few cases: the study shows which
constants matter and in which direction, and not that a value is the best.
"""

import sys
from collections.abc import Callable
from types import ModuleType
from unittest.mock import patch

import numpy as np

from monitor.elastic.sensors import Channel, Kind
from monitor.sources import time_functions
from monitor.sources.offsets import accumulation, measuring, shifts
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records

Measures = dict[str, float]
CASES = 40


def measured_offsets(
    step: int, days: int, *, weather: float = 0, live: bool = False, past: int = 0
) -> Measures:
    """A slip of 20 over `days`, on a trend, in white noise of 1 and a random walk of 1 a day.

    Six gauges have gaps, and one has a step. `past` limits the days of record before the slip.
    """
    rule = measuring.Rule.usual(step)
    duration = days * DAY_S
    times = np.arange(-1100 * DAY_S if step == DAY_S else -120 * DAY_S, duration + 30 * DAY_S, float(step))
    history = past * DAY_S or rule.history(step, duration)
    kept = (times >= -history) & (times <= duration + (0 if live else rule.average + step))
    channels = [Channel(f"c{i}", f"s{i}", Kind.VOLUMETRIC, 34, 137) for i in range(6)]
    errors, scores, learnt = [], [], 0
    for number in range(CASES):
        random = np.random.default_rng([2016, number])
        slip = 20 * random.choice([-1.0, 1.0], 6)
        walks = random.normal(0, np.sqrt(step / DAY_S), (len(times), 7)).cumsum(axis=0)
        values = walks[:, :6] + random.normal(size=(len(times), 6))
        values += weather * np.outer(walks[:, 6], random.uniform(0.5, 2, 6))
        values += np.outer(times / DAY_S, random.normal(size=6))
        values += np.outer(np.clip(times / duration, 0, 1), slip)
        values[times < -5 * duration, 0] += 100
        values[(random.random(values.shape) < 0.05) & (times < -rule.average)[:, None]] = np.nan
        records = Records(times[kept], channels, values[kept], np.zeros(values[kept].shape, bool))
        measured = measuring.measure(records, [0, duration], rule)
        found = measuring.observe(records, measured, 0, measured.sigma[0])
        residual = found.residual(slip)
        scores.append(residual @ residual / found.count)
        errors.append(np.mean((residual * found.sigma) ** 2))
        learnt += bool(found.shifts)
    return {
        "error": np.sqrt(np.mean(errors)),
        "error/sigma": np.sqrt(np.mean(scores)),
        "weather learnt": learnt,
    }


def hourly_offsets() -> Measures:
    return measured_offsets(HOUR_S, 4)


def daily_offsets() -> Measures:
    return measured_offsets(DAY_S, 30)


def live_offsets() -> Measures:
    return measured_offsets(DAY_S, 30, live=True)


def young_offsets() -> Measures:
    return measured_offsets(HOUR_S, 10, past=3)


def offsets_in_weather() -> Measures:
    return measured_offsets(HOUR_S, 4, weather=2)


def rebuilt_record() -> Measures:
    hours = np.arange(480)
    truth = np.clip((hours - 240) / 96, 0, 1)
    ends = hours[24:]
    lags = np.full(len(ends), 24)
    rebuilt = accumulation.accumulate(ends, lags, truth[ends] - truth[ends - 24], 480, slice(240, 336))
    return {"% error of a ramp from 24 h differences": 100 * np.abs(rebuilt - truth).max()}


def trends() -> Measures:
    """15 cases of each trend and of no slip: 96 samples, with wandering noise of about 5% of the slip."""
    times = np.arange(96.0)
    u = np.clip((times - 24) / 71, 0, 1)
    curves = {
        "steady": u,
        "speeding_up": np.expm1(2 * u) / np.expm1(2),
        "dying_away": np.log1p(9 * u) / np.log(10),
    }
    counts = dict.fromkeys(["right", "undecided", "wrong", "missed", "noise called growth"], 0)
    for number in range(15):
        random = np.random.default_rng([2017, number])
        noise = random.normal(0, 0.01, 96).cumsum() + random.normal(0, 0.01, 96)
        counts["noise called growth"] += time_functions.fit_time_function(times, noise) is not None
        for trend, curve in curves.items():
            found = time_functions.fit_time_function(times, curve + noise)
            if found is None:
                counts["missed"] += 1
            elif found.trend == "undecided":
                counts["undecided"] += 1
            else:
                counts["right" if found.trend == trend else "wrong"] += 1
    return counts


# For each measure: the module, and the lower and higher value of each constant.
STUDIES: list[tuple[Callable[[], Measures], ModuleType, dict[str, tuple[object, object]]]] = [
    (
        hourly_offsets,
        measuring,
        {
            "_HOURLY_TREND_DAYS": (7, 28),
            "_HOURLY_AVERAGE_HOURS": (1, 12),
            "_HISTORY_IN_TRENDS": (2, 8),
            "_SHORT_CHANGES_A_SPAN": (2, 32),
            "_TREND_PARTS": ((2,), (12,)),
        },
    ),
    (daily_offsets, measuring, {"_DAILY_TREND_DAYS": (90, 360), "_DAILY_AVERAGE_DAYS": (3, 20)}),
    (live_offsets, measuring, {"_LIVE_AVERAGE_PARTS": (1, 10)}),
    (young_offsets, measuring, {"_SPANS_OF_HISTORY": (2, 10), "_FARTHEST_EXTENSION": (2, 8)}),
    (
        offsets_in_weather,
        shifts,
        {
            "WEATHER_STATIONS": (3, 6),
            "_LAGS_IN_HISTORY": (10, 80),
            "_OUTLIER_SIGMAS": (4, 32),
            "_LOADING_ROUNDS": (1, 10),
            "_FOLLOWER_SHARE": (0.25, 0.75),
            "_WEIGHTING_ROUNDS": (1, 4),
            "_LEAST_KEPT_VARIANCE": (0.01, 0.25),
        },
    ),
    (rebuilt_record, accumulation, {"_SMOOTHING": (1e-5, 0.1)}),
    (
        trends,
        time_functions,
        {
            "_DECISIVE_AIC": (2, 8),
            "_GROWTH_AIC": (4, 16),
            "_FASTER": (1.15, 1.6),
            "_LAST_SHARE": (0.01, 0.16),
            "_MEMORY_BIASES": (0, 4),
            "_MOST_MEMORY": (0.9, 0.999),
            "_LEAST_VARIANCE": (1e-8, 1e-4),
            "_STARTS": ((13, 5, 3), (49, 13, 6)),
            "_ROUNDS": (3, 24),
            "_STEP_SHARES": ((0, 1), (0, 4, 2, 1, 0.5, 0.2, 0.05, 0.01)),
        },
    ),
]


def run(measure: Callable[[], Measures], module: ModuleType, moves: dict[str, tuple[object, object]]) -> None:
    def show(label: str, measures: Measures) -> None:
        print(f"  {label:44}" + "".join(f"{value:8.3g}" for value in measures.values()), flush=True)

    usual = measure()
    print(f"{measure.__name__}: {'; '.join(usual)}")
    show("as set", usual)
    for name, values in moves.items():
        for value in values:
            with patch.object(module, name, value):
                show(f"{name} = {value}", measure())


if __name__ == "__main__":
    word = sys.argv[1] if sys.argv[1:] else ""
    print(f"SYNTHETIC. Counts are of {CASES} cases; those of trends are of 45 slips and 15 noises.")
    for study in STUDIES:
        if word in study[0].__name__:
            run(*study)
