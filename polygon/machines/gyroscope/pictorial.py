"""The vectors of a gyroscopic action: its three axes in a pictorial view, and its triangle."""

import cmath
import math
from collections.abc import Iterator

from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Area,
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    Fill,
    Note,
    Segment,
    Step,
    Stroke,
    curved_arrow,
)
from polygon.geometry.plane import unit
from polygon.machines.gyroscope import quantities as q
from polygon.machines.gyroscope.senses import (
    AIRCRAFT,
    FORWARD,
    LEFT,
    SHIP,
    UP,
    Carrier,
    Precession,
    SpaceVector,
)
from polygon.machines.parts.outlines import with_lower_half
from polygon.machines.parts.shapes import RIGHT, tag_at
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import DEGREES

SPIN, COUPLE, PRECESSION, REACTION = range(4)  # inks

# The eye is ahead, to the right and above.
_BEARING = math.radians(38)
_ELEVATION = math.radians(27)
_ACROSS = SpaceVector(math.cos(_BEARING), math.sin(_BEARING))
_EYE = math.cos(_ELEVATION) * _ACROSS.cross(UP) + math.sin(_ELEVATION) * UP

_RADIUS = 14  # of the rotor, in millimetres: the view has no scale, so it keeps to one size
# In radii of the rotor:
_HALF_THICKNESS = 0.1
_HALF_SHAFT = 1.7
_RING = 0.4  # the radius of the ring that shows a vector's sense
_PUSH = 0.8  # the length of the arrow at each end
_VECTOR = 3.3  # the length of a vector
_END = 4.3  # from the rotor to each end of a craft

# Half of each convex part of a plan, as forward + left j.
_HULL = (4.3, 3.7 + 0.5j, 3 + 0.92j, 2.2 + 1.22j, 1.2 + 1.4j, -2.6 + 1.4j, -3.6 + 1.2j, -4.3 + 0.7j)
_FUSELAGE = (4.3, 4 + 0.3j, 3.3 + 0.5j, -1 + 0.5j, -4.3 + 0.15j)
_WING = (1.5 + 0.5j, 0.5 + 4.2j, -0.5 + 4.2j, -0.8 + 0.5j)
_TAILPLANE = (-3.2 + 0.27j, -3.9 + 1.6j, -4.4 + 1.6j, -4.2 + 0.16j)

# The triangle's angle is arbitrary, so it keeps to one size in millimetres, however large the page.
_SWEPT = math.radians(20)
_MOMENTUM = 61
_QUARTER = 18  # chords in a quarter of a circle


def views(working: Working, action: Precession, couple: float = 0.0) -> list[Diagram]:
    """The figure of the axes and, if there is a couple, the triangle of momentum.

    Where several parts spin, their whole `couple` gives the momentum.
    """
    if not action.active:
        return [axes(action)]
    rate = working.get(action.rate, math.inf)
    momentum = working.get(q.momentum, couple / rate)
    return [axes(action), _triangle(working, action, momentum)]


def _seen(point: SpaceVector) -> complex:
    """Where a point falls in the view, in millimetres."""
    return _RADIUS * complex(point.dot(_ACROSS), point.dot(_EYE.cross(_ACROSS)))


def _arc(centre: SpaceVector, axis: SpaceVector, radius: float, gap: float = 0.0) -> list[complex]:
    """A circle in the right-hand sense about `axis`, from its furthest point round to the same."""
    side = axis.cross(_EYE)
    side = radius / math.sqrt(side.dot(side)) * side
    far = axis.cross(side)
    onward = axis.cross(far)
    chords = 4 * _QUARTER
    angles = (gap + (math.tau - 2 * gap) * number / chords for number in range(chords + 1))
    return [_seen(centre + math.cos(angle) * far + math.sin(angle) * onward) for angle in angles]


def _rotor(spin: SpaceVector) -> list[Element]:
    near = spin if spin.dot(_EYE) > 0 else -spin
    face = _arc(_HALF_THICKNESS * near, near, radius=1)
    back = _arc(-_HALF_THICKNESS * near, near, radius=1)
    along = complex(unit(_seen(near)))
    # The far half of the shaft is hidden for this far. The outline is half of each face.
    hidden = (_RADIUS * abs(near.dot(_EYE)) + _HALF_THICKNESS * abs(_seen(near))) * along
    rim = (*face[: _QUARTER + 1], *back[_QUARTER : 3 * _QUARTER + 1], *face[3 * _QUARTER :])
    return [
        Area(rim, Fill.SOLID, SPIN),
        Area(tuple(face), Fill.SOLID, SPIN),
        Segment(_seen(_HALF_THICKNESS * near), _seen(_HALF_SHAFT * near), Stroke.LINK),
        Segment(-hidden, _seen(-_HALF_SHAFT * near), Stroke.LINK),
    ]


def _vector(axis: SpaceVector, words: str, ink: int, reach: float = _VECTOR) -> list[Element]:
    """An arrow along an axis. A ring shows its sense, and is broken where it passes behind."""
    stroke = Stroke.TANGENTIAL if ink == REACTION else Stroke.VECTOR
    reach -= 0.6 * abs(axis.up)  # the vertical is the least foreshortened
    tip = _seen(reach * axis)
    ring = _arc((reach - 0.85) * axis, axis, _RING, gap=0.4)
    return [
        Arrow(0j, tip, stroke, ink),
        Curve(tuple(ring), Stroke.EDGE, ink, has_head=True),
        tag_at(tip, words, ink=ink, leaning=complex(unit(tip))),
    ]


def _plan(body: Carrier) -> Iterator[Element]:
    """The outline of a craft, in the level plane through its rotor. Others have only a heading."""
    if body not in (SHIP, AIRCRAFT):
        tail = _seen(SpaceVector(forward=1.9, left=2))
        head = _seen(SpaceVector(forward=2.9, left=2))
        yield Arrow(tail, head, Stroke.EDGE)
        yield tag_at(head, body.front, leaning=RIGHT)
        return
    parts = [list(with_lower_half(_HULL if body is SHIP else _FUSELAGE))]
    if body is AIRCRAFT:
        for wing in (_WING, _TAILPLANE):
            parts += [list(wing), [point.conjugate() for point in wing]]
    for part in parts:
        corners = tuple(_seen(SpaceVector(point.real, point.imag)) for point in part)
        yield Area(corners, Fill.TINT)
        yield Curve((*corners, corners[0]), Stroke.CONSTRUCTION)
    for end in (FORWARD, -FORWARD):
        at = _seen(_END * end)
        yield tag_at(at, body.end(end), leaning=complex(unit(at)))


def _push(action: Precession, end: SpaceVector, reach: float) -> list[Element]:
    """An arrow for how the reactive couple moves one end of the axle, or of the craft."""
    direction = action.reactive.cross(end)
    tail = _seen(reach * end)
    head = _seen(reach * end + _PUSH * direction)
    return [
        Arrow(tail, head, Stroke.VECTOR, REACTION),
        tag_at(head, action.body.toward(direction), ink=REACTION, leaning=complex(unit(head))),
    ]


def axes(action: Precession) -> Diagram:
    """The pictorial view of the vectors of spin, precession and couple."""
    body = action.body
    spin = action.spin
    steps = [
        Step(
            "The spin is a vector along the axle, by the right-hand rule.",
            [*_plan(body), *_rotor(spin), *_vector(spin, "spin $ω$", SPIN)],
        )
    ]
    motion = body.motion(action.precession)
    if not action.active:
        caption = f"When {motion}, the rotor turns about its own axis, so there is no couple."
        words = f"{action.name} {action.rate.markup}"
        steps.append(Step(caption, _vector(action.precession, words, PRECESSION, reach=_END + 1.6)))
    else:
        reach = _END if spin.forward and body in (SHIP, AIRCRAFT) else _HALF_SHAFT
        pushes = [*_push(action, spin, reach), *_push(action, -spin, reach)]
        steps += [
            Step(
                f"Add the vector of the precession, for {motion}.",
                _vector(action.precession, f"precession {action.rate.markup}", PRECESSION),
            ),
            Step(
                "Turn the spin vector 90° with the precession. That is the couple on the rotor.",
                _vector(action.active, "active couple $C$", COUPLE),
            ),
            Step(
                f"The couple on the {body.name} is opposite. It {body.effect(action.reactive)}.",
                [*_vector(action.reactive, "reactive couple", REACTION), *pushes],
            ),
        ]
    title = not_to_scale(f"{'Engine' if action.name == 'engine' else 'Axes'}, {motion}")
    return Diagram(_named(action, "axes"), title, None, steps, is_graph=True)


def _named(action: Precession, figure: str) -> str:
    return f"{action.name}-{figure}" if action.name else figure


def _viewpoint(action: Precession) -> tuple[SpaceVector, SpaceVector, str]:
    """To look along the axis of precession: where the eye is, its right, and that place's name."""
    if action.precession.left:
        return -LEFT, FORWARD, action.body.toward(-LEFT).removeprefix("to ")
    if action.precession.forward:
        return -FORWARD, -LEFT, f"the {action.body.rear}"
    return UP, FORWARD, "above"


def _triangle(working: Working, action: Precession, momentum: float) -> Diagram:
    """The triangle of momentum, in the plane of precession. A zero `momentum` is not known."""
    body = action.body
    axis = action.precession
    eye, right, place = _viewpoint(action)
    direction = complex(action.spin.dot(right), action.spin.dot(eye.cross(right)))
    sweep = _SWEPT * axis.dot(eye)
    before = _MOMENTUM * direction
    after = before * cmath.rect(1, sweep)
    # In a vehicle that leans, only the level part of the momentum precesses.
    name = "level $H$" if working.get(q.heel, 0) or working.get(q.banking, 0) else "$H$"
    value = f" = {working.givens.written(momentum, q.MOMENTUM)}" if momentum else ""
    steps = [
        Step(
            f"Draw $oa$, the angular momentum, which points {body.toward(action.spin)}.",
            [
                Arrow(0j, before, Stroke.VECTOR, SPIN, name + value),
                Dot(0j, "$o$", "o"),
                Note(0j, body.end(-action.spin), -direction, lines=2),
                Note(before, body.end(action.spin), direction, lines=2),
            ],
        ),
        Step(
            f"In a short time $δt$ the axle precesses through $δθ$, drawn as {DEGREES(_SWEPT)}. "
            "The momentum becomes $ob$.",
            [
                Arrow(0j, after, Stroke.TANGENTIAL, SPIN),
                curved_arrow(
                    Arc(0j, _MOMENTUM / 2, cmath.phase(direction), sweep), "$δθ$", ink=PRECESSION
                ),
                Dot(before, "$a$", "a"),
                Dot(after, "$b$", "b"),
            ],
        ),
        Step(
            "The change $ab$ is $H δθ$. The active couple is its rate, and has its direction.",
            [
                Area((0j, before, after), Fill.TINT, SPIN),
                Arrow(before, after, Stroke.VECTOR, COUPLE, "$C δt$"),
            ],
        ),
    ]
    title = not_to_scale(f"Momentum, from {place}")
    return Diagram(_named(action, "momentum"), title, None, steps, is_graph=True)
