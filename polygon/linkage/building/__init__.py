"""A statement and the places of its points, built into a mechanism and its drives."""
