"""The polygons drawn again as a student might: unsteadily, with a slip, or from given points.

A replay runs the ordinary construction on arrays. The first sample is drawn exactly, and the
rest by a careful but human hand, so their scatter is what a fair mark must allow for.
"""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Self, TypeVar

import numpy as np

from polygon.geometry.plane import Circle, Line, Number, Vector, dot, unit
from polygon.geometry.record import Locus
from polygon.geometry.vector_polygon import VectorPolygon
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.legs import Leg
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.drawing import velocity_polygon
from polygon.linkage.motion.polygons import (
    AccelerationPolygon,
    Component,
    Polygon,
    Term,
    VelocityPolygon,
)
from polygon.linkage.motion.three_line import complete
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.position.plan import Plan
from polygon.value import Value

SAMPLES = 241
# Standard deviations of a careful hand: a pencil point in mm, and a set square in radians.
_PENCIL, _SET_SQUARE = 0.3, 0.005

Key = TypeVar("Key")
Alteration = Callable[[Term, Vector, Polygon], Vector]
Pinned = Mapping[tuple[str, str], Vector]  # by polygon and point


class Slip(Value, eq=False):
    """One way of going wrong. With no arguments, it is the right way.

    Each mapping holds what the slip multiplies something by.
    """

    id: str = ""
    lesson: str = ""  # markup
    doubt: float = 0.0  # counts against it where a likelier slip fits as well
    inputs: Mapping[tuple[str, str], float] = field(default_factory=dict)  # by polygon and drive
    turns: Mapping[tuple[str, Leg], complex] = field(default_factory=dict)  # by polygon and leg
    papers: Mapping[str, float] = field(default_factory=dict)  # by polygon
    answers: Mapping[str, float] = field(default_factory=dict)  # and lengths, by name
    alterations: tuple[Alteration, ...] = ()  # of acceleration components
    mirrored: frozenset[tuple[str, str]] = frozenset()  # by polygon and point
    unrolled: tuple[tuple[Leg, Contact], ...] = ()  # legs that lack a contact's rolling component
    configuration: Configuration | None = None
    plan: Plan | None = None
    rubbing: Callable[[Number, Number], Number] | None = None

    def after(self, earlier: "Slip") -> "Slip":
        """This slip, made by someone who has made `earlier` already."""
        return replace(
            self,
            inputs=_product(earlier.inputs, self.inputs),
            turns=_product(earlier.turns, self.turns),
            papers=_product(earlier.papers, self.papers),
            answers=_product(earlier.answers, self.answers),
            alterations=earlier.alterations + self.alterations,
            mirrored=earlier.mirrored | self.mirrored,
            unrolled=earlier.unrolled + self.unrolled,
            plan=self.plan or earlier.plan,
            configuration=self.configuration or earlier.configuration,
            rubbing=self.rubbing or earlier.rubbing,
        )

    @property
    def alters_velocity(self) -> bool:
        polygons = {polygon for polygon, _ in (*self.inputs, *self.turns, *self.mirrored)}
        return "velocity" in polygons or bool(self.configuration or self.plan)

    def altered(self, term: Term, vector: Vector, velocity: Polygon) -> Vector:
        for alter in self.alterations:
            vector = alter(term, vector, velocity)
        return vector


def _product(one: Mapping[Key, Number], other: Mapping[Key, Number]) -> dict[Key, Number]:
    return {key: one.get(key, 1) * other.get(key, 1) for key in {**one, **other}}


@lru_cache(maxsize=4096)
def _tremor(*seed: int) -> Vector:
    """One stroke's error in each sample. It is the same in every replay, and so is every mark."""
    error = np.random.default_rng(seed).normal(size=(SAMPLES, 2)) @ [1, 1j]
    error[0] = 0
    return error


@dataclass
class _Hand(VectorPolygon[Term]):
    polygon: str = "velocity"
    slip: Slip = field(default_factory=Slip)
    pinned: Mapping[str, Vector] = field(default_factory=dict)
    per_mm: float = 0.0
    samples: int = 1
    velocity: Polygon | None = None

    def __post_init__(self) -> None:
        self.strokes = itertools.count()

    def draft(self) -> Self:
        tracing = super().draft()
        tracing.pinned = {}
        return tracing

    def shake(self, size: float) -> Vector:
        if not self.per_mm:
            return np.zeros(self.samples, dtype=complex)
        return size * _tremor(self.velocity is None, next(self.strokes))

    def mark(self, name: str | None, point: Vector) -> Vector:
        meant = point if name is None else self.pinned.get(name, point)
        return super().mark(name, meant + self.shake(_PENCIL * self.per_mm))

    def lay_off(
        self, start: Vector, vector: Vector, reason: Term, name: str | None = None
    ) -> Vector:
        if self.velocity:
            vector = self.slip.altered(reason, vector, self.velocity)
        else:
            vector = vector * self.turn(reason)
        return super().lay_off(start, vector * (1 + self.shake(_SET_SQUARE)), reason, name)

    def draw(self, curve: Line | Circle, reason: Term) -> Locus[Term]:
        assert isinstance(curve, Line)
        through = curve.through + self.shake(_PENCIL * self.per_mm)
        direction = curve.direction * self.turn(reason) * (1 + 1j * self.shake(_SET_SQUARE).real)
        return super().draw(Line(through, direction), reason)

    def turn(self, term: Term) -> complex:
        return self.slip.turns.get((self.polygon, term.leg), 1)

    def image(self, name: str, base: tuple[str, ...], shape: Vector = 0j) -> Vector:
        is_mirrored = (self.polygon, name) in self.slip.mirrored
        return super().image(name, base, shape.conjugate() if is_mirrored else shape)


class _Accelerations(AccelerationPolygon):
    paper: _Hand

    def known_terms(self, leg: Leg) -> list[tuple[Component, Vector]]:
        lacking = [
            (Component.ROLLING, self.rolling(contact) * (-1 if leg == short else 1))
            for short, contact in self.paper.slip.unrolled
            if leg in (short, short.reversed())
        ]
        return [*lacking, *super().known_terms(leg)]

    def touch(self, contact: Contact) -> None:
        Polygon.touch(self, contact)  # so that both polygons have the same points


class Student(Value, eq=False):
    """Someone who draws this problem at these scales."""

    analysis: Analysis
    per_mm: Mapping[str, float]

    @cached_property
    def careful(self) -> "Replay":
        return Replay(self)


class Replay(Value, eq=False):
    """With `steady`, that many samples are drawn, and all of them exactly."""

    student: Student
    slip: Slip = field(default_factory=Slip)
    pinned: Pinned = field(default_factory=dict)
    steady: int = 0
    is_recorded: bool = False

    @cached_property
    def velocity(self) -> Polygon:
        analysis, careful = self.student.analysis, self.student.careful
        if self is not careful and not (self.slip.alters_velocity or self.pinned or self.steady):
            return careful.velocity  # most slips come later, and can share it
        speeds = dict(analysis.velocity.given)
        if (drive := analysis.problem.lead).is_by_trial and drive.point and drive.speed:
            name = drive.point.name
            trial = self.velocity_from(speeds, {}).paper.points[name]
            true = analysis.velocity.paper.points[name]
            speeds[drive.freedom] *= np.sign(dot(true, trial)) * abs(true) / abs(trial)
        return self.velocity_from(self.mistaken("velocity", speeds), self.pinned)

    @cached_property
    def acceleration(self) -> AccelerationPolygon:
        analysis = self.student.analysis
        changes = dict(analysis.acceleration.given)
        if (drive := analysis.problem.lead).is_by_trial:
            changes[drive.freedom] += self.correction(drive)
        return self.acceleration_from(self.mistaken("acceleration", changes), self.pinned)

    def correction(self, drive: Drive) -> Number:
        """What a student who works from a known point adds to the stand-in's true acceleration.

        Whatever else they get wrong, that point ends with its given acceleration along its path.
        """
        assert drive.point is not None
        analysis, name = self.student.analysis, drive.point.name
        steady = [replace(drive, speed=1.0)]
        at_unit_rate = velocity_polygon(steady, self.plan, self.velocity.configuration)
        path = at_unit_rate.paper.points[name]
        forward = unit(path) * np.sign(dot(path, drive.point.direction))
        given = drive.point.acceleration * self.slip.inputs.get(("acceleration", name), 1)
        trial = self.acceleration_from(analysis.acceleration.given, {}).paper.points[name]
        return (given - dot(forward, trial)) / dot(forward, path)

    def velocity_from(self, speeds: Mapping[str, Number], pinned: Pinned) -> Polygon:
        analysis = self.student.analysis
        configuration = self.slip.configuration or analysis.configuration
        polygon = VelocityPolygon(configuration, speeds, self.hand("velocity", pinned))
        self.draw(polygon)
        return polygon

    def acceleration_from(
        self, changes: Mapping[str, Number], pinned: Pinned
    ) -> AccelerationPolygon:
        paper = replace(self.hand("acceleration", pinned), velocity=self.velocity)
        polygon = _Accelerations(self.velocity, changes, paper)
        self.draw(polygon)
        return polygon

    @property
    def plan(self) -> Plan:
        return self.slip.plan or self.student.analysis.plan

    def draw(self, polygon: Polygon) -> None:
        complete(polygon, self.plan)
        for contact in polygon.configuration.mechanism.contacts:
            polygon.touch(contact)

    def mistaken(self, polygon: str, rates: Mapping[str, Number]) -> dict[str, Number]:
        factors = self.slip.inputs
        return {body: rate * factors.get((polygon, body), 1) for body, rate in rates.items()}

    def hand(self, name: str, pinned: Pinned) -> _Hand:
        return _Hand(
            is_recorded=self.is_recorded,
            polygon=name,
            slip=self.slip,
            pinned={point: at for (polygon, point), at in pinned.items() if polygon == name},
            per_mm=0.0 if self.steady else self.student.per_mm[name],
            samples=self.steady or SAMPLES,
        )

    def polygon(self, name: str) -> Polygon:
        return self.velocity if name == "velocity" else self.acceleration

    def place(self, polygon: str, point: str) -> complex:
        """Where a point is when it is drawn exactly."""
        return complex(np.ravel(self.polygon(polygon).paper.points[point])[0])

    def worked_out(self, component: Component, leg: Leg) -> Vector:
        """A radial or Coriolis component, as the student calculated it."""
        true = dict(self.acceleration.known_terms(leg)).get(component, 0j)
        return self.slip.altered(Term(component, leg), true, self.velocity)
