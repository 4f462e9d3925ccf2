"""Cycles, runs and the outbox."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _owner(name: str, table: str) -> sa.Column[int]:
    return sa.Column(name, sa.Integer, sa.ForeignKey(f"{table}.id", ondelete="CASCADE"), primary_key=True)


def _snapshot() -> sa.Column[str]:
    return sa.Column("snapshot", sa.String(64), sa.ForeignKey("snapshots.digest"), nullable=False)


def upgrade() -> None:
    op.create_table(
        "snapshots", sa.Column("digest", sa.String(64), primary_key=True), *_required(sa.JSON, "document")
    )
    op.create_table(
        "cycles",
        sa.Column("id", sa.Integer, primary_key=True),
        *_required(sa.DateTime, "hour", "time", "created"),
        *_required(sa.Integer, "revision"),
        *_required(sa.Boolean, "started"),
        *_required(sa.Text, "reason", "verdict"),
        *_required(sa.JSON, "levels", "details"),
        _snapshot(),
        sa.UniqueConstraint("hour", "revision", name="one_cycle_an_hour"),
    )
    op.create_table(
        "readings",
        _owner("cycle_id", "cycles"),
        sa.Column("channel", sa.Text, primary_key=True),
        sa.Column("lag_hours", sa.Double, primary_key=True),
        *_required(sa.DateTime, "time"),
        *_required(sa.Double, "difference", "noise"),
        *_required(sa.Boolean, "rain"),
        *_required(sa.Integer, "level"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "runs",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *_required(sa.Text, "kind"),
        *_required(sa.DateTime, "time", "created"),
        sa.Column("cycle_id", sa.Integer, sa.ForeignKey("cycles.id"), index=True),
        sa.Column("origin", sa.Integer),
        *_required(sa.Integer, "candidate_count"),
        _snapshot(),
        *_required(sa.JSON, "details"),
    )
    op.create_table(
        "candidates",
        _owner("run_id", "runs"),
        sa.Column("number", sa.Integer, primary_key=True),
        *_required(sa.Double, "lat", "lon", "depth_km", "magnitude", "strike", "dip", "rake"),
        *_required(sa.Double, "length_km", "width_km", "slip_m", "misfit"),
        *_required(sa.JSON, "predicted"),
    )
    op.create_table(
        "files",
        _owner("run_id", "runs"),
        sa.Column("name", sa.Text, primary_key=True),
        *_required(sa.LargeBinary, "data"),
    )
    op.create_table(
        "messages",
        sa.Column("id", sa.Integer, primary_key=True),
        *_required(sa.Text, "name", "sender"),
        *_required(sa.DateTime, "created"),
        *_required(sa.JSON, "waiting", "refused"),
        *_required(sa.Integer, "attempts"),
        sa.Column("due", sa.DateTime, index=True),
        sa.Column("error", sa.Text),
        sa.Column("body", sa.LargeBinary),
    )
