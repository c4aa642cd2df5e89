"""What every reader of a table shares: its cells, its numbers, and the names and units of its columns."""
