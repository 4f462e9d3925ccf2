"""Nakamura's method: levels, start conditions and the selection of channels."""
