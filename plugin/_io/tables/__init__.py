"""Designs and results as plain values, CSV and text."""
