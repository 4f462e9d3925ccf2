"""Files that a command was asked to write."""

from collections.abc import Iterable
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.files import write_atomically


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Before the work is done, so that none of it is lost."""
    taken = [path for path in inputs if path]
    for path in filter(None, outputs):
        if path.exists() and not path.is_file():
            raise InputError("this is not an ordinary file", "Name a file to write.", path)
        for other in taken:
            if path.resolve() == other.resolve() or (
                path.exists() and other.exists() and path.samefile(other)
            ):
                raise InputError("this file is already an input or another output", "Name another.", path)
        taken.append(path)


def write_output(path: Path, data: bytes) -> None:
    """A file that is there keeps its permissions, and a link its target."""
    try:
        target = path.resolve()
        mode = target.stat().st_mode if target.exists() else None
        write_atomically(target, data)
        if mode is not None:
            target.chmod(mode)
    except OSError as error:
        cause = f"the file cannot be written ({error.strerror})"
        raise InputError(cause, "Check its folder and permissions.", path) from None
