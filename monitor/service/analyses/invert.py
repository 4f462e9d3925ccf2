"""Inverts each period of a request for the slip at the knots, and stores the runs."""

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from monitor.elastic.scaling import seismic_moment
from monitor.service.analyses.fit import may_hide_weather, site_space
from monitor.service.analyses.offsets import Period, Request, gather
from monitor.service.analyses.source_runs import Result, store_results
from monitor.site.folder import Site
from monitor.sources.doubts import doubt_inversion
from monitor.sources.fit import check_size, search_through_weather
from monitor.sources.grid import Axis
from monitor.sources.inversion import Inversion, Inverter
from monitor.sources.knots import Knots, check_knots, lay_knots
from monitor.store.database import Database


def invert(site: Site, database: Database, request: Request, *, plain: bool = False) -> dict[str, Any]:
    """Returns what `invert --json` prints."""
    with database.reading() as connection:
        periods = gather(site, connection, request)
    results = [_invert_period(site, period, plain) for period in periods]
    return store_results(site, database, "invert", results, request.episode)


def _invert_period(site: Site, period: Period, plain: bool) -> Result:
    settings, search, observations = site.settings.invert, site.settings.search, period.observations
    lat = Axis(*(settings.lat or search.lat[:2]), settings.spacing)
    lon = Axis(*(settings.lon or search.lon[:2]), settings.spacing)
    check_knots(lat, lon, len(observations.channels))
    knots = lay_knots(lat, lon, site.earth, observations.channels, observations.sigma, settings.tolerance)
    if may_hide_weather(site, observations):
        # A free distribution can mimic the weather, and a rectangle cannot, so the rectangle judges.
        space = site_space(site, refined=True)
        space = replace(space, lat=replace(lat, step=lat.step / 2), lon=replace(lon, step=lon.step / 2))
        check_size(space, len(observations.channels))
        observations = search_through_weather(observations, site.earth, space).scales.observations

    inverter = Inverter(knots)
    found = (inverter.plain if plain else inverter.regularised)(observations, knots.readings)
    doubts = doubt_inversion(knots, found, observations, settings.tolerance)
    return Result(period, observations, knots.readings @ found.slip, describe(site, knots, found), doubts, {})


def describe(site: Site, knots: Knots, found: Inversion) -> dict[str, Any]:
    """`lat`, `lon` and `depth_km` are the centroid's. They and `magnitude` are None without forward slip."""
    magnitude = knots.magnitude(found.slip, site.earth.medium.rigidity)
    lat, lon, depth = knots.centroid(found.slip) or (None, None, None)
    peak = float(found.slip.max())
    columns = {
        "lat": knots.lat,
        "lon": knots.lon,
        "depth_km": knots.depth_km,
        "area_km2": knots.area / 1e6,
        "slip_m": found.slip,
        "sigma_m": found.sigma,
        "resolution": found.resolution,
        "resolved": found.resolved,
    }
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    return {
        "method": "regularised" if found.prior else "plain",
        "lat": lat,
        "lon": lon,
        "depth_km": depth,
        "magnitude": magnitude,
        "moment_nm": None if magnitude is None else float(seismic_moment(magnitude)),
        "resolved_magnitude": knots.magnitude(found.slip * found.resolved, site.earth.medium.rigidity),
        "slip_m": peak,
        "radius_km": float(np.sqrt(knots.area[found.slip > peak / 2].sum())) / 2e3,
        "prior": found.prior and asdict(found.prior),
        "spacing": knots.spacing,
        "sub_faults": knots.sub_faults,
        "convergence": knots.change,
        "knots": [dict(zip(columns, row, strict=True)) for row in rows],
    }
