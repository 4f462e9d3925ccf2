"""A station's page. It holds no data, and so is written once: its script loads the tiles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from monitor.elastic.sensors import Channel, Kind
from monitor.reports.colours import LEVEL_COLOURS
from monitor.reports.rendering import Renderer

# Told apart with any kind of colour blindness (Okabe & Ito 2008), and none is a level's.
_CHANNEL_COLOURS = ("#0072b2", "#009e73", "#cc79a7", "#000000", "#56b4e9", "#7a4b00")
_USUAL_GAINS = (0.01, 100)  # Beyond these, a channel is kept in a unit of its own.
_WORDS = ("step", "spike", "muted", "earthquake", "episode", "no_data", "pending", "no_marks")


@dataclass(frozen=True)
class Grading:
    """`factors` has, for each lag in hours, the multiples of noise at which the levels begin."""

    factors: Mapping[float, Sequence[float]]
    search_lag: float


class _Unit(NamedTuple):
    name: str
    per_stored: float


def station_page(render: Renderer, grading: Grading, channels: Sequence[Channel]) -> str:
    t = render.phrases
    first = channels[0]
    shown = [
        {
            "name": channel.name,
            "kind": channel.kind.value,
            "colour": _CHANNEL_COLOURS[position % len(_CHANNEL_COLOURS)],
            "unit": t(f"page_unit_{_unit_of(channel).name}"),
            "scale": _unit_of(channel).per_stored,
        }
        for position, channel in enumerate(channels)
    ]
    chart = {
        "channels": shown,
        "zone": render.presentation.zone.key,
        "factors": {f"{lag:g}": factors for lag, factors in grading.factors.items()},
        "levelColours": [LEVEL_COLOURS[level] for level in (1, 2, 3)],
        "words": {word: t(f"page_word_{word}") for word in _WORDS},
    }
    return render(
        "station.html",
        root="../",
        name=t.station(first.station),
        place=t.place(first.lat, first.lon),
        channels=shown,
        units=list(dict.fromkeys(channel["unit"] for channel in shown)),
        lags=list(grading.factors),
        search_lag=grading.search_lag,
        chart=chart,
    )


def _unit_of(channel: Channel) -> _Unit:
    low, high = _USUAL_GAINS
    if channel.kind is Kind.GROUNDWATER or not low < abs(channel.gain) < high:
        return _Unit("own", 1.0)
    if channel.kind.reads_displacement:
        return _Unit("mm", 1e3)
    return _Unit("nanoradian" if channel.kind is Kind.TILT else "nanostrain", 1e9)
