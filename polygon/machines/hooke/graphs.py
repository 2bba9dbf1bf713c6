"""What varies as the driving shaft turns."""

from collections.abc import Mapping

import numpy as np

from polygon.figure.diagram import Diagram, Step
from polygon.figure.graph import Axis, Graph
from polygon.machines.hooke import quantities as q
from polygon.machines.hooke.figures import DRIVEN
from polygon.machines.hooke.torques import Varying
from polygon.machines.working.formula import Formula
from polygon.machines.working.wording import capital
from polygon.machines.working.working import Working

_ANGLES = np.radians(np.arange(361))
_TURN = Axis.one_turn("driving shaft's turn $θ$")
_SIZE = 66 + 44j


def through_a_turn(working: Working, varying: Varying, name: str) -> Diagram:
    """The graph of a varying quantity, with the problem's own position marked."""
    quantity = varying.quantity
    unit = working.givens.unit(quantity.kind)
    values = varying.at(working, _ANGLES)
    graph = Graph(_TURN, Axis.measuring(quantity.markup, unit, 0, values), _SIZE)
    steps = [Step(f"Plot the {quantity.words}.", graph.curve(_ANGLES, values, ink=DRIVEN))]
    if working.knows(quantity, q.angle):
        dot = graph.dot(working[q.angle], working[quantity], working.written(quantity))
        steps.append(Step("Mark this position.", [dot]))
    return graph.diagram(name, capital(quantity.words), steps)


def free_speeds(working: Working, speeds: Mapping[str, Formula]) -> Diagram:
    """The graph of how far each freely running shaft is above its mean speed."""
    changes = {}
    for shaft, formula in speeds.items():
        values = working.over(q.angle, _ANGLES, formula)
        mean = (np.max(values) + np.min(values)) / 2
        changes[shaft] = 100 * (values / mean - 1)
    graph = Graph(_TURN, Axis.covering("% above the mean", list(changes.values())), _SIZE)
    steps = [
        Step(f"Plot the {shaft} speed.", graph.curve(_ANGLES, values, shaft, ink))
        for ink, (shaft, values) in enumerate(changes.items())
    ]
    return graph.diagram("speeds", "Speeds when running freely", steps)
