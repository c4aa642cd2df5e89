"""Ground motions: the agencies' forms, plain tables, and the synthetic one."""
