"""Station records of the Deutscher Wetterdienst's Climate Data Center (produkt_*.txt): rain and pressure.

The columns' meanings, units and times are those of DWD's descriptions of its data sets.
"""

from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from monitor.errors import InputError
from monitor.formats.records.columns import read_columns, sampled
from monitor.formats.records.stated_zone import settle_zone
from monitor.formats.records.statements import comments_of
from monitor.formats.series import Reading, RecordFile, Series
from monitor.formats.table import find_table
from monitor.formats.units import parse_unit
from monitor.signals.sampling import DAY, HOUR, Seconds

# Of 1, 5 and 10 minutes, an hour and a day. P is at sea level, which is not what loads the ground.
_ROLES = {
    **dict.fromkeys(("rs_01", "rs_05", "rws_10", "r1", "rsk", "rs"), "rain"),
    **dict.fromkeys(("pp_10", "p0", "p_std", "pm"), "pressure"),
}
_UNITS = {"rain": "mm", "pressure": "hPa"}
_OF_MINUTES = ("rs_01", "rs_05", "rws_10", "pp_10")
# A day's rain is that from 05:51 UTC to 05:50 of the next day. Its mean pressure is put at noon.
_AFTER_MIDNIGHT = {**dict.fromkeys(("rsk", "rs"), DAY + 5 * HOUR + 50 * 60), "pm": DAY // 2}
_UTC_SINCE = datetime(2000, 1, 1, tzinfo=UTC).timestamp()  # Records of minutes are in MEZ, UTC+1, before it.
_MARKS = (-999.0, -99.9)
_STATION, _TIME = "stations_id", "mess_datum"


def read_series(file: RecordFile, reading: Reading) -> list[Series]:
    """A series is named by its station's number, as '44 rain'."""
    if "MESS_DATUM_BEGINN" in file.head.upper():
        cause = "these rows are of periods, from MESS_DATUM_BEGINN to MESS_DATUM_ENDE, which are not read"
        raise InputError(cause, "Download the 10-minute or the hourly values.", file.path)
    table = find_table(file.text, [_STATION, _TIME])
    keys = [key for key in table.columns if key in _ROLES]
    if not keys:
        cause = "this file of DWD's has neither rain nor pressure at the station"
        raise InputError(cause, "Download its precipitation, or its pressure.", file.path)
    zone = settle_zone(file.text, reading, [], comments_of(file.text, table.header_line), UTC)
    reading.missing = (*reading.missing, *_MARKS)
    columns = read_columns(table, [_TIME], zone, keys, reading, [_STATION])
    reading.dates_alone = False
    series = []
    for position, key in enumerate(keys):
        timed = replace(columns, times=_true_times(columns.times, key, file, reading))
        for station, rows in columns.by_name(_STATION):
            name = f"{station.lstrip('0') or '0'} {_ROLES[key]}"
            samples = sampled(timed, position, name, reading, rows)
            series.append(Series((name,), samples, parse_unit(_UNITS[_ROLES[key]])))
    return series


def _true_times(stamps: Seconds, key: str, file: RecordFile, reading: Reading) -> Seconds:
    if key in _AFTER_MIDNIGHT:
        return stamps + _AFTER_MIDNIGHT[key]
    is_early = stamps < _UTC_SINCE
    if reading.used_zone is not UTC or not is_early.any():
        return stamps
    if key in _OF_MINUTES:
        reading.zone_note = "UTC, and UTC+01:00 before 2000 (from the format)"
        return np.where(is_early, stamps - HOUR, stamps)
    cause = "hours before 2000 were read in UTC, and DWD may have stamped them in MEZ"
    mend = "See Metadaten_Parameter in the download; give such years a file, and --timezone +01:00."
    reading.warn(InputError(cause, mend, file.path))
    return stamps
