"""The legs from which every vector equation of a linkage is written.

Going from point to point through a linkage, each leg is either across one rigid body or
through one sliding pair. Each has one *freedom*: a link's angle or a block's travel, named
after that link or block.
"""

from collections.abc import Mapping
from functools import cached_property

from polygon.geometry.plane import Number, Vector
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.mechanism import Mechanism
from polygon.value import Value


class Span(Value):
    """A leg from one point of a body to another."""

    body: Body
    start: str
    end: str

    @property
    def freedom(self) -> str:
        return self.body.leader

    def reversed(self) -> "Span":
        """The same leg, taken from its other end."""
        return Span(self.body, self.end, self.start)


class Slide(Value):
    """A leg from a guide's coincident point to the block's pin (`sign` +1), or back (-1)."""

    slider: Slider
    sign: int

    @property
    def body(self) -> Body:
        return self.slider.block

    @property
    def start(self) -> str:
        return self.slider.coincident if self.sign > 0 else self.slider.pin

    @property
    def end(self) -> str:
        return self.slider.pin if self.sign > 0 else self.slider.coincident

    @property
    def freedom(self) -> str:
        return self.slider.block.name

    def reversed(self) -> "Slide":
        """The same leg, taken from its other end."""
        return Slide(self.slider, -self.sign)


Leg = Span | Slide


def backwards(path: tuple[Leg, ...]) -> tuple[Leg, ...]:
    """The same path, taken from its other end."""
    return tuple(leg.reversed() for leg in reversed(path))


def in_own_frame(leg: Leg, mechanism: Mechanism, travel: Mapping[str, Number]) -> Vector:
    """A leg as its body sees it, given how far each block is along its guide."""
    if isinstance(leg, Span):
        stations = mechanism.stations[leg.body.name]
        return stations[leg.end] - stations[leg.start]
    return travel[leg.freedom] * (leg.sign * leg.slider.direction)


class Route(Value):
    """Legs that lead from a known point toward a joint, with one freedom unknown."""

    start: str
    legs: tuple[Leg, ...]
    freedom: str

    @cached_property
    def open_legs(self) -> tuple[Leg, ...]:
        return tuple(leg for leg in self.legs if leg.freedom == self.freedom)

    @cached_property
    def slide(self) -> Slide | None:
        """The sliding pair whose travel is the unknown, or None if the unknown is an angle."""
        leg = self.open_legs[0]
        return leg if isinstance(leg, Slide) else None
