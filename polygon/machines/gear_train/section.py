"""A compound train cut along its line of centres, to show which gears share a shaft.

Each plane of gears, each arm and each annulus's web has a *station* along the axes. The file does
not say in what order they stand, so the simplest is taken in which no part runs through another.
Where one shaft must pass the gears of another on its axis, that other is a sleeve round it.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import chain, combinations, islice, permutations, product

from polygon.figure.diagram import Diagram, Element, Hatching, Segment, Step, Stroke
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.names import markup_list
from polygon.machines.gear_train.places import Places
from polygon.machines.gear_train.train import Train
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.parts.shapes import shaded, tag_at
from polygon.machines.working.views import view
from polygon.value import Value

Station = tuple[str, str]  # "plane", "arm" or "web", and whose it is
Span = tuple[float, float]

_FEW = 5  # stations that are tried in every order
_MOST_ORDERS = 720
# As fractions of the train's length:
_PITCH = 0.12  # from one station to the next
_SHAFT = 0.013  # a shaft's radius
_RIM = 0.03  # an annulus's thickness
_DEEPEST = 0.5  # all the stations of a train that stands under its pitch circles
# In stations:
_FACE = 0.2  # half the width of a gear
_PLATE = 0.08  # half the width of an arm or a web
_HUB = 0.36  # how far a shaft reaches past its last station
_JOURNAL = 0.64  # how much further it goes to reach a bearing
_OVERRUN = 0.2  # how far a centre line runs past its shafts

_SLEEVE = 1.1  # what a sleeve adds to the radius, in radii of a shaft
_CLEARANCE = 0.25  # how much of that is a gap


class _Piece(Value):
    """A rectangle of one member, `across` the axes in lengths and `along` them in stations."""

    member: str
    across: Span
    along: Span
    is_cut: bool = True

    def overlaps(self, other: "_Piece") -> bool:
        """Whether the two have any area in common."""
        return _overlap(self.across, other.across) and _overlap(self.along, other.along)


def _overlap(one: Span, other: Span) -> bool:
    return max(one[0], other[0]) < min(one[1], other[1])


def side_section(wheels: Wheels, speeds: Speeds, places: Places) -> Diagram | None:
    """The section, or None if the gears are in one plane or no order of the stations is clear."""
    train = wheels.train
    if len(train.planes) == 1:
        return None
    sections = []
    for order in islice(_orders(train, speeds), _MOST_ORDERS):
        with suppress(CycleError):  # two shafts would each be inside the other
            sections.append(_Section(wheels, speeds, places, order))
    for section in sorted(sections, key=_Section.complexity):
        if section.is_clear():
            return section.diagram()
    return None


def _orders(train: Train, speeds: Speeds) -> Iterator[Sequence[Station]]:
    """Every order of a few stations. Of many, each arm and web keeps beside its own plane."""
    stages: dict[str, list[Station]] = {gears[0]: [] for gears in train.planes}
    for arm in train.arms:
        planet = train.carried_by(arm)[0]
        stages[train.plane[planet]].append(("arm", arm))
    for plane, stations in stages.items():
        stations.append(("plane", plane))
    for gear in train.internal:
        if speeds[gear] or train.turning_with(train.shaft[gear]) != [
            gear
        ]:  # or else its rim is held
            stages[train.plane[gear]].append(("web", gear))
    every_station = list(chain(*stages.values()))
    if len(every_station) <= _FEW:
        return permutations(every_station)
    orders_of_each = [permutations(stations) for stations in stages.values()]
    return (tuple(chain(*orders)) for orders in product(*orders_of_each))


def _about(middle: float, half: float) -> Span:
    return middle - half, middle + half


class _Section:
    """The section for one order of the stations. A `side` is −1 toward the first, or +1."""

    def __init__(
        self, wheels: Wheels, speeds: Speeds, places: Places, order: Sequence[Station]
    ) -> None:
        train = wheels.train
        self.wheels = wheels
        self.speeds = speeds
        self.train = train
        self.station = {station: number for number, station in enumerate(order)}
        self.centre = {member: places[train.axis[member]].real for member in train.members}
        low = min(self.centre[gear] - wheels.radius(gear) for gear in train.gears)
        high = max(self.centre[gear] + wheels.radius(gear) for gear in train.gears)
        self.span = high - low
        self.pitch = self.span * (_PITCH if train.arms else min(_PITCH, _DEEPEST / len(order)))
        smallest_gear = min(map(wheels.radius, train.gears))
        self.bore = min(_SHAFT * self.span, smallest_gear / 4)  # a solid shaft's radius
        all_hubs = {shaft: self._hubs(shaft) for shaft in train.shafts}
        self.hubs = {shaft: hubs for shaft, hubs in all_hubs.items() if hubs}
        self.exits = {shaft: self._exits(shaft) for shaft in self.hubs}
        self.layer = self._layers()

    def _layers(self) -> dict[str, int]:
        """For each shaft: 0 if it is solid, and else 1 more than the outermost inside it."""
        inside = {}
        for shaft in self.hubs:
            others = self._coaxial_shafts(shaft)
            inside[shaft] = [other for other in others if self._passes(other, shaft)]
        layers: dict[str, int] = {}
        for shaft in TopologicalSorter(inside).static_order():
            layers[shaft] = max((layers[other] + 1 for other in inside[shaft]), default=0)
        return layers

    @cached_property
    def pieces(self) -> list[_Piece]:
        """The rectangles of all the gears, arms and shafts."""
        pieces: list[_Piece] = []
        for gear in self.train.gears:
            pieces += self._gear(gear)
        for arm in self.train.arms:
            pieces += self._arm(arm)
        for shaft in self.hubs:
            pieces += self._shaft(shaft)
        return pieces

    def complexity(self) -> tuple[int, float]:
        """A key that sorts sections by their sleeves, and then by the length of their parts."""
        spans = [piece.along for piece in self.pieces]
        length = sum(last - first for first, last in spans)
        return sum(self.layer.values()), round(length, 6)

    def _plane(self, gear: str) -> int:
        return self.station["plane", self.train.plane[gear]]

    def _hubs(self, shaft: str) -> list[int]:
        """The stations at which gears, arms and webs are fixed to a shaft, in order."""
        train = self.train
        stations = []
        for member in train.turning_with(shaft):
            if member in train.gears and member not in train.internal:
                stations.append(self._plane(member))
            for part in ("arm", "web"):
                if (part, member) in self.station:
                    stations.append(self.station[part, member])
        return sorted(stations)

    def _coaxial_shafts(self, shaft: str) -> list[str]:
        """The other shafts on its axis."""
        axis = self.train.axis
        return [each for each in self.hubs if each != shaft and axis[each] == axis[shaft]]

    def _exits(self, shaft: str) -> list[int]:
        """The sides on which a shaft runs out to the frame: any that is free, or else the best."""
        if shaft in self.train.carrier:
            return []
        first = self.hubs[shaft][0]
        last = self.hubs[shaft][-1]
        others = [station for other in self._coaxial_shafts(shaft) for station in self.hubs[other]]
        before = [station for station in others if station < first]
        after = [station for station in others if station > last]
        free = []
        if not before and not self._is_blocked(shaft, first - 1):
            free.append(-1)
        if not after and not self._is_blocked(shaft, last + 1):
            free.append(1)
        drive = self.wheels.drive
        worked_from_outside = {drive.input, drive.output, *drive.moving, *drive.fixed}
        must_run_out = worked_from_outside.intersection(self.train.turning_with(shaft))
        if not free and must_run_out and others:
            return [-1] if len(before) <= len(after) else [1]
        return free

    def _is_blocked(self, shaft: str, station: int) -> bool:
        """Whether a gear on another axis lies across its own, so that it must be overhung."""
        train = self.train
        room = _RIM * self.span
        return any(
            0 < abs(self.centre[gear] - self.centre[shaft]) < self.wheels.radius(gear) + room
            for gear in train.gears
            if self._plane(gear) == station and gear not in (*train.carrier, *train.internal)
        )

    def _passes(self, shaft: str, other: str) -> bool:
        """Whether `shaft` runs through a hub of `other`, which must then be a sleeve."""
        first = -math.inf if -1 in self.exits[shaft] else self.hubs[shaft][0]
        last = math.inf if 1 in self.exits[shaft] else self.hubs[shaft][-1]
        return any(first < station < last for station in self.hubs[other])

    def _end(self, shaft: str, side: int) -> float:
        """Where a shaft ends on one side. Its journal is beyond all that it passes through."""
        reach = max(side * station + _HUB for station in self.hubs[shaft])
        if side not in self.exits[shaft]:
            return side * reach
        for other in self._coaxial_shafts(shaft):
            if self._passes(shaft, other):
                reach = max(reach, side * self._end(other, side))
        return side * (reach + _JOURNAL)

    def _radius(self, member: str) -> float:
        """The outside radius of a member's shaft."""
        return self.bore * (1 + _SLEEVE * self.layer[self.train.shaft[member]])

    def _ring(self, member: str, inner: float, outer: float, along: Span) -> Iterator[_Piece]:
        centre = self.centre[member]
        yield _Piece(member, (centre - outer, centre - inner), along)
        yield _Piece(member, (centre + inner, centre + outer), along)

    def _shaft(self, shaft: str) -> Iterator[_Piece]:
        along = (self._end(shaft, -1), self._end(shaft, 1))
        layer = self.layer[shaft]
        if layer:
            bore = self.bore * (1 + _SLEEVE * (layer - 1 + _CLEARANCE))
            yield from self._ring(shaft, bore, self._radius(shaft), along)
        else:
            yield _Piece(shaft, _about(self.centre[shaft], self.bore), along, is_cut=False)

    def _gear(self, gear: str) -> Iterator[_Piece]:
        radius = self.wheels.radius(gear)
        plane = self._plane(gear)
        rim = _RIM * self.span
        web = self.station.get(("web", gear))
        if gear not in self.train.internal:
            yield from self._ring(gear, self._radius(gear), radius, _about(plane, _FACE))
            return
        yield from self._ring(gear, radius, radius + rim, _about(plane, _FACE))
        if web is not None:
            drum = (plane + _FACE, web - _PLATE) if web > plane else (web + _PLATE, plane - _FACE)
            yield from self._ring(gear, radius + rim / 2, radius + rim, drum)
            yield from self._ring(gear, self._radius(gear), radius + rim, _about(web, _PLATE))

    def _arm(self, arm: str) -> Iterator[_Piece]:
        """A plate, with a pin out to the hub of each planet."""
        station = self.station["arm", arm]
        centre = self.centre[arm]
        hub = self._radius(arm)
        planets = [shaft for shaft in self.hubs if self.train.carrier.get(shaft) == arm]
        reach = [*_about(centre, hub), *(self.centre[planet] for planet in planets)]
        margin = 1.5 * self.bore
        yield _Piece(arm, (min(reach) - margin, centre - hub), _about(station, _PLATE))
        yield _Piece(arm, (centre + hub, max(reach) + margin), _about(station, _PLATE))
        for planet in planets:
            first = self._end(planet, -1)
            last = self._end(planet, 1)
            along = (station + _PLATE, first) if station < first else (last, station - _PLATE)
            yield _Piece(arm, _about(self.centre[planet], self.bore / 2), along, is_cut=False)

    @property
    def _held(self) -> list[str]:
        """The annuli that the frame holds by their rims."""
        return [gear for gear in self.train.internal if ("web", gear) not in self.station]

    def is_clear(self) -> bool:
        """Whether no part runs through another."""
        shaft = self.train.shaft
        meshes = [set(mesh.gears) for mesh in self.train.meshes]

        def may_touch(one: _Piece, other: _Piece) -> bool:
            is_mesh = one.along == other.along and {one.member, other.member} in meshes
            return is_mesh or shaft[one.member] == shaft[other.member]

        pieces = list(self.pieces)
        for gear in self._held:  # nothing may come between it and the frame
            along = _about(self._plane(gear), _FACE)
            pieces += self._ring(gear, self.wheels.radius(gear), math.inf, along)
        return all(may_touch(a, b) for a, b in combinations(pieces, 2) if a.overlaps(b))

    def _at(self, across: float, along: float) -> complex:
        return self.wheels.along * complex(across, -along * self.pitch)

    def diagram(self) -> Diagram:
        """The figure, with a step for the frame and one for each shaft."""
        train = self.train
        steps = [Step("Set out the axes, and the bearings.", list(self._frame()))]
        for shaft in train.shafts:
            members = train.turning_with(shaft)
            pieces = [piece for piece in self.pieces if piece.member in members]
            parts = [element for piece in pieces for element in self._drawn(piece)]
            names = map(self._name, members)
            turn = ", which turn as one" if len(members) > 1 else ""
            steps.append(Step(f"Cut through {markup_list(members)}{turn}.", [*parts, *names]))
        title = "Section through the shafts"
        is_to_scale = self.wheels.sizes.is_to_scale
        diagram = view(self.wheels.working, "section", title, steps, is_to_scale=is_to_scale)
        return replace(diagram, view_of="configuration", stands_under=not train.arms)

    def _frame(self) -> Iterator[Element]:
        """The centre lines, the bearings, and the walls that hold any annulus."""
        for centre in dict.fromkeys(self.centre.values()):
            shafts = [shaft for shaft in self.hubs if self.centre[shaft] == centre]
            if shafts:
                first = min(self._end(shaft, -1) for shaft in shafts) - _OVERRUN
                last = max(self._end(shaft, 1) for shaft in shafts) + _OVERRUN
                yield Segment(self._at(centre, first), self._at(centre, last), Stroke.CENTRE)
        for shaft, sides in self.exits.items():
            running_gap = 0.4 * self.bore if self.speeds[shaft] else 0
            wall = self._radius(shaft) + running_gap
            for side in sides:
                bearing = self._end(shaft, side) - 0.3 * side
                yield from self._walls(shaft, wall, _about(bearing, _FACE))
        for gear in self._held:
            wall = self.wheels.radius(gear) + _RIM * self.span
            yield from self._walls(gear, wall, _about(self._plane(gear), _HUB))

    def _walls(self, member: str, radius: float, along: Span) -> Iterator[Element]:
        for side in (1, -1):
            first, last = (self._at(self.centre[member] + side * radius, at) for at in along)
            yield Hatching(first, last, side * self.wheels.along)

    def _drawn(self, piece: _Piece) -> list[Element]:
        low, high = piece.across
        first, last = piece.along
        corners = (low, first), (high, first), (high, last), (low, last)
        ink = self.train.shaft_number(piece.member)
        return shaded([self._at(*corner) for corner in corners], ink, is_section=piece.is_cut)

    def _name(self, member: str) -> Element:
        train = self.train
        centre = self.centre[member]
        ink = train.shaft_number(member)
        name = train.title(member)
        if member in self.wheels.drive.fixed:
            name += ", fixed"
        behind = self._at(0, -1) / abs(self._at(0, -1))
        if member in train.gears:
            radius = self.wheels.radius(member)
            out = radius + _RIM * self.span / 2 if member in train.internal else 0.62 * radius
            side = 1 if member in train.carrier else -1  # a central gear's is away from the planets
            at = self._at(centre + side * out, self._plane(member) - _FACE)
        else:
            pin = self.centre[train.carried_by(member)[0]]
            at = self._at((centre + pin) / 2, self.station["arm", member] - _PLATE)
        return tag_at(at, name, ink=ink, leaning=behind)
