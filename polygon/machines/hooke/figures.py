"""The joint in plan, the ellipse that gives the driven shaft's turn, and the polar diagram."""

import cmath
import math

import numpy as np

from polygon.figure.contour import Arc, Contour, circle, flattened
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    Fill,
    Hatching,
    Note,
    RightAngle,
    Segment,
    Step,
    Stroke,
    Tag,
    curved_arrow,
)
from polygon.geometry.plane import Number, Vector, heading
from polygon.machines.hooke import quantities as q
from polygon.machines.hooke.motion import ONE_JOINT, Layout, ShaftMotion
from polygon.machines.parts.shapes import DOWN, LEFT, RIGHT, UP, pin
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import ANGULAR_SPEED, DEGREES, figure

DRIVING, DRIVEN, MIDDLE = range(3)  # inks
# The joint's nominal proportions, with an arm of the cross as 1:
_FORK = 1.7  # from the cross to where a fork meets its shaft
_SHAFT = 5.0  # from the cross to a shaft's end
_BETWEEN = 6.5  # from one cross to the other
_HALF_WIDTH = 0.17  # of a shaft
_FORK_INSIDE = 0.85  # the radii of a fork's bow
_FORK_OUTSIDE = 1.12
_FORK_TIP = -0.25  # where its prongs end, just past the cross
_BEND_RADIUS = 3.0  # of the arc that marks the angle between two shafts
# How far the centre lines reach, over the size of what they pass through:
_PROJECTION_AXES = 1.12
_POLAR_AXES = 1.08


def all_of(
    working: Working, layout: Layout, driven: ShaftMotion | None, is_free: bool
) -> list[Diagram]:
    """The plan, the view along the driving shaft and, if that is steady, the polar diagram."""
    if working.mentions(q.second_angle) and q.second_angle not in working:
        return []
    diagrams = [_joint(working, layout), _projection(working, layout)]
    return diagrams if is_free else [*diagrams, _polar(working, layout, driven)]


def _joint(working: Working, layout: Layout) -> Diagram:
    bend = working[q.shaft_angle]
    driving = [*_shaft(0j, LEFT, DRIVING, "driving"), *_fork(0j, LEFT, DRIVING, is_flat=True)]
    steps = [Step("Draw the driving shaft, with its fork in the plane of the shafts.", driving)]
    if layout is Layout.SINGLE:
        steps.append(_after_one_joint(bend))
    else:
        second_bend = working.get(q.second_angle, bend)
        steps += _after_two_joints(bend, second_bend, is_crossed=layout is Layout.CROSSED)
    return Diagram("joint", not_to_scale("Plan at $θ$ = 0"), None, steps, is_space=True)


def _after_one_joint(bend: float) -> Step:
    onward = cmath.rect(1, -bend)
    driven = [
        *_shaft(0j, onward, DRIVEN, "driven"),
        *_fork(0j, onward, DRIVEN, is_flat=False),
        *_bend(0j, RIGHT, -bend),
    ]
    caption = "Draw the driven shaft. Its fork is square to that plane, and is seen on edge."
    return Step(caption, driven)


def _after_two_joints(first_bend: float, second_bend: float, is_crossed: bool) -> list[Step]:
    onward = cmath.rect(1, -first_bend)
    second_cross = _BETWEEN * onward
    start = _FORK * onward
    end = second_cross - _FORK * onward
    intermediate = [
        _bar(start, end, MIDDLE),
        Tag(start, end, "intermediate", MIDDLE, leaning=-3j * onward),
        *_fork(0j, onward, MIDDLE, is_flat=False),
        *_fork(second_cross, -onward, MIDDLE, is_flat=is_crossed),
        *_bend(0j, RIGHT, -first_bend),
    ]
    last = cmath.rect(1, second_bend - first_bend)
    driven = [
        *_shaft(second_cross, last, DRIVEN, "driven"),
        *_fork(second_cross, last, DRIVEN, is_flat=not is_crossed),
        *_bend(second_cross, onward, second_bend),
    ]
    forks = "at right angles" if is_crossed else "in one plane"
    return [
        Step(f"Draw the intermediate shaft, with its forks {forks}.", intermediate),
        Step("Draw the driven shaft, with its fork square to the one that it joins.", driven),
    ]


def _bar(start: complex, end: complex, ink: int) -> Area:
    side = 1j * _HALF_WIDTH * (end - start) / abs(end - start)
    return Area((start + side, end + side, end - side, start - side), Fill.SOLID, ink)


def _shaft(centre: complex, direction: complex, ink: int, name: str) -> list[Element]:
    """A shaft from its fork outward, with a bearing and its name."""
    start = centre + _FORK * direction
    end = centre + _SHAFT * direction
    bearing = [
        Hatching(end + (side - 1.2) * direction, end + (side - 0.3) * direction, side * direction)
        for side in (0.26j, -0.26j)
    ]
    return [
        _bar(start, end, ink),
        *bearing,
        Note(end + 0.1 * direction, name, direction / abs(direction)),
    ]


def _fork(centre: complex, direction: complex, ink: int, is_flat: bool) -> list[Element]:
    """A flat fork shows its prongs and its arm of the cross. One on edge shows only a pin."""
    if not is_flat:
        nose = Arc(0j, 0.3, math.pi / 2, math.pi)
        outline: Contour = (nose, _FORK - _HALF_WIDTH * 1j, _FORK + _HALF_WIDTH * 1j)
        return [
            Area(tuple(centre + direction * at for at in outline), Fill.SOLID, ink),
            pin(centre),
        ]
    middle = _FORK - 1.1
    outer = Arc(middle, _FORK_OUTSIDE, start=-math.pi / 2, sweep=math.pi)
    inner = Arc(middle, _FORK_INSIDE, start=math.pi / 2, sweep=-math.pi)
    outline = ()
    for bow in (outer, inner):
        outline += (complex(_FORK_TIP, bow.first.imag), bow, complex(_FORK_TIP, bow.last.imag))
    return [
        Area(tuple(centre + direction * at for at in outline), Fill.SOLID, ink),
        Segment(centre - 1.25j * direction, centre + 1.25j * direction, Stroke.LINK),
    ]


def _bend(centre: complex, straight: complex, turn: float) -> list[Element]:
    """The angle from one shaft's line, produced, to the next shaft."""
    clear = math.copysign(_HALF_WIDTH / _BEND_RADIUS, turn)
    arc = Arc(centre, _BEND_RADIUS, cmath.phase(straight), turn - clear)
    end = centre + (_BEND_RADIUS + 0.4) * straight
    return [
        Segment(centre, end, Stroke.CENTRE),
        Curve((arc,), Stroke.AXIS),
        Tag(arc.first, arc.at(0.5), DEGREES(abs(turn)), leaning=3 * straight),
    ]


def _projection(working: Working, layout: Layout) -> Diagram:
    """The view along the driving shaft, with the plane of the shafts level."""
    cosine = working[ONE_JOINT.factor]
    turned = working.get(q.angle, math.pi / 4)
    is_single = layout is Layout.SINGLE
    shaft = "driven" if is_single else "intermediate"
    letter = "φ" if is_single else "ψ"
    ink = DRIVEN if is_single else MIDDLE
    followed = math.atan2(math.sin(turned), cosine * math.cos(turned)) % math.tau
    arm = -cmath.rect(1, -turned)  # A
    true = 1j * cmath.rect(1, -followed)  # C′
    seen = complex(cosine * true.real, true.imag)  # C
    foot = 1j * true.imag
    ellipse = tuple(complex(cosine * at.real, at.imag) for at in flattened(circle(0j, 1)))
    both_turns = f"$θ$ = {DEGREES(turned)}, ${letter}$ = {DEGREES(followed)}"
    steps = [
        Step(
            "Look along the driving shaft. Its arm of the cross moves on a circle, and the "
            f"{shaft} shaft's on an ellipse that is cos $α$ as wide.",
            [
                *_axes(_PROJECTION_AXES, _PROJECTION_AXES),
                Curve(circle(0j, 1), Stroke.EDGE, DRIVING),
                Curve(ellipse, Stroke.DASHED, ink),
                Dot(0j, "$O$"),
            ],
        ),
        Step(
            f"Turn the driving arm $OA$ through $θ$ = {DEGREES(turned)}. The other arm is seen "
            "square to it, and meets the ellipse at $C$.",
            [
                Segment(0j, arm, Stroke.LINK, DRIVING),
                Segment(0j, seen, Stroke.LINK, ink),
                RightAngle(0j, (arm, seen)),
                curved_arrow(Arc(0j, 0.3, math.pi, -turned), "$θ$"),
                pin(arm, "$A$"),
                pin(seen, "$C$"),
            ],
        ),
        Step(
            "Carry $C$ across to the circle at $C′$, which shows that arm in its own plane. "
            f"The {shaft} shaft has turned through ${letter}$ = {DEGREES(followed)}.",
            [
                Segment(foot, true, Stroke.CONSTRUCTION),
                Segment(0j, true, Stroke.EDGE),
                curved_arrow(Arc(0j, 0.45, math.pi / 2, -followed), f"${letter}$"),
                Note(DOWN * _PROJECTION_AXES, both_turns, DOWN),
                Dot(true, "$C′$"),
            ],
        ),
    ]
    return Diagram("projection", "View along the driving shaft", None, steps, is_space=True)


def _axes(across: float, up: float) -> list[Element]:
    return [Segment(-end, end, Stroke.CENTRE) for end in (across + 0j, 1j * up)]


def _polar(working: Working, layout: Layout, driven: ShaftMotion | None) -> Diagram:
    """The polar diagram, with each shaft's speed set off at the driving shaft's angle."""
    speed = working.get(q.speed, 1.0)
    unit = working.givens.unit(ANGULAR_SPEED)
    written = unit if q.speed in working else figure
    shaft = driven or ONE_JOINT

    def place(motion: ShaftMotion, angle: Number) -> Vector:
        return speed * working.over(q.angle, angle, motion.ratio()) * heading(angle)

    def curve(motion: ShaftMotion, stroke: Stroke, ink: int, name: str) -> Step:
        points = tuple(place(motion, np.linspace(0, math.tau, 241)).tolist())
        # The name goes just past the half turn, clear of the arrow on the axis.
        tag = Tag(points[125], points[140], name, ink, leaning=points[130] / speed)
        caption = f"At each angle $θ$, set off the {name} shaft's speed from the pole."
        return Step(caption, [Curve(points, stroke, ink), tag])

    across = complex(place(shaft, 0.0))
    up = complex(place(shaft, math.pi / 2))
    right = _POLAR_AXES * max(abs(across), speed)
    top = _POLAR_AXES * max(abs(up), speed)
    name = "driving" if driven else "driving, driven"
    steps = [
        Step(
            "Draw a circle for the steady driving speed.",
            [
                *_axes(right, top),
                Curve(circle(0j, speed), Stroke.EDGE, DRIVING),
                Note(UP * top, f"{name}: {written(speed)}", UP),
            ],
        )
    ]
    if layout is not Layout.SINGLE:
        steps.append(curve(ONE_JOINT, Stroke.DASHED, MIDDLE, "intermediate"))
    if driven:
        steps.append(curve(driven, Stroke.VECTOR, DRIVEN, "driven"))
    ink = DRIVEN if driven else MIDDLE
    equal = math.atan(math.sqrt(working[shaft.factor]))
    crossings = [cmath.rect(speed, at) for at in (equal, math.pi - equal, math.pi + equal, -equal)]
    steps += [
        Step(
            "The greatest and least speeds lie on the axes.",
            [Arrow(0j, tip, Stroke.VECTOR, ink, written(abs(tip))) for tip in (-across, up)],
        ),
        Step(
            "The speeds are equal at the four points where the curve cuts the circle.",
            [
                Segment(0j, crossings[0], Stroke.CONSTRUCTION),
                *(Dot(at, str(number)) for number, at in enumerate(crossings, start=1)),
                Angle(0j, RIGHT, equal, DEGREES(equal), arm=speed),
            ],
        ),
    ]
    if q.speed in working:
        return Diagram("polar", "Polar diagram of speed", unit, steps)
    return Diagram("polar", "Polar diagram of the speed ratio", None, steps)
