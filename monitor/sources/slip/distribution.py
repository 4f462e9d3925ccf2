"""A whole inversion: the slip at the knots, its size and place, and the doubts about it."""

from dataclasses import dataclass, replace

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.scaling import seismic_moment
from monitor.sources.doubts import Doubt, doubt_inversion
from monitor.sources.grid import Axis, Earth
from monitor.sources.observations import Observations
from monitor.sources.rectangle.search import search_through_weather
from monitor.sources.rectangle.space import Space, check_size
from monitor.sources.slip.inversion import Inversion, Inverter
from monitor.sources.slip.knots import Knots, check_knots, lay_knots


@dataclass(frozen=True)
class SlipDistribution:
    """`observations` include any shift that was allowed for. Without forward slip there is no magnitude."""

    knots: Knots
    inversion: Inversion
    rigidity: float
    doubts: list[Doubt]
    observations: Observations

    @property
    def predicted(self) -> Floats:
        return self.knots.readings @ self.inversion.slip

    @property
    def magnitude(self) -> float | None:
        return self.knots.magnitude(self.inversion.slip, self.rigidity)

    @property
    def resolved_magnitude(self) -> float | None:
        return self.knots.magnitude(self.inversion.slip * self.inversion.resolved, self.rigidity)

    @property
    def moment_nm(self) -> float | None:
        magnitude = self.magnitude
        return None if magnitude is None else float(seismic_moment(magnitude))

    @property
    def peak_slip_m(self) -> float:
        return float(self.inversion.slip.max())

    @property
    def radius_km(self) -> float:
        """Half the side of a square as large as the area with over half of the peak slip."""
        area = self.knots.area[self.inversion.slip > self.peak_slip_m / 2].sum()
        return float(np.sqrt(area)) / 2 / 1e3


def invert_slip(
    observations: Observations,
    earth: Earth,
    lat: Axis,
    lon: Axis,
    tolerance: float,
    *,
    plain: bool = False,
    weather_test: Space | None = None,
) -> SlipDistribution:
    """`lat` and `lon` place the knots. `weather_test` has the sizes of rectangle that test for weather."""
    channels = observations.channels
    check_knots(lat, lon, len(channels))
    knots = lay_knots(lat, lon, earth, channels, observations.sigma, tolerance)
    if weather_test is not None:
        # A free distribution can mimic the weather, and a rectangle cannot, so the rectangle judges.
        space = replace(weather_test, lat=_with_midpoints(lat), lon=_with_midpoints(lon))
        check_size(space, len(channels))
        observations = search_through_weather(observations, earth, space).weigher.observations

    inverter = Inverter(knots)
    invert = inverter.plain if plain else inverter.regularised
    inversion = invert(observations, knots.readings)
    doubts = doubt_inversion(knots, inversion, observations, tolerance)
    return SlipDistribution(knots, inversion, earth.medium.rigidity, doubts, observations)


def _with_midpoints(axis: Axis) -> Axis:
    """The paper's knots are 0.18 degrees apart, and the fit's nodes no more than 0.1."""
    return replace(axis, step=axis.step / 2)
