"""Times as hours since 1970, the form in which arrays hold them."""

from datetime import UTC, datetime


def hours_of(time: datetime) -> float:
    return time.timestamp() / 3600


def time_of(hours: float) -> datetime:
    return datetime.fromtimestamp(round(hours * 3600), UTC)
