"""The user's own simulated waveforms, as the true waves of the search."""

from pathlib import Path

import numpy as np

from monitor.errors import InputError
from monitor.formats.spool import Spool
from monitor.formats.values import name_key
from monitor.seismic.gradiometry.conditioning import Band
from monitor.seismic.gradiometry.place_files import Station
from monitor.seismic.gradiometry.records import Choice, assemble, listed
from monitor.seismic.gradiometry.search import TrueWaves
from monitor.seismic.gradiometry.sensors import Sensors
from monitor.seismic.waveforms import read_channels

MOST_SAMPLES = 15_000_000


def read_simulation(
    path: Path,
    stations: list[Station],
    points: list[Station],
    band: Band,
    codes: str | None,
    notes: list[str],
    spool: Spool,
) -> TrueWaves:
    """One source, with a whole trace at every station and point."""
    keys = {name_key(station.name) for station in stations}
    if shared := [point.name for point in points if name_key(point.name) in keys]:
        cause = f"these name both a station and a point: {listed(shared)}"
        raise InputError(cause, "A trace cannot test itself. Give the points their own names and traces.")
    wanted, own = [*stations, *points], list[str]()
    sensors, channels = Sensors([Station(s.name, s.lat, s.lon) for s in wanted]), read_channels([path], own)
    recorded = {row.name: channel.station_name for channel in channels if (row := sensors.row_of(channel))}
    choice = Choice(band, rate_hz=4 * band.high_hz, scale="raw", channels=codes, simulated=True)
    try:
        records = assemble(channels, sensors, choice, own, lambda each: _check_size(each * len(wanted)))
        _check_size(len(records.motion.components) * len(records.stations) * records.axis.count)
    except InputError as error:
        raise error.at(path) from None
    samples = np.concatenate(list(records.motion.between(slice(None)).values), axis=1)
    whole = {
        name: row for name, row in zip(records.stations.names, samples, strict=True) if np.isfinite(row).all()
    }
    if lacking := [place.name for place in wanted if recorded.get(place.name) not in whole]:
        mend = "Every station and point needs the same components over the same period."
        raise InputError(f"traces are missing or broken for {listed(lacking)}", mend, path)
    rows = np.array([whole[recorded[place.name]] for place in wanted], float)
    if not rows[: len(stations)].any():
        raise InputError("the stations have no waves in the band", "Check the simulation and --band.", path)
    notes += [f"{path}: {note}" for note in own]
    return TrueWaves.from_samples(rows[: len(stations)], [rows[len(stations) :]], spool)


def _check_size(samples: int) -> None:
    if samples > MOST_SAMPLES:
        cause = f"at four samples a cycle the traces have {samples:,}, and the limit is {MOST_SAMPLES:,}"
        raise InputError(cause, "Cut them shorter, or use fewer points.")
