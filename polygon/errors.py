"""The one exception that Polygon raises for bad input, and help with wording it."""

from collections.abc import Collection, Iterable
from difflib import SequenceMatcher

_MOST_OFFERED = 20


class PolygonError(Exception):
    """Something in a file or a request cannot be used. The message is meant for the user."""


def listing(words: Iterable[str], conjunction: str = "and") -> str:
    """Join words as prose does: "A, B and C"."""
    *rest, last = list(words) or ["none"]
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def plural(noun: str, count: int) -> str:
    return noun if count == 1 else f"{noun}s"


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the one spelling that `word` is a slip for, or else the choice.

    A word that is merely alike may mean something else, as "height" does for "weight".
    """
    typed, choices = word[:80].lower(), list(dict.fromkeys(choices))
    meant = [choice for choice in choices if choice.lower() == typed]
    meant = meant or [choice for choice in choices if _is_slip(typed, choice.lower())]
    if len(meant) == 1:
        return f'Did you mean "{meant[0]}"?'
    if not choices:
        return "There is none to choose from."
    if len(choices) <= _MOST_OFFERED:
        return f"Choose from {listing(choices, 'or')}."
    choices.sort(key=lambda choice: -SequenceMatcher(None, typed, choice.lower()).ratio())
    return f"Choose from {', '.join(choices[:_MOST_OFFERED])} and so on."


def _is_slip(typed: str, meant: str) -> bool:
    """Whether one letter is added or left out, or changed or swapped inside a longer word."""
    start = 0
    while start < len(meant) and typed[start : start + 1] == meant[start]:
        start += 1
    rest, due = typed[start:], meant[start:]
    if rest[1:] == due or rest == due[1:]:
        return start > 0
    is_changed = rest[1:] == due[1:] and due[0].isalpha()
    is_swapped = rest[1::-1] + rest[2:] == due
    return start > 0 and len(meant) > 3 and (is_changed or is_swapped)


def choice(what: str, word: str, choices: Collection[str]) -> str:
    """The one of `choices` that `word` spells, in any letter case."""
    for known in choices:
        if known.lower() == str(word).lower().replace("center", "centre"):
            return known
    raise PolygonError(f'There is no {what} "{word}". {suggestion(str(word), choices)}')
