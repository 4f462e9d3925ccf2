"""The wavefield as NetCDF or CSV."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

import numpy as np

from monitor import __version__
from monitor.arrays import Floats, Indices
from monitor.errors import InputError
from monitor.formats.netcdf import Attributes, Variable, write_netcdf
from monitor.formats.outputs import draft_of
from monitor.formats.spool import Spool
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.interpolation import Samples
from monitor.seismic.gradiometry.layout import Places
from monitor.seismic.gradiometry.records import Records, iso
from monitor.seismic.gradiometry.slowness import Slowness
from monitor.seismic.gradiometry.wavefield import Block, quantities, unit_of
from monitor.seismic.gradiometry.weights import Mask

MOST_VALUES = {".nc": 1_000_000_000, ".csv": 100_000_000}
_VALUES_AT_ONCE = 200_000  # Of one quantity, as the file is written.
_BYTES_A_VALUE = 4


class FieldFile:
    """Gathers the blocks of each group of points, beside where the file will be, and then writes them."""

    def __init__(
        self, out: Path, points: Places, groups: Sequence[slice], records: Records, band: Band
    ) -> None:
        self._out, self._points, self._groups, self._records, self._band = out, points, groups, records, band
        self._names = list(quantities(dict.fromkeys(records.motion.components, np.zeros(3))))
        limit = MOST_VALUES[out.suffix.lower()]
        if (values := len(self._names) * records.axis.count * len(points)) > limit:
            cause = f"it would hold {values:,} values, and the limit is {limit:,}"
            raise InputError(cause, "Use a lower --rate, a shorter period or fewer points.", out)
        self._spool = Spool(next(folder for folder in out.resolve().parents if folder.exists()))

    def add(self, group: slice, first: int, block: Block) -> None:
        """`first` is the sample that the block's own are counted from."""
        for name, values in quantities(block.planes).items():
            self._spool.write(self._offset(name, group, first + block.samples.start), values.T)

    def write(self, slowness: Slowness, mask: Indices) -> str:
        fixed = {
            "back_azimuth": (slowness.back_azimuth, "degree"),
            "slowness_s_per_km": (slowness.s_per_km, "s/km"),
            "explained": (slowness.explained, "1"),
        }
        with draft_of(self._out) as draft, draft.open("wb") as file:
            if self._out.suffix.lower() == ".nc":
                self._netcdf(file, fixed, mask)
            else:
                lines = self._csv({name: values for name, (values, _) in fixed.items()})
                file.writelines(text.encode("ascii") for text in lines)
        return str(self._out)

    def _offset(self, name: str, group: slice, sample: int) -> int:
        """The spool is [quantity, group, time, point]."""
        count = self._records.axis.count
        before: int = (self._names.index(name) * len(self._points) + group.start) * count
        width: int = group.stop - group.start
        return _BYTES_A_VALUE * (before + sample * width)

    def _stretches(self) -> Iterator[range]:
        count, length = self._records.axis.count, max(_VALUES_AT_ONCE // len(self._points), 1)
        return (range(first, min(first + length, count)) for first in range(0, count, length))

    def _series(self, name: str) -> Iterator[Samples]:
        """[time, point] of each stretch."""
        for samples in self._stretches():
            parts = [np.empty((len(samples), group.stop - group.start), np.float32) for group in self._groups]
            for group, part in zip(self._groups, parts, strict=True):
                self._spool.read_into(self._offset(name, group, samples.start), part)
            yield np.hstack(parts)

    def _seconds(self) -> Iterator[Floats]:
        rate_hz = self._records.axis.rate_hz
        return (np.arange(samples.start, samples.stop) / rate_hz for samples in self._stretches())

    def _netcdf(self, file: BinaryIO, fixed: dict[str, tuple[Floats, str]], mask: Indices) -> None:
        points, records = self._points, self._records
        lat, lon = points.grid or (points.lat, points.lon)
        sizes = {"lat": len(lat), "lon": len(lon)} if points.grid else {"point": len(points)}
        space = list(sizes)

        def measured(unit: str) -> Attributes:
            place = {} if points.grid else {"coordinates": "lat lon"}
            return {"units": unit, "_FillValue": np.array(np.nan, np.float32), **place}

        epoch = np.floor(records.axis.start)
        since = f"seconds since {iso(epoch)[:19].replace('T', ' ')}"
        times = (seconds + round(records.axis.start - epoch, 6) for seconds in self._seconds())
        flags: Attributes = {
            "flag_values": np.array(list(Mask), np.int8),
            "flag_meanings": " ".join(reason.name.lower() for reason in Mask),
        }
        variables = [
            Variable("time", "f8", ["time"], times, {"units": since}),
            Variable("lat", "f8", space[:1], [lat], {"units": "degrees_north"}),
            Variable("lon", "f8", space[-1:], [lon], {"units": "degrees_east"}),
            Variable("mask", "i1", space, [mask], flags),
        ]
        for name, (values, unit) in fixed.items():
            variables.append(Variable(name, "f4", space, [values], measured(unit)))
        for name in self._names:
            unit = unit_of(name, records.unit)
            variables.append(Variable(name, "f4", ["time", *space], self._series(name), measured(unit)))
        about: Attributes = {
            "source": f"slipwatch {__version__} gradiometry",
            "scale": records.scale,
            "band_hz": np.array([self._band.low_hz, self._band.high_hz], float),
        }
        write_netcdf(file, {"time": records.axis.count, **sizes}, about, variables)

    def _csv(self, fixed: dict[str, Floats]) -> Iterator[str]:
        axis, points = self._records.axis, self._points
        yield ",".join(["time", "lat", "lon", *self._names, *fixed]) + "\n"
        places = [f"{lat:.7f},{lon:.7f}" for lat, lon in zip(points.lat, points.lon, strict=True)]
        tails = [",".join(f"{value:.6g}" for value in row) for row in np.column_stack(list(fixed.values()))]
        pattern = ",".join(["%.6g"] * len(self._names))
        for seconds, *series in zip(self._seconds(), *map(self._series, self._names), strict=True):
            for second, rows in zip(seconds, np.stack(series, axis=-1), strict=True):
                time = iso(axis.start + second, fine=axis.rate_hz > 100)
                lines = zip(places, rows.tolist(), tails, strict=True)
                yield "".join(
                    f"{time},{place},{pattern % tuple(row)},{tail}\n" for place, row, tail in lines
                ).replace("nan", "")
