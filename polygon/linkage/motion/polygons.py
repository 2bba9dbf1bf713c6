"""The velocity and acceleration polygons.

Both are drawn in the same way. Lay off the vectors that are known in full, draw a line for
each that is known only in direction, and mark where two lines meet. They differ in the
terms that a leg brings: acceleration adds the radial and the Coriolis components.
"""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from copy import copy
from enum import Enum
from functools import reduce
from typing import Self

import numpy as np

from polygon.geometry.plane import Line, Number, Vector, cross, meet, proportion, unit
from polygon.geometry.record import Imaged, Locus, Met, Reckoned
from polygon.geometry.vector_polygon import VectorPolygon
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.contacts import Contact, Wheel
from polygon.linkage.model.legs import Leg, Route, Slide, Span
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.position.plan import Carry, Follow, Geared, Group, Loop, Meshing, Step, Tie
from polygon.value import Value


class Component(Enum):
    """A kind of vector in a polygon."""

    VELOCITY = "velocity"  # of one point of a link about another
    SLIDING = "sliding"
    RADIAL = "radial"
    TANGENTIAL = "tangential"
    CORIOLIS = "Coriolis"
    ROLLING = "rolling"


class Term(Value):
    """One vector of an equation: a component of the motion of `leg.end` relative to its start.

    `is_repeat` marks a vector that the polygon has already, drawn from another point.
    """

    component: Component
    leg: Leg
    is_repeat: bool = False


class MotionPolygon(ABC):
    """A polygon on `paper`, and the rates read from it: one for each link and each block."""

    name: str
    turning: Component

    def __init__(
        self, configuration: Configuration, given: Mapping[str, Number], paper: VectorPolygon[Term]
    ) -> None:
        self.configuration = configuration
        self.paper = paper
        self.rates: dict[str, Number] = {GROUND: 0.0, **given}
        self.given = given
        self.misses: dict[Tie | Meshing, Number] = {}
        self.beside: MotionPolygon | None = None  # on either side of a change point
        self.paper.points.update(
            dict.fromkeys(configuration.mechanism.equivalent.stations[GROUND], 0j)
        )

    def known_terms(self, leg: Leg) -> list[tuple[Component, Vector]]:
        """The components along a leg that do not depend on this polygon's rates."""
        return []

    @abstractmethod
    def at_nodes(self, configuration: Configuration) -> "MotionPolygon":
        """The same polygon, not yet drawn, for the positions beside a change point."""

    def mended(self, freedom: str, rate: Number) -> Number:
        """`rate`, or near a change point, what it comes to from either side."""
        passage = self.configuration.passage
        return passage.mend(rate, self.beside.rates[freedom]) if passage and self.beside else rate

    def take(self, steps: Iterable[Step]) -> None:
        """Carry out steps of the plan that need no trial."""
        for step in steps:
            assert not isinstance(step, Group)
            if isinstance(step, Follow):
                self.follow(step)
            elif isinstance(step, Carry):
                self.image(step.point, step.base)
            elif isinstance(step, Tie):
                self.tie(step)
            elif isinstance(step, Geared):
                self.gear(step)
            elif isinstance(step, Meshing):
                self.misses[step] = step.coupling.misfit(self.rates)
            elif step.rigid_with and step.joint:
                self.image(step.joint, tuple(route.start for route in step.routes))
                self.rates |= {r.freedom: self.rates[step.rigid_with.leader] for r in step.routes}
            else:
                self.close(step)

    def follow(self, step: Follow) -> None:
        """Lay off the components of a leg whose motion is known, to reach its end."""
        leg = step.leg
        *earlier, (last, vector) = self.terms(leg)
        self.paper.start_at(leg.start)
        for component, part in earlier:
            self.paper.add(part, Term(component, leg, step.again))
        self.paper.add(vector, Term(last, leg, step.again), leg.end)

    def gear(self, step: Geared) -> None:
        """Work out a rate from those that it is coupled to."""
        self.rates[step.freedom] = step.coupling.change_of(step.freedom, self.rates)
        self.paper.record(Reckoned(step.freedom, step.coupling))

    def image(self, point: str, base: tuple[str, ...]) -> None:
        """Place a point as it stands on its body, from the images of one or two others."""
        places = [self.configuration.position(name) for name in (*base, point)]
        at = self.paper.image(point, base, proportion(*places) if len(base) == 2 else 0j)
        if self.beside and (passage := self.configuration.passage):  # the base may have no length
            at = self.paper.mark(point, passage.mend(at, self.beside.paper.points[point]))
            if self.paper.is_recorded:
                self.paper.acts[-1] = Imaged(base, at, point)

    def close(self, loop: Loop) -> None:
        """Find the two rates of a two-link group."""
        if not loop.slides:
            self.cross(loop)
            return
        is_engaged = self.configuration.is_engaged(loop.slides[0].slider)
        if np.any(is_engaged):
            self.cross(loop)
        if not np.all(is_engaged):
            self.dwell(loop, is_engaged)

    def dwell(self, loop: Loop, is_engaged: Number) -> None:
        """Put a Geneva wheel at rest wherever its pin is out."""
        geneva = self.configuration.mechanism.geneva_of(loop.slides[0].slider)
        assert geneva is not None
        under = geneva.slider.coincident
        if not np.any(is_engaged):
            self.paper.image(under, (geneva.pivot,))
        self.paper.mark(under, np.where(is_engaged, self.paper.points[under], 0j)[()])
        for freedom in loop.freedoms:
            self.rates[freedom] = np.where(is_engaged, self.rates.get(freedom, 0.0), 0.0)[()]

    def cross(self, loop: Loop) -> None:
        """Draw the line for each of a loop's two unknowns, and measure them where those meet."""
        first, second = (self.approach(route) for route in loop.routes)
        one, other = first.curve, second.curve
        assert isinstance(one, Line) and isinstance(other, Line)
        joint = meet(one, other)
        if self.beside:
            joint = one.at(self.mended(loop.freedoms[0], one.measure(joint)))
        joint = self.paper.cross_at(joint, first, second, loop.joint)
        for freedom, line in zip(loop.freedoms, (one, other), strict=True):
            self.rates[freedom] = self.mended(freedom, line.measure(joint))

    def tie(self, tie: Tie) -> None:
        """Measure the rate of a link that is left over, and by how much it misses its end."""
        locus, end = self.approach(tie.route), self.paper.points[tie.end]
        assert isinstance(locus.curve, Line)
        self.paper.record(Met((locus,), end, name=None))
        self.rates[tie.route.freedom] = locus.curve.measure(end)
        self.misses[tie] = cross(unit(locus.curve.direction), end - locus.curve.through)

    def touch(self, contact: Contact) -> None:
        """Add the two points of a contact, once the motion of both its bodies is known."""
        on_wheel, on_other = contact.points
        for name, part in ((on_other, contact.other), (on_wheel, contact.wheel)):
            body = part.body
            if name in self.paper.points:
                continue
            if body.name == GROUND:
                self.paper.mark(name, 0j)
            elif not body.turns:
                self.paper.image(name, (body.first_point,))
            else:
                start = part.centre if isinstance(part, Wheel) else body.first_point
                self.follow(Follow(Span(body, start, name)))

    def draft(self) -> Self:
        """A copy to try a guess on."""
        other = copy(self)
        other.paper = self.paper.draft()
        other.rates = dict(self.rates)
        other.misses = {}
        return other

    def combined(self, own: Number, *shares: tuple[Number, "MotionPolygon"]) -> Self:
        """So many times this polygon, plus so many times each of some others. It is not drawn."""
        total = copy(self)
        points = {
            name: own * at + sum(share * other.paper.points[name] for share, other in shares)
            for name, at in self.paper.points.items()
        }
        total.paper = VectorPolygon(points, is_recorded=False)
        total.rates = {
            name: own * rate + sum(share * other.rates[name] for share, other in shares)
            for name, rate in self.rates.items()
        }
        return total

    def approach(self, route: Route) -> Locus[Term]:
        """Lay off what is known along a route, and draw the line of what is not."""
        self.paper.start_at(route.start)
        for leg in route.legs:
            if leg.freedom == GROUND and leg.start == self.paper.pen:
                self.paper.start_at(leg.end)  # every fixed point is at the pole
            for component, vector in self.terms(leg):
                self.paper.add(vector, Term(component, leg))
        first, *others = route.open_legs
        if others:
            # Bodies that turn together are crossed as one, the sliding between them being known.
            first = Span(first.body, first.start, others[-1].end)
        return self.paper.rule(self.open_direction(route), Term(self.component(first), first))

    def open_direction(self, route: Route) -> Vector:
        """The vector that a route's unknown adds when its rate is one."""
        return reduce(operator.add, map(self.direction, route.open_legs))

    def terms(self, leg: Leg) -> list[tuple[Component, Vector]]:
        """Every component along a leg that is known by now."""
        if leg.freedom == GROUND:
            return []
        terms = self.known_terms(leg)
        is_uniform = terms and leg.freedom in self.given and not np.any(self.given[leg.freedom])
        if leg.freedom in self.rates and not is_uniform:
            terms.append((self.component(leg), self.rates[leg.freedom] * self.direction(leg)))
        return terms

    def component(self, leg: Leg) -> Component:
        """The component that a leg's own rate gives it."""
        return self.turning if isinstance(leg, Span) else Component.SLIDING

    def direction(self, leg: Leg) -> Vector:
        """The vector along a leg when its rate is one: across a link, or along a guide."""
        if isinstance(leg, Span):
            return 1j * self.configuration.reach(leg)
        return self.configuration.guide(leg.slider).direction * leg.sign


class VelocityPolygon(MotionPolygon):
    """The polygon of velocities, whose rates are angular and sliding velocities."""

    name = "velocity"
    turning = Component.VELOCITY

    def at_nodes(self, configuration: Configuration) -> MotionPolygon:
        return VelocityPolygon(configuration, self.given, VectorPolygon(is_recorded=False))


class AccelerationPolygon(MotionPolygon):
    """The polygon of accelerations. Its radial and Coriolis components come from `velocity`."""

    name = "acceleration"
    turning = Component.TANGENTIAL

    def __init__(
        self, velocity: MotionPolygon, given: Mapping[str, Number], paper: VectorPolygon[Term]
    ) -> None:
        super().__init__(velocity.configuration, given, paper)
        self.velocity = velocity

    @property
    def speeds(self) -> Mapping[str, Number]:
        return self.velocity.rates

    def at_nodes(self, configuration: Configuration) -> MotionPolygon:
        assert self.velocity.beside is not None
        paper = VectorPolygon[Term](is_recorded=False)
        return AccelerationPolygon(self.velocity.beside, self.given, paper)

    def known_terms(self, leg: Leg) -> list[tuple[Component, Vector]]:
        omega = self.speeds[leg.body.leader]
        if isinstance(leg, Span):
            return [(Component.RADIAL, -(omega * omega) * self.configuration.reach(leg))]
        if leg.body.turns:
            return [(Component.CORIOLIS, self.coriolis(leg))]
        return []

    def touch(self, contact: Contact) -> None:
        """Add the two points of a rolling contact. Those that slide past each other tell nothing
        that the equivalent linkage has not.
        """
        if contact.rolls:
            super().touch(contact)

    def rolling(self, contact: Contact) -> Vector:
        """The rolling component. Points in rolling contact have one velocity, but are about to part
        along the normal.
        """
        own, other = (self.speeds[body.leader] for body in contact.bodies)
        return (own - other) ** 2 * contact.curvature_radius * self.configuration.normal(contact)

    def coriolis(self, slide: Slide) -> Vector:
        """The Coriolis component: twice the sliding velocity times the guide's angular velocity, a
        right angle on in its sense.
        """
        sliding = self.speeds[slide.freedom] * self.direction(slide)
        return 2j * self.speeds[slide.body.leader] * sliding
