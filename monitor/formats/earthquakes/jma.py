"""JMA's hypocentres, in Japan time: the bulletin's records of 96 columns, and the daily list (震源リスト)."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta, timezone

from monitor.detection.earthquakes.events import Hypocentre, PointSource
from monitor.errors import InputError
from monitor.formats.earthquakes.entries import USUAL_DEPTH_KM, checked_entry
from monitor.formats.text import Text

_JST = timezone(timedelta(hours=9))
_RECORD = re.compile(r"[JUI]\d{4}[\d ]{8}")
_LIST_ROW_BEGINS = re.compile(r"\s*\d{4}\s+\d\d?\s+\d\d?\s+\d\d?:\d\d\s")
_ANGLE = r"(\d+)°\s*([\d.]+)['′’]\s*"
_LIST_ROW = re.compile(
    r"\s*(\d{4})\s+(\d+)\s+(\d+)\s+(\d+):(\d+)\s+([\d.]+)\s+"
    rf"{_ANGLE}([NS])\s+{_ANGLE}([EW])\s+(\d+)\s+(-?\d\.\d|-)(?:\s+(.*))?$"
)
_ARTIFICIAL = "3"  # In a record's column 61.


def is_jma(lines: Iterable[str]) -> bool:
    return any(
        _RECORD.match(line) or _LIST_ROW_BEGINS.match(_narrow(line)) or _heads_list(line) for line in lines
    )


def parse_jma(text: Text) -> Iterator[Hypocentre]:
    """Lines that begin like no entry are headings, or the web page around the list."""
    for number, line in enumerate(text.lines, 1):
        try:
            if _RECORD.match(line):
                entry = _record(line)
            elif _LIST_ROW_BEGINS.match(line := _narrow(line)):
                entry = _list_row(line)
            else:
                continue
        except InputError as error:
            raise error.at(text.path, number) from None
        except (ValueError, OverflowError):
            mend = "Keep JMA's lines as they are published, with all their spaces."
            raise InputError("this is no hypocentre as JMA writes them", mend, text.path, number) from None
        if entry:
            yield entry


def skim_jma(text: Text) -> Iterator[PointSource]:
    """The lines that are plainly entries, unchecked. It is several times quicker than `parse_jma`."""
    for line in text.lines:
        try:
            if _RECORD.match(line):
                source = _record_source(line)
            elif found := _LIST_ROW.match(_narrow(line)):
                source = _list_source(found)
            else:
                continue
        except ValueError:
            continue
        if source:
            yield source


def _narrow(line: str) -> str:
    return unicodedata.normalize("NFKC", line)


def _heads_list(line: str) -> bool:
    return line.split()[:4] == ["年", "月", "日", "時"]


def _record(line: str) -> Hypocentre | None:
    if len(line.rstrip()) < len("J2011031114461812 026 380621 056 1425166"):
        raise ValueError("cut short")
    source = _record_source(line)
    if not source:
        return None
    year, month, day = int(line[1:5]), int(line[5:7]), int(line[7:9])
    time = datetime(year, month, day, int(line[9:11]), int(line[11:13]), tzinfo=_JST)
    time += timedelta(seconds=_hundredths(line[13:17]))
    return checked_entry(time, (source.lat, source.lon, source.depth_km), source.magnitude, line[68:92])


def _record_source(line: str) -> PointSource | None:
    """A blank magnitude is unknown, and one that begins with a letter or a sign is below zero."""
    magnitude = line[52:54]
    if not magnitude.strip().isdigit() or line[60:61] == _ARTIFICIAL:
        return None
    depth_km = _hundredths(line[44:49]) if line[44:49].strip() else USUAL_DEPTH_KM
    lat, lon = _degrees(line[21:24], line[24:28]), _degrees(line[32:36], line[36:40])
    return PointSource(lat, lon, depth_km, int(magnitude) / 10)


def _hundredths(field: str) -> float:
    """Decimals that were not determined are blank, as in a depth that was held fixed."""
    return int(field.replace(" ", "0")) / 100


def _degrees(whole: str, minutes: str) -> float:
    size = int(whole.replace("-", " ")) + _hundredths(minutes) / 60
    return round(-size if "-" in whole else size, 4)


def _list_row(line: str) -> Hypocentre | None:
    found = _LIST_ROW.match(line.rstrip())
    if not found:
        raise ValueError("no row of the list")
    source = _list_source(found)
    if not source:
        return None
    year, month, day, hour, minute = map(int, found.group(1, 2, 3, 4, 5))
    time = datetime(year, month, day, hour, minute, tzinfo=_JST) + timedelta(seconds=float(found[6]))
    name = (found[15] or "").removesuffix("</pre>")
    return checked_entry(time, (source.lat, source.lon, source.depth_km), source.magnitude, name)


def _list_source(found: re.Match[str]) -> PointSource | None:
    depth_km, magnitude = found.group(13, 14)
    if magnitude == "-":
        return None
    lat, lon = _angle(*found.group(7, 8, 9)), _angle(*found.group(10, 11, 12))
    return PointSource(lat, lon, float(depth_km), float(magnitude))


def _angle(degrees: str, minutes: str, side: str) -> float:
    size = int(degrees) + float(minutes) / 60
    return round(-size if side in "SW" else size, 4)
