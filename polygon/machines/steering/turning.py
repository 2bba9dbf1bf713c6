"""Correct steering: every wheel rolls about one centre, on the line of the rear axle."""

from polygon.machines.parts.limits import require_less, require_more
from polygon.machines.working.formula import sin, tan
from polygon.machines.working.quantity import ANY, SLANTED, Quantity, Vocabulary
from polygon.machines.working.working import Working
from polygon.units import ANGLE, ANGULAR_RATE, ANGULAR_SPEED, LENGTH, NUMBER, SPEED, Kind

WHEELS = ("inner front", "outer front", "inner rear", "outer rear")

define = Vocabulary()


def _for_each_wheel(key: str, letter: str, kind: Kind, words: str) -> list[Quantity]:
    """Define a quantity for each of `WHEELS`, in that order."""
    quantities = []
    for number, wheel in enumerate(WHEELS, start=1):
        name = f"{wheel.replace(' ', '_')}_{key}"
        quantities.append(define(name, f"{letter}_{{{number}}}", kind, f"{wheel} wheel's {words}"))
    return quantities


wheelbase = define("wheelbase", "b", LENGTH, "wheelbase")
pivots = define("pivot_distance", "c", LENGTH, "distance between the king pins")
radius = define("radius", "R", LENGTH, "mean radius of the turn")
inner = define("inner_lock", "θ", ANGLE, "inner wheel's lock", SLANTED)
outer = define("outer_lock", "φ", ANGLE, "outer wheel's lock", SLANTED)
pivot_ratio = define("pivot_ratio", "k", NUMBER, "ratio of pivot distance to wheelbase")

track = define("track", "w", LENGTH, "track")
stub = define("stub_axle", "s", LENGTH, "stub axle's length", ANY)
radii = _for_each_wheel("radius", "R", LENGTH, "path radius")
inner_front_radius, outer_front_radius, inner_rear_radius, outer_rear_radius = radii
turning_circle = define("turning_circle", "D", LENGTH, "turning circle's diameter")
speed = define("speed", "v", SPEED, "vehicle's speed")
wheel_diameter = define("wheel_diameter", "d_{w}", LENGTH, "wheel diameter")
wheel_radius = define("wheel_radius", "r_{w}", LENGTH, "wheel radius")
rate = define("turning_rate", "Ω", ANGULAR_RATE, "rate of turning")
spins = _for_each_wheel("speed", "ω", ANGULAR_SPEED, "speed")
OF_WHEELS = define.since(track)


def relate(working: Working, correct: Quantity) -> None:
    """State the condition for correct steering. `correct` is the outer lock that it calls for."""
    state = working.relate
    require_more(
        working,
        radius,
        pivots / 2,
        "The radius is no more than half the pivot distance, so the inner wheel would have to "
        "turn through 90° or more.",
    )
    require_less(
        working,
        correct,
        inner,
        "The inner wheel is on the tighter curve, so its lock must be more than the outer's.",
    )
    state(pivot_ratio, pivots / wheelbase)
    state(tan(inner), wheelbase / (radius - pivots / 2))
    if radius in working:
        state(tan(correct), wheelbase / (radius + pivots / 2))
    else:
        state(1 / tan(correct) - 1 / tan(inner), pivot_ratio, "for correct steering")


def relate_wheels(working: Working, correct: Quantity) -> None:
    """State the relations for the path and the speed of each wheel, in correct steering."""
    state = working.relate
    state(track, pivots + 2 * stub)
    state(inner_front_radius, wheelbase / sin(inner) - stub)
    state(outer_front_radius, wheelbase / sin(correct) + stub)
    state(inner_rear_radius, radius - track / 2)
    state(outer_rear_radius, radius + track / 2)
    state(turning_circle, 2 * outer_front_radius)
    if working.mentions(wheel_diameter):
        state(wheel_diameter, 2 * wheel_radius)
    state(rate, speed / radius)
    for spin, path in zip(spins, radii, strict=True):
        state(spin, rate * path / wheel_radius)
    working.solve()
    is_settled = working.mentions(track) and working.mentions(pivots)
    if not is_settled and (wheelbase in working or working.mentions(*OF_WHEELS)):
        working.assume(stub, 0)
