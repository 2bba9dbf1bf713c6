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
    relate(working)
    working.need(q.time, q.torque, q.turns, q.inertia, q.speed)
    stop = graphs(working)
    return stop if stop and q.load not in working else [_drum(working), *stop]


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
    state = working.relate
    is_slowing = working.mentions(*_ROTOR, *_ROAD, *_SLOWING, *_TRAVEL)
    state(q.power, q.torque * q.speed)
    inertia: Formula = q.inertia
    slowing: Formula = q.torque
    if working.mentions(*_HOIST):
        refuse(working, "is for a vehicle, and this brake has a hanging load.", *_ROAD)
        state(q.barrel_radius, q.barrel_diameter / 2)
        state(q.load, q.load_mass * g)
        _travel(working, q.barrel_radius)
        inertia += q.load_mass * q.barrel_radius**2
        slowing -= q.load * q.barrel_radius
        if not is_slowing:
            state(q.torque, q.load * q.barrel_radius, "to hold the load")
    elif working.mentions(*_ROAD):
        is_on_rim = not working.mentions(q.wheel_diameter) and working.mentions(
            q.diameter, q.radius
        )
        radius = q.radius if is_on_rim else q.wheel_diameter / 2
        if is_on_rim:
            working.notes.append("The brake is taken to act on the rim of the road wheel.")
        _travel(working, radius)
        inertia += q.vehicle_mass * radius**2
        if working.mentions(q.slope):
            slowing += q.vehicle_mass * g * sin(q.slope) * radius
    else:
        refuse(working, "needs a hanging load or a vehicle_mass.", q.velocity, *_TRAVEL)
    if not is_slowing:
        return
    if working.mentions(*_HOIST, *_ROAD) and not working.mentions(*_ROTOR):
        working.assume(q.inertia, 0)
    if not working.mentions(q.final_velocity):
        working.assume(q.final_speed, 0)
    state(q.inertia, q.mass * q.gyration**2)
    require_slowing(working, q.speed, q.final_speed)
    require_slowing(working, q.velocity, q.final_velocity)
    state(slowing, inertia * q.angular_retardation)
    state(q.time, (q.speed - q.final_speed) / q.angular_retardation)
    state(q.turns, (q.speed + q.final_speed) * q.time / (4 * PI))
    # This follows from the two above, and saves solving them together.
    state(q.turns, (q.speed**2 - q.final_speed**2) / (4 * PI * q.angular_retardation))
    state(q.energy, 2 * PI * q.turns * q.torque)


def require_slowing(working: Working, first: Quantity, last: Quantity) -> None:
    require_less(working, last, first, f"{last.key} must be less than {first.key}.")


def _travel(working: Working, radius: Formula) -> None:
    working.relate(q.velocity, q.speed * radius)
    working.relate(q.retardation, q.angular_retardation * radius)
    working.relate(q.distance, 2 * PI * q.turns * radius)
    if working.mentions(q.final_velocity, q.final_speed):
        working.relate(q.final_velocity, q.final_speed * radius)


def graphs(working: Working) -> list[Diagram]:
    """The speed against time. The area under it is the distance, or the turns."""
    if not working.knows(q.time) or not working.knows_any(q.speed, q.velocity):
        return []
    first, last, area = (
        (q.velocity, q.final_velocity, q.distance)
        if q.velocity in working
        else (q.speed, q.final_speed, q.turns)
    )
    time, speeds = working[q.time], [working[first], working.get(last, 0)]
    speed_axis = Axis.measuring("speed", working.givens.unit(first.kind), 0, speeds)
    graph = Graph(Axis.covering("time (s)", [0, time]), speed_axis, size=70 + 36j)
    corners = graph.at(np.array([0, 0, time, time]), np.array([0, *speeds, 0]))
    middle = complex(graph.at(time / 3, speeds[0] / 4))
    amount = f"{working.written(area)} turns" if area is q.turns else working.written(area)
    steps = [
        Step(
            "A steady retardation gives a straight line.", graph.curve([0, time], speeds, ink=DRUM)
        ),
        Step(
            f"The area under it gives the {area.words}.",
            [Area(tuple(corners.tolist()), Fill.SHADE, DRUM), tag_at(middle, amount)],
        ),
    ]
    return [graph.diagram("stopping", "Speed while braking", steps)]
