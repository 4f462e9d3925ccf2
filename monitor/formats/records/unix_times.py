"""Times counted from 1970 in UTC. They are told from dates that are written as digits alone."""

import re
from collections.abc import Sequence
from datetime import datetime

from monitor.errors import InputError
from monitor.formats.values import narrow, quoted

# Nine or ten digits of seconds are 1973 to 2286. Each further three divide the second by a thousand.
_COUNT = re.compile(r"(\d{9,10})(?:\d{3}){0,3}(?:[.,]\d*)?", re.ASCII)
_LIKELY_SECONDS = range(1_000_000_000, 2_200_000_000)  # 2001 to 2039.
_SAYS_UNIX = re.compile(r"(?i)unix|posix|epoch|1970")
_OTHER_ORIGIN = re.compile(r"(?i)gps[ _]?(time|sec)|\(gps\)|_gps|(s|sec|seconds)[ _]since(?!.*(1970|epoch))")
_USUAL_DIGITS = "%Y%m%d%H"
_OTHER_DIGITS = ("%y%m%d%H%M", "%d%m%y%H%M", "%m%d%y%H%M", "%d%m%Y%H", "%m%d%Y%H")
_MEND = "If these are Unix times, head their column unix_time. If not, write them like 2026-03-01 09:00."


def unix_seconds(text: str) -> int:
    if count := _COUNT.fullmatch(narrow(text)):
        return int(count[1])
    raise InputError(f"{quoted(text)} is not a Unix time", "Write all its digits, as in 1772323200.")


def may_be_unix(text: str) -> bool:
    count = _COUNT.fullmatch(narrow(text))
    return count is not None and int(count[1]) in _LIKELY_SECONDS


def are_unix(cells: Sequence[str], heading: str, comments: Sequence[str]) -> bool:
    """Of the first cells of a column of time. Most of them decide, so that a mistyped one cannot."""
    counts = [narrow(cell) for cell in cells if _COUNT.fullmatch(narrow(cell))]
    if 2 * len(counts) <= len(cells):
        return False
    says_unix = _SAYS_UNIX.search(heading)
    if not says_unix and (not all(map(may_be_unix, counts)) or _are_dates(counts, _USUAL_DIGITS)):
        return False
    if origin := next(filter(_OTHER_ORIGIN.search, [heading] if says_unix else [heading, *comments]), None):
        raise InputError(f"the times may not count from 1970: the file says {quoted(origin)}", _MEND)
    if says_unix:
        return True
    is_mistyped_date = len(counts) == 1 and _is_date(counts[0][:6], "%Y%m")
    if is_mistyped_date or any(_are_dates(counts, layout) for layout in _OTHER_DIGITS):
        raise InputError(f"{quoted(counts[0])} is ambiguous: a Unix time, or a date and a clock", _MEND)
    return True


def _are_dates(counts: Sequence[str], layout: str) -> bool:
    return 2 * sum(len(count) == 10 and _is_date(count, layout) for count in counts) > len(counts)


def _is_date(digits: str, layout: str) -> bool:
    """Hour 24 ends its day."""
    if "%H" in layout:
        hour = -2 if layout.endswith("%H") else -4
        digits = digits[:hour] + digits[hour:].replace("24", "00", 1)
    try:
        found = datetime.strptime(digits, layout)  # noqa: DTZ007 (only whether it exists)
    except ValueError:
        return False
    return 1900 <= found.year <= 2200 and found.strftime(layout) == digits
