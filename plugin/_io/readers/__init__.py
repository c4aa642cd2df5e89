"""Readers of model files, laboratory records and ground motions."""
