"""The answers: those that are asked for, the tables of the rest, and what the mechanism is."""
