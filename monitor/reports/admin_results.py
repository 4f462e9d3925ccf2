"""What `check`, `demo` and `prune` found or did."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
class Demo:
    """The two hours are `cycle`'s public JSON, since the demo drives the cycle as a user's script would."""

    folder: Path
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
