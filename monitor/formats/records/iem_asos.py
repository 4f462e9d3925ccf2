"""Airports' weather reports (METAR), as the Iowa Environmental Mesonet's ASOS download gives them.

The altimeter setting stands for the pressure. It is a fixed function of that at the station, which the
pressure at sea level is not.
"""

import re
from dataclasses import replace
from datetime import UTC, tzinfo
from itertools import islice

import numpy as np

from monitor.errors import InputError
from monitor.formats.lines import packed
from monitor.formats.records.columns import read_columns, sampled
from monitor.formats.records.stated_zone import settle_zone
from monitor.formats.records.statements import comments_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import Table, find_table
from monitor.formats.units import parse_unit
from monitor.signals.sampling import DAY, HOUR, Samples, Seconds, utc_time

_UNITS = {"p01i": "in", "p01m": "mm", "alti": "inHg"}
_MISSING = re.compile(r'(?<=[,;\t])[ "]*M[ "]*(?=[,;\t]|$)')
_TRACE = re.compile(r'(?<=[,;\t])[ "]*T[ "]*(?=[,;\t]|$)')  # Under 0.005 in.
_METAR_TIME = re.compile(r"\b\d\d(\d{4})Z\b")  # The day of the month, and the clock in UTC.
_ROWS_CHECKED = 100
_ROUTINE_KEPT = 30 * DAY  # A station's routine minute has changed over the years, so it is found anew.
_MINUTE = 60


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """A series is named by its station, as 'AMW rain'."""
    lines = packed(_TRACE.sub("0", _MISSING.sub("", line)) for line in file.text.lines)
    table = find_table(replace(file.text, lines=lines), ["station", "valid"])
    rain = next((key for key in ("p01i", "p01m") if key in table.columns), None)
    keys = [key for key in (rain, "alti") if key and key in table.columns]
    if not keys:
        cause = "the file has neither rain nor the altimeter setting"
        raise InputError(cause, "Download p01i and alti; mslp is at sea level.", file.path)
    zone = settle_zone(file.text, reading, [], comments_of(file.text, table.header_line), UTC)
    columns = read_columns(table, ["valid"], zone, keys, reading, ["station"])
    _check_zone(table, dict(zip(columns.lines[:_ROWS_CHECKED], columns.times, strict=False)), zone, reading)
    series = []
    for station, rows in columns.by_name("station"):
        for position, key in enumerate(keys):
            name = f"{station} {'rain' if key == rain else 'pressure'}"
            samples = sampled(columns, position, name, reading, rows)
            if key == rain and _reports_no_rain(station, samples):
                cause = f"{station} has only zeros for rain, as airports outside the USA do"
                reading.warn(InputError(cause, "Its rain was left out.", file.path))
                continue
            samples = _hourly_amounts(samples) if key == rain else samples
            series.append(Series((name,), samples, parse_unit(_UNITS[key])))
    return series


def _check_zone(table: Table, times_by_line: dict[int, int], zone: tzinfo, reading: Reading) -> None:
    """The download may be in any zone, and says which only if asked to. A report's own text is in UTC."""
    agreements = [
        found[1] == f"{utc_time(times_by_line[row.line]):%H%M}"
        for row in islice(table, _ROWS_CHECKED)
        if row.line in times_by_line and (found := _METAR_TIME.search(row.cell("metar")))
    ]
    if 2 * sum(agreements) < len(agreements):
        cause = f"the times are not in {zone}, as the reports under metar show"
        raise InputError(cause, "Download it in UTC, or give its zone with --timezone.", table.text.path)
    is_stated = reading.told_zone or any(
        "zone" in line.lower() for line in table.text.lines[: table.header_line]
    )
    if not agreements and not is_stated:
        cause = "the file names no zone, and was read in UTC, which is the download's default"
        reading.warn(InputError(cause, "If another was chosen, give --timezone.", table.text.path))


def _reports_no_rain(station: str, totals: Samples) -> bool:
    """Codes in the USA have three letters, or begin with P in Alaska and the Pacific."""
    return bool(re.fullmatch("[A-OQ-Z][A-Z]{3}", station)) and not (totals.values > 0).any()


def _hourly_amounts(totals: Samples) -> Samples:
    """Each report has the rain since the last routine one, so those in between would count it again.

    An hour's rain is the most that it reports, at the time of its last report. The file's last hour is left
    out until its routine report has come.
    """
    known = np.isfinite(totals.values)
    times, values = totals.times[known], totals.values[known]
    if not len(times):
        return Samples(times, values)
    parts = np.array_split(np.arange(len(times)), min(int(np.ptp(times)) // _ROUTINE_KEPT + 1, len(times)))
    ends = np.concatenate([_ends_of_hours(times[part], values[part]) for part in parts])
    firsts = np.flatnonzero(np.diff(ends, prepend=0))
    lasts = np.append(firsts[1:], len(times)) - 1
    count = len(firsts) if times[-1] == ends[-1] else len(firsts) - 1
    return Samples(times[lasts][:count], np.maximum.reduceat(values, firsts)[:count])


def _ends_of_hours(times: Seconds, totals: np.ndarray) -> Seconds:
    """The routine minute is a common one, and that with which the totals fall least often within an hour."""
    minutes, counts = np.unique(times % HOUR // _MINUTE, return_counts=True)

    def ends(minute: int) -> Seconds:
        return times + (minute * _MINUTE - times) % HOUR

    def falls(minute: int) -> int:
        return int(((np.diff(ends(minute)) == 0) & (np.diff(totals) < 0)).sum())

    # Of equals, the latest: routine reports are made shortly before the hour.
    return ends(min(minutes[2 * counts > counts.max()][::-1].tolist(), key=falls))
