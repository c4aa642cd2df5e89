"""These modules turn designs and results into plain values, CSV and text."""
