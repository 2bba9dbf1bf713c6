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
from polygon.machines.gear_train.names import markup, markup_list
from polygon.machines.gear_train.places import set_out
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.shapes import DOWN, LEFT, RIGHT, pin, tag_at

# As fractions of a view's length:
_BAND = 0.03  # the width of an annulus's rim
_ARROW = 0.18  # the length of a curved arrow
_CLEAR = 0.07  # the room that a label needs
_OVERRUN = 0.06  # how far the centre line runs on at each end
_ROOMY = 0.12  # the least radius of a gear that has room for its arrow inside it
_ROOMY_WITH_ARM = 0.25

_LONGEST_ARROW = 1.8  # radians
_TO_A_CORNER = -0.9  # radians, from a label's usual direction
_BETWEEN_ARROWS = 0.8  # radians
_LABEL_TURNS = [step * math.pi / 12 for step in range(-5, 6)]  # from a label's usual direction
_COST_OF_TURNING = 0.015  # the clearance that is worth one radian of that


class PitchCircles:
    """A view of some gears along their axes. `span` is its length along the line of centres.

    `Train` says what its shafts, axes, arms and carriers are.
    """

    def __init__(self, wheels: Wheels, speeds: Speeds, gears: list[str]) -> None:
        self._wheels = wheels
        self._train = wheels.train
        self._speeds = speeds
        self._worms = [gear for gear in gears if gear in self._train.worms]
        self._gears = [gear for gear in gears if gear not in self._worms]
        self._along = wheels.along  # the direction of the line of centres
        self._places = set_out(wheels)
        carrier = self._train.carrier
        self._arms = list(dict.fromkeys(carrier[gear] for gear in self._gears if gear in carrier))
        self._low = min(self._distance(gear) - wheels.radius(gear) for gear in self._gears)
        self._high = max(self._distance(gear) + wheels.radius(gear) for gear in self._gears)
        self.span = self._high - self._low

    def steps(self) -> Iterator[Step]:
        """The steps that draw it: the axes, each shaft's gears, the arms and any worm."""
        train = self._train
        yield self._axes()
        for shaft in train.shafts:
            gears = [gear for gear in self._gears if train.shaft[gear] == shaft]
            if not gears:
                continue
            elements = [element for gear in gears for element in self._wheel(gear)]
            elements += self._wheel_arrow(max(gears, key=self._rim))
            caption = f"Draw the pitch {plural('circle', len(gears))} of {markup_list(gears)}."
            yield Step(caption, elements)
        for arm in self._arms:
            yield Step(f"Draw {train.title(arm)}, out to the pin.", list(self._arm(arm)))
        for worm in self._worms:
            yield Step(f"Draw worm {markup(worm)} beneath its wheel.", list(self._worm(worm)))

    def _centre(self, member: str) -> complex:
        return self._along * self._places[self._train.axis[member]]

    def _distance(self, member: str) -> float:
        """How far a member's axis is along the line of centres."""
        return self._places[self._train.axis[member]].real

    def _rim(self, gear: str) -> float:
        """The radius of a gear's outside."""
        radius = self._wheels.radius(gear)
        return radius + _BAND * self.span if gear in self._train.internal else radius

    def _axes(self) -> Step:
        members = (*self._gears, *self._arms)
        centres = dict.fromkeys(map(self._centre, members))
        # Beside an arm the line stops short, to leave room for the arm's arrow.
        covered = list(map(self._distance, members)) if self._arms else [self._low, self._high]
        start = self._along * (min(covered) - _OVERRUN * self.span)
        end = self._along * (max(covered) + _OVERRUN * self.span)
        if len(centres) > 1:
            caption = f"Set out the axes of {markup_list(self._gears)} at their centre distances."
        else:
            caption = f"Mark the axis of {markup_list(self._gears)}."
        return Step(caption, [Segment(start, end, Stroke.CENTRE), *map(pin, centres)])

    def _clearest(self, centre: complex, radius: float, usual: complex) -> complex:
        """The direction near `usual` in which a circle is furthest from gears on other axes."""
        others = [gear for gear in self._gears if self._centre(gear) != centre]

        def merit(turn: float) -> float:
            at = centre + usual * cmath.rect(radius, turn)
            gaps = (
                abs(abs(at - self._centre(gear)) - self._wheels.radius(gear)) for gear in others
            )
            clearance = min([_CLEAR, *(gap / self.span for gap in gaps)])
            return clearance - _COST_OF_TURNING * abs(turn)

        return usual * cmath.rect(1, max(_LABEL_TURNS, key=merit))

    def _overlaid(self, gear: str) -> list[str]:
        """The gears before this one that are on its axis and much of its size."""
        earlier = self._gears[: self._gears.index(gear)]
        coaxial = [other for other in earlier if self._centre(other) == self._centre(gear)]
        room = _CLEAR * self.span
        return [other for other in coaxial if abs(self._rim(other) - self._rim(gear)) < room]

    def _wheel(self, gear: str) -> Iterator[Element]:
        centre = self._centre(gear)
        rim = self._rim(gear)
        ink = self._train.shaft_number(gear)
        is_annulus = gear in self._train.internal
        pitch_circle = circle(centre, self._wheels.radius(gear))
        text = self._wheels.label(gear)
        yield Curve(pitch_circle, Stroke.VECTOR, ink)
        if is_annulus:
            yield Curve(circle(centre, rim), Stroke.EDGE, ink)
        elif not self._overlaid(gear):  # tint upon tint would be mud
            yield Area(pitch_circle, Fill.TINT, ink)
        if not self._speeds[gear]:
            inner = circle(centre, max(rim - _BAND * self.span, rim / 2))
            yield Area(with_hole(circle(centre, rim), inner), Fill.SECTION, ink)
            text += ", fixed"
        # An annulus is named at a corner of the view, where there is room to spare.
        usual = 1j * self._along * cmath.rect(1, _TO_A_CORNER if is_annulus else 0)
        direction = self._clearest(centre, rim, usual)
        yield tag_at(centre + direction * rim, text, ink=ink, leaning=direction)

    def _wheel_arrow(self, gear: str) -> Iterator[Element]:
        """The arrow of a gear's speed, which is inside it if there is room."""
        is_annulus = gear in self._train.internal
        roomy_radius = (_ROOMY_WITH_ARM if self._arms else _ROOMY) * self.span
        outward = 1 if is_annulus or self._rim(gear) < roomy_radius else -1
        radius = self._rim(gear) + outward * _BAND * self.span
        # Arrows of coaxial gears that are much of a size take turns round the circle.
        earlier_arrows = [other for other in self._overlaid(gear) if self._speeds[other]]
        place = (1 if is_annulus else 0) - len(earlier_arrows)
        usual = -1j * self._along * cmath.rect(1, _BETWEEN_ARROWS * place)
        direction = self._clearest(self._centre(gear), radius, usual)
        return self._arrow(gear, radius * direction, outward * direction)

    def _arm(self, arm: str) -> Iterator[Element]:
        train = self._train
        centre = self._centre(arm)
        ink = train.shaft_number(arm)
        planets = [gear for gear in self._gears if train.carrier.get(gear) == arm]
        pins = list(dict.fromkeys(map(self._centre, planets)))
        for end in pins:
            yield Segment(centre, end, Stroke.LINK, ink)
        name = f"arm on {markup(arm)}" if arm in train.gears else train.title(arm)
        if not self._speeds[arm]:
            name += ", fixed"
        yield Tag(centre, pins[0], name, ink, leaning=LEFT)

        # Its arrow is on the path of the pin: beside the planet, unless an annulus hems that in.
        to_pin = pins[0] - centre
        turn = math.pi
        if not any(gear in train.internal for gear in self._gears):
            planet = max(self._rim(gear) for gear in self._gears if self._centre(gear) == pins[0])
            beside = 1.1 * planet + (_CLEAR + _ARROW / 2) * self.span
            turn = min(beside / abs(to_pin), math.pi)
        reach = to_pin * cmath.rect(1, turn)
        yield from self._arrow(arm, reach, reach / abs(reach), f"{markup(arm)}: ")

    def _worm(self, worm: str) -> Iterator[Element]:
        """A worm from the side, beneath its wheel, at a nominal diameter.

        Its speed is positive anticlockwise, as seen from the right.
        """
        (wheel,) = self._gears  # a worm and its wheel are a plane of their own
        ink = self._train.shaft_number(worm)
        speed = self._speeds[worm]
        wheel_radius = self._wheels.radius(wheel)
        radius = wheel_radius / 5
        centre = self._centre(wheel) + DOWN * (wheel_radius + radius)
        hand = self._train.worms[worm]  # +1 for right, and -1 for left
        lean = 0.25 * hand

        def at(point: complex) -> complex:
            return centre + radius * point

        yield Segment(at(-4), at(4), Stroke.CENTRE)
        for number in range(-3, 4):  # the near side of each turn of the thread
            top = complex(0.7 * number - lean, 1)
            foot = complex(0.7 * number + lean, -1)
            thread = (top - 0.2, top + 0.2, foot + 0.2, foot - 0.2)
            yield Area(tuple(map(at, thread)), Fill.SOLID, ink)
        body = (-2.5 - 1j, 2.5 - 1j, 2.5 + 1j, -2.5 + 1j)
        yield Area(tuple(map(at, body)), Fill.TINT, ink)
        name = f"{markup(worm)} ({self._wheels.counts[worm]}-start)"
        yield tag_at(at(-1j), name, ink=ink, leaning=DOWN)
        if speed:
            near_side = -1j if speed > 0 else 1j  # the way that it moves
            tail = at(3.2 - near_side)
            head = at(3.2 + near_side)
            yield Arrow(tail, head, Stroke.EDGE, ink)
            yield Tag(tail, head, self._wheels.drive.label(speed), ink, leaning=RIGHT)

    def _arrow(
        self, member: str, reach: complex, side: complex, name: str = ""
    ) -> Iterator[Element]:
        """A curved arrow at `reach` from a member's axis, with its speed on one `side`."""
        speed = self._speeds[member]
        if not speed:
            return
        centre = self._centre(member)
        ink = self._train.shaft_number(member)
        sweep = math.copysign(min(_ARROW * self.span / abs(reach), _LONGEST_ARROW), speed)
        yield curved_arrow(Arc(centre, abs(reach), cmath.phase(reach) - sweep / 2, sweep), ink=ink)
        if member not in self._wheels.idlers:
            text = name + self._wheels.drive.label(speed)
            yield tag_at(centre + reach, text, ink=ink, leaning=side)
