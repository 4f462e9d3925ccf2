"""Tides, pressure and rain responses, steps, differences and noise levels."""
