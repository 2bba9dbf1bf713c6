"""A linkage as closed loops of vectors, in the order in which they can be solved.

The plan says which legs each stage closes. A loop is those legs, and the shortest way back through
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

# What a way costs. It would rather use a vector that is named already, and start from the frame.
_OLD, _NEW, _FROM_MOVING = 1.0, 1.4, 0.1


class LoopVector(Value, eq=False):
    """It is fixed in a body, or lies along a guide and has a length that changes."""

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
        return self.leg.freedom if isinstance(self.leg, Slide) else None


Sum = tuple[tuple[int, LoopVector], ...]  # each with its sign


class EquationSet(Value):
    """Equations that are solved together. A Geneva wheel that dwells has none."""

    unknowns: tuple[str, ...]
    loops: tuple[Sum, ...] = ()
    couplings: tuple[Coupling, ...] = ()


class Way(Value):
    """To a point from an earlier one, or from the frame if `start` is None."""

    start: str | None
    vectors: Sum


class Loops:
    """It has ways to the `wanted` points, or else to all."""

    def __init__(self, analysis: Analysis, wanted: Collection[str] | None = None) -> None:
        self.analysis, self.configuration = analysis, analysis.configuration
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
        self.ways = self._ways(self.places if wanted is None else wanted)
        self.vectors = list(self._named.values())

    def _legs(self) -> Iterator[Leg]:
        for name, stations in self.mechanism.stations.items():
            body = self.mechanism.bodies[name]
            yield from (Span(body, a, b) for a in stations for b in stations if a != b)
        for slider in filter(self.configuration.is_engaged, self.mechanism.sliders):
            yield from (Slide(slider, 1), Slide(slider, -1))

    def _stage(self, step: Step) -> EquationSet | None:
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
        """It leaves the frame by a known link, if it can. The first comes home along vector 1."""
        ring = _shortened([*self._shortest({end: 0.0}, start), *legs])
        while len(ring) > 2 and _join(ring[-1], ring[0]):
            ring = _shortened([ring[-1], *ring[:-1]])
        rings = (ring, list(backwards(tuple(ring))))
        ring = min(
            ([*each[i:], *each[:i]] for each in rings for i in range(len(ring))),
            key=lambda legs: (
                legs[-1].freedom != GROUND,
                legs[0].freedom not in self._solved,
                self._order[legs[0].start],
            ),
        )
        ring = [leg for leg in ring if self._forward(leg)]
        if not self._named:
            self._sum(ring[-1:])
        return self._sum(ring)

    def _ways(self, wanted: Collection[str]) -> dict[str, Way]:
        fixed = self.mechanism.stations[GROUND]
        starts, ways = dict.fromkeys(fixed, 0.0), {}
        for point in self.places:
            if point in wanted and point in self.mechanism.bodies_at and point not in fixed:
                legs = self._shortest(starts, point)
                start = None if legs[0].start in fixed else legs[0].start
                ways[point], starts[point] = Way(start, self._sum(legs)), _FROM_MOVING
        return ways

    def _shortest(self, starts: Mapping[str, float], goal: str) -> tuple[Leg, ...]:
        """By Dijkstra's search, along legs whose freedoms are solved."""
        turn, seen = count(), set()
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
        if not (forward := self._forward(leg)):
            return 0.0
        return _OLD if forward[1] in self._named else _NEW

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
        stations, near = self.mechanism.stations[body.name], 1e-9 * self.mechanism.size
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
        """−1 for a block behind its guide's first point, so that every length is positive."""
        travel = self.configuration.travel.get(freedom, 0.0)
        return -1 if travel < -1e-9 * self.mechanism.size else 1


def _end_to_end(start: str, legs: Collection[Leg]) -> list[Leg]:
    """The legs of a path, which the plan may have taken out of order."""
    leaving, path = {leg.start: leg for leg in legs}, list[Leg]()
    while leaving:
        path.append(leaving.pop(path[-1].end if path else start))
    return path


def _join(first: Leg, second: Leg) -> bool:
    """Whether two legs in a row are on one body, or there and back along one guide."""
    return first.body is second.body and type(first) is type(second)


def _shortened(legs: Sequence[Leg]) -> list[Leg]:
    kept: list[Leg] = []
    for leg in legs:
        if not (kept and _join(kept[-1], leg)):
            kept.append(leg)
        elif (start := kept.pop().start) != leg.end:
            kept.append(Span(leg.body, start, leg.end))
    return kept
