"""A file's comments, and what it says of its dates and missing marks in them and in its headings."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from monitor.formats.lines import commented
from monitor.formats.table import split_cells
from monitor.formats.text import Text
from monitor.formats.times import DateOrder
from monitor.formats.values import narrow

_WIDEST_COMMENT, _LINES_SEARCHED = 2000, 100
_MOST_KEYED = 100_000  # As of ten years of hourly files, joined.
_MARK = re.compile(
    r"(?i)(?:missing|no[ _-]?data|fill|null|欠測)[ _-]?(?:data|values?|code|flag|値)?"
    r"[\"\s]*(?:[:=,]|\bis\b|\bare\b|は)?[\"\s]*"
    r"(-\d{2,}(?:\.\d+)?|9{2,}(?:\.\d+)?|32767|65535)(?![\w%:/-]| \w)"
)
_STARTS = re.compile(
    r"(?i)\b(time ?stamps?|times?|dates?)\b[^.;]{0,30}\b(start|beginning) of (the |each |its )?"
    r"(\w+ )?(interval|period|hour)"
)
_KEY_OF_ZONE = re.compile(r"time[ _-]?zone|tz|(utc|gmt)[ _-]?offset.{0,12}", re.IGNORECASE)
_KEYED = re.compile(rf"#+ ?({_KEY_OF_ZONE.pattern}|units?) ?[:=]", re.IGNORECASE)


def comments_of(text: Text, header_line: int) -> list[str]:
    """The lines above the header, the comments near the file's start and end, and any keyed zone or unit."""
    lines = text.lines
    below = [*lines[header_line : header_line + _LINES_SEARCHED], *lines[-_LINES_SEARCHED:]]
    keyed = (line for _, line in commented(lines, header_line) if _KEYED.match(line))
    below += list(dict.fromkeys(islice(keyed, _MOST_KEYED)))[:_LINES_SEARCHED]
    remarks = [*lines[: max(header_line - 1, 0)], *(line for line in below if line.lstrip().startswith("#"))]
    return list(_paired([narrow(line[:_WIDEST_COMMENT]) for line in dict.fromkeys(remarks)]))


def _paired(comments: list[str]) -> Iterator[str]:
    """A row of keys that names a zone, over a row of their values, becomes lines of 'key: value'."""
    lines = iter(zip(comments, [*comments[1:], ""], strict=False))
    for line, following in lines:
        separator = max(",;\t", key=line.count)
        keys, values = (
            split_cells(line.lstrip("# "), separator),
            split_cells(following.lstrip("# "), separator),
        )
        is_row_of_keys = len(keys) == len(values) > 2 and all(keys) and not re.search(r"[\d:=/]", line)
        if is_row_of_keys and any(map(_KEY_OF_ZONE.fullmatch, keys)):
            yield from (f"{key}: {value}" for key, value in zip(keys, values, strict=True))
            next(lines)
        else:
            yield line


def says_times_are_starts(comments: Sequence[str]) -> bool:
    """As by 'Time stamps mark the beginning of the interval'."""
    return any(_STARTS.search(line) and not re.search(r"(?i)\b(end|not)\b", line) for line in comments)


def order_stated_in(headings: Sequence[str]) -> DateOrder | None:
    """As by 'Date (dd/mm/yyyy)'."""
    found = re.search(r"(?i)\b([dmy])\1*[-/.]([dmy])\2*[-/.]([dmy])\3*\b", " ".join(headings))
    orders: dict[str, DateOrder] = {"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"}
    return orders.get("".join(found.groups()).lower()) if found else None


def marks_stated_in(comments: Sequence[str]) -> tuple[float, ...]:
    """As by 'Missing value: -32768'. In 'Missing: 12' the number is a count, and no mark."""
    return tuple(float(mark) for line in comments for mark in _MARK.findall(line))
