"""Facts that the stated ones imply, once the sizes that are given outright are worked out."""

import math
from collections.abc import Iterator, Sequence

from polygon.linkage.facts.radii import held_apart, radii_of
from polygon.linkage.facts.shapes import Shapes
from polygon.linkage.model.facts import Distance, Fact, FromDeadCentre, Side, Source, Turn
from polygon.linkage.model.givens import Given, Topic
from polygon.linkage.model.statement import FlatContact, RoundContact


def contact_facts(shapes: Shapes) -> Iterator[Fact]:
    """For each contact whose wheels have their sizes: the fact that they touch."""
    radii = radii_of(shapes)
    for contact in shapes.skeleton.contacts:
        wheel = contact.wheel
        if wheel not in radii:
            continue
        if isinstance(contact, FlatContact):
            side = "left" if contact.side > 0 else "right"
            words = f"{wheel.name} touches {contact.surface_name}, on the {side} of its surface"
            path = contact.surface.moved_left(contact.side * radii[wheel]).datum
            yield path.across(_source(words, contact), wheel.centre)
        elif contact.other in radii and held_apart(contact, shapes) is None:
            apart = radii[contact.other] + (-radii[wheel] if contact.is_inside else radii[wheel])
            between = f"{''.join(contact.centres)} = {shapes.unit(apart)}"
            words = f"{wheel.name} touches {contact.other.name}, with {between}"
            yield Distance(_source(words, contact), contact.centres, apart)


def _source(words: str, contact: RoundContact | FlatContact) -> Source:
    return Source(Given(Topic.GUIDE, words), contact.entry)


def for_the_ruler(facts: Sequence[Fact], shapes: Shapes) -> list[Fact]:
    """The same facts, in forms that can be laid off directly wherever the sizes allow."""
    triangles = {point.source: point for point in shapes.skeleton.carried if point.distances}
    offsets = {source: shapes.offset(point) for source, point in triangles.items()}
    found: list[Fact] = []
    for fact in facts:
        offset = offsets.get(fact.source)
        if offset is None:
            found.append(_as_a_turn(fact) if isinstance(fact, FromDeadCentre) else fact)
        elif isinstance(fact, Side):  # the last of a triangle's three facts
            datum = triangles[fact.source].baseline.datum
            found += datum.offsets(fact.source, fact.point, offset)
    return found


def _as_a_turn(fact: FromDeadCentre) -> Fact:
    """With the guide through the shaft, it is an angle from the line out to the piston."""
    shaft = fact.crank[0]
    if fact.guide.origin != shaft or fact.guide.shift.imag:
        return fact
    angle = fact.angle + (0 if fact.is_inner else math.pi)
    return Turn(fact.source, (shaft, fact.piston), fact.crank, angle=angle)
