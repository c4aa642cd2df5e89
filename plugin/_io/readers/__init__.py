"""These modules read model files, laboratory records and ground motions."""
