"""Levels, start conditions and channel selection."""
