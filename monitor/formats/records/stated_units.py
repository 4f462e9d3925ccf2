"""What a file's comments say of its units: of the whole file, or of something that they name."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from monitor.errors import InputError
from monitor.formats.series import Reading, Remark
from monitor.formats.text import Text
from monitor.formats.units import find_unit
from monitor.formats.values import is_number, quoted

_UNIT_KEY = re.compile(r"(?i)(?:\bunits?|単位)\s*[:=]\s*([^,;\t)\]]+)|\b(?:values|data)\b.{0,12}\bin (\w+)")
# 'rain in inches', 'W1: feet' or 'level (cm)'; but not 'depth (m): 150', which is no series.
_OF_A_SUBJECT = re.compile(
    r"(?i)(.{1,60}?)(?: (?:is|are))?(?: (?:given|measured|recorded))?(?: in |\s?[:=]\s?|は| ?[(\[])"
    r"([^()\[\]:=]{1,30})[)\]]?\.?"
)
_MOST_REMARKS = 200
_SCALE = re.compile(r"(?i)(scale[ _-]?factor|multipl(y|ier|ied)|倍率)\D{0,12}(?!1(\.0*)?\s*$)\d")
_OTHER_SIGN = re.compile(
    r"(?i)(compress|contract)\w*\W{1,3}(is |as |taken as )?positive"
    r"|positive (is|for|in|=) ?(compress|contract)|(圧縮|縮み)[がをは](正|プラス)"
)
_RUNNING_TOTAL = re.compile(r"(?i)cumulative|accumulated|running total|積算|累加|累積")


def note_units(text: Text, reading: Reading, comments: Sequence[str]) -> None:
    """Takes the unit of a comment such as 'Unit: nanostrain', if it is the only one, and the remarks."""
    reading.remarks += islice(_remarks(comments), _MOST_REMARKS)
    reading.mentions_running_total |= any(map(_RUNNING_TOTAL.search, comments))
    if scale := next(filter(_SCALE.search, comments), None):
        cause = f"a comment gives a scale, which was not applied: {quoted(scale.lstrip('# '))}"
        reading.warn(InputError(cause, "If it is needed, put it in the heading, as in A [1e-6].", text.path))
    if sign := next(filter(_OTHER_SIGN.search, comments), None):
        cause = f"a comment has compression positive, and no sign was changed: {quoted(sign.lstrip('# '))}"
        reading.warn(InputError(cause, "Extension is positive here: give a negative gain.", text.path))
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


def _remarks(comments: Sequence[str]) -> Iterator[Remark]:
    for line in comments:
        clauses = [clause.strip('# "') for clause in re.split(r"[,;\t、。]|\. | and ", line)]
        for clause, following in zip(clauses, [*clauses[1:], ""], strict=True):
            found = _OF_A_SUBJECT.fullmatch(clause)
            if not found or is_number(following) or _UNIT_KEY.search(clause):
                continue
            unit = find_unit(found[2].rstrip("."))
            if unit and unit.measures and not found[2].strip()[:1].isdigit():
                yield Remark(found[1].strip(), unit)
