"""The panel zone: its description, its strength in each direction, and its spring."""
