"""The rubbing velocity at each pin, from the velocity polygon."""

from itertools import combinations

from polygon.linkage.model.bodies import Body
from polygon.linkage.motion.polygons import MotionPolygon
from polygon.value import Value


class Rubbing(Value):
    """The rubbing of two bodies at a pin."""

    pin: str
    bodies: tuple[Body, Body]
    omega: float  # of one body relative to the other, without its sense
    velocity: float


def rubbing(velocity: MotionPolygon, diameters: dict[str, float]) -> list[Rubbing]:
    """For each pair of bodies at each pin: their relative angular velocity times its radius."""
    found = []
    for pin, diameter in diameters.items():
        for one, other in combinations(velocity.configuration.mechanism.bodies_at[pin], 2):
            omega = abs(float(velocity.rates[one.leader] - velocity.rates[other.leader]))
            found.append(Rubbing(pin, (one, other), omega, omega * diameter / 2))
    return found
