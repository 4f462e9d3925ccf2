"""What each channel would read for each trial fault, cached on disk for the site's own grid.

The cache spares a cycle the second that loading numba takes. It may be deleted at any time.
"""

import hashlib
import io
import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from monitor import elastic, sources
from monitor.arrays import Floats
from monitor.detection.detector.patterns import Patterns, pattern_grid
from monitor.elastic.okada import Rectangles
from monitor.elastic.sensors import predict
from monitor.errors import InputError
from monitor.formats.files import write_atomically
from monitor.site.folder import Site
from monitor.site.plates import plate_files
from monitor.sources.grid import Coverage, Grid, Trials, lay_trials


def predictions(site: Site, grid: Grid, names: Sequence[str]) -> tuple[Trials, Floats]:
    """The grid's trial faults, and the readings [named channel, trial]."""
    if grid != site.settings.search.grid:
        return _compute(site, grid, names)
    found = _cached(site, grid, "predictions.npz")
    row = {name: i for i, name in enumerate(site.network.channels)}
    return found[0], found[1][[row[name] for name in names]]


def slip_patterns(site: Site) -> Patterns:
    """What the detector stacks the network against."""
    patterns = Patterns.of(*_cached(site, pattern_grid(site.settings.search.grid), "patterns.npz"))
    if not len(patterns):
        cause = "no fault of the search range fits on the plate"
        raise InputError(cause, "Check search.lat and search.lon.", site.folder / "monitor.yaml")
    return patterns


def _cached(site: Site, grid: Grid, name: str) -> tuple[Trials, Floats]:
    path, key = site.folder / ".cache" / name, f"{grid} {model_key(site)}"
    if not (found := _load(path, key)):
        found = _compute(site, grid, list(site.network.channels))
        _save(path, key, *found)
    return found


def _compute(site: Site, grid: Grid, names: Sequence[str]) -> tuple[Trials, Floats]:
    trials, channels = lay_trials(grid, site.earth), [site.network.channels[name] for name in names]
    return trials, predict(trials.faults, trials.lat, trials.lon, channels, site.earth.medium.poisson)


def model_key(site: Site) -> str:
    """Changes with anything that a prediction depends on. The plate's files are read, but not parsed."""
    paths = plate_files(site.folder, site.settings.plate.file)
    plate = [(path.name, _digest(path)) for path in paths]
    settings = site.settings.model_dump(mode="json", include={"plate", "search", "medium", "scaling"})
    parts = [_code_digest(), settings, plate, site.provenance["channels"]]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def _code_digest() -> str:
    """An upgrade that corrects the forward model must not be answered from the old one's cache."""
    paths = sorted(path for package in (elastic, sources) for path in Path(package.__path__[0]).glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def _load(path: Path, key: str) -> tuple[Trials, Floats] | None:
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile), path.open("rb") as file:
        stored = np.load(file)
        if (header := json.loads(str(stored["header"])))["key"] == key:
            faults = Rectangles(**dict(zip(header["fields"], stored["faults"], strict=True)))
            lat, lon, magnitude = stored["nodes"]
            return Trials(lat, lon, magnitude, faults, Coverage(**header["coverage"])), stored["predicted"]
    return None


def _save(path: Path, key: str, trials: Trials, predicted: Floats) -> None:
    faults, out = vars(trials.faults), io.BytesIO()
    header = json.dumps({"key": key, "fields": list(faults), "coverage": asdict(trials.coverage)})
    nodes = [trials.lat, trials.lon, trials.magnitude]
    np.savez(out, header=header, faults=list(faults.values()), nodes=nodes, predicted=predicted)
    with suppress(OSError):
        write_atomically(path, out.getvalue())
