"""The draughtsman's symbols. Those that could go several ways offer each way as an option."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import field, replace

from polygon.figure.contour import Arc
from polygon.figure.diagram import QuarterTurn, Stroke
from polygon.render.marks import Layer, Mark
from polygon.render.panels.labels import Label
from polygon.render.pen import Pen
from polygon.value import Value

BLOCK = 4.2 + 2.4j  # half its length and half its height
_SHORT_ARM = 24.0  # has no room for both its length and an arrow


class Option(Value):
    """One way to draw a symbol. `cost` says how much less usual it is than the first."""

    marks: list[Mark]
    cost: float = 0.0
    labels: list[Label] = field(default_factory=list)
    room: Mark | None = None  # where its label would like to be
    witnesses: list[Mark] = field(default_factory=list)  # thin lines that may lie on anything


def small_arc(centre: complex, radius: float, start: float, sweep: float) -> Arc:
    """An arc of a symbol. It is quicker to try in many places than one that is drawn to scale."""
    return Arc(centre, radius, start, sweep, is_coarse=True)


def block(pen: Pen, at: complex, direction: complex, ink: int | None) -> Mark:
    half = BLOCK * pen.style.weight
    corners = (half, -half.conjugate(), -half, half.conjugate())
    tint = 1.6 * pen.style.tint
    return pen.outline(tuple(at + each * direction for each in corners), Layer.BLOCK, ink, tint)


def slot(pen: Pen, start: complex, end: complex, direction: complex, ink: int | None) -> Mark:
    """A round-ended slot, just wide enough for a block."""
    radius = (BLOCK.imag + 0.45) * pen.style.weight
    if ((end - start) / direction).real < 0:
        start, end = end, start
    spare = 6.5 * pen.style.weight * direction
    facing = cmath.phase(direction)
    far_end = small_arc(end + spare, radius, facing - math.pi / 2, math.pi)
    near_end = small_arc(start - spare, radius, facing + math.pi / 2, math.pi)
    return pen.outline((far_end, near_end), Layer.SLOT, ink)


def cylinder(pen: Pen, start: complex, end: complex, ink: int | None) -> Mark:
    side = 1j * (end - start) / abs(end - start) * BLOCK.imag * pen.style.weight
    corners = (start + side, end + side, end - side, start - side)
    return pen.outline(corners, Layer.SLOT, ink, pen.style.tint)


def supports(pen: Pen, at: complex, is_swivel: bool, room: float) -> Iterator[Option]:
    weight = pen.style.weight
    pen = Pen(replace(pen.style, weight=min(max(room / 8.5, 0.55 * weight), weight)))
    height = (7.5 if is_swivel else 4.2) * pen.style.weight
    for down, cost in ((-1j, 0), (1j, 2.5), (-1, 3), (1, 3)):
        foot, half = at + height * down, 2.4j * down * pen.style.weight
        stand = pen.outline((at, foot - half, foot + half), Layer.FIRM)
        yield Option([stand, *pen.ground(foot, 1.7 * half, down)], cost)


def rails(pen: Pen, at: complex, direction: complex, pressed: complex) -> Iterator[Option]:
    weight = pen.style.weight
    for outward in (1j * direction, -1j * direction):
        if (pressed / outward).real < -1e-9 * abs(pressed):
            continue
        surface = at + outward * (BLOCK.imag + 0.3) * weight
        cost = 1 + outward.imag - 0.1 * outward.real  # a block rests on its guide
        yield Option(pen.ground(surface, 9 * weight * direction, outward), cost)


def titled(
    pen: Pen,
    marks: list[Mark],
    cost: float,
    text: str,
    at: complex,
    outward: complex,
    ink: int | None,
) -> Option:
    """An option whose label should stand beyond `at`, and which claims the room for it."""
    if not text:
        return Option(marks, cost)
    lettering = pen.lettering(text, pen.style.small)
    depth = 0.5 / max(
        abs(outward.real) / lettering.size.real, abs(outward.imag) / lettering.size.imag
    )
    room = pen.text(lettering, at + outward * (depth + 1.2 * pen.style.weight) - lettering.centre)
    label = Label(lettering, pen.style.colour(ink), at, at, leaning=3 * outward, rank=-1, ink=ink)
    return Option(marks, cost, [label], room)


def _arm(pen: Pen, start: complex, end: complex) -> Mark:
    """As faint as a construction line, since it often lies on one; but labels keep off it."""
    return replace(pen.line((start, end), Stroke.CONSTRUCTION), layer=Layer.FIRM)


def angles(
    pen: Pen, at: complex, start: complex, sweep: float, text: str, arm: float
) -> Iterator[Option]:
    for size in (6.0, 8.5, 11.0, 15.0):
        radius = size * pen.style.weight
        datum = (at, at + start * (radius + 2.5 * pen.style.weight))
        marks: list[Mark] = [
            _arm(pen, *datum),
            pen.thin((small_arc(at, radius, cmath.phase(start), sweep),)),
        ]
        if arm < radius:
            end = start * cmath.rect(1, sweep)
            marks.append(_arm(pen, at + arm * end, at + (radius + pen.style.weight) * end))
        # The label goes inside the angle if it can, and otherwise beyond its first arm.
        is_narrow = (radius + 4 * pen.style.weight) * abs(sweep) < 7.5 * pen.style.weight
        squeeze = 4 if is_narrow else 0
        for share, cost in ((0.5, squeeze), (0.2, squeeze + 1), (0.8, squeeze + 1)):
            outward = start * cmath.rect(1, share * sweep)
            yield titled(
                pen, marks, cost + size / 6, text, at + radius * outward, outward, ink=None
            )
        away = start * -1j * math.copysign(1, sweep)
        yield titled(pen, marks, 3 + size / 6, text, at + radius * start, away, ink=None)


def turnings(
    pen: Pen, at: complex, arm: complex, sense: int, text: str, ink: int | None
) -> Iterator[Option]:
    weight = pen.style.weight
    usual = min(max(0.42 * abs(arm - at), 10 * weight), 17 * weight)
    crowding = 3.4 if abs(arm - at) < _SHORT_ARM * weight else 0
    for radius, far in ((usual, 0), (usual + 4 * weight, 1), (7.5 * weight, 1.5)):
        sweep = min(10 * weight / radius, 1.2)
        clear = sweep / 2 + 2.5 * weight / radius
        beside = ((0, crowding), (clear, crowding + 1.2), (-clear, crowding + 1.4))
        for lead, cost in (*beside, (1.6, 3), (-1.6, 3), (math.pi, 4)):
            middle = cmath.phase(arm - at) + sense * lead
            marks = pen.curved_arrow(
                small_arc(at, radius, middle - sense * sweep / 2, sense * sweep), ink
            )
            if lead:
                points = small_arc(at, radius, middle - sweep / 2, sweep).points()
                tip, outward = _furthest(points, cmath.rect(1, middle))
                yield titled(pen, marks, cost + far, text, tip, outward, ink)
                continue
            for end, extra in ((1, 0), (-1, 0.3)):  # across the link, it is titled at one end
                spoke = cmath.rect(1, middle + end * sense * sweep / 2)
                tip, outward = at + radius * spoke, spoke * 1j * sense * end
                yield titled(pen, marks, cost + far + extra, text, tip, outward, ink)


def _furthest(points: Sequence[complex], outward: complex) -> tuple[complex, complex]:
    """Level words clear a curve best straight beside, above or below it: where, and which way."""
    is_beside = abs(outward.real) > 0.4
    way = math.copysign(1, outward.real) if is_beside else 1j * math.copysign(1, outward.imag)
    return max(points, key=lambda point: (point / way).real), way


def spins(
    pen: Pen, at: complex, arm: complex, sense: int, text: str, ink: int | None
) -> Iterator[Option]:
    """The middle of the arm is left for its length, and a short arm is left altogether."""
    weight, reach, along = pen.style.weight, abs(arm - at), cmath.phase(arm - at)
    shares = ((0.76, 0), (0.24, 0.2), (0.86, 0.8), (0.14, 1), (0.64, 2), (0.36, 2))
    places = [(max(share * reach, 4 * weight), along, cost) for share, cost in shares]
    if reach < _SHORT_ARM * weight:
        places = [(radius, facing, cost + 1.5) for radius, facing, cost in places]
        places += [(7.5 * weight, along + turn, 2.5) for turn in (1.5, -1.5, 2.3, -2.3, math.pi)]
    for radius, facing, cost in places:
        # It is always well curved, so that it is not taken for a velocity.
        bend = min(radius, 6.5 * weight)
        centre, sweep = at + cmath.rect(radius - bend, facing), 1.3 * sense
        marks = pen.curved_arrow(small_arc(centre, bend, facing - sweep / 2, sweep), ink)
        marks = [mark.changed(layer=Layer.LINK) for mark in marks]  # over a ram or a slot
        if facing != along:
            points = small_arc(centre, bend, facing - sweep / 2, sweep).points()
            yield titled(pen, marks, cost, text, *_furthest(points, cmath.rect(1, facing)), ink)
            continue
        for end, extra in ((1, 0), (-1, 0.4)):
            tip = centre + cmath.rect(bend, facing + end * sweep / 2)
            outward = cmath.rect(1, facing) * 1j * sense * end
            yield titled(pen, marks, cost + extra, text, tip, outward, ink)


def movings(pen: Pen, at: complex, direction: complex, text: str) -> Iterator[Option]:
    weight = pen.style.weight
    for side, cost in ((6j, 0), (-6j, 0), (8.5j, 1), (-8.5j, 1)):
        for shift in (0, 7, -7):
            middle, half = at + (side + shift) * weight * direction, 5 * weight * direction
            ends = middle - half, middle + half
            marks, away = pen.arrow(*ends, Stroke.EDGE), side * direction / abs(side)
            price = cost + abs(shift) / 7 - 0.2 * away.imag
            for outward, extra in ((away, 0), (direction, 0.5), (-direction, 0.7)):
                tip, way = _furthest((middle, *ends), outward)
                yield titled(pen, marks, price + extra, text, tip, way, ink=None)


def quarter_turn(pen: Pen, inset: QuarterTurn) -> list[Mark]:
    """The inset about the origin, with its labels in place."""
    weight, before = pen.style.weight, inset.direction
    after, between = before * 1j * inset.sense, before * cmath.rect(1, inset.sense * math.pi / 4)
    start = cmath.phase(before) + 0.15 * inset.sense
    marks = [
        *pen.arrow(0j, 11 * weight * before, Stroke.EDGE),
        *pen.arrow(0j, 11 * weight * after, Stroke.CORIOLIS, inset.ink),
        *pen.curved_arrow(small_arc(0j, 5.5 * weight, start, 1.27 * inset.sense)),
    ]
    places = ((before, 11.8, None), (between, 6.6, None), (after, 11.8, inset.ink))
    for markup, (outward, distance, ink) in zip(inset.labels, places, strict=True):
        lettering = pen.lettering(markup, pen.style.text)
        size = lettering.size
        depth = (abs(outward.real) * size.real + abs(outward.imag) * size.imag) / 2
        marks.append(
            pen.text(lettering, outward * (distance * weight + depth) - lettering.centre, ink=ink)
        )
    return marks
