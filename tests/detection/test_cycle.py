"""Whole cycles through `decide`, with no file, clock or database."""

import copy
import gc
import sys
import time
from contextlib import contextmanager
from dataclasses import asdict, replace
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from cycle_cases import CHANNELS, LEVEL_1, NOISE, RULES, an_episode, at, broken, hour_of, slip
from monitor.detection.cycle import History, decide
from monitor.detection.epos.levels import Reading, grade
from monitor.detection.epos.search import choose_parameters
from monitor.formats.channels import Network
from monitor.formats.parameters import format_parameters, parse_parameters
from monitor.formats.text import Text
from monitor.sources.grid import Axis, Grid
from monitor.sources.windows import CommonMode

WILD = range(10, 14)
RAIN = range(24, 36)
OUTAGE = range(44, 50)
SLIP_BEGINS, SLIP_STOPS = 72, 108
OUTAGE_IN_SLIP = range(110, 118)  # Longer than the silence that ends an episode.

CLOCKS = {"time", "time_ns", "monotonic", "monotonic_ns", "perf_counter", "now", "utcnow", "today"}
DOORS = {"open", "stat", "listdir", "scandir", "connect"}
OWNERS = {"time", "datetime", "date", "io", "_io", "posix", "_sqlite3", "socket"}


@contextmanager
def outside_calls():
    """Lists the calls that reach a clock, a file or a database. `datetime.now` cannot be patched."""
    calls = []

    def watch(frame, event, function):
        if event == "c_call" and function.__name__ in CLOCKS | DOORS:
            owner = function.__module__ or function.__qualname__.partition(".")[0]
            if owner in OWNERS:
                calls.append(function.__name__)
        elif event == "call" and frame.f_code.co_name == "connect":  # A driver written in Python.
            calls.append("connect")

    earlier = sys.getprofile()
    gc.disable()  # Hypothesis times every collection, which reads the clock.
    sys.setprofile(watch)
    try:
        yield calls
    finally:
        sys.setprofile(earlier)
        gc.enable()


def week():
    """A slip grows steadily to Mw 6.2, and is seen through 24 h differences."""
    hours = np.arange(7 * 24)
    done = np.interp([hours, hours - 24], [SLIP_BEGINS, SLIP_STOPS], [0, 1])
    differences = np.outer(done[0] - done[1], slip(6.2))
    differences += np.random.default_rng(1).normal(0, LEVEL_1 / 7, differences.shape)
    differences[WILD, 0] += 20 * LEVEL_1
    differences[RAIN] -= 4 * LEVEL_1
    differences[[*OUTAGE, *OUTAGE_IN_SLIP]] = np.nan
    return [hour_of(hour, row, rain=hour in RAIN) for hour, row in enumerate(differences)]


def drive(hours, history=None):
    history = history or History()
    outcomes = []
    for hour in hours:
        outcomes.append(decide(hour, RULES, history))
        history = history.after(outcomes[-1])
    return outcomes, history


def test_the_watch_notices_a_clock_a_file_and_a_database():
    sqlite3 = pytest.importorskip("sqlite3")
    with outside_calls() as calls:
        datetime.now(UTC)
        time.time()
        Path(__file__).read_bytes()
        sqlite3.connect(":memory:").close()
    assert calls == ["now", "time", "open", "connect"]


def test_a_week_with_a_wild_gauge_rain_outages_and_a_slip():
    hours = week()
    drive(hours[96:97])  # The first search imports libraries, which are files.
    with outside_calls() as calls:
        outcomes, history = drive(hours)
    assert calls == []

    for hour in [*range(10), *range(14, 44), *range(50, SLIP_BEGINS), *range(144, 168)]:
        quiet = outcomes[hour]
        assert (quiet.verdict, quiet.start.reason, quiet.candidates) == ("quiet", "below", []), hour
        assert not quiet.progress and not quiet.search_is_news

    wild = [outcomes[hour] for hour in WILD]
    assert {(one.verdict, one.assessment.finding.names, one.stations["A"]) for one in wild} == {
        ("local", ("A",), 3)
    }
    assert [one.search_is_news for one in wild] == [True, False, False, False]

    for hour in [*OUTAGE, *OUTAGE_IN_SLIP]:
        blind = outcomes[hour]
        assert (blind.verdict, blind.start.reason, blind.event) == ("unclear", "no_data", None)
        assert blind.gaps.missing == list(CHANNELS)

    events = {hour: outcome.event for hour, outcome in enumerate(outcomes) if outcome.event}
    onset, *growths, end = events
    assert list(events.values()) == ["onset", *["growth"] * len(growths), "end"]
    assert SLIP_BEGINS < onset <= SLIP_BEGINS + 12
    assert 2 <= len(growths) <= 6
    assert all(outcomes[hour].verdict == "slip" for hour in range(onset, SLIP_STOPS))
    assert not any(outcomes[hour].search_is_news for hour in range(onset, SLIP_STOPS))
    mailed = [outcomes[hour].progress.episode.magnitude for hour in events]
    assert mailed == sorted(mailed)

    episode = outcomes[end].progress.episode
    assert (episode.id, episode.open, episode.first_detected) == (1, False, at(onset))
    assert episode.last_sign == at(end - 6)
    assert at(SLIP_BEGINS - 3) <= episode.start <= at(SLIP_BEGINS + 3)
    assert episode.magnitude == pytest.approx(6.2, abs=0.1)
    assert (episode.source.lat, episode.source.lon) == pytest.approx((34.8, 137.7), abs=0.11)
    assert episode.growth.trend == "dying_away"
    assert any(
        (candidate.lat, candidate.lon) == (34.8, 137.7)
        for outcome in outcomes[onset:end]
        for candidate in outcome.candidates
    )
    assert (list(history.episodes), history.next_episode) == ([episode], 2)


def test_the_same_inputs_give_the_same_outcome_and_are_left_as_they_were():
    _, before = drive([hour_of(0, slip(5.9))])
    hour = hour_of(1, slip(6.4))

    def inputs():
        return hour, replace(before, noise=None), before.noise.table, dict(before.noise.detector.noise)

    def plain(records):
        with np.printoptions(threshold=sys.maxsize, floatmode="unique"):
            return repr(records)

    def told(outcome):
        return asdict(replace(outcome, assessment=outcome.assessment.summary))

    kept = copy.deepcopy(inputs())
    first = decide(hour, RULES, before)
    decide(hour_of(2, -slip(6.0), rain=True), RULES, before)
    second = decide(hour, RULES, before)
    assert first.event == "growth" and first.candidates
    np.testing.assert_equal(told(first), told(second))
    assert plain(inputs()) == plain(kept)


def test_a_failing_forward_model_leaves_the_levels_and_the_detector():
    rules = replace(RULES, search=replace(RULES.search, predict=broken))
    outcome = decide(hour_of(0, slip(6.2)), rules, History())
    assert (outcome.search.error, outcome.candidates) == ("no plate", [])
    assert {one.reading.channel: one.level for one in outcome.graded} == outcome.levels
    assert outcome.search.parameters.used and outcome.start.met
    assert (outcome.verdict, outcome.event) == ("slip", "onset")


def test_a_failing_detector_leaves_the_levels_and_the_search():
    rules = replace(RULES, detector=replace(RULES.detector, patterns=broken))
    outcome = decide(hour_of(0, slip(6.2)), rules, History())
    assert (outcome.verdict, outcome.assessment.finding.reason, outcome.event) == ("unclear", "failed", None)
    assert "no plate" in outcome.assessment.error
    assert outcome.candidates and outcome.search_is_news


def test_a_quiet_hour_needs_no_forward_model():
    search = replace(RULES.search, predict=broken)
    rules = replace(RULES, search=search, detector=replace(RULES.detector, patterns=broken))
    outcome = decide(hour_of(0, np.zeros(12)), rules, History())
    assert (outcome.verdict, outcome.search) == ("quiet", None)


def test_without_a_detector_the_papers_method_runs_alone():
    outcome = decide(hour_of(0, slip(6.2)), replace(RULES, detector=None), History())
    assert outcome.candidates and outcome.search_is_news and not outcome.progress


def test_in_an_episode_a_wild_gauge_is_news_only_when_it_first_goes_high():
    wild = np.eye(12)[0] * LEVEL_1
    outcomes, _ = drive(
        [hour_of(0, 1.9 * wild), hour_of(1, 20 * wild)], history=History(episodes=[an_episode()])
    )
    assert [(one.start.met, one.search_is_news) for one in outcomes] == [(True, True), (True, False)]


@st.composite
def axes(draw, lowest):
    low = draw(st.floats(lowest, lowest + 1))
    return Axis(low, low + draw(st.floats(0, 1)), draw(st.floats(0.05, 1)))


@st.composite
def common_modes(draw):
    names = draw(st.lists(st.sampled_from(list(CHANNELS)), unique=True, max_size=3))
    numbers = st.tuples(*[st.floats(-1e3, 1e3)] * len(names))
    return CommonMode(tuple(names), draw(numbers), draw(numbers))


# The second 01:30 of the night on which the clocks go back.
@example(
    changes={"A": (3e-8, False)},
    grid=RULES.search.grid,
    common_mode=None,
    hour=-534.5,
    lag=24,
    zone="America/Vancouver",
)
@given(
    changes=st.dictionaries(
        st.sampled_from(list(CHANNELS)), st.tuples(st.floats(-1e-6, 1e-6), st.booleans()), min_size=1
    ),
    grid=st.builds(Grid, axes(34), axes(137), axes(5)),
    common_mode=st.none() | common_modes(),
    hour=st.floats(0, 9000),
    lag=st.floats(0.01, 9000),
    zone=st.sampled_from(["UTC", "Asia/Tokyo", "America/Vancouver"]),
)
def test_the_stored_file_gives_back_the_parameters_that_were_searched(
    changes, grid, common_mode, hour, lag, zone
):
    readings = [Reading(name, lag, at(hour), *change) for name, change in changes.items()]
    graded = grade(readings, {(name, lag): NOISE[name, 24] for name in CHANNELS}, {lag: (1, 1.8, 2)})
    chosen = choose_parameters(graded, common_mode, replace(RULES.search, grid=grid, lag_hours=lag))
    lines = format_parameters(chosen, ZoneInfo(zone)).split("\n")
    text = Text(Path("jobpara.txt"), lines, "")
    read = parse_parameters(text, Network(CHANNELS, {}, {}), ZoneInfo(zone), (0.5, 2))
    assert (read.parameters, read.warnings) == (chosen, [])
