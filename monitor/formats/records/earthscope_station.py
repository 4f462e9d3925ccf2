"""EarthScope's description of a borehole strainmeter (B916.xml): its place, and its gauges' azimuths."""

import re
from datetime import UTC
from xml.etree import ElementTree

import numpy as np

from monitor.elastic.sensors import Channel, Kind
from monitor.errors import InputError
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.times import parse_time
from monitor.formats.values import parse_number, quoted
from monitor.signals.sampling import Samples

_MEND = "Give the file as EarthScope publishes it."


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """Each gauge, with no sample but a missing one from before it was installed."""
    text = "\n".join(file.text.lines)
    if "<!DOCTYPE" in text:  # Its entities could expand without limit.
        raise InputError("the XML has a DOCTYPE", _MEND, file.path)
    try:
        root = ElementTree.fromstring(text[max(text.find("<strain_xml"), 0) :])
        installed = parse_time(_field(root, ".//install_date"), UTC)
        channels = _channels(root)
    except ElementTree.ParseError as error:
        raise InputError(f"the XML is damaged ({error})", _MEND, file.path) from None
    except InputError as error:
        raise error.at(file.path) from None
    nothing = Samples(np.array([int(installed.timestamp()) - 1]), np.array([np.nan]))
    return [Series((channel.name,), nothing, None, channel) for channel in channels]


def _channels(root: ElementTree.Element) -> list[Channel]:
    """Of several descriptions of one gauge, the last stands."""
    station = _field(root, ".//dot_number")
    lat, lon = (parse_number(_field(root, f".//coordinate/{tag}"), "the position") for tag in ("lat", "long"))
    if not re.fullmatch(r"\w{1,8}", station) or abs(lat) > 90 or not -180 <= lon <= 360:
        raise InputError(f"{quoted(station)} at {lat:g}, {lon:g} is no station", _MEND)
    channels = {}
    for sensor in root.iter("sensor_response"):
        if component := re.search(r"component_([1-4])", _field(sensor, "sensor_type")):
            name = f"{station}.CH{int(component[1]) - 1}"
            azimuth = _field(sensor, "orientation[@direction='east_of_north']")
            degrees = parse_number(azimuth, f"the orientation of {name}") % 360
            channels[name] = Channel(name, station, Kind.EXTENSION, lat, lon, degrees)
    if not channels:
        raise InputError("the XML describes no strain gauge", _MEND)
    return list(channels.values())


def _field(parent: ElementTree.Element, path: str) -> str:
    text = (parent.findtext(path) or "").strip()
    if not text:
        raise InputError(f"the XML has no {path.removeprefix('.//')}", _MEND)
    return text
