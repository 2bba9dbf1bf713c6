"""The plan with its instant centre, the front axle with its gear, and the gear's error."""

import cmath
import math
from functools import partial

import numpy as np

from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Angle,
    Block,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Hatching,
    Segment,
    Spot,
    Step,
    Stroke,
    Tag,
)
from polygon.figure.graph import Axis, Graph
from polygon.geometry.plane import unit
from polygon.machines.parts.shapes import UP, tag_at
from polygon.machines.steering import gears, turning
from polygon.machines.steering.layout import INNER, OUTER, SIDES, SteeringGear, VehicleLayout
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import DEGREES

_LOCK_LETTERS = ("θ", "φ")  # of each side
_TIE = 2  # the tie rod's ink
_WIDEST = 16  # wheelbases to the centre, beyond which the vehicle would be a speck in its plan


def all_of(car: VehicleLayout) -> list[Diagram]:
    """The figure of the front axle, after the plan of the turn if that can be drawn."""
    if car.gear is SteeringGear.ACKERMANN and turning.pivot_ratio not in car.working:
        return [_axle(car)]  # whether the tyres scrub depends on the wheelbase
    radius = car.width / 2 + car.length / math.tan(car.locks[INNER])
    if radius < _WIDEST * car.length:
        return [_plan(car), _axle(car)]
    car.working.notes.append("The turn is too wide for a plan that shows its centre.")
    return [_axle(car)]


def _diagram(
    car: VehicleLayout, name: str, title: str, steps: list[Step], is_to_scale: bool
) -> Diagram:
    if car.is_lock_chosen:
        title += f", at a lock of {DEGREES(car.locks[INNER], digits=3)}"
    if not is_to_scale:
        title = not_to_scale(title)
    return Diagram(name, title, car.unit if is_to_scale else None, steps, is_space=True)


def _size(car: VehicleLayout, is_to_scale: bool, letter: str, length: float) -> str:
    """The label of a length: its letter, with its value if the figure is to scale."""
    return f"${letter}$ = {car.unit(length)}" if is_to_scale else f"${letter}$"


def _lock_label(car: VehicleLayout, side: int) -> str:
    return f"${_LOCK_LETTERS[side]}$ = {DEGREES(car.locks[side])}"


def _plan(car: VehicleLayout) -> Diagram:
    is_to_scale = car.working.knows(turning.wheelbase, turning.pivots)
    size = partial(_size, car, is_to_scale)
    back = -1j * car.length  # the middle of the rear axle
    centre = car.centre_for(INNER, car.locks[INNER])
    rears = [back + car.outward(side) * (car.width / 2 + car.stub) for side in SIDES]
    chassis: list[Element] = [
        Segment(car.pins[INNER], car.pins[OUTER], Stroke.VECTOR),
        Segment(rears[INNER], rears[OUTER], Stroke.VECTOR),
        Segment(0j, back, Stroke.VECTOR),
        *(car.wheel(hub, lock=0) for hub in rears),
        Dimension(rears[OUTER] - back, rears[OUTER], size("b", car.length), offset=9 * car.sense),
    ]
    clear_radius = abs(rears[INNER] - centre)  # within which the angles' marks must stay
    inner = [
        Segment(centre, rears[INNER], Stroke.CENTRE),
        *_wheel_and_axis(car, INNER, mark_radius=0.72 * clear_radius),
        Dot(centre, "$I$", name="I"),
        Dimension(centre, back, size("R", abs(centre - back)), offset=-12 * car.sense),
    ]
    outer = _wheel_and_axis(car, OUTER, mark_radius=0.55 * clear_radius)
    if math.isclose(car.locks[OUTER], car.correct_lock):
        verdict = "The outer wheel's axis passes through $I$ too, so all four wheels roll about it."
    else:
        verdict = "The outer wheel's axis cuts that line at $J$ and not at $I$, so the tyres scrub."
        outer.append(Dot(car.centre_for(OUTER, car.locks[OUTER]), "$J$"))
    outer += _paths(car, centre, rears)
    steps = [
        Step("Draw the axles, a wheelbase apart.", chassis),
        Step(
            "Turn the inner wheel through $θ$. Its axis cuts that of the rear wheels at the "
            "instant centre $I$.",
            inner,
        ),
        Step(verdict, outer),
    ]
    return _diagram(car, "plan", "Plan of the turn", steps, is_to_scale)


def _wheel_and_axis(car: VehicleLayout, side: int, mark_radius: float) -> list[Element]:
    """A front wheel, and its axis as far as the line of the rear axle, with the lock marked."""
    lock = car.locks[side]
    pin = car.pins[side]
    hub = car.hub(side, car.stub)
    foot = car.centre_for(side, lock)
    back = -1j * car.length
    arc = Arc(foot, mark_radius, cmath.phase(back - foot), car.sense * lock)
    text = _lock_label(car, side)
    if side == INNER:
        tag = Tag(arc.last, (arc.last + pin) / 2, text, ink=side, leaning=3 * UP)
    else:
        tag = Tag(arc.first, arc.last, text, ink=side, leaning=-3 * car.sense)
    stub = [Segment(pin, hub, Stroke.VECTOR)] if car.stub else []
    axis = Segment(foot, pin, Stroke.EDGE, ink=side)
    return [car.wheel(hub, lock), *stub, axis, Curve((arc,), Stroke.AXIS, ink=side), tag]


def _paths(car: VehicleLayout, centre: complex, rears: list[complex]) -> list[Element]:
    """A short arc of each wheel's path: ahead of a front wheel, and mostly behind a rear one."""
    fronts = [car.hub(side, car.stub) for side in SIDES]
    paths: list[Element] = []
    for hub, quantity in zip((*fronts, *rears), turning.radii, strict=True):
        radius, start = cmath.polar(hub - centre)
        sweep = car.sense * min(0.55 * car.length / radius, 0.5)
        if hub in rears:
            start -= 0.6 * sweep
        arc = Arc(centre, radius, start, sweep)
        paths.append(Curve((arc,), Stroke.DASHED))
        if quantity in car.working:
            tip = arc.first if hub in rears else arc.last
            paths.append(tag_at(tip, quantity.markup, leaning=3 * complex(unit(tip - hub))))
    return paths


def _axle(car: VehicleLayout) -> Diagram:
    working = car.working
    has_gear = car.gear is not SteeringGear.NONE
    is_to_scale = turning.pivots in working and (not has_gear or gears.offset in working)
    width = _size(car, turning.pivots in working, "c", car.width)
    beam: list[Element] = [
        Segment(car.pins[INNER], car.pins[OUTER], Stroke.LINK, label=width),
        Dot(car.pins[INNER], "$A$", "A", Spot.PIN),
        Dot(car.pins[OUTER], "$D$", "D", Spot.PIN),
    ]
    wheels = [*_turned_wheel(car, INNER), *_turned_wheel(car, OUTER)]
    steps = [Step("Draw the front axle, between the king pins $A$ and $D$.", beam)]
    if not has_gear:
        steps.append(Step("Turn the inner wheel through $θ$, and the outer through $φ$.", wheels))
        return _diagram(car, "gear", "Front axle", steps, is_to_scale)
    steps += _GearDrawing(car, is_to_scale).steps()
    steps.append(Step("Each stub axle turns with its arm.", wheels))
    return _diagram(car, "gear", car.gear.value, steps, is_to_scale)


def _turned_wheel(car: VehicleLayout, side: int) -> list[Element]:
    """A front wheel with its lock, clear of its king pin even if the working puts it there."""
    stub = car.stub if car.stub > 0.3 * car.tyre else 0.8 * car.tyre
    pin = car.pins[side]
    lock = car.locks[side]
    hub = car.hub(side, stub)
    outward = car.outward(side)
    reach = stub + 0.95 * car.tyre
    tip = pin + 1.1 * reach * outward
    arc = Arc(pin, reach, cmath.phase(outward), car.sense * lock)
    return [
        Segment(pin, hub, Stroke.LINK, ink=side),
        car.wheel(hub, lock),
        Segment(pin, tip, Stroke.CENTRE),
        Segment(hub, car.hub(side, 1.1 * reach), Stroke.CENTRE),
        Curve((arc,), Stroke.AXIS),
        tag_at(tip, _lock_label(car, side), leaning=3j if side == INNER else -3j),
    ]


class _GearDrawing:
    """The track arms and the tie rod, set straight ahead and then turned.

    An arm is the vector from its king pin to the tie rod. Lists are in the order of `SIDES`.
    """

    def __init__(self, car: VehicleLayout, is_to_scale: bool) -> None:
        working = car.working
        self._car = car
        self._size = partial(_size, car, is_to_scale)
        self._is_davis = car.gear is SteeringGear.DAVIS
        self._splay = -1 if gears.is_splayed(working) else 1
        self._offset = working.get(gears.offset, 0.2 * car.width)
        self._toward_rod = 1j * self._splay * (1 if self._is_davis else -1)
        self._straight_arms = []
        self._turned_arms = []
        for side in SIDES:
            sideways = self._splay * car.outward(side) * math.tan(working[gears.arm_angle])
            straight = self._offset * (self._toward_rod - sideways)
            turned = car.turned(straight, car.locks[side])
            if self._is_davis:  # the block slides along the arm, and stays on the tie rod's line
                turned = turned * self._offset / abs(turned.imag)
            self._straight_arms.append(straight)
            self._turned_arms.append(turned)
        self._straight_ends = [car.pins[side] + self._straight_arms[side] for side in SIDES]
        self._ends = [car.pins[side] + self._turned_arms[side] for side in SIDES]

    def steps(self) -> list[Step]:
        """The two steps that draw the gear."""
        return [self._straight(), self._davis() if self._is_davis else self._ackermann()]

    def _straight(self) -> Step:
        car = self._car
        outline = Curve((car.pins[INNER], *self._straight_ends, car.pins[OUTER]), Stroke.DASHED)
        side = OUTER if self._is_davis else INNER  # whose arm swings away from the angle's mark
        arm = self._straight_arms[side]
        sweep = cmath.phase(arm / self._toward_rod)
        label = car.working.label(gears.arm_angle)
        mark = Angle(car.pins[side], self._toward_rod, sweep, label, arm=abs(arm))
        angle = DEGREES(car.working[gears.arm_angle])
        caption = f"Draw the gear set straight ahead, with its arms at $α$ = {angle}."
        return Step(caption, [outline, mark])

    def _tie_rod(self) -> list[Element]:
        inner, outer = self._ends
        return [
            Segment(inner, outer, Stroke.LINK, _TIE, self._size("l", abs(outer - inner))),
            Dot(inner, "$B$", "B", Spot.PIN),
            Dot(outer, "$C$", "C", Spot.PIN),
        ]

    def _offset_dimension(self) -> Dimension:
        on_axle = -0.17 * self._car.width + 0j
        on_rod = on_axle + self._toward_rod * self._offset
        return Dimension(on_axle, on_rod, self._size("h", self._offset))

    def _ackermann(self) -> Step:
        car = self._car
        elements = self._tie_rod()
        for side, arm in enumerate(self._turned_arms):
            label = self._size("r", abs(arm)) if side == OUTER else ""
            elements.append(Segment(car.pins[side], self._ends[side], Stroke.LINK, side, label))
        if gears.offset in car.working.givens.values:
            elements.append(self._offset_dimension())
        return Step("Turn $AB$ through $θ$. Arcs about $B$ and $D$ then meet at $C$.", elements)

    def _davis(self) -> Step:
        car = self._car
        elements = self._tie_rod()
        for side, arm in enumerate(self._turned_arms):
            pin = car.pins[side]
            elements.append(Segment(pin, pin + 1.35 * arm, Stroke.LINK, ink=side))
            elements.append(Block(self._ends[side], complex(unit(arm)), ink=side))
        elements.append(self._offset_dimension())
        elements += self._guides()
        start = self._straight_ends[OUTER]
        end = self._ends[OUTER]
        travel = self._size("x", abs(end - start))
        elements.append(Dimension(start, end, travel, offset=-14 * car.sense * self._splay))
        caption = "Slide the tie rod through $x$. Its blocks $B$ and $C$ swing the arms."
        return Step(caption, elements)

    def _guides(self) -> list[Element]:
        """The two fixed guides that a Davis gear's tie rod slides in."""
        inner, outer = self._ends
        half_length = 0.03 * self._car.width
        gap = 0.014j * self._car.width
        guides: list[Element] = []
        for share in (-0.28, 0.28):
            at = (inner + outer) / 2 + share * abs(outer - inner)
            for wall in (gap, -gap):
                guides.append(Hatching(at - half_length + wall, at + half_length + wall, wall))
        return guides


def error_graph(working: Working) -> Diagram:
    """The graph of an Ackermann gear's error against the inner lock."""
    known = (lock for lock in (gears.exact_lock, turning.inner) if lock in working)
    marked = {round(working[lock], 6): lock for lock in known}
    wanted = max([math.radians(40), *(1.1 * lock for lock in marked)])
    locks = np.linspace(1e-6, min(wanted, gears.greatest_lock(working)), 121)
    degrees = np.degrees(locks)
    errors = np.degrees(gears.error_at(working, locks))
    graph = Graph(
        Axis.covering("inner lock $θ$ (°)", degrees, ticks=5),
        Axis.covering("error $ε$ (°)", np.r_[0, errors[np.isfinite(errors)]]),
        size=72 + 40j,
    )
    steps = [
        Step(
            "Plot the outer wheel's lock, less what correct steering calls for.",
            graph.curve(degrees, errors, ink=OUTER),
        )
    ]
    for lock, quantity in marked.items():
        error = math.degrees(gears.error_at(working, working[quantity]))
        dot = graph.dot(math.degrees(lock), error, f"{quantity.markup} = {DEGREES(lock)}")
        steps.append(Step(f"Mark the {quantity.words}.", [dot]))
    return graph.diagram("error", "Error against lock", steps)
