"""Searches for the slip that explains the observations."""
