"""Searches, fits and inversions for the slip that explains the readings.

"Study:" in the comment on a constant marks a value that was chosen by judgement. What follows is what
benchmarks/source_constants.py measures on synthetic cases, when the value is moved down and up.
"""
