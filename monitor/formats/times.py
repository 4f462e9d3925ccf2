"""Times as people and spreadsheets write them."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from monitor.errors import InputError
from monitor.formats.values import narrow, quoted

_MEND = "Write it like 2026-03-01 09:00, or 2026-03-01T09:00+09:00."
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:n]: i + 1 for i, name in enumerate(_MONTH_NAMES.split()) for n in (3, 4, 9)}
_ZONE_HOURS = {"utc": 0, "ut": 0, "gmt": 0, "jst": 9, "kst": 9, "bjt": 8}
_DATES = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d\d?) ?[-/.月] ?(?P<day>\d\d?)(?!\d)日?",
        r"(?P<first>\d\d?)(?P<mark>[-/.])(?P<second>\d\d?)[-/.](?P<year>\d{4})",
        r"(?P<day>\d\d?)[- ](?P<name>[a-z]{3,9})\.?[- ,]+(?P<year>\d{4})",
        r"(?P<name>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
    )
]
_CLOCK = re.compile(
    r"(?:[t_, ]*(?P<hour>\d\d?)(?:(?:[:時]|(?<=\d\d))(?:(?P<minute>\d\d|(?<=[:時])\d)"
    r"(?:[:分]?(?:(?P<second>\d\d|(?<=[:分])\d)(?:[.,]\d+)?秒?)?)?)?)?)?"
    r" ?(?P<half>am|pm)? ?(?P<zone>z|utc|gmt|jst)?"
    r"(?:(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>\d\d))?)?",
    re.ASCII,
)


@lru_cache(maxsize=4096)
def parse_time(text: str, zone: tzinfo) -> datetime:
    """The time in UTC. Without an offset it is in `zone`; 24:00 ends its day."""
    plain = " ".join(narrow(text).lower().split())
    date = next(filter(None, (pattern.match(plain) for pattern in _DATES)), None)
    clock = _CLOCK.fullmatch(plain, date.end()) if date else None
    if not date or not clock or (clock["sign"] and not clock["hour"]):
        raise InputError(f"{quoted(text)} is not a time", _MEND)
    year, month, day = _day(date.groupdict(), text)
    try:
        if not 1900 <= year <= 2200:
            raise ValueError("the year is not between 1900 and 2200")
        wall = datetime(year, month, day) + _time_of_day(clock)  # noqa: DTZ001 (the zone comes next)
        zone = _offset(clock) or zone
    except ValueError as error:
        raise InputError(f"{quoted(text)} is not a time ({error})", _MEND) from None
    early, late = (wall.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
    if early != late:
        how = "comes twice" if early < late else "does not exist"
        raise InputError(f"{quoted(text)} {how} in {zone}, because the clocks change", "Add its UTC offset.")
    return early


def _day(parts: dict[str, str], text: str) -> tuple[int, int, int]:
    year = int(parts["year"])
    if "name" in parts:
        return year, _MONTHS.get(parts["name"], 0), int(parts["day"])
    if "first" not in parts:
        return year, int(parts["month"]), int(parts["day"])
    first, second = int(parts["first"]), int(parts["second"])
    if parts["mark"] == "." or first > 12 or first == second:  # Nobody writes month.day.year.
        return year, second, first
    if second > 12:
        return year, first, second
    raise InputError(f"{quoted(text)} is ambiguous: day/month or month/day", f"Put the year first. {_MEND}")


def _time_of_day(clock: re.Match[str]) -> timedelta:
    hour, minute, second = (int(clock[part] or 0) for part in ("hour", "minute", "second"))
    if clock["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("the hour does not suit AM or PM")
        hour = hour % 12 + (12 if clock["half"] == "pm" else 0)
    if minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        raise ValueError("no clock shows that")
    return timedelta(hours=hour, minutes=minute, seconds=second)


def _offset(clock: re.Match[str]) -> tzinfo | None:
    if clock["sign"]:
        size = timedelta(hours=int(clock["hours"]), minutes=int(clock["minutes"] or 0))
        if size > timedelta(hours=14) or clock["zone"] in ("jst", "z"):
            raise ValueError("the UTC offset is impossible")
        return timezone(-size if clock["sign"] == "-" else size)
    if clock["zone"]:
        return timezone(timedelta(hours=9)) if clock["zone"] == "jst" else UTC
    return None


def parse_zone(text: str) -> tzinfo:
    """A name such as Asia/Tokyo or JST, or an offset such as +08:00 or UTC+8."""
    plain = narrow(text)
    if (hours := _ZONE_HOURS.get(plain.lower())) is not None:
        return timezone(timedelta(hours=hours))
    offset = re.fullmatch(r"(?:utc|gmt)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?", plain.lower(), re.ASCII)
    if offset:
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    try:
        return ZoneInfo(plain)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        mend = "Use a name such as Asia/Tokyo or UTC, or an offset such as +08:00."
        raise InputError(f"unknown time zone {quoted(text)}", mend) from None


def zone_named_in(heading: str) -> tzinfo | None:
    """The zone in a heading such as 'time (UTC)', 'time_JST' or 'TIME = UTC+8'."""
    names = "|".join(_ZONE_HOURS)
    pattern = rf"(?<![a-z])((?:utc|gmt) ?[+-]\d\d?(?::?\d\d)?|{names})(?![a-z])"
    found = re.search(pattern, narrow(heading), re.IGNORECASE)
    return parse_zone(found[1]) if found else None


def show_time(time: datetime, zone: tzinfo) -> str:
    return f"{time.astimezone(zone):%Y-%m-%d %H:%M %Z}"


def iso_time(time: datetime, zone: tzinfo) -> str:
    return time.astimezone(zone).isoformat(timespec="seconds")
