"""Lines and areas, each as the shape that a person would have chosen to draw it."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from polygon.figure.contour import Arc, Contour, first_point, last_point
from polygon.render.formats.powerpoint.frame import (
    ShapeFrame,
    bearing,
    clockwise,
    emu,
    preset,
    solid,
)
from polygon.render.marks import Arrowhead, Disc, Path

# PowerPoint's arrowheads are so many times the line's width, or that of a line of 2 points.
_HEADS, _THINNEST = {"sm": 2, "med": 3, "lg": 5}, 0.7
_EXACT = 1e-6
_ON_NECK = 0.05  # of a head's length: a curved shaft ends a little way from its straight base


@dataclass
class ShapeOutline:
    """A mark, and the arrowheads that have become a part of it."""

    mark: Path | Disc
    first_head: Arrowhead | None = None
    last_head: Arrowhead | None = None

    def take(self, head: Arrowhead) -> bool:
        """Makes the head its own, if it is this line that ends there."""
        path, (tip, *barbs) = self.mark, head.corners
        if not isinstance(path, Path) or path.source is not head.source or path.colour != head.fill:
            return False
        line, neck = path.lines[0], sum(barbs) / 2
        end = last_point(line)
        is_in_head = abs(end - neck) + abs(tip - end) < abs(tip - neck) + _EXACT
        if abs(first_point(line) - tip) < _EXACT:
            self.first_head = head
        elif is_in_head or abs(end - neck) < _ON_NECK * abs(tip - neck):
            self.mark, self.last_head = path.changed(lines=(_produced(line, tip),)), head
        else:
            return False
        return True

    @property
    def kind(self) -> str:
        if self.first_head or self.last_head:
            return "Arrow"
        if isinstance(self.mark, Arrowhead):
            return "Arrowhead"
        names = {"ellipse": "Oval", "rect": "Rectangle", "line": "Line", "": "Freeform"}
        return names[_form(self.mark)[0]]

    @property
    def frame(self) -> ShapeFrame:
        return _form(self.mark)[1]

    def xml(self, identity: str) -> str:
        mark, (form, frame) = self.mark, _form(self.mark)
        paint = solid(mark.fill, mark.opacity if isinstance(mark, Path) else 1.0) + self._stroke()
        if form == "line":
            start, end = mark.corners
            flips = ' flipH="1"' if end.real < start.real else ""
            flips += ' flipV="1"' if end.imag > start.imag else ""
            return (
                f"<p:cxnSp><p:nvCxnSpPr>{identity}<p:cNvCxnSpPr/><p:nvPr/></p:nvCxnSpPr>"
                f"<p:spPr>{frame.xml(flips)}{preset(form)}{paint}</p:spPr></p:cxnSp>"
            )
        geometry = _freeform(mark, frame) if isinstance(mark, Path) and not form else preset(form)
        return (
            f"<p:sp><p:nvSpPr>{identity}<p:cNvSpPr/><p:nvPr/></p:nvSpPr>"
            f"<p:spPr>{frame.xml()}{geometry}{paint}</p:spPr></p:sp>"
        )

    def _stroke(self) -> str:
        mark = self.mark
        if not (mark.colour and mark.width):
            return "<a:ln><a:noFill/></a:ln>"
        dashes = mark.dashes if isinstance(mark, Path) else ()
        shares = [round(100_000 * dash / mark.width) for dash in dashes]
        stops = "".join(map('<a:ds d="{}" sp="{}"/>'.format, shares[::2], shares[1::2]))
        heads = "".join(
            _line_end(end, head, mark.width)
            for end, head in (("headEnd", self.first_head), ("tailEnd", self.last_head))
            if head
        )
        return (
            f'<a:ln w="{emu(mark.width)}" cap="{"flat" if dashes or heads else "rnd"}">'
            f"{solid(mark.colour)}{stops and f'<a:custDash>{stops}</a:custDash>'}"
            f"<a:round/>{heads}</a:ln>"
        )


def _produced(shaft: Contour, tip: complex) -> Contour:
    """An arrow's shaft, carried on to its tip. A line stays a line, and an arc an arc."""
    match shaft:
        case [Arc() as arc]:
            more = cmath.phase((tip - arc.centre) / (arc.last - arc.centre))
            return (arc.changed(sweep=arc.sweep + more),)
        case [tail, _]:
            return tail, tip
    return (*shaft, tip)


def _line_end(end: str, head: Arrowhead, width: float) -> str:
    def nearest(wanted: float) -> str:
        return min(_HEADS, key=lambda name: abs(_HEADS[name] * max(width, _THINNEST) - wanted))

    tip, one, other = head.corners
    across, along = nearest(abs(one - other)), nearest(abs(tip - (one + other) / 2))
    return f'<a:{end} type="triangle" w="{across}" len="{along}"/>'


def _form(mark: Path | Disc) -> tuple[str, ShapeFrame]:
    """The name of PowerPoint's own shape for it, if there is one, and its frame."""
    if isinstance(mark, Disc):
        return "ellipse", ShapeFrame(mark.centre, 2 * mark.radius * (1 + 1j))
    line, *others = mark.lines
    if others:
        return "", ShapeFrame.round(mark.corners)
    arcs = [piece for piece in line if isinstance(piece, Arc)]
    if len(line) == len(arcs) == 1 and arcs[0].is_circle:
        return "ellipse", ShapeFrame(arcs[0].centre, 2 * arcs[0].radius * (1 + 1j))
    points = mark.corners
    if not arcs and len(points) == 2:
        return "line", ShapeFrame.round(points)
    meets_itself = abs(points[0] - points[-1]) < _EXACT
    if not arcs and (mark.is_closed or meets_itself):
        rectangle = _rectangle(points[:-1] if meets_itself else points)
        if rectangle:
            return "rect", rectangle
    return "", ShapeFrame.round(points)


def _rectangle(corners: Sequence[complex]) -> ShapeFrame | None:
    if len(corners) != 4:
        return None
    a, b, c, d = corners
    if abs(a + c - b - d) > _EXACT or abs(abs(c - a) - abs(d - b)) > _EXACT:
        return None
    along, across = sorted((b - a, c - b), key=lambda side: -abs(side.real) / (abs(side) or 1))
    angle = cmath.phase(along if along.real > 0 else -along)
    return ShapeFrame((a + c) / 2, complex(abs(along), abs(across)), angle)


def _arc_to(arc: Arc) -> str:
    radius = emu(arc.radius)
    angles = f'stAng="{bearing(arc.start)}" swAng="{clockwise(arc.sweep)}"'
    return f'<a:arcTo wR="{radius}" hR="{radius}" {angles}/>'


def _freeform(path: Path, frame: ShapeFrame) -> str:
    commands, corner = [], frame.top_left
    for line in path.lines:
        for number, piece in enumerate(line):
            verb = "a:lnTo" if number else "a:moveTo"
            at = first_point((piece,)) - corner
            commands.append(f'<{verb}><a:pt x="{emu(at.real)}" y="{emu(-at.imag)}"/></{verb}>')
            if isinstance(piece, Arc):
                commands += map(_arc_to, piece.split(math.pi))
    width, height = max(emu(frame.size.real), 1), max(emu(frame.size.imag), 1)
    return (
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
        f'<a:pathLst><a:path w="{width}" h="{height}">{"".join(commands)}'
        f"{'<a:close/>' * path.is_closed}</a:path></a:pathLst></a:custGeom>"
    )
