"""The files in a folder of raw records, less those that are hidden or still being copied."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import blake2b
from pathlib import Path

from monitor.errors import InputError

_HIDDEN = (".", "~$")
_NOT_FINISHED = (".tmp", ".part", ".partial", ".filepart", ".swp", "~")


@dataclass(frozen=True)
class FileVersion:
    """`mark` is a short digest of the file's name, size and time of change."""

    changed_ns: int
    path: str
    mark: str


def files_in(folder: Path) -> list[Path]:
    """In order of name."""
    try:
        return sorted(Path(entry.path) for entry in _entries(folder))
    except OSError as error:
        cause = f"the folder cannot be read ({error.strerror})"
        raise InputError(cause, "Check its permissions.", folder) from None


def versions_in(folder: Path) -> list[FileVersion]:
    """Oldest first. Raises OSError if the folder cannot be read."""
    versions = []
    for entry in _entries(folder):
        try:
            status = entry.stat()
        except FileNotFoundError:
            continue
        name = entry.path[len(str(folder)) :]
        mark = blake2b(f"{name!r} {status.st_size} {status.st_mtime_ns}".encode(), digest_size=8)
        versions.append(FileVersion(status.st_mtime_ns, entry.path, mark.hexdigest()))
    return sorted(versions, key=lambda version: (version.changed_ns, version.path))


def _entries(folder: Path | str) -> Iterator[os.DirEntry[str]]:
    for entry in list(os.scandir(folder)):
        if entry.name.startswith(_HIDDEN) or entry.name.endswith(_NOT_FINISHED):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _entries(entry.path)
        elif entry.is_file():
            yield entry
