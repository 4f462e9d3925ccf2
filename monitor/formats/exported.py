"""Series written out as long CSV or as NetCDF, with every digit that they have."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from monitor import __version__
from monitor.arrays import Flags
from monitor.errors import InputError
from monitor.formats.table import csv_bytes
from monitor.formats.times import iso_time
from monitor.signals.sampling import Samples, utc_time

MOST_NETCDF_CELLS = 30_000_000  # 240 MB, which is written from memory.
_TIMES_REMEMBERED = 200_000


@dataclass(frozen=True)
class ExportedSeries:
    """Every value is known. Differences also have their lag, and whether each was in rain."""

    name: str
    unit: str
    samples: Samples
    lag_hours: float | None = None
    rain: Flags | None = None


def write_csv(path: Path, series: Iterable[ExportedSeries], zone: tzinfo, *, is_ascii: bool) -> int:
    """One series after another, so that only one is in memory. Returns the number of values.

    Differences have the columns of a site's incoming files. Unless it `is_ascii`, the file begins with the
    mark by which a spreadsheet knows UTF-8.
    """
    written = lru_cache(_TIMES_REMEMBERED)(lambda seconds: iso_time(utc_time(seconds), zone))
    count = 0
    with path.open("w", encoding="utf-8" if is_ascii else "utf-8-sig", newline="") as file:
        for each in series:
            rows = zip(map(written, each.samples.times.tolist()), each.samples.values.tolist(), strict=True)
            name, unit = _as_text(each.name), _as_text(each.unit)
            if each.rain is None:
                header = "time,channel,value,unit\n"
                lines = (f"{time},{name},{value!r},{unit}\n" for time, value in rows)
            else:
                header = "time,channel,lag_hours,difference,rain,unit\n"
                lines = (
                    f"{time},{name},{each.lag_hours:g},{value!r},{rain:d},{unit}\n"
                    for (time, value), rain in zip(rows, each.rain.tolist(), strict=True)
                )
            if not count and len(each.samples.times):
                file.write(header)
            file.writelines(lines)
            count += len(each.samples.times)
    return count


def _as_text(word: str) -> str:
    """A cell that no spreadsheet will run."""
    return csv_bytes([[word]]).decode("utf-8-sig").removesuffix("\n") if word else ""


def write_netcdf(path: Path, series: Sequence[ExportedSeries], title: str) -> int:
    """value(time, channel), or difference and rain(time, lag_hours, channel), in the classic format."""
    from scipy.io import netcdf_file

    times = np.unique(np.concatenate([each.samples.times for each in series]))
    units = {each.name: each.unit for each in series}
    lags = list(dict.fromkeys(each.lag_hours for each in series))
    if len(times) * len(lags) * len(units) > MOST_NETCDF_CELLS:
        cause = f"{len(times):,} times of {len(series)} series pass the limit of {MOST_NETCDF_CELLS:,} cells"
        raise InputError(cause, "Name fewer series, use --from and --to, or write CSV.")
    if not len(times):
        return 0
    values = np.full((len(times), len(lags), len(units)), np.nan)
    rain = np.zeros(values.shape, dtype=np.int8)
    columns = {name: column for column, name in enumerate(units)}
    for each in series:
        cells = np.searchsorted(times, each.samples.times), lags.index(each.lag_hours), columns[each.name]
        values[cells] = each.samples.values
        rain[cells] = 0 if each.rain is None else each.rain

    with netcdf_file(path, "w", version=2) as file:
        file.title = title.encode()
        file.source = f"slipwatch {__version__}"
        file.createDimension("time", len(times))
        file.createDimension("channel", len(units))
        epoch = "seconds since 1970-01-01 00:00:00 +00:00"
        _add(file, "time", ("time",), times.astype(float), standard_name="time", units=epoch)
        _add_words(file, "channel", list(units))
        _add_words(file, "unit", list(units.values()))
        described = {"_FillValue": np.float64("nan"), "coordinates": "unit"}
        if lags == [None]:
            _add(file, "value", ("time", "channel"), values[:, 0], **described)
        else:
            file.createDimension("lag_hours", len(lags))
            _add(file, "lag_hours", ("lag_hours",), np.array(lags, dtype=float))
            _add(file, "difference", ("time", "lag_hours", "channel"), values, **described)
            _add(
                file,
                "rain",
                ("time", "lag_hours", "channel"),
                rain,
                long_name="1 if it rained within the lag",
            )
    return sum(len(each.samples.times) for each in series)


def _add(file: Any, name: str, dimensions: tuple[str, ...], data: np.ndarray, **attributes: object) -> None:
    variable = file.createVariable(name, data.dtype, dimensions)
    variable[:] = data
    for key, value in attributes.items():
        setattr(variable, key, value)


def _add_words(file: Any, name: str, words: Sequence[str]) -> None:
    """A word for each channel. The classic format has only arrays of bytes."""
    padded = np.array([word.encode() for word in words])
    file.createDimension(f"{name}_length", padded.itemsize)
    letters = padded.view("S1").reshape(len(words), -1)
    _add(file, name, ("channel", f"{name}_length"), letters, _Encoding="utf-8")
