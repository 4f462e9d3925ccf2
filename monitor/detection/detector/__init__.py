"""Weighs slip on the plate against noise, weather and broken gauges.

A cost is -2 ln(likelihood x prior chance), so a difference of 4.6 is odds of ten to one. A score is in
standard deviations (sigmas) of the stacked noise.

"Study" beside a constant is benchmarks/detector_constants.py, which moves each one down and up. It gives
the change in four counts (`false` alarms, slips `found`, `wrong` verdicts, `misplaced` slips) and in the
`threshold`. "Flat" is no change above 2 in a count or 3% in a threshold; a limit that the study never
reaches is flat too. The values were chosen before the study, which shows how much each matters on one
simulated network, and not that it is the best.
"""
