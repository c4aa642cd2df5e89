"""Stage 12, fitting: ``compare``, ``calibrate`` and ``size``. They compute, and leave their figures to the report."""
