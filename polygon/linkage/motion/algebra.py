"""The algebraic vector method, which checks the constructions and shares no code with them.

The velocities satisfy the constraints. So do the accelerations, with the centripetal and Coriolis
terms on the right-hand side.
"""

import numpy as np

from polygon.geometry.plane import Floats, dot
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.constraints import Constraints, Restraint


class MotionEquations(Constraints):
    """The equations of motion of a linkage in a given position."""

    def _centripetal(self, rates: Floats, body: Body, at: complex) -> complex:
        return -(self.spin(rates, body) ** 2) * self.arm(body, at)

    def _steady_part(self, rates: Floats, part: Restraint) -> float:
        """What the velocities alone put on the right-hand side of one equation."""
        body, other, at = part.body, part.other, part.at
        sliding = self.velocity(rates, body, at) - self.velocity(rates, other, at)
        steady = 2j * self.spin(rates, other) * sliding
        steady -= self._centripetal(rates, body, at) - self._centripetal(rates, other, at)
        if part.centre is not None:  # seen from the other body, the point goes round it
            steady -= abs(sliding / (at - part.centre)) ** 2 * (at - part.centre)
        return float(dot(part.axis, steady))

    def solve(self) -> tuple[dict[str, complex], dict[str, complex]]:
        """The velocity and the acceleration of every point."""
        drives = [part.drive for part in self.restraints] + [drive for *_, drive in self.spins]
        rates = self._solved([drive.speed if drive else 0.0 for drive in drives])
        known = [drive.acceleration if drive else 0.0 for drive in drives]
        for row, part in enumerate(self.restraints):
            known[row] += self._steady_part(rates, part)
        changes = self._solved(known)
        holders = {name: bodies[0] for name, bodies in self.mechanism.bodies_at.items()}
        for contact in self.mechanism.contacts:
            if contact.rolls:
                holders.update(zip(contact.points, contact.bodies, strict=True))
        velocities, accelerations = {}, {}
        for name, body in holders.items():
            at = self.places[name]
            velocities[name] = self.velocity(rates, body, at)
            accelerations[name] = self.velocity(changes, body, at) + self._centripetal(
                rates, body, at
            )
        return velocities, accelerations

    def _solved(self, known: list[float]) -> Floats:
        rows, columns = self.matrix.shape
        try:
            if rows == columns:
                return np.linalg.solve(self.matrix, known).astype(float)
        except np.linalg.LinAlgError:
            pass  # three links pinned into a flat triangle
        return np.asarray(np.linalg.lstsq(self.matrix, np.array(known))[0], dtype=float)
