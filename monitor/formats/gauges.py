"""A file's air pressure as hPa and its rain as mm a sample, if they can be what they are taken for."""

import re
from collections.abc import Callable

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.conversion import converted
from monitor.formats.units import HPA_A_METRE_OF_WATER, Unit
from monitor.signals.sampling import DAY, HOUR, Samples, usual_interval

Warn = Callable[[InputError], None]

RUNNING_TOTAL = "a running total"
_AIR_HPA = (500, 1100)  # From a station at 5,500 m to above the highest pressure known at sea level.
_WIDEST_DEPARTURE_HPA = 100  # From the mean, which only the eye of a typhoon exceeds.
_HIGHEST_USUAL_HPA = 1050  # Air stays above it only in the strongest winter highs; a shallow well always.
_FASTEST_USUAL_HPA = 10  # In an hour, which only a passing typhoon brings.
_FEWEST_CHANGES, _STUCK_SECONDS = 10, 2 * DAY
_IF_A_WELL = "It was taken for a barometer. If it is in a well, name it with --channel."
_MM_A_METRE = 1000
# Jennings's (1950) envelope of the world's heaviest rain: 422 mm in an hour, growing as this power of time.
_HEAVIEST_MM_AN_HOUR, _HEAVIEST_POWER = 422, 0.475
_RUNNING_TOTAL = re.compile(r"(?i)cumulat|accum|(?<![a-z])(rain)?cum(rain)?(?![a-z])|running|積算|累加|累積")
_RATE = re.compile(r"(?i)(?<![a-z])(rain(fall)?|precip)?(rate|intensity)(?![a-z])|強度")
_PERIODS = {
    "an hour": (HOUR, re.compile(r"(?i)hourly|時間(雨量|降)")),
    "a day": (DAY, re.compile(r"(?i)daily|(?<![^\W_])日(雨量|降)")),  # 春日雨量 is a station's.
}
_FEWEST_WET_SAMPLES, _MOST_RESETS = 10, 0.1  # Amounts fall after about half of all wet samples.
_FEWEST_TIPS = 3
# An amount that repeats to the digit until it adds up to so much is a total that stands still.
_REPEATED_MM, _REPEATED_MM_WITHOUT_RISE = 50, 500


def air_pressure(samples: Samples, unit: Unit | None, name: str, warn: Warn) -> Samples:
    """A length is a head of water. Departures from the mean will do, and are known by their two signs."""
    size = unit.size if unit else 1.0
    hpa = converted(samples, size * HPA_A_METRE_OF_WATER if unit and unit.measures == "length" else size)
    known = hpa.values[np.isfinite(hpa.values)]
    if not len(known) or -_WIDEST_DEPARTURE_HPA < known.min() < 0 < known.max() < _WIDEST_DEPARTURE_HPA:
        return hpa
    low, high = _AIR_HPA
    if not low <= (median := np.median(known)) <= high:
        cause = (
            f"{name} is about {median:,.4g} hPa, which is no air pressure ({low} to {high}), and is left out"
        )
        mend = "If it is a barometer, put its unit in its heading; if a well, name it with --channel."
        raise InputError(cause, mend)
    is_air = (hpa.values >= low) & (hpa.values <= min(high, median + _WIDEST_DEPARTURE_HPA))
    hours = np.maximum(np.diff(hpa.times[is_air]) / HOUR, 1)
    rates = np.abs(np.diff(hpa.values[is_air])) / hours
    if len(rates) >= _FEWEST_CHANGES and (rate := np.median(rates)) > _FASTEST_USUAL_HPA:
        cause = f"{name} moves by about {rate:.3g} hPa an hour, which no air pressure does, and is left out"
        raise InputError(cause, "If it is a well, name it with --channel.")
    if median > _HIGHEST_USUAL_HPA:
        warn(InputError(f"{name} is about {median:,.4g} hPa, which is high for air", _IF_A_WELL))
    if len(rates) >= _FEWEST_CHANGES and np.ptp(hpa.times) >= _STUCK_SECONDS and not rates.any():
        warn(InputError(f"{name} never changes, so it corrects nothing", "See whether the gauge is stuck."))
    return _without(hpa, np.isfinite(hpa.values) & ~is_air, f"{name} is no air pressure", warn)


def rain_amounts(samples: Samples, unit: Unit | None, name: str, step: int, warn: Warn) -> Samples:
    """From amounts, rates or a running total. A lone sample is taken to cover one `step` of seconds."""
    if unit and not unit.measures and unit.size == 1:
        raise InputError(f"{name} is in {unit.name}", "Give the depth of one, as in 'rain (0.5 mm)'.")
    size = unit.size if unit else 1.0
    rain = converted(samples, size * _MM_A_METRE if unit and unit.measures == "length" else size)
    rain = _without(rain, rain.values < 0, f"{name} has rain below zero", warn)
    usual = usual_interval(rain.times) or step
    if unit and unit.per:
        intervals = np.diff(rain.times, prepend=rain.times[:1] - usual)
        covered = np.where(intervals < 1.5 * usual, intervals, usual)  # A rate does not speak for a gap.
        rain = Samples(rain.times, rain.values * (covered / unit.per))
    elif _RATE.search(name):
        raise InputError(f"{name} is a rate, and its unit has no time", "Give one such as mm/h.")
    elif _RUNNING_TOTAL.search(name):
        if rain.known_count == 1:
            cause = f"{name} is a running total with one sample, which tells no amount"
            raise InputError(cause, "Let each file begin with the last row of the one before.")
        rain = _increments(rain, name, warn)
    elif period := _overlapping_period(rain, name):
        cause = f"{name} is the rain of {period}, but comes oftener, so its samples would count the same rain"
        mend = "Give each interval's own rain. If this starts again from zero, call it 'rain cumulative'."
        raise InputError(cause, mend)
    elif _looks_like_running_total(rain.values) or _counts_tips(rain):
        cause = f"{name} hardly ever falls, so it looks like a running total of rain"
        mend = "If it is one, call it 'rain cumulative', in its heading or with --channel; if not, give mm/h."
        raise InputError(cause, mend)
    heaviest = _HEAVIEST_MM_AN_HOUR * (max(usual, HOUR) / HOUR) ** _HEAVIEST_POWER
    if (rain.values > heaviest).sum() > max(rain.known_count / 2, 1):
        raise InputError(f"{name} is more rain than has ever fallen, and is left out", "Check its unit.")
    return _without(rain, rain.values > heaviest, f"{name} is more rain than has ever fallen", warn)


def rain_form(unit: Unit | None, name: str) -> str:
    """What `rain_amounts` takes the numbers for."""
    if unit and unit.per:
        return "rates"
    return RUNNING_TOTAL if _RUNNING_TOTAL.search(name) else "amounts"


def _increments(total: Samples, name: str, warn: Warn) -> Samples:
    """A fall by over half is a reset to zero. A smaller one is a weighing gauge's noise, and is made up."""
    known = np.isfinite(total.values)
    times, values = total.times[known], total.values[known]
    resets = np.flatnonzero(values[1:] < values[:-1] / 2) + 1
    amounts = [np.diff(np.maximum.accumulate(run), prepend=0) for run in np.split(values, resets)]
    rain = Samples(times[1:], np.concatenate(amounts)[1:])
    intervals = np.diff(times)
    follows_gap = intervals > 1.5 * max(usual_interval(times) or 0, HOUR)
    if follows_gap.sum() > len(intervals) / 4:  # A logger that writes a row at each tip has no gaps.
        return rain
    return _without(rain, follows_gap & (rain.values > 0), f"{name} rose at an unknown hour of a gap", warn)


def _overlapping_period(rain: Samples, name: str) -> str | None:
    """The period that the name speaks of, if the samples are much closer than that."""
    interval = usual_interval(rain.times[np.isfinite(rain.values)])
    for period, (seconds, words) in _PERIODS.items():
        if interval and 2 * interval <= seconds and words.search(name):
            return period
    return None


def _looks_like_running_total(values: Floats) -> bool:
    known = values[np.isfinite(values)]
    changes = np.diff(known)[known[:-1] > 0]
    rises, falls = int((changes > 0).sum()), int((changes < 0).sum())
    if len(changes) < _FEWEST_WET_SAMPLES or falls > _MOST_RESETS * len(changes):
        return False
    run_starts = np.flatnonzero(np.diff(known, prepend=np.nan) != 0)
    repeated_mm = (known[run_starts] * (np.diff(run_starts, append=len(known)) - 1)).max()
    return rises > max(falls, 1) or bool(repeated_mm > (_REPEATED_MM if rises else _REPEATED_MM_WITHOUT_RISE))


def _counts_tips(rain: Samples) -> bool:
    """An event logger writes a row at each tip of the bucket, whenever it comes, with the total so far."""
    known = np.isfinite(rain.values)
    rises, intervals = np.diff(rain.values[known]), np.diff(rain.times[known])
    if len(rises) < _FEWEST_TIPS or rises[0] <= 0:
        return False
    return np.allclose(rises, rises[0], rtol=0.1) and len(np.unique(intervals)) > len(intervals) / 2


def _without(samples: Samples, impossible: np.ndarray, cause: str, warn: Warn) -> Samples:
    if not impossible.any():
        return samples
    warn(InputError(f"{cause} at {impossible.sum()} of its times", "Those were taken as missing."))
    return Samples(samples.times, np.where(impossible, np.nan, samples.values))
