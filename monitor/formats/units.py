"""Units as they are written in headings, and what one of each is in SI (hPa for pressure, mm for rain)."""

import math
import re
import unicodedata
from dataclasses import dataclass

from monitor.errors import InputError, suggestion
from monitor.formats.values import is_number, parse_number, quoted

_LONGEST_HEADING = 200
UNKNOWN = "unknown"  # What a unit measures, if a file states one that is not listed here.
HPA_A_METRE_OF_WATER = 98.0665  # At 4 degrees C and standard gravity.


@dataclass(frozen=True)
class Unit:
    """`measures` is empty for a bare factor, such as 1e-9. A rate is so much `per` so many seconds."""

    name: str
    measures: str
    size: float
    per: int | None = None


_SIZES: dict[str, dict[str, float]] = {
    "strain": {
        "strain": 1,
        "microstrain μstrain ustrain μstr ustr με ppm μm/m um/m": 1e-6,
        "nanostrain nstrain nstr nε ppb nm/m": 1e-9,
    },
    "angle": {
        "rad radian": 1,
        "mrad milliradian": 1e-3,
        "μrad urad microrad microradian": 1e-6,
        "nrad nanorad nanoradian": 1e-9,
        "arcsec": math.radians(1 / 3600),
        "mas": math.radians(1e-3 / 3600),
    },
    "length": {
        "m metre meter メートル": 1,
        "cm centimetre centimeter": 1e-2,
        "mm millimetre millimeter kg/m2 l/m2": 1e-3,  # A kilogram of water on a square metre.
        "in inch inches": 0.0254,
        "ft foot feet": 0.3048,
    },
    "pressure": {
        "hpa mbar mb millibar hectopascal": 1,
        "pa pascal": 0.01,
        "kpa kilopascal": 10,
        "mpa": 1e4,
        "bar": 1000,
        "dbar": 100,
        "atm": 1013.25,
        "psi psia psig": 68.94757,
        "mmhg torr": 1.333224,
        "inhg": 33.86389,
        "mh2o mwc": HPA_A_METRE_OF_WATER,
        "cmh2o": 1e-2 * HPA_A_METRE_OF_WATER,
        "mmh2o": 1e-3 * HPA_A_METRE_OF_WATER,
        "fth2o": 0.3048 * HPA_A_METRE_OF_WATER,
        "inh2o": 0.0254 * HPA_A_METRE_OF_WATER,
    },
    "": {"count": 1},
}
_UNITS = {
    name: (measures, float(size))
    for measures, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
_SECONDS = {"s": 1, "sec": 1, "min": 60, "h": 3600, "hr": 3600, "hour": 3600, "d": 86400, "day": 86400}
_PER = re.compile(rf"(?:/| per ) ?([1-9]\d?)? ?({'|'.join(_SECONDS)})$|[ .]({'|'.join(_SECONDS)})\^?-1$")
# A sensor's number or year, as in 'A (2)', or its depth or height, as in 'W1 (150 m)'. Neither is a factor.
_PLACE_OR_NUMBER = re.compile(r"(?!1$|100+$)\d+|-?(?!1 ?[mf]|0\.0*1 ?[mf])[\d.]+ ?(m|ft)|-?([2-9]|\d\d+) ?cm")


def find_unit(text: str) -> Unit | None:
    """A unit's name, a factor, or both: 'nanostrain', '1e-10', 'x10^-9 strain', 'mm/h'."""
    plain = unicodedata.normalize("NFKC", re.sub("10(?=⁻)", "10^", text)).casefold().replace("−", "-").strip()
    plain = re.sub(r"^[x×*]\s*(?=\d)", "", plain).replace("10^", "1e").replace("10**", "1e")
    if plain.startswith("10e"):  # 10E-9 is 1e-8 to a program, and 1e-9 to most who write it.
        return None
    plain = re.sub(r"^e(?=-\d)", "1e", plain)
    per = None
    if rate := _PER.search(plain):
        plain, per = plain[: rate.start()], int(rate[1] or 1) * _SECONDS[rate[2] or rate[3]]
    plain = re.sub(r"s? (of )?water$", "h2o", plain)
    plain = re.sub(r"^met(re|er)h2o", "mh2o", plain)
    plain = re.sub(r"^(0\.0*1)(?=[a-z])", r"\1 ", plain)  # As in 0.1mm.
    first, _, rest = plain.partition(" ")
    factor, word = (parse_number(first, "the unit"), rest) if is_number(first) else (1.0, plain)
    word = re.sub(r"[\s_-]", "", word)
    known = _UNITS.get(word) or (_UNITS.get(word.removesuffix("s")) if len(word) > 3 else None)
    if not (word or is_number(first)) or not 1e-30 < abs(factor) < 1e30 or (word and not known):
        return None
    measures, size = known or ("", 1.0)
    return Unit(text.strip(), measures, factor * size, per)


def stated_unit(text: str) -> Unit | None:
    """What stands in a file's place for a unit. One that is not known measures UNKNOWN."""
    plain = text.strip("()[] ")
    if plain in ("", "-", "--", "?"):
        return None
    return find_unit(plain) or Unit(plain, UNKNOWN, 1.0)


def well_factor(given: Unit, stored: Unit) -> float:
    """From one unit of a well to another. Its pressure and its head of water are one thing."""
    to_hpa = {("length", "pressure"): HPA_A_METRE_OF_WATER, ("pressure", "length"): 1 / HPA_A_METRE_OF_WATER}
    return given.size / stored.size * to_hpa.get((given.measures, stored.measures), 1)


def parse_unit(text: str) -> Unit:
    if unit := find_unit(text):
        return unit
    mend = f"{suggestion(text, _UNITS)}Use one like nanostrain, microradian or mm, or a factor: 1e-10."
    raise InputError(f"unknown unit {quoted(text)}", mend)


def split_unit(heading: str) -> tuple[str, Unit | None]:
    """'A (nanostrain)', 'A [1e-9]' and 'A_nstrain' as a name and a unit."""
    if len(heading) > _LONGEST_HEADING:
        return heading, None
    bracketed = re.fullmatch(r"(.+?)\s*[(\[（［]([^()\[\]]+)[)\]）］]", heading)
    if bracketed and not _PLACE_OR_NUMBER.fullmatch(bracketed[2]) and (unit := find_unit(bracketed[2])):
        return bracketed[1], unit
    suffixed = re.fullmatch(r"(.+)[_ ](mm|in)(?:_per_|[_/])(\d*[a-z]+)", heading)
    if suffixed and (unit := find_unit(f"{suffixed[2]}/{suffixed[3]}")):
        return suffixed[1].strip(), unit
    suffixed = re.fullmatch(r"(.+)[_ /]([^\W\d_]+(?:2[oO])?|1[eE]-\d+)", heading)
    if suffixed and (unit := find_unit(suffixed[2])):
        return suffixed[1].strip(" ,"), unit
    return heading, None
