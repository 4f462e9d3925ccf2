"""The changes that `ingest` and `calibrate` make to a site's own files."""

from collections.abc import Mapping, Sequence

from monitor.elastic.sensors import Channel
from monitor.formats.channels import parse_channels, with_channels, with_gains
from monitor.formats.outputs import write_output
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
    _rewrite(
        Text(
            text.path,
            [
                "\n".join(text.lines).rstrip(),
                "",
                "records:",
                "  step_hours: 24",
                "  lags_hours: [168, 504]",
                "",
            ],
            "",
        )
    )
    return "The records are daily, so monitor.yaml now has a step of 24 h, and lags of 1 and 3 weeks."


def set_gains(site: Site, gains: Mapping[str, float]) -> None:
    text = with_gains(read_text(site.folder / "channels.csv", 8), gains)
    parse_channels(text)
    _rewrite(text)


def _rewrite(text: Text) -> None:
    """In UTF-8, with the mark that a spreadsheet needs to know it."""
    content = "\n".join(text.lines)
    write_output(text.path, content.encode("utf-8" if content.isascii() else "utf-8-sig"))
