"""The lines and circles on which the facts put a point that is not drawn yet."""

from collections.abc import Iterator
from itertools import combinations

from polygon.geometry import plane
from polygon.geometry.plane import GRAZING, Circle, Line, cross
from polygon.geometry.record import Locus
from polygon.linkage.facts.part_figure import PartFigure
from polygon.linkage.facts.templates import Template
from polygon.linkage.model.facts import Indexed, Offset
from polygon.linkage.model.givens import Topic
from polygon.linkage.model.setting_out import Bound, FactReason

FactLocus = Locus[FactReason]


def loci_of(point: str, figure: PartFigure) -> list[FactLocus]:
    """A point's own loci, then those of points at a known vector from it, moved by that vector."""
    loci = list(_own(point, figure))
    if not loci:
        return loci
    for template in figure.templates.at(point):
        turn, rigid = figure.turns.get(template), template.rigid(point)
        for other in rigid:
            if turn and other != point:
                shift = turn * (rigid[point] - rigid[other])
                loci += [Locus(own.reason, _moved(own.curve, shift)) for own in _own(other, figure)]
    return loci


def _own(point: str, figure: PartFigure) -> Iterator[FactLocus]:
    for template in figure.templates.at(point):
        yield from _by_a_template(point, template, figure)
    for fact in figure.index.at.get(point, ()):
        if isinstance(fact, Offset):
            yield from _by_an_offset(point, fact, figure)
        elif isinstance(fact, Indexed) and point == fact.crank[1]:
            yield from _in_a_slot(point, fact, figure)


def _by_a_template(point: str, template: Template, figure: PartFigure) -> Iterator[FactLocus]:
    points = figure.points
    starts = (start for start in figure.templates.starts(template, point) if start in points)
    rays = {start: template.directions[start, point] for start in starts}
    if turn := figure.turns.get(template):
        for start, direction in rays.items():
            yield Locus(Bound(point, "direction", (start,)), Line(points[start], turn * direction))
        return
    rigid = template.rigid(point)
    if centre := next((name for name in rigid if name in points), None):
        circle = Circle(points[centre], abs(rigid[point] - rigid[centre]))
        yield Locus(Bound(point, "distance", (centre,)), circle)
    for one, other in combinations(rays, 2):
        between = rays[other] / rays[one]
        if abs(between.imag) > 1e-9 and points[one] != points[other]:
            circle = _seen_at(points[one], points[other], between)
            yield Locus(Bound(point, "angle", (one, other)), circle)


def _by_an_offset(point: str, offset: Offset, figure: PartFigure) -> Iterator[FactLocus]:
    if point not in (offset.point, offset.origin):
        return
    other, sign = (offset.origin, 1) if point == offset.point else (offset.point, -1)
    template = figure.templates.of_line[offset.line]
    if other in figure.points and (turn := figure.turns.get(template)):
        axis = turn * template.directions[offset.line] * offset.axis
        line = Line(figure.points[other] + sign * axis * offset.length, -1j * axis)
        is_guide = offset.source.given.topic is Topic.GUIDE
        yield Locus(Bound(point, "guide" if is_guide else "coordinate", (offset.point,)), line)


def _in_a_slot(pin: str, geneva: Indexed, figure: PartFigure) -> Iterator[FactLocus]:
    """A Geneva wheel whose angle is known before its crank's must be in a step."""
    slot = geneva.slot
    template = figure.templates.of_line[slot.line]
    if slot.origin in figure.points and (turn := figure.turns.get(template)):
        direction = turn * template.directions[slot.line] * slot.turn
        yield Locus(Bound(pin, "guide", (pin,)), Line(figure.points[slot.origin], direction))


def crossings(first: Line | Circle, second: Line | Circle, size: float) -> list[complex]:
    """Where two loci cross: nowhere if they are parallel or concentric, and at their nearest
    place if they miss.
    """

    def meet(side: int) -> plane.Crossing | None:
        match first, second:
            case Circle() as one, Circle() as other:
                is_apart = abs(one.centre - other.centre) > 1e-9 * size
                has_size = one.radius and other.radius
                return plane.meet_circles(one, other, side) if is_apart and has_size else None
            case (Line() as line, Circle() as arc) | (Circle() as arc, Line() as line):
                return plane.meet_line_and_circle(line, arc, side, size)
            case Line() as line, Line() as other:
                is_parallel = abs(cross(line.direction, other.direction)) <= 1e-9
                return None if is_parallel else plane.Crossing(plane.meet(line, other), 0.0)
        return None

    if (touching := meet(0)) is None:
        return []
    found = [meet(1), meet(-1)] if touching.depth > GRAZING else [touching]
    return [complex(crossing.point) for crossing in found if crossing]


def _moved(curve: Line | Circle, shift: complex) -> Line | Circle:
    if isinstance(curve, Line):
        return Line(curve.through + shift, curve.direction)
    return Circle(curve.centre + shift, curve.radius)


def _seen_at(one: complex, other: complex, turn: complex) -> Circle:
    """The circle on which two points subtend an angle. At its centre they subtend twice that."""
    centre = (other - one * turn**2) / (1 - turn**2)
    return Circle(centre, abs(one - centre))
