"""Work that takes many runs or a record: comparison, calibration, sweeps and sizing."""
