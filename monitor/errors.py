"""The two errors that a user is meant to read."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class InputError(ValueError):
    """Something the user gave is wrong. Commands exit with status 2."""

    def __init__(
        self, cause: str, mend: str, file: Path | str | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, mend, file, line)
        self.cause, self.mend, self.file, self.line = cause, mend, file, line

    def at(self, file: Path | str | None, line: int | None = None) -> "InputError":
        """The same error, placed in a file."""
        return InputError(self.cause, self.mend, file, line)

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}: " if self.line else f"{self.file}: "
        return f"{place if self.file else ''}{self.cause}. {self.mend}"


class ServiceError(RuntimeError):
    """The input was good, but the machine, database or mail server failed. Exit status 1."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """'Did you mean ...? ' for a near miss, or nothing."""
    close = get_close_matches(word, list(known), n=1, cutoff=0.6)
    return f"Did you mean '{close[0]}'? " if close else ""


def describe(error: BaseException) -> str:
    """One line for an administrator, whatever went wrong."""
    if isinstance(error, InputError | ServiceError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename or 'a file'}: {error.strerror or error}. Check disk space and permissions."
    return f"slipwatch failed: {error!r}. Set SLIPWATCH_TRACEBACK=1 to see where."
