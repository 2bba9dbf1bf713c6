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


def belt(working: Working) -> Diagram:
    """Tatham's: the belt runs from the driver over an idler, under the follower, over another."""
    sketch = Sketch(working)
    radius = sketch.size(q.radius, working.get(q.arm, 1.0) * 1.4)
    arm = sketch.size(q.arm, radius / 1.4)
    if not 0.52 * radius < arm < 0.95 * radius:  # the strands could not all hang upright
        sketch.is_to_scale, radius = False, 1.4 * arm
    idler, length = radius - arm, sketch.size(q.lever, 3 * arm)
    follower = arm - idler
    pivot, lower = 1j * (radius + 2 * follower + 1.2 * radius), 1j * (1.25 * radius + follower)
    path = (
        Arc(0j, radius, 0, -math.pi),
        Arc(pivot - arm, idler, math.pi, -math.pi),
        Arc(lower, follower, math.pi, math.pi),
        Arc(pivot + arm, idler, math.pi, -math.pi),
    )
    pulleys = [
        *shapes.wheel(radius),
        sketch.radius(q.radius, to=cmath.rect(radius, -0.8), doubled=q.diameter),
        sketch.turning(q.speed, ANTICLOCKWISE, near=1j * radius),
        *shapes.wheel(follower, lower),
        *shapes.wheel(idler, pivot - arm),
        *shapes.wheel(idler, pivot + arm),
        Curve((*path, path[0]), Stroke.VECTOR, LINING),
    ]
    for side, tension in ((LEFT, q.tight), (RIGHT, q.slack)):
        foot = side * radius
        pulleys.append(Tag(foot, foot + pivot, sketch.label(tension), LINING, leaning=3 * side))
    end, above = pivot + length, 1j * idler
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
    sketch = Sketch(working)
    sun = sketch.size(q.radius, working.get(q.arm, 1.5) / 1.5)
    arm = sketch.size(q.arm, 1.5 * sun)
    working.require(arm > sun, "The planet's pin must lie outside the driving gear.", q.arm)
    planet, pin = arm - sun, -arm + 0j
    length, top = sketch.size(q.lever, 2.5 * arm), 1.06j * (arm + planet)
    gears = [
        *shapes.wheel(sun),
        sketch.turning(q.speed, ANTICLOCKWISE, near=1j * sun),
        *shapes.wheel(planet, pin, LINING),
        *shapes.ring(arm + planet, abs(top), DRUM, is_section=True),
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
    """A real twist is too small to see, and a real shaft too slender to letter."""
    length, twist = 7.0, 0.7  # as drawn, in radii of the shaft and in radians
    sketch = Sketch(working)
    sketch.is_to_scale = False
    bore = working.get(q.bore, 0) / working.get(q.diameter, 2 * working.get(q.bore, 1))
    outline = (-1j, length - 1j, length + 1j, 1j)
    moved, centre = length + 1j * math.sin(twist), length + 3.4 + 0j
    mark = centre + cmath.rect(1, twist)
    shaft: list[Element] = [
        shapes.edge(outline, DRUM),
        Segment(-0.4 + 0j, centre + 1.4, Stroke.CENTRE),
        Dimension(-1j, length - 1j, sketch.label(q.length), offset=-6),
        Dimension(-1j, 1j, sketch.label(q.diameter), offset=7),
        Area(with_hole(circle(centre, 1), circle(centre, bore)), Fill.SECTION, DRUM),
        *(Curve(circle(centre, size), Stroke.EDGE, DRUM) for size in (1, bore) if size),
    ]
    twisted: list[Element] = [
        Turning(centre, centre - 1j, ANTICLOCKWISE, sketch.label(q.torque), LEVER),
        Segment(0j, moved, Stroke.VECTOR, LEVER),
        Segment(moved, mark, Stroke.CONSTRUCTION),
        Segment(centre, mark, Stroke.VECTOR, LEVER),
        Angle(centre, RIGHT, twist, sketch.label(q.twist), arm=1),
    ]
    steps = [
        Step("Draw the gauge length of the shaft, and its section.", shaft),
        Step("The torque twists one end past the other, in proportion to its size.", twisted),
    ]
    return sketch.diagram("dynamometer", "Torsion dynamometer", steps)
