"""A small network with its rules, and the records of a cycle, all made without a site."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache

import numpy as np

from monitor.detection.cycle import Rules
from monitor.detection.detector.description import ChannelFit, Source
from monitor.detection.detector.patterns import Patterns, pattern_grid
from monitor.detection.detector.rules import DetectorRules
from monitor.detection.episodes import Episode, EpisodeRule
from monitor.detection.epos.levels import DEFAULT_FACTORS, Noise, Reading
from monitor.detection.epos.search import SearchRule
from monitor.detection.epos.selection import SelectionRule
from monitor.detection.epos.start import StartRule
from monitor.detection.hour import Hour
from monitor.elastic.nankai import NankaiPlate
from monitor.elastic.scaling import Medium, ScalingLaw
from monitor.elastic.sensors import Channel, Kind, predict
from monitor.sources.grid import Axis, Earth, Grid, lay_trials

HOUR = timedelta(hours=1)
ZERO = 490_000  # Hour 0 of every case, in hours since 1970.

PLACES = [(lat, lon) for lat in (34.6, 34.8, 35.0) for lon in (137.4, 137.6, 137.8, 138.0)]
CHANNELS = {
    name: Channel(name, name, Kind.VOLUMETRIC, *place)
    for name, place in zip("ABCDEFGHIJKL", PLACES, strict=True)
}
LEVEL_1 = 1e-8
NOISE = {(name, 24): Noise(LEVEL_1, rain=10 * LEVEL_1) for name in CHANNELS}
EARTH = Earth(NankaiPlate(), 125, Medium(), ScalingLaw())
GRID = Grid(Axis(34.5, 35.1, 0.1), Axis(137.4, 138.0, 0.1), Axis(5.5, 6.5, 0.1))


def at(hour):
    return datetime.fromtimestamp(ZERO * 3600, UTC) + hour * HOUR


def moment_of(magnitude):
    return 10 ** (1.5 * magnitude + 9.1)


def forward_model(grid, names):
    trials, predicted = _predictions(grid)
    return trials, predicted[[list(CHANNELS).index(name) for name in names]]


@cache
def _predictions(grid):
    trials = lay_trials(grid, EARTH)
    return trials, predict(trials.faults, trials.lat, trials.lon, list(CHANNELS.values()))


def patterns():
    return _patterns_of(GRID)


@cache
def _patterns_of(grid):
    return Patterns.of(*_predictions(pattern_grid(grid)))


def slip(magnitude):
    """What each channel reads of a slip under 34.8 N, 137.7 E."""
    grid = Grid(Axis(34.8, 34.8, 1), Axis(137.7, 137.7, 1), Axis(magnitude, magnitude, 1))
    return forward_model(grid, CHANNELS)[1][:, 0]


def broken(*_):
    raise RuntimeError("no plate")


RULES = Rules(
    channels=list(CHANNELS.values()),
    level_factors={24: DEFAULT_FACTORS},
    start=StartRule(),
    search=SearchRule(CHANNELS, 24, SelectionRule(), GRID, forward_model),
    detector=DetectorRules(list(CHANNELS.values()), patterns, NOISE, graded_lags=[24], lags=[24]),
    episodes=EpisodeRule(step=HOUR, end_after_steps=6, growth=0.2, reach=25 * HOUR, high_level=2),
)


def hour_of(hour, differences, rain=False, **changes):
    """`differences` are over 24 h, in the order of the channels. NaN is no reading."""
    readings = [
        Reading(name, 24, at(hour), float(difference), rain)
        for name, difference in zip(CHANNELS, differences, strict=True)
        if not np.isnan(difference)
    ]
    return replace(Hour(at(hour), at(hour), readings, NOISE), **changes)


def a_source(magnitude=5.5, weights=None, drift=0.0, **changes):
    """`weights` are by channel, in N m for each unit of change."""
    fits = [
        ChannelFit(name, False, observed=0, predicted=0, shared=0, sigma=1, drift=drift, weight=weight)
        for name, weight in (weights or {"A": 1.0}).items()
    ]
    source = Source(
        lat=34.8,
        lon=137.7,
        depth_km=25.0,
        length_km=10.0,
        magnitude=magnitude,
        probability=1.0,
        magnitude_range=(magnitude, magnitude),
        moment_nm=moment_of(magnitude),
        lag_hours=24,
        stack=10.0,
        surviving=7.0,
        strongest="A",
        score=5.0,
        threshold=4.0,
        learned_days=0,
        aside=(),
        log10_odds={},
        candidates=(),
        map=(),
        channels=fits,
    )
    return replace(source, **changes)


def an_episode(first=0, last=None, source=None, **changes):
    """Detected from hour `first` to hour `last`, and mailed at the first."""
    episode = Episode.opened_by(source or a_source(), at(first), {"A": 1, "B": 0}, number=1)
    end = at(first if last is None else last)
    return replace(episode, **{"end": end, "last_sign": end, "fit_due": False} | changes)
