"""The motion of each point, link and block, read off the constructions. SI, anticlockwise."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from polygon.geometry.plane import Floats, Number, Vector
from polygon.linkage.model.legs import Slide
from polygon.linkage.motion.polygons import AccelerationPolygon, MotionPolygon


@dataclass(frozen=True, eq=False)
class PointMotion:
    """A point's motion. Each field is [x, y]; in a sweep, one such row for each position."""

    position: Floats
    velocity: Floats
    acceleration: Floats


@dataclass(frozen=True, eq=False)
class LinkMotion:
    """A link's motion. `angle` is the direction from its first letter to its second. A wheel that
    is on no link starts from zero in the file's position.
    """

    angle: Number
    omega: Number
    alpha: Number


@dataclass(frozen=True, eq=False)
class SliderMotion:
    """A block's motion along its guide and relative to it, and its Coriolis component [x, y]."""

    position: Number
    velocity: Number
    acceleration: Number
    coriolis: Floats


@dataclass(frozen=True, eq=False)
class ContactMotion:
    """Where two bodies touch, as [x, y], and how they slide: positive where the first one's rim
    slips forward anticlockwise.
    """

    bodies: tuple[str, str]
    position: Floats
    sliding: Number


@dataclass(frozen=True)
class Motions:
    """The motion of every point, link, block, wheel and contact."""

    points: dict[str, PointMotion] = field(default_factory=dict)
    links: dict[str, LinkMotion] = field(default_factory=dict)
    sliders: dict[str, dict[str, SliderMotion]] = field(default_factory=dict)
    wheels: dict[str, LinkMotion] = field(default_factory=dict)
    contacts: list[ContactMotion] = field(default_factory=list)

    def arrays(self) -> list[Floats]:
        """Every value, in an order that is always the same."""
        found: list[Floats] = []
        self.mapped(found.append)
        return found

    def mapped(self, change: Callable[[Any], Any]) -> "Motions":
        """The motions with `change` applied to every value."""

        def each(motions: dict[str, Any]) -> dict[str, Any]:
            return {name: type(m)(*map(change, vars(m).values())) for name, m in motions.items()}

        return Motions(
            each(self.points),
            each(self.links),
            {pin: each(guides) for pin, guides in self.sliders.items()},
            each(self.wheels),
            [ContactMotion(c.bodies, change(c.position), change(c.sliding)) for c in self.contacts],
        )

    def to_dict(self) -> dict[str, Any]:
        """The motions as plain lists and numbers, for JSON."""
        return self.mapped(lambda values: np.asarray(values).tolist()).as_tree()

    def as_tree(self) -> dict[str, Any]:
        """The motions in the shape of the JSON, with their arrays as they are."""

        def each(motions: dict[str, Any]) -> dict[str, Any]:
            return {name: dict(vars(motion)) for name, motion in motions.items()}

        return {
            "points": each(self.points),
            "links": each(self.links),
            "sliders": {pin: each(guides) for pin, guides in self.sliders.items()},
            "wheels": each(self.wheels),
            "contacts": [vars(each) | {"bodies": list(each.bodies)} for each in self.contacts],
        }


@dataclass(frozen=True)
class Reading:
    """Reads a pair of polygons. `shape` is () for one position, and (n,) for n of them."""

    velocity: MotionPolygon
    acceleration: AccelerationPolygon
    shape: tuple[int, ...] = ()

    def motions(self) -> Motions:
        """The motion of everything."""
        return Motions(self.points(), self.links(), self.sliders(), self.wheels(), self.contacts())

    def points(self) -> dict[str, PointMotion]:
        """The motion of each named point."""
        configuration = self.velocity.configuration
        return {
            name: PointMotion(
                self.xy(configuration.position(name)),
                self.xy(self.velocity.paper.points[name]),
                self.xy(self.acceleration.paper.points[name]),
            )
            for name in sorted(configuration.mechanism.bodies_at)
        }

    def links(self) -> dict[str, LinkMotion]:
        """The motion of each link, those between fixed points included."""
        configuration = self.velocity.configuration
        links = {
            link.name: (np.angle(configuration.turns[link.name]), *self._rates(link.name))
            for link in configuration.mechanism.links
            if not link.is_wheel
        }
        for first, second in configuration.mechanism.frame_links:
            angle = np.angle(configuration.position(second) - configuration.position(first))
            links[first + second] = angle, 0.0, 0.0
        return {name: LinkMotion(*map(self.number, values)) for name, values in links.items()}

    def sliders(self) -> dict[str, dict[str, SliderMotion]]:
        """The motion of each block, by its pin and then its guide."""
        configuration = self.velocity.configuration
        found: dict[str, dict[str, SliderMotion]] = {}
        for slider in configuration.mechanism.sliders:
            block = slider.block.name
            position, velocity, acceleration = map(
                self.number, (configuration.travel[block], *self._rates(block))
            )
            coriolis = self.acceleration.coriolis(Slide(slider, 1)) if slider.block.turns else 0j
            motion = SliderMotion(position, velocity, acceleration, self.xy(coriolis))
            found.setdefault(slider.pin, {})[slider.guide] = motion
        return found

    def wheels(self) -> dict[str, LinkMotion]:
        """The rotation of each wheel."""
        configuration, found = self.velocity.configuration, {}
        for name, wheel in configuration.mechanism.wheels.items():
            leader = wheel.body.leader
            values = np.angle(configuration.turns[leader]), *self._rates(leader)
            found[name] = LinkMotion(*map(self.number, values))
        return found

    def contacts(self) -> list[ContactMotion]:
        """The place and the sliding of each contact."""
        configuration = self.velocity.configuration
        return [
            ContactMotion(
                (contact.wheel.body.name, contact.other.body.name),
                self.xy(configuration.position(contact.points[1])),
                self.number(0.0 if contact.rolls else contact.sliding(self.velocity.rates)),
            )
            for contact in configuration.mechanism.contacts
        ]

    def _rates(self, freedom: str) -> tuple[Number, Number]:
        return self.velocity.rates[freedom], self.acceleration.rates[freedom]

    def number(self, value: Number) -> Number:
        """A value as it is given out: a float, or an array with a row for each position."""
        if not self.shape:
            return float(value) + 0.0  # adding zero clears the sign of -0.0
        return value if np.shape(value) == self.shape else np.broadcast_to(value, self.shape)

    def xy(self, vector: Vector) -> Floats:
        """A vector as it is given out: [x, y], or one such row for each position."""
        if not self.shape:
            return np.array([vector.real + 0.0, vector.imag + 0.0])
        if np.ndim(vector) == 0:
            return np.broadcast_to([vector.real, vector.imag], (*self.shape, 2))
        pairs: Floats = vector.view(np.float64).reshape(-1, 2)
        return pairs
