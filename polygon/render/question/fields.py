"""A polygon's field: its corners, its pole and its caption."""

import cmath
import math
from collections.abc import Iterator, Sequence

from polygon.figure.diagram import Arrow, Diagram, Dot, Ruling
from polygon.figure.imprint import Field
from polygon.render.marks import Disc, Layer, Mark, bounds, moved
from polygon.render.panels.panel import scale_bar
from polygon.render.pen import Pen
from polygon.render.question.sharing import CAPTION, CLEAR, BlankPolygon, PagePart
from polygon.render.scales import Scale

_CROSS = 3.0  # mm across
_POLE = 1.4
_LETTERS_WITHIN = 9.0  # of the pole
_MOST_LETTERS = 6
_BEARINGS = 16


def field_in(box: PagePart, blank: BlankPolygon, scale: Scale) -> Field:
    """The field for a polygon in its part of the page.

    The pole is drawn toward the middle, so that its place says less about the polygon.
    """
    low = _whole(box.low + 1j * CAPTION)
    high = _whole(box.high)
    drawn_low, drawn_high = blank.box
    margin = (CLEAR - 0.5) * (1 + 1j)
    # The polygon fits with its pole anywhere between these.
    least = low + margin - drawn_low / scale.per_mm
    most = high - margin - drawn_high / scale.per_mm
    middle = (low + high) / 2
    x = min(max(middle.real, least.real), most.real)
    y = min(max(middle.imag, least.imag), most.imag)
    nearest = complex(x, y)
    pole = _whole((nearest + (least + most) / 2) / 2)
    return Field(blank.subject.diagram.name, pole, float(f"{scale.per_mm:.7g}"), low, high)


def _whole(at: complex) -> complex:
    """A place to the nearest millimetre, which keeps the code short."""
    return complex(round(at.real), round(at.imag))


def field_marks(field: Field, blank: BlankPolygon, scale: Scale, pen: Pen) -> list[Mark]:
    """What is printed of a field: its crosses, its pole with its letters, and its caption."""
    diagram = blank.subject.diagram
    black = pen.style.colour()
    arms = [(at - arm, at + arm) for at in field.corners for arm in (_CROSS / 2, 1j * _CROSS / 2)]
    fixed = [each for each in diagram.steps[0].elements if isinstance(each, Dot)]
    ids = [dot.name and f"{diagram.name}-{dot.name}" for dot in fixed]
    under = complex((field.low + field.high).real / 2, field.low.imag - 5)
    return [
        pen.thin(*arms),
        *(Disc(field.pole, _POLE / 2, black, id=id, layer=Layer.DOT, colour=None) for id in ids),
        *moved(_letters([dot.label for dot in fixed], list(_rays(diagram)), pen), field.pole),
        *moved(_caption(blank, scale, (field.high - field.low).real, pen), under),
    ]


def _rays(diagram: Diagram) -> Iterator[complex]:
    """The directions in which lines leave the pole."""
    for each in diagram.elements:
        if isinstance(each, Arrow) and each.tail != each.head:
            if each.tail == 0:
                yield each.head
            elif each.head == 0:
                yield each.tail
        elif isinstance(each, Ruling) and each.start == 0:
            yield from (each.direction, -each.direction)


def _letters(labels: Sequence[str], rays: Sequence[complex], pen: Pen) -> list[Mark]:
    """The pole's letters beside the origin, as far from the rays as may be. Several take rows."""
    if len(labels) > _MOST_LETTERS:
        labels = [*labels[: _MOST_LETTERS - 1], "…"]

    def merit(marks: Sequence[Mark]) -> float:
        corners = [corner for mark in marks for corner in mark.corners]
        angles = (abs(cmath.phase(corner / ray)) for corner in corners for ray in rays)
        overreach = max(map(abs, corners)) - _LETTERS_WITHIN
        if overreach > 0:
            return -overreach
        return min([*angles, 1.0]) + 0.3 / len(marks)  # fewer rows are a little better

    for size in (pen.style.label, pen.style.small, pen.style.smallest):
        blocks = [_rows(labels, across, size, pen) for across in (1, 2, 3)]
        candidates = [marks for block in blocks for marks in _round_the_origin(block)]
        best = max(candidates, key=merit)
        if merit(best) > 0:
            break
    return best


def _rows(labels: Sequence[str], across: int, size: float, pen: Pen) -> list[Mark]:
    rows = [", ".join(labels[first : first + across]) for first in range(0, len(labels), across)]
    return [pen.text(pen.lettering(row, size), -1j * size * n, 0.5) for n, row in enumerate(rows)]


def _round_the_origin(block: Sequence[Mark]) -> Iterator[list[Mark]]:
    """A block of lettering at each bearing from the origin, just clear of the pole."""
    low, high = bounds(block)
    half = (high - low) / 2 + _POLE * (1 + 1j)
    for bearing in range(_BEARINGS):
        direction = cmath.rect(1, 2 * math.pi * bearing / _BEARINGS)
        reach = 1 / max(abs(direction.real) / half.real, abs(direction.imag) / half.imag)
        yield moved(block, reach * direction - (low + high) / 2)


def _caption(blank: BlankPolygon, scale: Scale, width: float, pen: Pen) -> list[Mark]:
    """A field's title and scale, centred on the origin, with a scale bar if there is room."""
    diagram = blank.subject.diagram
    assert diagram.unit is not None
    title = pen.lettering(f"{blank.subject.letter} {diagram.title}", pen.style.text, bold=True)
    words = pen.lettering(scale.text, pen.style.small)
    marks: list[Mark] = [pen.text(title, 0j), pen.text(words, title.width + 4)]
    bar = moved(scale_bar(diagram.unit, scale, pen), bounds(marks)[1].real + 4)
    if bounds(bar)[1].real < width - 2 * _CROSS:
        marks += bar
    return moved(marks, -bounds(marks)[1].real / 2)
