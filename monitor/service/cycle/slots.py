"""Which cycle a time belongs to."""

from datetime import UTC, datetime, timedelta, tzinfo


def hour_of(time: datetime, zone: tzinfo) -> datetime:
    """The start of the local hour, in UTC. Counting in UTC keeps clock changes out of it."""
    return time.astimezone(zone).replace(minute=0, second=0, microsecond=0).astimezone(UTC)


def slot_of(time: datetime, zone: tzinfo, step: timedelta) -> datetime:
    """The start of the hour, or of the longer step, that a cycle at `time` belongs to."""
    if step > timedelta(hours=1):
        return time - (time - datetime.fromtimestamp(0, UTC)) % step
    return hour_of(time, zone)
