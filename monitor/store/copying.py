"""Whole copies of a database. A copy is an SQLite file, whichever kind the database is."""

import sqlite3
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa

from monitor.errors import ServiceError
from monitor.store.database import WAIT_SECONDS, Database, sqlite_file
from monitor.store.tables import metadata

_ROWS_AT_ONCE = 200  # A row may hold a figure.


def copy_database(site_folder: Path, url: str | None, copy: Path) -> None:
    """As it stood at one moment, even while the service writes to it. An SQLite file is not migrated."""
    file = sqlite_file(site_folder, url)
    if file is None:
        with Database(site_folder, url) as source, open_copy(copy) as target:
            replace_contents(source, target)
        return
    try:
        with (
            closing(sqlite3.connect(file, timeout=WAIT_SECONDS)) as original,
            closing(sqlite3.connect(copy)) as duplicate,
        ):
            original.backup(duplicate)
    except sqlite3.Error as error:
        raise ServiceError(f"the database {file} cannot be copied: {error}.") from error


def open_copy(copy: Path) -> Database:
    return Database(copy.parent, f"sqlite:///{copy.name}")


def damage_of(copy: Path) -> str | None:
    try:
        with closing(sqlite3.connect(copy)) as connection:
            answer: str = connection.execute("PRAGMA quick_check(1)").fetchone()[0]
            connection.execute("SELECT id FROM cycles LIMIT 1")
    except sqlite3.Error as error:
        return str(error)
    return None if answer == "ok" else answer


def replace_contents(source: Database, target: Database) -> None:
    """In one transaction on each side."""
    with source.reading() as reader, target.writing() as writer:
        if reader.dialect.name == "postgresql":
            reader.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        for table in reversed(metadata.sorted_tables):
            writer.execute(table.delete())
        for table in metadata.sorted_tables:
            rows = reader.execute(sa.select(table).execution_options(yield_per=_ROWS_AT_ONCE)).mappings()
            for some in rows.partitions():
                writer.execute(table.insert(), [dict(row) for row in some])
            if writer.dialect.name == "postgresql":
                _continue_numbering(writer, table)


def _continue_numbering(connection: sa.Connection, table: sa.Table) -> None:
    column = table.autoincrement_column
    if column is not None:
        following = sa.select(sa.func.coalesce(sa.func.max(column), 0) + 1).scalar_subquery()
        sequence = sa.func.pg_get_serial_sequence(table.name, column.name)
        connection.execute(sa.select(sa.func.setval(sequence, following, False)))
