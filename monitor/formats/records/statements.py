"""What a file says of its zone, its dates and its unit, in headings, titles and comments."""

import re
from collections.abc import Sequence
from datetime import datetime, tzinfo

from monitor.errors import InputError
from monitor.formats.series import Reading
from monitor.formats.text import Text
from monitor.formats.times import AMBIGUOUS_ZONES, ZONE_HOURS, DateOrder, parse_zone
from monitor.formats.units import find_unit
from monitor.formats.values import narrow, quoted

_OFFSET = r"[+-] ?\d\d?(?:[.:]?\d\d?)?(?![\d:])"
_ABBREVIATIONS = "|".join(name.upper() for name in (*ZONE_HOURS, *AMBIGUOUS_ZONES) if len(name) <= 4)
_ZONE = re.compile(
    rf"(?<![A-Za-z])(?:(?i:utc|gmt|ut) ?{_OFFSET}|(?i:utc|gmt|jst|kst|bjt)(?![A-Za-z])"
    rf"|(?:{_ABBREVIATIONS})(?![A-Za-z])"
    r"|(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US)/[A-Z][\w/+-]+)"
    rf"|(?i:{'|'.join(name for name in (*ZONE_HOURS, *AMBIGUOUS_ZONES) if len(name) > 4)})"
)
_ZONE_KEY = re.compile(
    r"(?i)(?:time[ _-]?zone|\btz\b|(?:utc|gmt)[ _-]?offset(?:[ _(]+h(?:ou)?rs?\)?)?"
    r"|タイムゾ.ン|時間帯|時刻系)"
    r"[\"\s]*[:=,;\t][\"\s]*([^,;\"\t]+)"
)
_LOCAL = re.compile(r"(?i)(local|lst|lt|現地|地方)")
_CLOCK_BEFORE = re.compile(r"\d:\d\d(?:\.\d+)?(?: ?[AP]M)?[ (\[]*$")
_UNIT_KEY = re.compile(r"(?i)(?:\bunits?|単位)\s*[:=]\s*([^,;\t)\]]+)|\b(?:values|data)\b.{0,12}\bin (\w+)")
_WIDEST_COMMENT, _LINES_SEARCHED = 2000, 100
_MEND = "Give the zone with --timezone, as an offset such as +08:00 or a name such as Asia/Tokyo."


def comments_of(text: Text, header_line: int) -> list[str]:
    """The lines above the header, and the comments near the file's start and end."""
    lines = text.lines
    below = [*lines[header_line : header_line + _LINES_SEARCHED], *lines[-_LINES_SEARCHED:]]
    remarks = [*lines[: max(header_line - 1, 0)], *(line for line in below if line.lstrip().startswith("#"))]
    return [narrow(line[:_WIDEST_COMMENT]) for line in dict.fromkeys(remarks)]


def settle_zone(
    text: Text,
    reading: Reading,
    headings: Sequence[str],
    comments: Sequence[str],
    usual: tzinfo | None = None,
) -> tzinfo:
    """That of the time's `headings`, or else of the `comments`, or else the one `usual` in the format."""
    if reading.told_zone:
        return reading.zone_of(None)
    try:
        headed = _one_zone([name for heading in headings for name in _names_in_heading(narrow(heading))])
    except InputError as error:
        raise error.at(text.path) from None
    stated, stamped = _names_in_comments(comments)
    if headed:
        zone = reading.zone_of(headed, "the heading")
    else:
        try:
            commented = _one_zone(stated)
        except InputError as error:
            reading.fault(error.at(text.path))
            return reading.zone_of(usual)
        zone = reading.zone_of(commented, "a comment") if commented else reading.zone_of(usual)
    if others := [name for name in _plainest([*stated, *stamped]) if not _is_zone(name, zone)]:
        cause = f"a comment names {', '.join(others[:5])}, but the times were read in {zone}"
        reading.warn(InputError(cause, "If that is wrong, give --timezone.", text.path))
    return zone


def _names_in_heading(heading: str) -> list[str]:
    if unsigned := re.search(r"(?i)(?:utc|gmt)[ _.]*0?[1-9][\d:.]*", heading):  # East or west?
        return [unsigned[0]]
    if names := _ZONE.findall(heading):
        return names
    if suffix := re.search(r"[_ (\[]([a-z]{2,4})[)\]]?$", heading):  # As in time_pst.
        return [suffix[1]] if suffix[1] in (*ZONE_HOURS, *AMBIGUOUS_ZONES) else []
    unknown = re.search(rf"(?:^|[ (\[_])({_OFFSET}|Z|(?!DAT|START|LST)[A-Z]{{2,4}}T)[)\]]?$", heading)
    return [unknown[1]] if unknown else []


def _names_in_comments(comments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Those said of the records; and those that follow a clock, as of when the file was made."""
    stated: list[str] = []
    stamped: list[str] = []
    for line in comments:
        names = list(_ZONE.finditer(line))
        keyed = _ZONE_KEY.search(line)
        if keyed and not any(name.start() >= keyed.start(1) for name in names):
            if not _LOCAL.match(keyed[1]) and (name := keyed[1].strip()):
                stated.append(f"+{name}" if name[0].isdigit() else name)
            continue
        for name in names:
            follows_clock = _CLOCK_BEFORE.search(line[max(name.start() - 20, 0) : name.start()])
            is_utah = name[0] == "UT" and line[: name.start()].endswith(", ")
            (stamped if follows_clock or is_utah else stated).append(name[0])
    return stated, stamped


def _offsets(zone: tzinfo) -> set[object]:
    """Those of winter and summer."""
    return {datetime(2020, month, 1, tzinfo=zone).utcoffset() for month in (1, 7)}


def _is_zone(name: str, zone: tzinfo) -> bool:
    try:
        return _offsets(parse_zone(name)) <= _offsets(zone)
    except InputError:
        return False


def _plainest(names: Sequence[str]) -> list[str]:
    """'CST (UTC+8)' names one zone: an abbreviation that several share yields to what explains it."""
    distinct = list(dict.fromkeys(names))
    return [name for name in distinct if name.lower() not in AMBIGUOUS_ZONES] or distinct


def _one_zone(names: Sequence[str]) -> tzinfo | None:
    names = _plainest(names)
    try:
        zones = [parse_zone(name) for name in names]
    except InputError as error:
        raise InputError(error.cause, _MEND) from None
    if any(_offsets(zone) != _offsets(zones[0]) for zone in zones):
        raise InputError(f"the file names more than one time zone: {', '.join(names[:5])}", _MEND)
    return zones[0] if zones else None


def order_stated_in(headings: Sequence[str]) -> DateOrder | None:
    """As by 'Date (dd/mm/yyyy)'."""
    found = re.search(r"(?i)\b([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])\3*\b", " ".join(headings))
    orders: dict[str, DateOrder] = {"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"}
    return orders.get("".join(found.groups()).lower()) if found else None


def note_unit(text: Text, reading: Reading, comments: Sequence[str]) -> None:
    """Takes the unit of a comment such as 'Unit: nanostrain', if it is the only one."""
    names = []
    for line in comments:
        for keyed, phrased in _UNIT_KEY.findall(line):
            if keyed.strip(' "') or find_unit(phrased):
                names.append(keyed.strip(' "') or phrased)
    names = list(dict.fromkeys(names))
    if len(names) == 1 and (unit := find_unit(names[0])):
        reading.commented_unit = unit
    elif names:
        cause = f"the comments' units were not used: {', '.join(map(quoted, names[:5]))}"
        reading.warn(InputError(cause, "Put each in its column's heading, or give --unit.", text.path))
