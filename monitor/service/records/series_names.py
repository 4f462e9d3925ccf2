"""Decides what a file's series is to a site: one of its channels, a barometer or a rain gauge."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.series import Series
from monitor.formats.units import Unit, split_unit
from monitor.formats.values import name_key, narrow
from monitor.signals.sampling import Samples
from monitor.site.record_settings import RecordSettings
from monitor.store.records import CHANNEL, PRESSURE, RAIN

_WORDS = {
    PRESSURE: r"(?:(?:air|atmospheric|barometric)[ _]?)?pressure|barometer|baro|気圧",
    RAIN: r"rainfall|rain|precipitation|precip|降水量|降水|雨量",
}
_JOINS = " _.:-/"
_MM_A_METRE = 1000  # Rain is stored in mm.
_LARGEST = {"strain": 0.01, "angle": 0.1}  # No gauge reads more, in SI.


@dataclass(frozen=True)
class Target:
    """`key` is the stored series' name, and `unit` the one that the name carried."""

    key: str
    channel: Channel | None
    unit: Unit | None

    @property
    def is_well(self) -> bool:
        return self.channel is not None and self.channel.kind is Kind.GROUNDWATER

    @property
    def measure(self) -> str:
        """What its unit must be a unit of."""
        if self.channel:
            return _measure_of(self.channel)
        return "pressure" if self.key.startswith(PRESSURE) else "length"


class SeriesNames:
    """`renamed` maps a name in the files to the one that the site knows."""

    def __init__(self, network: Network, settings: RecordSettings, renamed: Mapping[str, str]) -> None:
        self._network = network
        self._renamed = {name_key(old): new for old, new in renamed.items()}
        self._assigned = {PRESSURE: settings.barometers, RAIN: settings.rain_gauges}
        self._stations = {name_key(channel.station) for channel in network}

    def of_series(self, series: Series) -> Target | None:
        """A station that the site already has keeps its own names for its components."""
        for name in series.names:
            if target := self.find(name):
                return target
        if series.channel:
            for channel in self._network:
                if _component(channel) == _component(series.channel):
                    return Target(CHANNEL + channel.name, channel, None)
        return None

    def find(self, heading: str) -> Target | None:
        bare, unit = split_unit(heading)
        return self._channel(heading, None) or self._channel(bare, unit) or self._gauge(heading, bare, unit)

    def _channel(self, name: str, unit: Unit | None) -> Target | None:
        channel = self._network.find(self._renamed.get(name_key(name), name))
        return Target(CHANNEL + channel.name, channel, unit) if channel else None

    def _gauge(self, heading: str, bare: str, unit: Unit | None) -> Target | None:
        """One that the settings name; or a word for pressure or rain, alone or with a station's name."""
        name = self._renamed.get(name_key(heading)) or self._renamed.get(name_key(bare), bare)
        for kind, words in _WORDS.items():
            if name_key(name) in map(name_key, self._assigned[kind]):
                return Target(kind + name_key(name), None, unit)
            around = re.fullmatch(rf"(.*?)(?:{words})(.*)", narrow(name), re.IGNORECASE)
            if not around:
                continue
            owner = (around[1] + around[2]).strip(_JOINS)
            if channel := self._network.find(owner):
                owner = channel.station
            if not owner or name_key(owner) in self._stations:
                return Target(kind + name_key(owner), None, unit)
        return None


def _component(channel: Channel) -> tuple[str, Kind, float]:
    return name_key(channel.station), channel.kind, channel.azimuth % 360


def _measure_of(channel: Channel) -> str:
    if channel.kind.reads_displacement:
        return "length"
    return "angle" if channel.kind is Kind.TILT else "strain"


def scale_of(target: Target, unit: Unit | None, name: str) -> float:
    """What the file's numbers are multiplied by. A well is left in its own unit, which its gain converts."""
    channel = target.channel
    if not unit or target.is_well:
        return 1.0
    if unit.measures not in ("", target.measure):
        cause = f"{name} is in {unit.name}, which is no unit of {target.measure}"
        raise InputError(cause, "Correct the unit.")
    if not channel:
        return unit.size * _MM_A_METRE if unit.measures == "length" else unit.size
    if 0.01 < abs(channel.gain) < 100:  # The site works in SI units.
        return unit.size
    if 0.03 < abs(channel.gain) * unit.size < 30:  # The site works in the file's unit.
        return 1.0
    cause = f"{name} is in {unit.name}, and its gain of {channel.gain:g} stands for another unit"
    raise InputError(cause, "Give the gain for SI units in channels.csv.")


def is_too_large(target: Target, samples: Samples) -> bool:
    """Whether a strainmeter or tiltmeter reads more than any could, as it does if its unit is not given."""
    if not target.channel or target.is_well or target.measure not in _LARGEST:
        return False
    largest = _LARGEST[target.measure] * abs(target.channel.gain)
    return bool((abs(samples.values) > largest).any())
