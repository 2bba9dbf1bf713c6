"""Knots of short vectors in a polygon, and the magnified details that untie them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    RightAngle,
    Ruling,
    Segment,
    Spot,
    Step,
    Stroke,
    Tag,
)
from polygon.geometry.plane import Circle, Line, meet_line_and_circle, unit
from polygon.value import Value

# In millimetres. Three points make a knot if each is nearer to the next than `CLOSE`.
CLOSE = 6.0
_WIDEST, _WIDEST_JOINED, _UNSEEN, _MARGIN = 22.0, 36.0, 0.05, 1.25
_MOST_LETTERED = 3  # points of a knot; any more are lettered in its detail alone
_NUMERALS = ("i", "ii", "iii", "iv")


def knots(diagram: Diagram, per_mm: float) -> list[np.ndarray]:
    """The points of each: a dwarfed core, and then those with the most points."""
    arrows = [element for element in diagram.elements if isinstance(element, Arrow)]
    if diagram.is_space or diagram.is_graph or not (diagram.unit and arrows):
        return []
    ends = [end for arrow in arrows for end in (arrow.tail, arrow.head)]
    ends += [each.at for each in diagram.elements if isinstance(each, Dot) and each.name]
    points, found = _distinct(ends, per_mm), []
    if diagram.core:
        core = _distinct(diagram.core, per_mm)
        if 0 < _span(core) < min(_WIDEST, _span(points) / 3):
            found, points = [core], points[abs(points[:, None] - core).min(axis=1) > CLOSE]
    found += sorted(_joined(list(_clusters(points, CLOSE))), key=len, reverse=True)
    return [cluster * per_mm for cluster in found[: len(_NUMERALS)]]


def _distinct(places: Sequence[complex], per_mm: float) -> np.ndarray:
    """On paper."""
    points = np.array(places) / per_mm
    first_alike = (abs(points[:, None] - points) < _UNSEEN).argmax(axis=0)
    return np.asarray(points[first_alike == np.arange(len(points))])


def _round(points: np.ndarray) -> Circle:
    xs, ys = points.real, points.imag
    centre = complex(xs.min() + xs.max(), ys.min() + ys.max()) / 2
    return Circle(centre, _MARGIN * float(abs(points - centre).max()))


def _joined(clusters: list[np.ndarray]) -> list[np.ndarray]:
    """Neighbours share one detail, so that the vectors between them are seen whole."""
    for (i, one), (j, other) in combinations(enumerate(map(_round, clusters)), 2):
        if abs(one.centre - other.centre) < one.radius + other.radius + CLOSE:
            both = np.r_[clusters[i], clusters[j]]
            if _span(both) <= _WIDEST_JOINED:
                return _joined([both, *(c for k, c in enumerate(clusters) if k not in (i, j))])
    return clusters


def _span(points: np.ndarray) -> float:
    return float(abs(points[:, None] - points).max(initial=0))


def _clusters(points: np.ndarray, close: float) -> Iterator[np.ndarray]:
    """One that is too wide to be magnified is split at its longer gaps."""
    is_near = abs(points[:, None] - points) < close
    is_left = is_near.sum(axis=0) >= 3  # each knot has such a point, counting itself
    while is_left.any():
        members = is_near[np.argmax(is_left)]
        while (grown := is_near[members].any(axis=0)).sum() > members.sum():
            members = grown
        is_left &= ~members
        cluster = points[members]
        if _span(cluster) > _WIDEST:
            yield from _clusters(cluster, 0.8 * close)
        elif len(cluster) >= 3:
            yield cluster


class Detailed(Value):
    """A diagram with its knots ringed, and a diagram of each."""

    main: Diagram
    details: list[Diagram]

    @classmethod
    def of(cls, diagram: Diagram, per_mm: float) -> "Detailed":
        clusters = knots(diagram, per_mm)
        if not (found := list(map(_round, clusters))):
            return cls(diagram, [])
        rings: list[Element] = []
        details = []
        for knot, points, numeral in zip(found, clusters, _NUMERALS, strict=False):
            ring = circle(knot.centre, max(knot.radius, 3.5 * per_mm))
            rings.append(Curve(ring, Stroke.DASHED, label=f"detail\u00a0{numeral}"))
            inside = [part for element in diagram.elements for part in _within(element, knot)]
            border = Curve(circle(knot.centre, knot.radius), Stroke.DASHED)
            title = f"Detail {numeral} of the {diagram.title.lower()}"
            steps = [Step("", []), Step("", [border, *inside])]
            detail = Diagram(f"{diagram.name}-detail-{numeral}", title, diagram.unit, steps)
            to_third = np.sort(abs(points[:, None] - points))[:, :3].max(axis=1).min()
            details.append(replace(detail, spaced_for=float(to_third) / CLOSE))
        dots = [each.at for each in diagram.elements if isinstance(each, Dot) and each.name]
        thick = [k for k in found if len({at for at in dots if _is_inside(at, k)}) > _MOST_LETTERED]
        steps = [
            replace(step, elements=[_quiet(element, found, thick) for element in step.elements])
            for step in diagram.steps
        ]
        return cls(replace(diagram, steps=[*steps, Step("", rings)]), details)


def _is_inside(at: complex, knot: Circle) -> bool:
    return bool(abs(at - knot.centre) <= knot.radius)


def _quiet(element: Element, found: Sequence[Circle], thick: Sequence[Circle]) -> Element:
    """What a detail names need not be named in the knot as well."""
    match element:
        case Arrow(tail, head):
            if any(_is_inside(tail, knot) and _is_inside(head, knot) for knot in found):
                return replace(element, label="")
        case Dot(at, spot=Spot.CORNER) | Ruling(past=at):
            if any(_is_inside(at, knot) for knot in found):
                return replace(element, label="")
        case Dot(at) if at and any(_is_inside(at, knot) for knot in thick):
            return replace(element, label="")
    return element


def _within(element: Element, knot: Circle) -> Iterator[Element]:
    match element:
        case Dot(at) if _is_inside(at, knot):
            yield replace(element, name=None)
        case RightAngle(at) if _is_inside(at, knot):
            yield element
        case Arrow(tail, head, stroke, ink, label) if ends := _cut(tail, head, knot):
            is_passing = not (_is_inside(tail, knot) or _is_inside(head, knot))
            if stroke is Stroke.TOTAL and ends != (tail, head):
                yield from () if is_passing else [Segment(*ends, stroke, ink)]
            elif ends[1] == head:
                yield Arrow(*ends, stroke, ink, label)
            else:
                yield Segment(*ends, stroke, ink)
                yield from () if is_passing else [Tag(*ends, label, ink)]
        case Segment(start, end) if ends := _cut(start, end, knot):
            yield replace(element, start=ends[0], end=ends[1], label="")
        case Ruling(start, past, direction, label) if _is_inside(past, knot):
            way = unit(past - start) if past != start else direction
            if ends := _cut(start, past + 0.25 * knot.radius * way, knot):
                yield Segment(*ends, Stroke.CONSTRUCTION)
                yield Tag(ends[1], ends[1], label, leaning=way)


def _cut(start: complex, end: complex, knot: Circle) -> tuple[complex, complex] | None:
    """The part of a line that is inside the circle."""
    if start == end:
        return None
    line = Line(start, unit(end - start))
    (enters, depth), (leaves, _) = (meet_line_and_circle(line, knot, side, 1) for side in (-1, 1))
    if depth <= 0 or line.measure(leaves) <= 0 or line.measure(enters) >= abs(end - start):
        return None
    return (
        start if _is_inside(start, knot) else complex(enters),
        end if _is_inside(end, knot) else complex(leaves),
    )
