import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from monitor.errors import ServiceError
from monitor.resources import packaged
from monitor.store.database import Database
from monitor.store.tables import REVISION, metadata
from support import finish, spawn


def test_the_migrations_build_exactly_the_schema(tmp_path):
    assert ScriptDirectory(str(packaged("db"))).get_current_head() == REVISION
    with Database(tmp_path) as database, database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_a_newer_releases_database_is_left_alone(tmp_path):
    Database(tmp_path).close()
    with closing(sqlite3.connect(tmp_path / "monitor.db")) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(ServiceError, match="newer slipwatch"):
        Database(tmp_path)


def test_a_damaged_database_is_a_plain_error(site):
    site.write("monitor.db", "not a database" * 100)
    outcome = site.run("runs")
    assert outcome.status == 1 and "file is not a database" in outcome.err


def test_cycles_racing_on_a_new_site_run_the_hour_once(site):
    site.predict()
    site.feed("2026-03-01T03:00", A=-3)
    racers = [spawn("cycle", "--site", site.folder, "--at", "2026-03-01T03:00", "--json") for _ in range(3)]
    results = [finish(racer).json for racer in racers]
    assert sorted((result["run"], result["repeated"]) for result in results) == [
        (1, False),
        (1, True),
        (1, True),
    ]
    assert len(site.mails("run")) == 1
