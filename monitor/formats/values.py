"""Numbers, flags and names, as people type them."""

import math
import re
import unicodedata

from monitor.errors import InputError

# Only width is folded in numbers: full NFKC would read "10²" as 102.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    **dict.fromkeys(map(ord, "\u3000\xa0\u2009\u202f"), ord(" ")),
    **dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2013\u30fc"), ord("-")),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f"), None),
}
_NUMBER = re.compile(r"[+-]?(\d+(?:\.\d*)?|\.\d+)([eEdD][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_MISSING = frozenset(["", "-", "--", "---", "na", "n/a", "#n/a", "nan", "null", "none", "欠測"])
_FLAGS = dict.fromkeys(["1", "1.0", "1,0", "true", "yes"], True) | dict.fromkeys(
    ["0", "0.0", "0,0", "false", "no"], False
)


def narrow(text: str) -> str:
    """Full-width letters, digits, signs and spaces as ASCII, trimmed."""
    return (text if text.isascii() else text.translate(_NARROW)).strip()


def name_key(name: str) -> str:
    """What two spellings of one name share: width, case, spaces and the size of ケ do not count."""
    folded = unicodedata.normalize("NFKC", name).casefold().replace("ヶ", "ケ").replace("\u200b", "")
    return "".join(folded.split())


def quoted(text: str) -> str:
    """A user's text, short and printable, for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def is_missing(text: str) -> bool:
    return narrow(text).lower() in _MISSING


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(narrow(text).replace(",", ".")) is not None


def might_be_thousands(text: str) -> bool:
    """True for '1,234' and '1.234', which only the rest of the file can explain."""
    return _GROUPED.fullmatch(narrow(text)) is not None


def parse_number(text: str, what: str) -> float:
    """A finite number, with a decimal point or comma and an E or Fortran D exponent."""
    plain = narrow(text).replace(",", ".")
    if _NUMBER.fullmatch(plain):
        value = float(plain.replace("d", "e").replace("D", "e"))
        if math.isfinite(value):
            return value
    cause = f"{what} is {quoted(text)}, which is not a number" if plain else f"{what} is empty"
    raise InputError(cause, "Write it like 35.1 or -2.5e-8, with no unit or thousands separator.")


def parse_flag(text: str, what: str) -> bool:
    if (flag := _FLAGS.get(narrow(text).lower())) is None:
        raise InputError(f"{what} is {quoted(text)}", "Write 0 or 1.")
    return flag
