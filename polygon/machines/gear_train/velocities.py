"""The velocities along a train's line of centres. Across any one body they vary evenly."""

import math
from collections.abc import Iterator
from dataclasses import replace

from polygon.errors import listing
from polygon.figure.diagram import (
    Area,
    Arrow,
    Diagram,
    Dot,
    Element,
    Fill,
    Segment,
    Step,
    Stroke,
    Tag,
)
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.names import markup
from polygon.machines.gear_train.places import Places
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.shapes import pin, tag_at
from polygon.machines.working.views import not_to_scale
from polygon.units import LENGTH, SPEED


class Velocities:
    """Places are distances along the line of centres, and velocities are square to it."""

    def __init__(self, wheels: Wheels, speeds: Speeds, places: Places) -> None:
        self.train, self.drive, self.speeds = wheels.train, wheels.drive, speeds
        self.along, self.givens = wheels.along, wheels.working.givens
        self.has_scale = wheels.sizes.is_to_scale and self.drive.has_speeds
        self.centres = {axis: at.real for axis, at in places.items()}
        self.points = {}  # the pitch points
        for mesh in self.train.meshes:
            centre, toward = map(self.centre, mesh.gears)
            self.points[mesh] = centre + math.copysign(wheels.radius(mesh.first), toward - centre)
        marked = [*self.centres.values(), *self.points.values()]
        self.low, self.span = min(marked), max(marked) - min(marked)
        fastest = max(
            abs(self.velocity(shaft, at))
            for shaft in self.train.shafts
            for at in self.stations(shaft)
        )
        # The velocity that a length stands for.
        self.factor = fastest / ((0.6 if self.train.arms else 0.25) * self.span) or 1
        if self.has_scale:
            unit = self.givens.unit(SPEED).size / self.givens.unit(LENGTH).size
            self.factor = unit * _round_number(self.factor / unit)
        self._drawn: set[tuple[float, float]] = set()

    def diagram(self) -> Diagram:
        train = self.train
        steps = [Step("Mark the axes and the pitch points in line.", list(self.base()))]
        for shaft in sorted(train.shafts, key=lambda shaft: shaft in train.carrier):
            names = listing(map(train.title, train.on(shaft)))
            if shaft in train.carrier:
                caption = (
                    f"The line of {names} joins the velocities of the pin and the pitch points."
                )
            elif self.speeds[shaft]:
                caption = f"The line of {names} passes through the axis. Its slope is the speed."
            else:
                continue
            steps.append(Step(caption, list(self.body(shaft))))
        title = "Tangential velocities"
        diagram = Diagram("velocity", title, None, steps, is_space=True)
        if len(self.centres) > 2 and not train.arms:
            diagram = replace(diagram, view_of="configuration", stands_under=True)
        if not self.has_scale:
            return replace(diagram, title=not_to_scale(title))
        scales = (("velocity", self.factor, self.givens.unit(SPEED)),)
        return replace(diagram, unit=self.givens.unit(LENGTH), other_scales=scales)

    def centre(self, member: str) -> float:
        return self.centres[self.train.axis[member]]

    def stations(self, shaft: str) -> list[float]:
        """A shaft's own centre, and where it touches or carries others."""
        members = self.train.on(shaft)
        pins = [self.centre(gear) for gear, arm in self.train.carrier.items() if arm in members]
        points = [self.points[mesh] for mesh in self.train.meshes_of(members)]
        return list(dict.fromkeys((self.centre(shaft), *points, *pins)))

    def velocity(self, member: str, at: float) -> float:
        centre, arm = self.centre(member), self.train.carrier.get(member)
        carried = self.velocity(arm, centre) if arm else 0
        return carried + self.speeds[member] * self.drive.unit.size * (at - centre)

    def tip(self, member: str, at: float) -> complex:
        return self.along * complex(at, self.velocity(member, at) / self.factor)

    def base(self) -> Iterator[Element]:
        train, along, spare = self.train, self.along, 0.08 * self.span
        ends = along * (self.low - spare), along * (self.low + self.span + spare)
        yield Segment(*ends, Stroke.CENTRE)
        for axis, at in self.centres.items():
            is_main = not at and train.arms
            yield pin(along * at, "$O$" if is_main else f"$O_{{{axis}}}$")
        for mesh, at in self.points.items():
            yield Dot(along * at, "–".join(map(markup, mesh.gears)))

    def body(self, shaft: str) -> Iterator[Element]:
        train, stations = self.train, self.stations(shaft)
        ink, axis = train.shaft_number(shaft), self.along * stations[0]
        ends = self.tip(shaft, min(stations)), self.tip(shaft, max(stations))
        yield Segment(*ends, Stroke.EDGE, ink)
        if shaft not in train.carrier:  # the name keeps away from the axis, where lines cross
            ends = axis, max(ends, key=lambda end: abs(end - axis))
        yield Tag(*ends, ", ".join(map(train.title, train.on(shaft))), ink)
        for at in stations[1:]:
            foot, tip = self.along * at, self.tip(shaft, at)
            if shaft not in train.carrier:
                yield Area((axis, foot, tip), Fill.TINT, ink)
            # Two bodies share each velocity, and it is drawn once.
            shown = round(at / self.span, 2), round(abs(tip - foot) / self.span, 3)
            if shown[1] and shown not in self._drawn:
                self._drawn.add(shown)
                yield Arrow(foot, tip, Stroke.VECTOR)
                if self.has_scale:
                    speed = self.givens.written(abs(self.velocity(shaft, at)), SPEED, digits=3)
                    yield tag_at(tip, speed, leaning=(tip - foot) / abs(tip - foot))


def _round_number(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return min((step * decade for step in (1, 2, 5, 10)), key=lambda n: abs(math.log(n / value)))
