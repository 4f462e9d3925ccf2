"""The words of mail, maps and pages, in the site's language."""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from monitor.detection.hour import Gaps
from monitor.errors import InputError, suggestion
from monitor.formats.text import read_text
from monitor.reports.places import landmark_of
from monitor.resources import packaged
from monitor.site.parts import Presentation

_MOST_CHANNELS_NAMED = 30


@cache
def _packaged_phrases(language: str) -> dict[str, str]:
    """en.toml, and one TOPIC.en.toml for each further kind of report."""
    paths = sorted(packaged("templates").glob(f"*{language}.toml"))
    return {k: v for path in paths for k, v in tomllib.loads(path.read_text(encoding="utf-8")).items()}


def in_english(key: str, /, **fields: Any) -> str:
    """For JSON, which no site's language or wording changes."""
    return _packaged_phrases("en")[key].format(**fields)


class Phrases:
    """Call it with a key and the phrase's fields. A `count` of 1 picks the key's `_one` form."""

    def __init__(
        self, presentation: Presentation, language: str | None = None, *, overrides: bool = True
    ) -> None:
        self.language = language or presentation.language
        self._network = presentation.network
        self._places = presentation.places
        self._phrases = _packaged_phrases(self.language)
        self._path = presentation.site_folder / "templates" / f"{self.language}.toml"
        if overrides and self._path.exists():
            self._phrases = self._phrases | self._own_phrases()

    def _own_phrases(self) -> dict[str, str]:
        try:
            own = tomllib.loads("\n".join(read_text(self._path, 1).lines))
        except tomllib.TOMLDecodeError as error:
            raise InputError(str(error), 'Write lines of key = "text".', self._path) from None
        for key in own.keys() - self._phrases.keys():
            raise InputError(
                f"unknown phrase '{key}'", f"{suggestion(key, self._phrases)}Remove it.", self._path
            )
        return own

    def __call__(self, key: str, /, **fields: Any) -> str:
        if fields.get("count") == 1 and f"{key}_one" in self._phrases:
            key += "_one"
        try:
            return self._phrases[key].format(**fields)
        except (KeyError, IndexError, ValueError, AttributeError) as error:
            mend = f"Its fields are: {', '.join(fields) or 'none'}."
            raise InputError(
                f"the phrase '{key}' cannot be filled in ({error!r})", mend, self._path
            ) from None

    def __contains__(self, key: str) -> bool:
        return key in self._phrases

    def station(self, name: str) -> str:
        return self._network.english.get(name, name) if self.language == "en" else name

    def channel(self, name: str) -> str:
        """The channel's own name, which the parameter file uses, then its station's if that adds anything."""
        channel = self._network.channels.get(name)
        station = self.station(channel.station) if channel else name
        return name if station.casefold() in name.casefold() else f"{name} ({station})"

    def join(self, names: Iterable[str], most: int = 1000) -> str:
        listed = list(names)
        shown = self("comma").join(listed[:most])
        return shown if len(listed) <= most else self("and_more", names=shown, count=len(listed) - most)

    def place(self, lat: float, lon: float) -> str:
        lat, lon = round(lat, 4), round((lon + 180) % 360 - 180, 4)
        north = self("north" if lat >= 0 else "south", value=abs(lat))
        return self("place", lat=north, lon=self("east" if lon >= 0 else "west", value=abs(lon)))

    def place_name(self, lat: float, lon: float) -> str:
        """Such as "western Shikoku", or else "near Fujieda", or else coordinates. It needs no preposition."""
        landmark = landmark_of(lat, lon, self._places, self._network, self.language)
        if landmark is None:
            return self.place(round(lat, 1), round(lon, 1))
        if landmark.kind == "station":
            return self("place_near", station=self.station(landmark.name))
        return landmark.name

    def fault(self, key: str, fault: Mapping[str, Any], /, **fields: Any) -> str:
        """A phrase about a fault, with its place, depth and magnitude filled in."""
        place, depth = self.place(fault["lat"], fault["lon"]), f"{fault['depth_km']:.1f}"
        return self(key, place=place, depth=depth, magnitude=round(fault["magnitude"], 2), **fields)

    def why(self, reason: str, stations: Iterable[str]) -> str:
        """Why a search started or did not, as a sentence."""
        return self(f"why_{reason}", stations=self.join(map(self.station, stations), 8))


def gap_sentences(t: Phrases, gaps: Gaps) -> list[str]:
    """On the data that a cycle lacked."""

    def listed(channels: Iterable[str]) -> str:
        return t.join(map(t.channel, channels), _MOST_CHANNELS_NAMED)

    lines = []
    if gaps.missing:
        lines.append(t("missing_channels", count=len(gaps.missing), names=listed(gaps.missing)))
    if gaps.muted:
        lines.append(t("muted_channels", names=listed(gaps.muted)))
    for lag, channels in gaps.incomplete.items():
        lines.append(t("incomplete", lag=lag, names=listed(channels)))
    return lines
