"""The velocity and acceleration diagrams, with their vector tables and their steps."""
