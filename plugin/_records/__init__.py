"""Readers for laboratory records and ground motions."""
