"""What `predict` prints as JSON, and writes as CSV."""

from collections.abc import Sequence
from typing import Any

from monitor.elastic.scaling import moment_magnitude
from monitor.formats.catalogue import as_csv
from monitor.sources.stated_slip import Comparison, Forward

_OBSERVED = ("offset", "sigma", "common", "residual")


def prediction_document(
    forward: Forward, comparison: Comparison | None, warnings: Sequence[str]
) -> dict[str, Any]:
    """`residual` is in sigmas. A channel without an offset has None for it."""
    observed = _observed(comparison) if comparison else {}
    absent = dict.fromkeys(_OBSERVED) if comparison else {}
    channels = [
        {
            "channel": channel.name,
            "station": channel.station,
            "kind": channel.kind,
            "lat": channel.lat,
            "lon": channel.lon,
            "azimuth": channel.azimuth,
            "gain": channel.gain,
            "predicted": reading,
            **observed.get(channel.name, absent),
        }
        for channel, reading in zip(forward.channels, forward.readings.tolist(), strict=True)
    ]
    return {
        "moment_nm": forward.moment_nm,
        "magnitude": float(moment_magnitude(forward.moment_nm)) if forward.moment_nm > 0 else None,
        "rectangles": [vars(rectangle) for rectangle in forward.rectangles],
        "channels": channels,
        **(_misfit(comparison) if comparison else {}),
        "warnings": list(warnings),
    }


def prediction_csv(document: dict[str, Any]) -> bytes:
    return as_csv(list(document["channels"][0]), document["channels"])


def _observed(comparison: Comparison) -> dict[str, dict[str, Any]]:
    observations = comparison.observations
    residual = observations.residual(comparison.predicted)
    columns = observations.offset, observations.sigma, comparison.common, residual
    return {
        channel.name: {name: float(values[row]) for name, values in zip(_OBSERVED, columns, strict=True)}
        for row, channel in enumerate(observations.channels)
    }


def _misfit(comparison: Comparison) -> dict[str, object]:
    null_misfit = comparison.observations.null_misfit
    return {
        "values": comparison.observations.count,
        "misfit": comparison.misfit,
        "misfit_with_errors": comparison.misfit_with_errors,
        "null_misfit": null_misfit,
        "variance_reduction": 1 - comparison.misfit / null_misfit if null_misfit else None,
        "best_scale": comparison.best_scale,
        "shifts": list(comparison.observations.shifts),
    }
