"""The lines of a large file, kept packed: as a list they would take many times the file's size."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, islice
from typing import overload

_LINES_A_BLOCK = 2000
COMMENT_MARKS = ("#", '"#')


class PackedLines(Sequence[str]):
    """Each block is some whole lines, and the last block is the last line. Reading in order is quick."""

    def __init__(self, blocks: Iterable[str]) -> None:
        self._blocks: list[bytes | str] = []
        self._starts = [0]
        for block in blocks:
            self._blocks.append(_smaller_form(block))
            self._starts.append(self._starts[-1] + block.count("\n") + 1)
        self._open_start = 0
        self._open: list[str] = []

    def without_last(self) -> "PackedLines":
        """With the last line empty."""
        other = copy(self)
        other._blocks = [*self._blocks[:-1], b""]
        other._open = []
        return other

    def of_blocks_with(self, mark: str) -> Iterator[tuple[int, str]]:
        """The numbered lines of the blocks that hold the `mark`. The others are not split."""
        for start, block in zip(self._starts, self._blocks, strict=False):
            if mark in block if isinstance(block, str) else mark.encode() in block:
                yield from enumerate(_text_of(block).split("\n"), start + 1)

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[str]:
        for block in self._blocks:
            yield from _text_of(block).split("\n")

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> list[str]: ...

    def __getitem__(self, index: int | slice) -> str | list[str]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        if not 0 <= index - self._open_start < len(self._open):
            index = range(len(self))[index]
            block = bisect_right(self._starts, index) - 1
            self._open_start = self._starts[block]
            self._open = _text_of(self._blocks[block]).split("\n")
        return self._open[index - self._open_start]


def _smaller_form(block: str) -> bytes | str:
    """Japanese takes three bytes a character in UTF-8, and two in a string; ASCII beside it, one and two."""
    encoded = block.encode()
    return encoded if len(encoded) <= 2 * len(block) else block


def _text_of(block: bytes | str) -> str:
    return block if isinstance(block, str) else block.decode()


def packed(lines: Iterable[str]) -> PackedLines:
    """These lines, and the empty one that follows a last line break."""
    each = iter(lines)
    blocks = iter(lambda: list(islice(each, _LINES_A_BLOCK)), [])
    return PackedLines(chain(map("\n".join, blocks), [""]))


def numbered(lines: Sequence[str], after: int = 0) -> Iterator[tuple[int, str]]:
    """The lines below line `after` that are not empty, each with its number."""
    return ((number, line) for number, line in islice(enumerate(lines, 1), after, None) if line)


def commented(lines: Sequence[str], after: int) -> Iterator[tuple[int, str]]:
    """The lines below line `after` that begin with #, each with its number."""
    candidates = lines.of_blocks_with("#") if isinstance(lines, PackedLines) else enumerate(lines, 1)
    return (
        (number, line) for number, line in candidates if number > after and line.startswith(COMMENT_MARKS)
    )
