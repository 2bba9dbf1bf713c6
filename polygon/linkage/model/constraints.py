"""What the pairs and the drives allow, as linear equations.

Each moving body has three unknowns: the velocity of its first point and its angular velocity.
Each pin, guide, contact and drive gives equations in them.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field

import numpy as np

from polygon.geometry.plane import Floats, dot
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.contacts import Contact, Wheel
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import Drive
from polygon.value import Value


class Pose(Value):
    """Where each point is, and the direction of each guide and common normal.

    A Geneva wheel that dwells has no entry among the guides.
    """

    places: Mapping[str, complex]
    guides: Mapping[Slider, complex]
    normals: Mapping[Contact, complex] = field(default_factory=dict)


class Restraint(Value):
    """One equation: the motion of `body` at `at`, relative to `other`, along `axis`.

    The axis turns with `other`, unless it is the line from a `centre` of that body.
    """

    body: Body
    other: Body
    at: complex
    axis: complex
    drive: Drive | None = None
    centre: complex | None = None


class Constraints:
    """For a linkage in one position. `matrix` has a row for each component, then each spin."""

    def __init__(self, mechanism: Mechanism, drives: Sequence[Drive], pose: Pose) -> None:
        self.mechanism, self.places = mechanism, pose.places
        self.driven = {drive.body: drive for drive in drives}
        moving = [body for body in mechanism.bodies.values() if body is not mechanism.ground]
        self.columns = {body.name: 3 * i for i, body in enumerate(moving)}
        self.components = [
            Restraint(body, first, self.places[point], axis)
            for point, (first, *others) in mechanism.bodies_at.items()
            for body in others
            for axis in (1, 1j)
        ]
        self.spins: list[tuple[Body, Body, Drive | None]] = []
        for slider in mechanism.sliders:
            self.spins.append((slider.block, slider.host, None))
            if slider in pose.guides:
                self.components += self._guided(slider, slider.block, pose.guides[slider])
            else:
                self.spins.append((slider.host, mechanism.ground, None))
        for contact, normal in pose.normals.items():
            self.components += self._touching(contact, normal)
        self.spins += [(d.body, d.base or mechanism.ground, d) for d in drives if d.turns]
        self.matrix = self._matrix()

    def _guided(self, slider: Slider, body: Body, along: complex) -> Iterator[Restraint]:
        at = self.places[slider.pin]
        yield Restraint(body, slider.host, at, 1j * along)
        if slider.block in self.driven:
            yield Restraint(body, slider.host, at, along, self.driven[slider.block])

    def _touching(self, contact: Contact, normal: complex) -> Iterator[Restraint]:
        centre, other = self.places[contact.wheel.centre], contact.other
        if isinstance(other, Wheel):
            if contact.equivalent:
                yield Restraint(*contact.bodies, centre, normal, centre=self.places[other.centre])
        elif isinstance(contact.equivalent, Slider):
            along = normal / (1j * other.side)
            yield from self._guided(contact.equivalent, contact.wheel.body, along)
        if contact.rolls:
            yield Restraint(*contact.bodies, centre - contact.radii[0] * normal, 1j * normal)

    def arm(self, body: Body, at: complex) -> complex:
        return at - self.places[next(iter(body.points))] if body.points else 0j

    def spin(self, state: Floats, body: Body) -> float:
        return float(state[self.columns[body.name] + 2]) if body.name in self.columns else 0.0

    def velocity(self, state: Floats, body: Body, at: complex) -> complex:
        if (column := self.columns.get(body.name)) is None:
            return 0j
        x, y, omega = map(float, state[column : column + 3])
        return complex(x, y) + 1j * omega * self.arm(body, at)

    def _matrix(self) -> Floats:
        matrix = np.zeros((len(self.components) + len(self.spins), 3 * len(self.columns)))
        for row, part in zip(matrix, self.components, strict=False):
            for body, sign in ((part.body, 1), (part.other, -1)):
                if (at := self.columns.get(body.name)) is not None:
                    arm, axis = self.arm(body, part.at), sign * part.axis
                    row[at : at + 3] = axis.real, axis.imag, dot(axis, 1j * arm)
        for row, (body, other, _) in zip(matrix[len(self.components) :], self.spins, strict=True):
            for one, sign in ((body, 1), (other, -1)):
                if one.name in self.columns:
                    row[self.columns[one.name] + 2] = sign
        return matrix
