"""One diagram put on paper at one scale, with its symbols and its labels."""
