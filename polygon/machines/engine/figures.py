"""The engine's figures: its configuration, its force triangles and its graphs."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Block,
    Curve,
    Diagram,
    Dot,
    Element,
    Extent,
    Fill,
    Force,
    Rail,
    RightAngle,
    Ruling,
    Segment,
    Slot,
    Spot,
    Step,
    Stroke,
    Support,
    Turning,
)
from polygon.figure.graph import Axis, Graph
from polygon.geometry.plane import Circle, Line, dot, meet, meet_line_and_circle, unit
from polygon.machines.engine import forces, motion, rod
from polygon.machines.engine.rod_figure import equivalent_system
from polygon.machines.working import piston as factors
from polygon.machines.working.formula import cos, sin
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.views import view
from polygon.machines.working.working import Working
from polygon.units import DEGREES, FORCE, LENGTH, TORQUE

_CRANK, _ROD, _GUIDE = range(3)
_GRAPH_SIZE, _LINE_WIDTH = 68 + 36j, 0.4  # in millimetres
_YOKE = 3  # cranks from the slot to the piston, where there is no rod to draw


def all_of(working: Working, is_vertical: bool, sense: int, is_harmonic: bool) -> list[Diagram]:
    diagrams = []
    if is_harmonic or motion.ratio in working:
        engine = _Engine(working, is_vertical, sense)
        diagrams.append(engine.configuration())
        if (
            working.knows(forces.rod_thrust, forces.crank_effort, forces.bearing_thrust)
            and working[forces.effort]
        ):
            diagrams.append(engine.triangles())
        if working.mentions(forces.moment_arm) and working.knows(forces.moment_arm, motion.crank):
            diagrams.append(engine.moment_arm())
    if working.knows(rod.gyration, rod.first_distance, rod.second_distance):
        diagrams.append(equivalent_system(working))
    if working.knows(motion.crank, motion.speed) and (is_harmonic or motion.ratio in working):
        diagrams += _graphs(working, is_harmonic)
    return diagrams


class _Engine:
    """A level cylinder is on the side that puts the crank pin above it on the outstroke."""

    def __init__(self, working: Working, is_vertical: bool, sense: int) -> None:
        self.working, self.sense = working, sense
        self.axis = 1j if is_vertical else complex(sense)
        self.thrust_side = -1j * sense * self.axis  # away from the crank pin, on the outstroke
        self.angle = working.get(motion.angle, working.get(motion.fastest, math.pi / 3))
        crank = working.get(motion.crank, 1)
        self.pin = self.axis * cmath.rect(crank, sense * self.angle)
        if motion.ratio in working:
            reach = Circle(self.pin, crank * working[motion.ratio])
            crossing = meet_line_and_circle(Line(0j, self.axis), reach, side=1, size=1)
            self.piston = complex(crossing.point)
        else:
            self.piston = self.axis * crank * (math.cos(self.angle) + _YOKE)

    def configuration(self) -> Diagram:
        working, pin, piston, axis = self.working, self.pin, self.piston, self.axis
        length, is_to_scale = working.givens.unit(LENGTH), motion.crank in working
        crank, link = (length(abs(z)) if is_to_scale else "" for z in (pin, piston - pin))
        turning = []
        if motion.speed in working:  # opposite the crank, which is too short to share
            turning.append(Turning(0j, -pin, self.sense, working.written(motion.speed), _CRANK))
        steps = [
            Step(
                "Draw the line of stroke and the crank circle.",
                [
                    Ruling(0j, piston, axis, stroke=Stroke.CENTRE),
                    Curve(circle(0j, abs(pin)), Stroke.CONSTRUCTION),
                    Support(0j),
                    Dot(0j, "$O$", "O", Spot.PIN),
                ],
            ),
            Step(
                f"Set off the crank $OA$ at {DEGREES(self.angle)} from the dead centre.",
                [
                    Segment(0j, pin, Stroke.LINK, _CRANK, crank),
                    Angle(0j, axis, self.sense * self.angle, DEGREES(self.angle), arm=abs(pin)),
                    *turning,
                    Dot(pin, "$A$", "A", Spot.PIN),
                ],
            ),
        ]
        if motion.ratio in working:
            caption = "With centre $A$ and the rod's length, cut the line of stroke at $B$."
            joint: list[Element] = [Segment(pin, piston, Stroke.LINK, _ROD, link)]
        else:
            caption = "The piston $B$ moves as if a slot square to the stroke joined it to $A$."
            foot, across = piston - _YOKE * abs(pin) * axis, 1j * axis * abs(pin)
            joint = [
                Slot(foot - across, foot + across, 1j * axis, _ROD),
                Block(pin, 1j * axis),
                Segment(foot, piston, Stroke.LINK, _ROD),
            ]
        guide = Rail(piston, axis, pressed=working.get(forces.side_thrust, 0) * self.thrust_side)
        joint += [Block(piston, axis), guide, Dot(piston, "$B$", "B", Spot.PIN)]
        steps.append(Step(caption, joint))
        sought = working.givens.sought
        is_about_forces = not sought or any(each in forces.QUANTITIES for each in sought)
        if is_about_forces and (arrows := list(self.arrows())):
            steps.append(Step("Mark the forces on the piston and on the crank pin.", arrows))
        title = "Configuration diagram"
        return view(working, "configuration", title, steps, is_to_scale=is_to_scale)

    def arrows(self) -> Iterator[Element]:
        working, radial = self.working, complex(unit(self.pin))
        on_piston = forces.effort if forces.effort in working else forces.inertia_force
        for quantity, at, way in (
            (on_piston, self.piston, -self.axis),
            (forces.side_thrust, self.piston, -self.thrust_side),  # as the guide pushes back
            (forces.crank_effort, self.pin, 1j * self.sense * radial),
            (forces.bearing_thrust, self.pin, -radial),
        ):
            if value := working.get(quantity, 0):
                yield Force(at, value * way, working.label(quantity))

    def moment_arm(self) -> Diagram:
        """The rod's thrust may be moved along its line to D, where only F has a moment about O."""
        working, pin, piston, axis = self.working, self.pin, self.piston, self.axis
        has_rod, across = motion.ratio in working, 1j * axis
        along = complex(unit(pin - piston)) if has_rod else -axis
        foot = complex(meet(Line(pin, along), Line(0j, across)))
        linkage: list[Element] = [
            replace(each, label="") if isinstance(each, Segment) else each
            for step in self.configuration().steps[:3]
            for each in step.elements
            if not isinstance(each, Turning | Curve)
        ]
        line = "Produce $BA$" if has_rod else "Draw a line through $A$ along the stroke,"
        if has_rod and dot(pin, axis) < 0:
            line = "Follow $BA$"
        arm = working.label(forces.moment_arm)
        steps = [
            Step("Draw the crank and the piston.", linkage),
            Step(
                "Through $O$ draw a line square to the stroke.",
                [Ruling(0j, foot, across), RightAngle(0j, (foot, -axis * abs(pin)))],
            ),
            Step(
                f"{line} to cut it at $D$. Measure {arm}.",
                [
                    Ruling(pin, foot, along),
                    Segment(0j, foot, Stroke.VECTOR, _GUIDE),
                    Extent(0j, foot, across, arm, _GUIDE),
                    Dot(foot, "$D$", "D"),
                ],
            ),
        ]
        if effort := working.get(forces.effort, 0):
            moment = working.givens.written(abs(effort * foot), TORQUE)
            caption = (
                "Move the thrust along its line to $D$. There its part square to the stroke passes "
                f"through $O$, so only $F$ has a moment: $F$ × $OD$ = {moment}."
            )
            if working.mentions(*rod.QUANTITIES):
                caption += " The rod's couple and its big end's weight add to that."
            steps.append(Step(caption, [Force(foot, -effort * axis, working.label(forces.effort))]))
        return view(working, "moment-arm", "Turning moment as $F$ × $OD$", steps)

    def triangles(self) -> Diagram:
        """The rod's thrust is the hypotenuse of both."""
        working, radial = self.working, complex(unit(self.pin))
        has_rod = motion.ratio in working
        way = complex(unit(self.pin - self.piston)) if has_rod else -self.axis
        thrust = working[forces.rod_thrust] * way

        def triangle(corner: complex, first: Quantity, second: Quantity, ink: int) -> list[Element]:
            sides: list[Element] = [
                Area((0j, corner, thrust), Fill.SHADE, ink),
                Arrow(0j, corner, Stroke.VECTOR, ink, working.label(first)),
                Arrow(corner, thrust, Stroke.TANGENTIAL, ink, working.label(second)),
            ]
            return sides if corner in (0, thrust) else [*sides, RightAngle(corner, (0j, thrust))]

        along_stroke = triangle(
            -working[forces.effort] * self.axis, forces.effort, forces.side_thrust, _GUIDE
        )
        at_crank = triangle(
            -working[forces.bearing_thrust] * radial,
            forces.bearing_thrust,
            forces.crank_effort,
            _CRANK,
        )
        rod_thrust = Arrow(0j, thrust, Stroke.VECTOR, _ROD, working.label(forces.rod_thrust))
        steps = [
            Step(
                "Lay off $F$ along the stroke. Lines square to it and parallel to the rod give "
                "$F_{n}$ and $F_{c}$.",
                [*along_stroke, rod_thrust],
            )
            if has_rod
            else Step("Lay off $F_{c}$ along the stroke.", [rod_thrust]),
            Step(
                "Resolve $F_{c}$ along the crank and square to it, as $F_{r}$ and $F_{t}$.",
                at_crank,
            ),
        ]
        force = working.givens.unit(FORCE, abs(thrust) / 10)
        return Diagram("forces", "Force triangles", force, steps, is_beside_configuration=True)


def _graphs(working: Working, is_harmonic: bool) -> Iterator[Diagram]:
    angle, ratio, angles = motion.angle, motion.ratio, np.radians(np.arange(0, 361, 2))
    for quantity, power, harmonic, exact, series in (
        (motion.velocity, 1, sin, factors.velocity_factor, factors.series_velocity_factor),
        (
            motion.acceleration,
            2,
            cos,
            factors.acceleration_factor,
            factors.series_acceleration_factor,
        ),
    ):
        formulae = {"exact": exact(angle, ratio), "series": series(angle, ratio)}
        if is_harmonic:
            formulae = {"harmonic": harmonic(angle)}
        at_pin = working[motion.speed] ** power * working[motion.crank]
        curves = {name: at_pin * working.over(angle, angles, f) for name, f in formulae.items()}
        y = Axis.measuring(quantity.markup, working.givens.unit(quantity.kind), *curves.values())
        graph = Graph(Axis.one_turn("crank angle"), y, _GRAPH_SIZE)
        apart = np.ptp([graph.at(angles, values).imag for values in curves.values()], axis=0)
        if not is_harmonic and apart.max() < _LINE_WIDTH:
            curves = {"exact or series": curves["exact"]}
        styles = (_CRANK, Stroke.VECTOR), (_ROD, Stroke.DASHED)
        steps = [
            Step(f"Plot the {name} formula.", graph.curve(angles, values, name, *style))
            for (name, values), style in zip(curves.items(), styles, strict=False)
        ]
        if working.knows(quantity, angle):
            now = graph.dot(working[angle], working[quantity], quantity.markup)
            steps.append(Step("Mark this position.", [now]))
        yield graph.diagram(quantity.key, f"Piston's {quantity.key}", steps)
