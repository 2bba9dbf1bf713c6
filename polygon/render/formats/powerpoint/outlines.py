"""Lines and areas, each as the shape that a person would have chosen to draw it."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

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
_HEADS = {"sm": 2, "med": 3, "lg": 5}
_THINNEST = 0.7
_KINDS = {"ellipse": "Oval", "rect": "Rectangle", "line": "Line", "": "Freeform"}
_EXACT = 1e-6
_ON_NECK = 0.05  # of a head's length: a curved shaft ends a little way from its straight base


class _Form(NamedTuple):
    preset: str  # the name of PowerPoint's own shape, or nothing for a freeform
    frame: ShapeFrame


@dataclass
class ShapeOutline:
    """A mark, and the arrowheads that have become a part of it."""

    mark: Path | Disc
    first_head: Arrowhead | None = None
    last_head: Arrowhead | None = None

    def take(self, head: Arrowhead) -> bool:
        """Make an arrowhead part of this line if the line ends at it, and say whether it does."""
        path = self.mark
        if not isinstance(path, Path) or path.source is not head.source or path.colour != head.fill:
            return False
        tip, *barbs = head.corners
        neck = sum(barbs) / 2
        line = path.lines[0]
        end = last_point(line)
        is_in_head = abs(end - neck) + abs(tip - end) < abs(tip - neck) + _EXACT
        if abs(first_point(line) - tip) < _EXACT:
            self.first_head = head
        elif is_in_head or abs(end - neck) < _ON_NECK * abs(tip - neck):
            self.mark = path.changed(lines=(_produced(line, tip),))
            self.last_head = head
        else:
            return False
        return True

    @property
    def kind(self) -> str:
        """What the selection pane calls it."""
        if self.first_head or self.last_head:
            return "Arrow"
        if isinstance(self.mark, Arrowhead):
            return "Arrowhead"
        return _KINDS[_form(self.mark).preset]

    @property
    def frame(self) -> ShapeFrame:
        return _form(self.mark).frame

    def xml(self, identity: str) -> str:
        """The shape's XML. `identity` is the element that gives its number and its name."""
        mark = self.mark
        form, frame = _form(mark)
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
        pairs = zip(shares[::2], shares[1::2], strict=True)
        stops = "".join(f'<a:ds d="{dash}" sp="{space}"/>' for dash, space in pairs)
        pattern = f"<a:custDash>{stops}</a:custDash>" if stops else ""
        heads = "".join(
            _line_end(end, head, mark.width)
            for end, head in (("headEnd", self.first_head), ("tailEnd", self.last_head))
            if head
        )
        return (
            f'<a:ln w="{emu(mark.width)}" cap="{"flat" if dashes or heads else "rnd"}">'
            f"{solid(mark.colour)}{pattern}"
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
    """The XML for PowerPoint's own arrowhead of the nearest size."""

    def nearest(wanted: float) -> str:
        return min(_HEADS, key=lambda name: abs(_HEADS[name] * max(width, _THINNEST) - wanted))

    tip, one, other = head.corners
    across = nearest(abs(one - other))
    along = nearest(abs(tip - (one + other) / 2))
    return f'<a:{end} type="triangle" w="{across}" len="{along}"/>'


def _form(mark: Path | Disc) -> _Form:
    """PowerPoint's own shape for a mark, if there is one, and its frame."""
    if isinstance(mark, Disc):
        return _Form("ellipse", ShapeFrame(mark.centre, 2 * mark.radius * (1 + 1j)))
    line, *others = mark.lines
    if others:
        return _Form("", ShapeFrame.round(mark.corners))
    arcs = [piece for piece in line if isinstance(piece, Arc)]
    if len(line) == len(arcs) == 1 and arcs[0].is_circle:
        return _Form("ellipse", ShapeFrame(arcs[0].centre, 2 * arcs[0].radius * (1 + 1j)))
    points = mark.corners
    if not arcs and len(points) == 2:
        return _Form("line", ShapeFrame.round(points))
    meets_itself = abs(points[0] - points[-1]) < _EXACT
    if not arcs and (mark.is_closed or meets_itself):
        rectangle = _rectangle(points[:-1] if meets_itself else points)
        if rectangle:
            return _Form("rect", rectangle)
    return _Form("", ShapeFrame.round(points))


def _rectangle(corners: Sequence[complex]) -> ShapeFrame | None:
    """The frame that has these corners, if they make a rectangle."""
    if len(corners) != 4:
        return None
    a, b, c, d = corners
    if abs(a + c - b - d) > _EXACT or abs(abs(c - a) - abs(d - b)) > _EXACT:
        return None
    # It is turned as little as may be, so its width is along the side that is more nearly level.
    along, across = sorted((b - a, c - b), key=lambda side: -abs(side.real) / (abs(side) or 1))
    angle = cmath.phase(along if along.real > 0 else -along)
    return ShapeFrame((a + c) / 2, complex(abs(along), abs(across)), angle)


def _arc_to(arc: Arc) -> str:
    radius = emu(arc.radius)
    angles = f'stAng="{bearing(arc.start)}" swAng="{clockwise(arc.sweep)}"'
    return f'<a:arcTo wR="{radius}" hR="{radius}" {angles}/>'


def _freeform(path: Path, frame: ShapeFrame) -> str:
    """The geometry of a path that no shape of PowerPoint's own will do for."""
    commands = []
    corner = frame.top_left
    for line in path.lines:
        for number, piece in enumerate(line):
            verb = "a:lnTo" if number else "a:moveTo"
            at = first_point((piece,)) - corner
            commands.append(f'<{verb}><a:pt x="{emu(at.real)}" y="{emu(-at.imag)}"/></{verb}>')
            if isinstance(piece, Arc):
                commands += map(_arc_to, piece.split(math.pi))
    close = "<a:close/>" if path.is_closed else ""
    width, height = max(emu(frame.size.real), 1), max(emu(frame.size.imag), 1)
    return (
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
        f'<a:pathLst><a:path w="{width}" h="{height}">{"".join(commands)}'
        f"{close}</a:path></a:pathLst></a:custGeom>"
    )
