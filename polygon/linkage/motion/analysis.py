"""One position of a linkage, worked through: its three constructions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from polygon.linkage.model.problem import Drive, LinkageProblem
from polygon.linkage.motion.algebra import MotionEquations
from polygon.linkage.motion.drawing import TrialPolygons, polygons
from polygon.linkage.motion.polygons import AccelerationPolygon, Polygon
from polygon.linkage.position.assembly import Assembly
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.position.overhang import overhang_notes
from polygon.linkage.position.placing import Angle, place
from polygon.linkage.position.plan import Plan
from polygon.value import Value


class Analysis(Value, eq=False):
    problem: LinkageProblem
    plan: Plan
    assembly: Assembly
    velocity: Polygon
    acceleration: AccelerationPolygon

    @classmethod
    def of(cls, problem: LinkageProblem, plan: Plan, assembly: Assembly) -> "Analysis":
        if problem.lead.is_by_trial:
            trial = TrialPolygons(problem.lead, plan, assembly.configuration)
            problem = replace(problem, drives=(trial.drive(),))
        return cls(problem, plan, assembly, *polygons(problem.drives, plan, assembly.configuration))

    @property
    def configuration(self) -> Configuration:
        return self.assembly.configuration

    @property
    def notes(self) -> list[str]:
        notes = [*self.problem.notes, *self.assembly.open_choices, *self.assembly.notes]
        return notes + overhang_notes(self.problem, self.configuration)

    @property
    def precision(self) -> float:
        """Below this fraction of its polygon's size, a vector is no more than error."""
        rounding = 1e-6 if self.configuration.passage else 1e-9
        return max(rounding, self.problem.givens.accuracy)

    @cached_property
    def algebra(self) -> tuple[dict[str, complex], dict[str, complex]]:
        """Each point's velocity and acceleration by the algebraic method."""
        drives = [*self.problem.drives, *self._interpolated()]
        return MotionEquations(self.problem.mechanism, drives, self.configuration.pose()).solve()

    def _interpolated(self) -> Iterator[Drive]:
        """At a change point the equations leave some rates open, and can only check them."""
        passage, bodies = self.configuration.passage, self.problem.mechanism.bodies
        for stage in self.configuration.depths:
            names = stage.freedoms if passage and stage in passage.stages else ()
            for name in (name for name in names if name in bodies):
                speed, change = self.velocity.rates[name], self.acceleration.rates[name]
                yield Drive(bodies[name], (), 0.0, speed, change)

    @cached_property
    def disagreement(self) -> float:
        """The greatest difference from the algebraic method, relative to each polygon's size."""
        return max(
            float(max(abs(polygon.paper.points[point] - at) for point, at in exact.items()))
            / (max(map(abs, exact.values())) or 1.0)
            for polygon, exact in zip((self.velocity, self.acceleration), self.algebra, strict=True)
        )


def analyse(problem: LinkageProblem, angle: Angle | None = None) -> Analysis:
    """Work through the file's position, or that with the first driving link at `angle`."""
    problem, plan, assembly = place(problem, angle)
    return Analysis.of(problem, plan, assembly)
