"""Waveforms in miniSEED and SAC."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.errors import InputError
from monitor.formats.seed import SAC_HEADER_BYTES, load_obspy, printable, read_traces
from monitor.formats.seed_census import SHORTEST_RECORD, Census
from monitor.formats.spool import Spool, Spooled
from monitor.formats.text import MEGABYTE, read_bytes, read_opening, read_parts
from monitor.formats.times import parse_time
from monitor.formats.values import narrow

LIMIT_MB = 2_000  # Of all files together.
SAC_LIMIT_MB = 200  # Of one. ObsPy reads it whole, in four times its size.
MOST_CHANNELS, MOST_PIECES = 50_000, 500_000
_PART_BYTES = 8 * MEGABYTE
_DATA_RECORD = re.compile(rb"[0-9 \0]{6}[DRQM]")
_MINISEED = re.compile(rb"[0-9 \0]{6}[DRQMV]")
_SAC_VERSION = slice(304, 308)
_SAC_CODES = slice(440, 448), slice(464, 472), slice(600, 616)  # KSTNM, KHOLE, then KCMPNM and KNETWK.
_SAC_DERIVATIVES = {6: 0, 7: 1, 8: 2}  # IDEP: IDISP, IVEL and IACC.


@dataclass(frozen=True, slots=True)
class Piece:
    """Evenly spaced samples. Times here are seconds since 1970, UTC."""

    start: float
    rate_hz: float
    data: NDArray[np.number] | Spooled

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
        with suppress(InputError):
            total += path.stat().st_size if _format_of(path) else 0
        if total > LIMIT_MB * MEGABYTE:
            raise InputError(f"the waveforms pass the limit of {LIMIT_MB} MB", "Cut them shorter.", path)


def _check_headers(files: Sequence[Path]) -> None:
    """Before any is decoded. What the headers leave in doubt is counted as it is read."""
    census = Census()
    for path in files:
        kind = None
        with suppress(InputError):  # It is named when its turn comes.
            kind = _format_of(path)
        if kind == "SAC":
            header = read_opening(path, SAC_HEADER_BYTES)
            census.add_piece(b"".join(header[codes] for codes in _SAC_CODES))
            _check_counts(len(census.samples), census.pieces, path)
        elif kind == "MSEED":
            census.begin_file()
            for part in read_parts(path, LIMIT_MB, _PART_BYTES):
                census.add(part)
                _check_counts(len(census.samples), census.pieces, path)


def _check_counts(channels: int, pieces: int, path: Path) -> None:
    if channels > MOST_CHANNELS or pieces > MOST_PIECES:
        cause = f"the waveforms pass the limit of {MOST_CHANNELS:,} channels, or of {MOST_PIECES:,} pieces"
        raise InputError(cause, "Give fewer, or cut them shorter.", path)


def read_channels(paths: Sequence[Path], notes: list[str]) -> list[Channel]:
    """In a folder, files of other kinds are passed over."""
    files = files_in(paths)
    _check_total_size(files)
    _check_headers(files)
    load_obspy()
    gathered, named = _Gathered(), set(paths)
    for path in files:
        if (kind := _format_of(path)) is None:
            if path in named:
                raise InputError("this is neither miniSEED nor SAC", "Unpack or convert it.", path)
            continue
        parts = _whole_records(path) if kind == "MSEED" else [read_bytes(path, SAC_LIMIT_MB)]
        complaints = [gathered.add(part, kind, path) for part in parts]
        if complaint := next(filter(None, complaints), None):
            notes.append(f"{path}: {complaint}")
    if not gathered.channels:
        raise InputError("no miniSEED or SAC waveforms were found", "Name their files or folder.", paths[0])
    return list(gathered.channels.values())


class _Gathered:
    def __init__(self) -> None:
        self.channels: dict[str, Channel] = {}
        self._spool = Spool()
        self._pieces = 0
        self._last_file: dict[str, Path] = {}

    def add(self, data: bytes, kind: str, path: Path) -> str:
        """A file, or the next part of one. Returns ObsPy's complaint, if it has one."""
        traces, complaint = read_traces(data, kind, path)
        seen = set()
        for trace in traces:
            name, stats = trace.id, trace.stats
            if name not in self.channels:
                codes = (stats.network, stats.station, stats.location, stats.channel)
                network, station, location, code = map(printable, codes)
                self.channels[name] = Channel(network, station, location, code, dict(stats.get("sac", {})))
            pieces = self.channels[name].pieces
            new = Piece(stats.starttime.timestamp, stats.sampling_rate, trace.data)
            was_cut = name not in seen and self._last_file.get(name) == path and _runs_on(pieces[-1], new)
            if not was_cut:
                self._pieces += 1
                _check_counts(len(self.channels), self._pieces, path)
                pieces.append(replace(new, data=Spooled(self._spool, trace.data.dtype)))
            stored = pieces[-1].data
            assert isinstance(stored, Spooled)
            stored.extend(trace.data)
            seen.add(name)
            self._last_file[name] = path
        return complaint


def _runs_on(piece: Piece, after: Piece) -> bool:
    """Within half a sample, which is how ObsPy joins records."""
    alike = piece.rate_hz == after.rate_hz and piece.data.dtype == after.data.dtype
    return alike and abs((after.start - piece.end) * piece.rate_hz - 1) <= 0.5


def _whole_records(path: Path) -> Iterator[bytes]:
    """miniSEED in parts that each begin with a record. What holds none is left for ObsPy to complain of."""
    parts = read_parts(path, LIMIT_MB, _PART_BYTES)
    held = next(parts, b"")
    for part in parts:
        places = range(0, len(part), SHORTEST_RECORD)
        begins = next((at for at in places if _DATA_RECORD.match(part, at)), len(part))
        if held:
            yield held + part[:begins]
        held = part[begins:]
    if held:
        yield held


def _format_of(path: Path) -> str | None:
    data = read_opening(path, SAC_HEADER_BYTES)
    versions = {int.from_bytes(data[_SAC_VERSION], order) for order in ("little", "big")}
    is_sac = len(data) >= SAC_HEADER_BYTES and bool(versions & {6, 7})
    return "MSEED" if _MINISEED.match(data) else "SAC" if is_sac else None


def miniseed(traces: dict[str, Piece]) -> bytes:
    """The keys are NETWORK.STATION.LOCATION.CHANNEL."""
    obspy, out = load_obspy(), io.BytesIO()
    stream = obspy.Stream()
    for name, piece in traces.items():
        header: dict[str, Any] = {"starttime": obspy.UTCDateTime(piece.start), "sampling_rate": piece.rate_hz}
        trace = obspy.Trace(piece.data[:], header)
        trace.id = name
        stream.append(trace)
    stream.write(out, format="MSEED")
    return out.getvalue()
