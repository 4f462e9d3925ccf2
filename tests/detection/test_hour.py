import pytest

from cycle_cases import at
from monitor.detection.epos.levels import Noise, Reading
from monitor.detection.hour import Gaps, Hour, find_gaps


@pytest.mark.parametrize(("hours", "reached"), [([5, 0, 5], 5), ([4, 9, 4], 4), ([4, 5], 5)])
def test_the_data_time_is_the_one_that_most_readings_reached(hours, reached):
    readings = [Reading("A", 24, at(hour), 0) for hour in hours]
    assert Hour(at(9), at(9), readings, {}).data_time == at(reached)


def test_a_channel_is_missing_muted_or_short_of_a_lag_and_never_two_of_them():
    levels = {"whole": 0, "short": 0, "also short": 2, "silent": None, "muted": None}
    noise = {(name, lag): Noise(1) for name in levels for lag in (3, 24)}
    present = [("whole", 3), ("whole", 24), ("short", 24), ("also short", 24)]
    readings = [Reading(name, lag, at(0), 0) for name, lag in present]
    gaps = find_gaps(Hour(at(0), at(0), readings, noise, muted=["muted"]), levels)
    incomplete = {3: ["short", "also short"]}
    assert gaps == Gaps(missing=["silent"], muted=["muted"], incomplete=incomplete, out_of_service=[])
