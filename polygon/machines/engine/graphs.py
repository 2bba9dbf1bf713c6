"""The graphs of a piston's velocity and acceleration over one turn of the crank."""

import numpy as np

from polygon.figure.diagram import Diagram, Step, Stroke
from polygon.figure.graph import Axis, Graph
from polygon.machines.engine.motion import acceleration, angle, crank, ratio, speed, velocity
from polygon.machines.working import piston
from polygon.machines.working.formula import Formula, cos, sin
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working

_SIZE = 68 + 36j  # in millimetres
_LINE_WIDTH = 0.4
_STYLES = ((0, Stroke.VECTOR), (1, Stroke.DASHED))  # each curve's ink and stroke


def piston_graphs(working: Working, is_harmonic: bool) -> list[Diagram]:
    """The two graphs, each by the harmonic formula, or else by the exact and the series ones."""
    if is_harmonic:
        velocities = {"harmonic": sin(angle)}
        accelerations = {"harmonic": cos(angle)}
    else:
        velocities = {
            "exact": piston.velocity_factor(angle, ratio),
            "series": piston.series_velocity_factor(angle, ratio),
        }
        accelerations = {
            "exact": piston.acceleration_factor(angle, ratio),
            "series": piston.series_acceleration_factor(angle, ratio),
        }
    return [
        _graph(working, velocity, working[speed * crank], velocities),
        _graph(working, acceleration, working[speed**2 * crank], accelerations),
    ]


def _graph(
    working: Working, quantity: Quantity, at_pin: float, factors: dict[str, Formula]
) -> Diagram:
    """One curve for each of `factors`, which multiply the crank pin's own value, `at_pin`."""
    angles = np.radians(np.arange(0, 361, 2))
    curves = {name: at_pin * working.over(angle, angles, each) for name, each in factors.items()}
    y_axis = Axis.measuring(quantity.markup, working.givens.unit(quantity.kind), *curves.values())
    graph = Graph(Axis.one_turn("crank angle"), y_axis, _SIZE)
    if "series" in curves:
        gaps = abs(graph.at(angles, curves["exact"]) - graph.at(angles, curves["series"]))
        if np.max(gaps) < _LINE_WIDTH:
            curves = {"exact or series": curves["exact"]}
    steps = []
    for name, (ink, stroke) in zip(curves, _STYLES, strict=False):
        curve = graph.curve(angles, curves[name], name, ink, stroke)
        steps.append(Step(f"Plot the {name} formula.", curve))
    if working.knows(quantity, angle):
        now = graph.dot(working[angle], working[quantity], quantity.markup)
        steps.append(Step("Mark this position.", [now]))
    return graph.diagram(quantity.key, f"Piston's {quantity.key}", steps)
