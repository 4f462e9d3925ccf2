"""The tide: its harmonics, what it does to the solid Earth, and calibration against it."""
