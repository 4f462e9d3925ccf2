"""Fits a rectangle to each period of a request, and stores the runs."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.geodesy import km_per_degree
from monitor.elastic.scaling import seismic_moment
from monitor.errors import InputError
from monitor.service.analyses.offsets import Period, Request, gather
from monitor.service.analyses.source_runs import Result, store_results
from monitor.site.folder import Site
from monitor.sources.confidence import LEVEL, confidence
from monitor.sources.doubts import doubt_fit
from monitor.sources.fit import Progress, Search, check_size, search_rectangles, search_through_weather
from monitor.sources.grid import Axis
from monitor.sources.observations import Observations, weather_shifts
from monitor.sources.rectangles import Confinement, Scales, Space, Weighed
from monitor.store.database import Database

_PAPER_STEP = 0.1
_BASINS_LISTED = 5


@dataclass(frozen=True)
class FitOptions:
    """`region` is south, north, west, east."""

    exhaustive: bool = False
    region: tuple[float, float, float, float] | None = None
    within_tremor: bool = False
    progress: Progress | None = None


def fit_episode(site: Site, database: Database, episode_id: int) -> dict[str, Any]:
    """Opens its own transactions. Raises InputError if the episode cannot be fitted."""
    return fit(site, database, Request(episode=episode_id), FitOptions())


def fit(site: Site, database: Database, request: Request, options: FitOptions) -> dict[str, Any]:
    """Returns what `fit --json` prints."""
    if options.within_tremor and not request.tremor:
        raise InputError("--within-tremor has no catalogue", "Name one with --tremor FILE.")
    if (box := options.region) and not (-90 <= box[0] <= box[1] <= 90 and -360 <= box[2] <= box[3] <= 360):
        raise InputError("the region is no box on the Earth", "Give SOUTH NORTH WEST EAST, in degrees.")
    with database.reading() as connection:
        periods = gather(site, connection, request)
    results = [_fit_period(site, period, options) for period in periods]
    return store_results(site, database, "fit", results, request.episode)


def site_space(site: Site, *, refined: bool) -> Space:
    """A `refined` grid has the site's steps divided until they are no longer than the paper's."""
    settings, axes = site.settings.fit, []
    for own, shared in ((settings.lat, site.settings.search.lat), (settings.lon, site.settings.search.lon)):
        axis = Axis(*(own or shared))
        parts = math.ceil(axis.step / _PAPER_STEP - 1e-6) if refined and not own else 1
        axes.append(replace(axis, step=axis.step / parts))
    sizes = Axis(*settings.length_km), Axis(*settings.width_km)
    slip = settings.slip_mm[0] / 1e3, settings.slip_mm[1] / 1e3
    return Space(axes[0], axes[1], *sizes, slip, settings.patch_km, Confinement())


def may_hide_weather(site: Site, observations: Observations) -> bool:
    """True if it is left to the data to say whether a uniform strain or tilt is in them."""
    open_question = site.settings.fit.common_shift == "auto" and "weather" not in observations.shifts
    return open_question and bool(weather_shifts(observations.channels))


def _fit_period(site: Site, period: Period, options: FitOptions) -> Result:
    if options.within_tremor and not len(period.tremor):
        raise InputError("the catalogue has no tremor in the period", "Check its times and their zone.")
    epicentres = period.tremor if options.within_tremor else None
    confinement = Confinement(options.region, epicentres, site.settings.fit.tremor_radius_km)
    space = replace(site_space(site, refined=not options.exhaustive), confinement=confinement)
    check_size(space, len(period.observations.channels))

    scales, search = Scales(period.observations, site.earth, space), None
    if may_hide_weather(site, period.observations):
        search = search_through_weather(period.observations, site.earth, space)
        scales = search.scales
    if options.exhaustive or search is None:
        search = search_rectangles(scales, exhaustive=options.exhaustive, progress=options.progress)
    sure, best = confidence(search), search.best
    predicted = scales.readings(best.geometry)[:, 0] * best.slip[0]
    fault = _describe(scales, best)
    details = fault | {
        "moment_nm": float(seismic_moment(fault["magnitude"])),
        "radius_km": math.sqrt(fault["length_km"] * fault["width_km"]) / 2,
        "confidence": LEVEL,
        "ranges": {name: list(ends) for name, ends in sure.ranges.items()},
        "exhaustive": options.exhaustive,
        "rectangles": search.rectangles,
        "nodes": len(search.nodes),
        "region": options.region and list(options.region),
        "within_tremor": options.within_tremor,
        "patch": _best_patch(search),
        "basins": [
            _describe(scales, search.basins[np.array([i])])
            for i in range(min(search.basins.count, _BASINS_LISTED))
        ],
    }
    doubts = doubt_fit(search, sure, predicted)
    return Result(period, scales.observations, predicted, details, doubts, {"residuals": _residuals(search)})


def _best_patch(search: Search) -> dict[str, Any] | None:
    patches = search.patches[search.allowed]
    return _describe(search.scales, patches.best()) if patches.count else None


def _describe(scales: Scales, one: Weighed) -> dict[str, Any]:
    lat, lon, length, width = one.geometry[:, 0].tolist()
    fault = scales.unit_faults(scales.earth.plate.at(lat, lon), length, width)
    strike, dip = float(fault.strike[0]), float(fault.dip[0])
    return {
        "lat": lat,
        "lon": lon,
        "depth_km": float(fault.depth[0]) / 1e3,
        "length_km": length,
        "width_km": width,
        "slip_m": float(one.slip[0]),
        "magnitude": float(scales.magnitude(one.geometry, one.slip)[0]),
        "strike": strike,
        "dip": dip,
        "rake": float(fault.rake[0]),
        "misfit": float(one.misfit[0]),
        "corners": _corners(lat, lon, length, width * math.cos(math.radians(dip)), strike).round(5).tolist(),
    }


def _corners(lat: float, lon: float, length_km: float, across_km: float, strike: float) -> Floats:
    """[corner, lon/lat] of the fault seen from above, anticlockwise. The first two are its upper edge."""
    along, up_dip = np.array([[1, -1, -1, 1], [1, 1, -1, -1]]) * [[length_km / 2], [across_km / 2]]
    s, c = math.sin(math.radians(strike)), math.cos(math.radians(strike))
    lats = lat + (along * c + up_dip * s) / km_per_degree(lat)[0]
    return np.column_stack([lon + (along * s - up_dip * c) / km_per_degree(lats)[1], lats])


def _residuals(search: Search) -> dict[str, Any]:
    """Stage 1's rms residual at each node, in units of noise."""
    space = search.scales.space
    rms = np.sqrt(search.patches.misfit / search.scales.observations.count).tolist()
    return {
        "lat": space.lat.values.tolist(),
        "lon": space.lon.values.tolist(),
        "steps": [space.lat.step, space.lon.step],
        "rms": [round(value, 4) if math.isfinite(value) else None for value in rms],
    }
