"""What `check`, `demo` and `prune` found or did."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from monitor.detection.earthquakes.events import Earthquake
from monitor.reports.cycle_results import EpisodeSummary
from monitor.sources.grid import Coverage
from monitor.sources.synthetic import SyntheticSlip


@dataclass(frozen=True)
class SiteCheck:
    folder: Path
    channels: int
    stations: int
    lags_hours: list[float]
    search_lag_hours: float
    coverage: Coverage
    warnings: list[str]


@dataclass(frozen=True)
class DemoChapter:
    name: str
    start: datetime
    verdicts: Sequence[str]  # One for each hour.


@dataclass(frozen=True)
class Demo:
    """The two hours are `cycle`'s public JSON: the first, and the last whose search was mailed.

    `source` is the true slip within that search's lag.
    """

    folder: Path
    zone: tzinfo
    chapters: Sequence[DemoChapter]
    earthquakes: Sequence[Earthquake]
    episodes: Sequence[EpisodeSummary]
    page: Path
    source: SyntheticSlip
    source_found: bool
    quiet_hour: Mapping[str, Any]
    slip_hour: Mapping[str, Any]
    map_file: Path


@dataclass(frozen=True)
class Pruned:
    """How many of each were removed, or would be."""

    cycles: int
    messages: int
    mail_files: int
    dry_run: bool


@dataclass(frozen=True)
class Backup:
    archive: Path
    files: int
    size_bytes: int
    left_outside: list[Path]  # Folders of data that are not under the site's own.


@dataclass(frozen=True)
class Restored:
    folder: Path
    files: int  # Those that were missing, or differed.
    database: bool  # False if it was left as it is.
    set_aside: Path
