"""The messages about an earthquake, and about very large changes that nothing else announces."""

from monitor.detection.earthquakes.events import ChannelStep, Earthquake, Size
from monitor.detection.earthquakes.large_changes import LargeChange
from monitor.formats.times import show_time
from monitor.reports.mail.letters import Content
from monitor.reports.mail.notices import plain_content
from monitor.reports.mail.verdict_words import cycle_explanation
from monitor.reports.phrases import Phrases
from monitor.site.parts import Presentation
from monitor.store.cycles import Cycle

_MOST_NAMED = 8
_MOST_STEPS = 12
_ROUGH_RANGE = 0.6  # Mw. A wider 90% range is called rough.
_FEW_STATIONS = 5  # So is a size from fewer stations.


def earthquake_content(presentation: Presentation, quake: Earthquake) -> Content:
    def words(t: Phrases) -> tuple[str, list[str]]:
        source = quake.source
        assert source
        fields = {
            "time": show_time(quake.time, presentation.zone),
            "magnitude": f"{source.magnitude:.1f}",
            "place": t.place(round(source.lat, 2), round(source.lon, 2)),
            "depth": f"{source.depth_km:.0f}",
        }
        if quake.withdrawn:
            return t("quake_withdrawn_subject", **fields), [t("quake_withdrawn", **fields)]
        subject = t("quake_subject_listed" if quake.hypocentre else "quake_subject", **fields)
        stations = t.join(map(t.station, quake.stations), _MOST_NAMED)
        lines = [subject, t("quake_stations", count=len(quake.stations), names=stations)]
        if quake.hypocentre:
            name = " ".join(quake.hypocentre.name.split()) or t("quake_nameless")
            lines.append(t("quake_listed", name=name, **fields))
        else:
            lines.append(t("quake_unlisted"))
        lines += _size_lines(t, quake.size, len(quake.stations)) if quake.size else []
        return subject, [*lines, "", t("quake_next"), "", *_step_lines(t, quake, presentation)]

    return plain_content(presentation, words)


def large_change_content(presentation: Presentation, change: LargeChange, cycle: Cycle) -> Content:
    def words(t: Phrases) -> tuple[str, list[str]]:
        time = show_time(cycle.time, presentation.zone)
        names = t.join(map(t.station, change.stations), _MOST_NAMED)
        lines = [
            t("large_change", names=names, times=f"{change.times_noise:,.0f}"),
            cycle_explanation(t, cycle),
            t("large_change_advice"),
        ]
        return t("large_change_subject", count=len(change.stations), time=time), lines

    return plain_content(presentation, words)


def _size_lines(t: Phrases, size: Size, stations: int) -> list[str]:
    line = t(
        "quake_fit_on_plate" if size.on_plate else "quake_fit_off_plate",
        magnitude=f"{size.magnitude:.1f}",
        low=f"{size.low:.1f}",
        high=f"{size.high:.1f}",
        place=t.place(size.lat, size.lon),
        depth=f"{size.depth_km:.0f}",
    )
    if not size.fits:
        return [line, t("quake_fit_poor")]
    is_rough = not size.on_plate or stations < _FEW_STATIONS or size.high - size.low > _ROUGH_RANGE
    return [line, t("quake_fit_rough")] if is_rough else [line]


def _step_lines(t: Phrases, quake: Earthquake, presentation: Presentation) -> list[str]:
    def sigmas(step: ChannelStep) -> float:
        return abs(step.observed or 0.0) / step.noise

    lines = [t("quake_steps")]
    for step in sorted(filter(sigmas, quake.steps), key=sigmas, reverse=True)[:_MOST_STEPS]:
        channel = presentation.network.channels[step.channel]
        scale, unit = (1e3, "mm") if channel.kind.reads_displacement else (1e9, "×10⁻⁹")
        line = f"  {t.channel(step.channel)}{t('colon')}{scale * (step.observed or 0.0):+,.1f} {unit}"
        if step.predicted is not None:
            line += " " + t("quake_predicted", value=f"{scale * step.predicted:+,.1f}")
        elif quake.hypocentre:
            line += " " + t("quake_expected", value=f"{scale * step.expected:,.1f}")
        lines.append(line)
    return lines
