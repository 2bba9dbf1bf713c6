"""Pages encoded as files."""
