"""Output that cannot overwrite an input, and is never left half written."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from monitor.errors import InputError
from monitor.formats.files import write_atomically


def check_output(out: Path | None, suffixes: tuple[str, ...], inputs: Sequence[Path | None]) -> None:
    """Run before the work, so that none is lost."""
    if out is None:
        return
    if out.suffix.lower() not in suffixes:
        raise InputError(f"the name does not end in {' or '.join(suffixes)}", "Rename it.", out)
    with writing(out):
        if out.exists() and any(path and path.exists() and out.samefile(path) for path in inputs):
            raise InputError("the output would overwrite an input", "Name another file.", out)
        folder = next(parent for parent in out.absolute().parents if parent.exists())
        if (out.exists() and not out.is_file()) or not folder.is_dir() or not os.access(folder, os.W_OK):
            raise InputError("a file cannot be written here", "Name another place.", out)


@contextmanager
def writing(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write it ({error.strerror})", "Name another place.", out) from None


def save(out: Path, data: bytes) -> str:
    with writing(out):
        write_atomically(out, data)
    return str(out)


@contextmanager
def draft_of(out: Path) -> Iterator[Path]:
    """For a file too large to pass as bytes. It takes the place of `out` once it is whole."""
    draft = out.with_name(f".gradiometry-{os.getpid()}.partial")
    with writing(out):
        out.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(out)
        finally:
            draft.unlink(missing_ok=True)
