"""The pulleys and their belt, the tension round a pulley, and the power against the speed."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np

from polygon.figure.contour import Arc, circle
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Fill,
    Note,
    Segment,
    Step,
    Stroke,
    Tag,
    curved_arrow,
)
from polygon.figure.graph import Axis, Graph
from polygon.machines.belt import quantities as q
from polygon.machines.belt.tensions import power_at
from polygon.machines.parts import shapes
from polygon.machines.parts.shapes import ANTICLOCKWISE, CLOCKWISE, DOWN, LEFT, RIGHT, UP, tag_at
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import DEGREES, POWER, SPEED

_DRIVER, _BELT, _DRIVEN = range(3)
_MOST_TURNS = 8  # of a rope, as drawn
_USUAL_RATIO = 1.6  # of the pulleys as drawn, where nothing fixes it
_SPOKES = 13  # on the plot of tension
_RIM = 21  # the radius of the pulley that the tension is plotted on, in millimetres of paper
_HIGHEST_TENSION = 0.7 * _RIM  # as plotted


def _pulley(centre: complex, radius: float, sense: int, ink: int) -> list[Element]:
    """A wheel, with an arrow inside the top of its rim to show its `sense`."""
    sweep = 1.4 * sense
    arc = Arc(centre, 0.68 * radius, math.pi / 2 - sweep / 2, sweep)
    return [*shapes.wheel(radius, centre, ink), curved_arrow(arc, ink=ink)]


class _Belt:
    """A belt round a clockwise driver at x = `start`, and a pulley to its right.

    `slack` and `tight` are the ends of the straight runs, from the driver. It leaves the top of
    the driver on the slack one.
    """

    def __init__(self, start: float, apart: float, radii: Sequence[float], is_crossed: bool):
        driver_radius, driven_radius = radii
        self.driver = complex(start)
        self.driven = complex(start + apart)
        self.driven_sense = ANTICLOCKWISE if is_crossed else CLOCKWISE
        # A crossed belt is an open one whose second radius is negative.
        signed_radius = -driven_radius if is_crossed else driven_radius
        lean = math.asin((driver_radius - signed_radius) / apart)
        normal = cmath.rect(1, math.pi / 2 - lean)  # to the slack run
        self.slack = (self.driver + driver_radius * normal, self.driven + signed_radius * normal)
        self.tight = (self.slack[0].conjugate(), self.slack[1].conjugate())
        driver_lap = math.pi + 2 * lean
        driven_lap = driver_lap if is_crossed else math.pi - 2 * lean
        arrival = cmath.phase(self.tight[1] - self.driven)
        self.round_driver = Arc(self.driver, driver_radius, cmath.phase(normal), driver_lap)
        self.round_driven = Arc(
            self.driven, driven_radius, arrival, -self.driven_sense * driven_lap
        )
        self.outline = (self.round_driver, self.round_driven, self.slack[0])


def drive(working: Working, is_crossed: bool, steps: Sequence[tuple[float, float]]) -> Diagram:
    """The two pulleys and their belt. `steps` has the diameters of any further pairs."""
    sketch = Sketch(working)
    sketch.is_to_scale = working.knows(q.driver, q.driven, q.centres)
    radii = _radii_as_drawn(working)
    step_radii = [(driver / 2, driven / 2) for driver, driven in steps]
    pairs = [radii, *step_radii]
    apart = working[q.centres] if sketch.is_to_scale else 2.4 * max(sum(pair) for pair in pairs)
    largest = max(max(pair) for pair in pairs)
    belt = _Belt(0, apart, radii, is_crossed)
    stages = [
        Step("Draw the pulleys.", _pulleys(sketch, belt, largest)),
        Step("Draw the belt along their common tangents.", list(_runs(sketch, belt))),
    ]
    if sketch.is_to_scale:
        stages.append(Step("The radii to the tangents bound the laps.", list(_laps(belt))))
    if steps:
        others = [_Belt(0, apart, pair, is_crossed) for pair in step_radii]
        dashed: list[Element] = [Curve(other.outline, Stroke.DASHED, _BELT) for other in others]
        stages.append(Step("The same belt fits each other pair of steps.", dashed))
    return sketch.diagram("drive", "Crossed drive" if is_crossed else "Open drive", stages)


def _radii_as_drawn(working: Working) -> tuple[float, float]:
    """The driver's radius and the driven one's. Any that is unknown follows the speed ratio."""
    ratio = min(max(working.get(q.ratio, _USUAL_RATIO), 0.1), 10)
    driver = working.get(q.driver, working.get(q.driven, ratio) / ratio)
    driven = working.get(q.driven, driver * ratio)
    return driver / 2, driven / 2


def _pulleys(sketch: Sketch, belt: _Belt, largest: float) -> list[Element]:
    """The pulleys, with their lettering and dimension clear of the `largest` radius."""
    working = sketch.working
    driver_radius = belt.round_driver.radius
    driven_radius = belt.round_driven.radius
    elements: list[Element] = [
        Segment(belt.driver - driver_radius, belt.driven + driven_radius, Stroke.CENTRE),
        *_pulley(belt.driver, driver_radius, CLOCKWISE, _DRIVER),
        *_pulley(belt.driven, driven_radius, belt.driven_sense, _DRIVEN),
    ]
    for centre, name, diameter, speed in (
        (belt.driver, "Driver", q.driver, q.speed),
        (belt.driven, "Driven", q.driven, q.driven_speed),
    ):
        lines = [working.written(speed)] if speed in working else []
        lines.append(f"{name}, {sketch.label(diameter)}")
        above = centre + 1.15j * largest
        elements += [Note(above, text, UP, lines=row) for row, text in enumerate(lines)]
        elements.append(Segment(centre, centre - 1.25j * largest, Stroke.CONSTRUCTION))
    if sketch.is_to_scale:
        below = -1.2j * largest
        elements.append(
            Dimension(belt.driver + below, belt.driven + below, sketch.label(q.centres))
        )
    return elements


def _runs(sketch: Sketch, belt: _Belt) -> Iterator[Element]:
    yield Curve(belt.outline, Stroke.LINK, _BELT)
    for (start, end), name, tension, side in (
        (belt.tight, "tight", q.tight, DOWN),
        (belt.slack, "slack", q.slack, UP),
    ):
        text = sketch.label(tension) if tension in sketch.working else f"{name} side"
        if belt.driven_sense == CLOCKWISE:
            yield Tag(start, end, text, _BELT, leaning=side)
            continue
        # The words keep away from a crossed belt's crossing, on the longer part of the run.
        crossing = start + (end - start) * start.imag / (start - end).imag
        if abs(start - crossing) >= abs(end - crossing):
            yield Tag(start, crossing, text, _BELT, leaning=side)
        else:
            yield Tag(crossing, end, text, _BELT, leaning=-side)


def _laps(belt: _Belt) -> Iterator[Element]:
    for centre, start, end, sweep in (
        (belt.driver, belt.slack[0], belt.tight[0], belt.round_driver.sweep),
        (belt.driven, belt.tight[1], belt.slack[1], belt.round_driven.sweep),
    ):
        radius, start_angle = cmath.polar(start - centre)
        middle = centre + cmath.rect(radius, start_angle + sweep / 2)
        yield Segment(centre, start, Stroke.CONSTRUCTION)
        yield Segment(centre, end, Stroke.CONSTRUCTION)
        yield Curve((Arc(centre, 0.4 * radius, start_angle, sweep),), Stroke.AXIS)
        yield tag_at(middle, DEGREES(abs(sweep)), leaning=(middle - centre) / radius)


def compound(working: Working, stages: list[q.BeltStage]) -> Diagram:
    """A train of open belts from left to right, with the shafts evenly spaced."""
    pairs = [(working.get(each.driver, 1) / 2, working.get(each.driven, 1) / 2) for each in stages]
    largest = max(max(pair) for pair in pairs)
    above = 1.1j * largest
    driven_speeds = [*(stage.speed for stage in stages[1:]), q.driven_speed]
    start = 0.0
    steps = []
    for number, stage in enumerate(stages):
        driver_radius, driven_radius = pairs[number]
        belt = _Belt(start, 3 * largest, pairs[number], is_crossed=False)
        # A later driver shares its shaft, and so its speed, with the pulley before it.
        is_first = number == 0
        parts = [
            Curve(belt.outline, Stroke.LINK, ink=number),
            *_pulley(belt.driver, driver_radius, CLOCKWISE, ink=number),
            Note(belt.driver - above, working.label(stage.driver), DOWN, 0 if is_first else 1),
        ]
        if is_first:
            parts.append(Note(belt.driver + above, working.label(stage.speed), UP))
        parts += [
            *_pulley(belt.driven, driven_radius, CLOCKWISE, ink=number),
            Note(belt.driven - above, working.label(stage.driven), DOWN),
            Note(belt.driven + above, working.label(driven_speeds[number]), UP),
        ]
        steps.append(Step(f"Draw belt {number + 1} and its pulleys.", parts))
        start = belt.driven.real
    return Diagram("drive", not_to_scale("Compound drive"), unit=None, steps=steps)


def tension(working: Working, is_crossed: bool) -> Diagram:
    """The pulley that slips first, with the tension plotted outward from its rim.

    A rope of several turns is drawn as a spiral, with no plot.
    """
    has_unequal_laps = working.knows(q.driver, q.driven) and not is_crossed
    is_driven = has_unequal_laps and working[q.driven] < working[q.driver]
    tight_side = RIGHT if is_driven else LEFT  # for a pulley that turns clockwise
    lap = min(working[q.lap], _MOST_TURNS * math.tau + working[q.lap] % math.tau)
    is_coiled = lap > 1.7 * math.pi
    shares = np.linspace(0, 1, int(30 * lap) + _SPOKES)  # of the lap, from its slack end
    radials = np.exp(1j * (math.pi / 2 + tight_side * lap * (0.5 - shares)))
    spread = min(0.12 * lap / math.tau, 0.6) if is_coiled else 0  # of the spiral, in radii
    path = _RIM * radials * (1 + shares * spread)

    name, ink = ("driven", _DRIVEN) if is_driven else ("driver", _DRIVER)
    pulley: list[Element] = [
        Curve(circle(0j, _RIM), Stroke.EDGE, ink),
        curved_arrow(Arc(0j, 0.8 * _RIM, 0.5 - math.pi / 2, -1), name, ink=ink),
        shapes.pin(0j),
    ]
    if is_coiled:
        pulley.append(Note(2j, f"{working[q.lap] / math.tau:.3g} turns", UP))
    else:
        tight_end = complex(radials[-1])
        pulley.append(Angle(0j, tight_end, tight_side * lap, working.label(q.lap), arm=_RIM))

    belt: list[Element] = [Curve(tuple(path.tolist()), Stroke.LINK, _BELT)]
    arrow_length = (1.5 if is_coiled else 1.1) * _RIM
    for end, turn, quantity in ((0, 1j * tight_side, q.slack), (-1, -1j * tight_side, q.tight)):
        leaves = complex(path[end])
        tangent = turn * complex(radials[end])
        tip = leaves + arrow_length * tangent
        belt += [
            Segment(0j, leaves, Stroke.CONSTRUCTION),
            Arrow(leaves, tip, Stroke.VECTOR, _BELT),
            tag_at(tip, working.label(quantity), ink=_BELT, leaning=tangent),
        ]
    steps = [
        Step("Draw the pulley on which the belt slips first.", pulley),
        Step("Draw the belt over its lap, with the tension at each end.", belt),
    ]
    if not is_coiled:
        plot = path + _HIGHEST_TENSION * radials * working[q.tension_ratio] ** (shares - 1)
        caption = "Plot the tension outward. It grows exponentially along the lap."
        steps.append(Step(caption, _polar_plot(path.tolist(), plot.tolist())))
    title = not_to_scale("Tension round a pulley")
    return Diagram("tensions", title, unit=None, steps=steps, is_graph=True)


def _polar_plot(rim: list[complex], plot: list[complex]) -> list[Element]:
    """The shaded area between the rim and the curve that is plotted on it, with its spokes."""
    spokes = np.linspace(0, len(rim) - 1, _SPOKES).round().astype(int)
    return [
        Area((*plot, *reversed(rim)), Fill.SHADE, _BELT),
        Curve(tuple(plot), Stroke.EDGE, _BELT),
        *(Segment(rim[i], plot[i], Stroke.AXIS, _BELT) for i in spokes),
    ]


def power(working: Working) -> Diagram:
    """The graph of the power that the drive can carry, against the belt's speed."""
    best = working[q.best_belt_speed]
    peak = working[q.greatest_power]
    speeds = np.linspace(0, math.sqrt(3) * best, 121)  # as far as where the power is zero
    per_belt = working.over(q.belt_speed, speeds, power_at(working, q.belt_speed))
    graph = Graph(
        Axis.measuring("belt speed", working.givens.unit(SPEED), speeds),
        Axis.measuring("power", working.givens.unit(POWER, peak), 0, 1.12 * peak),
        size=80 + 45j,
    )
    curve = graph.curve(speeds, per_belt * working.get(q.belts, 1), ink=_BELT)
    top = graph.at(best, peak)
    label = f"{working.written(q.greatest_power)} at {working.written(q.best_belt_speed)}"
    steps = [
        Step("Plot the power. It falls to nothing when $T_{c}$ takes all the tension.", curve),
        Step("Mark its peak.", [Segment(top.real + 0j, top, Stroke.CONSTRUCTION), Dot(top, label)]),
    ]
    if working.knows(q.belt_speed, q.power) and abs(working[q.belt_speed] / best - 1) > 1e-3:
        dot = graph.dot(working[q.belt_speed], working[q.power], working.written(q.power))
        steps.append(Step("Mark this drive.", [dot]))
    return graph.diagram("power", "Power against speed", steps)
