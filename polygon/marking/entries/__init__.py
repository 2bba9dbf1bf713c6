"""What a student hands in: a drawing file, read into the items that are marked."""
