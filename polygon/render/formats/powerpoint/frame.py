"""Where a shape stands on a slide. PowerPoint measures down from the top, in its own units."""

import cmath
import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple, Self

from polygon.figure.contour import box_round
from polygon.render.formats.svg import printable

_PER_MM = 36_000
_PER_DEGREE = 60_000


def emu(millimetres: float) -> int:
    """A length in English Metric Units, which PowerPoint measures in."""
    return round(millimetres * _PER_MM)


def clockwise(radians: float) -> int:
    """An anticlockwise angle, in PowerPoint's own unit and sense."""
    return round(-math.degrees(radians) * _PER_DEGREE)


def bearing(radians: float) -> int:
    """As `clockwise`, but from nothing up to one whole turn."""
    return clockwise(radians) % (360 * _PER_DEGREE)


def xml_text(text: str) -> str:
    """Text made safe to stand in XML."""
    return escape(printable(text))


def solid(colour: str | None, opacity: float = 1.0) -> str:
    """The XML of a plain fill, or of no fill if there is no colour."""
    if not colour:
        return "<a:noFill/>"
    alpha = f'<a:alpha val="{round(opacity * 100_000)}"/>' if opacity < 1 else ""
    return f'<a:solidFill><a:srgbClr val="{colour[1:].upper()}">{alpha}</a:srgbClr></a:solidFill>'


def preset(name: str) -> str:
    """The XML that asks for one of PowerPoint's own shapes."""
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'


class ShapeFrame(NamedTuple):
    """A box, turned about its centre. The origin is the slide's top left corner, and y is up."""

    centre: complex
    size: complex
    angle: float = 0.0

    @classmethod
    def round(cls, points: Sequence[complex]) -> Self:
        """The least upright frame that holds the points."""
        low, high = box_round(points)
        return cls((low + high) / 2, high - low)

    @property
    def corners(self) -> list[complex]:
        """The four corners, after it is turned."""
        half = self.size / 2
        turn = cmath.rect(1, self.angle)
        unturned = (half, -half.conjugate(), -half, half.conjugate())
        return [self.centre + corner * turn for corner in unturned]

    @property
    def top_left(self) -> complex:
        """The top left corner, before it is turned."""
        return self.centre - self.size.conjugate() / 2

    def xml(self, flips: str = "", is_group: bool = False) -> str:
        """The XML that places a shape. A group's members keep the slide's own coordinates."""
        corner = f'x="{emu(self.top_left.real)}" y="{emu(-self.top_left.imag)}"'
        size = f'cx="{emu(self.size.real)}" cy="{emu(self.size.imag)}"'
        turn = bearing(self.angle)
        attributes = (f' rot="{turn}"' if turn else "") + flips
        inner = f"<a:chOff {corner}/><a:chExt {size}/>" if is_group else ""
        return f"<a:xfrm{attributes}><a:off {corner}/><a:ext {size}/>{inner}</a:xfrm>"
