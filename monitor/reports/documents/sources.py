"""A fit or an inversion as JSON: what is stored with its run, and what the command prints."""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any, cast
from zoneinfo import ZoneInfo

from monitor.formats.times import iso_time
from monitor.reports.documents.runs import run_document
from monitor.site.parts import Presentation
from monitor.sources.doubts import status
from monitor.sources.offsets.period import Chart, Period
from monitor.sources.rectangle.fault import Fault
from monitor.sources.rectangle.fit import RectangleFit
from monitor.sources.slip.distribution import SlipDistribution
from monitor.sources.slip.inversion import Inversion
from monitor.sources.slip.knots import Knots
from monitor.sources.slip.priors import Prior
from monitor.sources.uncertainty import LEVEL, Uncertainty
from monitor.store.runs import Run
from monitor.store.source_details import (
    ChannelRow,
    ChartedRecords,
    Drawing,
    ErrorsRow,
    FaultRow,
    FitDetails,
    InversionDetails,
    KnotRow,
    PriorRow,
    ResidualGrid,
    SharedDetails,
    SourceDetails,
)

Estimate = RectangleFit | SlipDistribution
_MOST_TREMOR_DRAWN = 5000
_DRAWS_KEPT = 800


def source_runs_document(presentation: Presentation, runs: Sequence[Run]) -> dict[str, Any]:
    """What `fit --json` and `invert --json` print: the largest period's run, and all if there are several."""
    documents = [run_document(run, presentation) for run in runs]
    if len(documents) == 1:
        return documents[0]
    largest = max(documents, key=lambda run: (run["status"] != "no_slip", run["magnitude"] or 0))
    return largest | {"periods": documents}


def source_details(
    period: Period,
    estimate: Estimate,
    *,
    zone: ZoneInfo,
    episode: int | None,
    part: str | None,
    plate_hashes: Mapping[str, str],
) -> SourceDetails:
    """`batch` is left open until the runs have their numbers."""
    observations = estimate.observations
    residual = observations.residual(estimate.predicted)
    misfit = float(residual @ residual)
    null_misfit = observations.null_misfit
    shared: SharedDetails = {
        "start": _time(period.start, zone),
        "end": _time(period.end, zone),
        "episode": episode,
        "part": part,
        "batch": None,
        "status": status(estimate.doubts),
        "doubts": [{"code": doubt.code, "fields": doubt.fields} for doubt in estimate.doubts + period.notes],
        "misfit": misfit,
        "null_misfit": null_misfit,
        "variance_reduction": 1 - misfit / null_misfit if null_misfit else None,
        "shifts": list(observations.shifts),
        "channels": _channel_rows(estimate),
        "errors": _errors_row(estimate),
        "offsets_sha256": period.offsets_sha256,
        "inputs": {**period.inputs, **plate_hashes},
    }
    if isinstance(estimate, RectangleFit):
        return _fit_details(estimate, shared)
    return _inversion_details(estimate, shared)


def _time(time: datetime | None, zone: ZoneInfo) -> str | None:
    return iso_time(time, zone) if time else None


def _errors_row(estimate: Estimate) -> ErrorsRow:
    agreement = estimate.agreement
    uncertainty = estimate.uncertainty
    return {
        "misfit": agreement.misfit,
        "freedom": agreement.freedom,
        "noise_factor": agreement.allowance.noise,
        "redundancy": agreement.redundancy,
        "plate_shift_km": estimate.plate_shift_km,
        "rake_shift": estimate.rake_shift,
        "budget": dict(uncertainty.budget) if uncertainty else {},
        "dominant": uncertainty.dominant if uncertainty else None,
    }


def _ranges(uncertainty: Uncertainty) -> dict[str, list[float]]:
    return {name: list(ends) for name, ends in uncertainty.ranges.items()}


def _channel_rows(estimate: Estimate) -> list[ChannelRow]:
    observations = estimate.observations
    agreement = estimate.agreement
    return [
        {
            "channel": channel.name,
            "station": channel.station,
            "kind": channel.kind,
            "lat": channel.lat,
            "lon": channel.lon,
            "azimuth": channel.azimuth,
            "gain": channel.gain,
            "offset": float(observations.offset[row]),
            "sigma": float(observations.sigma[row]),
            "predicted": float(estimate.predicted[row]),
            "common": float(agreement.common[row]),
            "total_sigma": float(agreement.sigma[row]),
            "wild": bool(agreement.wild[row]),
        }
        for row, channel in enumerate(observations.channels)
    ]


def _fit_details(fit: RectangleFit, shared: SharedDetails) -> FitDetails:
    confinement = fit.space.confinement
    return {
        "region": list(confinement.region) if confinement.region else None,
        **_fault_row(fit.fault),
        "length_km": fit.fault.length_km,
        "width_km": fit.fault.width_km,
        "moment_nm": fit.fault.moment_nm,
        "radius_km": fit.fault.radius_km,
        "confidence": LEVEL,
        "ranges": _ranges(fit.uncertainty),
        "exhaustive": fit.grid_best is not None,
        "rectangles": fit.rectangles,
        "nodes": fit.nodes,
        "within_tremor": confinement.epicentres is not None,
        "patch": _fault_row(fit.patch) if fit.patch else None,
        "basins": [_fault_row(basin) for basin in fit.basins],
        "grid_best": _fault_row(fit.grid_best) if fit.grid_best else None,
        "patches": [_fault_row(patch) for patch in fit.patches],
        **shared,
    }


def _fault_row(fault: Fault) -> FaultRow:
    return cast(FaultRow, vars(fault) | {"corners": fault.corners.round(5).tolist()})


def _inversion_details(found: SlipDistribution, shared: SharedDetails) -> InversionDetails:
    knots = found.knots
    prior = found.inversion.prior
    centroid = knots.centroid(found.inversion.slip)
    lat, lon, depth_km = centroid if centroid else (None, None, None)
    return {
        "region": None,
        "method": "regularised" if prior else "plain",
        "lat": lat,
        "lon": lon,
        "depth_km": depth_km,
        "magnitude": found.magnitude,
        "moment_nm": found.moment_nm,
        "resolved_magnitude": found.resolved_magnitude,
        "slip_m": found.peak_slip_m,
        "radius_km": found.radius_km,
        "prior": _prior_row(prior) if prior else None,
        "spacing": knots.spacing,
        "sub_faults": knots.sub_faults,
        "convergence": knots.change,
        "confidence": LEVEL,
        "ranges": _ranges(found.uncertainty) if found.uncertainty else None,
        "knots": knot_rows(knots, found.inversion),
        **shared,
    }


def _prior_row(prior: Prior) -> PriorRow:
    return {
        "slip_m": prior.slip_m,
        "correlation_km": prior.correlation_km,
        "noise_scale": prior.noise_scale,
        "abic": prior.abic,
    }


def knot_rows(knots: Knots, inversion: Inversion) -> list[KnotRow]:
    resolved = inversion.resolved
    return [
        {
            "lat": float(knots.lat[i]),
            "lon": float(knots.lon[i]),
            "depth_km": float(knots.depth_km[i]),
            "area_km2": float(knots.area[i]) / 1e6,
            "slip_m": float(inversion.slip[i]),
            "sigma_m": float(inversion.sigma[i]),
            "resolution": float(inversion.resolution[i]),
            "resolved": bool(resolved[i]),
        }
        for i in range(len(knots))
    ]


def source_drawing(period: Period, estimate: Estimate) -> Drawing:
    every = 1 + len(period.tremor) // _MOST_TREMOR_DRAWN
    tremor = period.tremor[::every].tolist()
    records = _charted_records(period.chart) if period.chart else None
    drawing: Drawing = {"records": records, "tremor": tremor}
    if isinstance(estimate, RectangleFit):
        drawing["residuals"] = _residual_grid(estimate)
    if estimate.uncertainty:
        drawing["draws"] = {
            name: values[:: 1 + len(values) // _DRAWS_KEPT].round(5).tolist()
            for name, values in estimate.uncertainty.draws.items()
        }
    return drawing


def _residual_grid(fit: RectangleFit) -> ResidualGrid:
    return {
        "lat": fit.space.lat.values.tolist(),
        "lon": fit.space.lon.values.tolist(),
        "steps": [fit.space.lat.step, fit.space.lon.step],
        "rms": [round(rms, 4) if math.isfinite(rms) else None for rms in fit.patch_rms.tolist()],
    }


def _charted_records(chart: Chart) -> ChartedRecords:
    def shortened(value: float) -> float | None:
        return float(f"{value:.4g}") if math.isfinite(value) else None

    return {
        "times": chart.times.tolist(),
        "series": {name: [shortened(v) for v in values.tolist()] for name, values in chart.series.items()},
        "changes": dict(chart.changes),
        "boundaries": list(chart.boundaries),
    }
