"""Where each page lies, relative to www/."""

import re
import zlib

_PLAIN = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")
_LONGEST_STEM = 20


def station_file(station: str) -> str:
    """Any other than a plain name gets a checksum, so that it is safe as a file's and still its own."""
    if _PLAIN.fullmatch(station):
        return f"stations/{station}.html"
    stem = re.sub(r"[^A-Za-z0-9]", "", station)[:_LONGEST_STEM] or "station"
    return f"stations/{stem}.{zlib.crc32(station.encode()):08x}.html"


def episode_file(episode: int) -> str:
    return f"episodes/{episode}.html"
