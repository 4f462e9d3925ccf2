"""Builds the plate that a site's settings name."""

import glob
import hashlib
from pathlib import Path

import numpy as np

from monitor.arrays import Floats
from monitor.elastic.plate import GriddedPlate, Plate
from monitor.errors import InputError
from monitor.formats.text import MEGABYTE, read_bytes, read_text
from monitor.site.settings import PlateSettings

_TEXT_LIMIT_MB, _GRID_LIMIT_MB = 32, 256
_POINT_SUFFIXES = (".csv", ".tsv", ".dat", ".txt", ".xy", ".xyz", ".gmt", ".in")


def plate_files(folder: Path, names: tuple[str, ...]) -> list[Path]:
    """Each name is a file, a folder of contour files or a pattern."""
    paths = []
    for name in names:
        path = folder / name
        if path.is_dir():
            found = [p for p in path.iterdir() if p.suffix.lower() in _POINT_SUFFIXES]
            found = [p for p in found if not p.name.lower().startswith((".", "readme", "licen"))]
        else:
            matches = glob.glob(name, root_dir=folder)  # noqa: PTH207 (Path.glob refuses absolute patterns)
            found = [path] if path.exists() else [folder / match for match in matches]
        if not found:
            raise InputError("no plate file is there", "Check plate.file in monitor.yaml.", path)
        paths += sorted(found)
    return paths


def load_plate(folder: Path, settings: PlateSettings) -> tuple[Plate, dict[Path, str]]:
    """The plate, and the SHA-256 of each file that it came from. A quiet cycle needs no plate."""
    from monitor.elastic.nankai import NankaiPlate
    from monitor.formats.plate_grid import is_grid, parse_plate_grid

    if settings.model:
        return NankaiPlate(), {}
    paths = plate_files(folder, settings.file)
    if len(paths) == 1 and is_grid(data := read_bytes(paths[0], _GRID_LIMIT_MB)):
        return GriddedPlate(*parse_plate_grid(data, paths[0])), {paths[0]: hashlib.sha256(data).hexdigest()}
    if (
        len(paths) > 1
        and sum(path.stat().st_size for path in paths if path.is_file()) > _TEXT_LIMIT_MB * MEGABYTE
    ):
        raise InputError(
            f"the plate's files have over {_TEXT_LIMIT_MB} MB", "Cut them to your region.", paths[0]
        )
    points, hashes = zip(*map(_read_points, paths), strict=True)
    lon, lat, depth = np.vstack(points).T
    try:
        plate = _through_points(lat, lon, depth, settings.max_gap_km)
    except ValueError as error:
        raise InputError(f"no surface fits: {error}", "Give depths over an area.", paths[0]) from None
    return plate, dict(zip(paths, hashes, strict=True))


def _read_points(path: Path) -> tuple[Floats, str]:
    """With the file's SHA-256. The text is let go, for it takes far more memory than the numbers."""
    from monitor.formats.plate_points import parse_plate_points

    text = read_text(path, _TEXT_LIMIT_MB)
    return parse_plate_points(text), text.sha256


def _through_points(lat: Floats, lon: Floats, depth: Floats, max_gap_km: float | None) -> Plate:
    known = np.isfinite(depth)
    if _fills_a_grid(lat, lon) and np.ptp(lon) < 180:
        (lats, row), (lons, column) = (np.unique(values, return_inverse=True) for values in (lat, lon))
        depths = np.full((len(lats), len(lons)), np.nan)
        depths[row, column] = depth
        return GriddedPlate(lats, lons, depths)
    if np.ptp(depth[known]) == 0:
        raise ValueError(f"every point is on the {depth[known][0]:g} km contour")
    from monitor.elastic.scattered import ScatteredPlate  # SciPy is slow to import.

    return ScatteredPlate(lat[known], lon[known], depth[known], max_gap_km)


def _fills_a_grid(lat: Floats, lon: Floats) -> bool:
    """True if the points are every crossing of two evenly spaced axes."""
    axes = np.unique(lat), np.unique(lon)
    even = all(len(axis) > 1 and np.ptp(np.diff(axis)) < 0.1 * np.diff(axis).mean() for axis in axes)
    return even and len(axes[0]) * len(axes[1]) == len(np.unique(lat + 1j * lon))
