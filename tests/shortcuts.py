"""Work that every test's new site would repeat is done once in each process. Other processes do it all."""

import os
import sqlite3
from functools import cache

import sqlalchemy as sa
from jinja2.sandbox import SandboxedEnvironment

from monitor.store import database
from monitor.store.tables import REVISION

_migrate = database.migrate
_compile = SandboxedEnvironment.compile
_compiled_templates = {}


def install(patch):
    patch.setattr(database, "migrate", _migrate_from_record)
    patch.setattr(SandboxedEnvironment, "compile", _compile_once)
    patch.setattr(os, "fsync", lambda descriptor: None)  # It guards against a power cut alone.
    sa.event.listen(sa.pool.Pool, "connect", _never_sync)


def _migrate_from_record(connection, revision):
    """An empty SQLite database gets what the real migrations made of another."""
    if (
        connection.dialect.name != "sqlite"
        or revision != REVISION
        or sa.inspect(connection).get_table_names()
    ):
        _migrate(connection, revision)
        return
    for statement in _new_database():
        connection.exec_driver_sql(statement)


@cache
def _new_database():
    engine = sa.create_engine("sqlite://")
    with engine.begin() as connection:
        _migrate(connection, REVISION)
        _begin, *statements, _commit = connection.connection.driver_connection.iterdump()
    engine.dispose()
    return statements


def _compile_once(environment, source, *arguments, **options):
    key = source, arguments, tuple(options.items()), tuple(environment.filters)
    if key not in _compiled_templates:
        _compiled_templates[key] = _compile(environment, source, *arguments, **options)
    return _compiled_templates[key]


def _never_sync(connection, _):
    if isinstance(connection, sqlite3.Connection):
        connection.execute("PRAGMA synchronous = OFF")
