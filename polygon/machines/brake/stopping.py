"""What a steady braking torque does: it absorbs power, holds a load, or stops a mass."""

import numpy as np

from polygon.figure.contour import Arc
from polygon.figure.diagram import Area, Diagram, Fill, Step, curved_arrow
from polygon.figure.graph import Axis, Graph
from polygon.machines.brake import figures
from polygon.machines.brake import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.parts.limits import require_less
from polygon.machines.parts.shapes import CLOCKWISE, DRUM, LEVER, tag_at
from polygon.machines.working.formula import PI, Formula, sin
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.refusals import refuse
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working

_ROTOR = (q.mass, q.gyration, q.inertia)
_HOIST = (q.load, q.load_mass, q.barrel_diameter, q.barrel_radius)
_ROAD = (q.vehicle_mass, q.wheel_diameter, q.slope)
_SLOWING = (q.final_speed, q.angular_retardation, q.time, q.turns, q.energy)
_TRAVEL = (q.final_velocity, q.retardation, q.distance)
KEYS = (q.torque, q.speed, q.power, q.velocity, *_ROTOR, *_HOIST, *_ROAD, *_SLOWING, *_TRAVEL)


def flywheel(working: Working) -> list[Diagram]:
    """Work a problem that gives a braking torque but no brake, and return its figures."""
    relate(working)
    working.need(q.time, q.torque, q.turns, q.inertia, q.speed)
    speed_graphs = graphs(working)
    if speed_graphs and q.load not in working:
        return speed_graphs
    return [_drum(working), *speed_graphs]


def _drum(working: Working) -> Diagram:
    sketch = Sketch(working)
    radius = sketch.size(q.radius, 1.5 * working.get(q.barrel_radius, 1))
    drum = [
        *shapes.wheel(radius),
        *figures.barrel(sketch, radius, CLOCKWISE),
        sketch.turning(q.speed, CLOCKWISE, near=1j * radius),
    ]
    torque = curved_arrow(Arc(0j, 1.12 * radius, 1.9, 0.9), sketch.label(q.torque), ink=LEVER)
    steps = [Step("Draw the drum.", drum), Step("The brake opposes its rotation.", [torque])]
    return sketch.diagram("brake", "Braked drum", steps)


def relate(working: Working) -> None:
    """Relate the braking torque to what it holds or slows: a rotor, a hoist or a vehicle."""
    is_slowing = working.mentions(*_ROTOR, *_ROAD, *_SLOWING, *_TRAVEL)
    working.relate(q.power, q.torque * q.speed)
    # Both are referred to the drum's shaft.
    inertia: Formula = q.inertia
    net_torque: Formula = q.torque
    if working.mentions(*_HOIST):
        refuse(working, "is for a vehicle, and this brake has a hanging load.", *_ROAD)
        working.relate(q.barrel_radius, q.barrel_diameter / 2)
        working.relate(q.load, q.load_mass * g)
        _relate_travel(working, q.barrel_radius)
        inertia += q.load_mass * q.barrel_radius**2
        net_torque -= q.load * q.barrel_radius
        if not is_slowing:
            working.relate(q.torque, q.load * q.barrel_radius, "to hold the load")
    elif working.mentions(*_ROAD):
        radius = _road_wheel_radius(working)
        _relate_travel(working, radius)
        inertia += q.vehicle_mass * radius**2
        if working.mentions(q.slope):
            net_torque += q.vehicle_mass * g * sin(q.slope) * radius
    else:
        refuse(working, "needs a hanging load or a vehicle_mass.", q.velocity, *_TRAVEL)
    if is_slowing:
        _relate_slowing(working, net_torque, inertia)


def _road_wheel_radius(working: Working) -> Formula:
    """If the file has only the drum's size, that is taken for the wheel's, with a note."""
    if working.mentions(q.wheel_diameter) or not working.mentions(q.diameter, q.radius):
        return q.wheel_diameter / 2
    working.notes.append("The brake is taken to act on the rim of the road wheel.")
    return q.radius


def _relate_slowing(working: Working, net_torque: Formula, inertia: Formula) -> None:
    if working.mentions(*_HOIST, *_ROAD) and not working.mentions(*_ROTOR):
        working.assume(q.inertia, 0)
    if not working.mentions(q.final_velocity):
        working.assume(q.final_speed, 0)
    working.relate(q.inertia, q.mass * q.gyration**2)
    require_slowing(working, q.speed, q.final_speed)
    require_slowing(working, q.velocity, q.final_velocity)
    working.relate(net_torque, inertia * q.angular_retardation)
    working.relate(q.time, (q.speed - q.final_speed) / q.angular_retardation)
    working.relate(q.turns, (q.speed + q.final_speed) * q.time / (4 * PI))
    # This follows from the two above, and saves solving them together.
    working.relate(q.turns, (q.speed**2 - q.final_speed**2) / (4 * PI * q.angular_retardation))
    working.relate(q.energy, 2 * PI * q.turns * q.torque)


def require_slowing(working: Working, first: Quantity, last: Quantity) -> None:
    """Refuse a `last` speed that is not less than the `first`."""
    require_less(working, last, first, f"{last.key} must be less than {first.key}.")


def _relate_travel(working: Working, radius: Formula) -> None:
    """Relate the motion of a load or a vehicle to that of the shaft, which moves it at `radius`."""
    working.relate(q.velocity, q.speed * radius)
    working.relate(q.retardation, q.angular_retardation * radius)
    working.relate(q.distance, 2 * PI * q.turns * radius)
    if working.mentions(q.final_velocity, q.final_speed):
        working.relate(q.final_velocity, q.final_speed * radius)


def graphs(working: Working) -> list[Diagram]:
    """The graph of speed against time, if those are known. Its area is the distance, or turns."""
    if q.time not in working or not working.knows_any(q.speed, q.velocity):
        return []
    if q.velocity in working:
        first, last, area = q.velocity, q.final_velocity, q.distance
        amount = working.written(area)
    else:
        first, last, area = q.speed, q.final_speed, q.turns
        amount = f"{working.written(area)} turns"
    time = working[q.time]
    speeds = [working[first], working.get(last, 0)]
    speed_axis = Axis.measuring("speed", working.givens.unit(first.kind), 0, speeds)
    graph = Graph(Axis.covering("time (s)", [0, time]), speed_axis, size=70 + 36j)
    line = graph.curve([0, time], speeds, ink=DRUM)
    corners = graph.at(np.array([0, 0, time, time]), np.array([0, *speeds, 0]))
    within = complex(graph.at(time / 3, working[first] / 4))
    steps = [
        Step("A steady retardation gives a straight line.", line),
        Step(
            f"The area under it gives the {area.words}.",
            [Area(tuple(corners.tolist()), Fill.SHADE, DRUM), tag_at(within, amount)],
        ),
    ]
    return [graph.diagram("stopping", "Speed while braking", steps)]
