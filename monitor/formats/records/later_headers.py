"""Headers further down a file, as when downloads are joined or a logger's program is changed.

One that repeats the first is passed over. Under any other the rows have other columns, units or zones.
"""

import re
from dataclasses import dataclass
from itertools import takewhile

from monitor.errors import InputError
from monitor.formats.lines import COMMENT_MARKS, commented
from monitor.formats.table import Row, Table, split_cells
from monitor.formats.values import is_number

_HEADER_LINES = 8  # JMA's has the most.
_CAUSE = "another header begins here, and the rows below it cannot be read under the first"
_MEND = "Give each table a file of its own."


@dataclass(frozen=True)
class FirstHeader:
    """Its `lines` as cells. `words` are its headings, and what stands under that of the time, at `place`."""

    lines: frozenset[tuple[str, ...]]
    words: frozenset[str]
    place: int

    @classmethod
    def of(cls, table: Table, time_key: str) -> "FirstHeader":
        place = table.columns[time_key]
        above = table.text.lines[max(table.header_line - _HEADER_LINES, 0) : table.header_line]
        lines = [_trimmed(split_cells(line, table.separator)) for line in above]
        under_time = takewhile(lambda cells: time_key not in cells, reversed(lines[-2:]))
        words = {*table.headings, *(cells[place] for cells in under_time if len(cells) > place)}
        return cls(frozenset(lines), frozenset(words - {""}), place)

    def rows_under_it(self, rows: list[Row]) -> tuple[list[Row], InputError | None]:
        """Less its repeats, and up to any other header, of which the error tells."""
        kept = []
        for row in rows:
            if len(row.cells) > self.place and row.cells[self.place][:1].isdigit():
                kept.append(row)
            elif _trimmed(row.cells) in self.lines:
                continue
            elif self.words.isdisjoint(row.cells) or any(map(is_number, row.cells)):
                kept.append(row)
            else:
                return kept, row.error(_CAUSE, _MEND)
        return kept, None


def check_commented_headers(table: Table) -> None:
    """A header that begins with #, as HOBO's does, passes for a comment, so another would go unseen."""
    lines = table.text.lines
    if not table.header_line or not lines[table.header_line - 1].startswith(COMMENT_MARKS):
        return

    def headings(line: str) -> tuple[str, ...]:
        return _trimmed(split_cells(re.sub(r"^#+(?![,;\t]) *", "", line), table.separator))

    first = headings(lines[table.header_line - 1])
    for number, line in commented(lines, table.header_line):
        later = headings(line)
        shared = {*later} & {*first}
        is_header = len(later) > 1 and ("#" in shared or 2 * len(shared) > len(later))
        if is_header and later != first:
            raise InputError(_CAUSE, _MEND, table.text.path, number)


def _trimmed(cells: list[str]) -> tuple[str, ...]:
    count = max((place + 1 for place, cell in enumerate(cells) if cell), default=0)
    return tuple(cells[:count])
