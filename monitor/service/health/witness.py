"""A note, outside the database, of the last cycle put into it. One that lacks that cycle has lost data."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from monitor.formats.files import write_atomically
from monitor.store.pruning import pruned_before
from monitor.store.tables import cycles

WITNESS_FILE = ".last-cycle"


@dataclass(frozen=True)
class Witness:
    hour: datetime
    created: datetime


def witness_of(connection: sa.Connection, hour: datetime) -> Witness | None:
    created = connection.scalar(sa.select(sa.func.max(cycles.c.created)).where(cycles.c.hour == hour))
    return Witness(hour, created) if created else None


def leave_witness(site_folder: Path, witness: Witness) -> None:
    """After the commit. If it cannot be written, the one before it stays true."""
    if witness != _read(site_folder):
        text = f"{witness.hour.isoformat()} {witness.created.isoformat()}\n"
        with suppress(OSError):
            write_atomically(site_folder / WITNESS_FILE, text.encode())


def lost_cycle(site_folder: Path, connection: sa.Connection) -> datetime | None:
    """The hour of the cycle that was last stored from here, if the database no longer has it."""
    witness = _read(site_folder)
    if witness is None:
        return None
    stored = sa.select(cycles.c.id).where(cycles.c.hour == witness.hour, cycles.c.created == witness.created)
    if connection.scalar(stored.limit(1)) is not None:
        return None
    pruned = pruned_before(connection)
    return None if pruned and witness.hour < pruned else witness.hour


def _read(site_folder: Path) -> Witness | None:
    try:
        hour, created = (site_folder / WITNESS_FILE).read_text(encoding="ascii").split()
        return Witness(datetime.fromisoformat(hour), datetime.fromisoformat(created))
    except (OSError, ValueError):
        return None
