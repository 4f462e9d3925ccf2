"""Reads an hour and commits what was decided of it; catch-up and replay."""
