"""The controlling-force curve, and the equilibrium speed at each radius."""

import math
from collections.abc import Iterator

import numpy as np

from polygon.figure.diagram import Diagram, Element, Step, Stroke
from polygon.figure.graph import Axis, Graph
from polygon.geometry.plane import Number
from polygon.machines.governor import quantities as q
from polygon.machines.governor.arms import Porter
from polygon.machines.governor.governor import Governor, Values
from polygon.machines.governor.quantities import ANYWHERE
from polygon.machines.governor.springs import StraightLine
from polygon.machines.working.quantity import Quantity
from polygon.units import ANGULAR_SPEED, FORCE, LENGTH

_SIZE = 72 + 52j  # in millimetres
_POINTS = 60
_CURVE, _RAYS = range(2)  # inks
_NOMINAL_RADIUS = 0.2  # in metres, for a line that suggests none


def figures(governor: Governor) -> Iterator[Diagram]:
    """Whichever of the two graphs the givens are enough for."""
    places = governor.driver_values() or _nominal_places(governor)
    if not places:
        return
    least = min(places)
    most = max(places)
    if isinstance(governor, Porter):  # whose places are angles
        start = 0.3 * least
        end = most + 0.1 * (math.pi / 2 - most)
    else:
        start = 0 if isinstance(governor, StraightLine) else 0.8 * least
        end = 1.1 * most
    whole = governor.swept(np.linspace(start, end, _POINTS))
    if _can_plot(whole, ANYWHERE.radius, ANYWHERE.force):
        yield _controlling_force(governor, whole)
    margin = 0.15 * ((most - least) or most)
    near = governor.swept(np.linspace(max(least - margin, 0.5 * least), most + margin, _POINTS))
    if _can_plot(near, ANYWHERE.radius, ANYWHERE.speed):
        yield _speeds(governor, near)


def _nominal_places(governor: Governor) -> list[float]:
    """For a straight line with no radius given: one that is well past where it cuts the axis."""
    working = governor.working
    if not isinstance(governor, StraightLine) or not working.knows(q.slope, q.intercept):
        return []
    if not working[q.slope] or not working[q.intercept]:
        return [_NOMINAL_RADIUS]
    return [abs(3 * working[q.intercept] / working[q.slope])]


def _can_plot(values: Values, *quantities: Quantity) -> bool:
    return all(each in values and np.isfinite(values[each]).sum() > 1 for each in quantities)


def _friction_factors(governor: Governor, values: Values) -> dict[str, Number]:
    """What friction multiplies the controlling force by, for each way that the sleeve moves."""
    resisting = governor.resisting(ANYWHERE)
    if not (governor.working.get(q.friction, 0) and resisting in values):
        return {}
    friction = values[q.friction]
    is_free = values[resisting] > friction
    share = friction / np.where(is_free, values[resisting], np.nan)
    return {"rising": 1 + share, "falling": 1 - share}


def _controlling_force(governor: Governor, values: Values) -> Diagram:
    working = governor.working
    radii = values[ANYWHERE.radius]
    unit = working.givens.unit(FORCE, float(np.nanmax(values[ANYWHERE.force])) / 10)
    forces = np.where(radii >= 0, values[ANYWHERE.force], np.nan)
    bands = [forces * factor for factor in _friction_factors(governor, values).values()]
    x = Axis.measuring("radius", working.givens.unit(LENGTH), 0, radii[np.isfinite(forces)])
    graph = Graph(x, Axis.measuring("$F$", unit, 0, forces, *bands), _SIZE)
    curve = graph.curve(radii, forces, ink=_CURVE)
    steps = [Step("Plot the controlling force against the radius.", curve)]
    if bands:
        lines: list[Element] = []
        for band in bands:
            lines += graph.curve(radii, band, ink=_CURVE, stroke=Stroke.DASHED)
        caption = "Friction adds to it as the sleeve rises, and takes from it in falling."
        steps.append(Step(caption, lines))
    rays: list[Element] = []
    for at in governor.positions:
        if working.knows(at.radius, at.force):
            radius = working[at.radius]
            force = working[at.force]
            rays += graph.curve([0, radius], [0, force], ink=_RAYS, stroke=Stroke.AXIS)
            label = working.written(at.speed) if at.speed in working else at.force.markup
            rays.append(graph.dot(radius, force, label))
    if rays:
        caption = "A line from the origin has the slope $mω^{2}$, so it stands for one speed."
        steps.append(Step(caption, rays))
    return graph.diagram("controlling-force", "Controlling force", steps)


def _speeds(governor: Governor, values: Values) -> Diagram:
    working = governor.working
    radii = values[ANYWHERE.radius]
    speeds = values[ANYWHERE.speed]
    factors = _friction_factors(governor, values)
    bands = {movement: speeds * np.sqrt(factor) for movement, factor in factors.items()}
    x = Axis.measuring("radius", working.givens.unit(LENGTH), radii)
    y = Axis.measuring(
        working.givens.symbol(ANYWHERE.speed),
        working.givens.unit(ANGULAR_SPEED),
        speeds,
        *bands.values(),
    )
    graph = Graph(x, y, _SIZE)
    curve = graph.curve(radii, speeds, ink=_CURVE)
    for at in governor.positions:
        if working.knows(at.radius, at.speed):
            curve.append(
                graph.dot(working[at.radius], working[at.speed], working.givens.symbol(at.speed))
            )
    steps = [Step("Plot the equilibrium speed against the radius.", curve)]
    if bands:
        lines: list[Element] = []
        for movement, band in bands.items():
            lines += graph.curve(radii, band, movement, _RAYS, Stroke.DASHED)
        steps.append(Step("Between these two speeds, friction holds the sleeve still.", lines))
    return graph.diagram("speed", "Equilibrium speed", steps)
