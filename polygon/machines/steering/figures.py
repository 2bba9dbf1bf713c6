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
from polygon.machines.steering.vehicle import INNER, OUTER, SIDES, Gear, Vehicle
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import DEGREES

_TIE = 2  # the tie rod's ink
_WIDEST = 16  # wheelbases to the centre, beyond which the vehicle would be a speck in its plan


def all_of(car: Vehicle) -> list[Diagram]:
    if car.gear is Gear.ACKERMANN and turning.pivot_ratio not in car.working:
        return [_axle(car)]  # whether the tyres scrub depends on the wheelbase
    if car.width / 2 + car.length / math.tan(car.locks[INNER]) < _WIDEST * car.length:
        return [_plan(car), _axle(car)]
    car.working.notes.append("The turn is too wide for a plan that shows its centre.")
    return [_axle(car)]


def _diagram(car: Vehicle, name: str, title: str, steps: list[Step], is_to_scale: bool) -> Diagram:
    if car.is_lock_chosen:
        title += f", at a lock of {DEGREES(car.locks[INNER], digits=3)}"
    if not is_to_scale:
        title = not_to_scale(title)
    return Diagram(name, title, car.unit if is_to_scale else None, steps, is_space=True)


def _size(car: Vehicle, is_to_scale: bool, letter: str, length: float) -> str:
    return f"${letter}$ = {car.unit(length)}" if is_to_scale else f"${letter}$"


def _plan(car: Vehicle) -> Diagram:
    working, back = car.working, -1j * car.length
    is_to_scale = working.knows(turning.wheelbase, turning.pivots)
    centre = car.centre_for(INNER, car.locks[INNER])
    hubs = [car.hub(side, car.stub) for side in SIDES]
    rears = [back + car.outward(side) * (car.width / 2 + car.stub) for side in SIDES]
    size = partial(_size, car, is_to_scale)
    chassis: list[Element] = [
        *(Segment(a, b, Stroke.VECTOR) for a, b in (car.pins, rears, (0j, back))),
        *(car.wheel(hub, lock=0) for hub in rears),
        Dimension(rears[OUTER] - back, rears[OUTER], size("b", car.length), offset=9 * car.sense),
    ]
    axes: list[list[Element]] = []
    for side, letter in enumerate("θφ"):
        lock, pin = car.locks[side], car.pins[side]
        foot = car.centre_for(side, lock)
        text = f"${letter}$ = {DEGREES(lock)}"
        reach = (0.72 if side == INNER else 0.55) * abs(rears[INNER] - centre)
        arc = Arc(foot, reach, cmath.phase(back - foot), car.sense * lock)
        if side == INNER:
            tag = Tag(arc.last, (arc.last + pin) / 2, text, ink=side, leaning=3 * UP)
        else:
            tag = Tag(arc.first, arc.last, text, ink=side, leaning=-3 * car.sense)
        stub = [Segment(pin, hubs[side], Stroke.VECTOR)] if car.stub else []
        axis = Segment(foot, pin, Stroke.EDGE, ink=side)
        axes.append(
            [car.wheel(hubs[side], lock), *stub, axis, Curve((arc,), Stroke.AXIS, ink=side), tag]
        )
    paths: list[Element] = []
    for hub, path in zip((*hubs, *rears), turning.radii, strict=True):
        sweep = car.sense * min(0.55 * car.length / abs(hub - centre), 0.5)
        start = cmath.phase(hub - centre)
        if hub in rears:
            start -= 0.6 * sweep
        arc = Arc(centre, abs(hub - centre), start, sweep)
        paths.append(Curve((arc,), Stroke.DASHED))
        if path in working:
            tip = arc.first if hub in rears else arc.last
            paths.append(tag_at(tip, path.markup, leaning=3 * complex(unit(tip - hub))))
    is_exact = math.isclose(car.locks[OUTER], car.correct)
    missed: list[Element] = (
        [] if is_exact else [Dot(car.centre_for(OUTER, car.locks[OUTER]), "$J$")]
    )
    steps = [
        Step("Draw the axles, a wheelbase apart.", chassis),
        Step(
            "Turn the inner wheel through $θ$. Its axis cuts that of the rear wheels at the "
            "instant centre $I$.",
            [
                Segment(centre, rears[INNER], Stroke.CENTRE),
                *axes[INNER],
                Dot(centre, "$I$", name="I"),
                Dimension(centre, back, size("R", abs(centre - back)), offset=-12 * car.sense),
            ],
        ),
        Step(
            "The outer wheel's axis passes through $I$ too, so all four wheels roll about it."
            if is_exact
            else "The outer wheel's axis cuts that line at $J$ and not at $I$, so the tyres scrub.",
            [*axes[OUTER], *missed, *paths],
        ),
    ]
    return _diagram(car, "plan", "Plan of the turn", steps, is_to_scale)


def _axle(car: Vehicle) -> Diagram:
    """The wheels are drawn clear of the king pins, even if the working puts them there."""
    working, stub = car.working, car.stub if car.stub > 0.3 * car.tyre else 0.8 * car.tyre
    is_to_scale = turning.pivots in working and (car.gear is Gear.NONE or gears.offset in working)
    wheels: list[Element] = []
    for side, (pin, lock) in enumerate(zip(car.pins, car.locks, strict=True)):
        hub, outward = car.hub(side, stub), car.outward(side)
        reach = stub + 0.95 * car.tyre
        tip = pin + 1.1 * reach * outward
        arc = Arc(pin, reach, cmath.phase(outward), car.sense * lock)
        wheels += [
            Segment(pin, hub, Stroke.LINK, ink=side),
            car.wheel(hub, lock),
            Segment(pin, tip, Stroke.CENTRE),
            Segment(hub, car.hub(side, 1.1 * reach), Stroke.CENTRE),
            Curve((arc,), Stroke.AXIS),
            tag_at(tip, f"${'θφ'[side]}$ = {DEGREES(lock)}", leaning=3j if side == INNER else -3j),
        ]
    width = _size(car, turning.pivots in working, "c", car.width)
    beam: list[Element] = [
        Segment(*car.pins, Stroke.LINK, label=width),
        *(Dot(pin, f"${name}$", name, Spot.PIN) for pin, name in zip(car.pins, "AD", strict=True)),
    ]
    steps = [Step("Draw the front axle, between the king pins $A$ and $D$.", beam)]
    if car.gear is Gear.NONE:
        steps.append(Step("Turn the inner wheel through $θ$, and the outer through $φ$.", wheels))
        return _diagram(car, "gear", "Front axle", steps, is_to_scale)
    steps += _linkage(car, is_to_scale)
    steps.append(Step("Each stub axle turns with its arm.", wheels))
    return _diagram(car, "gear", car.gear.value, steps, is_to_scale)


def _linkage(car: Vehicle, is_to_scale: bool) -> list[Step]:
    working, is_davis = car.working, car.gear is Gear.DAVIS
    slope, splay = working[gears.arm_angle], -1 if gears.is_splayed(working) else 1
    depth = working.get(gears.offset, 0.2 * car.width)
    ahead = 1j * splay * (1 if is_davis else -1)
    arms = [depth * (ahead - splay * car.outward(side) * math.tan(slope)) for side in SIDES]
    rest = [pin + arm for pin, arm in zip(car.pins, arms, strict=True)]
    swung = [car.turned(arm, lock) for arm, lock in zip(arms, car.locks, strict=True)]
    if is_davis:  # the blocks slide along the arms, and stay on the tie rod's line
        swung = [arm * depth / abs(arm.imag) for arm in swung]
    ends = [pin + arm for pin, arm in zip(car.pins, swung, strict=True)]
    size = partial(_size, car, is_to_scale)
    clear = OUTER if is_davis else INNER  # the side whose arm swings away from the angle's mark
    straight = Step(
        f"Draw the gear set straight ahead, with its arms at $α$ = {DEGREES(slope)}.",
        [
            Curve((car.pins[INNER], *rest, car.pins[OUTER]), Stroke.DASHED),
            Angle(
                car.pins[clear],
                ahead,
                cmath.phase(arms[clear] / ahead),
                working.label(gears.arm_angle),
                arm=abs(arms[INNER]),
            ),
        ],
    )
    moved: list[Element] = [
        Segment(
            ends[INNER], ends[OUTER], Stroke.LINK, _TIE, size("l", abs(ends[OUTER] - ends[INNER]))
        ),
        *(Dot(end, f"${name}$", name, Spot.PIN) for end, name in zip(ends, "BC", strict=True)),
    ]
    for side, (pin, arm) in enumerate(zip(car.pins, swung, strict=True)):
        if is_davis:
            moved += [Segment(pin, pin + 1.35 * arm, Stroke.LINK, ink=side)]
            moved += [Block(pin + arm, complex(unit(arm)), ink=side)]
        else:
            label = size("r", abs(arm)) if side == OUTER else ""
            moved.append(Segment(pin, pin + arm, Stroke.LINK, ink=side, label=label))
    if is_davis or gears.offset in working.givens.values:
        inset = -0.17 * car.width + 0j
        moved.append(Dimension(inset, inset + ahead * depth, size("h", depth)))
    if not is_davis:
        caption = "Turn $AB$ through $θ$. Arcs about $B$ and $D$ then meet at $C$."
        return [straight, Step(caption, moved)]
    middle, gap = (ends[INNER] + ends[OUTER]) / 2, 0.014j * car.width
    for share in (-0.28, 0.28):
        at, half = middle + share * abs(ends[OUTER] - ends[INNER]), 0.03 * car.width
        moved += [Hatching(at - half + by, at + half + by, by) for by in (gap, -gap)]
    travel = size("x", abs(ends[OUTER] - rest[OUTER]))
    moved.append(Dimension(rest[OUTER], ends[OUTER], travel, offset=-14 * car.sense * splay))
    caption = "Slide the tie rod through $x$. Its blocks $B$ and $C$ swing the arms."
    return [straight, Step(caption, moved)]


def errors(working: Working) -> Diagram:
    known = (lock for lock in (gears.exact_lock, turning.inner) if lock in working)
    marked = {round(working[lock], 6): lock for lock in known}
    last = min(
        max([math.radians(40), *(1.1 * lock for lock in marked)]), gears.greatest_lock(working)
    )
    locks = np.linspace(1e-6, last, 121)
    degrees, wrong = np.degrees(locks), np.degrees(gears.error_at(working, locks))
    graph = Graph(
        Axis.covering("inner lock $θ$ (°)", degrees, ticks=5),
        Axis.covering("error $ε$ (°)", np.r_[0, wrong[np.isfinite(wrong)]]),
        size=72 + 40j,
    )
    steps = [
        Step(
            "Plot the outer wheel's lock, less what correct steering calls for.",
            graph.curve(degrees, wrong, ink=OUTER),
        )
    ]
    for lock, quantity in marked.items():
        error = math.degrees(gears.error_at(working, working[quantity]))
        dot = graph.dot(math.degrees(lock), error, f"{quantity.markup} = {DEGREES(lock)}")
        steps.append(Step(f"Mark the {quantity.words}.", [dot]))
    return graph.diagram("error", "Error against lock", steps)
