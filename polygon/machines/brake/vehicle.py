"""A vehicle whose braked wheels are on the point of skidding, on the level or on a slope."""

from polygon.figure.diagram import Diagram
from polygon.machines.brake import quantities as q
from polygon.machines.brake import stopping, vehicle_figure
from polygon.machines.working.formula import Formula, cos, sin
from polygon.machines.working.quantity import g
from polygon.machines.working.working import Working

_SHAPE = (q.wheelbase, q.height, q.from_rear, q.from_front)
_FORCES = (
    q.vehicle_mass,
    q.grip,
    q.front_share,
    q.front_reaction,
    q.rear_reaction,
    q.braking_force,
)
_MOTION = (q.velocity, q.final_velocity, q.retardation, q.time, q.distance, q.energy)
KEYS = (q.friction, q.slope, *_SHAPE, *_FORCES, *_MOTION, "wheels")

# The braking force as a share of the road's whole normal reaction, for each set of braked wheels.
_GRIPS: dict[str, Formula] = {
    "rear": q.friction * q.from_front / (q.wheelbase + q.friction * q.height),
    "front": q.friction * q.from_rear / (q.wheelbase - q.friction * q.height),
    "all": q.friction,
}


def work(working: Working) -> list[Diagram]:
    """Find a vehicle's retardation, its stop and its axles' reactions, and return its figures."""
    wheels = working.givens.word("wheels", {name: name for name in _GRIPS}, "all")
    working.assume(q.slope, 0)
    working.relate(q.wheelbase, q.from_rear + q.from_front)
    working.solve()
    _require_upright(working, wheels)
    working.relate(q.grip, _GRIPS[wheels], "" if wheels == "all" else "by moments")
    working.solve()
    if working.knows(q.grip, q.slope):
        working.require(
            working[_retardation(working, q.grip)] > 0,
            "The slope is too steep: the braked wheels skid, and the vehicle gathers speed.",
            q.slope,
        )
    working.relate(q.retardation, _retardation(working, q.grip))
    _relate_motion(working)
    weight = q.vehicle_mass * g
    reaction = weight if working.is_zero(q.slope) else weight * cos(q.slope)  # of the whole road
    working.relate(q.front_share, (q.from_rear + q.grip * q.height) / q.wheelbase, "by moments")
    working.relate(q.front_reaction, q.front_share * reaction)
    working.relate(q.rear_reaction, (1 - q.front_share) * reaction)
    working.relate(q.braking_force, q.grip * reaction)
    working.relate(q.energy, q.braking_force * q.distance)
    working.need(q.retardation, q.distance, q.friction, q.velocity)
    _require_upright(working, wheels)
    working.offer(q.distance)
    if working.knows(q.friction, q.slope, *_SHAPE):
        _compare_wheels(working)
    return [vehicle_figure.forces(working, wheels), *stopping.graphs(working)]


def _retardation(working: Working, grip: Formula) -> Formula:
    return g * grip if working.is_zero(q.slope) else g * (grip * cos(q.slope) + sin(q.slope))


def _relate_motion(working: Working) -> None:
    if working.mentions(q.velocity, q.final_velocity, q.time, q.distance):
        working.assume(q.final_velocity, 0)
    stopping.require_slowing(working, q.velocity, q.final_velocity)
    working.relate(q.distance, (q.velocity**2 - q.final_velocity**2) / (2 * q.retardation))
    working.relate(q.time, (q.velocity - q.final_velocity) / q.retardation)


def _tips(working: Working, wheels: str) -> bool:
    """Whether the rear wheels would lift. They cannot if they alone are braked."""
    return (
        wheels != "rear"
        and working.knows(q.friction, q.height, q.from_front)
        and working[q.friction * q.height] >= working[q.from_front]
    )


def _require_upright(working: Working, wheels: str) -> None:
    working.require(
        not _tips(working, wheels),
        "The rear wheels would lift before the front ones skid: G is too high, or too far forward.",
        q.height,
    )


def _compare_wheels(working: Working) -> None:
    """Tabulate the stop with each set of wheels braked, since books ask for the three together."""
    columns = [q.retardation]
    if working.knows(q.velocity, q.final_velocity):
        columns += [q.distance, q.time]
    first = working.get(q.velocity, 0)
    last = working.get(q.final_velocity, 0)
    blanks = [""] * (len(columns) - 1)
    rows = []
    cases = {}
    for wheels, grip in _GRIPS.items():
        retardation = working[_retardation(working, grip)]
        if _tips(working, wheels):
            cells = ["tips forward", *blanks]
        elif retardation <= 0:
            cells = ["cannot stop", *blanks]
        else:
            values = {
                q.retardation: retardation,
                q.distance: (first**2 - last**2) / (2 * retardation),
                q.time: (first - last) / retardation,
            }
            cases[wheels] = {column.key: values[column] for column in columns}
            cells = [working.givens.written(values[column], column.kind) for column in columns]
        rows.append([wheels.capitalize(), *cells])
    working.tabulate(["Wheels braked", *(column.key.capitalize() for column in columns)], rows)
    working.extras["wheels"] = cases
