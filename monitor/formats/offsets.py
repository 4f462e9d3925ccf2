"""An offsets file: each channel's change during one event, with its standard deviation."""

from statistics import median

from monitor.elastic.sensors import Channel
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.table import Row, find_table, whole_rows
from monitor.formats.text import Text
from monitor.formats.values import quoted

Offset = tuple[Channel, float, float]
_MISSING_MARKS = (9999.0, 99999.0, 999999.0, 9999999.0)
_MOST_STRAIN, _MOST_METRES = 1e-3, 100.0  # Beyond what the largest earthquakes do.
# Only the sea floor moves further than the first, and no network is commonly as noisy as the second.
_FAR_METRES, _NOISY_METRES = 20.0, 0.5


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
    _check_metres(list(found.values()), text)
    return [found[name] for name in network.channels if name in found], missing


def _check_metres(rows: list[Offset], text: Text) -> None:
    """Millimetres that were given for metres show in the sigmas too."""
    moves = [
        (abs(offset / c.gain), abs(sigma / c.gain)) for c, offset, sigma in rows if c.kind.reads_displacement
    ]
    if not moves:
        return
    offsets, sigmas = zip(*moves, strict=True)
    if max(offsets) > _FAR_METRES and median(sigmas) > _NOISY_METRES:
        cause = (
            f"offsets of up to {max(offsets):g}, with sigmas near {median(sigmas):g}, look like millimetres"
        )
        raise InputError(cause, "Give them in metres, times the channel's gain.", text.path)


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
