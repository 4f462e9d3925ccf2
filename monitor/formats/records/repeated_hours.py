"""The hour that comes twice when the clocks go back. A file that has it twice shows which is which."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from datetime import tzinfo
from itertools import pairwise

from monitor.signals.sampling import DAY, utc_time


def settled(clocks: Mapping[int, int], series: Mapping[int, Hashable], zone: tzinfo) -> dict[int, int]:
    """The true times of rows in rising order, from their `clocks` in seconds as if in UTC.

    The rows of one of the `series` must go back just once in that hour. Any others are left out: the clock
    may have kept one offset all year.
    """
    runs = defaultdict(list)
    for row, clock in clocks.items():
        runs[series[row], clock // DAY].append(row)
    times = {}
    for rows in runs.values():
        restarts = [later for earlier, later in pairwise(rows) if clocks[later] <= clocks[earlier]]
        if len(restarts) == 1:
            for row in rows:
                local = utc_time(clocks[row]).replace(tzinfo=zone, fold=int(row >= restarts[0]))
                times[row] = int(local.timestamp())
    return times
