"""Periods to leave out, such as those of tremor: `start,end`, and optionally the channel or station."""

from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo

from monitor.formats.channels import Network
from monitor.formats.table import find_table, whole_rows
from monitor.formats.text import Text
from monitor.formats.values import name_key, narrow


@dataclass(frozen=True)
class Period:
    start: datetime
    end: datetime
    channels: list[str]


def parse_periods(text: Text, network: Network, zone: tzinfo) -> list[Period]:
    """An end that is a date alone takes in that whole day."""
    every = list(network.channels)
    gauges: dict[str, list[str]] = {}
    for gauge in network:
        gauges.setdefault(name_key(gauge.station), []).append(gauge.name)
    periods = []
    for row in whole_rows(find_table(text, ["start", "end"], ["channel", "station"])):
        start, end = row.time("start", zone), row.time("end", zone)
        if ":" not in narrow(row.cell("end")) and f"{end.astimezone(zone):%H%M}" == "0000":
            end += timedelta(days=1, seconds=-1)
        if end < start:
            raise row.error("the period ends before it starts", "Swap the two.")
        name = row.cell("channel") or row.cell("station")
        named = gauges.get(name_key(name), []) if name else every
        channel = network.find(name)
        if channel and channel.name not in named:
            named = [*named, channel.name]
        if not named:
            raise row.error(*network.unknown(name))
        periods.append(Period(start, end, named))
    return periods
