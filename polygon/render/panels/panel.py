"""A panel: one diagram at one scale, with its symbols settled, its labels and its caption."""

import math
from dataclasses import replace
from itertools import takewhile

from polygon.figure.contour import box_round
from polygon.figure.diagram import Diagram
from polygon.figure.layout import round_numbers
from polygon.render.marks import Layer, Mark, Path, Text, bounds, grouped, moved
from polygon.render.panels.placement import settled, tucked_in
from polygon.render.panels.tracing import Tracing
from polygon.render.pen import Pen
from polygon.render.scales import Scale, ruler_for, written_scale
from polygon.units import Unit
from polygon.value import Value


class Panel(Value):
    """Its marks lie between (0, 0) and `size`; `origin` is where the diagram's own zero fell."""

    diagram: Diagram
    scale: Scale
    marks: list[Mark]
    size: complex
    origin: complex


def compose(diagram: Diagram, scale: Scale, pen: Pen, letter: str | None = "") -> Panel:
    """`letter` goes before the title. With None, there is no title."""
    tracing = Tracing(diagram, scale.per_mm, pen)
    marks = settled(tracing, pen)
    for inset in tracing.insets:
        marks += tucked_in(_framed(inset, pen), marks, pen)

    low, high = bounds(marks)
    foot, drawn = math.inf, len(marks)
    if letter is not None:
        under = complex((low.real + high.real) / 2, low.imag - 3 * pen.style.weight)
        caption = moved(_caption(diagram, scale, pen, letter, (high - low).real), under)
        marks += caption
        # Room for descenders, so that captions stand level whether or not they have any.
        foot = min(m.at.imag for m in caption if isinstance(m, Text)) - 0.25 * pen.style.text
    elif diagram.unit:
        lines = [scale.text, *_other_scales(diagram, scale)]
        size = pen.style.smallest
        words = [pen.text(pen.lettering(t, size), 1.3j * size * n) for n, t in enumerate(lines, 1)]
        marks += tucked_in([*words, *scale_bar(diagram.unit, scale, pen)], marks, pen, is_low=True)
    low, high = box_round([low, high, *(at for mark in marks[drawn:] for at in mark.corners)])
    low = complex(low.real, min(low.imag, foot))
    marks = [mark.changed(figure=diagram.title) for mark in moved(marks, -low)]
    return Panel(diagram, scale, marks, high - low, -low)


def _framed(inset: list[Mark], pen: Pen) -> list[Mark]:
    margin = 1.5 * pen.style.weight * (1 + 1j)
    low, high = bounds(inset)
    low, high = low - margin, high + margin
    corners = (low, complex(high.real, low.imag), high, complex(low.real, high.imag))
    colour, width = pen.style.colour(strength=0.4), 0.13 * pen.style.weight
    frame = Path((corners,), width, is_closed=True, layer=Layer.FAINT, colour=colour)
    return grouped([replace(frame, is_trimming=True, step=inset[0].step), *inset], "Inset")


def _caption(diagram: Diagram, scale: Scale, pen: Pen, letter: str, width: float) -> list[Mark]:
    """The title, the scale and its bar, centred under the origin: on one line, if they fit."""
    style = pen.style
    title = pen.lettering(f"{letter} {diagram.title}".strip(), style.text, bold=True)
    marks: list[Mark] = [pen.text(title, -1j * style.text, align=0.5)]
    if diagram.unit is None:
        return marks
    words = pen.lettering(scale.text, style.small)
    row = [
        pen.text(words, 0j),
        *moved(scale_bar(diagram.unit, scale, pen), words.width + 4 * style.weight),
    ]
    start = title.width + 5 * style.weight
    if (length := start + bounds(row)[1].real) < width and not diagram.other_scales:
        return moved([pen.text(title, 0j), *moved(row, start)], -length / 2 - 1j * style.text)
    marks += moved(row, -bounds(row)[1].real / 2 - 2.45j * style.text)
    if diagram.other_scales:
        words = pen.lettering("; ".join(_other_scales(diagram, scale)), style.small)
        marks.append(pen.text(words, -3.85j * style.text, align=0.5))
    return marks


def _other_scales(diagram: Diagram, scale: Scale) -> list[str]:
    return [
        f"{name.capitalize()}: {written_scale(scale.per_mm * factor, unit)}"
        for name, factor, unit in diagram.other_scales
    ]


def scale_bar(unit: Unit, scale: Scale, pen: Pen) -> list[Mark]:
    style = pen.style
    ruler = ruler_for(unit).size
    most = round(20 / ruler) * ruler * round(style.weight) * scale.per_mm / unit.size
    # Whole centimetres or inches of paper, if they come to a short number; else a round number.
    value = float(f"{most:.2g}")
    if not math.isclose(value, most):
        *_, value = takewhile(lambda number: number < most, round_numbers(most / 4))
    length, tick = value * unit.size / scale.per_mm, 0.9j * style.weight
    zero, end = (pen.lettering(text, style.smallest) for text in ("0", unit(value * unit.size)))
    start = zero.width + (0.8 + 0.45j) * style.weight
    marks: list[Mark] = [
        pen.text(zero, 0j),
        pen.text(end, start.real + length + 0.8 * style.weight),
    ]
    for half, fill in enumerate((style.colour(), style.paper)):
        left, right = start + half * length / 2, start + (half + 1) * length / 2
        bar = pen.outline((left, right, right + tick, left + tick), Layer.FIRM)
        marks.append(replace(bar, fill=fill, width=0.15 * style.weight))
    return grouped(marks, "Scale bar")
