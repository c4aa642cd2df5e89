"""Sweeps: many variants of a model on Dask, saved as they arrive and resumed where they stopped."""
