"""Decides what a file's series is to a site: one of its channels, a barometer or a rain gauge."""

import re
from dataclasses import dataclass

import numpy as np

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.series import Series
from monitor.formats.units import Unit, split_unit
from monitor.formats.values import name_key, narrow
from monitor.site.folder import Site
from monitor.store.records import CHANNEL, PRESSURE, RAIN

_WORDS = {
    PRESSURE: r"(?:(?:air|atmospheric|barometric)[ _]?)?pressure|barometer|baro|気圧",
    RAIN: r"rainfall|rain|precipitation|precip|降水量|降水|雨量",
}
_JOINS = " _.:-/"
_LARGEST = {"strain": 0.01, "angle": 0.1}  # No gauge reads more, in SI.


@dataclass(frozen=True)
class Target:
    """`key` is the stored series' name, and `unit` the one that the name carried."""

    key: str
    channel: Channel | None
    unit: Unit | None


class SeriesNames:
    """`renamed` maps a name in the files to the one that the site knows."""

    def __init__(self, site: Site, renamed: dict[str, str]) -> None:
        self._site, self._renamed = site, {name_key(old): new for old, new in renamed.items()}
        settings = site.settings.records
        self._assigned = {PRESSURE: settings.barometers, RAIN: settings.rain_gauges}
        self._stations = {name_key(channel.station) for channel in site.network}

    def of_series(self, series: Series) -> Target | None:
        """A station that the site already has keeps its own names for its components."""
        found = next(filter(None, map(self.find, series.names)), None)
        if found or not (new := series.channel):
            return found
        for channel in self._site.network:
            if _component(channel) == _component(new):
                return Target(CHANNEL + channel.name, channel, None)
        return None

    def find(self, heading: str) -> Target | None:
        bare, unit = split_unit(heading)
        for name, its_unit in ((heading, None), (bare, unit)):
            if channel := self._site.network.find(self._renamed.get(name_key(name), name)):
                return Target(CHANNEL + channel.name, channel, its_unit)
        name = self._renamed.get(name_key(heading)) or self._renamed.get(name_key(bare), bare)
        for kind, words in _WORDS.items():
            if name_key(name) in map(name_key, self._assigned[kind]):
                return Target(kind + name_key(name), None, unit)
            if parts := re.fullmatch(rf"(.*?)(?:{words})(.*)", narrow(name), re.IGNORECASE):
                owner = (parts[1] + parts[2]).strip(_JOINS)
                owner = its.station if (its := self._site.network.find(owner)) else owner
                if not owner or name_key(owner) in self._stations:
                    return Target(kind + name_key(owner), None, unit)
        return None


def _component(channel: Channel) -> tuple[str, Kind, float]:
    return name_key(channel.station), channel.kind, channel.azimuth % 360


def measure_of(channel: Channel) -> str:
    return "length" if channel.kind.reads_displacement else "angle" if channel.kind is Kind.TILT else "strain"


def scale_of(target: Target, unit: Unit | None, name: str) -> float:
    """What the file's numbers are multiplied by. A well is left in its own unit, which its gain converts."""
    channel = target.channel
    if not unit or (channel and channel.kind is Kind.GROUNDWATER):
        return 1.0
    measure = measure_of(channel) if channel else "pressure" if target.key.startswith(PRESSURE) else "length"
    if unit.measures not in ("", measure):
        raise InputError(f"{name} is in {unit.name}, which is no unit of {measure}", "Correct the unit.")
    if not channel:
        return unit.size * (1000 if unit.measures == "length" else 1)
    if 0.01 < abs(channel.gain) < 100:
        return unit.size
    if 0.03 < abs(channel.gain) * unit.size < 30:  # The site works in the file's unit.
        return 1.0
    cause = f"{name} is in {unit.name}, and its gain of {channel.gain:g} stands for another unit"
    raise InputError(cause, "Give the gain for SI units in channels.csv.")


def is_too_large(channel: Channel, values: np.ndarray) -> bool:
    largest = _LARGEST.get(measure_of(channel), np.inf)
    return channel.kind is not Kind.GROUNDWATER and bool((np.abs(values) > largest * abs(channel.gain)).any())
