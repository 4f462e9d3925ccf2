"""Measures the EPOS rule and the detector on injected slips."""
