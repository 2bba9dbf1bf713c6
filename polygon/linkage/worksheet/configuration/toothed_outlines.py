"""The outlines of gears, racks, curved slots and Geneva wheels."""

import cmath
import math

from polygon.figure.contour import Arc, Contour
from polygon.linkage.model.geneva import Geneva

# One tooth, from its middle: how far along in pitches, and how far out in modules.
_TOOTH = ((-0.37, -1.2), (-0.25, 0), (-0.12, 1), (0.12, 1), (0.25, 0), (0.37, -1.2))


def gear(centre: complex, radius: float, teeth: int, phase: float, is_hollow: bool) -> Contour:
    """There is a tooth at the angle `phase`."""
    module, pitch = (-2 if is_hollow else 2) * radius / teeth, math.tau / teeth
    return tuple(
        centre + cmath.rect(radius + out * module, phase + (number + along) * pitch)
        for number in range(teeth)
        for along, out in _TOOTH
    )


def rack(middle: complex, along: complex, up: complex, module: float, half: int) -> Contour:
    """It has a tooth at `middle`, and `half` more on each side."""
    pitch = math.pi * module
    edge = [
        middle + (number + shift) * pitch * along + out * module * up
        for number in range(-half, half + 1)
        for shift, out in _TOOTH
    ]
    return (*edge, edge[-1] - 1.6 * module * up, edge[0] - 1.6 * module * up)


def curved_slot(centre: complex, middle: complex, half: float, width: float) -> Contour:
    """Round-ended, reaching the angle `half` on each side of `middle`."""
    radius, facing = cmath.polar(middle - centre)
    first, last = facing - half, facing + half
    return (
        Arc(centre, radius + width, first, 2 * half),
        Arc(centre + cmath.rect(radius, last), width, last, math.pi),
        Arc(centre, radius - width, last, -2 * half),
        Arc(centre + cmath.rect(radius, first), width, first + math.pi, math.pi),
    )


class GenevaOutlines:
    """Each is about the origin, with a slot or the pin on +x."""

    def __init__(self, geneva: Geneva) -> None:
        self.geneva, self.apart = geneva, abs(geneva.centres)
        self.half, self.bottom = math.pi / geneva.slots, self.apart - abs(geneva.arm)
        self.radius = max(geneva.radius, 1.05 * self.bottom)
        self.pin = min(0.075 * abs(geneva.arm), 0.3 * self.bottom)
        # The hollow between two slots, in which the locking disc turns, leaves a tip on each side.
        self.mouth = math.asin(self.pin / self.radius)
        self.hollow = 0.86 * (self.half - self.mouth)
        self.disc = abs(cmath.rect(self.radius, self.hollow) - self.apart)

    def wheel(self) -> Contour:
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
        """It is cut away where the wheel must pass."""
        entry = self.geneva.entry
        reach, facing = cmath.polar(cmath.rect(self.disc, entry) - self.apart)
        return (
            Arc(0j, self.disc, entry, math.tau - 2 * entry),
            Arc(self.apart, reach, -facing, -2 * (math.pi - facing)),
        )
