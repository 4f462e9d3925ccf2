"""What an analyst asks for: fit, invert, resolution, catalogue, evaluate, correct and calibrate."""
