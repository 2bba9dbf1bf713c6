"""How forces are named and written."""

import cmath
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from polygon import units
from polygon.geometry.plane import cross, dot
from polygon.linkage.forces.actions import Action, Cause
from polygon.linkage.forces.dynamics import Forces
from polygon.linkage.model.bodies import Body
from polygon.linkage.position.plan import Group, Loop
from polygon.linkage.worksheet.notation import of, sense
from polygon.units import degrees
from polygon.value import Value


class ForceWording(Value):
    forces: Forces

    @cached_property
    def bodies(self) -> list[Body]:
        """In the order of working: from the far end of the linkage back to the drive."""
        bodies = self.forces.problem.mechanism.bodies
        closures = (s for s in reversed(self.forces.plan.steps) if isinstance(s, Loop | Group))
        order = [
            bodies[name] for closure in closures for name in closure.freedoms if name in bodies
        ]
        driven = [self.forces.problem.mechanism.real(d.body) for d in self.forces.problem.drives]
        rest = [body for body in list(bodies.values())[1:] if body not in driven]
        return list(dict.fromkeys((*order, *rest, *driven)))

    @cached_property
    def largest(self) -> float:
        size = self.forces.problem.mechanism.size
        actions = [*self.forces.actions, *(a for b in self.bodies for a in self.forces.on(b))]
        return float(max(max(abs(a.force), abs(a.couple) / size) for a in actions))

    @property
    def unit(self) -> units.Unit:
        return self.forces.problem.conventions.unit(units.FORCE, self.largest / 10)

    def at(self, point: str) -> complex:
        return complex(self.forces.configuration.position(point))

    def clean(self, action: Action) -> Action:
        """With rounding error cleared."""
        noise, size = 1e-9 * self.largest, self.forces.problem.mechanism.size
        force = complex(action.force) if abs(action.force) > noise else 0j
        couple = float(action.couple) if abs(action.couple) > noise * size else 0.0
        return replace(action, force=force, couple=couple)

    def on(self, body: Body) -> Iterator[Action]:
        return (a for a in map(self.clean, self.forces.on(body)) if a.force or a.couple)

    def on_pin(self, name: str) -> list[Action]:
        """The loads on a pin, and the pushes of its bodies."""
        seats = self.forces.reactions.pins.items() if self.forces.reactions else ()
        actions = [a for a in self.forces.actions if a.body is None and a.point == name]
        actions += [Action(a.cause, body, name, -a.force) for (n, body), a in seats if n == name]
        return [action for action in map(self.clean, actions) if action.force]

    def symbol(self, action: Action) -> str:
        """The reaction to a force is written as its negative."""
        body = _short(action.body) if action.body else ""
        match action.cause:
            case Cause.PIN | Cause.GUIDE | Cause.CONTACT:
                letter, point, is_reaction = self._of_a_pair(action)
                return "−" * is_reaction + of(letter, point)
            case Cause.WEIGHT:
                return of("W", body)
            case Cause.INERTIA:
                return of("F", body, superscript="i")
            case Cause.LOAD:
                return of("P", action.point)
        return self._of_a_drive(action, "P", action.point)

    def _of_a_drive(self, action: Action, letter: str, name: str) -> str:
        is_alone, sign = len(self.forces.problem.drives) == 1, "−" if action.driven else ""
        return sign + (f"${letter}$" if is_alone else of(letter, name, superscript="d"))

    def _of_a_pair(self, action: Action) -> tuple[str, str, bool]:
        reactions, body, point = self.forces.reactions, action.body, action.point
        assert body is not None and reactions is not None
        if action.cause is Cause.GUIDE:
            return "R", point, not any(s.block is body and s.pin == point for s in reactions.guides)
        if action.cause is Cause.CONTACT:
            pairs = reactions.contacts.items()
            firsts = (a.point for c, a in pairs if c.points[1] == point and c.other.body is body)
            first = next(firsts, None)
            return "R", first or point, first is not None
        if len(self.on_pin(point)) > 2:
            is_on_pin = dot(action.force, reactions.pins[point, body].force) < 0
            return "F", f"{point},{_short(body)}", bool(is_on_pin)
        pressed = [each.body for each in self.on_pin(point) if each.body]
        return "F", point, len(pressed) == 2 and body is pressed[0]

    def couple_symbol(self, action: Action) -> str:
        assert action.body is not None
        return {
            Cause.DRIVE: self._of_a_drive(action, "T", _short(action.driven or action.body)),
            Cause.LOAD: of("T", _short(action.body)),
            Cause.INERTIA: of("C", _short(action.body), superscript="i"),
        }.get(action.cause, of("M", action.point))

    def amount(self, force: complex) -> str:
        return self.unit(abs(force) if abs(force) > 1e-9 * self.largest else 0.0)

    def force(self, force: complex) -> str:
        is_nothing = abs(force) <= 1e-9 * self.largest
        return "0" if is_nothing else f"{self.amount(force)} at {degrees(cmath.phase(force))}"

    def couple(self, couple: float) -> str:
        if abs(couple) <= 1e-9 * self.largest * self.forces.problem.mechanism.size:
            return "0"
        return f"{self.forces.problem.conventions.unit(units.TORQUE)(abs(couple))} {sense(couple)}"

    def line_of_action(self, action: Action) -> complex:
        """The point, square across from its own, at which the force alone gives the couple too."""
        return self.at(action.point) - complex(1j * action.couple / action.force.conjugate())

    def moment(self, action: Action, about: str) -> float:
        return float(cross(self.at(action.point) - self.at(about), action.force) + action.couple)

    def strut(self, body: Body) -> tuple[Action, Action] | None:
        """The two pin forces of a link that has nothing else on it."""
        actions = list(self.on(body))
        if [a.cause for a in actions] != [Cause.PIN] * 2 or not all(a.force for a in actions):
            return None
        return actions[0], actions[1]


def _short(body: Body) -> str:
    return next(iter(body.points)) if body.is_block else body.name
