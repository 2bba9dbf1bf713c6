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
# The joint's nominal proportions, with an arm of the cross as 1.
_FORK, _SHAFT, _BETWEEN, _HALF_WIDTH = 1.7, 5.0, 6.5, 0.17
_FORK_INSIDE, _FORK_OUTSIDE, _FORK_TIP = 0.85, 1.12, -0.25
_BEND_RADIUS = 3.0
# Of the circle's radius: how far the centre lines reach.
_PROJECTION_AXES, _POLAR_AXES = 1.12, 1.08


def all_of(
    working: Working, layout: Layout, driven: ShaftMotion | None, is_free: bool
) -> list[Diagram]:
    if working.mentions(q.second_angle) and q.second_angle not in working:
        return []
    diagrams = [_joint(working, layout), _projection(working, layout)]
    return diagrams if is_free else [*diagrams, _polar(working, layout, driven)]


def _joint(working: Working, layout: Layout) -> Diagram:
    first = working[q.shaft_angle]
    onward = cmath.rect(1, -first)
    steps = [
        Step(
            "Draw the driving shaft, with its fork in the plane of the shafts.",
            [*_shaft(0j, LEFT, DRIVING, "driving"), *_fork(0j, LEFT, DRIVING, is_flat=True)],
        )
    ]
    if layout is Layout.SINGLE:
        caption = "Draw the driven shaft. Its fork is square to that plane, and is seen on edge."
        parts = [*_shaft(0j, onward, DRIVEN, "driven"), *_fork(0j, onward, DRIVEN, is_flat=False)]
        steps.append(Step(caption, [*parts, *_bend(0j, RIGHT, -first)]))
    else:
        is_crossed, second = layout is Layout.CROSSED, working.get(q.second_angle, first)
        far, last = _BETWEEN * onward, cmath.rect(1, second - first)
        ends = _FORK * onward, far - _FORK * onward
        steps += [
            Step(
                "Draw the intermediate shaft, with its forks "
                + ("at right angles." if is_crossed else "in one plane."),
                [
                    _bar(*ends, MIDDLE),
                    Tag(*ends, "intermediate", MIDDLE, leaning=-3j * onward),
                    *_fork(0j, onward, MIDDLE, is_flat=False),
                    *_fork(far, -onward, MIDDLE, is_flat=is_crossed),
                    *_bend(0j, RIGHT, -first),
                ],
            ),
            Step(
                "Draw the driven shaft, with its fork square to the one that it joins.",
                [
                    *_shaft(far, last, DRIVEN, "driven"),
                    *_fork(far, last, DRIVEN, is_flat=not is_crossed),
                    *_bend(far, onward, second),
                ],
            ),
        ]
    return Diagram("joint", not_to_scale("Plan at $θ$ = 0"), None, steps, is_space=True)


def _bar(start: complex, end: complex, ink: int) -> Area:
    side = 1j * _HALF_WIDTH * (end - start) / abs(end - start)
    return Area((start + side, end + side, end - side, start - side), Fill.SOLID, ink)


def _shaft(centre: complex, way: complex, ink: int, name: str) -> list[Element]:
    """From its fork outward, through a bearing."""
    start, end = centre + _FORK * way, centre + _SHAFT * way
    bearing = [
        Hatching(end + (side - 1.2) * way, end + (side - 0.3) * way, side * way)
        for side in (0.26j, -0.26j)
    ]
    return [_bar(start, end, ink), *bearing, Note(end + 0.1 * way, name, way / abs(way))]


def _fork(centre: complex, way: complex, ink: int, is_flat: bool) -> list[Element]:
    """A flat fork shows its prongs and its arm of the cross. One on edge shows only a pin."""
    if not is_flat:
        nose = Arc(0j, 0.3, math.pi / 2, math.pi)
        outline: Contour = (nose, _FORK - _HALF_WIDTH * 1j, _FORK + _HALF_WIDTH * 1j)
        return [Area(tuple(centre + way * at for at in outline), Fill.SOLID, ink), pin(centre)]
    middle = _FORK - 1.1
    outer = Arc(middle, _FORK_OUTSIDE, start=-math.pi / 2, sweep=math.pi)
    inner = Arc(middle, _FORK_INSIDE, start=math.pi / 2, sweep=-math.pi)
    outline = tuple(
        point
        for arc in (outer, inner)
        for point in (complex(_FORK_TIP, arc.first.imag), arc, complex(_FORK_TIP, arc.last.imag))
    )
    return [
        Area(tuple(centre + way * at for at in outline), Fill.SOLID, ink),
        Segment(centre - 1.25j * way, centre + 1.25j * way, Stroke.LINK),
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
    """Seen along the driving shaft, with the plane of the shafts level."""
    cosine, turned = working[ONE_JOINT.factor], working.get(q.angle, math.pi / 4)
    shaft, letter = ("driven", "φ") if layout is Layout.SINGLE else ("intermediate", "ψ")
    ink = DRIVEN if layout is Layout.SINGLE else MIDDLE
    followed = math.atan2(math.sin(turned), cosine * math.cos(turned)) % math.tau
    arm, true = -cmath.rect(1, -turned), 1j * cmath.rect(1, -followed)
    seen, foot = complex(cosine * true.real, true.imag), 1j * true.imag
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
    """Each shaft's speed is set off from the pole, at the driving shaft's angle."""
    speed, unit = working.get(q.speed, 1.0), working.givens.unit(ANGULAR_SPEED)
    written = unit if q.speed in working else figure
    shaft = driven or ONE_JOINT

    def place(coupling: ShaftMotion, angle: Number) -> Vector:
        return speed * working.over(q.angle, angle, coupling.ratio()) * heading(angle)

    def curve(coupling: ShaftMotion, stroke: Stroke, ink: int, name: str) -> Step:
        points = tuple(place(coupling, np.linspace(0, math.tau, 241)).tolist())
        # The name goes just past the half turn, clear of the arrow on the axis.
        tag = Tag(points[125], points[140], name, ink, leaning=points[130] / speed)
        caption = f"At each angle $θ$, set off the {name} shaft's speed from the pole."
        return Step(caption, [Curve(points, stroke, ink), tag])

    across, up = (complex(place(shaft, angle)) for angle in (0.0, math.pi / 2))
    ring, name = circle(0j, speed), "driving" if driven else "driving, driven"
    right, top = (_POLAR_AXES * max(abs(tip), speed) for tip in (across, up))
    steps = [
        Step(
            "Draw a circle for the steady driving speed.",
            [
                *_axes(right, top),
                Curve(ring, Stroke.EDGE, DRIVING),
                Note(UP * top, f"{name}: {written(speed)}", UP),
            ],
        )
    ]
    if layout is not Layout.SINGLE:
        steps.append(curve(ONE_JOINT, Stroke.DASHED, MIDDLE, "intermediate"))
    if driven:
        steps.append(curve(driven, Stroke.VECTOR, DRIVEN, "driven"))
    ink, equal = DRIVEN if driven else MIDDLE, math.atan(math.sqrt(working[shaft.factor]))
    crossings = (equal, math.pi - equal, math.pi + equal, -equal)
    steps += [
        Step(
            "The greatest and least speeds lie on the axes.",
            [Arrow(0j, tip, Stroke.VECTOR, ink, written(abs(tip))) for tip in (-across, up)],
        ),
        Step(
            "The speeds are equal at the four points where the curve cuts the circle.",
            [
                Segment(0j, cmath.rect(speed, equal), Stroke.CONSTRUCTION),
                *(Dot(cmath.rect(speed, at), str(i + 1)) for i, at in enumerate(crossings)),
                Angle(0j, RIGHT, equal, DEGREES(equal), arm=speed),
            ],
        ),
    ]
    if q.speed in working:
        return Diagram("polar", "Polar diagram of speed", unit, steps)
    return Diagram("polar", "Polar diagram of the speed ratio", None, steps)
