import numpy as np
import pytest

from monitor.detection.detector.lag_noise import LEVEL_1_SIGMAS
from monitor.elastic.sensors import Channel, Kind
from monitor.sources.offsets.accumulation import Differences, rebuild_records
from monitor.sources.offsets.measuring import Rule
from monitor.sources.offsets.records import DAY_S, HOUR_S, Records
from monitor.sources.offsets.stated_noise import SIGMAS_AT_LEVEL_1, StatedLevel, period_noise

CHANNELS = [Channel(name, name, Kind.VOLUMETRIC, 34, 137) for name in "abcd"]


def test_stated_noise_serves_a_new_or_stuck_gauge_and_rain_raises_it():
    times = np.arange(200.0) * HOUR_S
    rain = np.zeros((200, 4), bool)
    rain[50, 3] = rain[150, 0] = True
    records = Records(times, CHANNELS, np.zeros((200, 4)), rain)
    stated = {name: [StatedLevel(1, 35, 35), StatedLevel(24, 7, 21)] for name in "abcd"}
    noise = period_noise(records, np.array([1, np.nan, 0.03, 1]), stated, 0, 4 * DAY_S)
    assert noise.sigma == pytest.approx([1, 4, 4, 3])
    assert noise.assumed == ["b", "c"]


def test_a_noise_level_means_what_it_does_to_the_detector():
    assert SIGMAS_AT_LEVEL_1 == LEVEL_1_SIGMAS


@pytest.mark.parametrize("step", [HOUR_S, DAY_S])
def test_differences_are_rebuilt_at_their_own_step(step):
    ends = DAY_S + step * np.arange(60.0)
    differences = Differences(CHANNELS[0], ends, np.full(60, float(DAY_S)), np.full(60, 2.0), ends == ends[5])
    records = rebuild_records([differences], ends[10], ends[20])
    assert records.step == step
    assert records.values[:, 0] == pytest.approx(2 * records.times / DAY_S)
    assert records.times[records.rain[:, 0]].tolist() == [ends[5]]


@pytest.mark.parametrize(
    ("trend", "period", "history"), [(0, 2, 56), (20, 2, 80), (14, 30, 180), (14, 400, 1100), (2000, 2, 2000)]
)
def test_the_days_of_history_serve_the_trend_and_the_noise(trend, period, history):
    assert Rule(trend * DAY_S, HOUR_S, True).history(HOUR_S, period * DAY_S) == history * DAY_S
