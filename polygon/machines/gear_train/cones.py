"""The bevel gears about one axis, seen from the side as their pitch cones."""

import math
from collections.abc import Iterator

from polygon.figure.diagram import Area, Arrow, Element, Fill, Hatching, Segment, Step, Stroke
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.outlines import with_lower_half
from polygon.machines.parts.shapes import UP, tag_at
from polygon.value import Value

# As fractions of the way from the apex to the rim: where the teeth end, and a gear's backing.
_TOE, _BACK = 0.84, 0.05
# As fractions of the largest diameter: a shaft's radius, and how far it stands out.
_SHAFT, _STUB = 0.016, 0.15


class _Cone(Value):
    apex: float
    way: complex  # along its axis, toward the gear's back
    rim: complex  # from the apex: along `way`, and across it

    @property
    def back(self) -> float:
        return max(self.rim.real, _TOE * self.rim.real) + _BACK * abs(self.rim)

    def at(self, point: complex) -> complex:
        return self.apex + self.way * point

    def solid(self, *half: complex) -> tuple[complex, ...]:
        """An outline, from the half of it that is on one side of the axis."""
        return tuple(map(self.at, with_lower_half(half)))

    @property
    def outline(self) -> tuple[complex, ...]:
        heel = complex(self.back, max(self.rim.imag - _BACK * self.rim.real, 0))
        return self.solid(_TOE * self.rim, self.rim, heel)


class Cones:
    """The wheels' axis is level. Planets stand above it, and pinions on fixed axes below."""

    def __init__(self, wheels: Wheels, speeds: Speeds, meshes: list[Mesh]) -> None:
        self.wheels, self.train, self.drive = wheels, wheels.train, wheels.drive
        self.speeds = speeds
        self.meshes = sorted(meshes, key=lambda mesh: not mesh.arm)
        self.cones: dict[str, _Cone] = {}
        self.span = 2 * max(wheels.radius(gear) for mesh in meshes for gear in mesh.gears)
        for mesh in self.meshes:
            self._place(mesh)

    def _place(self, mesh: Mesh) -> None:
        (wheel, pinion), train, cones = mesh.gears, self.train, self.cones
        side, way = train.bevels[wheel], self.wheels.tilt(pinion)
        radius = self.wheels.radius(wheel)
        touch = complex((side * self.wheels.radius(pinion) + radius * way.real) / way.imag, radius)
        if mates := [gear for gear in cones if train.shaft[gear] == train.shaft[pinion]]:
            apex = cones[mates[0]].apex
        elif wheel in cones:
            apex = cones[wheel].at(cones[wheel].rim).real - touch.real
        else:  # outside all that is there already
            apex = side * (self._edge(side) + 0.1 * self.span) - touch.real
        cones.setdefault(wheel, _Cone(apex, side, complex(side * touch.real, radius)))
        rim = complex((touch / way).real, self.wheels.radius(pinion))
        is_taken = any(cones[mate].way.imag < 0 for mate in train.mates(wheel) if mate in cones)
        cones.setdefault(pinion, _Cone(apex, way if mesh.arm or is_taken else way.conjugate(), rim))

    def _edge(self, side: int) -> float:
        return max((side * at.real for c in self.cones.values() for at in c.outline), default=0)

    def steps(self) -> Iterator[Step]:
        train, cones, span = self.train, self.cones, self.span
        wheels = [gear for gear in cones if gear in train.bevels]
        ends = {side: self._edge(side) + _STUB * span for side in (-1, 1)}
        axis = Segment(-ends[-1], ends[1], Stroke.CENTRE)
        yield Step(f"Draw the axis of {markups(wheels)}.", [axis])
        for side, end in ends.items():
            # The shaft of an inner wheel runs out through the sleeve of an outer one.
            here = [gear for gear in wheels if train.bevels[gear] == side]
            here.sort(key=lambda gear: side * cones[gear].at(cones[gear].back).real)
            for n, gear in enumerate(here):
                reach = end + _STUB * span * (len(here) - 1 - n) - side * cones[gear].apex
                yield Step(
                    f"Draw the pitch cone of {markup(gear)}, on the "
                    f"{'left' if side < 0 else 'right'}.",
                    [*self._shaft(gear, reach, _SHAFT * span * (n + 1)), *self._gear(gear)],
                )
        pinions = [gear for gear in cones if gear not in wheels]
        for shaft in dict.fromkeys(train.shaft[gear] for gear in pinions):
            gears = [gear for gear in pinions if train.shaft[gear] == shaft]
            gears.sort(key=lambda gear: cones[gear].back)
            arm = train.carrier.get(shaft)
            reach = cones[gears[-1]].back + (0.1 if arm else _STUB) * span
            yield Step(
                f"Draw {markups(gears)} with the same apex, so that the cones roll together.",
                [
                    *self._shaft(gears[0], reach, _SHAFT * span),
                    *(e for g in gears for e in self._gear(g)),
                ],
            )
            if arm:
                caption = f"Draw {train.title(arm)}, which carries the spindle round the axis."
                yield Step(caption, list(self._arm(arm, cones[gears[0]], reach + 0.06 * span)))

    def _gear(self, gear: str) -> Iterator[Element]:
        cone, ink = self.cones[gear], self.train.shaft_number(gear)
        rims = cone.solid(cone.rim)
        yield from (Segment(cone.apex, rim, Stroke.CONSTRUCTION) for rim in rims)
        yield Area(cone.outline, Fill.SOLID, ink)
        is_fixed = not self.speeds[gear] and gear not in self.train.carrier
        if is_fixed:
            back = cone.solid(*(complex(cone.back, n * cone.rim.imag) for n in (0.85, 0.45)))
            yield from (Hatching(back[n], back[n + 1], cone.way) for n in (0, 2))
        mates = [self.cones[mate] for mate in self.train.mates(gear)]
        at = max(rims, key=lambda rim: abs(rim - mates[0].at(mates[0].back)))  # the free rim
        if len(mates) > 1:  # both rims are in mesh
            at = cone.at(complex(cone.back, -0.6 * cone.rim.imag))
        text = f"{self.wheels.label(gear)}, fixed" if is_fixed else self.wheels.label(gear)
        yield tag_at(at, text, ink=ink, leaning=(at - cone.apex) / abs(cone.rim))

    def _shaft(self, gear: str, reach: float, radius: float) -> Iterator[Element]:
        cone, ink, speed = self.cones[gear], self.train.shaft_number(gear), self.speeds[gear]
        yield Area(cone.solid(complex(cone.back, radius), complex(reach, radius)), Fill.SOLID, ink)
        if speed and gear not in self.wheels.idlers:
            on_arm = " on the arm" if gear in self.train.carrier else ""
            across = -1j * math.copysign(0.09 * self.span, speed) * self.train.bevels.get(gear, 1)
            at = reach + 0.03 * self.span
            ends = cone.at(at - across), cone.at(at + across)
            yield Arrow(*ends, Stroke.EDGE, ink)
            top = max(ends, key=lambda end: end.imag)
            yield tag_at(top, self.drive.size(speed) + on_arm, ink=ink, leaning=UP)

    def _arm(self, arm: str, planet: _Cone, reach: float) -> Iterator[Element]:
        """A spindle from the apex, and a cage to any wheel that turns with it."""
        train, tip = self.train, planet.at(reach)
        ink, speed = train.shaft_number(arm), self.speeds[arm]
        yield Segment(planet.apex, tip, Stroke.LINK, ink)
        for gear in (gear for gear in self.cones if train.shaft[gear] == train.shaft[arm]):
            cone = self.cones[gear]
            root = cone.at(cone.back).real + 1j * min(tip.imag, _TOE * cone.rim.imag)
            corner = complex(root.real, tip.imag)
            yield from (Segment(corner, end, Stroke.LINK, ink) for end in (tip, root))
        if arm not in self.cones:
            text = self.drive.written(speed, ("acw", "cw")) if speed else "fixed"
            yield tag_at(tip, f"{train.title(arm)}: {text}", ink=ink, leaning=planet.way)
