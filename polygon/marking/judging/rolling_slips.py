"""The slips that are made at a rolling contact."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from polygon.errors import PolygonError
from polygon.linkage.model.bodies import Slider
from polygon.linkage.model.contacts import Contact, Face, Factors, Wheel, added
from polygon.linkage.model.legs import Leg, Slide, Span
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.position.planner import make_plan
from polygon.linkage.worksheet.notation import letters, pair_name
from polygon.linkage.worksheet.polygons.contact_steps import rolling_formula, rolling_rule
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.marking.judging.replay import Slip


def rolling_slips(wording: PolygonWording) -> Iterator[Slip]:
    """Each rolling component left out, and each mesh taken in the wrong sense.

    `wording` is that of the acceleration polygon.
    """
    for contact in wording.mechanism.contacts:
        if contact.rolls:
            yield from _without_the_component(contact, wording)
            yield from _in_the_wrong_sense(contact, wording.of_velocity)


def _without_the_component(contact: Contact, wording: PolygonWording) -> Iterator[Slip]:
    if not wording.clean(wording.analysis.acceleration.rolling(contact)):
        return
    lesson = (
        "Points in rolling contact have one velocity, but not one acceleration, so a wheel cannot "
        f"be taken as pivoted where it touches. For {pair_name(contact)}, the rolling component is "
        f"{rolling_formula(contact, wording)}, toward {letters(contact.wheel.centre)}."
    )
    for legs in _legs_without_it(contact, wording.mechanism):
        unrolled = tuple((leg, contact) for leg in legs)
        yield Slip("rolling-omitted", lesson, unrolled=unrolled)


def _legs_without_it(contact: Contact, mechanism: Mechanism) -> Iterator[list[Leg]]:
    """Each set of legs that may lack the component, leading from the other's side to the wheel's.

    The whole wheel may be swung about the contact; or all of it but the centre, whose acceleration
    is well known; or one of the points that touch may just be put upon the other.
    """
    part = contact.equivalent
    if isinstance(part, Slider):
        yield [Slide(part, 1)]
    elif part:
        yield [Span(part, *part.ends)]
    for wheel, point in zip((contact.wheel, contact.other), contact.points, strict=True):
        if isinstance(wheel, Wheel) and wheel.body.turns:
            rest = [name for name in mechanism.stations[wheel.body.name] if name != wheel.centre]
            spans = [Span(wheel.body, wheel.centre, name) for name in (point, *rest)]
            if wheel is not contact.wheel:
                spans = [span.reversed() for span in spans]
            yield [spans[0]]
            if rest and wheel.centre not in mechanism.ground.points:
                yield list(spans)


def _in_the_wrong_sense(contact: Contact, wording: PolygonWording) -> Iterator[Slip]:
    mechanism = wording.mechanism
    wrong = replace(contact, slip=_reversed(contact, mechanism))
    contacts = tuple(wrong if each is contact else each for each in mechanism.contacts)
    rule = (
        "A wheel that rolls has its rim going backward, relative to its centre, where it touches."
        if isinstance(contact.other, Face)
        else "Seen from the line of their centres, a wheel turns the same way as one that it rolls "
        "inside, and the opposite way to one that it rolls on."
    )
    lesson = (
        f"{rule} For {pair_name(contact)}, {rolling_rule(contact, wording)}, with acw positive."
    )
    drives = wording.analysis.problem.drives
    with_groups = bool(wording.analysis.plan.groups)
    with suppress(PolygonError):  # the train would lock, and nobody could have drawn it
        plan = make_plan(replace(mechanism, contacts=contacts), drives, with_groups)
        if not plan.unsettled:
            yield Slip("mesh-reversed", lesson, plan=plan)


def _reversed(contact: Contact, mechanism: Mechanism) -> Factors:
    """The sliding at the contact, if the wheel turned the other way about the common normal."""
    wheel = contact.wheel
    other = contact.other
    carrier = other.body
    if isinstance(other, Wheel):
        carrier = mechanism.equivalent.body_with(wheel.centre, other.centre) or carrier
    diameter = 2 * contact.radii[0]
    return added(contact.slip, {wheel.body.leader: -diameter}, {carrier.leader: diameter})
