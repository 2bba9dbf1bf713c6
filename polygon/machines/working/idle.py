"""Keys that a file gives, and on which no answer depends.

Most givens are seen to lead to an answer. For any other key, the problem is worked again with
that key changed or left out.
"""

from collections.abc import Iterator

from polygon.errors import PolygonError, listing
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Work, Working
from polygon.reading.entry import Entry, plain_key
from polygon.reading.problem import HEADING_KEYS

_NOT_GIVENS = (*HEADING_KEYS, "find", "method")


def note_idle_keys(working: Working, work: Work) -> None:
    """Name in a note each key, and each cw or acw, that makes no difference to the answers."""
    idle = []
    for key, entry in working.givens.file.found.items():
        if key in _NOT_GIVENS:
            continue
        if _is_idle(working, work, key, list(_other_values(working, key))):
            idle.append(key)
        elif _is_idle(working, work, key, list(_reversed(entry))):
            idle.append(f"the sense of {key}")
    if idle:
        working.notes.append(f"No answer depends on {listing(idle, 'or')}.")


def _other_values(working: Working, key: str) -> Iterator[object]:
    """What to try in place of a key's value, unless it is known to count. None leaves it out."""
    entry, quantity = working.givens.file[key], working.givens.vocabulary.get(key)
    if quantity is None:
        words = entry.document.expected.words.get(entry.address, ())
        others = [word for word in words if plain_key(word) != plain_key(str(entry.value))]
        yield from others
        if not others:
            yield None
    elif not working.has_used(quantity):
        yield None
        yield _another(quantity, working.givens.values[quantity])


def _another(quantity: Quantity, value: float) -> str:
    """Leaving a given out shows nothing if the same value is then assumed."""
    other = value + 1 if quantity.range.is_whole else 0.9 * value or 0.01
    return f"{other} {quantity.kind.si}"


def _reversed(entry: Entry) -> Iterator[str]:
    rest, sense = entry.without_sense()
    if sense and rest.value:
        yield f"{rest.value} {'cw' if sense > 0 else 'acw'}"


def _is_idle(working: Working, work: Work, key: str, values: list[object]) -> bool:
    for value in values:
        other = Working(working.givens.changed({key: value}))
        try:
            work(other)
        except PolygonError:
            return False
        if _answers(other, key) != _answers(working, key):
            return False
    return bool(values)


def _answers(working: Working, key: str) -> tuple[object, ...]:
    """All that is answered, but for `key` itself."""
    quantities = (q for q in working.givens.vocabulary.values() if q.key != key and not q.is_step)
    values = {q.key: working.known[q] for q in quantities if q in working}
    # A word or a table that says what would be assumed without it is not idle.
    assumed = [] if key in working.givens.vocabulary else working.givens.assumed_words
    return values, working.extras, working.remarks, working.tables, working.headlines, assumed
