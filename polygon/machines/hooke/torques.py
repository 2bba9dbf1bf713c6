"""The torques on shafts that are driven steadily, and the speeds of those that run freely."""

import math

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import peak
from polygon.machines.hooke import quantities as q
from polygon.machines.hooke.motion import ONE_JOINT, ShaftMotion
from polygon.machines.working.formula import Formula, magnitude, sqrt, total
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.wording import in_symbols
from polygon.machines.working.working import Working
from polygon.units import degrees
from polygon.value import Value

_HALF_TURN, _STEP = np.linspace(0, math.pi, 361, retstep=True)
_INERTIAS = (q.inertia, q.mass, q.gyration, q.inertia_torque, q.greatest_torque)
_OF_DRIVING = (q.greatest_driving, q.least_driving)
_OF_LOAD = (q.greatest_load, q.least_load)
QUANTITIES = (
    *_INERTIAS,
    *_OF_DRIVING,
    *_OF_LOAD,
    q.middle_inertia,
    q.load,
    q.power,
    q.driving_torque,
    q.torque_range,
)


class Varying(Value):
    """A quantity that varies through the turn, as a formula in the driving shaft's angle."""

    quantity: Quantity
    formula: Formula

    def at(self, working: Working, angle: Number) -> Number:
        """Its value at each of the driving shaft's angles."""
        return np.broadcast_to(working.over(q.angle, angle, self.formula), np.shape(angle))

    def is_known(self, working: Working) -> bool:
        """Whether all that it depends on is known, other than the angle."""
        return all(symbol is q.angle or symbol in working.known for symbol in self.formula.symbols)


def relate(working: Working, driven: ShaftMotion | None) -> Varying:
    """State the relations for the torques, and return the one that varies through the turn.

    That is either the driving torque or the resisting torque. The other is steady.
    """
    state = working.relate
    given = working.givens.values
    may_load_vary = q.driving_torque in given or q.power in given or working.mentions(*_OF_LOAD)
    is_load_steady = q.load in given or not may_load_vary
    if is_load_steady and working.mentions(*_INERTIAS, q.middle_inertia):
        working.assume(q.load, 0)
    if working.mentions(q.power):
        state(q.power, q.driving_torque * q.speed)

    resisting: Formula = q.load
    given_up: list[Formula] = []  # by inertia as it slows, referred to the driving shaft
    if working.mentions(*_INERTIAS):
        state(q.inertia, q.mass * q.gyration**2)
        if driven:
            state(q.greatest_torque, q.inertia * q.greatest_acceleration)
            state(q.inertia_torque, q.inertia * q.acceleration)
            resisting += q.inertia_torque
            given_up.append(q.inertia * (driven.retardation() * driven.ratio()))
        else:
            working.let(q.greatest_torque, 0, "Greatest accelerating torque, at a steady speed")
    needed = resisting * q.ratio
    if working.mentions(q.middle_inertia):
        needed += q.middle_inertia * q.middle_acceleration * q.middle_speed / q.speed
        given_up.append(q.middle_inertia * (ONE_JOINT.retardation() * ONE_JOINT.ratio()))
    state(q.driving_torque, needed, "by the balance of power")

    if is_load_steady:
        driving = q.load * driven.ratio() if driven else q.load
        for torque in given_up:
            driving -= torque
        varying = Varying(q.driving_torque, driving)
    else:
        supplied = total([q.driving_torque, *given_up])
        varying = Varying(q.load, supplied / driven.ratio() if driven else supplied)
    greatest, least = _OF_DRIVING if is_load_steady else _OF_LOAD
    if not given_up:
        steady = q.load if is_load_steady else q.driving_torque
        state(greatest, steady / driven.least if driven else steady)
        state(least, steady * driven.least if driven else steady)
    state(q.torque_range, greatest - least)
    return varying


def find_extremes(working: Working, varying: Varying) -> None:
    """Find the greatest and the least of the varying torque, where no relation has given them.

    With inertia there is no closed form, so the half turn is searched.
    """
    symbols = [symbol for symbol in varying.formula.symbols if symbol is not q.angle]
    about = [symbol for symbol in symbols if isinstance(symbol, Quantity)]
    greatest, least = _OF_LOAD if varying.quantity is q.load else _OF_DRIVING
    for quantity, sign in ((greatest, 1), (least, -1)):
        if quantity in working.found:
            continue
        angle = _angle_of_extreme(working, varying, sign)
        how = "Trying every $θ$"
        if quantity is greatest:
            how += f" in {varying.quantity.markup} = {in_symbols(varying.formula)}"
        how += f", the {quantity.words} is at {degrees(angle)}"
        working.let(quantity, float(varying.at(working, angle)), how, *about)
    working.solve()


def _angle_of_extreme(working: Working, varying: Varying, sign: int) -> float:
    """Where in the first half turn a quantity is greatest (`sign` +1) or least (−1)."""

    def height(angle: Number) -> Number:
        return sign * varying.at(working, angle)

    near = _HALF_TURN[np.argmax(height(_HALF_TURN))]
    return peak(height, near - _STEP, near + _STEP) % math.pi


def run_freely(working: Working, driven: ShaftMotion | None) -> dict[str, Formula]:
    """State the relations for shafts with no torque on them, and return their speeds by name.

    Each speed is a formula in the angle, as a fraction of the driving shaft's at the start.
    """
    state = working.relate
    carried = []  # each inertia that turns unevenly, with its shaft's motion
    if working.mentions(q.middle_inertia):
        carried.append((q.middle_inertia, ONE_JOINT))
    direct: Formula = q.driving_inertia  # the inertia that turns at the driving speed
    if driven:
        carried.append((q.inertia, driven))
    else:
        direct += q.inertia
    state(q.inertia, q.mass * q.gyration**2)
    at_start = total([direct, *(inertia / shaft.factor**2 for inertia, shaft in carried)])
    at_quarter = total([direct, *(inertia * shaft.factor**2 for inertia, shaft in carried)])
    state(q.free_ratio, sqrt(at_start / at_quarter), "as the kinetic energy is constant")
    state(q.driving_fluctuation, 2 * (q.free_ratio - 1) / (q.free_ratio + 1))
    if driven:
        change = q.free_ratio * driven.factor**2
        state(q.fluctuation, 2 * magnitude(1 - change) / (1 + change), "of the driven shaft")
    else:
        state(q.fluctuation, q.driving_fluctuation, "as the driven shaft keeps step")

    now = total([direct, *(inertia * shaft.ratio() ** 2 for inertia, shaft in carried)])
    driving = sqrt(at_start / now)
    if driven:
        return {"driving": driving, "driven": driving * driven.ratio()}
    return {"driving and driven": driving}
