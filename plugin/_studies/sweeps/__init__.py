"""A sweep runs many variants of a model on Dask, saves them as they arrive, and resumes where it stopped."""
