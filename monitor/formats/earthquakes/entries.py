"""The limits that an entry must keep, in any format."""

from datetime import UTC, datetime

from monitor.detection.earthquakes.events import Hypocentre, Mechanism
from monitor.errors import InputError

USUAL_DEPTH_KM = 10.0  # Where none is given. It is what the USGS assigns to a depth that it cannot find.
_LONGEST_NAME = 120
_LIMITS = {
    "latitude": (-90, 90),
    "longitude": (-180, 360),
    "depth in km": (-10, 800),
    "magnitude": (-5, 10),
    "strike": (-360, 360),
    "dip": (0, 90),
    "rake": (-360, 360),
}


def checked_entry(
    time: datetime,
    place: tuple[float, float, float],
    magnitude: float,
    name: str,
    plane: tuple[float, ...] = (),
) -> Hypocentre:
    """`place` is latitude, longitude and depth in km, and `plane` is strike, dip and rake."""
    for (what, (low, high)), value in zip(_LIMITS.items(), (*place, magnitude, *plane), strict=False):
        if not low <= value <= high:
            raise InputError(f"the {what} is {value:g}", f"It must lie between {low} and {high}.")
    name = "".join(filter(str.isprintable, " ".join(name.split())))[:_LONGEST_NAME]
    return Hypocentre(
        time.astimezone(UTC).replace(microsecond=0),
        *place,
        magnitude,
        name,
        Mechanism(*plane) if plane else None,
    )
