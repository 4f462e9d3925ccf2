"""The wavefield as NetCDF or CSV."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from scipy.io import netcdf_file

from monitor import __version__
from monitor.arrays import Floats, Indices
from monitor.errors import InputError
from monitor.formats.outputs import draft_of
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.layout import Places
from monitor.seismic.gradiometry.records import Records, iso
from monitor.seismic.gradiometry.slowness import Slowness
from monitor.seismic.gradiometry.wavefield import Block, quantities, unit_of
from monitor.seismic.gradiometry.weights import Mask

_MOST_VALUES = {".nc": 1_000_000_000, ".csv": 100_000_000}


class FieldFile:
    """Gathers the blocks, then writes them."""

    def __init__(self, out: Path, points: Places, records: Records, band: Band) -> None:
        self._out, self._points, self._records, self._band = out, points, records, band
        names = list(quantities(dict.fromkeys(records.motion.components, np.zeros(3))))
        shape, limit = (records.axis.count, len(points)), _MOST_VALUES[out.suffix.lower()]
        if (values := len(names) * shape[0] * shape[1]) > limit:
            cause = f"it would hold {values:,} values, and the limit is {limit:,}"
            raise InputError(cause, "Use a lower --rate, a shorter period or fewer points.", out)
        self._series = {name: np.empty(shape, np.float32) for name in names}

    def add(self, block: Block) -> None:
        for name, values in quantities(block.planes).items():
            self._series[name][block.samples] = values.T

    def write(self, slowness: Slowness, mask: Indices) -> str:
        fixed = {
            "back_azimuth": (slowness.back_azimuth, "degree"),
            "slowness_s_per_km": (slowness.s_per_km, "s/km"),
            "explained": (slowness.explained, "1"),
        }
        with draft_of(self._out) as draft:
            if self._out.suffix.lower() == ".nc":
                self._netcdf(draft, fixed, mask)
            else:
                with draft.open("w", encoding="ascii") as file:
                    file.writelines(self._csv({name: values for name, (values, _) in fixed.items()}))
        return str(self._out)

    def _netcdf(self, path: Path, fixed: dict[str, tuple[Floats, str]], mask: Indices) -> None:
        points, records = self._points, self._records
        lat, lon = points.grid or (points.lat, points.lon)
        space = {"lat": len(lat), "lon": len(lon)} if points.grid else {"point": len(points)}
        with netcdf_file(path, "w", version=2) as file:

            def put(
                name: str, kind: str, dimensions: Iterable[str], values: np.ndarray, **notes: object
            ) -> None:
                variable = file.createVariable(name, kind, tuple(dimensions))
                variable[:] = values.reshape(variable.shape)
                if kind == "f":
                    notes |= {"_FillValue": np.float32("nan")} | (
                        {} if points.grid else {"coordinates": "lat lon"}
                    )
                for key, value in notes.items():
                    setattr(variable, key, value)

            file.source, file.scale = f"slipwatch {__version__} gradiometry", records.scale
            file.band_hz = np.array([self._band.low_hz, self._band.high_hz])
            for name, size in {"time": records.axis.count, **space}.items():
                file.createDimension(name, size)
            epoch = np.floor(records.axis.start)
            since = f"seconds since {iso(epoch)[:19].replace('T', ' ')}"
            put(
                "time",
                "d",
                ["time"],
                records.axis.seconds + round(records.axis.start - epoch, 6),
                units=since,
            )
            put("lat", "d", ["lat"] if points.grid else space, lat, units="degrees_north")
            put("lon", "d", ["lon"] if points.grid else space, lon, units="degrees_east")
            meanings = " ".join(reason.name.lower() for reason in Mask)
            put("mask", "b", space, mask, flag_values=np.array(list(Mask), np.int8), flag_meanings=meanings)
            for name, (values, unit) in fixed.items():
                put(name, "f", space, values, units=unit)
            for name in list(self._series):  # One at a time, so that memory holds the field only once.
                put(name, "f", ["time", *space], self._series.pop(name), units=unit_of(name, records.unit))

    def _csv(self, fixed: dict[str, Floats]) -> Iterable[str]:
        axis, points = self._records.axis, self._points
        yield ",".join(["time", "lat", "lon", *self._series, *fixed]) + "\n"
        places = [f"{lat:.7f},{lon:.7f}" for lat, lon in zip(points.lat, points.lon, strict=True)]
        tails = [",".join(f"{value:.6g}" for value in row) for row in np.column_stack(list(fixed.values()))]
        pattern = ",".join(["%.6g"] * len(self._series))
        for index, second in enumerate(axis.seconds):
            time = iso(axis.start + second, fine=axis.rate_hz > 100)
            rows = np.column_stack([series[index] for series in self._series.values()]).tolist()
            lines = zip(places, rows, tails, strict=True)
            yield "".join(
                f"{time},{place},{pattern % tuple(row)},{tail}\n" for place, row, tail in lines
            ).replace("nan", "")
