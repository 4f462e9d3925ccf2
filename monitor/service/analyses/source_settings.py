"""The site's settings, as the fit and the inversion take them."""

from monitor.site.analysis_settings import FitSettings
from monitor.site.settings import Settings
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations, weather_shifts
from monitor.sources.rectangle.space import SIZES, Confinement, Space, refined
from monitor.sources.slip.distribution import KnotGrid

Steps = tuple[float, float, float]


def site_space(settings: Settings, *, refine: bool) -> Space:
    """With `refine`, an axis that is borrowed from the search is made as fine as the paper's."""

    def axis(own: Steps | None, borrowed: Steps) -> Axis:
        if own:
            return Axis(*own)
        return refined(Axis(*borrowed)) if refine else Axis(*borrowed)

    fit = settings.fit
    least_mm, most_mm = fit.slip_mm
    return Space(
        lat=axis(fit.lat, settings.search.lat),
        lon=axis(fit.lon, settings.search.lon),
        length_km=Axis(*fit.length_km),
        width_km=Axis(*fit.width_km),
        slip_m=(least_mm / 1e3, most_mm / 1e3),
        patch_km=fit.patch_km,
        confinement=Confinement(),
        widening=[name for name in SIZES if name not in fit.model_fields_set],
    )


def site_knots(settings: Settings) -> KnotGrid:
    invert = settings.invert
    return KnotGrid(
        lat=invert.lat or settings.search.lat[:2],
        lon=invert.lon or settings.search.lon[:2],
        spacing=invert.spacing,
        tolerance=invert.tolerance,
        may_spread="spacing" not in invert.model_fields_set,
    )


def may_hide_weather(settings: FitSettings, observations: Observations) -> bool:
    """True if it is left to the data to say whether a uniform strain or tilt is in them."""
    open_question = settings.common_shift == "auto" and "weather" not in observations.shifts
    return open_question and bool(weather_shifts(observations.channels))
