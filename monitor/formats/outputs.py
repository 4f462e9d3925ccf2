"""Files that a command was asked to write: never over an input, and never left half written."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.files import write_atomically


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None] = ()) -> None:
    """Before the work is done, so that none of it is lost."""
    taken = [path for path in inputs if path]
    for out in filter(None, outputs):
        with writing(out):
            if any(_same(out, other) for other in taken):
                raise InputError("this would overwrite an input or another output", "Name another file.", out)
            folder = next((parent for parent in out.resolve().parents if parent.exists()), out)
            if (out.exists() and not out.is_file()) or not folder.is_dir() or not os.access(folder, os.W_OK):
                raise InputError("a file cannot be written here", "Name another place.", out)
        taken.append(out)


def _same(one: Path, other: Path) -> bool:
    return one.resolve() == other.resolve() or (one.exists() and other.exists() and one.samefile(other))


def check_output(out: Path | None, suffixes: tuple[str, ...], inputs: Iterable[Path | None] = ()) -> None:
    """For a file whose name says what format it is to have."""
    if out and out.suffix.lower() not in suffixes:
        raise InputError(f"the name does not end in {' or '.join(suffixes)}", "Rename it.", out)
    check_outputs([out], inputs)


@contextmanager
def writing(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the file cannot be written ({error.strerror})"
        raise InputError(cause, "Check its folder and permissions, or name another place.", out) from None


def write_output(out: Path, data: bytes) -> str:
    """A file that is there keeps its permissions, and a link its target. Returns the name."""
    with writing(out):
        target = out.resolve()
        mode = target.stat().st_mode if target.exists() else None
        write_atomically(target, data)
        if mode is not None:
            target.chmod(mode)
    return str(out)


@contextmanager
def draft_of(out: Path) -> Iterator[Path]:
    """For a file too large to pass as bytes. It takes the place of `out` once it is whole."""
    draft = out.with_name(f".{os.getpid()}.partial")
    with writing(out):
        out.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(out)
        finally:
            draft.unlink(missing_ok=True)
