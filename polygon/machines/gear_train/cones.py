"""The bevel gears about one axis, seen from the side as their pitch cones."""

import math
from collections.abc import Iterator

from polygon.figure.diagram import Area, Arrow, Element, Fill, Hatching, Segment, Step, Stroke
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.names import markup, markup_list
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.outlines import with_lower_half
from polygon.machines.parts.shapes import UP, tag_at
from polygon.value import Value

# As fractions of the way from the apex to the rim:
_TOE = 0.84  # where the teeth end
_BACK = 0.05  # the thickness of a gear's backing
# As fractions of the largest diameter:
_SHAFT = 0.016  # a shaft's radius
_STUB = 0.15  # how far a shaft stands out
_GAP = 0.1  # between a wheel and the next one out
_HALF_ARROW = 0.09


class _Cone(Value):
    """A gear's pitch cone. Its own points are from the apex: along its axis, and across it."""

    apex: float
    axis: complex  # the direction toward the gear's back
    rim: complex  # one of its own points

    @property
    def back(self) -> float:
        """How far the gear's back is from the apex."""
        return max(self.rim.real, _TOE * self.rim.real) + _BACK * abs(self.rim)

    def at(self, point: complex) -> complex:
        """Where one of its own points is in the view."""
        return self.apex + self.axis * point

    def solid(self, *half: complex) -> tuple[complex, ...]:
        """An outline, from the half of it that is on one side of the axis."""
        return tuple(map(self.at, with_lower_half(half)))

    @property
    def outline(self) -> tuple[complex, ...]:
        heel = complex(self.back, max(self.rim.imag - _BACK * self.rim.real, 0))
        return self.solid(_TOE * self.rim, self.rim, heel)


class PitchCones:
    """A side view of the bevel gears about one axis. `span` is the largest diameter.

    The wheels' axis is level. Planets stand above it, and pinions on fixed axes below.
    """

    def __init__(self, wheels: Wheels, speeds: Speeds, meshes: list[Mesh]) -> None:
        self._wheels = wheels
        self._train = wheels.train
        self._speeds = speeds
        self._cones: dict[str, _Cone] = {}
        self.span = 2 * max(wheels.radius(gear) for mesh in meshes for gear in mesh.gears)
        planets_first = sorted(meshes, key=lambda mesh: not mesh.arm)
        for mesh in planets_first:
            self._place(mesh)

    def steps(self) -> Iterator[Step]:
        """The steps that draw it: the axis, the wheels of each side, and each shaft of pinions."""
        train = self._train
        wheels = [gear for gear in self._cones if gear in train.bevels]
        ends = {side: self._edge(side) + _STUB * self.span for side in (-1, 1)}
        axis = Segment(-ends[-1], ends[1], Stroke.CENTRE)
        yield Step(f"Draw the axis of {markup_list(wheels)}.", [axis])
        for side, end in ends.items():
            on_side = [gear for gear in wheels if train.bevels[gear] == side]
            yield from self._wheel_steps(on_side, side, end)
        pinions = [gear for gear in self._cones if gear not in wheels]
        for shaft in dict.fromkeys(train.shaft[gear] for gear in pinions):
            on_shaft = [gear for gear in pinions if train.shaft[gear] == shaft]
            yield from self._pinion_steps(on_shaft, train.carrier.get(shaft))

    def _place(self, mesh: Mesh) -> None:
        """Give the wheel and the pinion of a mesh their cones, unless they have them."""
        train = self._train
        cones = self._cones
        wheel, pinion = mesh.gears
        side = train.bevels[wheel]
        axis = self._wheels.tilt(pinion)
        wheel_radius = self._wheels.radius(wheel)
        pinion_radius = self._wheels.radius(pinion)
        # Where the two rims touch, from the apex.
        touch = complex((side * pinion_radius + wheel_radius * axis.real) / axis.imag, wheel_radius)
        on_same_shaft = [gear for gear in cones if train.shaft[gear] == train.shaft[pinion]]
        if on_same_shaft:
            apex = cones[on_same_shaft[0]].apex
        elif wheel in cones:
            apex = cones[wheel].at(cones[wheel].rim).real - touch.real
        else:  # outside all that is there already
            apex = side * (self._edge(side) + _GAP * self.span) - touch.real
        cones.setdefault(wheel, _Cone(apex, side, complex(side * touch.real, wheel_radius)))

        rim = complex((touch / axis).real, pinion_radius)
        placed_mates = [cones[mate] for mate in train.mates(wheel) if mate in cones]
        is_taken_below = any(mate.axis.imag < 0 for mate in placed_mates)
        if not mesh.arm and not is_taken_below:
            axis = axis.conjugate()
        cones.setdefault(pinion, _Cone(apex, axis, rim))

    def _edge(self, side: int) -> float:
        """How far the cones so far reach to the left (−1) or the right (+1)."""
        corners = (corner for cone in self._cones.values() for corner in cone.outline)
        return max((side * corner.real for corner in corners), default=0)

    def _wheel_steps(self, gears: list[str], side: int, end: float) -> Iterator[Step]:
        """The wheels of one side. An inner one's shaft runs out through an outer one's sleeve."""

        def distance_out(gear: str) -> float:
            cone = self._cones[gear]
            return side * cone.at(cone.back).real

        for layer, gear in enumerate(sorted(gears, key=distance_out)):
            sleeves = len(gears) - 1 - layer
            reach = end + _STUB * self.span * sleeves - side * self._cones[gear].apex
            radius = _SHAFT * self.span * (layer + 1)
            where = "left" if side < 0 else "right"
            caption = f"Draw the pitch cone of {markup(gear)}, on the {where}."
            yield Step(caption, [*self._shaft(gear, reach, radius), *self._gear(gear)])

    def _pinion_steps(self, gears: list[str], arm: str | None) -> Iterator[Step]:
        """The pinions of one shaft, and any arm that carries them."""
        gears = sorted(gears, key=lambda gear: self._cones[gear].back)
        reach = self._cones[gears[-1]].back + (0.1 if arm else _STUB) * self.span
        elements = list(self._shaft(gears[0], reach, _SHAFT * self.span))
        for gear in gears:
            elements += self._gear(gear)
        caption = f"Draw {markup_list(gears)} with the same apex, so that the cones roll together."
        yield Step(caption, elements)
        if arm:
            caption = f"Draw {self._train.title(arm)}, which carries the spindle round the axis."
            spindle = self._arm(arm, self._cones[gears[0]], reach + 0.06 * self.span)
            yield Step(caption, list(spindle))

    def _gear(self, gear: str) -> Iterator[Element]:
        cone = self._cones[gear]
        ink = self._train.shaft_number(gear)
        text = self._wheels.label(gear)
        rims = cone.solid(cone.rim)
        for rim in rims:
            yield Segment(cone.apex, rim, Stroke.CONSTRUCTION)
        yield Area(cone.outline, Fill.SOLID, ink)
        if not self._speeds[gear] and gear not in self._train.carrier:
            outer = complex(cone.back, 0.85 * cone.rim.imag)
            inner = complex(cone.back, 0.45 * cone.rim.imag)
            yield Hatching(cone.at(outer), cone.at(inner), cone.axis)
            yield Hatching(cone.at(inner.conjugate()), cone.at(outer.conjugate()), cone.axis)
            text += ", fixed"
        mates = [self._cones[mate] for mate in self._train.mates(gear)]
        if len(mates) > 1:  # both rims are in mesh
            at = cone.at(complex(cone.back, -0.6 * cone.rim.imag))
        else:
            mate_back = mates[0].at(mates[0].back)
            at = max(rims, key=lambda rim: abs(rim - mate_back))  # the free rim
        yield tag_at(at, text, ink=ink, leaning=(at - cone.apex) / abs(cone.rim))

    def _shaft(self, gear: str, reach: float, radius: float) -> Iterator[Element]:
        """A gear's shaft, with an arrow for the way that its near side moves."""
        cone = self._cones[gear]
        ink = self._train.shaft_number(gear)
        speed = self._speeds[gear]
        yield Area(cone.solid(complex(cone.back, radius), complex(reach, radius)), Fill.SOLID, ink)
        if not speed or gear in self._wheels.idlers:
            return
        side = self._train.bevels.get(gear, 1)
        across = -1j * math.copysign(_HALF_ARROW * self.span, speed) * side
        middle = reach + 0.03 * self.span
        tail = cone.at(middle - across)
        head = cone.at(middle + across)
        yield Arrow(tail, head, Stroke.EDGE, ink)
        text = self._wheels.drive.label(speed)
        if gear in self._train.carrier:
            text += " on the arm"
        top = max(tail, head, key=lambda end: end.imag)
        yield tag_at(top, text, ink=ink, leaning=UP)

    def _arm(self, arm: str, planet: _Cone, reach: float) -> Iterator[Element]:
        """A spindle from the apex, and a cage to any wheel that turns with it."""
        train = self._train
        tip = planet.at(reach)
        ink = train.shaft_number(arm)
        yield Segment(planet.apex, tip, Stroke.LINK, ink)
        for gear, cone in self._cones.items():
            if train.shaft[gear] == train.shaft[arm]:
                root = cone.at(cone.back).real + 1j * min(tip.imag, _TOE * cone.rim.imag)
                corner = complex(root.real, tip.imag)
                yield Segment(corner, tip, Stroke.LINK, ink)
                yield Segment(corner, root, Stroke.LINK, ink)
        if arm not in self._cones:
            speed = self._speeds[arm]
            text = self._wheels.drive.written(speed, ("acw", "cw")) if speed else "fixed"
            yield tag_at(tip, f"{train.title(arm)}: {text}", ink=ink, leaning=planet.axis)
