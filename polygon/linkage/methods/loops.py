"""A linkage as closed loops of vectors, in the order in which they can be solved.

The plan says which legs each stage closes. A loop is those legs, and the shortest path back through
what is known already.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count

from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.contacts import Coupling
from polygon.linkage.model.legs import Leg, Slide, Span, backwards
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.position.plan import Geared, Group, Loop, Step, Tie
from polygon.value import Value

# What a path costs. It would rather use a vector that is named already, and start from the frame.
_NAMED_VECTOR_COST = 1.0
_NEW_VECTOR_COST = 1.4
_MOVING_START_COST = 0.1

_NO_LENGTH = 1e-9  # of the linkage's size


class LoopVector(Value, eq=False):
    """A numbered vector: fixed in a body, or along a guide with a length that changes."""

    number: int
    leg: Leg
    tail: complex
    head: complex
    direction: complex

    @property
    def length(self) -> float:
        return abs(self.head - self.tail)

    @property
    def link(self) -> str:
        """The link that it turns with, or the ground."""
        return self.leg.body.leader

    @property
    def block(self) -> str | None:
        """The block whose travel is its length, or None if it is fixed in a body."""
        return self.leg.freedom if isinstance(self.leg, Slide) else None


Sum = tuple[tuple[int, LoopVector], ...]  # each with its sign


class EquationSet(Value):
    """Equations that are solved together. A Geneva wheel that dwells has none."""

    unknowns: tuple[str, ...]
    loops: tuple[Sum, ...] = ()
    couplings: tuple[Coupling, ...] = ()


class PointPath(Value):
    """The vectors to a point from an earlier one, or from the frame if `start` is None."""

    start: str | None
    vectors: Sum


class Loops:
    """A linkage's vectors and loops, by stages, with paths to the `wanted` points or to all."""

    def __init__(self, analysis: Analysis, wanted: Collection[str] | None = None) -> None:
        self.analysis = analysis
        self.configuration = analysis.configuration
        self.mechanism = analysis.problem.mechanism.equivalent
        self.places = {name: complex(at) for name, at in self.configuration.paper.points.items()}
        self._order = {name: number for number, name in enumerate(self.places)}
        self._named: dict[Leg, LoopVector] = {}
        self._legs_from: dict[str, list[Leg]] = {name: [] for name in self.places}
        for leg in self._legs():
            self._legs_from[leg.start].append(leg)
        self._solved = {GROUND, *(drive.freedom for drive in analysis.problem.drives)}
        self.stages: list[EquationSet] = []
        for stage in filter(None, map(self._stage, analysis.plan.steps)):
            self.stages.append(stage)
            self._solved.update(stage.unknowns)
        self.loops = [loop for stage in self.stages for loop in stage.loops]
        self.paths = self._paths(self.places if wanted is None else wanted)
        self.vectors = list(self._named.values())

    def _legs(self) -> Iterator[Leg]:
        for name, stations in self.mechanism.stations.items():
            body = self.mechanism.bodies[name]
            yield from (Span(body, a, b) for a in stations for b in stations if a != b)
        for slider in filter(self.configuration.is_engaged, self.mechanism.sliders):
            yield from (Slide(slider, 1), Slide(slider, -1))

    def _stage(self, step: Step) -> EquationSet | None:
        """The equations for a step of the plan, or None if it finds no freedom."""
        if isinstance(step, Geared):
            return EquationSet((step.freedom,), couplings=(step.coupling,))
        if isinstance(step, Group):
            loops = tuple(self._closed(each.start, each.legs, each.end) for each in step.circuits)
            return EquationSet(step.freedoms, loops, tuple(step.couplings))
        if isinstance(step, Tie):
            return EquationSet(
                step.freedoms, (self._closed(step.route.start, step.route.legs, step.end),)
            )
        if not isinstance(step, Loop):
            return None
        if not all(self.configuration.is_engaged(slide.slider) for slide in step.slides):
            return EquationSet(step.freedoms)
        out, back = step.routes
        legs = _end_to_end(out.start, [*out.legs, *backwards(back.legs)])
        return EquationSet(step.freedoms, (self._closed(out.start, legs, back.start),))

    def _closed(self, start: str, legs: Sequence[Leg], end: str) -> Sum:
        """The loop that goes along some legs, and back through what is solved already."""
        ring = _shortened([*self._shortest({end: 0.0}, start), *legs])
        while len(ring) > 2 and _can_merge(ring[-1], ring[0]):
            ring = _shortened([ring[-1], *ring[:-1]])
        ring = min(_readings(ring), key=self._awkwardness)
        ring = [leg for leg in ring if self._forward(leg)]
        if not self._named:
            self._sum([ring[-1]])  # names it: the first loop comes home along vector 1
        return self._sum(ring)

    def _awkwardness(self, ring: list[Leg]) -> tuple[bool, bool, int]:
        """A loop reads best if it comes home along the frame, and leaves it by a known link."""
        first, last = ring[0], ring[-1]
        return last.freedom != GROUND, first.freedom not in self._solved, self._order[first.start]

    def _paths(self, wanted: Collection[str]) -> dict[str, PointPath]:
        fixed = self.mechanism.stations[GROUND]
        starts = dict.fromkeys(fixed, 0.0)
        paths = {}
        for point in self.places:
            if point in wanted and point in self.mechanism.bodies_at and point not in fixed:
                legs = self._shortest(starts, point)
                start = None if legs[0].start in fixed else legs[0].start
                paths[point] = PointPath(start, self._sum(legs))
                starts[point] = _MOVING_START_COST
        return paths

    def _shortest(self, starts: Mapping[str, float], goal: str) -> tuple[Leg, ...]:
        """The cheapest path from any start along legs that are solved, by Dijkstra's search."""
        turn = count()  # breaks ties, first come first served
        seen: set[str] = set()
        waiting: list[tuple[float, int, str, tuple[Leg, ...]]] = []
        for start, cost in starts.items():
            heappush(waiting, (cost, next(turn), start, ()))
        while True:
            cost, _, point, legs = heappop(waiting)
            if point == goal:
                return legs
            if point in seen:
                continue
            seen.add(point)
            for leg in self._legs_from[point]:
                if leg.end not in seen and {leg.freedom, leg.body.leader} <= self._solved:
                    heappush(waiting, (cost + self._cost(leg), next(turn), leg.end, (*legs, leg)))

    def _cost(self, leg: Leg) -> float:
        forward = self._forward(leg)
        if forward is None:
            return 0.0
        _, vector_leg = forward
        return _NAMED_VECTOR_COST if vector_leg in self._named else _NEW_VECTOR_COST

    def _forward(self, leg: Leg) -> tuple[int, Leg] | None:
        """A leg as its vector points, away from the frame, with its sign. None for no length."""
        if isinstance(leg, Slide):
            return leg.sign, Slide(leg.slider, 1)
        start, end = (self.station(leg.body, name) for name in (leg.start, leg.end))
        if start == end:
            return None
        span = Span(leg.body, start, end)
        return (1, span) if self._order[start] < self._order[end] else (-1, span.reversed())

    def station(self, body: Body, name: str) -> str:
        """The first name of a place on a body, since a guide often starts at a lettered point."""
        stations = self.mechanism.stations[body.name]
        near = _NO_LENGTH * self.mechanism.size
        return next(other for other, at in stations.items() if abs(at - stations[name]) <= near)

    def _sum(self, legs: Sequence[Leg]) -> Sum:
        forward = filter(None, map(self._forward, legs))
        return tuple((sign, self._vector(leg)) for sign, leg in forward)

    def _vector(self, leg: Leg) -> LoopVector:
        if leg not in self._named:
            tail, head = self.places[leg.start], self.places[leg.end]
            if isinstance(leg, Slide):
                along = complex(self.configuration.guide(leg.slider).direction)
                direction = self.sense(leg.freedom) * along
            else:
                direction = (head - tail) / abs(head - tail)
            self._named[leg] = LoopVector(len(self._named) + 1, leg, tail, head, direction)
        return self._named[leg]

    def sense(self, freedom: str) -> int:
        """−1 for a block behind its guide's first point and else 1, so no length is negative."""
        travel = self.configuration.travel.get(freedom, 0.0)
        return -1 if travel < -_NO_LENGTH * self.mechanism.size else 1


def _end_to_end(start: str, legs: Collection[Leg]) -> list[Leg]:
    """The legs of a path, which the plan may have taken out of order."""
    leaving = {leg.start: leg for leg in legs}
    path: list[Leg] = []
    point = start
    while leaving:
        leg = leaving.pop(point)
        path.append(leg)
        point = leg.end
    return path


def _readings(ring: list[Leg]) -> Iterator[list[Leg]]:
    """A ring of legs as it reads from each of its points, in both directions."""
    for legs in (ring, list(backwards(tuple(ring)))):
        for first in range(len(legs)):
            yield legs[first:] + legs[:first]


def _can_merge(first: Leg, second: Leg) -> bool:
    """Whether two legs in a row are on one body, or there and back along one guide."""
    return first.body is second.body and type(first) is type(second)


def _shortened(legs: Sequence[Leg]) -> list[Leg]:
    """The same path, with legs in a row on one body made one, or dropped if they cancel."""
    kept: list[Leg] = []
    for leg in legs:
        if kept and _can_merge(kept[-1], leg):
            start = kept.pop().start
            if start != leg.end:
                kept.append(Span(leg.body, start, leg.end))
        else:
            kept.append(leg)
    return kept
