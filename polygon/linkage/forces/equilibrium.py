"""The equilibrium of every body and every pin, as one set of linear equations.

Couples are divided by the mechanism's size, so that all the terms are alike in scale.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from polygon.geometry.plane import Number, Vector, cross, dot
from polygon.linkage.forces.actions import Action, Cause
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.problem import Drive, LinkageProblem
from polygon.linkage.motion.polygons import MotionPolygon
from polygon.value import Value

_MOST_ROUNDS = 60


class Reactions(Value):
    """What each pin does to each body on it, and each guide to its block, and so on."""

    pins: Mapping[tuple[str, Body], Action]
    guides: Mapping[Slider, Action]
    contacts: Mapping[Contact, Action]  # on the wheel
    locks: Sequence[Action]  # of a locking disc, on its Geneva wheel
    drives: Sequence[Number]
    is_settled: Number  # false where friction locks the linkage
    unknown_thrusts: Sequence[Contact]  # meshes whose parting force is left out


class Equilibrium:
    """The equations of statics for a linkage. `efforts` has what each drive does with an effort of
    one. `motion` is a velocity polygon, whose senses tell which way friction acts.
    """

    def __init__(
        self,
        problem: LinkageProblem,
        actions: Sequence[Action],
        efforts: Sequence[Sequence[Action]],
        motion: MotionPolygon,
        shape: tuple[int, ...],
    ) -> None:
        self.problem = problem
        self.actions = actions
        self.motion = motion
        self.shape = shape
        self.efforts = efforts
        self.mechanism = mechanism = problem.mechanism
        self.configuration = motion.configuration
        self.pins = {name: held for name, held in mechanism.bodies_at.items() if len(held) > 1}
        self.rows: dict[Body | str, int] = {}
        self.count = 0
        for body in list(mechanism.bodies.values())[1:]:
            self.rows[body] = self.count
            self.count += 3
        for name in self.pins:
            self.rows[name] = self.count
            self.count += 2
        self.seats = [(name, body) for name, held in self.pins.items() for body in held]
        # A contact has no push of its own if other pairs hold the two together.
        self.pushes = [
            (contact, *self._facing(contact))
            for contact in mechanism.contacts
            if contact.equivalent
        ]
        self.grips = [contact for contact in mechanism.contacts if contact.rolls]
        pushed = {contact for sides in self.pushes for contact in sides}
        held = (contact for contact in self.grips if contact not in pushed)
        self.unknown_thrusts = [contact for contact in held if contact.pressure_angle is None]

    def _facing(self, contact: Contact) -> list[Contact]:
        """The contact, if any, on the far side of one of its wheels, as in a yoke."""
        for other in (each for each in self.mechanism.contacts if not each.equivalent):
            for wheel in {contact.wheel, contact.other} & {other.wheel, other.other}:
                near, far = (
                    self.configuration.normal(each) * (1 if each.wheel is wheel else -1)
                    for each in (contact, other)
                )
                if np.all(abs(near + far) < 1e-9):
                    return [other]
        return []

    def solve(self, with_friction: bool) -> Reactions:
        """The reactions. Friction is linear in a reaction once its direction is known, so it is
        iterated.
        """
        known = -self._column(self.actions)
        values, reactions = np.zeros_like(known), None
        has_two_sides = any(len(sides) > 1 for sides in self.pushes)
        has_teeth = any(self._thrust_per_grip(contact) for contact in self.grips)
        rounds = 2 if has_two_sides or has_teeth else 1  # the first shows which side is pressed
        for _ in range(_MOST_ROUNDS if with_friction else rounds):
            units = self._unknowns(reactions, rubbing=reactions if with_friction else None)
            matrix = np.stack([self._column(actions) for actions in units], axis=-1)
            nudge = 1e-15 * np.eye(self.count)  # so that a change point is not exactly singular
            before = values
            values = np.linalg.solve(matrix + nudge, known[..., None])[..., 0]
            is_settled = abs(values - before).max(axis=-1) <= 1e-12 * abs(values).max(axis=-1)
            reactions = self._read(
                units, np.moveaxis(values, -1, 0), is_settled | (not with_friction)
            )
            if is_settled.all():
                break
        assert reactions is not None
        return reactions

    def _column(self, actions: Sequence[Action]) -> Number:
        """What some actions add to the sums of forces and moments on each body and pin."""
        column = np.zeros((*self.shape, self.count))
        for action in actions:
            if (row := self.rows.get(action.body or action.point)) is None:
                continue  # the ground takes whatever it is given
            column[..., row] += action.force.real
            column[..., row + 1] += action.force.imag
            if action.body:
                origin = self.configuration.position(action.body.first_point)
                at = self.configuration.position(action.point)
                moment = cross(at - origin, action.force) + action.couple
                column[..., row + 2] += moment / self.mechanism.size
        return column

    def _sense(self, rate: Number, arm: float) -> Number:
        """Which way a pair moves, and zero if that is only rounding error."""
        speed = np.max(np.abs(np.broadcast_arrays(*self.motion.paper.points.values())), axis=0)
        return np.where(abs(rate) * arm > 1e-9 * speed, np.sign(rate), 0.0)

    def _unknowns(self, last: Reactions | None, rubbing: Reactions | None) -> list[list[Action]]:
        """What one unit of each unknown does. The first action of each is the one reported.

        `last` are the reactions of the round before, and `rubbing` the same if friction counts.
        """
        units = []
        for name, body in self.seats:
            units += self._at_a_pin(name, body, rubbing)
        for slider in self.mechanism.sliders:
            units += self._at_a_guide(slider, rubbing)
        units += [self._push(sides, last, rubbing) for sides in self.pushes]
        units += [self._grip(contact, last) for contact in self.grips]
        for drive, effort in zip(self.problem.drives, self.efforts, strict=True):
            units.append([action.times(self._arm(drive)) for action in effort])
        return units

    def _at_a_pin(self, name: str, body: Body, rubbing: Reactions | None) -> list[list[Action]]:
        """A force along x, and one along y. Each has the couple of its friction circle."""
        rates, holder = self.motion.rates, self.mechanism.pin_holder(name)
        grip: Vector = 0j
        if rubbing and (radius := self.problem.friction_radius(name)):
            sense = self._sense(rates[body.leader] - rates[holder.leader], self.mechanism.size)
            grip = -sense * radius * np.exp(1j * np.angle(rubbing.pins[name, body].force))
        units = []
        for axis in (1 + 0j, 1j):
            on_body = Action(Cause.PIN, body, name, axis, dot(grip, axis))
            on_holder = Action(Cause.PIN, holder, name, couple=-on_body.couple)
            on_pin = Action(Cause.PIN, body=None, point=name, force=-axis)
            units.append([on_body, on_holder, on_pin])
        return units

    def _at_a_guide(self, slider: Slider, rubbing: Reactions | None) -> list[list[Action]]:
        """A force across the guide, and a couple. Each has the friction that it causes.

        A block bears on its two ends. If the couple lifts one of them onto the far side of the
        guide, the two forces add up to twice the couple over the length, and not to the net force.
        """
        along, size = self.configuration.guide(slider).direction, self.mechanism.size
        by_force: Vector = 0j
        by_couple: Vector = 0j
        if rubbing and (coefficient := self.problem.guide_friction.get(slider.pin)):
            drag = -along * coefficient * self._sense(self.motion.rates[slider.block.name], 1)
            normal = cross(along, rubbing.guides[slider].force)
            by_force = drag * np.sign(normal)
            if slider.length:
                couple = rubbing.guides[slider].couple
                is_cocked = 2 * abs(couple) > abs(normal) * slider.length
                by_force = np.where(is_cocked, 0, by_force)
                by_couple = np.where(is_cocked, drag * np.sign(couple) * 2 / slider.length, 0)
        is_engaged = self.configuration.is_engaged(slider)
        push = _mutual(slider, (1j * along + by_force) * is_engaged, 0.0)
        if geneva := self.mechanism.geneva_of(slider):
            push.append(Action(Cause.GUIDE, slider.host, geneva.pivot, couple=size * ~is_engaged))
        return [push, _mutual(slider, size * by_couple, size)]

    def _push(
        self, sides: Sequence[Contact], last: Reactions | None, rubbing: Reactions | None
    ) -> list[Action]:
        """Where the first side would have to pull, the one that faces it pushes instead."""
        normals = [self.configuration.normal(side) for side in sides]
        if last is None or len(sides) == 1:
            return _touching(sides[0], normals[0] + self._drag_in_a_slot(sides[0], rubbing))
        near, far = (dot(last.contacts[s].force, n) for s, n in zip(sides, normals, strict=True))
        return [
            *_touching(sides[0], normals[0] * (near >= far)),
            *_touching(sides[1], -normals[1] * (near < far)),
        ]

    def _drag_in_a_slot(self, contact: Contact, rubbing: Reactions | None) -> Vector:
        """The friction on a pin in a curved slot, for each unit of the force across the slot."""
        coefficient = self.problem.guide_friction.get(contact.wheel.centre)
        if not (rubbing and contact.is_slot and coefficient):
            return 0j
        normal = self.configuration.normal(contact)
        pressing = np.sign(dot(normal, rubbing.contacts[contact].force))
        return (
            1j
            * normal
            * coefficient
            * pressing
            * self._sense(contact.sliding(self.motion.rates), 1)
        )

    def _grip(self, contact: Contact, last: Reactions | None) -> list[Action]:
        """A force along the rims. Teeth add a thrust that parts the wheels, whichever its sense."""
        normal = self.configuration.normal(contact)
        sense = np.sign(cross(normal, last.contacts[contact].force)) if last else 0.0
        return _touching(contact, normal * (1j + sense * self._thrust_per_grip(contact)))

    def _thrust_per_grip(self, contact: Contact) -> float:
        """A contact that holds its wheels apart by itself has a push of its own instead."""
        return 0.0 if contact.equivalent else math.tan(contact.pressure_angle or 0.0)

    def _arm(self, drive: Drive) -> float:
        """What a drive's effort is divided by, to be alike in scale to a force."""
        return self.mechanism.size if drive.applies_torque else 1.0

    def _read(self, units: list[list[Action]], values: Number, is_settled: Number) -> Reactions:
        """The reactions that the values of the unknowns stand for, in the order of `_unknowns`."""

        def total(number: int) -> Action:
            (one, *_), (other, *_) = units[2 * number : 2 * number + 2]
            a, b = values[2 * number : 2 * number + 2]
            return replace(
                one, force=a * one.force + b * other.force, couple=a * one.couple + b * other.couple
            )

        sliders, drives = self.mechanism.sliders, self.problem.drives
        contacts = {
            c: Action(Cause.CONTACT, c.wheel.body, c.points[0]) for c in self.mechanism.contacts
        }
        touched = [*self.pushes, *((contact,) for contact in self.grips)]
        for row, sides in enumerate(touched, 2 * (len(self.seats) + len(sliders))):
            for contact, on_wheel in zip(sides, units[row][::2], strict=False):
                force = contacts[contact].force + values[row] * on_wheel.force
                contacts[contact] = replace(contacts[contact], force=force)
        pushes = (2 * (len(self.seats) + sliders.index(g.slider)) for g in self.mechanism.genevas)
        efforts = zip(drives, values[-len(drives) :], strict=True)
        return Reactions(
            {seat: total(number) for number, seat in enumerate(self.seats)},
            {slider: total(number) for number, slider in enumerate(sliders, len(self.seats))},
            contacts,
            [units[row][-1].times(values[row]) for row in pushes],
            [value * self._arm(drive) for drive, value in efforts],
            is_settled,
            self.unknown_thrusts,
        )


def _mutual(slider: Slider, force: Vector, couple: float) -> list[Action]:
    return [
        Action(Cause.GUIDE, slider.block, slider.pin, force, couple),
        Action(Cause.GUIDE, slider.host, slider.pin, -force, -couple),
    ]


def _touching(contact: Contact, force: Vector) -> list[Action]:
    return [
        Action(Cause.CONTACT, contact.wheel.body, contact.points[0], force),
        Action(Cause.CONTACT, contact.other.body, contact.points[1], -force),
    ]
