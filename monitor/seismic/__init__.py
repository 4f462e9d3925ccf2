"""Seismological tools that stand beside the monitor, which never imports them."""
