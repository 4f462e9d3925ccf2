"""Catalogues of earthquakes: ComCat's CSV and tables like it, QuakeML, and JMA's two lists."""

from collections.abc import Iterator
from datetime import tzinfo
from itertools import islice

from monitor.detection.earthquakes.events import Hypocentre, PointSource
from monitor.formats.earthquakes.comcat import parse_comcat, skim_comcat
from monitor.formats.earthquakes.jma import is_jma, parse_jma, skim_jma
from monitor.formats.earthquakes.quakeml import parse_quakeml
from monitor.formats.text import Text

_OPENING_LINES = 100


def parse_earthquakes(text: Text, zone: tzinfo) -> list[Hypocentre]:
    """In order of time. Entries that have no magnitude, or are not earthquakes, are left out."""
    return sorted(each_earthquake(text, zone), key=lambda entry: entry.time)


def each_earthquake(text: Text, zone: tzinfo) -> Iterator[Hypocentre]:
    """The same in the file's order, one at a time."""
    opening = _opening(text)
    if not opening:  # What a web service returns for a period with no events.
        return iter(())
    if is_jma(opening):
        return parse_jma(text)
    if _is_xml(opening):
        return parse_quakeml(text)
    return parse_comcat(text, zone)


def skim_earthquakes(text: Text) -> Iterator[PointSource]:
    """Those that can be had at a glance: the plain lines of a table or of JMA's lists, and none of XML."""
    opening = _opening(text)
    if is_jma(opening):
        return skim_jma(text)
    return skim_comcat(text) if opening and not _is_xml(opening) else iter(())


def _opening(text: Text) -> list[str]:
    return [line for line in islice(text.lines, _OPENING_LINES) if line.strip()]


def _is_xml(opening: list[str]) -> bool:
    return opening[0].lstrip().startswith("<")
