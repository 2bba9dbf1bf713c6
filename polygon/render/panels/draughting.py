"""The symbols of a machine drawing: shaded areas, dimensions, and forces not to scale."""

import cmath
from collections.abc import Iterator

import numpy as np
import shapely

from polygon.figure.contour import Contour, flattened
from polygon.figure.diagram import Fill, Stroke
from polygon.render.marks import Arrowhead, Layer, Mark, Path, points_of, xy
from polygon.render.panels.labels import Label
from polygon.render.panels.symbols import Option, titled
from polygon.render.pen import Pen

# Where a force's arrow begins, and the cost: at its point, clear of a pin or a block, or aside.
_STANDS = ((1.2 + 0j, 1.4), (2.1 + 0j, 1.6), (4.6 + 0j, 2.2), (2.6j, 3.0), (-2.6j, 3.0))


def filled(pen: Pen, outline: Contour, fill: Fill, ink: int | None) -> list[Mark]:
    """The marks that fill an outline. One that encloses nothing has none."""
    style = pen.style
    if fill is Fill.SOLID:
        return [pen.outline(outline, Layer.BLOCK, ink, 1.6 * style.tint)]
    corners = flattened(outline)
    area = shapely.make_valid(shapely.Polygon(xy(corners))) if len(corners) > 2 else None
    if area is None or area.area < 1e-6:
        return []
    tint = Path((outline,), fill=style.colour(ink), is_closed=True, layer=Layer.TINT, colour=None)
    if fill is Fill.TINT:
        return [tint.changed(opacity=style.tint, ink=ink)] if style.tint else []
    if fill is Fill.SHADE and style.tint:
        return [tint.changed(opacity=1.5 * style.tint)]
    left, low, right, high = area.bounds
    rise = (high - low) * (-1 if (ink or 0) % 2 else 1)
    starts = np.arange(left - abs(rise), right + abs(rise), 2.0 * style.weight)
    rules = shapely.MultiLineString([[(x, low), (x + rise, high)] for x in starts])
    parts = shapely.get_parts(shapely.intersection(rules, area))
    lines = tuple(points_of(part) for part in parts if part.length > 1e-6)
    colour = style.colour(ink, 0.7)
    hatching = Path(lines, 0.12 * style.weight, is_trimming=True, layer=Layer.FAINT, colour=colour)
    return [hatching] if lines else []


def hatching(pen: Pen, start: complex, end: complex, outward: complex) -> list[Mark]:
    half = (end - start) / 2
    side = 1j * half / abs(half)
    return pen.ground(start + half, half, -side if (outward / side).real < 0 else side)


def dimension(
    pen: Pen, start: complex, end: complex, offset: float, text: str, is_radius: bool
) -> tuple[list[Mark], Label]:
    """`offset` is in millimetres, to the left of the line from `start` to `end`."""
    weight, along = pen.style.weight, (end - start) / abs(end - start)
    shift = 1j * along * offset * weight
    first, second = start + shift, end + shift
    line = pen.thin((first, second), width=0.15)
    marks: list[Mark] = [line]
    if offset:
        past = shift / abs(shift) * weight
        witnesses = ((at + past, at + shift + 1.2 * past) for at in (start, end))
        marks += [pen.line(w, Stroke.CONSTRUCTION).changed(layer=Layer.LIGHT) for w in witnesses]
    size = min(1.9 * weight, 0.4 * abs(end - start))
    marks += [
        pen.head(tip, way, size, line)
        for tip, way in ((first, -along), (second, along))[is_radius:]
    ]
    lettering = pen.lettering(text, pen.style.small)
    is_roomy = abs(end - start) > lettering.width
    leaning = 3 * shift / (abs(shift) or 1)
    return marks, Label(
        lettering, pen.style.colour(), first, second, lies_along=is_roomy, leaning=leaning, rank=2
    )


def extents(
    pen: Pen,
    ends: tuple[complex, complex],
    along: complex,
    text: str,
    ink: int | None,
    outline: np.ndarray,
) -> Iterator[Option]:
    """A dimension line just beyond its two ends, or else beyond the whole figure's `outline`."""
    weight, colour = pen.style.weight, pen.style.colour(ink)
    lettering = pen.lettering(text, pen.style.small)
    for outward in (1j * along, -1j * along):
        heights, every = [(end / outward).real for end in ends], (outline / outward).real
        top, clear = max(heights), max(float(every.max()), *heights)
        levels = [top + gap * weight for gap in (6, 11.5, 17)]
        if ink is None:  # a link's dimension stays by its link
            levels += [clear + gap * weight for gap in (10, 15.5)]
        for level in levels:
            first, second = (e + (level - h) * outward for e, h in zip(ends, heights, strict=True))
            marks, label = dimension(pen, first, second, 0, text, is_radius=False)
            marks = [_recoloured(mark, colour) for mark in marks]
            step = weight * outward
            witnesses: list[Mark] = [
                pen.line((end + 1.8 * step, foot + 1.2 * step), Stroke.CONSTRUCTION)
                for end, foot in zip(ends, (first, second), strict=True)
            ]
            label = label.changed(colour=colour, leaning=3 * outward)
            turn = (along if along.real > 0 else -along) if label.lies_along else 1
            depth = abs((outward / turn).real) * lettering.width + lettering.size.imag
            centre = (first + second) / 2 + outward * (depth / 2 + 0.9 * weight)
            room = pen.text(lettering, centre - lettering.centre * turn)
            # Inside the figure it would be in the way of the parts' own labels.
            reach = (level - top) / weight
            cost = (
                0.2 * min(reach, 35) + 0.04 * reach + (10 if ink is None and level < clear else 0)
            )
            # Unseen, these keep lengths and other dimensions from close under this one.
            under = tuple((first - drop, second - drop) for drop in (1.5 * step, 3 * step))
            marks.append(Path(under, layer=Layer.FAINT, colour=None))
            yield Option(marks, cost, [label], room.changed(angle=cmath.phase(turn)), witnesses)


def _recoloured(mark: Mark, colour: str) -> Mark:
    is_head = isinstance(mark, Arrowhead)
    return mark.changed(fill=colour) if is_head else mark.changed(colour=colour)


def forces(
    pen: Pen, at: complex, direction: complex, text: str, ink: int | None, pulls: bool | None
) -> Iterator[Option]:
    """An arrow that pushes on its point, or pulls from it, whichever is clearer.

    One that would lie along a bar either way stands beside it, on a tick from the point.
    """
    weight, way = pen.style.weight, direction / abs(direction)
    for is_pull in (False, True) if pulls is None else (pulls,):
        outward = way if is_pull else -way
        for stand, cost in _STANDS:
            near = at + stand * weight * outward
            far = near + 9.8 * weight * outward
            marks = pen.arrow(*((near, far) if is_pull else (far, near)), Stroke.VECTOR, ink)
            marks = [mark.changed(layer=Layer.LINK) for mark in marks]  # over the part it acts on
            if stand.imag:
                marks.append(pen.thin((at, near), width=0.15))
            side = 1j * np.sign(stand.imag) or 1
            yield titled(pen, marks, cost + is_pull, text, far, outward * side, ink)
