"""The fit of the calibrated laws to laboratory tests, and what the manual shows of it."""
