"""Alarms and other channels in the outbox; each episode's messages, acknowledgements and reviews."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("messages", sa.Column("channel", sa.Text, nullable=False, server_default="mail"))
    op.add_column("messages", sa.Column("alarm", sa.Text))
    op.add_column("messages", sa.Column("progress", sa.JSON))
    # A run's mail that was still waiting is an alarm. Nothing shows whether anybody has it.
    op.execute("UPDATE messages SET alarm = name WHERE due IS NOT NULL AND name LIKE '%-run-%'")
    op.create_table(
        "calls",
        sa.Column("episode", sa.Integer, primary_key=True, autoincrement=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in ("subject", "text")),
        sa.Column("run", sa.Integer),
        sa.Column("since", sa.DateTime),
        sa.Column("next_step", sa.Integer),
    )
    _create_log("episode_messages", "kind", "subject", "message_id", of_mail=True)
    _create_log("acknowledgements", "author", "note")
    _create_log("reviews", "judgement", "author", "note")


def _create_log(table: str, *texts: str, of_mail: bool = False) -> None:
    mail_columns = (sa.Column("recipients", sa.JSON, nullable=False), sa.Column("run", sa.Integer))
    op.create_table(
        table,
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("episode", sa.Integer, nullable=False, index=True),
        sa.Column("time", sa.DateTime, nullable=False),
        *(sa.Column(name, sa.Text, nullable=False) for name in texts),
        *(mail_columns if of_mail else ()),
    )
