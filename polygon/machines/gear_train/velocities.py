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

# As fractions of the line of centres:
_LONGEST_ON_ARM = 0.6  # the greatest velocity of an epicyclic train
_LONGEST = 0.25  # that of any other
_OVERRUN = 0.08  # how far the line runs on at each end


class TangentialVelocities:
    """The figure of the velocities of spur gears whose centres are in line.

    A place is a distance along the line of centres, and each velocity is square to that line.
    """

    def __init__(self, wheels: Wheels, speeds: Speeds, places: Places) -> None:
        self._train = wheels.train
        self._drive = wheels.drive
        self._speeds = speeds
        self._along = wheels.along
        self._givens = wheels.working.givens
        self._has_scale = wheels.sizes.is_to_scale and self._drive.has_speeds
        self._centres = {axis: at.real for axis, at in places.items()}
        self._pitch_points = {}
        for mesh in self._train.meshes:
            centre = self._centre(mesh.first)
            toward = self._centre(mesh.second) - centre
            self._pitch_points[mesh] = centre + math.copysign(wheels.radius(mesh.first), toward)
        marked = [*self._centres.values(), *self._pitch_points.values()]
        self._low = min(marked)
        self._span = max(marked) - self._low
        self._scale = self._velocity_scale()
        self._drawn: set[tuple[float, float]] = set()  # each arrow's place and length

    def diagram(self) -> Diagram:
        """The figure, with a step for each shaft that moves."""
        train = self._train
        steps = [Step("Mark the axes and the pitch points in line.", list(self._line_of_centres()))]
        planets_last = sorted(train.shafts, key=lambda shaft: shaft in train.carrier)
        for shaft in planets_last:
            names = listing(map(train.title, train.turning_with(shaft)))
            if shaft in train.carrier:
                caption = (
                    f"The line of {names} joins the velocities of the pin and the pitch points."
                )
            elif self._speeds[shaft]:
                caption = f"The line of {names} passes through the axis. Its slope is the speed."
            else:
                continue
            steps.append(Step(caption, list(self._body(shaft))))
        title = "Tangential velocities"
        diagram = Diagram("velocity", title, None, steps, is_space=True)
        if len(self._centres) > 2 and not train.arms:
            diagram = replace(diagram, view_of="configuration", stands_under=True)
        if not self._has_scale:
            return replace(diagram, title=not_to_scale(title))
        scale = ("velocity", self._scale, self._givens.unit(SPEED))
        return replace(diagram, unit=self._givens.unit(LENGTH), other_scales=(scale,))

    def _velocity_scale(self) -> float:
        """The velocity that a unit of length stands for. It is round if it is to be printed."""
        fastest = max(
            abs(self._velocity(shaft, place))
            for shaft in self._train.shafts
            for place in self._places_on(shaft)
        )
        longest = (_LONGEST_ON_ARM if self._train.arms else _LONGEST) * self._span
        scale = fastest / longest or 1
        if not self._has_scale:
            return scale
        unit = self._givens.unit(SPEED).size / self._givens.unit(LENGTH).size
        return unit * _round_number(scale / unit)

    def _centre(self, member: str) -> float:
        return self._centres[self._train.axis[member]]

    def _places_on(self, shaft: str) -> list[float]:
        """A shaft's own centre, and then where it touches or carries others."""
        members = self._train.turning_with(shaft)
        pins = [self._centre(gear) for gear, arm in self._train.carrier.items() if arm in members]
        points = [self._pitch_points[mesh] for mesh in self._train.meshes_of(members)]
        return list(dict.fromkeys((self._centre(shaft), *points, *pins)))

    def _velocity(self, member: str, place: float) -> float:
        centre = self._centre(member)
        arm = self._train.carrier.get(member)
        carried = self._velocity(arm, centre) if arm else 0
        return carried + self._speeds[member] * self._drive.unit.size * (place - centre)

    def _tip(self, member: str, place: float) -> complex:
        return self._along * complex(place, self._velocity(member, place) / self._scale)

    def _line_of_centres(self) -> Iterator[Element]:
        along = self._along
        overrun = _OVERRUN * self._span
        start = along * (self._low - overrun)
        end = along * (self._low + self._span + overrun)
        yield Segment(start, end, Stroke.CENTRE)
        for axis, place in self._centres.items():
            is_main = place == 0 and self._train.arms
            yield pin(along * place, "$O$" if is_main else f"$O_{{{axis}}}$")
        for mesh, place in self._pitch_points.items():
            yield Dot(along * place, "–".join(map(markup, mesh.gears)))

    def _body(self, shaft: str) -> Iterator[Element]:
        """The line through the tips of one shaft's velocities, with its name and its arrows."""
        train = self._train
        places = self._places_on(shaft)
        ink = train.shaft_number(shaft)
        axis = self._along * self._centre(shaft)
        is_planet = shaft in train.carrier
        start = self._tip(shaft, min(places))
        end = self._tip(shaft, max(places))
        yield Segment(start, end, Stroke.EDGE, ink)
        name = ", ".join(map(train.title, train.turning_with(shaft)))
        if is_planet:
            yield Tag(start, end, name, ink)
        else:  # the name keeps away from the axis, where lines cross
            further = max(start, end, key=lambda tip: abs(tip - axis))
            yield Tag(axis, further, name, ink)
        for place in places[1:]:
            if not is_planet:
                yield Area((axis, self._along * place, self._tip(shaft, place)), Fill.TINT, ink)
            yield from self._arrow(shaft, place)

    def _arrow(self, shaft: str, place: float) -> Iterator[Element]:
        """The velocity at a place. Two bodies share each, and it is drawn only for the first."""
        foot = self._along * place
        tip = self._tip(shaft, place)
        length = round(abs(tip - foot) / self._span, 3)
        arrow = (round(place / self._span, 2), length)
        if not length or arrow in self._drawn:
            return
        self._drawn.add(arrow)
        yield Arrow(foot, tip, Stroke.VECTOR)
        if self._has_scale:
            speed = self._givens.written(abs(self._velocity(shaft, place)), SPEED, digits=3)
            yield tag_at(tip, speed, leaning=(tip - foot) / abs(tip - foot))


def _round_number(value: float) -> float:
    """The nearest, by ratio, of 1, 2 or 5 times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    candidates = [step * decade for step in (1, 2, 5, 10)]
    return min(candidates, key=lambda candidate: abs(math.log(candidate / value)))
