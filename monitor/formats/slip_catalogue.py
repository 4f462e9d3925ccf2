"""A catalogue of earlier slow slips: a table of start, end, lat, lon and magnitude, with depth if known."""

from datetime import tzinfo

from monitor.detection.episodes.usual import Precedent
from monitor.errors import InputError
from monitor.formats.table import Row, find_table, whole_rows
from monitor.formats.text import Text

MOST_SLIPS = 5000  # Ten times the largest published catalogue of one margin.


def parse_slip_catalogue(text: Text, zone: tzinfo) -> list[Precedent]:
    """It reads what `slipwatch catalogue` writes, less the analyses that found no slip or were replaced."""
    table = find_table(text, ["start", "end", "lat", "lon"])
    size = next((name for name in ("magnitude", "mw") if name in table.columns), None)
    if not size:
        mend = "Add a column magnitude, or Mw."
        raise InputError("the header lacks magnitude", mend, text.path, table.header_line)
    slips = []
    for row in whole_rows(table):
        is_void = row.has("status") and not (row.has("start") and row.has(size))
        if not (is_void or row.has("superseded_by")):
            slips.append(_slip(row, size, zone))
        if len(slips) > MOST_SLIPS:
            raise row.error(f"there are over {MOST_SLIPS:,} slips", "Keep those under this network.")
    if not slips:
        raise InputError("there are no slips", "Add a row for each, or remove the setting.", text.path)
    return slips


def _slip(row: Row, size: str, zone: tzinfo) -> Precedent:
    start, end = row.time("start", zone), row.time("end", zone)
    if end < start:
        raise row.error("the slip ends before it starts", "Swap the two times.")
    return Precedent(
        start=start,
        end=end,
        lat=row.number("lat", -90, 90),
        lon=row.number("lon", -180, 360),
        magnitude=row.number(size, 3, 10),
        depth_km=row.number("depth_km", 0, 700) if row.has("depth_km") else None,
    )
