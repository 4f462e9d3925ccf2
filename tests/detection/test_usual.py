"""Usual or not, against three earlier slips of Mw 5.8 to 6.0 that lasted four days each."""

from dataclasses import replace

import numpy as np
import pytest

from cycle_cases import RULES, a_source, an_episode, at
from monitor.detection.episodes import Usual
from monitor.detection.episodes.usual import Epicentres, Precedent, compare
from monitor.detection.growth import Growth

EARLIER = [
    Precedent(at(-4000 * n), at(-4000 * n + 96), 34.8, 137.7, magnitude, depth_km=30.0)
    for n, magnitude in enumerate((5.8, 5.9, 6.0), 1)
]


def episode(magnitude=5.9, hours=96, trend="steady", **place):
    """It began at hour 0, and its difference of 24 h shows it for a day after it stops."""
    growth = Growth([], [], "linear", trend)
    return an_episode(6, hours + 24, a_source(magnitude, **place), start=at(0), growth=growth)


def judged(one, precedents=EARLIER, tremor=None):
    return compare(one, precedents, tremor, one.end, RULES.episodes)


def tremor(*groups):
    """Each group is an hour, a latitude and a count."""
    rows = [(at(hour).timestamp(), lat, 137.7) for hour, lat, count in groups for _ in range(count)]
    return Epicentres(np.array(rows)[:, 1:], np.array(rows)[:, 0])


@pytest.mark.parametrize(
    ("one", "answer", "reason"),
    [
        (episode(), True, "alike"),
        (episode(5.0, hours=10), True, "alike"),
        (episode(6.2), True, "alike"),
        (episode(6.21), False, "size"),
        (episode(lat=35.4), True, "alike"),
        (episode(lat=35.6), False, "place"),
        (episode(depth_km=20), True, "alike"),
        (episode(depth_km=19), False, "depth"),
        (episode(depth_km=41), False, "depth"),
        (episode(hours=192), True, "alike"),
        (episode(hours=193), False, "duration"),
        (replace(episode(6.0), end=at(12)), False, "rate"),
        (episode(5.5, trend="speeding_up"), False, "acceleration"),
        (replace(episode(), cause="afterslip"), False, "afterslip"),
    ],
)
def test_each_way_of_standing_out(one, answer, reason):
    usual = judged(one)
    assert (usual.answer, usual.reason) == (answer, reason)


@pytest.mark.parametrize(("magnitude", "answer"), [(5.6, True), (5.9, False)])
def test_speeding_up_is_usual_only_early_and_where_others_have(magnitude, answer):
    precedents = [replace(its, sped_up=True) for its in EARLIER]
    assert judged(episode(magnitude, trend="speeding_up"), precedents).answer is answer


@pytest.mark.parametrize(
    "third",
    [
        [],
        [replace(EARLIER[0], lat=34.9, magnitude=5.7)],  # The same slip, from another list.
        [replace(EARLIER[0], start=at(-10), end=at(50))],  # This very episode.
        [replace(EARLIER[0], start=at(9000), end=at(9096))],  # One that is yet to come.
        [replace(EARLIER[2], lat=37.0)],
    ],
)
def test_two_earlier_slips_there_are_too_little_history(third):
    usual = judged(episode(), [*EARLIER[:2], *third])
    assert (usual.answer, usual.reason, usual.compared) == (None, "too_little_history", 2)


@pytest.mark.parametrize(
    ("groups", "reason", "count"),
    [
        ([(-4000, 34.8, 20), (10, 34.9, 3)], "alike", 3),
        ([(-4000, 34.8, 20), (10, 34.9, 2)], "no_tremor", 2),
        ([(-4000, 34.8, 20), (10, 37.0, 5), (121, 34.8, 50)], "no_tremor", 0),  # Too far, and too late.
        ([(-4000, 34.8, 20), (121, 34.8, 50)], "alike", None),  # The catalogue has not been kept up.
        ([(10, 37.0, 5), (121, 34.8, 50)], "alike", None),  # This place has never had tremor.
    ],
)
def test_tremor_counts_only_there_and_up_to_now(groups, reason, count):
    usual = judged(episode(), tremor=tremor(*groups))
    assert (usual.reason, usual.tremors) == (reason, count)


def test_one_that_was_once_not_usual_has_not_always_been():
    assert judged(episode()).always
    again = judged(replace(episode(), usual=Usual(False, "acceleration", 3)))
    assert (again.answer, again.always) == (True, False)
