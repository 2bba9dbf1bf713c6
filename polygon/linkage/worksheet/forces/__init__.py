"""The figures, the tables and the words of a force analysis."""
