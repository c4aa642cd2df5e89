"""A building in three dimensions. z is up."""
