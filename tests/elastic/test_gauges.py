from dataclasses import replace

import numpy as np
import pytest
from slip_cases import noise_of, other_gauges, tiltmeters

from monitor.elastic.gauges import Gauges
from monitor.elastic.okada import Rectangles
from monitor.elastic.sensors import Channel, Kind, predict

CHANNELS = tiltmeters(3) + other_gauges()
# Under a station, among them, and about 900 km away.
LAT, LON = np.array([CHANNELS[0].lat, 33.4, 38.0]), np.array([CHANNELS[0].lon, 132.7, 141.0])
FAULTS = Rectangles(depth=30e3, length=40e3, width=30e3, strike=230, dip=[12, 20, 60], rake=110, slip=1)


def in_signals(values):
    """As shares of the largest reading of each fault."""
    sigma = noise_of(CHANNELS)[:, None]
    return values / sigma / np.abs(predict(FAULTS, LAT, LON, CHANNELS) / sigma).max(axis=0)


def test_readings_are_those_of_the_geodesic_forward_model():
    readings = Gauges(CHANNELS, 0.25).read(FAULTS, LAT, LON).readings
    assert np.abs(in_signals(readings - predict(FAULTS, LAT, LON, CHANNELS))).max() < 1e-4


def test_turning_is_the_derivative_by_azimuth():
    def turned(degrees):
        return predict(FAULTS, LAT, LON, [replace(c, azimuth=c.azimuth + degrees) for c in CHANNELS])

    turning = Gauges(CHANNELS, 0.25).read(FAULTS, LAT, LON).turning
    aimed = [channel.kind.needs_azimuth for channel in CHANNELS]
    expected = (turned(0.01) - turned(-0.01)) / np.radians(0.02)
    assert np.abs(in_signals(turning - expected)[aimed]).max() < 1e-4
    # Turning the axes of the two shears turns each into the other.
    differential, engineering = turned(0)[-2:, 1]
    assert turning[-2:, 1] == pytest.approx([-2 * engineering, 2 * differential], rel=1e-4)


def test_a_station_at_the_antipode_reads_nothing_and_a_fault_above_ground_has_no_reading():
    far = Channel("far", "far", Kind.UPLIFT, -33.4, -47.3)
    readings = Gauges([far], 0.25).read(replace(FAULTS, depth=[30e3, 30e3, 5e3]), LAT, LON).readings[0]
    assert np.abs(readings[:2]).max() < 1e-5 and np.isnan(readings[2])
