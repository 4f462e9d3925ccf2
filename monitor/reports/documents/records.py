"""What `ingest`, `steps` and `noise` give, and its public JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from monitor.formats.times import iso_time
from monitor.signals.monitoring.corrected import Step
from monitor.signals.monitoring.noise import Rule, TabledLevel


@dataclass(frozen=True)
class IngestedSeries:
    """`role` is channel, pressure or rain, and `stored_as` names which. `step` is in seconds."""

    name: str
    role: str
    stored_as: str
    unit: str | None
    step: int | None
    samples: int


@dataclass(frozen=True)
class IngestedFile:
    """How it was read. `dates` says how, where they could be read in several ways."""

    path: Path
    format: str
    zone: str
    dates: str | None
    step: int | None
    span: tuple[datetime, datetime] | None
    series: list[IngestedSeries]
    left_out: list[str]


@dataclass(frozen=True)
class IngestResult:
    """The counts are of samples. `span` is that of all the site's records, with these among them."""

    files: list[IngestedFile]
    channels: list[str]
    gauges: list[str]
    samples: int
    missing: int
    added: int
    replaced: int
    span: tuple[datetime, datetime] | None
    notes: list[str]
    warnings: list[str]
    dry_run: bool


@dataclass(frozen=True)
class NoiseResult:
    """`file` is None if nothing was written, and `previous` is where a file that was replaced is kept."""

    rule: Rule
    start: datetime
    end: datetime
    file: Path | None
    previous: Path | None
    levels: list[TabledLevel]
    warnings: list[str]


def role_in_words(role: str, stored_as: str) -> str:
    if role == "channel":
        return f"the channel {stored_as}"
    gauge = "barometer" if role == "pressure" else "rain gauge"
    return f"the {gauge} of {stored_as or 'the whole site'}"


def _file_document(file: IngestedFile, zone: tzinfo) -> dict[str, Any]:
    return {
        "file": str(file.path),
        "format": file.format,
        "zone": file.zone,
        "dates": file.dates,
        "step_seconds": file.step,
        "from": iso_time(file.span[0], zone) if file.span else None,
        "to": iso_time(file.span[1], zone) if file.span else None,
        "series": [
            {
                "name": series.name,
                "role": series.role,
                "stored_as": series.stored_as,
                "unit": series.unit,
                "step_seconds": series.step,
                "samples": series.samples,
            }
            for series in file.series
        ],
        "left_out": file.left_out,
    }


def ingest_document(result: IngestResult, zone: tzinfo) -> dict[str, Any]:
    return {
        "files": [_file_document(file, zone) for file in result.files],
        "channels": result.channels,
        "gauges": result.gauges,
        "samples": result.samples,
        "missing": result.missing,
        "added": result.added,
        "replaced": result.replaced,
        "from": iso_time(result.span[0], zone) if result.span else None,
        "to": iso_time(result.span[1], zone) if result.span else None,
        "dry_run": result.dry_run,
        "notes": result.notes,
        "warnings": result.warnings,
    }


def steps_document(steps: Sequence[Step], zone: tzinfo) -> list[dict[str, Any]]:
    return [
        {
            "time": iso_time(step.time, zone),
            "channel": step.channel,
            "kind": step.kind,
            "size": step.size,
            "known": iso_time(step.known, zone) if step.known else None,
        }
        for step in steps
    ]


def noise_document(result: NoiseResult, zone: tzinfo) -> dict[str, Any]:
    return {
        "rule": result.rule.value,
        "from": iso_time(result.start, zone),
        "to": iso_time(result.end, zone),
        "file": str(result.file) if result.file else None,
        "previous": str(result.previous) if result.previous else None,
        "levels": [
            {
                "channel": level.channel,
                "lag_hours": level.lag_hours,
                "noise": level.dry,
                "noise_rain": level.rain,
                "days": level.dry_days,
                "rain_days": level.rain_days,
            }
            for level in result.levels
        ],
        "warnings": result.warnings,
    }
