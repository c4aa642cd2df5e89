"""These modules read laboratory records. Where a file could mean two things, the user is asked."""
