"""The given figure, with its short lines produced so that a set square can take their direction."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from polygon.figure.contour import box_round
from polygon.figure.diagram import Diagram, Element, Ruling, Segment, Step, Stroke
from polygon.geometry.plane import cross, dot, unit
from polygon.render.panels.subject import Subject
from polygon.render.scales import Scale

LEAST_LINE = 40.0  # mm on paper
_IN_LINE = 0.01  # mm
_PLACES_TRIED = 9

Ends = tuple[complex, complex]


@dataclass
class GivenFigure(Subject):
    """A printed figure, from whose `lines` the student takes directions."""

    lines: Sequence[Ends] = ()

    def shown_at(self, scale: Scale) -> Diagram:
        """The figure, with a chain line wherever one of its `lines` is too short at that scale."""
        diagram = self.diagram
        for line in self.lines:
            diagram = _with_line(diagram, line, scale.per_mm)
        return diagram


def needed_lines(polygons: Iterable[Diagram]) -> list[Ends]:
    """The lines of the figure that the polygons' steps take directions from, longest first."""
    cues = (step.cue for polygon in polygons for step in polygon.steps)
    lines = dict.fromkeys(line for cue in cues for line in pairwise(cue))
    return sorted(lines, key=_length, reverse=True)


def _length(line: Ends) -> float:
    return abs(line[1] - line[0])


def _with_line(diagram: Diagram, line: Ends, per_mm: float) -> Diagram:
    """The diagram, with a line produced to the least length unless one so long is drawn there."""
    least = LEAST_LINE * per_mm
    near = _IN_LINE * per_mm
    if _length(line) < near:
        return diagram
    in_line = [each for each in diagram.elements if _lies_along(each, line, near)]
    segments = [each for each in in_line if isinstance(each, Segment)]
    if any(abs(each.end - each.start) > least - near for each in segments):
        return diagram
    ink = next((each.ink for each in segments if {each.start, each.end} & set(line)), None)
    # The new line takes the place of a block's path, since two chain lines would blot each other.
    path = next((each for each in in_line if isinstance(each, Ruling)), None)
    if path:
        line = _round_path(path, least)
    produced = min(_produced(line, least), key=lambda ends: _overreach(ends, diagram, per_mm))
    steps = [
        replace(step, elements=[each for each in step.elements if each != path])
        for step in diagram.steps
    ]
    steps.append(Step("", [Segment(*produced, Stroke.CENTRE, ink)]))
    return replace(diagram, steps=steps, given_steps=len(steps))


def _lies_along(element: Element, line: Ends, near: float) -> bool:
    """Whether it is a straight line or a block's path, on the same line."""
    start, end = line
    along = unit(end - start)
    if isinstance(element, Segment):
        points = element.start, element.end
    elif isinstance(element, Ruling) and element.stroke is Stroke.CENTRE:
        points = element.start, element.start + element.direction * _length(line)
    else:
        return False
    return all(abs(cross(along, point - start)) < near for point in points)


def _round_path(path: Ruling, least: float) -> Ends:
    """The ends of a path, with some to spare at each."""
    along = path.direction if dot(path.direction, path.past - path.start) >= 0 else -path.direction
    spare = 0.25 * least * along
    return path.start - spare, path.past + spare


def _produced(line: Ends, least: float) -> Iterator[Ends]:
    """Ways to make the line so long, starting with that which adds the same at both ends."""
    start, end = line
    more = complex(unit(end - start)) * max(least - _length(line), 0)
    shares = [index / (_PLACES_TRIED - 1) for index in range(_PLACES_TRIED)]
    for share in sorted(shares, key=lambda share: abs(share - 0.5)):
        yield start - share * more, end + (1 - share) * more


def _overreach(ends: Ends, diagram: Diagram, per_mm: float) -> int:
    """By how many whole millimetres a line would make the figure wider and taller."""
    low, high = box_round([*diagram.outline, *ends])
    growth = high - low - diagram.size
    return round((growth.real + growth.imag) / per_mm)
