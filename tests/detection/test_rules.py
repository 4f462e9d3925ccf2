from datetime import UTC, datetime

import pytest

from monitor.detection.epos.levels import Noise, Reading, grade
from monitor.detection.epos.selection import SelectionRule, select_channels
from monitor.detection.epos.start import StartRule, start_conditions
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
