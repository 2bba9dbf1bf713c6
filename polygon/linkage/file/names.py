"""The names of points ("O2", "B'") and of the lines between them ("O2A")."""

import re
from collections.abc import Collection, Iterable, Mapping

from polygon.errors import PolygonError, listing, suggestion
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.contacts import Wheel
from polygon.reading.entry import Entry
from polygon.units.spellings import typewritten

_POINT = re.compile(r"[A-Z][0-9]{0,6}'{0,6}")
_NO_WHEELS: Mapping[str, Wheel] = {}
_PRIMES = str.maketrans({"′": "'", "’": "'", "″": "''"})


def split(text: str) -> list[str]:
    """The point names that `text` is made of, or nothing if it has anything else in it."""
    text = typewritten(text.translate(_PRIMES)).upper()
    names = _POINT.findall(text)
    return names if "".join(names) == text else []


def point_name(entry: Entry, text: str) -> str:
    names = split(text)
    if len(names) != 1:
        raise entry.error(
            f'"{text}" cannot name a point. '
            'Use one capital letter, with digits or primes if you like: A, O2, "B\'".'
        )
    return names[0]


def line_name(entry: Entry, text: str) -> tuple[str, str]:
    names = split(text)
    if len(names) != 2 or names[0] == names[1]:
        raise entry.error(f'"{text}" cannot name a link. Use its two points, like AB or O2A.')
    return names[0], names[1]


def known_point(entry: Entry, text: str, points: Collection[str]) -> str:
    name = point_name(entry, text)
    if name not in points:
        raise entry.error(f"There is no point {name}. {suggestion(name, sorted(points))}")
    return name


def by_point(table: Entry, points: Collection[str] | None = None) -> dict[str, Entry]:
    """The entries of a table that is keyed by point. With `points`, they must be among those."""
    found: dict[str, Entry] = {}
    for entry in table.entries():
        key = entry.key
        name = point_name(entry, key) if points is None else known_point(entry, key, points)
        if name in found:
            raise entry.error(f"{name} is given twice.")
        found[name] = entry
    return found


def body_named(
    entry: Entry, text: str, bodies: Iterable[Body], wheels: Mapping[str, Wheel] = _NO_WHEELS
) -> Body:
    """The body of a wheel, that with both points of a line, or the block pinned at one point."""
    if wheel := wheels.get(text.strip()):
        return wheel.body
    names, bodies = split(text), list(bodies)
    if len(names) == 1:
        blocks = [b for b in _blocks(bodies) if next(iter(b.points)) == names[0]]
        if len(blocks) > 1:
            which = (
                ' Under [drive], say which with guide = "ground".' if entry.key == "slider" else ""
            )
            raise entry.error(
                f"There are two blocks at {names[0]}, so it cannot name one of them.{which}"
            )
        if blocks:
            return blocks[0]
    elif len(names) == 2:
        for body in bodies:
            first, second = (body.points.get(name) for name in names)
            if first is not None and second is not None and first != second:
                return body
    raise _no_such_body(entry, text, bodies, wheels)


def _blocks(bodies: Iterable[Body]) -> list[Body]:
    return [body for body in bodies if body.is_block and not body.is_ram]


def _no_such_body(
    entry: Entry, text: str, bodies: list[Body], wheels: Iterable[str]
) -> PolygonError:
    links = [body.name for body in bodies[1:] if len(body.points) > 1 and not body.is_block]
    blocks = [next(iter(body.points)) for body in _blocks(bodies)]
    points = {point for body in bodies for point in body.points}
    names = split(text)
    if len(names) == 2 and set(names) <= points:
        problem = f"{listing(names)} are not two separate points of one link."
    else:
        problem = f'There is no link or block "{text}".'
    return entry.error(f"{problem} {suggestion(text, [*links, *blocks, *wheels])}")
