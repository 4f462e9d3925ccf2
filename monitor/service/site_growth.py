"""The two changes that `ingest` makes to a site's own files, so that GNSS records need no preparation."""

from collections.abc import Sequence

from monitor.elastic.sensors import Channel
from monitor.formats.channels import parse_channels, with_channels
from monitor.formats.files import write_atomically
from monitor.formats.text import Text, read_text
from monitor.site.folder import Site


def add_channels(site: Site, channels: Sequence[Channel]) -> str:
    """Returns a note of what was done."""
    path = site.folder / "channels.csv"
    text = with_channels(read_text(path, 8) if path.exists() else Text(path, [], ""), channels)
    parse_channels(text)
    _rewrite(text)
    stations = dict.fromkeys(channel.station for channel in channels)
    return f"Added {len(channels)} channels to channels.csv, at {', '.join(stations)}."


def make_daily(site: Site) -> str | None:
    """Only a site that has no `records` section, and is fed no differences, has no step of its own."""
    incoming = site.folder / site.settings.incoming.folder
    text = read_text(site.folder / "monitor.yaml", 1)
    said = [line for line in text.lines if line.strip() and not line.startswith(("#", "---"))]
    is_plain = said[0][0].isalpha() and not any(line.lower().startswith(("records", "...")) for line in said)
    if not is_plain or (incoming.is_dir() and any(incoming.iterdir())):
        return None
    _rewrite(Text(text.path, ["\n".join(text.lines).rstrip(), "", "records:", "  step_hours: 24", ""], ""))
    return "The records are daily, so records.step_hours was set to 24 in monitor.yaml."


def _rewrite(text: Text) -> None:
    """In UTF-8, with the mark that a spreadsheet needs to know it, and with the file's own permissions."""
    path, content = text.path.resolve(), "\n".join(text.lines)
    mode = path.stat().st_mode if path.exists() else None
    write_atomically(path, content.encode("utf-8" if content.isascii() else "utf-8-sig"))
    if mode is not None:
        path.chmod(mode)
