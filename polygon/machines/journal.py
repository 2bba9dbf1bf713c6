"""A dry or greasy journal bearing, and its friction circle."""

import cmath
import math

from polygon.figure.contour import Arc, circle, with_hole
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    Fill,
    RightAngle,
    Segment,
    Step,
    Stroke,
    curved_arrow,
)
from polygon.machines.parts import shapes
from polygon.machines.parts.friction import HEAT
from polygon.machines.parts.shapes import RIGHT, UP, tag_at
from polygon.machines.working.formula import atan, sin
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import ACUTE, Vocabulary, g
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working
from polygon.units import (
    ANGLE,
    ANGULAR_SPEED,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    PRESSURE,
    SPEED,
    TORQUE,
)

_SHAFT, _FRICTION, _BEARING = range(3)
_CLEARANCE = 0.08  # as drawn, in radii of the journal
_ROOMY_ANGLE = 0.15  # of friction, above which the circle has room for a right angle's mark
_TINY = 0.08  # of the journal: a friction circle that needs a detail of its own

define = Vocabulary()

load = define("load", "W", FORCE, "radial load")
diameter = define("diameter", "d", LENGTH, "journal's diameter")
friction = define("friction", "μ", NUMBER, "coefficient of friction")
speed = define("speed", "ω", ANGULAR_SPEED, "speed")
radius = define("radius", "r", LENGTH, "journal's radius", is_step=True)
mass = define("load_mass", "m", MASS, "load's mass")
length = define("length", "l", LENGTH, "bearing's length")
length_ratio = define("length_ratio", "k", NUMBER, "ratio of length to diameter")
pressure = define("pressure", "p", PRESSURE, "pressure on the projected area")
friction_angle = define("friction_angle", "φ", ANGLE, "angle of friction", ACUTE)
arm = define("friction_radius", "r_{f}", LENGTH, "radius of the friction circle")
torque = define("torque", "T", TORQUE, "friction torque")
rubbing = define("rubbing_speed", "v", SPEED, "rubbing speed")
power = define("power", "P", POWER, "power lost")
heat = define("heat", "Q", HEAT, "heat generated")


def work(working: Working) -> list[Diagram]:
    """Work a journal bearing, and return its figures."""
    is_exact = working.givens.word("formulae", {"exact": True, "approximate": False}, "exact")
    _relate(working, is_exact)
    goals = [arm, torque, friction, load, pressure, length]
    if diameter not in working.givens.values:  # half of which is no answer
        goals.append(radius)
    working.need(*goals)
    working.offer(power if torque in working else torque)
    if is_exact and working.knows(arm, radius, friction):
        _compare_with_approximation(working)
    is_tiny = working.knows(arm, radius) and 0 < working[arm] < _TINY * working[radius]
    return [_section(working), _detail(working)] if is_tiny else [_section(working)]


def _relate(working: Working, is_exact: bool) -> None:
    working.relate(diameter, 2 * radius)
    if working.mentions(mass):
        working.relate(load, mass * g)
    working.relate(length, length_ratio * diameter)
    working.relate(pressure, load / (length * diameter))
    working.relate(torque, load * arm)
    working.relate(power, torque * speed)
    working.relate(heat, power)
    working.solve()
    if is_exact and working.knows(arm, radius):
        working.require(
            working[arm] < working[radius],
            f"The friction circle's radius would be {working.written(arm)}, and it must be less "
            "than the journal's. No friction gives so much torque.",
            arm,
        )
    working.relate(friction_angle, atan(friction))
    working.relate(arm, radius * sin(friction_angle) if is_exact else friction * radius)
    working.relate(rubbing, speed * radius)


def _compare_with_approximation(working: Working) -> None:
    """Remark on what μ r would give for the friction circle, and for all in proportion to that."""
    results = []
    for quantity in (arm, torque, power):
        if quantity in working:
            value = working[quantity * friction * radius / arm]
            results.append(f"{quantity.markup} = {working.givens.written(value, quantity.kind)}")
    working.remarks.append(f"The usual approximation, sin $φ$ ≈ $μ$, gives {', '.join(results)}.")


def _section(working: Working) -> Diagram:
    """The journal in its bearing. It turns clockwise, and so climbs the right-hand side."""
    sketch = Sketch(working)
    size = sketch.size(radius, 1)
    lean = sketch.size(friction_angle, 0.25)
    outward = cmath.rect(1, lean - math.pi / 2)
    contact = size * outward
    foot = complex(contact.real, 0)  # where the reaction touches the friction circle
    load_tail = 1.45j * size
    reaction_tail = contact - 0.5j * size
    bearing_centre = -_CLEARANCE * size * outward
    bore = circle(bearing_centre, (1 + _CLEARANCE) * size)
    shell = circle(bearing_centre, 1.25 * size)
    parts: list[Element] = [
        Area(with_hole(shell, bore), Fill.SECTION, _BEARING),
        *(Curve(edge, Stroke.EDGE, _BEARING) for edge in (bore, shell)),
        Curve(circle(0j, size), Stroke.LINK, _SHAFT),
        curved_arrow(Arc(0j, 0.8 * size, 2.9, -0.75), sketch.label(speed), ink=_SHAFT),
        sketch.radius(radius, to=cmath.rect(size, 0.6), doubled=diameter),
        Arrow(load_tail, 0j, Stroke.VECTOR),
        tag_at(load_tail, sketch.label(load), leaning=RIGHT),
        Dot(0j, "$O$", name="O"),
    ]
    reaction: list[Element] = [
        Segment(0j, contact, Stroke.CONSTRUCTION),
        Segment(contact, foot, Stroke.DASHED, _FRICTION),
        Arrow(reaction_tail, contact, Stroke.VECTOR, _FRICTION),
        tag_at(reaction_tail, "$R$ = $W$", ink=_FRICTION, leaning=RIGHT),
        Angle(contact, UP, lean, sketch.label(friction_angle), arm=size),
        Dot(contact, "$A$", name="A"),
    ]
    tangent = [*shapes.disc(foot.real, _FRICTION), Segment(0j, foot, Stroke.EDGE)]
    if lean > _ROOMY_ANGLE:
        tangent.append(RightAngle(foot, toward=(0j, contact)))
    tangent.append(tag_at(foot, sketch.label(arm), ink=_FRICTION, leaning=RIGHT))
    steps = [
        Step("Draw the journal and its load, with the clearance enlarged.", parts),
        Step("It climbs to $A$, where the reaction leans at $φ$ to the normal $OA$.", reaction),
        Step("The reaction touches the friction circle, and so opposes the turning.", tangent),
    ]
    return sketch.diagram("section", "Journal and friction circle", steps)


def _detail(working: Working) -> Diagram:
    """The friction circle, magnified within a round window."""
    sketch = Sketch(working)
    size = working[arm]
    foot = complex(size)
    window = 3.5 * size
    tail = foot - 1j * math.sqrt(window**2 - size**2)
    parts: list[Element] = [
        Curve(circle(0j, window), Stroke.DASHED),
        *shapes.disc(size, _FRICTION),
        Arrow(1j * window, 0j, Stroke.VECTOR, label="$W$"),
        Arrow(tail, foot, Stroke.VECTOR, _FRICTION, "$R$ = $W$"),
        Segment(0j, foot, Stroke.EDGE),
        RightAngle(foot, toward=(0j, tail)),
        tag_at(foot, sketch.label(arm), ink=_FRICTION, leaning=RIGHT),
        Dot(0j, "$O$"),
    ]
    step = Step("The load and the reaction make a couple, whose arm is $r_{f}$.", parts)
    return sketch.diagram("friction-circle", "Detail at $O$", [step])


_OUTLINE = SheetOutline(
    principal="friction power torque heat friction_radius",
)
TOPIC = MachineKind(define, work, _OUTLINE, ("formulae",))
