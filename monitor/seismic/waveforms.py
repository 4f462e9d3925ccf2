"""Waveforms in miniSEED and SAC."""

import io
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.errors import InputError
from monitor.formats.seed import load_obspy, printable, read_traces
from monitor.formats.text import MEGABYTE, read_bytes
from monitor.formats.times import parse_time
from monitor.formats.values import narrow

_LIMIT_MB = 2_000
_MINISEED = re.compile(rb"[0-9 \0]{6}[DRQMV]")
_SAC_HEADER_BYTES, _SAC_VERSION = 632, slice(304, 308)
_SAC_DERIVATIVES = {6: 0, 7: 1, 8: 2}  # IDEP: IDISP, IVEL and IACC.


@dataclass(frozen=True)
class Piece:
    """Evenly spaced samples. Times here are seconds since 1970, UTC."""

    start: float
    rate_hz: float
    data: NDArray[np.number]

    @property
    def end(self) -> float:
        return self.start + (len(self.data) - 1) / self.rate_hz


@dataclass
class Channel:
    network: str
    station: str
    location: str
    code: str
    sac_header: dict[str, Any]
    pieces: list[Piece] = field(default_factory=list)

    @property
    def station_name(self) -> str:
        return f"{self.network}.{self.station}" if self.network else self.station

    @property
    def name(self) -> str:
        return f"{self.station_name}.{self.location}.{self.code}"

    @property
    def derivatives(self) -> int | None:
        """0 for displacement, 1 for velocity and 2 for acceleration, where a SAC header says."""
        return _SAC_DERIVATIVES.get(self.sac_header.get("idep", 0))


def seconds_of(text: str) -> float:
    """A time as seconds since 1970: UTC unless it has an offset, and with its fraction of a second."""
    fraction = re.search(r"(?:[:分]\d\d?|\d{6})[.,](\d+)", narrow(text))
    return parse_time(text, UTC).timestamp() + (float(f"0.{fraction[1]}") if fraction else 0.0)


def files_in(paths: Sequence[Path]) -> list[Path]:
    """Each file that is named, and those directly inside each folder."""
    try:
        listed = [sorted(path.iterdir()) if path.is_dir() else None for path in paths]
    except OSError as error:
        cause = f"it cannot be read ({error.strerror})"
        raise InputError(cause, "Check its name and permissions.", error.filename) from None
    found: list[Path] = []
    for path, inside in zip(paths, listed, strict=True):
        found += [path] if inside is None else [p for p in inside if p.is_file() and p.name[0] != "."]
    return list(dict.fromkeys(found))


def _check_total_size(files: Sequence[Path]) -> None:
    """Before any is read. A file that cannot be opened is named when its turn comes."""
    total = 0
    for path in files:
        with suppress(OSError):
            if path.is_file():
                with path.open("rb") as file:
                    total += path.stat().st_size if _format_of(file.read(_SAC_HEADER_BYTES)) else 0
        if total > _LIMIT_MB * MEGABYTE:
            raise InputError(f"the waveforms pass the limit of {_LIMIT_MB} MB", "Cut them shorter.", path)


def read_channels(paths: Sequence[Path], notes: list[str]) -> list[Channel]:
    """In a folder, files of other kinds are passed over."""
    files = files_in(paths)
    _check_total_size(files)
    load_obspy()
    channels: dict[str, Channel] = {}
    for path in files:
        data = read_bytes(path, _LIMIT_MB)
        if (kind := _format_of(data)) is None:
            if path in paths:
                raise InputError("this is neither miniSEED nor SAC", "Unpack or convert it.", path)
            continue
        traces, complaint = read_traces(data, kind, path)
        if complaint:
            notes.append(f"{path}: {complaint}")
        for trace in traces:
            stats = trace.stats
            codes = (stats.network, stats.station, stats.location, stats.channel)
            network, station, location, code = map(printable, codes)
            new = Channel(network, station, location, code, dict(stats.get("sac", {})))
            piece = Piece(stats.starttime.timestamp, stats.sampling_rate, trace.data)
            channels.setdefault(trace.id, new).pieces.append(piece)
    if not channels:
        raise InputError("no miniSEED or SAC waveforms were found", "Name their files or folder.", paths[0])
    return list(channels.values())


def _format_of(data: bytes) -> str | None:
    versions = {int.from_bytes(data[_SAC_VERSION], order) for order in ("little", "big")}
    is_sac = len(data) >= _SAC_HEADER_BYTES and bool(versions & {6, 7})
    return "MSEED" if _MINISEED.match(data) else "SAC" if is_sac else None


def miniseed(traces: dict[str, Piece]) -> bytes:
    """The keys are NETWORK.STATION.LOCATION.CHANNEL."""
    obspy, out = load_obspy(), io.BytesIO()
    stream = obspy.Stream()
    for name, piece in traces.items():
        header: dict[str, Any] = {"starttime": obspy.UTCDateTime(piece.start), "sampling_rate": piece.rate_hz}
        trace = obspy.Trace(piece.data, header)
        trace.id = name
        stream.append(trace)
    stream.write(out, format="MSEED")
    return out.getvalue()
