"""The sample of solid runs behind method = "fitted", and the fit to it. Run its modules from benchmarks/."""
