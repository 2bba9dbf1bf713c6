"""Thrust bearings: flat and conical pivots, and collars."""

from polygon.figure.diagram import Diagram
from polygon.machines.parts import faces
from polygon.machines.parts.friction import HEAT
from polygon.machines.parts.section import AxialSection
from polygon.machines.parts.shapes import UP
from polygon.machines.pivot import figures
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import ENOUGH, Vocabulary
from polygon.machines.working.refusals import refuse
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working
from polygon.units import FORCE, LENGTH, NUMBER

define = Vocabulary(faces.define)
diameter = define("diameter", "d", LENGTH, "solid pivot's diameter")
collars = define("collars", "n", NUMBER, "number of collars", ENOUGH)
share = define("collar_load", "W_{c}", FORCE, "load on each collar")
heat = define("heat", "Q", HEAT, "heat generated")


def work(working: Working) -> list[Diagram]:
    """Work a pivot or a collar bearing, and return its figures."""
    is_wear = working.givens.word("theory", faces.THEORIES, "uniform pressure")
    is_cone = faces.is_conical(working)
    is_ring = working.mentions(*faces.BORE)
    has_collars = working.mentions(collars, share) or _fixes_the_count(working)
    if is_ring or has_collars:
        refuse(working, "is for a solid pivot. Write outer_diameter or inner_diameter.", diameter)
    else:
        working.assume(faces.inner, 0)
    if working.mentions(diameter):
        working.relate(faces.outer_diameter, diameter)
    faces.relate_sizes(working, is_cone)
    if has_collars:
        has_one_face = collars in working and working[collars] == 1
        working.require(
            has_one_face or not working.is_zero(faces.inner),
            "Collars stand on a shaft, so their inner radius cannot be zero.",
            faces.inner,
        )
        working.relate(faces.load, collars * share)
    elif is_ring and not is_cone:
        working.assume(collars, 1)
    faces.relate_pressures(working, share if has_collars else faces.load, is_wear, is_cone)
    faces.relate_torque(working, faces.friction, is_wear, is_cone)
    if working.mentions(heat):
        working.relate(heat, faces.power)
    goals = faces.goals(working)
    if working.mentions(diameter):  # half of which is no answer
        goals = [goal for goal in goals if goal is not faces.outer]
    working.need(*goals, collars)
    working.offer(faces.torque, faces.power)
    faces.compare_theories(working)
    if working.round_up(collars):
        working.rework(share, *faces.PRESSURES)
        working.remarks.append("The number of collars does not change the torque.")
    count = int(working.get(collars, 1))
    section = AxialSection(working, is_wear, is_cone, axis=UP)
    return [figures.bearing(section, count), figures.end_view(section, is_halved=count > 1)]


def _fixes_the_count(working: Working) -> bool:
    """Whether a flat ring has so many givens that one collar would contradict them."""
    sizes = (*faces.BORE, faces.outer, faces.outer_diameter)
    given = working.givens.values
    facts = len([quantity for quantity in (*sizes, faces.load) if quantity in given])
    has_torque = faces.torque in given or working.knows(faces.power, faces.speed)
    if faces.friction in given and has_torque:
        facts += 1
    is_ring = any(quantity in given for quantity in faces.BORE)
    is_limited = any(quantity in given for quantity in faces.PRESSURES)
    # Two sizes and the load fix the pressure on one collar.
    return is_ring and is_limited and facts >= 3 and not faces.is_conical(working)


_OUTLINE = SheetOutline(
    principal="collars power torque load outer_diameter inner_diameter pressure mean_pressure",
    shows={
        "face": "friction_radius torque power heat",
    },
)
TOPIC = MachineKind(define, work, _OUTLINE, ("theory",))
