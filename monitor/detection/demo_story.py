"""The demo's SYNTHETIC raw records at Tokai: quiet days, a storm, an earthquake, and a slip that moves.

Hours are counted from the records' end, and so are negative. Only the tide depends on the date, so the story
goes the same way whenever it is played. The sizes are chosen to be plausible, and are no measurements.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from monitor.arrays import Floats
from monitor.elastic.scaling import moment_magnitude, seismic_moment
from monitor.elastic.sensors import Channel
from monitor.signals.tides.ephemeris import equilibrium
from monitor.signals.tides.solid_earth import solid_tide
from monitor.sources.grid import Earth
from monitor.sources.synthetic import SyntheticSlip


class Chapter(StrEnum):
    QUIET = "quiet"
    STORM = "storm"
    EARTHQUAKE = "earthquake"
    SLIP = "slip"


# The hour at which each chapter opens. The records before the first teach the correction and the detector.
OPENS = {Chapter.QUIET: -192, Chapter.STORM: -144, Chapter.EARTHQUAKE: -78, Chapter.SLIP: -48}
HOURS = np.arange(-45 * 24, 1)
EARTHQUAKE = SyntheticSlip(lat=34.7, lon=138.2, magnitude=6.4)


@dataclass(frozen=True)
class _Patch:
    """Its moment grows from `start` to `end` as the time to this `power`."""

    fault: SyntheticSlip
    start: int
    end: int
    power: float = 1.0

    def share_by(self, hours: ArrayLike) -> Floats:
        elapsed = (np.asarray(hours, dtype=float) - self.start) / (self.end - self.start)
        share: Floats = np.clip(elapsed, 0, 1) ** self.power
        return share


@dataclass(frozen=True)
class _Rainfall:
    start: int
    hours: int
    total_mm: float


# The slip moves 30 km east, and then speeds up.
_PATCHES = (
    _Patch(SyntheticSlip(34.9, 137.4, 5.45), start=OPENS[Chapter.SLIP], end=-39),
    _Patch(SyntheticSlip(34.9, 137.55, 5.45), start=-40, end=-31),
    _Patch(SyntheticSlip(34.9, 137.7, 5.5), start=-32, end=0),
    _Patch(SyntheticSlip(34.9, 137.7, 6.05), start=-14, end=0, power=4),
)
_SHOWERS = (_Rainfall(-980, 8, 25), _Rainfall(-760, 12, 60), _Rainfall(-530, 6, 15), _Rainfall(-370, 9, 45))
_STORM = _Rainfall(OPENS[Chapter.STORM], 10, 110)
# The storm alone floods the ground at this station, which no shower could have taught the correction.
_FLOOD_STRAIN = {"蒲郡": -3e-7}
_FLOOD_DRAIN_HOURS = 2000
_RAIN_DRAIN_HOURS = 48
_STRAIN_A_MM = -2e-10  # Of the rain that has not drained.
_STRAIN_A_HPA = -6e-9
_DRIFT_AN_HOUR = -1e-10
_MEAN_HPA = 1010.0
_WEATHER_HPA, _WEATHER_HOURS = 4.0, 20  # The standard deviation of the pressure, and how long it persists.
_STORM_HPA = -22.0
_NOISE_SHARE = 0.12  # The standard deviation of a 24 h difference, over the channel's level 1.
_GRID_STEP = 1  # Decimals of the example's search grid, in degrees and in magnitude.


@dataclass(frozen=True)
class StoryRecords:
    """A row for each of `HOURS`."""

    strain: Floats  # [hour, channel]
    pressure_hpa: Floats
    rain_mm: Floats


def chapter_at(hour: int) -> Chapter:
    return [chapter for chapter, opens in OPENS.items() if opens <= hour][-1]


def story_records(
    earth: Earth, channels: Sequence[Channel], level_one: Mapping[str, float], end: float
) -> StoryRecords:
    """`level_one` is each channel's noise level at 24 h. `end` is in seconds since 1970."""
    random = np.random.default_rng(0)
    pressure = _pressure(random)
    rain = _rain([*_SHOWERS, _STORM])
    hourly_sigma = [_NOISE_SHARE * level_one[channel.name] / np.sqrt(24) for channel in channels]
    wander = random.normal(0, hourly_sigma, (len(HOURS), len(channels))).cumsum(axis=0)

    shared = _STRAIN_A_HPA * (pressure - _MEAN_HPA) + _STRAIN_A_MM * _undrained(rain, _RAIN_DRAIN_HOURS)
    shared += _DRIFT_AN_HOUR * (HOURS - HOURS[0])
    response = random.uniform(0.6, 1.4, len(channels))
    flood = _undrained(_rain([_STORM]), _FLOOD_DRAIN_HOURS) / _STORM.total_mm

    strain = wander + _tides(channels, end + 3600.0 * HOURS, earth.medium.poisson)
    strain += np.outer(shared, response)
    strain += np.outer(flood, [_FLOOD_STRAIN.get(channel.station, 0.0) for channel in channels])
    strain += np.outer(OPENS[Chapter.EARTHQUAKE] <= HOURS, EARTHQUAKE.readings(earth, channels))
    for patch in _PATCHES:
        strain += np.outer(patch.share_by(HOURS), patch.fault.readings(earth, channels))
    return StoryRecords(strain, pressure, rain)


def slip_between(first_hour: int, last_hour: int) -> SyntheticSlip:
    """The truth that a difference holds: the centroid and magnitude of that slip, on the search grid."""
    moments = [
        seismic_moment(patch.fault.magnitude) * (patch.share_by(last_hour) - patch.share_by(first_hour))
        for patch in _PATCHES
    ]
    lat, lon = np.average([(patch.fault.lat, patch.fault.lon) for patch in _PATCHES], axis=0, weights=moments)
    magnitude = moment_magnitude(np.sum(moments))
    return SyntheticSlip(*(round(float(value), _GRID_STEP) for value in (lat, lon, magnitude)))


def _pressure(random: np.random.Generator) -> Floats:
    kernel = np.exp(-((np.arange(-3 * _WEATHER_HOURS, 3 * _WEATHER_HOURS + 1) / _WEATHER_HOURS) ** 2))
    weather = np.convolve(random.normal(size=len(HOURS)), kernel / np.linalg.norm(kernel), "same")
    eye = _STORM.start + _STORM.hours / 2
    low = _STORM_HPA * np.exp(-(((HOURS - eye) / _STORM.hours) ** 2))
    pressure: Floats = _MEAN_HPA + _WEATHER_HPA * weather + low
    return pressure


def _rain(falls: Sequence[_Rainfall]) -> Floats:
    """Each rises and dies away as half a sine wave."""
    rain = np.zeros(len(HOURS))
    for fall in falls:
        shape = np.sin(np.pi * (np.arange(fall.hours) + 0.5) / fall.hours)
        first = fall.start - HOURS[0]
        rain[first : first + fall.hours] += fall.total_mm * shape / shape.sum()
    return rain


def _undrained(rain: Floats, drain_hours: float) -> Floats:
    return np.convolve(rain, np.exp(-np.arange(len(rain)) / drain_hours))[: len(rain)]


def _tides(channels: Sequence[Channel], times: Floats, poisson: float) -> Floats:
    """The solid Earth's diurnal and semidiurnal tides, as [hour, channel]."""
    heights = equilibrium(times)
    tides = np.zeros((len(times), len(channels)))
    for column, channel in enumerate(channels):
        for species in (1, 2):
            a_metre = solid_tide(channel.lat, species, 1.0).read_by(channel, poisson)
            local_height = heights[species] * np.exp(1j * species * np.radians(channel.lon))
            tides[:, column] += (a_metre * local_height).real
    return tides
