"""What the figures of several types of brake share."""

from polygon.figure.contour import circle
from polygon.figure.diagram import Curve, Element, Force, Step, Stroke
from polygon.machines.brake import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import FORCE


def barrel(sketch: Sketch, radius: float, sense: int) -> list[Element]:
    """Any barrel on the drum's shaft, with its load on the side that is going down."""
    if not sketch.working.knows(q.barrel_radius, q.load):
        return []
    barrel_radius = sketch.working[q.barrel_radius]
    falling_side = complex(-sense * barrel_radius)
    drop = 1.2 * max(barrel_radius, radius)
    return [
        Curve(circle(0j, barrel_radius), Stroke.EDGE),
        sketch.radius(q.barrel_radius, to=-1j * barrel_radius, doubled=q.barrel_diameter),
        *shapes.hung_load(sketch.label(q.load), falling_side, drop=drop, size=0.3 * radius),
    ]


def reaction(working: Working, at: complex, force: complex, pulls: bool | None = None) -> Step:
    """The step that draws the `force` on a lever from its fulcrum, which is `at` that point."""
    label = f"$R$ = {working.givens.written(abs(force), FORCE)}"
    arrow = Force(at, force, label, pulls=pulls)
    return Step("The fulcrum's reaction $R$ balances the rest.", [arrow])
