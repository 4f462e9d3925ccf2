"""The times of a file's rows. The order of day, month and year is told from all its dates together."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, timedelta, timezone, tzinfo
from functools import lru_cache
from itertools import pairwise

import numpy as np

from monitor.errors import InputError
from monitor.formats.records.unix_times import unix_seconds
from monitor.formats.times import DateOrder, parse_time, parse_zone, with_western_year
from monitor.formats.values import narrow, quoted
from monitor.signals.sampling import DAY, Seconds

_SHORT_DATE = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d?)(?![\d/.-])", re.ASCII)
_NAMED_MONTH = re.compile(r"(\d\d?[- ][A-Za-z]{3}[- ])(\d\d)(?![\d:])", re.ASCII)
_DAY_NUMBER = re.compile(r"(\d{5})(?:[.,](\d*))?", re.ASCII)
_DAY_FRACTION = re.compile(r"0[.,]\d+", re.ASCII)
_MIDNIGHT = re.compile(r"[T ]0?0:00(:00)?$")  # A spreadsheet may print a date with it.
_DAY_AND_CLOCK = re.compile(r"([\d/.-]{6,10})[T ](\d\d?:.*)", re.ASCII)
_WHOLE_DAY = re.compile(r"[\d/.-]{10}[T ]", re.ASCII)
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
_FIRST_SHORT_YEAR = 69  # As in POSIX: 69 is 1969, and 68 is 2068.
_SPREADSHEET_1970, _MJD_1970 = 25569, 40587  # The day numbers of 1970-01-01.
_SPREADSHEET_DAYS = range(20000, 54789)  # 1954 to 2049. Later ones are this century's Julian days.
_MOST_DATES = 100_000


@dataclass(frozen=True)
class TimeStyle:
    """How a table writes its times. With `day_of_year`, the first two cells are a year and a day of it.

    A clock that is a bare number is an hour, unless it has `clock_digits`: 4 for hhmm, or 6 for hhmmss.
    """

    zone: tzinfo
    order: DateOrder | None = None
    is_mjd: bool = False
    day_of_year: bool = False
    clock_digits: int = 0
    is_unix: bool = False

    def seconds(self, cells: Sequence[str]) -> int:
        """Since 1970, from a time, from a date and a clock, or from year, month, day and so on."""
        return self.seconds_of(self.joined(cells))

    def joined(self, cells: Sequence[str]) -> str:
        """A row's cells of time as one text."""
        if len(cells) == 1:
            return cells[0]
        if cells[-1].upper() in ("AM", "PM"):
            return f"{self.joined(cells[:-1])} {cells[-1]}"
        if len(cells) == 2 and is_day_number(cells[0]) and _DAY_FRACTION.fullmatch(cells[1]):
            return cells[0].removesuffix(".0") + cells[1][1:]
        cells = [cell.removesuffix(".0") for cell in (with_western_year(cells[0]), *cells[1:])]
        if self.day_of_year:
            day, clock = _date_of_day(narrow(cells[0]), narrow(cells[1])), cells[2:]
        elif len(cells) > 2 and cells[0].isdecimal() and len(cells[0]) <= 4:
            day, clock = f"{_full_year(cells[0])}-{cells[1]}-{cells[2]}", cells[3:]
        else:
            day, clock = _MIDNIGHT.sub("", cells[0]), cells[1:]
        if len(clock) == 1 and clock[0].isdecimal():
            digits = clock[0].zfill(self.clock_digits)
            return f"{day} {digits}:00" if len(digits) < 3 else f"{day} {'0' * (len(digits) % 2)}{digits}"
        return f"{day} {':'.join(clock)}".rstrip()

    def seconds_of_all(self, texts: Sequence[str]) -> Seconds:
        """Quick where every date is ten characters long."""
        if self.is_unix:
            return np.array(list(map(unix_seconds, texts)), np.int64)
        heads, tails = [text[:11] for text in texts], [text[11:] for text in texts]
        days = {
            head: day[0] - day[1]
            for head in set(heads)
            if _WHOLE_DAY.fullmatch(head) and (day := _day(head[:10], self.order, self.zone))
        }
        clocks = {
            tail: clock[0]
            for tail in set(tails)
            if ":" in tail[1:3] and (clock := _clock(tail)) and clock[1] is None
        }
        try:
            return np.array(
                [days[head] + clocks[tail] for head, tail in zip(heads, tails, strict=True)], np.int64
            )
        except KeyError:
            return np.array(list(map(self.seconds_of, texts)), np.int64)

    def seconds_of(self, text: str) -> int:
        if self.is_unix:
            return unix_seconds(text)
        if parts := _DAY_AND_CLOCK.fullmatch(text):  # Days and clocks repeat, so each is parsed once.
            day, clock = _day(parts[1], self.order, self.zone), _clock(parts[2])
            if day and clock:
                midnight, zone_offset = day
                seconds, own_offset = clock
                return midnight + seconds - (zone_offset if own_offset is None else own_offset)
        plain = narrow(text)
        first, _, rest = plain.partition(" ")
        if number := _DAY_NUMBER.fullmatch(first):
            plain = f"{_numbered_time(number, self.is_mjd)} {rest}"
        elif named := _NAMED_MONTH.match(plain):
            plain = f"{named[1]}{_full_year(named[2])}{plain[named.end() :]}"
        else:
            plain = _year_first(plain, self.order)
        try:
            return int(parse_time(plain, self.zone).timestamp())
        except InputError as error:
            raise type(error)(error.cause.replace(quoted(plain), quoted(text)), error.mend) from None


def is_time(cells: Sequence[str], *, day_of_year: bool = False) -> bool:
    """Whether they are one in any order of day, month and year."""
    for order in _ORDERS:
        try:
            TimeStyle(UTC, order, is_mjd=True, day_of_year=day_of_year).seconds(cells)
        except InputError:
            continue
        return True
    return False


def is_day_number(text: str) -> bool:
    return _DAY_NUMBER.fullmatch(narrow(text)) is not None


def is_short_date(text: str) -> bool:
    """Whether it begins with a date such as 01/02/2031 or 31-2-1, whose order is not plain."""
    return _SHORT_DATE.match(narrow(text)) is not None


def has_clock(text: str) -> bool:
    return re.search(r"[:時]|\d{9}|^\d{5}[.,]|\d[ Tt_]\d\d?(\d\d)*$", narrow(text)) is not None


def has_own_offset(text: str) -> bool:
    clock = re.search(r"\d\d?:\d.*", narrow(text))
    parsed = _clock(clock[0]) if clock else None
    return parsed is not None and parsed[1] is not None


def order_of(times: Iterable[str]) -> DateOrder | None:
    """The order in which most of the dates exist; of several, that in which they follow day by day.

    None if the dates leave it open. A dozen rows of dates alone do, as they might be a row a month.
    """
    dates: dict[str, None] = {}
    rows = 0
    for time in times:
        if found := _SHORT_DATE.match(narrow(time)):
            dates[found[0]] = None
            rows += 1
        if len(dates) > _MOST_DATES:
            break
    readings = {order: [day for text in dates if (day := _date(text, order))] for order in _ORDERS}
    most = max(map(len, readings.values()))
    possible = [order for order in _ORDERS if len(readings[order]) == most]
    if not most or all(readings[order] == readings[possible[0]] for order in possible):
        return possible[0]
    if len(dates) <= 12 and rows < 3 * len(dates):
        return None
    daily = [order for order in possible if _runs_day_by_day(readings[order])]
    return daily[0] if len(daily) == 1 else None


def _runs_day_by_day(days: Sequence[date]) -> bool:
    steps = [abs((later - earlier).days) for earlier, later in pairwise(days)]
    return 2 * steps.count(1) > len(steps)


def _full_year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (1900 if year >= _FIRST_SHORT_YEAR else 2000)


def _date(text: str, order: DateOrder) -> date | None:
    found = _SHORT_DATE.match(text)
    assert found
    parts = dict(zip(order, (found[1], found[3], found[4]), strict=True))
    if len(parts["y"]) < 2 or (order == "mdy" and found[2] == "."):  # Nobody writes month.day.year.
        return None
    try:
        return date(_full_year(parts["y"]), int(parts["m"]), int(parts["d"]))
    except ValueError:
        return None


def _year_first(text: str, order: DateOrder | None) -> str:
    found = _SHORT_DATE.match(text)
    if not found or not order:
        return text
    if not (day := _date(found[0], order)):
        cause = f"{quoted(text)} is not a time, with dates in the order {order}"
        raise InputError(cause, "Correct it, or give the order with --date-order.")
    return f"{day}{text[found.end() :]}"


def _date_of_day(year: str, day: str) -> str:
    if re.fullmatch(r"(19|20|21)?\d\d", year, re.ASCII) and re.fullmatch(r"\d{1,3}", day, re.ASCII):
        found = date(_full_year(year), 1, 1) + timedelta(days=int(day) - 1)
        if found.year == _full_year(year):
            return str(found)
    raise InputError(f"{quoted(day)} is not a day of the year {quoted(year)}", "Write 1 to 366.")


def _numbered_time(number: re.Match[str], is_mjd: bool) -> str:
    """Four decimals of a day are 9 s, so a time that could be a whole minute is taken as one."""
    whole, decimals = int(number[1]), (number[2] or "")[:12]
    if not is_mjd and whole not in _SPREADSHEET_DAYS:
        cause = f"{quoted(number[0])} is not a time, nor a spreadsheet's day before 2050"
        raise InputError(cause, "If it is a modified Julian day, head its column MJD.")
    exact = DAY * float(f"0.{decimals}")
    minute = 60 * round(exact / 60)
    is_minute = len(decimals) >= 4 and abs(exact - minute) <= DAY / 10 ** len(decimals)
    days, seconds = divmod(minute if is_minute else round(exact), DAY)
    day = date(1970, 1, 1) + timedelta(days=whole + days - (_MJD_1970 if is_mjd else _SPREADSHEET_1970))
    return f"{day} {timedelta(seconds=seconds)}" if seconds else str(day)


@lru_cache(maxsize=_MOST_DATES)
def _day(text: str, order: DateOrder | None, zone: tzinfo) -> tuple[int, int] | None:
    """Its midnight as if in UTC, and the zone's offset. None if it is no date, or the clocks change."""
    try:
        midnight = parse_time(_year_first(text, order), UTC)
    except InputError:
        return None
    edges = (midnight + timedelta(days=days) for days in (-1, 2))
    offset, later = (edge.astimezone(zone).utcoffset() or timedelta() for edge in edges)
    is_plain = offset == later and not midnight.timestamp() % DAY
    return (int(midnight.timestamp()), int(offset.total_seconds())) if is_plain else None


@lru_cache(maxsize=DAY)
def _clock(text: str) -> tuple[int, int | None] | None:
    """Seconds since midnight, with an offset of 0 if they are already in UTC. None if it is no clock."""
    try:
        here, there = (parse_time(f"1970-01-01 {text}", zone) for zone in (UTC, timezone(timedelta(hours=1))))
    except InputError:
        return None
    return int(here.timestamp()), 0 if here == there else None


@lru_cache(maxsize=100)
def zone_of_cell(text: str, heading: str) -> tzinfo:
    """In a column of zones, a bare number is hours east of Greenwich, unless the heading says otherwise."""
    if "sec" in heading.lower() and re.fullmatch(r"[+-]?[0-4]?\d{1,4}", text, re.ASCII):
        return timezone(timedelta(seconds=int(text)))
    if "min" in heading.lower() and re.fullmatch(r"[+-]?\d{1,3}", text, re.ASCII):
        return timezone(timedelta(minutes=int(text)))
    if re.fullmatch(r"[+-]?\d{3}", text, re.ASCII):
        raise InputError(
            f"the offset {text} is ambiguous", "Write it like +09:00, or head it utc_offset_min."
        )
    return parse_zone(f"+{text}" if text[:1].isdigit() else text)
