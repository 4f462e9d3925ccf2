"""The records inside a gzip file or a zip archive."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from monitor.errors import InputError
from monitor.formats.text import MEGABYTE

_OF_A_DOCUMENT = ("[Content_Types].xml", "mimetype")  # Office's and OpenDocument's files are archives too.
_DWD_RECORDS = "produkt_"  # The other files of DWD's archives describe the station.


def unpacked(data: bytes, path: Path, limit_mb: int) -> bytes:
    """Anything else, and a workbook, comes back as it is."""
    if data.startswith(b"\x1f\x8b"):
        try:
            with gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
                return _within_limit(packed, path, limit_mb)
        except (OSError, EOFError, zlib.error):
            raise InputError("the gzip file is damaged or cut short", "Copy it again.", path) from None
    if data.startswith(b"PK\x03\x04"):
        try:
            return _from_archive(data, path, limit_mb) or data
        except InputError:
            raise
        except Exception:  # Each way to compress or encrypt has errors of its own.
            cause = "the zip archive or workbook is damaged, cut short or encrypted"
            raise InputError(cause, "Copy it again, or unpack it.", path) from None
    return data


def _from_archive(data: bytes, path: Path, limit_mb: int) -> bytes | None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if any(name in _OF_A_DOCUMENT or name.startswith("xl/") for name in archive.namelist()):
            return None
        names = {
            name: PurePosixPath(name).name
            for name in archive.namelist()
            if not name.endswith("/") and not PurePosixPath(name).name.startswith(".")
        }
        members = [member for member, name in names.items() if name.startswith(_DWD_RECORDS)] or list(names)
        if len(members) != 1:
            cause = f"the zip archive holds {len(members)} files, and only one of a single file is read"
            raise InputError(cause, "Unpack it, and give the folder.", path)
        with archive.open(members[0]) as packed:
            return _within_limit(packed, path, limit_mb)


def _within_limit(packed: IO[bytes] | gzip.GzipFile, path: Path, limit_mb: int) -> bytes:
    data = packed.read(limit_mb * MEGABYTE + 1)
    if len(data) > limit_mb * MEGABYTE:
        raise InputError(f"the file unpacks to more than the limit of {limit_mb} MB", "Split it.", path)
    return data
