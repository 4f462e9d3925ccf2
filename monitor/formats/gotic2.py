"""Ocean loading as GOTIC2 prints it (Matsumoto et al. 2001): strain, tilt and displacement.

Only the totals of the oceanic effects are read. Their phases are lags behind the potential at Greenwich.
"""

import cmath
import math
import re

import numpy as np

from monitor.errors import InputError
from monitor.formats.text import Text
from monitor.formats.values import name_key, narrow, parse_number
from monitor.signals.tides.solid_earth import SPECIES, Ground

# Where each table's components belong: rows 0 to 2 are the gradients of east, north and up, and row 3 is
# displacement. GOTIC2's shear is the tensor's, and its tilt is positive where the ground rises.
_PLACES = {
    ("strain", "E-W"): [(0, 0)],
    ("strain", "N-S"): [(1, 1)],
    ("strain", "Shear"): [(0, 1), (1, 0)],
    ("tilt", "E-W"): [(2, 0)],
    ("tilt", "N-S"): [(2, 1)],
    ("tangential displacement", "E-W"): [(3, 0)],
    ("tangential displacement", "N-S"): [(3, 1)],
    ("radial displacement", ""): [(3, 2)],
}
_TITLE = re.compile(r"=+ *([A-Za-z][A-Za-z ]*?) *=+")
_LONGITUDE = re.compile(r"Longitude\s*(\d+)d\s*(\d+)m\s*([\d.]+)s\s*(East|West)")
_MEND = "Give the file as GOTIC2 prints it."


def is_gotic2(text: Text) -> bool:
    return any("Amplitude G-phase" in " ".join(line.split()) for line in text.lines)


def parse_gotic2(text: Text) -> dict[tuple[str, str], Ground]:
    """By station and wave, with local phases and lags negative. What was not printed is NaN."""
    found: dict[tuple[str, str], np.ndarray] = {}
    kind, station, lon, component = "", "", None, None
    for number, line in enumerate(text.lines, 1):
        words = (line := narrow(line).strip()).split()
        if title := _TITLE.fullmatch(line):
            kind, station, lon, component = title[1].lower(), "", None, None
        elif words[:1] == ["Station"]:
            station = name_key(" ".join(words[1:]))
        elif place := _LONGITUDE.match(line):
            lon = (int(place[1]) + int(place[2]) / 60 + float(place[3]) / 3600) * (-1) ** (place[4] == "West")
        elif words[:1] == ["Amplitude"]:
            component = "" if words[1:2] == ["G-phase"] else None
        elif component is None or not words:
            continue
        elif len(words) == 1 and words[0] not in SPECIES:
            component = words[0]
        elif words[0] in SPECIES and (places := _PLACES.get((kind, component))):
            try:
                if not station or lon is None:
                    raise InputError("this table has no station and longitude above it", _MEND)
                value = _total(words, lon)
            except InputError as error:
                raise error.at(text.path, number) from None
            ground = found.setdefault((station, words[0]), np.full((4, 3), complex("nan")))
            ground[tuple(np.transpose(places))] = value
    return {key: Ground(ground[3], ground[:3, :2]) for key, ground in found.items()}


def _total(words: list[str], lon: float) -> complex:
    if len(words) != 11:
        raise InputError("this row does not have four meshes and their total", _MEND)
    amplitude, lag = parse_number(words[-2], "the amplitude"), parse_number(words[-1], "the phase")
    return cmath.rect(amplitude, -math.radians(lag + SPECIES[words[0]] * lon))
