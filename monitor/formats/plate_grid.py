"""Plate depths as a netCDF grid, the way Slab2 (Hayes et al. 2018) is published."""

import io
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from monitor.arrays import Floats
from monitor.errors import InputError
from monitor.formats.plate_points import downward_sign

MAX_CELLS = 25_000_000
_MOST_LINES = 100_000  # Along either axis.
_CELLS_KEPT = 4_000_000  # A finer grid is read at every second or third line. Slab2's have under a million.
_MEND = "Give Slab2's depth grid, named like cas_slab2_dep_02.24.18.grd."


def is_grid(data: bytes) -> bool:
    return data.startswith((b"\x89HDF", b"CDF\x01", b"CDF\x02"))


def parse_plate_grid(data: bytes, path: Path) -> tuple[Floats, Floats, Floats]:
    """Rising latitudes and longitudes, and depth [lat, lon] in km, positive down, NaN off the slab."""
    try:
        if data.startswith(b"CDF"):
            from scipy.io import netcdf_file

            with netcdf_file(io.BytesIO(data)) as file:
                lat, lon, depth = _variables(file.variables, path)
        else:
            import h5py

            with h5py.File(io.BytesIO(data)) as file:
                lat, lon, depth = _variables(file, path)
    except InputError:
        raise
    except (OSError, ValueError, TypeError, KeyError, IndexError) as error:
        raise InputError(f"the netCDF file is damaged ({error})", "Copy it again.", path) from None

    known = depth[np.isfinite(depth)]
    if not len(known) or np.abs(known).max() > 800:
        raise InputError("the grid's values are not depths in km", _MEND, path)
    rows, columns = np.argsort(lat), np.argsort(lon)
    return lat[rows], lon[columns], downward_sign(known, path) * depth[np.ix_(rows, columns)]


def _variables(file: Mapping[str, Any], path: Path) -> tuple[Floats, Floats, Floats]:
    title = f"{path.name} {getattr(file, 'attrs', {}).get('title', '')}"
    if other := re.search(r"slab2_(dip|str|thk|unc)", title):
        raise InputError(f"this is Slab2's '{other[1]}' grid, not its depth", _MEND, path)
    choices = (("y", "lat", "latitude"), ("x", "lon", "longitude"), ("z", "depth", "depth_km"))
    found = [next((file[name] for name in names if name in file), None) for names in choices]
    y, x, z = found
    if y is None or x is None or z is None or z.shape != (*y.shape, *x.shape) or min(z.shape) < 2:
        raise InputError("the file has no grid z[y, x] of latitude and longitude", _MEND, path)
    if len(z.shape) != 2:
        raise InputError("the grid's axes are not latitude and longitude", _MEND, path)
    cells = z.shape[0] * z.shape[1]
    if cells > MAX_CELLS or max(z.shape) > _MOST_LINES:
        cause = f"the grid has over {MAX_CELLS:,} cells, or over {_MOST_LINES:,} along one side"
        raise InputError(cause, "Cut it to your region.", path)
    every = math.ceil(math.sqrt(cells / _CELLS_KEPT))
    attributes = z.attrs if hasattr(z, "attrs") else vars(z)
    lat, lon = (np.array(axis[::every], dtype=float) for axis in (y, x))
    depth = np.array(z[::every, ::every], dtype=float)
    if np.abs(lat).max() > 90 or len(set(lat)) < len(lat) or len(set(lon)) < len(lon):
        raise InputError("the grid's axes are not latitude and longitude", _MEND, path)
    depth[depth == attributes.get("_FillValue", np.nan)] = np.nan
    return lat, lon, depth * attributes.get("scale_factor", 1.0) + attributes.get("add_offset", 0.0)
