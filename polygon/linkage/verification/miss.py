"""The error for a given that the result does not meet."""

from polygon.errors import PolygonError
from polygon.reading.entry import Entry


def miss(entry: Entry, given: str, found: str) -> PolygonError:
    """`given` is in the file's words, and `found` says what the result has in its place."""
    return entry.error(
        f'No answer is given, as the linkage that was solved does not have "{given}". {found}.'
    )
