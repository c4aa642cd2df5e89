"""The studies are ``compare``, ``calibrate``, ``size``, sweeps, IDA and fragility. The report draws their figures."""
