"""Making the simplest marks in a style: lines, arrowheads, hatching and text."""

import cmath
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise

from polygon.figure.contour import Arc, Contour
from polygon.figure.diagram import Stroke
from polygon.render.lettering.typeset import Lettering, typeset, wrap
from polygon.render.marks import Arrowhead, Layer, Mark, Path, Text
from polygon.render.style import Style
from polygon.value import Value

_LAYERS = {
    Stroke.PENCIL: Layer.FAINT,
    Stroke.LINK: Layer.LINK,
    Stroke.OVERLAY: Layer.LINK,
    Stroke.TOTAL: Layer.LIGHT,
    Stroke.CONSTRUCTION: Layer.FAINT,
    Stroke.CENTRE: Layer.FAINT,
}


class Pen(Value):
    style: Style

    def line(self, path: Contour, stroke: Stroke, ink: int | None = None) -> Path:
        nib = self.style.nib(stroke)
        return Path(
            (path,),
            nib.width,
            nib.dashes,
            layer=_LAYERS.get(stroke, Layer.FIRM),
            colour=self.style.alarm
            if stroke is Stroke.ERROR
            else self.style.colour(ink, nib.strength),
            ink=ink,
        )

    def thin(self, *lines: Contour, layer: Layer = Layer.FIRM, width: float = 0.2) -> Path:
        width *= self.style.weight
        return Path(lines, width, layer=layer, colour=self.style.colour())

    def outline(
        self, outline: Contour, layer: Layer, ink: int | None = None, tint: float = 0.0
    ) -> Path:
        """A closed shape that hides what is under it."""
        colour = self.style.colour(ink)
        return Path(
            (outline,),
            (0.45 if layer is Layer.SLOT else 0.3) * self.style.weight,
            fill=self.style.mixed(colour, tint),
            is_closed=True,
            layer=layer,
            colour=colour,
            ink=ink,
        )

    def head(self, tip: complex, direction: complex, length: float, shaft: Path) -> Path:
        back = length * direction
        lines, fill = ((tip, tip - back * (1 + 0.27j), tip - back * (1 - 0.27j)),), shaft.colour
        return Arrowhead(
            lines, fill=fill, is_closed=True, layer=Layer.FIRM, colour=None, ink=shaft.ink
        )

    def arrow(
        self, tail: complex, tip: complex, stroke: Stroke, ink: int | None = None
    ) -> list[Mark]:
        length = min(2.9 * self.style.weight, 0.8 * abs(tip - tail))
        direction = (tip - tail) / abs(tip - tail)
        shaft = self.line((tail, tip - 0.8 * length * direction), stroke, ink)
        return [shaft, self.head(tip, direction, length, shaft)]

    def curved_arrow(
        self, arc: Arc, ink: int | None = None, stroke: Stroke = Stroke.EDGE
    ) -> list[Mark]:
        """An arc whose last stretch is an arrowhead."""
        length = min(2.2 * self.style.weight, 0.6 * arc.length)
        to_neck = arc.changed(sweep=arc.sweep * (1 - length / arc.length))
        shaft = self.line((to_neck,), stroke, ink)
        tip = arc.last
        direction = cmath.rect(1, cmath.phase(tip - to_neck.last))
        return [shaft, self.head(tip, direction, length, shaft)]

    def headed(self, points: Sequence[complex], stroke: Stroke, ink: int | None) -> list[Mark]:
        """A curve whose last stretch is an arrowhead."""
        along = list(accumulate((abs(b - a) for a, b in pairwise(points)), initial=0.0))
        length = min(2.2 * self.style.weight, 0.6 * along[-1])
        last = bisect_left(along, along[-1] - length)
        back = (along[last] - along[-1] + length) / (along[last] - along[last - 1] or 1)
        neck, tip = points[last] + back * (points[last - 1] - points[last]), points[-1]
        shaft = self.line((*points[:last], neck), stroke, ink)
        return [shaft, self.head(tip, cmath.rect(1, cmath.phase(tip - neck)), length, shaft)]

    def ground(self, centre: complex, half: complex, outward: complex) -> list[Mark]:
        """A fixed surface from `centre - half` to `centre + half`, hatched on its far side."""
        depth, along = 1.5 * self.style.weight, half / abs(half)
        count = max(round(2 * abs(half) / (1.25 * self.style.weight)), 1)
        roots = (centre + half * (2 * i / count - 1) for i in range(1, count + 1))
        strokes = [(root, root + depth * (outward - 0.8 * along)) for root in roots]
        return [
            self.thin((centre - half, centre + half), width=0.35),
            self.thin(*strokes, width=0.15),
        ]

    def lettering(self, markup: str, size: float | None = None, bold: bool = False) -> Lettering:
        return typeset(markup, size or self.style.label, self.style.smallest, bold)

    def lines(
        self, markup: str, width: float, size: float | None = None, bold: bool = False
    ) -> list[Lettering]:
        return wrap(markup, width, size or self.style.text, self.style.smallest, bold)

    def text(
        self, lettering: Lettering, at: complex, align: float = 0.0, ink: int | None = None
    ) -> Text:
        """`at` is the start of the baseline (`align` 0), its middle (0.5) or its end (1)."""
        start = at - align * lettering.width
        return Text(lettering, start, layer=Layer.TEXT, colour=self.style.colour(ink), ink=ink)
