"""Finds earthquakes as sudden steps across the network, and keeps them out of the detector's sight.

docs/earthquakes.md has the method. Times are hours since 1970, and a step is the time between two cycles.
"""
