"""Fitting: ``compare``, ``calibrate`` and ``size``. They compute, and leave their figures to the report."""
