"""The replays of a construction, the examiner, and the diagnosis of slips."""
