"""Spur gears and worm wheels, seen along their axes as their pitch circles."""

import cmath
import math
from collections.abc import Iterator

from polygon.errors import plural
from polygon.figure.contour import Arc, circle, with_hole
from polygon.figure.diagram import (
    Area,
    Arrow,
    Curve,
    Element,
    Fill,
    Segment,
    Step,
    Stroke,
    Tag,
    curved_arrow,
)
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.gear_train.places import set_out
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.shapes import DOWN, LEFT, RIGHT, pin, tag_at

# As fractions of a view's length: an annulus's rim, an arrow, and the room that a label needs.
_BAND, _ARROW, _CLEAR = 0.03, 0.18, 0.07


class Circles:
    def __init__(self, wheels: Wheels, speeds: Speeds, gears: list[str]) -> None:
        self.wheels, self.train, self.drive = wheels, wheels.train, wheels.drive
        self.speeds = speeds
        self.worms = [gear for gear in gears if gear in self.train.worms]
        self.gears = gears = [gear for gear in gears if gear not in self.worms]
        self.along, self.places = wheels.along, set_out(wheels)
        self.arms = list(dict.fromkeys(filter(None, map(self.train.carrier.get, gears))))
        self.low = min((self.centre(g) / self.along).real - wheels.radius(g) for g in gears)
        self.high = max((self.centre(g) / self.along).real + wheels.radius(g) for g in gears)
        self.span = self.high - self.low

    def centre(self, member: str) -> complex:
        return self.along * self.places[self.train.axis[member]]

    def pins(self, arm: str) -> list[complex]:
        carried = (gear for gear in self.gears if self.train.carrier.get(gear) == arm)
        return list(dict.fromkeys(map(self.centre, carried)))

    def rim(self, gear: str) -> float:
        radius = self.wheels.radius(gear)
        return radius + _BAND * self.span if gear in self.train.internal else radius

    def steps(self) -> Iterator[Step]:
        train, spare = self.train, 0.06 * self.span
        centres = dict.fromkeys(map(self.centre, (*self.gears, *self.arms)))
        # Beside an arm the line stops short, to leave room for the arm's arrow.
        reach = [(at / self.along).real for at in centres] if self.arms else [self.low, self.high]
        ends = self.along * (min(reach) - spare), self.along * (max(reach) + spare)
        yield Step(
            f"Set out the axes of {markups(self.gears)} at their centre distances."
            if len(centres) > 1
            else f"Mark the axis of {markups(self.gears)}.",
            [Segment(*ends, Stroke.CENTRE), *map(pin, centres)],
        )
        shafts = [[gear for gear in self.gears if train.shaft[gear] == s] for s in train.shafts]
        for gears in filter(None, shafts):
            yield Step(
                f"Draw the pitch {plural('circle', len(gears))} of {markups(gears)}.",
                [
                    *(element for gear in gears for element in self.wheel(gear)),
                    *self.wheel_turning(max(gears, key=self.rim)),
                ],
            )
        for arm in self.arms:
            yield Step(f"Draw {train.title(arm)}, out to the pin.", list(self.arm(arm)))
        for worm in self.worms:
            yield Step(f"Draw worm {markup(worm)} beneath its wheel.", list(self.worm(worm)))

    def clearest(self, centre: complex, radius: float, usual: complex) -> complex:
        """The direction near `usual` in which a circle is furthest from gears on other axes."""
        others = [gear for gear in self.gears if self.centre(gear) != centre]

        def merit(turn: float) -> float:
            at = centre + usual * cmath.rect(radius, turn)
            gaps = (abs(abs(at - self.centre(g)) - self.wheels.radius(g)) for g in others)
            return min([_CLEAR, *(gap / self.span for gap in gaps)]) - 0.015 * abs(turn)

        return usual * cmath.rect(1, max((n * math.pi / 12 for n in range(-5, 6)), key=merit))

    def alike(self, gear: str) -> list[str]:
        """The gears before it that are on its axis and much of its size."""
        return [
            other
            for other in self.gears[: self.gears.index(gear)]
            if self.centre(other) == self.centre(gear)
            if abs(self.rim(other) - self.rim(gear)) < _CLEAR * self.span
        ]

    def wheel(self, gear: str) -> Iterator[Element]:
        wheels, centre, ink = self.wheels, self.centre(gear), self.train.shaft_number(gear)
        pitch, rim = circle(centre, wheels.radius(gear)), circle(centre, self.rim(gear))
        is_fixed = not self.speeds[gear]
        yield Curve(pitch, Stroke.VECTOR, ink)
        if gear in self.train.internal:
            yield Curve(rim, Stroke.EDGE, ink)
        elif not self.alike(gear):  # tint upon tint would be mud
            yield Area(pitch, Fill.TINT, ink)
        if is_fixed:
            inner = circle(centre, max(self.rim(gear) - _BAND * self.span, self.rim(gear) / 2))
            yield Area(with_hole(rim, inner), Fill.SECTION, ink)
        text = f"{wheels.label(gear)}, fixed" if is_fixed else wheels.label(gear)
        # An annulus is named at a corner of the view, where there is room to spare.
        usual = 1j * self.along * cmath.rect(1, -0.9 if gear in self.train.internal else 0)
        way = self.clearest(centre, self.rim(gear), usual)
        yield tag_at(centre + way * self.rim(gear), text, ink=ink, leaning=way)

    def wheel_turning(self, gear: str) -> Iterator[Element]:
        is_annulus = gear in self.train.internal
        is_outside = is_annulus or self.rim(gear) < (0.25 if self.arms else 0.12) * self.span
        radius = self.rim(gear) + (1 if is_outside else -1) * _BAND * self.span
        # Arrows of coaxial gears that are much of a size take turns round the circle.
        alike = [other for other in self.alike(gear) if self.speeds[other]]
        place = (1 if is_annulus else 0) - len(alike)
        usual = -1j * self.along * cmath.rect(1, 0.8 * place)
        way = self.clearest(self.centre(gear), radius, usual)
        return self.turning(gear, radius * way, way if is_outside else -way)

    def arm(self, arm: str) -> Iterator[Element]:
        centre, ink, pins = self.centre(arm), self.train.shaft_number(arm), self.pins(arm)
        yield from (Segment(centre, end, Stroke.LINK, ink) for end in pins)
        name = f"arm on {markup(arm)}" if arm in self.train.gears else self.train.title(arm)
        yield Tag(
            centre, pins[0], name if self.speeds[arm] else f"{name}, fixed", ink, leaning=LEFT
        )
        # Its arrow is on the path of the pin: beside the planet, unless an annulus hems that in.
        is_hemmed = set(self.gears) & set(self.train.internal)
        planet = max(self.rim(gear) for gear in self.gears if self.centre(gear) == pins[0])
        beside = (1.1 * planet + (_CLEAR + _ARROW / 2) * self.span) / abs(pins[0] - centre)
        reach = (pins[0] - centre) * cmath.rect(1, math.pi if is_hemmed else min(beside, math.pi))
        yield from self.turning(arm, reach, reach / abs(reach), f"{markup(arm)}: ")

    def worm(self, worm: str) -> Iterator[Element]:
        """Its diameter is nominal."""
        (wheel,), ink, speed = self.gears, self.train.shaft_number(worm), self.speeds[worm]
        size, hand = self.wheels.radius(wheel) / 5, self.train.worms[worm]
        centre = self.centre(wheel) - 6j * size

        def at(*points: complex) -> tuple[complex, ...]:
            return tuple(centre + size * point for point in points)

        yield Segment(at(-4)[0], at(4)[0], Stroke.CENTRE)
        for x in range(-3, 4):  # the near side of each turn of the thread
            top, foot = (complex(0.7 * x - 0.25 * hand * y, y) for y in (1, -1))
            yield Area(at(top - 0.2, top + 0.2, foot + 0.2, foot - 0.2), Fill.SOLID, ink)
        yield Area(at(-2.5 - 1j, 2.5 - 1j, 2.5 + 1j, -2.5 + 1j), Fill.TINT, ink)
        (foot,) = at(-1j)
        yield tag_at(
            foot, f"{markup(worm)} ({self.wheels.counts[worm]}-start)", ink=ink, leaning=DOWN
        )
        if speed:
            tail, head = at(3.2 + 1j, 3.2 - 1j)[:: 1 if speed > 0 else -1]
            yield Arrow(tail, head, Stroke.EDGE, ink)
            yield Tag(tail, head, self.drive.size(speed), ink, leaning=RIGHT)

    def turning(
        self, member: str, reach: complex, side: complex, name: str = ""
    ) -> Iterator[Element]:
        """A curved arrow at `reach` from a member's axis, with its speed on one `side`."""
        centre, ink, speed = (
            self.centre(member),
            self.train.shaft_number(member),
            self.speeds[member],
        )
        if not speed:
            return
        sweep = math.copysign(min(_ARROW * self.span / abs(reach), 1.8), speed)
        yield curved_arrow(Arc(centre, abs(reach), cmath.phase(reach) - sweep / 2, sweep), ink=ink)
        if member not in self.wheels.idlers:
            yield tag_at(centre + reach, name + self.drive.size(speed), ink=ink, leaning=side)
