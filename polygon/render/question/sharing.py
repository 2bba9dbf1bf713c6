"""Sharing a page between the given figure and the polygons' fields, and choosing their scales."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product

from polygon.figure.contour import box_round
from polygon.render.panels.subject import LEAST_SPAN, Subject
from polygon.render.scales import Scale, ruler_for, usual_scales
from polygon.value import Value

CLEAR = 13.0  # round a polygon: 12 mm, and one more since fields are set at whole millimetres
CAPTION = 7.0  # under a field
_GAP = 5.0
_NARROWEST = 68.0  # field, for its caption
_AMPLE_SPAN = 100.0
_SCALES_TRIED = 6


class Box(Value):
    low: complex
    size: complex

    @property
    def high(self) -> complex:
        return self.low + self.size

    def cut(self, length: float, is_across: bool) -> tuple["Box", "Box"]:
        """The top and the bottom, or the left and the right. The first has that length."""
        width, height = self.size.real, self.size.imag
        if is_across:
            top = Box(self.low + 1j * (height - length), complex(width, length))
            return top, Box(self.low, complex(width, height - length - _GAP))
        right = Box(self.low + length + _GAP, self.size - length - _GAP)
        return Box(self.low, complex(length, height)), right


@dataclass(frozen=True)
class PrintedDiagram:
    """A diagram that is printed. It takes no more room than it needs."""

    subject: Subject

    def scales(self, area: complex) -> list[Scale]:
        return self.subject.scales(area)

    def size(self, scale: Scale) -> complex:
        return self.subject.size(scale)

    def merit(self, scale: Scale) -> float:
        """Directions are taken from it, so it is worth having large enough to be read easily."""
        legibility = self.subject.legibility(scale)
        return _rising(legibility, 0.8, 1.25) - 0.1 * self.subject.is_overblown(scale)

    def is_cramped(self, scale: Scale) -> bool:
        return not self.subject.fixed and self.subject.legibility(scale) < 0.45


class Space(Value):
    """A polygon that is left to be drawn. It takes all the room that it can get."""

    subject: Subject

    @cached_property
    def box(self) -> tuple[complex, complex]:
        return box_round(self.subject.diagram.room)

    @cached_property
    def span(self) -> float:
        """The most between two of the points that are marked."""
        diagram = self.subject.diagram
        points = diagram.core or diagram.points
        return max(abs(first - second) for first in points for second in points)

    def scales(self, area: complex) -> list[Scale]:
        if self.subject.fixed or not self.span:
            return self.subject.scales(area)
        extent = self.box[1] - self.box[0]
        least = max(extent.real / area.real, extent.imag / area.imag)
        return list(islice(usual_scales(self.subject.diagram, least), _SCALES_TRIED))

    def size(self, scale: Scale) -> complex:
        size = (self.box[1] - self.box[0]) / scale.per_mm + 2 * CLEAR * (1 + 1j)
        return complex(max(size.real, _NARROWEST), size.imag + CAPTION)

    def merit(self, scale: Scale) -> float:
        """Scales of 1, 2 and 5 need the least arithmetic."""
        unit = self.subject.diagram.unit
        assert unit is not None
        digits = f"{scale.per_mm * ruler_for(unit).size / unit.size:.1e}"[:3]
        awkwardness = {"2.5": 0.2, "4.0": 0.15}.get(digits, 0.0)
        return (
            _rising(self.span / scale.per_mm or LEAST_SPAN, LEAST_SPAN, _AMPLE_SPAN) - awkwardness
        )

    def is_cramped(self, scale: Scale) -> bool:
        return not self.subject.fixed and 0 < self.span / scale.per_mm < 0.6 * LEAST_SPAN


Item = PrintedDiagram | Space


class Share(Value):
    item: Item
    scale: Scale
    box: Box


def _rising(size: float, least: float, ample: float) -> float:
    """Steeply up to the least that will do, gently up to what is ample, and then not at all."""
    shortfall = 0.4 + 3 * math.log(least / size) if size < least * (1 - 1e-9) else 0.0
    return math.log(min(size / ample, 1.0)) - shortfall


def shared(items: Sequence[Item], page: Box, may_cramp: bool) -> list[Share] | None:
    """The best way to have them all on one page, if there is any."""
    if min(page.size.real, page.size.imag) <= 0:
        return None
    choices = [
        [s for s in item.scales(page.size) if may_cramp or not item.is_cramped(s)] for item in items
    ]
    # Sizes are only guessed until a figure has been composed, which may change what is best.
    while best := max(_ways(items, choices, page), key=_merit, default=None):
        guessed = [share.item.size(share.scale) for share in best]
        for share in best:
            if isinstance(share.item, PrintedDiagram):
                share.item.subject.panel(share.scale)
        if guessed == [share.item.size(share.scale) for share in best]:
            return best
    return None


def _ways(
    items: Sequence[Item], choices: Sequence[Sequence[Scale]], page: Box
) -> Iterator[list[Share]]:
    for scales in product(*choices):
        pairs = list(zip(items, scales, strict=True))
        needs = [_Need(item, scale, item.size(scale)) for item, scale in pairs]
        if sum(need.size.real * need.size.imag for need in needs) < page.size.real * page.size.imag:
            for need in _cuts(needs):
                if need.size.real <= page.size.real and need.size.imag <= page.size.imag:
                    shares = list(need.shares(page))
                    if _reads_in_order(shares):
                        yield shares


def _reads_in_order(shares: Sequence[Share]) -> bool:
    """Whether no field starts higher on the page than one that is to be drawn before it."""
    tops = [round(share.box.high.imag) for share in shares if isinstance(share.item, Space)]
    return tops == sorted(tops, reverse=True)


def _merit(shares: Sequence[Share]) -> float:
    """Besides their scales, it counts the room that is left for slips, in both directions."""
    merit = sum(share.item.merit(share.scale) for share in shares)
    for share in (share for share in shares if isinstance(share.item, Space)):
        spare = share.box.size - share.item.size(share.scale)
        merit += 0.12 * sum(
            math.log(CLEAR + min(each, 90) / 2) for each in (spare.real, spare.imag)
        )
    return merit


class _Need(Value):
    item: Item
    scale: Scale
    size: complex

    @property
    def spaces(self) -> int:
        return isinstance(self.item, Space)

    def shares(self, box: Box) -> Iterator[Share]:
        yield Share(self.item, self.scale, box)


class _Pair(Value):
    """One over the other, if the cut between them is across the page; or else side by side."""

    first: "_Need | _Pair"
    second: "_Need | _Pair"
    is_across: bool

    @cached_property
    def size(self) -> complex:
        one, other = self.first.size, self.second.size
        if self.is_across:
            return complex(max(one.real, other.real), one.imag + _GAP + other.imag)
        return complex(one.real + _GAP + other.real, max(one.imag, other.imag))

    @property
    def spaces(self) -> int:
        return self.first.spaces + self.second.spaces

    def shares(self, box: Box) -> Iterator[Share]:
        part = self.first.spaces / self.spaces if self.spaces else 0.5
        size = self.first.size + part * (box.size - self.size)
        one, other = box.cut(size.imag if self.is_across else size.real, self.is_across)
        yield from self.first.shares(one)
        yield from self.second.shares(other)


def _cuts(needs: Sequence[_Need]) -> Iterator[_Need | _Pair]:
    """Every way of cutting a page among them in their order, from the top left."""
    if len(needs) == 1:
        yield needs[0]
    for count in range(1, len(needs)):
        for one, other in product(_cuts(needs[:count]), _cuts(needs[count:])):
            yield from (_Pair(one, other, is_across) for is_across in (True, False))
