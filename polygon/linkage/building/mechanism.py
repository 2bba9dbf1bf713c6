"""A skeleton given its sizes: the bodies, and the sliding pairs between them."""

import cmath
from dataclasses import replace

from polygon.linkage.facts.shapes import Shapes
from polygon.linkage.model.bodies import Body, Member, Slider
from polygon.linkage.model.geneva import Geneva
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.statement import StatedGeneva, StatedGuide
from polygon.units import DEGREES


def build_mechanism(shapes: Shapes) -> Mechanism:
    """The mechanism, from shapes in which every point is known."""
    skeleton = shapes.skeleton
    bodies = {member: _body(member, shapes) for member in skeleton.members}
    sliders = {
        stated: Slider(
            stated.pin,
            bodies[stated.block],
            bodies[stated.guide.host],
            stated.guide.baseline.name,
            stated.coincident,
            *guide_line(stated.guide, shapes),
            stated.length,
        )
        for stated in skeleton.sliders
    }
    ground, *moving = bodies.values()
    links = tuple(body for body in moving if not body.is_block)
    mechanism = Mechanism(ground, links, tuple(sliders.values()), tuple(skeleton.frame_links))
    genevas = [_geneva(each, sliders[each.slider], mechanism, shapes) for each in skeleton.genevas]
    return replace(mechanism, genevas=tuple(genevas))


def guide_line(guide: StatedGuide, shapes: Shapes) -> tuple[complex, complex]:
    """A guide's first point and its direction, in the frame of its host."""
    given = guide.given
    start = shapes.points_of[guide.host.name].get(given.start, given.through)
    base = shapes.direction(guide.baseline)
    assert base is not None
    direction = base * cmath.rect(1, given.angle)
    return start + 1j * given.offset * direction, direction


def _body(member: Member, shapes: Shapes) -> Body:
    """Its points keep the file's order, and any that were added for masses come last."""
    places = shapes.points_of[member.name]
    points = {name: places[name] for name in (*member.points, *places)}
    return Body(member.name, member.leader, points, member.is_ram, member.is_wheel)


def _geneva(stated: StatedGeneva, slider: Slider, mechanism: Mechanism, shapes: Shapes) -> Geneva:
    """The wheel and its crank, with a note if their sizes do not suit each other exactly."""
    shaft, pivot, slots, pin = stated.shaft, stated.pivot, stated.slots, slider.pin
    centres = mechanism.ground.points[pivot] - mechanism.ground.points[shaft]
    geneva = Geneva(slider, slots, pivot, mechanism.bodies[stated.crank.name], shaft, centres)
    right = shapes.unit(geneva.right_throw)
    if abs(geneva.arm) >= abs(centres):
        raise stated.entry.error(
            f"{pin} goes right round {pivot}, so it would never leave a slot. The crank "
            f"must be shorter than {shaft}{pivot}: {right} for {slots} slots."
        )
    notes = stated.entry.document.notes
    if stated in shapes.rounded_genevas:
        notes.append(f"For the pin to enter along one of {slots} slots, {shaft}{pin} is {right}.")
    if geneva.has_shock or geneva.falls_short:
        fault = "so it strikes the wheel, which starts and stops with a shock"
        if geneva.falls_short:
            step = DEGREES(geneva.index)
            fault = f"and it turns the wheel only {step}, so it would miss the next slot"
        notes.append(
            f"With these sizes the pin cannot enter along the slot, {fault}. For {slots} slots, "
            f"{shaft}{pin} should be {right}, not {shapes.unit(abs(geneva.arm))}."
        )
    return geneva
