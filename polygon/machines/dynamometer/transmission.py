"""The figures of the dynamometers that pass power on: belt, epicyclic and torsion."""

import cmath
import math

from polygon.figure.contour import Arc, circle, with_hole
from polygon.figure.diagram import (
    Angle,
    Area,
    Curve,
    Diagram,
    Dimension,
    Element,
    Fill,
    Force,
    Segment,
    Step,
    Stroke,
    Tag,
    Turning,
)
from polygon.machines.dynamometer import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.parts.shapes import ANTICLOCKWISE, DOWN, DRUM, LEFT, LEVER, LINING, RIGHT
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working

# A real twist is too small to see, and a real shaft too slender to letter.
_SHAFT_LENGTH = 7.0  # as drawn, in its radii
_TWIST = 0.7  # as drawn, in radians


def belt(working: Working) -> Diagram:
    """Tatham's type: the belt runs from the driver over two idlers, and under the follower."""
    sketch = Sketch(working)
    radius = sketch.size(q.radius, working.get(q.arm, 1.0) * 1.4)
    arm = sketch.size(q.arm, radius / 1.4)
    if not 0.52 * radius < arm < 0.95 * radius:  # the strands could not all hang upright
        sketch.is_to_scale = False
        radius = 1.4 * arm
    length = sketch.size(q.lever, 3 * arm)
    idler_radius = radius - arm
    follower_radius = arm - idler_radius
    follower = 1j * (1.25 * radius + follower_radius)
    pivot = 1j * (2.2 * radius + 2 * follower_radius)
    path = (
        Arc(0j, radius, 0, -math.pi),
        Arc(pivot - arm, idler_radius, math.pi, -math.pi),
        Arc(follower, follower_radius, math.pi, math.pi),
        Arc(pivot + arm, idler_radius, math.pi, -math.pi),
    )
    pulleys = [
        *shapes.wheel(radius),
        sketch.radius(q.radius, to=cmath.rect(radius, -0.8), doubled=q.diameter),
        sketch.turning(q.speed, ANTICLOCKWISE, near=1j * radius),
        *shapes.wheel(follower_radius, follower),
        *shapes.wheel(idler_radius, pivot - arm),
        *shapes.wheel(idler_radius, pivot + arm),
        Curve((*path, path[0]), Stroke.VECTOR, LINING),
    ]
    for side, tension in ((LEFT, q.tight), (RIGHT, q.slack)):
        foot = side * radius
        pulleys.append(Tag(foot, foot + pivot, sketch.label(tension), LINING, leaning=3 * side))
    end = pivot + length
    above = 1j * idler_radius
    lever = [
        *shapes.bar(pivot - arm, pivot + max(length, arm)),
        *shapes.fulcrum(pivot),
        Dimension(pivot - arm + above, pivot + above, sketch.label(q.arm), offset=4),
        Dimension(pivot + above, end + above, sketch.label(q.lever), offset=4),
    ]
    forces = [
        Force(pivot - arm, DOWN, "2$T_{1}$", LINING, pulls=True),
        Force(pivot + arm, DOWN, "2$T_{2}$", LINING, pulls=True),
        *shapes.hung_load(sketch.label(q.load), end, drop=0.7 * radius, size=0.35 * radius),
    ]
    steps = [
        Step("Run the belt from the driving pulley round two idlers and the follower.", pulleys),
        Step("The idlers ride on a lever, which turns about $O$.", lever),
        Step("Each idler bears twice its tension. The load balances the difference.", forces),
    ]
    return sketch.diagram("dynamometer", "Belt transmission dynamometer", steps)


def epicyclic(working: Working) -> Diagram:
    """The epicyclic dynamometer: a planet on a loaded lever, between a gear and an annulus."""
    sketch = Sketch(working)
    sun = sketch.size(q.radius, working.get(q.arm, 1.5) / 1.5)
    arm = sketch.size(q.arm, 1.5 * sun)
    working.require(arm > sun, "The planet's pin must lie outside the driving gear.", q.arm)
    planet = arm - sun  # like `sun` and `annulus`, a pitch radius
    annulus = arm + planet
    pin = complex(-arm)
    length = sketch.size(q.lever, 2.5 * arm)
    top = 1.06j * annulus
    gears = [
        *shapes.wheel(sun),
        sketch.turning(q.speed, ANTICLOCKWISE, near=1j * sun),
        *shapes.wheel(planet, pin, LINING),
        *shapes.ring(annulus, abs(top), DRUM, is_section=True),
    ]
    lever = [
        *shapes.bar(pin, length),
        sketch.radius(q.radius, to=cmath.rect(sun, -1.0), doubled=q.diameter),
        *(Segment(x, x + top, Stroke.CONSTRUCTION) for x in (pin, 0j, length)),
        Dimension(pin + top, top, sketch.label(q.arm), offset=4),
        Dimension(top, length + top, sketch.label(q.lever), offset=4),
    ]
    forces: list[Element] = [
        Force(pin - planet, DOWN, q.effort.markup, LINING, pulls=True),
        Force(pin + planet, DOWN, q.effort.markup, LINING, pulls=True),
        *shapes.hung_load(sketch.label(q.load), length + 0j, drop=0.7 * arm, size=0.35 * arm),
    ]
    steps = [
        Step("Draw the driving gear, the planet and the driven annulus.", gears),
        Step("The planet rides on a lever, which is free to turn about the shaft.", lever),
        Step("Both meshes push the planet down. The load balances their sum, 2$F$.", forces),
    ]
    return sketch.diagram("dynamometer", "Epicyclic train dynamometer", steps)


def torsion(working: Working) -> Diagram:
    """A twisted shaft of unit radius from the side, with its section on the right."""
    sketch = Sketch(working)
    sketch.is_to_scale = False
    bore = working.get(q.bore, 0) / working.get(q.diameter, 2 * working.get(q.bore, 1))
    outline = (-1j, _SHAFT_LENGTH - 1j, _SHAFT_LENGTH + 1j, 1j)
    centre = complex(_SHAFT_LENGTH + 3.4)
    # One mark on the twisted end, in each view.
    side_mark = _SHAFT_LENGTH + 1j * math.sin(_TWIST)
    end_mark = centre + cmath.rect(1, _TWIST)
    shaft: list[Element] = [
        shapes.edge(outline, DRUM),
        Segment(-0.4 + 0j, centre + 1.4, Stroke.CENTRE),
        Dimension(-1j, _SHAFT_LENGTH - 1j, sketch.label(q.length), offset=-6),
        Dimension(-1j, 1j, sketch.label(q.diameter), offset=7),
        Area(with_hole(circle(centre, 1), circle(centre, bore)), Fill.SECTION, DRUM),
        Curve(circle(centre, 1), Stroke.EDGE, DRUM),
    ]
    if bore > 0:
        shaft.append(Curve(circle(centre, bore), Stroke.EDGE, DRUM))
    twisted: list[Element] = [
        Turning(centre, centre - 1j, ANTICLOCKWISE, sketch.label(q.torque), LEVER),
        Segment(0j, side_mark, Stroke.VECTOR, LEVER),
        Segment(side_mark, end_mark, Stroke.CONSTRUCTION),
        Segment(centre, end_mark, Stroke.VECTOR, LEVER),
        Angle(centre, RIGHT, _TWIST, sketch.label(q.twist), arm=1),
    ]
    steps = [
        Step("Draw the gauge length of the shaft, and its section.", shaft),
        Step("The torque twists one end past the other, in proportion to its size.", twisted),
    ]
    return sketch.diagram("dynamometer", "Torsion dynamometer", steps)
