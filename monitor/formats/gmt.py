"""Plain tables for the Generic Mapping Tools: numbers first, any text last, and `#` before a comment."""

from collections.abc import Iterable, Sequence

Cells = Sequence[float | str]


def gmt_table(columns: str, usage: str, rows: Iterable[Cells]) -> bytes:
    """`usage` is a command that plots it."""
    return _file(columns, usage, map(_line, rows))


def gmt_polygons(columns: str, usage: str, polygons: Iterable[tuple[float, Sequence[Cells]]]) -> bytes:
    """Each is a value and its corners. The value goes in the segment's header, where -C looks for it."""
    lines = []
    for value, corners in polygons:
        lines += [f"> -Z{value:.6g}", *map(_line, [*corners, corners[0]])]
    return _file(columns, usage, lines)


def _line(cells: Cells) -> str:
    """A name stays one word."""
    return "\t".join("_".join(cell.split()) if isinstance(cell, str) else f"{cell:.8g}" for cell in cells)


def _file(columns: str, usage: str, lines: Iterable[str]) -> bytes:
    return "\n".join([f"# {columns}", f"# {usage}", *lines, ""]).encode()
