"""Ground motions come from the agencies' forms, from plain tables, or from the synthetic generator."""
