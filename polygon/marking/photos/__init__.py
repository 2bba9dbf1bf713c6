"""Photos and scans: decoding them, and measuring one of a student's own paper."""
