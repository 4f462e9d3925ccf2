"""What `correct` and `calibrate` give, and its public JSON."""

from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from monitor.formats.times import iso_time
from monitor.signals.monitoring.corrected import Step
from monitor.signals.tide_table import TideTable, Window
from monitor.signals.tides.calibration import STRAINS, Borehole, ChannelGain


@dataclass(frozen=True)
class CorrectedColumn:
    heading: str
    table: TideTable
    steps: list[Step]
    windows: list[Window]


@dataclass(frozen=True)
class CorrectionResult:
    """`zone` is that of the file's times. Phases are against the potential at `phase_lon`."""

    out: Path
    rows: int
    zone: tzinfo
    train_until: datetime | None
    phase_lon: float
    columns: list[CorrectedColumn]
    warnings: list[str]


@dataclass(frozen=True)
class CalibrationResult:
    """`tides` says where the predictions came from. `written` names the channels whose gains were set."""

    start: datetime
    end: datetime
    tides: str
    gains: list[ChannelGain]
    boreholes: list[Borehole]
    written: list[str]
    warnings: list[str]


def correction_document(result: CorrectionResult) -> dict[str, Any]:
    return {
        "out": str(result.out),
        "rows": result.rows,
        "method": "forward" if result.train_until else "decomposition",
        "train_until": iso_time(result.train_until, result.zone) if result.train_until else None,
        "phase_lon": result.phase_lon,
        "columns": [_column(column, result.zone) for column in result.columns],
        "warnings": result.warnings,
    }


def _column(column: CorrectedColumn, zone: tzinfo) -> dict[str, Any]:
    steps = [
        {"time": iso_time(step.time, zone), "kind": step.kind, "size": step.size} for step in column.steps
    ]
    windows = [
        {"from": iso_time(window.start, zone), "to": iso_time(window.end, zone), **_table(window.table)}
        for window in column.windows
    ]
    return {"column": column.heading, **_table(column.table), "steps": steps, "windows": windows}


def _table(table: TideTable | None) -> dict[str, Any]:
    if table is None:
        return {"tides": []}
    return {
        "tides": [
            {
                "wave": wave.name,
                "amplitude": wave.amplitude,
                "amplitude_error": wave.amplitude_error,
                "phase": wave.phase,
                "phase_error": wave.phase_error,
            }
            for wave in table.waves
        ],
        "pressure_response": table.pressure_response,
        "pressure_response_error": table.pressure_response_error,
        "smoothness": table.smoothness,
        "abic": table.abic,
        "sigma": table.sigma,
    }


def calibration_document(result: CalibrationResult, zone: tzinfo) -> dict[str, Any]:
    return {
        "from": iso_time(result.start, zone),
        "to": iso_time(result.end, zone),
        "tides": result.tides,
        "channels": [_gain(gain) for gain in result.gains],
        "matrices": [
            {
                "station": borehole.station,
                "gauges": borehole.gauge_names,
                "strains": [kind.value for kind in STRAINS],
                "matrix": borehole.calibration.matrix.tolist(),
                "misfit": borehole.calibration.misfit,
                "condition": borehole.calibration.condition,
            }
            for borehole in result.boreholes
        ],
        "written": result.written,
        "warnings": result.warnings,
    }


def _gain(found: ChannelGain) -> dict[str, Any]:
    return {
        "channel": found.channel.name,
        "gain": found.gain,
        "gain_error": found.error,
        "gain_before": found.channel.gain,
        "trusted": found.trusted,
        "waves": [
            {
                "wave": wave.name,
                "observed": wave.observed,
                "observed_error": wave.observed_error,
                "predicted": wave.predicted,
                "ratio": wave.ratio,
                "lead_degrees": wave.lead_degrees,
            }
            for wave in found.waves
        ],
    }
