"""What `fetch` and `export` give, and its public JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from monitor.formats.times import iso_time


@dataclass(frozen=True)
class FetchedFeed:
    """The counts are of samples. A feed with an `error` may still have given some."""

    name: str
    added: int
    replaced: int
    newest: datetime | None
    error: str | None
    notes: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class ExportResult:
    out: Path
    channels: list[str]
    values: int


def fetch_document(feeds: Sequence[FetchedFeed], zone: tzinfo) -> dict[str, Any]:
    return {
        "ok": not any(feed.error for feed in feeds),
        "added": sum(feed.added for feed in feeds),
        "replaced": sum(feed.replaced for feed in feeds),
        "feeds": [
            {
                "name": feed.name,
                "added": feed.added,
                "replaced": feed.replaced,
                "newest": iso_time(feed.newest, zone) if feed.newest else None,
                "error": feed.error,
            }
            for feed in feeds
        ],
        "notes": [line for feed in feeds for line in feed.notes],
        "warnings": [line for feed in feeds for line in feed.warnings],
    }


def export_document(result: ExportResult) -> dict[str, Any]:
    return {"out": str(result.out), "channels": result.channels, "values": result.values}
