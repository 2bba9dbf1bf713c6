"""Finding the plan.

Start from the ground and the inputs. Whenever two routes from known points meet with one
unknown each, their loci cross at the joint: that is a two-link group, whichever of the five.
Then carry on to the other points of the bodies that it settled.

Where no such pair of routes is left, assume that one more freedom were known. If loops then
follow until a link is left over, with both its ends placed, those links are a larger group.

A contact is taken as its equivalent link or block. A coupling gives its last freedom as soon as the
others are known.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import combinations, islice

from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.legs import Leg, Route, Slide, Span, backwards
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import Drive
from polygon.linkage.position.gearing import couplings_of, independent, next_geared
from polygon.linkage.position.plan import (
    Carry,
    Circuit,
    Follow,
    Geared,
    Group,
    GroupTrial,
    Loop,
    Meshing,
    Plan,
    Step,
    Tie,
)

_MOST_GUESSES, _MOST_ATTEMPTS = 3, 500


def make_plan(
    mechanism: Mechanism, drives: Sequence[Drive], with_groups: bool = False, spare: str = ""
) -> Plan:
    """The plan for a mechanism and its drives. The link `spare` is left out for as long as the
    others can be placed without it.
    """
    return _Planner(mechanism, drives).plan(with_groups, spare)


class _Planner:
    def __init__(self, mechanism: Mechanism, drives: Sequence[Drive]) -> None:
        self.couplings = independent(couplings_of(mechanism, drives))  # not yet used
        self.mechanism = mechanism = mechanism.equivalent
        self.solved = {GROUND, *(drive.freedom for drive in drives)}
        self.first_points = {drive.point.name for drive in drives if drive.point}
        self.known = dict.fromkeys(mechanism.stations[GROUND])
        self.placed = {GROUND}
        self.bases: dict[str, tuple[str, ...]] = {}
        self.looped: set[Leg] = set()
        self.fresh = deque(self.known)
        self.waiting: deque[tuple[Leg, ...]] = deque()
        self.steps: list[Step] = []
        self.shunned: set[str] = set()
        self.slides_from: dict[str, list[Slide]] = {}
        for slider in mechanism.sliders:
            for slide in (Slide(slider, 1), Slide(slider, -1)):
                self.slides_from.setdefault(slide.start, []).append(slide)

    def plan(self, with_groups: bool, spare: str) -> Plan:
        self.spread(list(self.known))
        self.shunned = {spare}
        while spare and (path := self.next_path()):
            self.close(path)
        self.shunned = set()
        while True:
            while path := self.next_path():
                self.close(path)
            if not (with_groups and self.close_group()):
                break
        stages: list[tuple[Loop | Group, list[Step]]] = []
        opening: list[Step] = []
        following = opening
        for step in self.steps:
            if isinstance(step, Loop | Group) and step.has_choice:
                stages.append((step, []))
                following = stages[-1][1]
            else:
                following.append(step)
        bodies = self.mechanism.bodies.values()
        return Plan(
            tuple(opening),
            tuple((loop, tuple(rest)) for loop, rest in stages),
            tuple(body for body in bodies if body.name not in self.placed),
        )

    def learn(self, point: str, step: Step) -> None:
        """Add a step that places a point."""
        self.steps.append(step)
        self.known[point] = None
        self.fresh.append(point)

    def holders(self, point: str) -> list[Body]:
        """The bodies that have a point, be it a named or a coincident one."""
        under = self.mechanism.slider_over.get(point)
        return [under.host] if under else self.mechanism.bodies_at[point]

    def spread(self, points: list[str]) -> None:
        """Reach everything that follows from `points` with no unknown."""
        for point in points:
            for body in self.holders(point):
                if body.leader in self.solved and body.name not in self.placed:
                    points += self.place(body, point)
            for slide in self.slides_from.get(point, ()):
                if slide.end not in self.known and not self.unknowns([slide]):
                    self.learn(slide.end, Follow(slide, slide in self.looped))
                    points.append(slide.end)
        for spent in [each for each in self.couplings if each.factors.keys() <= self.solved]:
            self.couplings.remove(spent)
            self.steps.append(Meshing(spent))
        if geared := next_geared(self.couplings, self.solved):
            coupling, freedom, spent = geared
            self.couplings.remove(spent)
            self.steps.append(Geared(coupling, freedom))
            self.solved.add(freedom)
            self.spread(list(self.known))

    def place(self, body: Body, anchor: str) -> list[str]:
        """Add the steps to a body's other points, and give those points."""
        self.placed.add(body.name)
        stations = self.mechanism.stations[body.name]
        new = [name for name in stations if name not in self.known]
        new.sort(key=lambda name: name not in self.first_points)
        new.sort(key=lambda name: Span(body, anchor, name) not in self.looped)
        for name in new:
            base = self.base_of(body) if body.turns else (anchor,)
            if base:
                self.learn(name, Carry(body, base, name))
            else:
                span = Span(body, anchor, name)
                self.learn(name, Follow(span, span in self.looped))
        return new

    def base_of(self, body: Body) -> tuple[str, ...]:
        """Two known points of a body, certain to be apart, to build its image on."""
        base = self.bases.get(body.name, ())
        if base and all(point in self.known for point in base):
            return base
        first_at: dict[complex, str] = {}  # the first known point at each place on the body
        for name, at in body.points.items():
            if name in self.known:
                first_at.setdefault(at, name)
        return tuple(islice(first_at.values(), 2)) if len(first_at) > 1 else ()

    def unknowns(self, legs: Iterable[Leg]) -> list[str]:
        """The freedoms along these legs that are not solved yet."""
        freedoms = (name for leg in legs for name in (leg.freedom, leg.body.leader))
        return [name for name in dict.fromkeys(freedoms) if name not in self.solved]

    def paths(self, path: tuple[Leg, ...], point: str) -> Iterator[tuple[Leg, ...]]:
        """Every way on from `point` to a known point, with one or two unknowns in all."""
        spans = [
            Span(body, point, other)
            for body in self.holders(point)
            if body.name not in self.placed
            and not any(isinstance(leg, Span) and leg.body is body for leg in path)
            for other in self.mechanism.stations[body.name]
            if other != point
        ]
        slides = [leg for leg in self.slides_from.get(point, ()) if leg.reversed() not in path]
        legs: list[Leg] = [*spans, *slides]
        for leg in legs:
            longer = (*path, leg)
            count = len(self.unknowns(longer))
            if leg.end in self.known:
                if 1 <= count <= 2:
                    yield longer
            elif count <= 2 and all(leg.end != earlier.end for earlier in path):
                yield from self.paths(longer, leg.end)

    def next_path(self) -> tuple[Leg, ...] | None:
        """The next path between known points that has one or two unknowns, if there is one."""
        for look_everywhere in (False, True):
            # Only points that are newly known can open a loop, bar a link that floats.
            starts = list(self.known if look_everywhere else self.fresh)
            self.fresh.clear()
            for path in (path for start in starts for path in self.paths((), start)):
                # Loops with one assembly go first, so they fall in the stage that they depend on.
                slides = [leg for leg in path if isinstance(leg, Slide)]
                has_one_assembly = sum(leg.freedom not in self.solved for leg in slides) == 2
                is_urgent = has_one_assembly or len(self.unknowns(path)) == 1
                if is_urgent:
                    self.waiting.appendleft(path)
                else:
                    self.waiting.append(path)
            while self.waiting:
                path = self.waiting.popleft()
                is_open = all(leg.end not in self.known for leg in path[:-1])
                unknowns = self.unknowns(path)
                if is_open and unknowns and self.shunned.isdisjoint(unknowns):
                    return path
        return None

    def close(self, path: tuple[Leg, ...]) -> None:
        """Add the loop or the tie that a path makes, and all that follows from it."""
        if len(self.unknowns(path)) == 1:
            self.tie(path)
            return
        if path[0].start in self.mechanism.stations[GROUND]:
            path = backwards(path)  # a person starts from the moving end
        loop = self.loop_of(path)
        self.looped.update(path, backwards(path))
        for route in loop.routes:
            self.solved.add(route.freedom)
            leg, *others = route.open_legs
            if isinstance(leg, Span) and not others:
                self.bases[leg.body.name] = (leg.start, leg.end)
        ends = [route.start for route in loop.routes]
        if loop.joint:
            self.learn(loop.joint, loop)
            self.spread([*ends, loop.joint])
        else:
            self.steps.append(loop)
            self.spread(ends)

    def tie(self, path: tuple[Leg, ...]) -> None:
        order = list(self.known)
        if order.index(path[0].start) > order.index(path[-1].end):
            path = backwards(path)  # its line is drawn from the end that was known first
        (freedom,) = self.unknowns(path)
        self.steps.append(Tie(Route(path[0].start, path, freedom), path[-1].end))
        self.looped.update(path, backwards(path))
        self.solved.add(freedom)
        self.spread([path[0].start, path[-1].end])

    def assuming(self, freedoms: Iterable[str]) -> "_Planner":
        """A copy that takes `freedoms` as known, with only the steps that follow from them."""
        other = copy(self)
        for name in ("solved", "known", "placed", "bases", "looped", "couplings"):
            setattr(other, name, copy(getattr(self, name)))
        other.steps, other.fresh, other.waiting = [], deque(), deque()
        other.solved.update(freedoms)
        other.spread(list(self.known))
        return other

    def attempt(self, guesses: tuple[str, ...], shunned: set[str]) -> "_Planner | None":
        """Work on from the guesses until as many links or couplings are left over."""
        other = self.assuming(guesses)
        other.shunned = shunned
        while sum(isinstance(step, Tie | Meshing) for step in other.steps) < len(guesses):
            if (path := other.next_path()) is None:
                return None
            other.close(path)
        return (
            other if len(GroupTrial(guesses, tuple(other.steps)).checks) == len(guesses) else None
        )

    def trial(self, guesses: tuple[str, ...]) -> tuple[GroupTrial, "_Planner"] | None:
        """The attempt from these guesses, without the loops that its checks do not depend on."""
        if (best := self.attempt(guesses, set())) is None:
            return None
        for loop in [step for step in reversed(best.steps) if isinstance(step, Loop)]:
            best = self.attempt(guesses, best.shunned | set(loop.freedoms)) or best
        return GroupTrial(guesses, tuple(best.steps)), best

    def close_group(self) -> bool:
        """Add the smallest larger group that can be found, and say whether there was one."""
        bodies = self.mechanism.bodies
        free = [name for name in bodies if name not in self.solved]
        # A guess is easiest to draw on a link that hangs from the latest known point.
        order = {point: number for number, point in enumerate(self.known)}
        free.sort(key=lambda name: -max(order.get(point, -1) for point in bodies[name].points))
        for count in range(1, _MOST_GUESSES + 1):
            guesses = islice(combinations(free, count), _MOST_ATTEMPTS)
            if found := list(filter(None, map(self.trial, guesses))):
                break
        else:
            return False
        solved = min((other.solved for _, other in found), key=len)
        alike = [(trial, other) for trial, other in found if other.solved == solved]
        alike.sort(key=lambda pair: not self.is_checked_from_known_points(pair[0]))
        freedoms = tuple(name for name in bodies if name in solved - self.solved)
        placing = self.assuming(freedoms)
        trials = tuple(trial for trial, _ in alike)
        circuits = tuple(_circuits(trials[0].steps))
        self.steps.append(Group(freedoms, circuits, tuple(placing.steps), trials))
        self.solved, self.known, self.placed = placing.solved, placing.known, placing.placed
        self.couplings = alike[0][1].couplings
        return True

    def is_checked_from_known_points(self, trial: GroupTrial) -> bool:
        """Whether each link that a trial leaves over hangs from a point that is placed already."""
        return all(isinstance(tie, Tie) and tie.route.start in self.known for tie in trial.checks)

    def loop_of(self, path: tuple[Leg, ...]) -> Loop:
        """A path with two unknowns, split into two routes that have one each."""
        freedoms = self.unknowns(path)
        of_legs = [next(iter(self.unknowns([leg])), None) for leg in path]  # each one's unknown
        first = next(freedom for freedom in of_legs if freedom)
        second = next(freedom for freedom in freedoms if freedom != first)
        splits = [
            at
            for at in range(1, len(path))
            if second not in of_legs[:at] and first not in of_legs[at:]
        ]
        if splits:
            at = min(splits, key=lambda i: path[i].start in self.mechanism.slider_over)
            outward, back, joint = path[:at], path[at:], path[at].start
        else:
            outward = tuple(leg for leg, own in zip(path, of_legs, strict=True) if own != second)
            back = tuple(leg for leg in path if leg not in outward)
            joint = None
        routes = Route(path[0].start, outward, first), Route(path[-1].end, backwards(back), second)
        is_triangle = len(path) == 2 and all(isinstance(leg, Span) for leg in path)
        rigid_with = self.mechanism.body_with(path[0].start, path[-1].end) if is_triangle else None
        return Loop(routes, joint, rigid_with)


def _circuits(steps: Sequence[Step]) -> Iterator[Circuit]:
    """Each loop and tie of a trial, led back at both ends to points that were known before it."""
    routes: dict[str, tuple[str, tuple[Leg, ...]]] = {}

    def route_to(start: str, *legs: Leg) -> tuple[str, tuple[Leg, ...]]:
        root, earlier = routes.get(start, (start, ()))
        return root, (*earlier, *legs)

    for step in steps:
        if isinstance(step, Follow):
            routes[step.leg.end] = route_to(step.leg.start, step.leg)
        elif isinstance(step, Carry):
            routes[step.point] = route_to(step.base[0], Span(step.body, step.base[0], step.point))
        elif isinstance(step, Loop | Tie):
            (start, out), *others = (route_to(route.start, *route.legs) for route in step.routes)
            end, back = route_to(step.end) if isinstance(step, Tie) else others[0]
            yield Circuit(start, (*out, *backwards(back)), end)
            if isinstance(step, Loop) and step.joint:
                routes[step.joint] = start, out
