"""SIMULATED records for a network: wandering noise, rain, pumping, steps and outages, with no slip."""

from collections.abc import Sequence

import numpy as np

from monitor.arrays import Flags, Floats
from monitor.detection.detector.series import Series
from monitor.detection.detector.threshold import HOURS_A_YEAR
from monitor.elastic.geodesy import distance_km
from monitor.elastic.sensors import Channel

# How many a year: storms over the network; the others at each pumped station, gauge and station.
_STORMS, _PUMPINGS, _STEPS, _OUTAGES = 60, 40, 3, 4
_PUMPED, _WITH_RAIN_GAUGE = 0.2, 0.8  # Shares of the stations.


def simulate_records(
    random: np.random.Generator, channels: Sequence[Channel], dry: Floats, wet: Floats, hours: Floats
) -> Series:
    """`dry` is each channel's standard deviation over 24 h, and `wet` what rain adds to it, if known."""
    step, years = float(hours[1] - hours[0]), (hours[-1] - hours[0]) / HOURS_A_YEAR
    station = np.unique([channel.station for channel in channels], return_inverse=True)[1]
    stations, elapsed = station.max() + 1, hours - hours[0]

    def onsets(a_year: float) -> Floats:
        return random.uniform(0, elapsed[-1], random.poisson(a_year * years))

    own, shared = random.standard_normal((len(hours), len(channels))), random.standard_normal((len(hours), 1))
    values = np.cumsum(0.8 * own + 0.6 * shared, axis=0) * np.sqrt(step / 24)
    rainfall = _rainfall(random, channels, elapsed, onsets(_STORMS))
    # Rain loads the ground and drains in days. A gauge with no stated rain level feels it all the same.
    loading = -np.where(wet > 0, wet / np.where(dry > 0, dry, 1), random.uniform(0.5, 3, len(channels)))
    values += loading * _drained(rainfall, step / random.uniform(48, 240, len(channels)))

    pumping = np.zeros(values.shape)
    for pumped in random.permutation(stations)[: max(round(_PUMPED * stations), 1)]:
        feels = random.uniform(-1, 0.3, len(channels)) * (station == pumped)
        for onset in onsets(_PUMPINGS):
            running = (elapsed >= onset) & (elapsed < onset + (duration := random.uniform(4, 48) + step))
            pumping[running] += feels / np.abs(feels).max() * random.uniform(4, 20) * step / duration
    values += _drained(pumping, np.full(len(channels), step / 72))
    for column in range(len(channels)):
        for onset in onsets(_STEPS):
            values[elapsed >= onset, column] += random.choice([-1, 1]) * random.uniform(4, 40)
    for down in [*(station == number for number in range(stations)), station >= 0]:
        for onset in onsets(_OUTAGES / 2 if down.all() else _OUTAGES):
            length = random.uniform(2, 24 if down.all() else 240)
            values[np.ix_((elapsed >= onset) & (elapsed < onset + length), down)] = np.nan
    gauged: Flags = (random.random(stations) < _WITH_RAIN_GAUGE)[station]
    return Series(step, hours, values * np.where(dry > 0, dry, np.nan), (rainfall > 0.02 * step) & gauged)


def _rainfall(
    random: np.random.Generator, channels: Sequence[Channel], elapsed: Floats, onsets: Floats
) -> Floats:
    """[time, channel], in units such that a middling storm brings 1 where it is heaviest."""
    lat, lon = np.array([(channel.lat, channel.lon) for channel in channels]).T
    step, rainfall = elapsed[1], np.zeros((len(elapsed), len(channels)))
    for onset in onsets:
        centre, duration = random.integers(len(channels)), random.uniform(3, 30) + step
        footprint = np.exp(
            -((distance_km(lat[centre], lon[centre], lat, lon) / random.uniform(20, 150)) ** 2)
        )
        amount = random.lognormal(0.3, 0.8) * footprint * random.lognormal(0, 0.3, len(channels))
        rainfall[(elapsed >= onset) & (elapsed < onset + duration)] += amount * step / duration
    return rainfall


def _drained(inflow: Floats, share_a_step: Floats) -> Floats:
    level, kept = np.zeros(inflow.shape), np.exp(-share_a_step)
    for row in range(1, len(inflow)):
        level[row] = kept * level[row - 1] + inflow[row]
    return level
