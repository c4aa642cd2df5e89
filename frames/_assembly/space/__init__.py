"""A building is built in three dimensions, with z up."""
