"""The graphs of a cycle: each follower's motion, and the effort that is sought."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from polygon.figure.diagram import Diagram, Element, Step, Stroke
from polygon.figure.graph import Axis, Graph
from polygon.geometry.plane import Number
from polygon.linkage.cycle.efforts import sought_effort
from polygon.linkage.cycle.export import sought_unit
from polygon.linkage.cycle.extremes import Extremes
from polygon.linkage.forces.release import is_released
from polygon.linkage.model.bodies import Body
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.branch import Branch
from polygon.linkage.worksheet.input_axis import input_axis
from polygon.linkage.worksheet.notation import body_name, inks
from polygon.units import DEGREES, RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, Unit

_DISPLACEMENT, _VELOCITY, _ACCELERATION = range(3)
_QUANTITIES = ("displacement", "velocity", "acceleration")
_PATTERNS = (Stroke.VECTOR, Stroke.TANGENTIAL, Stroke.CORIOLIS, Stroke.SLIDING)
_MOST_CURVES = 6  # on one graph
_EDGE = 16  # one part in this many, at each end of a limited sweep, may run off the graph
_KEPT_IN_VIEW = 0.85  # the share of an effort with no bound that its axis covers

# In millimetres, so that the graphs fill one page.
_FULL_WIDTH, _HALF_WIDTH = 150, 72
_MOTION_HEIGHT, _LOADED_MOTION_HEIGHT, _EFFORT_HEIGHT = 52, 34, 42


class _Sampled(NamedTuple):
    """The positions that are plotted: the rows of `reading` in order, and the input at each."""

    reading: Reading
    axis: Axis
    rows: Number
    inputs: Number


def motion_units(branch: Branch, body: Body) -> tuple[Unit, Unit, Unit]:
    """The units of a body's displacement, velocity and acceleration."""
    system = branch.problem.units
    if body.is_block:
        return system.length, system.speed, system.acceleration
    return DEGREES, RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED


def graphs(extremes: Extremes, advances: Number, reading: Reading) -> Iterator[Diagram]:
    """The graphs against the input, from a `reading` at those advances."""
    problem = extremes.branch.problem
    sampled = _Sampled(reading, *input_axis(extremes.branch, advances))
    yield from _motion_graphs(extremes, sampled)
    if problem.is_loaded and not is_released(problem):
        yield from _effort_graph(extremes, sampled)


def _motion_graphs(extremes: Extremes, sampled: _Sampled) -> Iterator[Diagram]:
    """For each quantity, one graph of the blocks and one of the links."""
    branch = extremes.branch
    blocks = [body for body in extremes.followers if body.is_block]
    links = [body for body in extremes.followers if not body.is_block]
    width = _HALF_WIDTH if blocks and links else _FULL_WIDTH
    height = _LOADED_MOTION_HEIGHT if branch.problem.is_loaded else _MOTION_HEIGHT
    last = _DISPLACEMENT if branch.problem.is_static else _ACCELERATION
    for order in range(last + 1):
        for family in (blocks, links):
            bodies = family[-_MOST_CURVES:]
            if order == _DISPLACEMENT and branch.repeats:
                # A roller need not be back where it was when the cycle ends.
                bodies = [body for body in bodies if not body.is_wheel]
            if bodies:
                yield _motion_graph(extremes, sampled, bodies, order, complex(width, height))


def _motion_graph(
    extremes: Extremes, sampled: _Sampled, bodies: list[Body], order: int, size: complex
) -> Diagram:
    branch = extremes.branch
    is_angular = not bodies[0].is_block
    unit = motion_units(branch, bodies[0])[order]
    curves = [(_motion(extremes, sampled, body, order) / unit.size).round(5) for body in bodies]
    covered = np.array(curves)
    is_angle = is_angular and order == _DISPLACEMENT
    if branch.is_stopped and not is_angle:
        covered = _without_ends(covered)
    y = Axis.covering("degrees" if unit is DEGREES else unit.symbol, covered)
    graph = Graph(sampled.axis, y, size)
    colours = inks(extremes.mechanism)
    elements: list[Element] = []
    for number, (body, values) in enumerate(zip(bodies, curves, strict=True)):
        label = body_name(body).removeprefix("block ")
        stroke = _PATTERNS[number % len(_PATTERNS)]
        elements += graph.curve(sampled.inputs, values, label, colours[body.name], stroke)
    name = f"angular {_QUANTITIES[order]}" if is_angular else _QUANTITIES[order]
    step = Step(f"Plot the {name}.", elements)
    return graph.diagram(name.replace(" ", "-"), name.capitalize(), [step])


def _motion(extremes: Extremes, sampled: _Sampled, body: Body, order: int) -> Number:
    """A body's displacement, velocity or acceleration at each position that is plotted."""
    reading = sampled.reading

    def plotted(values: Number) -> Number:
        return np.broadcast_to(values, reading.shape)[sampled.rows]

    if order != _DISPLACEMENT:
        polygon = reading.velocity if order == _VELOCITY else reading.acceleration
        return plotted(polygon.rates[body.name])
    configuration = reading.velocity.configuration
    if body.is_block:
        return plotted(configuration.travel[body.name])
    angles = np.unwrap(np.angle(plotted(configuration.turns[body.name])))
    travel, _ = extremes.of_bodies[body]
    if travel:  # the same whole turns as the table counts
        angles += math.tau * round((travel.least.value - angles.min()) / math.tau)
    return angles


def _without_ends(values: Number) -> Number:
    """Each curve without its ends, which near a limit would flatten the rest of it."""
    count = values.shape[-1]
    trim = count // _EDGE
    return values[..., trim : count - trim]


def _effort_graph(extremes: Extremes, sampled: _Sampled) -> Iterator[Diagram]:
    """The graph of the effort that is sought, unless friction locks the linkage throughout."""
    branch = extremes.branch
    problem = branch.problem
    unit = sought_unit(branch)
    values = (sought_effort(branch, sampled.reading)[sampled.rows] / unit.size).round(7)
    if np.isnan(values).all():
        return
    if _is_unbounded(extremes):
        covered = values[abs(values) <= np.nanquantile(abs(values), _KEPT_IN_VIEW)]
    else:
        covered = _without_ends(values) if branch.is_stopped else values
    if problem.sought_load:
        name = "Balancing load"
    else:
        name = "Drive torque" if problem.lead.applies_torque else "Drive force"
    y = Axis.covering(unit.symbol, covered)
    graph = Graph(sampled.axis, y, complex(_FULL_WIDTH, _EFFORT_HEIGHT))
    step = Step(f"Plot the {name.lower()}.", graph.curve(sampled.inputs, values, ink=0))
    yield replace(graph.diagram("forces", name, [step]), family="forces")


def _is_unbounded(extremes: Extremes) -> bool:
    """Whether friction locks the linkage somewhere, or the load marked "?" has no bound."""
    if extremes.is_locked:
        return True
    effort = extremes.effort if extremes.branch.problem.sought_load else None
    return effort is not None and (effort.least is None or effort.greatest is None)
