"""The changes that `ingest` and `calibrate` make to a site's own files."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from monitor.elastic.sensors import Channel
from monitor.formats.channels import parse_channels, with_channels, with_gains
from monitor.formats.outputs import write_output
from monitor.formats.text import Text, read_text

_DAILY_SETTINGS = ["", "records:", "  step_hours: 24", "  lags_hours: [168, 504]", ""]


def add_channels(folder: Path, channels: Sequence[Channel]) -> str:
    """Returns a note of what was done."""
    path = folder / "channels.csv"
    text = with_channels(read_text(path, 8) if path.exists() else Text(path, [], ""), channels)
    parse_channels(text)
    _rewrite(text)
    stations = dict.fromkeys(channel.station for channel in channels)
    return f"Added {len(channels)} channels to channels.csv, at {', '.join(stations)}."


def make_daily(folder: Path, incoming: Path) -> str | None:
    """Gives the site a daily step and returns a note of it, unless it has a step of its own.

    It has one if there is a `records` section, or if it is fed differences in its `incoming` folder.
    """
    text = read_text(folder / "monitor.yaml", 1)
    is_fed_differences = incoming.is_dir() and any(incoming.iterdir())
    if is_fed_differences or not _can_take_records_section(text):
        return None
    _rewrite(Text(text.path, ["\n".join(text.lines).rstrip(), *_DAILY_SETTINGS], ""))
    return "The records are daily, so monitor.yaml now has a step of 24 h, and lags of 1 and 3 weeks."


def _can_take_records_section(text: Text) -> bool:
    """Whether it is plain block YAML with no such section and no end mark, so that one can be appended."""
    lines = [line for line in text.lines if line.strip() and not line.startswith(("#", "---"))]
    is_block = lines[0][0].isalpha()
    return is_block and not any(line.lower().startswith(("records", "...")) for line in lines)


def set_gains(folder: Path, gains: Mapping[str, float]) -> None:
    text = with_gains(read_text(folder / "channels.csv", 8), gains)
    parse_channels(text)
    _rewrite(text)


def _rewrite(text: Text) -> None:
    """In UTF-8, with the mark that a spreadsheet needs to know it."""
    content = "\n".join(text.lines)
    write_output(text.path, content.encode("utf-8" if content.isascii() else "utf-8-sig"))
