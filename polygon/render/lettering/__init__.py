"""Markup set in type, in any script."""
