"""An offsets file: each channel's change during one event, with its standard deviation."""

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.table import Row, find_table, whole_rows
from monitor.formats.text import Text
from monitor.formats.values import quoted

Offset = tuple[Channel, float, float]
_MISSING_MARKS = (9999.0, 99999.0, 999999.0, 9999999.0)
_MOST_STRAIN, _MOST_METRES = 1e-3, 20.0  # Beyond what the largest earthquakes do.


def parse_offsets(text: Text, network: Network) -> tuple[list[Offset], list[str]]:
    """Channel, offset and sigma, in the order of channels.csv; and the channels whose offset is missing."""
    found: dict[str, Offset] = {}
    missing: list[str] = []
    for row in whole_rows(find_table(text, ["channel", "offset", "sigma"])):
        channel = network.find(name := row.name("channel"))
        if channel is None:
            raise row.error(*network.unknown(name))
        if channel.name in found or channel.name in missing:
            raise row.error(f"channel {quoted(name)} comes twice", "Give one offset for each channel.")
        if not row.has("offset") or abs(row.number("offset")) in _MISSING_MARKS:
            missing.append(channel.name)
        else:
            found[channel.name] = _offset(row, channel)
    if not found:
        raise InputError("there are no offsets", "Add a row for each channel.", text.path)
    return [found[name] for name in network.channels if name in found], missing


def _offset(row: Row, channel: Channel) -> Offset:
    offset, sigma = row.number("offset"), row.positive("sigma")
    moves = channel.kind.reads_displacement
    most = abs(channel.gain) * (_MOST_METRES if moves else _MOST_STRAIN)
    unit = "metres" if moves else "plain strain or radians (2.5e-8, not 25)"
    mend = f"Give it in {unit}, times the channel's gain."
    if abs(offset) > most:
        raise row.error(f"the offset {offset:g} is more than any slip could cause", mend)
    if not 1e-13 * most <= sigma <= 1e6 * most:
        raise row.error(f"a sigma of {sigma:g} is not a gauge's noise", mend)
    return channel, offset, sigma
