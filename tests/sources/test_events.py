from dataclasses import replace
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from monitor.sources.events import (
    Event,
    days_since,
    grouped,
    last_there,
    near,
    same_event,
    slip_in_trend,
    superseded,
)

START = datetime(2015, 1, 1, tzinfo=UTC)


def event(run, first=0, last=4, **changes):
    start, end = (START + timedelta(days) for days in (first, last))
    usual = Event(run, "fit", start, end, True, "decided", 33.5, 133.0, 15.0, None, run, None, None)
    return replace(usual, **changes)


def test_discs_adjoin_within_ten_km():
    close, far = event(2, lat=33.5 + 39 / 111), event(3, lat=33.5 + 41 / 111)
    assert near(event(1), [far, close, event(4, lat=None, lon=None)]) == [close]


def test_one_event_shares_half_of_the_shorter_period_or_an_episode():
    assert same_event(event(1), event(2, 2, 20))
    assert not same_event(event(1), event(2, 2.1, 20))
    assert same_event(event(1, episode=7), event(2, 30, 40, episode=7))


def test_regions_keep_two_slips_of_one_period_apart():
    west = event(1, region=[33, 34, 132, 133])
    assert same_event(west, event(2, lon=135.0))
    assert not same_event(west, event(2, lon=135.0, region=[33, 34, 134, 136]))


def test_the_latest_of_a_kind_stands_but_dates_are_never_lost():
    assert superseded([event(1), event(2), event(3), event(4, kind="invert")]) == {1: 3, 2: 3}
    assert superseded([event(1), event(2, batch=1)]) == {}
    dated, undated = event(2, offsets_sha256="a"), event(3, 90, 90, dated=False, offsets_sha256="a")
    assert superseded([dated, undated]) == {}
    assert superseded([dated, replace(undated, run=1, batch=1)]) == {1: 2}


def test_the_last_event_there_is_a_slip_of_another_request():
    old, now = event(1), event(9, 30, 34)
    others = [old, event(2, 10, 12, lon=136.0), event(3, 14, 16, status="no_slip")]
    assert last_there(now, [*others, event(8, 28, 30, batch=9)]) == old
    assert slip_in_trend(now, START + timedelta(3), others) == old
    assert slip_in_trend(now, START + timedelta(4), others) is None


def test_days_are_counted_on_the_local_calendar():
    before, after = event(1, 0, 1.7), event(2, 3, 4)
    assert days_since(before, after, UTC) == 2
    assert days_since(before, after, ZoneInfo("Asia/Tokyo")) == 1


def test_an_inversion_follows_its_fit():
    events = [event(1, 10, 14, kind="invert"), event(2, 10, 14), event(3, kind="invert")]
    assert [[one.run for one in group] for group in grouped(events)] == [[3], [2, 1]]
