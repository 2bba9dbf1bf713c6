"""The pairs of a linkage, named and classed."""

from collections.abc import Iterator
from typing import NamedTuple

from polygon.figure.report import Table
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.worksheet.notation import body_name, letters, pair_name, the


class _Sort(NamedTuple):
    name: str
    is_lower: bool
    is_closed: bool
    freedoms: int


def pairs_table(mechanism: Mechanism) -> Table:
    """A row for each sort of pair. Its class is its number of restraints."""
    places: dict[_Sort, list[str]] = {}
    for sort, where in _pairs(mechanism):
        places.setdefault(sort, []).append(where)
    rows = [
        (
            sort.name,
            ", ".join(where),
            "lower" if sort.is_lower else "higher",
            "closed" if sort.is_closed else "unclosed",
            str(sort.freedoms),
            "V" if sort.freedoms == 1 else "IV",
        )
        for sort, where in places.items()
    ]
    return Table(("Pair", "Where", "Contact", "Closure", "Freedoms", "Class"), rows)


def _pairs(mechanism: Mechanism) -> Iterator[tuple[_Sort, str]]:
    for point, (_, *others) in sorted(mechanism.bodies_at.items()):
        if others:
            count = f" ({len(others)} pairs)" if len(others) > 1 else ""
            yield _Sort("Turning", True, True, 1), letters(point) + count
    for slider in mechanism.sliders:
        yield (
            _Sort("Sliding", True, True, 1),
            f"{letters(slider.pin)} on {the(body_name(slider.host))}",
        )
    for contact in mechanism.contacts:
        if contact.rolls or contact.equivalent:  # any other takes no freedom, and is not counted
            yield _higher(contact, mechanism), pair_name(contact)


def _higher(contact: Contact, mechanism: Mechanism) -> _Sort:
    if not contact.equivalent:  # other pairs hold the centres, and the teeth roll and slide
        return _Sort("Gear", False, True, 2)
    alike = (
        c for c in mechanism.contacts if c.wheel is contact.wheel and c.bodies == contact.bodies
    )
    is_closed = contact.is_slot or len(list(alike)) > 1
    return (
        _Sort("Rolling", False, is_closed, 1)
        if contact.rolls
        else _Sort("Cam", False, is_closed, 2)
    )
