"""Taking up the drive: the clutch slips at its full torque until the two speeds are equal."""

from polygon.figure.diagram import Area, Diagram, Dot, Fill, Step
from polygon.figure.graph import Axis, Graph
from polygon.machines.clutch import quantities as q
from polygon.machines.parts.faces import speed, torque
from polygon.machines.parts.limits import require_less
from polygon.machines.parts.section import FACE, ROTOR, SEAT
from polygon.machines.working.working import Working
from polygon.units import ANGULAR_SPEED


def relate(working: Working) -> None:
    """Relate the shafts' accelerations to the time, the angle and the energy of slipping."""
    working.assume(q.driven_speed, 0)
    working.assume(q.resisting_torque, 0)
    working.solve()
    if working.knows(torque, q.resisting_torque):
        working.require(
            working[torque] > working[q.resisting_torque],
            f"The clutch slips at {working.written(torque)}, which is no more than the resisting "
            "torque, so it never takes up the drive.",
            q.resisting_torque,
        )
    require_less(
        working, q.driven_speed, speed, "The driven shaft must start slower than the driving shaft."
    )
    working.relate(q.driven_inertia, q.driven_mass * q.driven_gyration**2)
    working.relate(q.gain, (torque - q.resisting_torque) / q.driven_inertia)
    if working.mentions(*q.DRIVER):
        working.assume(q.driving_torque, 0)
        working.relate(q.driving_inertia, q.driving_mass * q.driving_gyration**2)
        working.relate(q.loss, (torque - q.driving_torque) / q.driving_inertia)
        _require_catching_up(working)
        working.relate(q.slip_time, (speed - q.driven_speed) / (q.loss + q.gain))
    else:
        working.remarks.append("The driving shaft is taken to keep its speed.")
        working.relate(q.slip_time, (speed - q.driven_speed) / q.gain)
    working.relate(q.final_speed, q.driven_speed + q.gain * q.slip_time)
    working.relate(q.slip_angle, (speed - q.driven_speed) * q.slip_time / 2)
    working.relate(q.energy_lost, torque * q.slip_angle)


def _require_catching_up(working: Working) -> None:
    working.solve()
    if working.knows(q.loss, q.gain):
        working.require(
            working[q.loss + q.gain] > 0,
            "The motor gains speed faster than the driven shaft, so the clutch never stops "
            "slipping.",
            q.driving_torque,
        )


def graph(working: Working) -> Diagram:
    """The two shafts' speeds against time, until they meet."""
    unit = working.givens.unit(ANGULAR_SPEED)
    time = working[q.slip_time]
    fast = working[speed]
    slow = working[q.driven_speed]
    final = working[q.final_speed]
    frame = Graph(
        Axis.covering("time (s)", [0, time]),
        Axis.measuring("speed", unit, 0, fast, slow, final),
        size=80 + 45j,
    )
    meeting = frame.at(time, final)
    corners = (frame.at(0, fast), frame.at(0, slow), meeting)
    steps = [
        Step("Plot the driving shaft.", frame.curve([0, time], [fast, final], "driving", SEAT)),
        Step("Plot the driven shaft.", frame.curve([0, time], [slow, final], "driven", ROTOR)),
        Step(
            "Slipping ends where they meet. The area between them is the angle slipped.",
            [Area(corners, Fill.SHADE, FACE), Dot(meeting, working.written(q.slip_time))],
        ),
    ]
    return frame.diagram("slipping", "Speeds while slipping", steps)
