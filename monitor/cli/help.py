"""`slipwatch --help`, with the commands grouped by job."""

from typing import Any

from typer.core import TyperGroup

JOBS = {
    "Start": ("demo", "init", "check"),
    "Watch": ("cycle", "daemon", "status", "serve"),
    "On duty": ("episodes", "ack", "review", "runs", "show", "search", "mute", "unmute"),
    "Records": ("ingest", "fetch", "steps", "noise", "calibrate", "correct", "export"),
    "Study a slip": ("fit", "invert", "migration", "predict", "catalogue", "bulletin"),
    "Test the network": ("replay", "evaluate", "resolution"),
    "Administer": ("test-mail", "login", "backup", "restore", "prune"),
    "Seismic tools": ("gradiometry", "rupture"),
}
_MARGINS = 6  # The columns of a row that are neither a command's name nor its summary.


class CommandsByJob(TyperGroup):
    # Typer's releases differ in where the types of the context and the formatter come from.
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        placed = {name for names in JOBS.values() for name in names}
        others = [name for name in self.commands if name not in placed]
        name_width = max(map(len, self.commands))
        summary_width = formatter.width - _MARGINS - name_width
        for job, names in {**JOBS, "Other commands": others}.items():
            rows = [
                (name.ljust(name_width), self.commands[name].get_short_help_str(summary_width))
                for name in names
                if name in self.commands
            ]
            if rows:
                with formatter.section(job):
                    formatter.write_dl(rows)
