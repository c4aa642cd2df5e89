"""The runtime steps a model and watches its springs. Exported scripts carry a copy of it."""
