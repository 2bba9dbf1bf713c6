"""The configuration diagram: every point placed by arcs and lines."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace

import numpy as np

from polygon.geometry import plane
from polygon.geometry.plane import Circle, Line, Number, Vector
from polygon.geometry.record import Construction, Imaged, Met, Tried
from polygon.linkage.model.bodies import GROUND, Slider
from polygon.linkage.model.constraints import Pose
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.facts import vector
from polygon.linkage.model.geneva import Indexing
from polygon.linkage.model.legs import Leg, Route, Span, in_own_frame
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import Drive
from polygon.linkage.position.group_fit import Fit, Fitting
from polygon.linkage.position.passage import Passage
from polygon.linkage.position.plan import (
    Carry,
    Follow,
    Geared,
    Group,
    Loop,
    Meshing,
    Plan,
    Step,
    Tie,
)

# Which assembly each stage takes: +1 or -1 for a loop, and values near the true ones for a group.
Sides = dict[Loop | Group, Number]


@dataclass
class Configuration:
    """Where everything is, so far. Each value may be an array over a cycle.

    On `paper`, a coincident point's name stands for the first point of its guide.
    """

    mechanism: Mechanism
    paper: Construction[Leg | Route]
    turns: dict[str, Vector]  # each link's direction, as a unit vector
    travel: dict[str, Number]  # each block's distance along its guide
    depths: dict[Loop | Group, Number] = field(default_factory=dict)
    fits: dict[Group, Fit] = field(default_factory=dict)
    loci: dict[Loop, tuple[Line | Circle, Line | Circle]] = field(default_factory=dict)
    crossings: dict[Loop, Vector] = field(default_factory=dict)
    passage: Passage | None = None  # near a change point
    beside: "Configuration | None" = None  # at the passage's nodes
    angles: dict[str, Number] = field(default_factory=dict)  # with whole turns, where known so
    windings: Mapping[str, Number] = field(default_factory=dict)  # the same, to within half a turn
    indexings: dict[Slider, Indexing] = field(default_factory=dict)

    @classmethod
    def start(
        cls, mechanism: Mechanism, drives: Sequence[Drive], inputs: Sequence[Number]
    ) -> "Configuration":
        """The fixed points, with each drive set to its angle or distance in `inputs`."""
        fixed = {
            name: np.complex128(at) for name, at in mechanism.equivalent.stations[GROUND].items()
        }
        new = cls(mechanism, Construction(fixed), turns={GROUND: np.complex128(1)}, travel={})
        for drive, value in zip(drives, inputs, strict=True):
            if drive.turns:
                angle = value - drive.bearing if drive.bearing else value  # which saves an array
                new.angles[drive.freedom] = angle
                new.turns[drive.freedom] = plane.heading(angle)
            else:
                new.travel[drive.body.name] = value
        return new

    @classmethod
    def through(cls, mechanism: Mechanism, places: Mapping[str, complex]) -> "Configuration":
        """The configuration in which the named points have these places. Nothing is recorded."""
        linkage = mechanism.equivalent
        turns = {body.name: 1 + 0j for body in linkage.bodies.values() if not body.is_block}
        for link in linkage.bars:
            turns[link.name] = plane.unit(vector(link.ends, places))
        for ram in linkage.sliders:
            if ram.block.is_ram:
                turns[ram.host.name] = plane.unit(vector((ram.host.first_point, ram.pin), places))
        found = cls(mechanism, Construction(dict(places)), turns, travel={})
        for slider in linkage.sliders:
            host, start = slider.host, slider.origin
            if host.turns or host.is_block:
                arm = slider.origin - host.points[host.first_point]
                start = places[host.first_point] + turns[host.leader] * arm
            found.paper.mark(slider.coincident, start)
            found.travel[slider.block.name] = found.guide(slider).measure(places[slider.pin])
        return found

    def copy(self) -> "Configuration":
        """One that can be carried on without changing this."""
        paper = Construction(dict(self.paper.points), list(self.paper.acts))
        names = ("turns", "travel", "depths", "fits", "loci", "crossings", "angles", "indexings")
        tables = {name: copy(getattr(self, name)) for name in names}
        return replace(self, paper=paper, **tables)

    def _mended(self, value: Number, read: Callable[["Configuration"], Number]) -> Number:
        """`value`, or near a change point, what `read` finds on either side of it."""
        if self.passage is None or self.beside is None:
            return value
        return self.passage.mend(value, read(self.beside))

    def position(self, point: str) -> Vector:
        """Where a named point is, or a coincident point, or a point of contact."""
        if contact := self.mechanism.contact_at.get(point):
            return self.paper.points[contact.wheel.centre] - contact.radii[0] * self.normal(contact)
        slider = self.mechanism.equivalent.slider_over.get(point)
        return self.paper.points[slider.pin if slider else point]

    def guide(self, slider: Slider) -> Line:
        """A slider's guide, from its first point, with a direction of unit length."""
        start = self.paper.points[slider.coincident]
        if slider in self.indexings:
            return Line(start, self.indexings[slider].slot)
        return Line(start, self.turns[slider.block.leader] * slider.direction)

    def normal(self, contact: Contact) -> Vector:
        """A contact's common normal, from where the two touch toward the wheel's centre."""
        return contact.normal(self.paper.points, self.turns)

    def is_engaged(self, slider: Slider) -> Number:
        """Whether a block is on its guide. Only the pin of a Geneva wheel ever leaves it."""
        return self.indexings[slider].is_engaged if slider in self.indexings else True

    def pose(self) -> Pose:
        """The places and the directions that the algebra needs, of one position."""
        mechanism = self.mechanism
        return Pose(
            {
                name: complex(self.position(name))
                for name in (*mechanism.bodies_at, *mechanism.contact_at)
            },
            {s: complex(self.guide(s).direction) for s in mechanism.sliders if self.is_engaged(s)},
            {contact: complex(self.normal(contact)) for contact in mechanism.contacts},
        )

    def value(self, freedom: str) -> Number:
        """A block's travel, or a link's angle with its whole turns."""
        if freedom in self.travel:
            return self.travel[freedom]
        if freedom in self.angles:
            return self.angles[freedom]
        near = self.windings.get(freedom, self.mechanism.initial.get(freedom, 0.0))
        return near + np.angle(self.turns[freedom] * plane.heading(-near))

    def movements(self, freedoms: Iterable[str]) -> dict[str, Number]:
        """How far each of these freedoms is from the file's position, if it is known by now."""
        known = (name for name in freedoms if name in self.turns or name in self.travel)
        return {name: self.value(name) - self.mechanism.initial.get(name, 0.0) for name in known}

    def reach(self, span: Span) -> Vector:
        """The vector along a span."""
        return self.position(span.end) - self.position(span.start)

    def work_through(self, plan: Plan, sides: Sides) -> None:
        """Take the plan as far as the stages in `sides` go."""
        self.take(plan.opening)
        for stage, rest in plan.stages[: len(sides)]:
            self.take((stage, *rest), sides)

    def take(self, steps: Iterable[Step], sides: Sides | None = None) -> None:
        """Carry out steps of the plan. `sides` picks the assembly wherever there is a choice."""
        sides = sides or {}
        with np.errstate(all="ignore"):  # a loop that cannot close shows in its depth
            for step in steps:
                if isinstance(step, Follow):
                    self._follow(step.leg)
                elif isinstance(step, Carry):
                    self._carry(step)
                elif isinstance(step, Tie):
                    self._tie(step)
                elif isinstance(step, Geared):
                    self._gear(step)
                elif isinstance(step, Meshing):
                    pass  # there is nothing to draw
                elif isinstance(step, Group):
                    self._fit(step, sides[step])
                elif step.is_slotted:
                    self._swing_slot(step, sides[step])
                else:
                    self._cross(step, sides.get(step, 1))

    def _vector(self, leg: Leg) -> Vector:
        return self.turns[leg.body.leader] * self._in_own_frame(leg)

    def _in_own_frame(self, leg: Leg) -> Vector:
        return in_own_frame(leg, self.mechanism.equivalent, self.travel)

    def _follow(self, leg: Leg) -> None:
        self.paper.lay_off(self.paper.points[leg.start], self._vector(leg), leg, leg.end)

    def _carry(self, step: Carry) -> None:
        span = Span(step.body, step.base[0], step.point)
        point = self.paper.mark(step.point, self.paper.points[span.start] + self._vector(span))
        self.paper.record(Imaged(step.base, point, step.point))

    def _gear(self, step: Geared) -> None:
        name, coupling = step.freedom, step.coupling
        value = coupling.change_of(name, self.movements(coupling.factors))
        value += self.mechanism.initial.get(name, 0.0)
        if self.mechanism.equivalent.bodies[name].is_block:
            self.travel[name] = value
        else:
            self.angles[name] = value
            self.turns[name] = plane.heading(value)

    def _resolve(self, route: Route) -> tuple[Vector, Vector]:
        """The point that a route's known legs lead to, and the arm that turns with the unknown."""
        base, arm = self.paper.points[route.start], 0j
        for leg in route.legs:
            if route.slide and leg.freedom == route.freedom:
                continue
            if leg.body.leader in self.turns:
                base = base + self._vector(leg)
            else:
                arm = arm + self._in_own_frame(leg)
        return base, arm

    def _cross(self, loop: Loop, side: Number) -> None:
        """Two arcs, an arc and a guide, or two guides."""
        resolved = [self._resolve(route) for route in loop.routes]
        first, second = curves = list(map(self._locus, loop.routes, resolved))
        match first, second:
            case Circle() as one, Circle() as other:
                point, depth = plane.meet_circles(one, other, side)
            case (Line() as line, Circle() as arc) | (Circle() as arc, Line() as line):
                point, depth = plane.meet_line_and_circle(line, arc, side, arc.radius)
            case Line() as one_line, Line() as other_line:
                point, depth = plane.meet_lines(one_line, other_line)
        point = self._mended(point, lambda beside: beside.crossings[loop])
        self.depths[loop] = depth
        self.loci[loop] = first, second
        self.crossings[loop] = point
        one_locus, other_locus = map(self.paper.draw, curves, loop.routes)
        self.paper.cross_at(point, one_locus, other_locus, loop.joint)
        for route, start in zip(loop.routes, resolved, strict=True):
            self._settle(route, start, point)

    def _locus(self, route: Route, resolved: tuple[Vector, Vector]) -> Line | Circle:
        base, arm = resolved
        return Line(base, self.guide_direction(route)) if route.slide else Circle(base, abs(arm))

    def _settle(self, route: Route, resolved: tuple[Vector, Vector], point: Vector) -> None:
        """Give a route's unknown the value that brings it to `point`."""
        base, arm = resolved
        if route.slide:
            guide = Line(base, self.guide_direction(route))
            self.travel[route.freedom] = route.slide.sign * guide.measure(point)
        else:
            self.turns[route.freedom] = (point - base) * (1 / arm)

    def _tie(self, tie: Tie) -> None:
        route, point = tie.route, self.paper.points[tie.end]
        resolved = self._resolve(route)
        locus = self.paper.draw(self._locus(route, resolved), route)
        self.paper.record(Met((locus,), point, name=None))
        self._settle(route, resolved, point)
        if not route.slide:  # a link that does not fit must not stretch
            self.turns[route.freedom] = plane.unit(self.turns[route.freedom])

    def fitting(self, group: Group) -> Fitting:
        """The trial that would place a group next."""
        moved = self.movements(name for each in group.couplings for name in each.factors)
        return Fitting(
            group, self.mechanism.equivalent, self.paper.points, self.turns, self.travel, moved
        )

    def _fit(self, group: Group, guess: Number) -> None:
        fitting = self.fitting(group)
        self.fits[group] = fit = fitting.fit(guess)
        self.depths[group] = fit.depth
        values = self._mended(fit.values, lambda beside: beside.fits[group].values)
        self.turns, self.travel = fitting.freedoms(values)
        self.paper.record(Tried(group.freedoms))
        self.take(group.placing)

    def guide_direction(self, route: Route) -> Vector:
        """The direction of the guide along which a route has its unknown."""
        assert route.slide is not None
        return self.turns[route.slide.body.leader] * route.slide.slider.direction

    def _swing_slot(self, loop: Loop, side: Number) -> None:
        """A slotted link, swung about its pivot until the slot passes through the block."""
        swung, slid = sorted(loop.routes, key=lambda route: route.slide is not None)
        pivot, arm = self._resolve(swung)
        block, block_arm = self._resolve(slid)
        (slide,) = loop.slides
        # Seen from the link, the block is where the slot cuts a circle about the pivot.
        slot = Line((block_arm - arm) * slide.sign, slide.slider.direction)
        circle = Circle(0j, abs(block - pivot))
        seen, depth = plane.meet_line_and_circle(slot, circle, side, self.mechanism.size)
        self.depths[loop] = depth
        self.loci[loop] = slot, circle
        travel = slot.measure(seen)
        turn = (pivot - block) * slide.sign / seen
        if geneva := self.mechanism.geneva_of(slide.slider):
            crank = geneva.crank.name
            indexing = geneva.indexing(self.value(crank), self.mechanism.initial[crank])
            self.indexings[slide.slider] = indexing
            travel, turn = indexing.travel, indexing.turn
        self.travel[slid.freedom] = self._mended(travel, lambda beside: beside.travel[slid.freedom])
        turn = self._mended(turn, lambda beside: beside.turns[swung.freedom])
        self.turns[swung.freedom] = turn
        self.paper.draw(Line(block, turn * slot.direction), swung)
        self.paper.mark(loop.joint, pivot + turn * arm)


def construct(
    mechanism: Mechanism,
    plan: Plan,
    drives: Sequence[Drive],
    inputs: Sequence[Number],
    sides: Sides,
    is_recorded: bool = True,
) -> Configuration:
    """The configuration at `inputs`, as far as the loops in `sides` take it."""
    configuration = Configuration.start(mechanism, drives, inputs)
    configuration.paper.is_recorded = is_recorded
    configuration.work_through(plan, sides)
    return configuration
