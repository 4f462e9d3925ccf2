"""Raw records, the service's state, episodes and mutes."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "records",
        sa.Column("block", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("series", sa.Text, primary_key=True),
        sa.Column("data", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "state", sa.Column("key", sa.Text, primary_key=True), sa.Column("value", sa.JSON, nullable=False)
    )
    op.create_table(
        "episodes",
        sa.Column("id", sa.Integer, primary_key=True, autoincrement=False),
        *(sa.Column(name, sa.DateTime, nullable=False) for name in ("start", "end")),
        sa.Column("open", sa.Boolean, nullable=False),
        *(sa.Column(name, sa.Double, nullable=False) for name in ("lat", "lon", "magnitude")),
        sa.Column("details", sa.JSON, nullable=False),
    )
    op.create_table(
        "mutes",
        sa.Column("id", sa.Integer, primary_key=True),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("channel", "reason")),
        *(sa.Column(name, sa.DateTime, nullable=False) for name in ("start", "until")),
    )
