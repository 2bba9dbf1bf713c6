"""Lines and areas, each as the shape that a person would have chosen to draw it."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

from polygon.render.formats.powerpoint.frame import ShapeFrame, emu, preset, solid
from polygon.render.marks import Arrowhead, Disc, Path

# PowerPoint's arrowheads are so many times the line's width, or that of a line of 2 points.
_HEADS, _THINNEST = {"sm": 2, "med": 3, "lg": 5}, 0.7
_FEWEST_ROUND = 24  # corners of a polygon that stands for a circle
_EXACT = 1e-6


@dataclass
class ShapeOutline:
    """A mark, and the arrowheads that have become a part of it."""

    mark: Path | Disc
    first_head: Arrowhead | None = None
    last_head: Arrowhead | None = None

    def take(self, head: Arrowhead) -> bool:
        """Makes the head its own, if it is this line that ends there."""
        path, (tip, *barbs) = self.mark, head.lines[0]
        if not isinstance(path, Path) or path.source is not head.source or path.colour != head.fill:
            return False
        points, neck = path.lines[0], sum(barbs) / 2
        is_in_head = abs(points[-1] - neck) + abs(tip - points[-1]) < abs(tip - neck) + _EXACT
        if abs(points[0] - tip) < _EXACT:
            self.first_head = head
        elif is_in_head:
            shaft = points[:1] if len(points) == 2 else points  # a straight one stays a line
            self.mark, self.last_head = path.changed(lines=((*shaft, tip),)), head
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


def _line_end(end: str, head: Arrowhead, width: float) -> str:
    def nearest(wanted: float) -> str:
        return min(_HEADS, key=lambda name: abs(_HEADS[name] * max(width, _THINNEST) - wanted))

    tip, one, other = head.lines[0]
    across, along = nearest(abs(one - other)), nearest(abs(tip - (one + other) / 2))
    return f'<a:{end} type="triangle" w="{across}" len="{along}"/>'


def _form(mark: Path | Disc) -> tuple[str, ShapeFrame]:
    """The name of PowerPoint's own shape for it, if there is one, and its frame."""
    if isinstance(mark, Disc):
        return "ellipse", ShapeFrame(mark.centre, 2 * mark.radius * (1 + 1j))
    points, *others = mark.lines
    if not others and len(points) == 2:
        return "line", ShapeFrame.round(points)
    meets_itself = abs(points[0] - points[-1]) < _EXACT
    if not others and (mark.is_closed or meets_itself):
        corners = points[:-1] if meets_itself else points
        if circle := _circle(corners):
            return "ellipse", circle
        if rectangle := _rectangle(corners):
            return "rect", rectangle
    return "", ShapeFrame.round(mark.corners)


def _is_round(corners: Sequence[complex], centre: complex) -> bool:
    radii = [abs(corner - centre) for corner in corners]
    return max(radii) - min(radii) < _EXACT


def _circle(corners: Sequence[complex]) -> ShapeFrame | None:
    centre = sum(corners) / (len(corners) or 1)
    if len(corners) < _FEWEST_ROUND or not _is_round(corners, centre):
        return None
    return ShapeFrame(centre, 2 * abs(corners[0] - centre) * (1 + 1j))


def _rectangle(corners: Sequence[complex]) -> ShapeFrame | None:
    if len(corners) != 4:
        return None
    a, b, c, d = corners
    if abs(a + c - b - d) > _EXACT or not _is_round(corners, (a + c) / 2):
        return None
    along, across = sorted((b - a, c - b), key=lambda side: -abs(side.real) / (abs(side) or 1))
    angle = cmath.phase(along if along.real > 0 else -along)
    return ShapeFrame((a + c) / 2, complex(abs(along), abs(across)), angle)


def _freeform(path: Path, frame: ShapeFrame) -> str:
    commands, corner = [], frame.top_left
    for line in path.lines:
        for number, point in enumerate(line):
            verb, at = "a:lnTo" if number else "a:moveTo", point - corner
            commands.append(f'<{verb}><a:pt x="{emu(at.real)}" y="{emu(-at.imag)}"/></{verb}>')
    width, height = max(emu(frame.size.real), 1), max(emu(frame.size.imag), 1)
    return (
        '<a:custGeom><a:avLst/><a:gdLst/><a:ahLst/><a:cxnLst/><a:rect l="0" t="0" r="r" b="b"/>'
        f'<a:pathLst><a:path w="{width}" h="{height}">{"".join(commands)}'
        f"{'<a:close/>' * path.is_closed}</a:path></a:pathLst></a:custGeom>"
    )
