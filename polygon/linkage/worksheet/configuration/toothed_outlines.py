"""The outlines of gears, racks, curved slots and Geneva wheels."""

import cmath
import math

from polygon.figure.contour import Arc, Contour
from polygon.linkage.model.geneva import Geneva

# One tooth, from its middle: how far along in pitches, and how far out in modules.
_TOOTH = ((-0.37, -1.2), (-0.25, 0), (-0.12, 1), (0.12, 1), (0.25, 0), (0.37, -1.2))


def gear(centre: complex, radius: float, teeth: int, phase: float, is_hollow: bool) -> Contour:
    """A gear's outline, with a tooth at the angle `phase`. A hollow one's teeth point inward."""
    module = 2 * radius / teeth
    outward = -module if is_hollow else module
    pitch = math.tau / teeth
    return tuple(
        centre + cmath.rect(radius + out * outward, phase + (number + along) * pitch)
        for number in range(teeth)
        for along, out in _TOOTH
    )


def rack(middle: complex, along: complex, up: complex, module: float, half: int) -> Contour:
    """A rack's outline, with a tooth at `middle` and `half` more on each side."""
    pitch = math.pi * module
    edge = [
        middle + (number + shift) * pitch * along + out * module * up
        for number in range(-half, half + 1)
        for shift, out in _TOOTH
    ]
    down = -1.6 * module * up
    return (*edge, edge[-1] + down, edge[0] + down)


def curved_slot(centre: complex, middle: complex, half: float, width: float) -> Contour:
    """A round-ended slot's outline, which reaches the angle `half` on each side of `middle`."""
    radius, facing = cmath.polar(middle - centre)
    first, last = facing - half, facing + half
    return (
        Arc(centre, radius + width, first, 2 * half),
        Arc(centre + cmath.rect(radius, last), width, last, math.pi),
        Arc(centre, radius - width, last, -2 * half),
        Arc(centre + cmath.rect(radius, first), width, first + math.pi, math.pi),
    )


class GenevaOutlines:
    """The shapes of a Geneva drive. Each is about the origin, with a slot or the pin on +x."""

    def __init__(self, geneva: Geneva) -> None:
        self.geneva = geneva
        self.apart = abs(geneva.centres)
        self.half = math.pi / geneva.slots  # of the angle between two slots
        self.bottom = self.apart - abs(geneva.arm)  # of a slot, from the wheel's centre
        self.radius = max(geneva.radius, 1.05 * self.bottom)
        self.pin = min(0.075 * abs(geneva.arm), 0.3 * self.bottom)
        # The hollow between two slots, in which the locking disc turns, leaves a tip on each side.
        self.mouth = math.asin(self.pin / self.radius)
        self.hollow = 0.86 * (self.half - self.mouth)
        self.disc = abs(cmath.rect(self.radius, self.hollow) - self.apart)

    def wheel(self) -> Contour:
        """The wheel's outline: a slot and a hollow, repeated all round."""
        between = cmath.rect(1, self.half)
        spread = math.pi - cmath.phase(cmath.rect(self.radius, self.hollow) - self.apart)
        lock = Arc(self.apart, self.disc, math.pi + spread, -2 * spread)
        sector = (
            cmath.rect(self.radius, -self.mouth),
            Arc(self.bottom, self.pin, -math.pi / 2, -math.pi),
            cmath.rect(self.radius, self.mouth),
            lock * between,
        )
        turns = (between ** (2 * number) for number in range(self.geneva.slots))
        return tuple(at * turn for turn in turns for at in sector)

    def locking_disc(self) -> Contour:
        """The outline of the crank's disc, which is cut away where the wheel must pass."""
        entry = self.geneva.entry
        reach, facing = cmath.polar(cmath.rect(self.disc, entry) - self.apart)
        return (
            Arc(0j, self.disc, entry, math.tau - 2 * entry),
            Arc(self.apart, reach, -facing, -2 * (math.pi - facing)),
        )
