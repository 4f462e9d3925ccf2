"""Tidal strains as SPOTL prints them: an ocean load (nloadf), the body tide or their sum (loadcomb).

The signs follow its source. A load's local phase is its Greenwich phase turned by the longitude (lodout.f),
as ours is. The body tide is always local, and is signed so that the potential at the station is positive
(loadcomb.f), which reverses a diurnal wave south of the equator. loadcomb adds the two as they stand.
"""

import cmath
import math
import re
from dataclasses import dataclass, field

import numpy as np

from monitor.errors import InputError
from monitor.formats.text import Text
from monitor.formats.values import name_key, narrow, parse_number
from monitor.signals.tides.ephemeris import Complexes
from monitor.signals.tides.solid_earth import SPECIES, WAVES, Ground, solid_tide, wave_heights

_ANY_TIME = 1.5e9  # Seconds since 1970. A wave's height does not depend on it.


@dataclass(frozen=True)
class SpotlTide(Ground):
    holds_body_tide: bool


@dataclass
class _Heading:
    """What the lines above a row of strains have said."""

    station: str = ""
    lat: float = 0.0
    lon: float = 0.0
    wave: str = ""
    is_greenwich: bool = False
    parts: set[str] = field(default_factory=set)  # "body", "load" or both.


def is_spotl(text: Text) -> bool:
    return any(re.match(r"L\s+[lg]\s+Phases are", line) for line in text.lines[:200])


def parse_spotl(text: Text) -> dict[tuple[str, str], SpotlTide]:
    """By station and wave, from any number of its outputs, one after another."""
    found = {}
    heading = _Heading()
    for number, line in enumerate(text.lines, 1):
        code, words = line[:1], narrow(line[1:]).split()
        try:
            if code == "S" and len(words) > 3:
                lat, lon = (parse_number(word, "the station's position") for word in words[-3:-1])
                heading = _Heading(name_key(" ".join(words[:-3])), lat, lon)
            elif code == "O" and words:
                heading.wave = words[0].upper()
                heading.parts.add("body" if "body tide" in " ".join(words).lower() else "load")
            elif code == "L":
                heading.is_greenwich = words[:1] == ["g"]
            elif code == "R" and words[:1] != ["scaling"]:
                raise InputError("the strains are in a rotated frame", "Give them in east and north.")
            elif code == "s":
                if heading.wave in WAVES:
                    found[heading.station, heading.wave] = _tide(heading, _strains(words, heading))
                heading.parts = set()
        except InputError as error:
            raise error.at(text.path, number) from None
    return found


def _strains(words: list[str], heading: _Heading) -> Complexes:
    """The horizontal tensor, from EW, NS and shear in nanostrain. A minus may touch the number before."""
    values = [parse_number(word, "a strain") for word in re.findall(r"-?[^\s-]+", " ".join(words))]
    if len(values) != 6 or not heading.station:
        raise InputError("this is no station's three strains", "Give the file as SPOTL prints it.")
    pairs = zip(values[::2], values[1::2], strict=True)
    ee, nn, en = (cmath.rect(1e-9 * amplitude, math.radians(phase)) for amplitude, phase in pairs)
    return np.array([[ee, en], [en, nn]])


def _tide(heading: _Heading, printed: Complexes) -> SpotlTide:
    species = SPECIES[heading.wave]
    to_local = cmath.rect(1, -math.radians(species * heading.lon)) if heading.is_greenwich else 1
    body_sign = -1 if species == 1 and heading.lat < 0 else 1
    if "body" not in heading.parts:
        strain = to_local * printed
    elif "load" not in heading.parts or (body_sign == 1 and not heading.is_greenwich):
        strain = body_sign * printed
    else:  # The two parts were added in different conventions, and must be taken apart.
        _, height = wave_heights(_ANY_TIME)[heading.wave]
        body = solid_tide(heading.lat, species, height).gradients[:2]
        strain = body + to_local * (printed - body_sign * body)
    no_tilt = np.full((1, 2), np.nan)
    return SpotlTide(np.full(3, np.nan), np.vstack([strain, no_tilt]), "body" in heading.parts)
