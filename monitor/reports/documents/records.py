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
class IngestedFile:
    path: Path
    format: str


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


def ingest_document(result: IngestResult, zone: tzinfo) -> dict[str, Any]:
    return {
        "files": [{"file": str(file.path), "format": file.format} for file in result.files],
        "channels": result.channels,
        "gauges": result.gauges,
        "samples": result.samples,
        "missing": result.missing,
        "added": result.added,
        "replaced": result.replaced,
        "from": iso_time(result.span[0], zone) if result.span else None,
        "to": iso_time(result.span[1], zone) if result.span else None,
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
