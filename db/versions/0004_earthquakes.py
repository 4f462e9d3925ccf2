"""Earthquakes."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "earthquakes",
        sa.Column("first", sa.DateTime, primary_key=True),
        sa.Column("announced", sa.DateTime, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
    )
