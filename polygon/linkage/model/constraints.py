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
    """The equations of a linkage in one position. `matrix` has a row for each restraint, and then
    one for each relative rotation that is held or driven.
    """

    def __init__(self, mechanism: Mechanism, drives: Sequence[Drive], pose: Pose) -> None:
        self.mechanism = mechanism
        self.places = pose.places
        self.driven = {drive.body: drive for drive in drives}
        moving = [body for body in mechanism.bodies.values() if body is not mechanism.ground]
        self.columns = {body.name: 3 * i for i, body in enumerate(moving)}
        self.restraints: list[Restraint] = []
        for point, (holder, *others) in mechanism.bodies_at.items():
            for body in others:
                self.restraints += [
                    Restraint(body, holder, self.places[point], axis) for axis in (1, 1j)
                ]
        self.spins: list[tuple[Body, Body, Drive | None]] = []
        for slider in mechanism.sliders:
            self.spins.append((slider.block, slider.host, None))
            if slider in pose.guides:
                self.restraints += self._guided(slider, slider.block, pose.guides[slider])
            else:
                self.spins.append((slider.host, mechanism.ground, None))
        for contact, normal in pose.normals.items():
            self.restraints += self._touching(contact, normal)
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
        """The vector to a place from a body's first point."""
        return at - self.places[body.first_point] if body.points else 0j

    def spin(self, state: Floats, body: Body) -> float:
        """A body's angular rate, in a `state` that has three values for each moving body."""
        return float(state[self.columns[body.name] + 2]) if body.name in self.columns else 0.0

    def velocity(self, state: Floats, body: Body, at: complex) -> complex:
        """The rate at which the point of a body that is at a place moves, in a `state`."""
        if (column := self.columns.get(body.name)) is None:
            return 0j
        x, y, omega = map(float, state[column : column + 3])
        return complex(x, y) + 1j * omega * self.arm(body, at)

    def _matrix(self) -> Floats:
        matrix = np.zeros((len(self.restraints) + len(self.spins), 3 * len(self.columns)))
        for row, part in zip(matrix, self.restraints, strict=False):
            for body, sign in ((part.body, 1), (part.other, -1)):
                if (at := self.columns.get(body.name)) is not None:
                    arm, axis = self.arm(body, part.at), sign * part.axis
                    row[at : at + 3] = axis.real, axis.imag, dot(axis, 1j * arm)
        for row, (body, other, _) in zip(matrix[len(self.restraints) :], self.spins, strict=True):
            for one, sign in ((body, 1), (other, -1)):
                if one.name in self.columns:
                    row[self.columns[one.name] + 2] = sign
        return matrix
