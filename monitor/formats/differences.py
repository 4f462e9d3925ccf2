"""incoming/*.csv: each channel's change over each lag. A bad row is set aside, not fatal."""

from dataclasses import dataclass, field
from datetime import datetime, tzinfo

from monitor.detection.epos.levels import NoiseTable, Reading
from monitor.errors import InputError
from monitor.formats.channels import Network
from monitor.formats.table import Row, find_table
from monitor.formats.text import Text
from monitor.formats.values import quoted

# No earthquake does this to a working gauge, but a wrong unit, 999999 or "4.0e-0" cut short does.
_IMPOSSIBLE_RATIO = 1e7
_MISSING_MARKS = (9999.0, 99999.0, 999999.0, 9999999.0)


@dataclass
class DifferenceFile:
    """What a file holds for a period. `span` is its first and last time, in the period or not."""

    readings: list[tuple[int, Reading]] = field(default_factory=list)
    problems: list[tuple[datetime | None, InputError]] = field(default_factory=list)
    span: tuple[datetime, datetime] | None = None


def parse_differences(
    text: Text, network: Network, noise: NoiseTable, zone: tzinfo, after: datetime, until: datetime
) -> DifferenceFile:
    """The readings later than `after` and up to `until`, each with its line number."""
    table = find_table(text, ["time", "channel", "lag_hours", "difference"], ["rain"])
    found = DifferenceFile()
    times: dict[str, datetime] = {}
    for row in table:
        time = None
        try:
            if (time := times.get(spelt := row.cell("time"))) is None:
                time = times[spelt] = row.time("time", zone)
            if after < time <= until and (reading := _reading(row, time, network, noise)):
                found.readings.append((row.line, reading))
        except InputError as error:
            found.problems.append((time, error))
    if times:
        found.span = min(times.values()), max(times.values())
    return found


def _reading(row: Row, time: datetime, network: Network, noise: NoiseTable) -> Reading | None:
    row.check_shape()
    unterminated = row.line == len(row.table.text.lines)
    columns = row.table.columns
    if len(row.cells) < (len(row.table.headings) if unterminated else columns["difference"] + 1):
        raise row.error("the row is cut short", "If the file was still being written, run the cycle again.")
    channel = network.find(name := row.name("channel"))
    if channel is None:
        raise row.error(*network.unknown(name))
    lag = row.positive("lag_hours")
    if not row.has("difference"):
        return None
    difference = row.number("difference")
    if (level := noise.get((channel.name, lag))) is None:
        raise row.error(f"{quoted(name)} has no noise level at {lag:g} h", "Add one to noise.csv.")
    if abs(difference) in _MISSING_MARKS and abs(difference) > 100 * level.dry:
        return None
    if abs(difference) > _IMPOSSIBLE_RATIO * level.dry:
        cause = f"the difference {difference:g} is over ten million times the noise level {level.dry:g}"
        raise row.error(cause, "Give both in the same unit, and leave a missing value empty.")
    return Reading(channel.name, lag, time, difference, row.flag("rain"))
