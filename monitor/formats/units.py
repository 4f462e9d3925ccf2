"""Units as they are written in headings, and what one of each is in SI (hPa for pressure, mm for rain)."""

import math
import re
import unicodedata
from dataclasses import dataclass

from monitor.errors import InputError, suggestion
from monitor.formats.values import is_number, parse_number, quoted


@dataclass(frozen=True)
class Unit:
    """`measures` is empty for a bare factor, such as 1e-9."""

    name: str
    measures: str
    size: float


_SIZES: dict[str, dict[str, float]] = {
    "strain": {
        "strain": 1,
        "microstrain μstrain ustrain μstr ustr με ppm": 1e-6,
        "nanostrain nstrain nstr nε ppb": 1e-9,
    },
    "angle": {
        "rad radian": 1,
        "mrad milliradian": 1e-3,
        "μrad urad microrad microradian": 1e-6,
        "nrad nanorad nanoradian": 1e-9,
        "arcsec": math.radians(1 / 3600),
        "mas": math.radians(1e-3 / 3600),
    },
    "length": {"m metre meter": 1, "cm": 1e-2, "mm": 1e-3, "inch inches": 0.0254, "ft": 0.3048},
    "pressure": {"hpa mbar mb": 1, "pa": 0.01, "kpa": 10, "bar": 1000, "mmhg": 1.333224},
    "": {"count": 1},
}
_UNITS = {
    name: (measures, float(size))
    for measures, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}


def find_unit(text: str) -> Unit | None:
    """A unit's name, a factor, or both: 'nanostrain', '1e-10', 'x10^-9 strain'."""
    plain = unicodedata.normalize("NFKC", re.sub("10(?=⁻)", "10^", text)).casefold().replace("−", "-").strip()
    plain = re.sub(r"^[x×*]\s*(?=\d)", "", plain).replace("10^", "1e").replace("10**", "1e")
    first, _, rest = plain.partition(" ")
    factor, word = (parse_number(first, "the unit"), rest) if is_number(first) else (1.0, plain)
    word = re.sub(r"[\s_-]|/h(r|our)?$", "", word)
    known = _UNITS.get(word) or (_UNITS.get(word.removesuffix("s")) if len(word) > 3 else None)
    if not (word or is_number(first)) or not 1e-30 < abs(factor) < 1e30 or (word and not known):
        return None
    measures, size = known or ("", 1.0)
    return Unit(text.strip(), measures, factor * size)


def parse_unit(text: str) -> Unit:
    if unit := find_unit(text):
        return unit
    mend = f"{suggestion(text, _UNITS)}Use one like nanostrain, microradian or mm, or a factor: 1e-10."
    raise InputError(f"unknown unit {quoted(text)}", mend)


def split_unit(heading: str) -> tuple[str, Unit | None]:
    """'A (nanostrain)', 'A [1e-9]' and 'A_nstrain' as a name and a unit."""
    bracketed = re.fullmatch(r"(.+?)\s*[(\[（［]([^()\[\]]+)[)\]）］]", heading)
    if bracketed and (unit := find_unit(bracketed[2])):
        return bracketed[1], unit
    suffixed = re.fullmatch(r"(.+)[_ /]([^\W\d_]+|1[eE]-\d+)", heading)
    if suffixed and (unit := find_unit(suffixed[2])):
        return suffixed[1].strip(), unit
    return heading, None
