"""The loops differentiated once and twice, and solved stage by stage for the rates."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from polygon.geometry.vector_polygon import VectorPolygon
from polygon.linkage.methods.loops import EquationSet, Loops, LoopVector, Sum
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.contacts import Coupling
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.polygons import AccelerationPolygon, VelocityPolygon
from polygon.value import Value

POSITION, VELOCITY, ACCELERATION = range(3)
_SINGULAR = 1e-7


class Rate(NamedTuple):
    """A link's angle or a block's travel, differentiated `order` times."""

    freedom: str
    order: int


class LoopTerm(Value):
    """A product that points along a vector, or so many right angles on from it."""

    vector: LoopVector
    times: int
    has_length: bool
    rates: tuple[Rate, ...] = ()
    right_angles: int = 0


def terms(vectors: Sum, order: int) -> list[LoopTerm]:
    return [
        replace(term, times=sign * term.times)
        for sign, vector in vectors
        for term in _derivative(vector, order)
    ]


def _derivative(vector: LoopVector, order: int) -> Iterator[LoopTerm]:
    if order == POSITION:
        yield LoopTerm(vector, 1, True)
        return
    if vector.block:
        yield LoopTerm(vector, 1, False, (Rate(vector.block, order),))
    if vector.link == GROUND:
        return
    omega = Rate(vector.link, VELOCITY)
    if vector.block and order == ACCELERATION:
        yield LoopTerm(vector, 2, False, (Rate(vector.block, VELOCITY), omega), 1)  # Coriolis
    yield LoopTerm(vector, 1, True, (Rate(vector.link, order),), 1)
    if order == ACCELERATION:
        yield LoopTerm(vector, 1, True, (omega, omega), 2)


class Linear(Value):
    """An equation in a stage's unknowns: each times its factor, they add up to `total`."""

    factors: tuple[float, ...]
    total: float


class LoopEquations:
    """Its rates count along each vector, and so against a guide whose `sense` is −1."""

    def __init__(self, loops: Loops) -> None:
        self.loops, self.analysis, self.size = loops, loops.analysis, loops.mechanism.size
        self.rates: dict[Rate, float] = {}
        self.singular: set[EquationSet] = set()
        for order in (VELOCITY, ACCELERATION):
            for drive in self.analysis.problem.drives:
                given = drive.speed if order == VELOCITY else drive.acceleration
                self.rates[Rate(drive.freedom, order)] = given * loops.sense(drive.freedom)
            for stage in loops.stages:
                found = zip(stage.unknowns, self._solve(stage, order), strict=True)
                self.rates |= {Rate(freedom, order): rate for freedom, rate in found}

    def is_travel(self, freedom: str) -> bool:
        return freedom in self.analysis.configuration.travel

    def arm(self, freedom: str) -> float:
        """What turns a rate into a typical point's."""
        return 1.0 if self.is_travel(freedom) else self.size

    def value(self, term: LoopTerm, without: Rate | None = None) -> complex:
        rates = math.prod(self.rates[rate] for rate in term.rates if rate != without)
        length = term.vector.length if term.has_length else 1.0
        return term.times * length * rates * term.vector.direction * 1j**term.right_angles

    def factors(self, coupling: Coupling) -> dict[str, float]:
        return {name: factor * self.loops.sense(name) for name, factor in coupling.factors.items()}

    def of_loop(self, loop: Sum, stage: EquationSet, order: int) -> list[Linear]:
        """Along x, and along y."""
        unknowns, every = [Rate(name, order) for name in stage.unknowns], terms(loop, order)
        columns = [[self.value(t, rate) for t in every if rate in t.rates] for rate in unknowns]
        known = [-self.value(term) for term in every if set(unknowns).isdisjoint(term.rates)]
        return [
            Linear(tuple(resolved(column, axis) for column in columns), resolved(known, axis))
            for axis in (1, 1j)
        ]

    def of_coupling(self, coupling: Coupling, stage: EquationSet, order: int) -> Linear:
        factors = self.factors(coupling)
        known = (name for name in factors if name not in stage.unknowns)
        total = resolved([-factors[name] * self.rates[Rate(name, order)] for name in known], 1)
        return Linear(tuple(factors.get(name, 0.0) for name in stage.unknowns), total)

    def _solve(self, stage: EquationSet, order: int) -> list[float]:
        rows = [row for loop in stage.loops for row in self.of_loop(loop, stage, order)]
        rows += [self.of_coupling(coupling, stage, order) for coupling in stage.couplings]
        if not rows:
            return [0.0] * len(stage.unknowns)
        arms = np.array([self.arm(name) for name in stage.unknowns])
        matrix, totals = np.array([r.factors for r in rows]) / arms, [row.total for row in rows]
        speeds, _, rank, _ = np.linalg.lstsq(matrix, np.array(totals), _SINGULAR)
        passage = self.analysis.configuration.passage
        is_passing = passage and any(set(s.freedoms) & set(stage.unknowns) for s in passage.stages)
        if rank < len(arms) or is_passing:  # the rates are limits, which the polygons have taken
            self.singular.add(stage)
            limits = (self.analysis.velocity, self.analysis.acceleration)[order - 1].rates
            speeds = arms * [limits[name] * self.loops.sense(name) for name in stage.unknowns]
        noise = self.analysis.precision * max(*abs(speeds), self._typical(order))
        return [float(rate) for rate in np.where(abs(speeds) > noise, speeds / arms, 0.0)]

    def _typical(self, order: int) -> float:
        """The size of the velocities or the accelerations that are known so far."""
        known = [(abs(value) * self.arm(r.freedom), r.order) for r, value in self.rates.items()]
        return max(size if of == order else size**2 / self.size for size, of in known)

    def points(self, order: int) -> dict[str, complex]:
        found: dict[str, complex] = dict.fromkeys(self.loops.mechanism.stations[GROUND], 0j)
        for point, way in self.loops.ways.items():
            parts = [found[way.start] if way.start else 0j]
            parts += map(self.value, terms(way.vectors, order))
            found[point] = complex(resolved(parts, 1), resolved(parts, 1j))
        return found

    def as_analysis(self) -> Analysis:
        """The answers in the form that the polygons give theirs, for the same tables to be made."""
        configuration, mechanism = self.analysis.configuration, self.loops.mechanism
        speeds, changes = (
            {
                rate.freedom: value * self.loops.sense(rate.freedom)
                for rate, value in self.rates.items()
                if rate.order == order
            }
            for order in (VELOCITY, ACCELERATION)
        )
        velocities, accelerations = self.points(VELOCITY), self.points(ACCELERATION)
        for slider in (slider for slider in mechanism.sliders if not slider.is_fixed):
            point, link, under = (
                next(iter(slider.host.points)),
                slider.host.leader,
                slider.coincident,
            )
            arm = self.loops.places[slider.pin] - self.loops.places[point]
            omega, alpha = speeds.get(link, 0.0), changes.get(link, 0.0)
            velocities[under] = velocities[point] + 1j * omega * arm
            accelerations[under] = accelerations[point] + (1j * alpha - omega**2) * arm
        velocity = VelocityPolygon(configuration, speeds, VectorPolygon({**velocities}))
        acceleration = AccelerationPolygon(velocity, changes, VectorPolygon({**accelerations}))
        return replace(self.analysis, velocity=velocity, acceleration=acceleration)

    @property
    def disagreement(self) -> float:
        """The greatest difference from the polygons, relative to each one's size."""
        drawn = self.analysis.velocity.paper.points, self.analysis.acceleration.paper.points
        return max(
            float(max(abs(polygon[name] - at) for name, at in points.items()))
            / (max(map(abs, points.values())) or 1.0)
            for polygon, points in zip(
                drawn, map(self.points, (VELOCITY, ACCELERATION)), strict=True
            )
        )


def resolved(parts: list[complex], axis: complex) -> float:
    """Their sum along an axis. What is left when they cancel is only rounding."""
    total = (sum(parts) / axis).real
    return total if abs(total) > 1e-12 * sum(map(abs, parts)) else 0.0
