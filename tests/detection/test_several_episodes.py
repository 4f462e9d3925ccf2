"""Slips that move, overlap and end, under a line of stations, as a plain matched filter reports them."""

from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from cycle_cases import RULES, ZERO, a_source, an_episode, at, moment_of
from monitor.detection.detector.description import ChannelFit, MappedNode
from monitor.detection.detector.series import Series
from monitor.detection.episodes import Sighting, TrackPoint, own_box, remembered, track, wound_back
from monitor.detection.episodes.association import extended
from monitor.detection.past import Past

HOURLY = RULES.episodes
DAILY = replace(HOURLY, step=timedelta(days=1), reach=timedelta(days=121))
KM_A_DEGREE = 111.0
STATIONS_KM = np.arange(-100.0, 501.0, 30.0)
NODES_KM = np.arange(0.0, 401.0, 10.0)
NAMES = [f"S{km:g}" for km in STATIONS_KM]
DAYS = np.arange(-260, 400)
SIGMA_NM = moment_of(5.2)  # Of a moment, at any lag.


def lat_at(km):
    return 34.0 + km / KM_A_DEGREE


def pattern(km):
    """Of a source 35 km deep, for 1 N m."""
    return (1 + ((STATIONS_KM - km) / 35) ** 2) ** -1.5


def slip(km, magnitude, first, last, km_a_day=0.0):
    """[day, station]. It releases the same moment on each day after `first`, up to `last`."""
    gains = np.zeros((len(DAYS), len(NAMES)))
    for day in range(first + 1, last + 1):
        gains[day == DAYS] = pattern(km + km_a_day * (day - first)) * moment_of(magnitude) / (last - first)
    return gains.cumsum(axis=0)


def detections(change, lag_days):
    """Up to two, fitted together so that each one's weights are blind to the other."""
    shapes = np.array([pattern(km) for km in NODES_KM])
    chosen, left = [], change
    while len(chosen) < 2:
        moments = shapes @ left / (shapes**2).sum(axis=1)
        if moments.max() < 5 * SIGMA_NM:
            break
        chosen.append(int(moments.argmax()))
        weights = np.linalg.pinv(shapes[chosen].T)
        left = change - (weights @ change) @ shapes[chosen]
    for row, node in enumerate(chosen):
        moment = float(weights[row] @ change)
        fits = [
            ChannelFit(name, False, 0, moment * response, 0, 1, 0, weight)
            for name, response, weight in zip(NAMES, shapes[node], weights[row], strict=True)
        ]
        size = {"stack": moment / SIGMA_NM, "score": moment / SIGMA_NM, "threshold": 5, "length_km": 60}
        place = {"lat": lat_at(NODES_KM[node]), "lag_hours": 24.0 * lag_days}
        yield a_source((np.log10(moment) - 9.1) / 1.5, channels=fits, **size, **place)


def watch(records, days, lags=(7, 30, 120)):
    """The episodes, and each event as its day, its episode's number and its kind."""
    records = records + np.random.default_rng(1).normal(size=records.shape) * SIGMA_NM
    series = Series(24, ZERO + 24.0 * DAYS, records, np.zeros(records.shape, dtype=bool))
    episodes, events = [], []
    for day in days:
        row, time = day - DAYS[0], at(24 * day)
        found = [its for lag in lags for its in detections(records[row] - records[row - lag], lag)]
        sighting = Sighting(time, {"A": 0}, sorted(found, key=lambda source: -source.stack))
        past = Past(NAMES, records=series.between(-np.inf, ZERO + 24 * day))
        progress = track(remembered(episodes, time, DAILY), sighting, past, DAILY, len(episodes) + 1)
        if progress:
            episodes = progress.applied_to(episodes)
            events += [(day, change.episode.id, change.event) for change in progress.announced]
    return episodes, events


def test_a_slip_that_migrates_300_km_is_one_episode_with_all_its_moment():
    (episode,), events = watch(slip(50, 6.6, 0, 30, km_a_day=10), range(70))
    assert events[-1][2] == "end"
    assert episode.magnitude == pytest.approx(6.6, abs=0.06)
    assert episode.source.magnitude < 6.4
    assert episode.track[0].lat < lat_at(100) and max(point.lat for point in episode.track) > lat_at(300)
    assert episode.track[0].magnitude < episode.track[-1].magnitude == episode.magnitude


def test_a_slip_that_grows_clearer_as_it_moves_keeps_the_moment_that_it_left_behind():
    legs = [slip(100 + 40 * leg, 6.0 + 0.04 * leg, 4 * leg, 4 * leg + 4, km_a_day=10) for leg in range(6)]
    (episode,), _ = watch(sum(legs), range(45), lags=(7,))
    whole = sum(moment_of(6.0 + 0.04 * leg) for leg in range(6))
    assert moment_of(episode.magnitude) == pytest.approx(whole, rel=0.15)


def test_a_slip_that_is_over_ends_and_is_not_told_again_though_a_long_difference_holds_it():
    (episode,), events = watch(slip(200, 6.2, 0, 10), range(135))
    day, _, event = events[-1]
    assert event == "end" and day <= 10 + 12 + 6 + 2  # Its patience, and the silence.
    assert episode.magnitude == pytest.approx(6.2, abs=0.05)


def test_a_second_slip_at_the_same_place_is_a_new_episode_with_only_its_own_moment():
    first, second = watch(slip(200, 6.3, 0, 10) + slip(200, 6.0, 50, 60), range(90))[0]
    assert at(24 * 50) < second.first_detected <= at(24 * 58)
    assert (first.magnitude, second.magnitude) == pytest.approx((6.3, 6.0), abs=0.07)
    assert not second.open


def test_a_faint_slip_beside_one_that_has_ended_is_not_taken_for_its_echo():
    alone = watch(slip(330, 5.75, 40, 60), range(30, 70))[0]
    _, second = watch(slip(150, 6.3, 0, 10) + slip(330, 5.75, 40, 60), range(70))[0]
    assert abs(second.first_detected - alone[0].first_detected) <= timedelta(days=3)


def test_slips_far_apart_are_two_episodes_that_end_by_themselves():
    (first, second), events = watch(slip(50, 6.2, 0, 10) + slip(300, 6.3, 5, 40), range(70))
    assert (first.magnitude, second.magnitude) == pytest.approx((6.2, 6.3), abs=0.05)
    ends = {number: day for day, number, event in events if event == "end"}
    assert ends[1] < 35 and ends[2] > 45


def test_a_slip_of_months_stays_one_episode_and_does_not_swallow_a_short_one_beside_it():
    (long, short), _ = watch(slip(200, 6.3, 0, 300) + slip(260, 5.9, 150, 156), range(0, 260))
    assert long.open and long.first_detected < at(24 * 100)
    assert at(24 * 150) < short.first_detected <= at(24 * 157) and not short.open
    assert short.magnitude == pytest.approx(5.9, abs=0.1)


def test_a_step_at_one_station_holds_nothing_open():
    step = np.outer(DAYS >= 12, STATIONS_KM == 200) * moment_of(6.3)
    (episode,), _ = watch(slip(200, 6.0, 0, 10) + step, range(50))
    assert not episode.open


def near(km, magnitude=5.9, **changes):
    return a_source(magnitude, lat=lat_at(km), **changes)


def hour_with(episodes, hour, slips=(), signs=(), past=None):
    return track(episodes, Sighting(at(hour), {"A": 0}, slips, signs), past or Past(), HOURLY, 7)


def events_of(progress):
    return [(change.episode.id, change.event) for change in progress.changes]


@pytest.mark.parametrize(
    ("slips", "events"),
    [
        ([near(40)], [(1, None)]),
        ([near(65)], [(7, "onset"), (1, None)]),
        ([near(80, stack=12), near(0)], [(7, "onset"), (1, None)]),
        ([near(0), near(10, lag_hours=6)], [(1, None)]),
        ([near(80, map=[MappedNode(lat_at(km), 137.7, 0.5) for km in (40, 80)])], [(1, None)]),
        ([near(200), near(205, lag_hours=6), near(400)], [(7, "onset"), (8, "onset"), (1, None)]),
    ],
)
def test_a_detection_joins_the_episode_that_it_is_near_as_far_as_its_place_is_known(slips, events):
    assert events_of(hour_with([an_episode(source=near(0))], 1, slips)) == events


@pytest.mark.parametrize(
    "stray",
    [near(0, map=[MappedNode(lat_at(km), 137.7, 0.5) for km in (0, -60)]), near(40)],
    ids=["vague", "off"],
)
def test_one_stray_detection_is_no_stepping_stone_to_another_slip(stray):
    episodes = [an_episode(source=near(0))]
    for hour, source in enumerate([near(0), stray, near(0), near(0)], 1):
        episodes = hour_with(episodes, hour, [source]).applied_to(episodes)
    assert events_of(hour_with(episodes, 5, [near(80)])) == [(7, "onset"), (1, None)]


def test_two_slips_that_were_seen_as_one_between_them_each_get_their_own_place():
    episodes = [an_episode(source=near(0))]
    episodes = hour_with(episodes, 1, [near(40, 6.0, stack=30)]).applied_to(episodes)
    for hour in (2, 3):
        episodes = hour_with(episodes, hour, [near(80, stack=20), near(0, stack=20)]).applied_to(episodes)
    assert [(episode.id, episode.source.lat) for episode in episodes] == [(1, lat_at(0)), (7, lat_at(80))]
    assert episodes[0].magnitude == 5.9


def test_an_episode_gives_up_its_clearest_detection_to_a_newcomer_at_that_place():
    vague = near(70, stack=30, lag_hours=3, map=[MappedNode(lat_at(km), 137.7, 0.5) for km in (70, 30)])
    episodes = [an_episode(source=near(0))]
    for hour, slips in enumerate([[vague, near(0)], [near(70, map=vague.map), near(0)]], 1):
        episodes = hour_with(episodes, hour, slips).applied_to(episodes)
    assert [(episode.id, episode.source.lat) for episode in episodes] == [(1, lat_at(0)), (7, lat_at(70))]


@pytest.mark.parametrize(("km", "describes"), [(10, True), (35, False)])
def test_a_detection_between_two_open_episodes_prolongs_the_nearer_but_does_not_move_it(km, describes):
    episodes = [an_episode(source=near(0)), an_episode(source=near(75), id=2)]
    first, _ = hour_with(episodes, 3, [near(km, 6.2, stack=30)]).applied_to(episodes)
    assert (first.end, first.source.lat) == (at(3), lat_at(km if describes else 0))


def test_a_sign_prolongs_only_the_episode_near_it_and_not_for_ever():
    episodes = [an_episode(source=near(0)), an_episode(source=near(200), id=2)]
    assert events_of(hour_with(episodes, 6, signs=[near(200)])) == [(1, "end"), (2, None)]
    held = [replace(episodes[1], last_sign=at(48))]
    assert events_of(hour_with(held, 54, signs=[near(200)])) == [(2, "end")]


@pytest.mark.parametrize(("hour", "event"), [(10, None), (90, "end")])
def test_the_silence_of_its_own_stations_does_not_end_it_until_that_is_a_long_outage(hour, event):
    hours = np.arange(-50.0, 100.0)
    values = np.where(hours <= 0, 0.0, np.nan)[:, None]
    past = Past(["A"], records=Series(1, ZERO + hours, values, np.zeros(values.shape, dtype=bool)))
    assert hour_with([an_episode()], hour, past=past).event == event


@pytest.mark.parametrize(
    ("days", "silent_days", "event"), [(40, 7, "end"), (150, 30, None), (150, 60, "end")]
)
def test_a_slip_of_months_outlasts_a_lull(days, silent_days, event):
    episode = an_episode(0, 24 * days, near(0, lag_hours=24 * 21))
    sighting = Sighting(at(24 * (days + silent_days)), {"A": 0})
    assert track([episode], sighting, Past(), DAILY, 7).event == event


@pytest.mark.parametrize(("magnitude", "events"), [(6.25, [(1, None)]), (6.5, [(7, "onset"), (1, None)])])
def test_a_burst_on_a_long_slip_is_its_own_episode_even_at_the_same_lag(magnitude, events):
    steady = replace(an_episode(0, 24 * 200, near(0, 6.1, lag_hours=24 * 21)), magnitude=6.78)
    steady = replace(steady, last_alert=replace(steady.last_alert, magnitude=6.78))
    sighting = Sighting(at(24 * 201), {"A": 0}, [near(0, magnitude, lag_hours=24 * 21)])
    assert events_of(track([steady], sighting, Past(), DAILY, 7)) == events


def test_a_rectangle_is_kept_from_the_place_of_a_slip_at_the_same_time():
    one, other = an_episode(0, 10, near(0)), an_episode(5, 20, near(80), id=2)
    south, north, west, east = own_box(one, [one, other])
    assert south < lat_at(-20) < lat_at(20) < north < lat_at(40) and west < 137.7 < east
    assert own_box(one, [one, an_episode(40, 50, near(80), id=2)]) is None


def test_a_long_track_is_thinned_evenly_and_keeps_its_ends():
    points = []
    for hour in range(600):
        points = extended(points, TrackPoint.of(near(0), at(hour)))
    assert (len(points), points[0].time, points[-1].time) == (60, at(0), at(599))
    assert np.diff([point.time for point in points]).max() <= timedelta(hours=20)


@pytest.mark.parametrize("hour", [5, -90_000])
def test_an_earlier_hour_repeats_no_onset_but_tells_of_more_slip_than_was_known(hour):
    episodes = [an_episode(0, 10, near(0))]
    assert events_of(hour_with(episodes, hour, [near(0)])) == [(1, None)]
    grown = hour_with(episodes, hour, [near(0, 6.5)])
    assert (grown.event, grown.episode.magnitude) == ("growth", 6.5)
    assert hour_with(grown.applied_to(episodes), hour, [near(0, 6.5)]).event is None


def test_an_episode_from_the_future_is_wound_back_and_then_ends_as_any_other():
    episode = wound_back(an_episode(90_000), at(0))
    assert episode == an_episode(0)
    assert hour_with([episode], 6).event == "end"


@pytest.mark.parametrize(("days", "lag_days"), [(30, 21), (90, 7)])
def test_a_slip_that_has_stayed_put_does_not_take_in_a_new_one_as_its_front(days, lag_days):
    staying = near(0, lag_hours=21 * 24, length_km=89)
    episode = an_episode(source=staying, last=days * 24)
    assert (7, "onset") in events_of(
        hour_with([episode], days * 24 + 1, [staying, near(95, lag_hours=lag_days * 24)])
    )


@pytest.mark.parametrize(("days_unseen", "events"), [(1, [(7, "onset"), (1, None)]), (5, [(1, None)])])
def test_a_slip_is_taken_to_have_moved_only_while_it_was_out_of_sight(days_unseen, events):
    episode = an_episode(source=near(0, lag_hours=21 * 24, length_km=89))
    beyond_its_end = near(135, lag_hours=7 * 24, length_km=89)
    sighting = Sighting(at(24 * days_unseen), {"A": 0}, [beyond_its_end])
    assert events_of(track([episode], sighting, Past(), DAILY, 7)) == events
