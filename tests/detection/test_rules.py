from datetime import UTC, datetime

import pytest

from monitor.detection.epos.levels import (
    DEFAULT_FACTORS,
    Graded,
    Noise,
    Reading,
    channel_levels,
    grade,
    nothing_new,
    station_levels,
)
from monitor.detection.epos.selection import SelectionRule, select_channels
from monitor.detection.epos.start import Start, StartRule, start_conditions
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel, Kind
from monitor.sources.windows import Condition
from support import NAMES

NOW = datetime(2026, 3, 1, tzinfo=UTC)


def graded(differences, noise=3e-8, rain=False, rain_noise=None):
    table = {(name, 24): Noise(noise, rain_noise) for name in differences}
    return grade([Reading(n, 24, NOW, d, rain) for n, d in differences.items()], table, {24: (1, 1.8, 2)})


@pytest.mark.parametrize(
    ("difference", "level"), [(0, 0), (2.99e-8, 0), (3e-8, 1), (-5.39e-8, 1), (5.4e-8, 2), (-6e-8, 3)]
)
def test_levels_begin_exactly_at_their_multiples(difference, level):
    assert graded({"A": difference})[0].level == level


def test_rain_selects_the_rain_noise_where_there_is_one():
    assert [graded({"A": 7e-8}, rain=True, rain_noise=n)[0].level for n in (1e-7, None)] == [0, 3]


@pytest.mark.parametrize(
    ("levels", "previous", "rule", "reason"),
    [
        ({"E": 2}, {}, {}, "high_level"),
        ({"E": 2}, {"E": 2}, {}, "unchanged"),
        ({"E": 2}, {"E": 3}, {}, "high_level"),
        ({"E": 2}, {"E": None}, {}, "high_level"),
        ({"E": 1}, {"E": 2}, {}, "below"),
        ({"A": 1, "B": 1, "C": 1}, {}, {}, "neighbours"),  # A and C are 37 km apart, but both near B.
        ({"A": 1, "B": 1, "C": 1}, {}, {"radius_km": 15}, "below"),
        ({"A": 1, "B": 1, "E": 1}, {}, {}, "below"),
        ({"B": 1, "D1": 1, "D2": 1}, {}, {"radius_km": 50}, "below"),
        ({"A": 1, "D2": 1, "E": 1}, {}, {"groups": [["A", "D", "E"]]}, "neighbours"),
        ({"A": 1, "B": 1, "C": 1}, {}, {"groups": [["A", "D", "E"]]}, "below"),
        (dict.fromkeys(NAMES), {}, {}, "no_data"),
    ],
)
def test_start_conditions(site, levels, previous, rule, reason):
    start = start_conditions(
        dict.fromkeys(NAMES, 0) | levels, previous, list(site.load().network), StartRule(**rule)
    )
    assert start.reason == reason


@pytest.mark.parametrize(
    ("differences", "windows"),
    [
        ({"A": 0.7, "B": 0.69, "C": -4}, {"A": (0.35, 1.4), "C": (-8, -2)}),
        ({"A": 3, "B": 0.1, "C": 0.2}, {"A": (1.5, 6), "B": (0.05, 0.2)}),
        ({"A": 3, "C": 0.2, "E": 0.1}, {"A": (1.5, 6), "C": (0.1, 0.4)}),  # The nearest is missing.
        ({"D1": 3, "D2": 1, "A": 0.1, "E": 0.1}, {"D1": (1.5, 6), "D2": (0.5, 2), "A": (0.05, 0.2)}),
        ({"A": 3, "B": 0}, {"A": (1.5, 6), "B": (-0.7, 0.7)}),
        ({"A": 0.1, "B": 0.1}, {}),
    ],
)
def test_selection(site, differences, windows):
    lines = select_channels(graded(differences, noise=1), site.load().network.channels, SelectionRule())
    assert {line.channel: line.window for line in lines} == dict.fromkeys(differences) | windows


def gauge(name, lat, lon):
    """Its station is the first letter of its name."""
    return Channel(name, name[0], Kind.VOLUMETRIC, lat, lon)


ROW = [gauge("A", 35, 137.0), gauge("B", 35, 137.2), gauge("C", 35, 137.4), gauge("E", 35, 139.0)]


def test_the_defaults_are_those_of_the_paper():
    assert DEFAULT_FACTORS == (1, 1.8, 2)
    assert SelectionRule() == SelectionRule(ratio=0.7, window=(0.5, 2))
    assert (StartRule().level, StartRule().neighbours) == (2, 3)


def test_a_channel_has_its_highest_level_over_the_lags_and_none_without_data():
    table = {(name, lag): Noise(1.0) for name in "ABC" for lag in (3, 24)}
    sizes = [("A", 3, 1.9), ("A", 24, 0.1), ("B", 3, 1.0), ("B", 24, 2.0), ("C", 24, 0.5)]
    readings = [Reading(name, lag, NOW, size) for name, lag, size in sizes]
    levels = channel_levels(grade(readings, table, {3: (1, 1.5, 3), 24: (1, 1.8, 2)}), ROW)
    assert levels == {"A": 2, "B": 3, "C": 0, "E": None}


@pytest.mark.parametrize(
    ("first", "second", "level"), [(2, 1, 2), (1, 2, 2), (0, None, 0), (None, 0, 0), (None, None, None)]
)
def test_a_station_has_the_highest_level_of_the_channels_that_report(first, second, level):
    borehole = [gauge("D1", 35, 137), gauge("D2", 35, 137)]
    assert station_levels({"D1": first, "D2": second}, borehole) == {"D": level}


@pytest.mark.parametrize(
    ("levels", "start"),
    [
        ({"A": 1, "B": 1, "C": 1, "E": 1}, Start("neighbours", ("A", "B", "C"))),
        ({"A": 1, "B": 1, "C": 1, "E": 2}, Start("high_level", ("E",))),
        ({"A": 3, "B": 1, "C": 0, "E": 2}, Start("high_level", ("A", "E"))),
    ],
)
def test_a_start_names_the_stations_that_decided_it_and_is_not_repeated(levels, start):
    first = start_conditions(levels, {}, ROW, StartRule())
    assert first == start and first.met
    raised = {name: level for name, level in levels.items() if level}  # One that is left out was at 0.
    again = start_conditions(levels, raised, ROW, StartRule())
    assert again == Start("unchanged", start.stations) and not again.met


def test_the_largest_group_decides():
    rule = StartRule(neighbours=2, groups=[["C", "E"], ["A", "B", "C"]])
    assert start_conditions(dict.fromkeys("ABCE", 1), {}, ROW, rule).stations == ("A", "B", "C")


def test_a_station_on_the_radius_is_a_neighbour_and_stands_at_its_first_channel():
    channels = [gauge("A", 35, 137), gauge("D1", 35.2, 137.1), gauge("D2", 38, 140)]
    apart = float(distance_km(35, 137, [35, 35.2], [137, 137.1])[1])
    rules = [StartRule(neighbours=2, radius_km=radius) for radius in (apart, 0.999 * apart)]
    reasons = [start_conditions({"A": 1, "D2": 1}, {}, channels, rule).reason for rule in rules]
    assert reasons == ["neighbours", "below"]


def test_a_condition_carries_its_reading_and_a_still_neighbour_gets_a_window_of_its_noise():
    readings = graded({"A": -12, "B": 0, "C": 1}, noise=1, rain=True, rain_noise=4)
    assert select_channels(readings, {channel.name: channel for channel in ROW}, SelectionRule()) == (
        Condition("A", (-24, -6), rain=True, ratio=3, difference=-12),
        Condition("B", (-2.8, 2.8), rain=True, ratio=0, difference=0),
        Condition("C", None, rain=True, ratio=0.25, difference=1),
    )


@pytest.mark.parametrize(
    ("differences", "used"),
    [
        ({"A": 3, "N": 0.1, "E": 0.1, "D1": 0.1, "D2": 0.1}, ["A", "D1", "D2"]),
        ({"A": 3, "N": 3, "D1": 0.1}, ["A", "N"]),
        ({"A": 3}, ["A"]),
    ],
)
def test_only_a_lone_station_is_joined_by_the_whole_of_the_nearest_one(differences, used):
    places = {"A": (35, 137), "N": (36, 137), "E": (35, 138), "D1": (35.1, 137.1), "D2": (35.1, 137.1)}
    channels = {name: gauge(name, *place) for name, place in places.items()}
    lines = select_channels(graded(differences, noise=1), channels, SelectionRule())
    assert [line.channel for line in lines if line.window] == used


def test_an_hour_is_news_unless_it_differs_by_rounding_alone():
    time = datetime(2026, 3, 1, tzinfo=UTC)

    def one(channel="A", difference=5.0, rain=False, noise=10.0, level=0, at=time):
        return Graded(Reading(channel, 24.0, at, difference, rain), noise, level)

    earlier = [one(), one("B")]
    assert nothing_new([one(difference=5.009, noise=10.009)], earlier) and nothing_new([], earlier)
    changes = [one("C"), one(difference=4.98), one(noise=10.02), one(rain=True), one(level=1)]
    for changed in [*changes, one(at=time.replace(minute=1))]:
        assert not nothing_new([one("B"), changed], earlier)
