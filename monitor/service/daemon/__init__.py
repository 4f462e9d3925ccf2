"""The long-running process: schedule, roles, lease and systemd."""
