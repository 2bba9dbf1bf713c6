"""The pairs of a linkage, named and classed."""

from collections.abc import Iterator
from typing import NamedTuple

from polygon.figure.report import Table
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.worksheet.notation import body_name, letters, pair_name, the


class _PairKind(NamedTuple):
    name: str
    is_lower: bool
    is_closed: bool
    freedoms: int


_TURNING = _PairKind("Turning", is_lower=True, is_closed=True, freedoms=1)
_SLIDING = _PairKind("Sliding", is_lower=True, is_closed=True, freedoms=1)
_GEAR = _PairKind("Gear", is_lower=False, is_closed=True, freedoms=2)


def pairs_table(mechanism: Mechanism) -> Table:
    """A row for each kind of pair. Its class is its number of restraints."""
    places: dict[_PairKind, list[str]] = {}
    for kind, where in _pairs(mechanism):
        places.setdefault(kind, []).append(where)
    rows = [
        (
            kind.name,
            ", ".join(where),
            "lower" if kind.is_lower else "higher",
            "closed" if kind.is_closed else "unclosed",
            str(kind.freedoms),
            "V" if kind.freedoms == 1 else "IV",
        )
        for kind, where in places.items()
    ]
    return Table(("Pair", "Where", "Contact", "Closure", "Freedoms", "Class"), rows)


def _pairs(mechanism: Mechanism) -> Iterator[tuple[_PairKind, str]]:
    for point, (_, *others) in sorted(mechanism.bodies_at.items()):
        if others:
            count = f" ({len(others)} pairs)" if len(others) > 1 else ""
            yield _TURNING, letters(point) + count
    for slider in mechanism.sliders:
        yield _SLIDING, f"{letters(slider.pin)} on {the(body_name(slider.host))}"
    for contact in mechanism.contacts:
        if contact.rolls or contact.equivalent:  # any other takes no freedom, and is not counted
            yield _higher(contact, mechanism), pair_name(contact)


def _higher(contact: Contact, mechanism: Mechanism) -> _PairKind:
    if not contact.equivalent:  # other pairs hold the centres, and the teeth roll and slide
        return _GEAR
    alike = [
        each
        for each in mechanism.contacts
        if each.wheel is contact.wheel and each.bodies == contact.bodies
    ]
    is_closed = contact.is_slot or len(alike) > 1  # the wheel is held from both sides
    if contact.rolls:
        return _PairKind("Rolling", is_lower=False, is_closed=is_closed, freedoms=1)
    return _PairKind("Cam", is_lower=False, is_closed=is_closed, freedoms=2)
