"""Opens a site's database, migrates it, and lets one writer in at a time."""

import fcntl
import json
import os
import sqlite3
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import sqlalchemy as sa

from monitor.errors import InputError, ServiceError
from monitor.resources import packaged
from monitor.store.tables import REVISION

WAIT_SECONDS = 300
_LOCK_POLL_SECONDS = 0.05
# A server that loses power or hangs in a cycle must not keep its locks from the standby.
_POSTGRES_SESSION = (
    f"lock_timeout={WAIT_SECONDS}s",
    "idle_in_transaction_session_timeout=15min",
    "tcp_keepalives_idle=30",
    "tcp_keepalives_interval=10",
    "tcp_keepalives_count=3",
)


class Database:
    def __init__(self, folder: Path, url: str | None = None) -> None:
        self._folder = folder
        self.engine = _engine(folder, url)
        self._postgres = self.engine.dialect.name == "postgresql"
        self._in_use = _share(folder)
        try:
            self._migrate()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Database":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.engine.dispose()
        if self._in_use is not None:
            os.close(self._in_use)
            self._in_use = None

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        try:
            with self.engine.connect() as connection:
                yield connection
        except sa.exc.DBAPIError as error:
            where = self.engine.url.render_as_string(hide_password=True)
            cause = " ".join(str(error.orig).split())
            raise ServiceError(
                f"the database {where} failed: {cause}. Check its server, disk space and permissions."
            ) from error

    @contextmanager
    def writing(self, lock: str = "write") -> Iterator[sa.Connection]:
        """A transaction that no other writer with the same lock, on any server, overlaps.

        SQLite's busy timeout does not cover a read that later becomes a write, hence IMMEDIATE.
        """
        with self.reading() as connection:
            if self._postgres:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_lock_number(lock))))
            else:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection
            connection.commit()

    @contextmanager
    def exclusive(self, name: str) -> Iterator[None]:
        """A named lock that outlasts transactions, and ends with the process that holds it."""
        if self._postgres:
            with self.reading() as connection:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_lock_number(name))))
                yield
        else:
            with folder_lock(self._folder, name):
                yield

    def _migrate(self) -> None:
        with self.reading() as connection:
            stamped = sa.inspect(connection).has_table("alembic_version")
            revision = (
                connection.scalar(sa.text("SELECT version_num FROM alembic_version")) if stamped else None
            )
        if revision == REVISION:
            return
        if revision and revision > REVISION:
            raise ServiceError(
                f"a newer slipwatch wrote this database (schema {revision}). Upgrade slipwatch."
            )
        with self.writing() as connection:
            migrate(connection, REVISION)


def is_shared(url: str | None) -> bool:
    """Whether another server can use the same database."""
    return (url or "").startswith("postgres")


def sqlite_file(folder: Path, url: str | None) -> Path | None:
    """None for PostgreSQL."""
    engine = _engine(folder, url)
    return Path(str(engine.url.database)) if engine.dialect.name == "sqlite" else None


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """While it lasts, nobody has the site's database open, so its file can be replaced."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise ServiceError("another slipwatch is using this site. Stop it, and try again.") from None
        except OSError:  # Some network file systems cannot lock a folder.
            pass
        yield
    finally:
        os.close(descriptor)


def _share(folder: Path) -> int | None:
    """The descriptor of a lock that keeps `sole_use` out."""
    descriptor = None
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        fcntl.flock(descriptor, fcntl.LOCK_SH)
    return descriptor


def migrate(connection: sa.Connection, revision: str) -> None:
    from alembic import command, config  # Slow to import, and needed once a release.

    settings = config.Config(attributes={"connection": connection})
    settings.set_main_option("script_location", str(packaged("db")).replace("%", "%%"))
    command.upgrade(settings, revision)


@contextmanager
def folder_lock(folder: Path, name: str) -> Iterator[None]:
    """Held until the block or the process ends. `filelock` takes the same lock, but is slow to import."""
    path = folder / ".locks" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    deadline = time.monotonic() + WAIT_SECONDS
    with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_NOFOLLOW, 0o666), "wb") as file:
        while not _try_lock(file.fileno()):
            if time.monotonic() > deadline:
                raise ServiceError(f"another slipwatch has held the {name} lock for {WAIT_SECONDS} s.")
            time.sleep(_LOCK_POLL_SECONDS)
        try:
            yield
        finally:
            fcntl.flock(file, fcntl.LOCK_UN)  # Closing would not free it while a forked child lives.


def _try_lock(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _lock_number(name: str) -> int:
    return zlib.crc32(f"slipwatch {name}".encode()) >> 1


def _engine(folder: Path, text: str | None) -> sa.Engine:
    settings = folder / "monitor.yaml"
    mend = "Write sqlite:///FILE or postgresql://USER@HOST/NAME."
    try:
        url = sa.make_url(text or "sqlite:///monitor.db")
    except (sa.exc.ArgumentError, ValueError):
        raise InputError("database is not a URL", mend, settings) from None
    create = partial(
        sa.create_engine, json_serializer=partial(json.dumps, ensure_ascii=False, allow_nan=False)
    )
    if url.get_backend_name() == "sqlite" and url.database and url.database != ":memory:":
        url = sa.URL.create("sqlite", database=str(folder / url.database))
        engine = create(url, connect_args={"timeout": WAIT_SECONDS, "isolation_level": None})
        sa.event.listen(engine, "connect", partial(_prepare_sqlite, folder))
        return engine
    if url.get_backend_name() not in ("postgresql", "postgres"):
        raise InputError("the database is neither an SQLite file nor PostgreSQL", mend, settings)
    options = {
        "connect_timeout": 10,
        "tcp_user_timeout": 60_000,
        "keepalives_idle": 30,
        "options": " ".join(f"-c {setting}" for setting in _POSTGRES_SESSION),
        "client_encoding": "utf8",
    }
    options = {key: value for key, value in options.items() if key not in url.query}
    try:
        return create(url.set(drivername="postgresql+psycopg"), pool_pre_ping=True, connect_args=options)
    except ImportError:
        raise InputError(
            "PostgreSQL needs psycopg", "Install slipwatch's postgres extra.", settings
        ) from None


def _prepare_sqlite(folder: Path, connection: sqlite3.Connection, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    if connection.execute("PRAGMA journal_mode").fetchone()[0] != "wal":
        with folder_lock(folder, "create"):  # SQLite does not wait its turn for this switch.
            connection.execute("PRAGMA journal_mode = WAL")
