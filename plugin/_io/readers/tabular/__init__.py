"""Every reader of a table shares these modules for its cells, rows, numbers, and columns' names and units."""
