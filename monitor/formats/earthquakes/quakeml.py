"""QuakeML 1.2: each event's preferred origin, magnitude and mechanism. Depths are in metres there."""

from collections.abc import Iterator
from datetime import UTC
from xml.parsers import expat

from monitor.detection.earthquakes.events import Hypocentre
from monitor.errors import InputError
from monitor.formats.earthquakes.entries import USUAL_DEPTH_KM, checked_entry
from monitor.formats.text import Text
from monitor.formats.times import parse_time
from monitor.formats.values import parse_number

_Fields = dict[str, str]  # Each element's text, by its path.
_PARTS = ("origin", "magnitude", "focalMechanism")
_PLANE = [f"nodalPlanes/nodalPlane1/{angle}/value" for angle in ("strike", "dip", "rake")]
_OTHER_EVENTS = ("blast", "explosion", "boom", "slide", "collapse", "ice quake", "not existing")
_DEEPEST = 30  # Elements within each other. The schema has about eight.
_EVENT_DEPTH = 3  # quakeml/eventParameters/event


def parse_quakeml(text: Text) -> Iterator[Hypocentre]:
    reader = _Reader()
    parser = expat.ParserCreate("utf-8", " ")
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler = reader.start
    parser.CharacterDataHandler = reader.text.append
    parser.EndElementHandler = reader.end
    blank_lines = next(number for number, line in enumerate(text.lines) if line.strip())
    try:
        parser.Parse("\n".join(text.lines).lstrip().encode(), True)
    except InputError as error:
        raise error.at(text.path, blank_lines + parser.CurrentLineNumber) from None
    except expat.ExpatError as error:
        cause = f"the XML is broken or cut short ({expat.ErrorString(error.code)})"
        raise InputError(cause, "Download it again.", text.path, blank_lines + error.lineno) from None
    return iter(reader.entries)


def _refuse_doctype(*_: object) -> None:
    """Entities are declared there, and could name local files or grow without bound."""
    raise InputError("this is a web page, or XML with a DOCTYPE, and not QuakeML", "Download it again.")


class _Reader:
    """Holds one event at a time."""

    def __init__(self) -> None:
        self.entries: list[Hypocentre] = []
        self.text: list[str] = []
        self._path: list[str] = []
        self._event: _Fields = {}
        self._parts: dict[str, list[_Fields]] = {}

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._path.append(name.rpartition(" ")[2])
        self.text.clear()
        if self._path[0].casefold() != "quakeml" or len(self._path) > _DEEPEST:
            raise InputError("this XML is not QuakeML", "Give QuakeML, ComCat's CSV or JMA's list.")
        if self._path[_EVENT_DEPTH - 1 :] == ["event"]:
            self._event, self._parts = {}, {}
        elif len(self._path) == _EVENT_DEPTH + 1 and self._path[-1] in _PARTS:
            self._parts.setdefault(self._path[-1], []).append({"id": attributes.get("publicID", "")})

    def end(self, _: str) -> None:
        within, value = self._path[_EVENT_DEPTH:], "".join(self.text).strip()
        if self._path[_EVENT_DEPTH - 1 :] == ["event"]:
            self.entries += filter(None, [self._entry()])
        elif value and within and within[0] in _PARTS:
            self._parts[within[0]][-1].setdefault("/".join(within[1:]), value)
        elif value:
            self._event.setdefault("/".join(within), value)
        self._path.pop()
        self.text.clear()

    def _preferred(self, part: str) -> _Fields:
        """The first, if none is preferred."""
        wanted = self._event.get(f"preferred{part[0].upper()}{part[1:]}ID")
        offered = self._parts.get(part, [{}])
        return next((fields for fields in offered if fields.get("id") == wanted), offered[0])

    def _entry(self) -> Hypocentre | None:
        origin, magnitude, mechanism = map(self._preferred, _PARTS)
        kind = self._event.get("type", "")
        if not origin or "mag/value" not in magnitude or any(word in kind for word in _OTHER_EVENTS):
            return None
        lat, lon = (parse_number(origin.get(f"{name}/value", ""), name) for name in ("latitude", "longitude"))
        depth_km = USUAL_DEPTH_KM
        if "depth/value" in origin:
            depth_km = parse_number(origin["depth/value"], "depth") / 1e3
        angles = [mechanism[path] for path in _PLANE if path in mechanism]
        plane = (
            tuple(parse_number(angle, "an angle") for angle in angles) if len(angles) == len(_PLANE) else ()
        )
        time = parse_time(origin.get("time/value", ""), UTC)
        size = parse_number(magnitude["mag/value"], "mag")
        return checked_entry(time, (lat, lon, depth_km), size, self._event.get("description/text", ""), plane)
