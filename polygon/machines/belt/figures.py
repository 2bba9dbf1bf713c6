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
_MOST_TURNS = 8
_RIM = 21  # the radius of the pulley that the tension is plotted on, in millimetres of paper


def _pulley(centre: complex, radius: float, sense: int, ink: int) -> list[Element]:
    turning = curved_arrow(
        Arc(centre, 0.68 * radius, math.pi / 2 - 0.7 * sense, 1.4 * sense), ink=ink
    )
    return [*shapes.wheel(radius, centre, ink), turning]


class _Belt:
    """Round a driver at `start` and a pulley to its right. The lower run is the tight one."""

    def __init__(self, start: float, apart: float, radii: Sequence[float], is_crossed: bool):
        self.first, self.second = complex(start), complex(start + apart)
        # A crossed belt is an open one whose second radius is negative.
        near, far = radii[0], -radii[1] if is_crossed else radii[1]
        self.lean = math.asin((near - far) / apart)
        self.up = cmath.rect(1, math.pi / 2 - self.lean)
        self.slack = self.first + near * self.up, self.second + far * self.up
        self.tight = self.slack[0].conjugate(), self.slack[1].conjugate()
        self.laps = math.pi + 2 * self.lean, math.pi + 2 * self.lean * (1 if is_crossed else -1)
        # Of the second pulley. The first turns clockwise.
        self.sense = ANTICLOCKWISE if is_crossed else CLOCKWISE
        arrival = cmath.phase(self.tight[1] - self.second)
        self.outline = (
            Arc(self.first, near, cmath.phase(self.up), self.laps[0]),
            Arc(self.second, radii[1], arrival, -self.sense * self.laps[1]),
            self.slack[0],
        )


def drive(working: Working, is_crossed: bool, steps: Sequence[tuple[float, float]]) -> Diagram:
    ratio = min(max(working.get(q.ratio, 1.6), 0.1), 10)
    first = working.get(q.driver, working.get(q.driven, ratio) / ratio)
    radii = first / 2, working.get(q.driven, first * ratio) / 2
    sketch = Sketch(working)
    sketch.is_to_scale = working.knows(q.driver, q.driven, q.centres)
    widest = max([sum(radii), *(sum(step) / 2 for step in steps)])
    apart = working[q.centres] if sketch.is_to_scale else 2.4 * widest
    belt = _Belt(0, apart, radii, is_crossed)
    reach = max([*radii, *(size / 2 for step in steps for size in step)])
    pulleys: list[Element] = [
        Segment(belt.first - radii[0], belt.second + radii[1], Stroke.CENTRE),
        *_pulley(belt.first, radii[0], CLOCKWISE, _DRIVER),
        *_pulley(belt.second, radii[1], belt.sense, _DRIVEN),
    ]
    for centre, name, diameter, speed in (
        (belt.first, "Driver", q.driver, q.speed),
        (belt.second, "Driven", q.driven, q.driven_speed),
    ):
        lines = [working.written(speed)] if speed in working else []
        lines.append(f"{name}, {sketch.label(diameter)}")
        pulleys += [
            Note(centre + 1.15j * reach, text, UP, lines=row) for row, text in enumerate(lines)
        ]
        pulleys.append(Segment(centre, centre - 1.25j * reach, Stroke.CONSTRUCTION))
    if sketch.is_to_scale:
        low = -1.2j * reach
        pulleys.append(Dimension(belt.first + low, belt.second + low, sketch.label(q.centres)))
    stages = [
        Step("Draw the pulleys.", pulleys),
        Step("Draw the belt along their common tangents.", list(_runs(sketch, belt))),
    ]
    if sketch.is_to_scale:
        stages.append(Step("The radii to the tangents bound the laps.", list(_laps(belt))))
    if steps:
        others = [_Belt(0, apart, (a / 2, b / 2), is_crossed).outline for a, b in steps]
        dashed: list[Element] = [Curve(other, Stroke.DASHED, _BELT) for other in others]
        stages.append(Step("The same belt fits each other pair of steps.", dashed))
    return sketch.diagram("drive", "Crossed drive" if is_crossed else "Open drive", stages)


def _runs(sketch: Sketch, belt: _Belt) -> Iterator[Element]:
    yield Curve(belt.outline, Stroke.LINK, _BELT)
    for (start, end), name, tension, side in (
        (belt.tight, "tight", q.tight, DOWN),
        (belt.slack, "slack", q.slack, UP),
    ):
        text = sketch.label(tension) if tension in sketch.working else f"{name} side"
        if belt.sense == ANTICLOCKWISE:  # keep the words away from the crossing, on its longer side
            crossing = start + (end - start) * start.imag / (start - end).imag
            is_near = abs(start - crossing) >= abs(end - crossing)
            start, end, side = (start, crossing, side) if is_near else (crossing, end, -side)
        yield Tag(start, end, text, _BELT, leaning=side)


def _laps(belt: _Belt) -> Iterator[Element]:
    for centre, start, end, sweep in (
        (belt.first, belt.slack[0], belt.tight[0], belt.laps[0]),
        (belt.second, belt.tight[1], belt.slack[1], -belt.sense * belt.laps[1]),
    ):
        yield from (Segment(centre, at, Stroke.CONSTRUCTION) for at in (start, end))
        radius, way = abs(start - centre), cmath.phase(start - centre)
        yield Curve((Arc(centre, 0.4 * radius, way, sweep),), Stroke.AXIS)
        outside = centre + cmath.rect(radius, way + sweep / 2)
        yield tag_at(outside, DEGREES(abs(sweep)), leaning=(outside - centre) / radius)


def compound(working: Working, stages: list[q.BeltStage]) -> Diagram:
    sketch = Sketch(working)
    sizes = [(working.get(each.driver, 1) / 2, working.get(each.driven, 1) / 2) for each in stages]
    reach, place, steps = max(map(max, sizes)), 0.0, []
    above = 1.1j * reach
    driven_speeds = [*(stage.speed for stage in stages[1:]), q.driven_speed]
    for number, (stage, radii) in enumerate(zip(stages, sizes, strict=True)):
        belt, is_first = _Belt(place, 3 * reach, radii, is_crossed=False), number == 0
        # A later driver shares its shaft, and so its speed, with the pulley before it.
        parts = [
            Curve(belt.outline, Stroke.LINK, ink=number),
            *_pulley(belt.first, radii[0], CLOCKWISE, ink=number),
            Note(belt.first - above, sketch.label(stage.driver), DOWN, lines=0 if is_first else 1),
            *([Note(belt.first + above, sketch.label(stage.speed), UP)] if is_first else []),
            *_pulley(belt.second, radii[1], CLOCKWISE, ink=number),
            Note(belt.second - above, sketch.label(stage.driven), DOWN),
            Note(belt.second + above, sketch.label(driven_speeds[number]), UP),
        ]
        steps.append(Step(f"Draw belt {number + 1} and its pulleys.", parts))
        place = belt.second.real
    return Diagram("drive", not_to_scale("Compound drive"), unit=None, steps=steps)


def tension(working: Working, is_crossed: bool) -> Diagram:
    """The tension is plotted outward from the rim. A rope of several turns is a spiral."""
    sketch = Sketch(working)
    has_choice = working.knows(q.driver, q.driven) and not is_crossed
    is_driven = has_choice and working[q.driven] < working[q.driver]
    side = RIGHT if is_driven else LEFT  # the tight one, for a pulley that turns clockwise
    lap = min(working[q.lap], _MOST_TURNS * math.tau + working[q.lap] % math.tau)
    shares, is_coiled = np.linspace(0, 1, int(30 * lap) + 13), lap > 1.7 * math.pi
    ways = np.exp(1j * (math.pi / 2 + side * lap * (0.5 - shares)))
    spread = min(0.12 * lap / math.tau, 0.6) if is_coiled else 0  # of the spiral, in radii
    rim = _RIM * ways * (1 + shares * spread)
    plot = rim + 0.7 * _RIM * ways * working[q.tension_ratio] ** (shares - 1)
    belt: list[Element] = [Curve(tuple(rim.tolist()), Stroke.LINK, _BELT)]
    for end, sense, quantity in ((0, 1j * side, q.slack), (-1, -1j * side, q.tight)):
        leaves, way = complex(rim[end]), complex(ways[end])
        tip = leaves + (1.5 if is_coiled else 1.1) * _RIM * sense * way
        belt += [
            Segment(0j, leaves, Stroke.CONSTRUCTION),
            Arrow(leaves, tip, Stroke.VECTOR, _BELT),
            tag_at(tip, sketch.label(quantity), ink=_BELT, leaning=sense * way),
        ]
    name, ink = ("driven", _DRIVEN) if is_driven else ("driver", _DRIVER)
    disc: list[Element] = [
        Curve(circle(0j, _RIM), Stroke.EDGE, ink),
        curved_arrow(Arc(0j, 0.8 * _RIM, 0.5 - math.pi / 2, -1), name, ink=ink),
        shapes.pin(0j),
    ]
    if is_coiled:
        disc.append(Note(2j, f"{working[q.lap] / math.tau:.3g} turns", UP))
    else:
        disc.append(Angle(0j, complex(ways[-1]), side * lap, sketch.label(q.lap), arm=_RIM))
    steps = [
        Step("Draw the pulley on which the belt slips first.", disc),
        Step("Draw the belt over its lap, with the tension at each end.", belt),
    ]
    if not is_coiled:
        spokes = np.linspace(0, len(rim) - 1, 13).round().astype(int)
        growth: list[Element] = [
            Area((*plot.tolist(), *rim[::-1].tolist()), Fill.SHADE, _BELT),
            Curve(tuple(plot.tolist()), Stroke.EDGE, _BELT),
            *(Segment(complex(rim[i]), complex(plot[i]), Stroke.AXIS, _BELT) for i in spokes),
        ]
        steps.append(
            Step("Plot the tension outward. It grows exponentially along the lap.", growth)
        )
    title = not_to_scale("Tension round a pulley")
    return Diagram("tensions", title, unit=None, steps=steps, is_graph=True)


def power(working: Working) -> Diagram:
    best, peak = working[q.best_belt_speed], working[q.greatest_power]
    speeds = np.linspace(0, math.sqrt(3) * best, 121)
    each = working.over(q.belt_speed, speeds, power_at(working, q.belt_speed))
    graph = Graph(
        Axis.measuring("belt speed", working.givens.unit(SPEED), speeds),
        Axis.measuring("power", working.givens.unit(POWER, peak), 0, 1.12 * peak),
        size=80 + 45j,
    )
    curve = graph.curve(speeds, each * working.get(q.belts, 1), ink=_BELT)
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
