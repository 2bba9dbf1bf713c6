"""Cars and rail vehicles on a curve: the loads on the wheels, and the speed that lifts one."""

import math

import numpy as np

from polygon.errors import listing
from polygon.figure.diagram import Diagram
from polygon.machines.gyroscope import quantities as q
from polygon.machines.gyroscope import vehicle_figures
from polygon.machines.gyroscope.senses import FORWARD
from polygon.machines.gyroscope.wheels import SpinningParts
from polygon.machines.working.formula import Formula, computed, cos, sin, sqrt
from polygon.machines.working.quantity import g
from polygon.machines.working.working import Working


def car(working: Working) -> list[Diagram]:
    """Solve for a car on a curve, and return the figures."""
    return _CorneringVehicle(working, count=4, is_on_rails=False).work()


def rail_vehicle(working: Working) -> list[Diagram]:
    """Solve for a rail vehicle on a curve, with the load on each rail, and return the figures."""
    return _CorneringVehicle(working, count=4, is_on_rails=True).work()


def axle(working: Working) -> list[Diagram]:
    """Solve for a pair of wheels on a curve, and return the figures.

    Unless more is said, their own mass is all that they carry.
    """
    vehicle = _CorneringVehicle(working, count=2, is_on_rails=True)
    if not working.mentions(q.mass) and working.mentions(q.wheel_mass, q.axle_mass):
        working.relate(q.mass, q.axle_mass if working.mentions(q.axle_mass) else 2 * q.wheel_mass)
    if not working.mentions(q.height):
        working.relate(q.height, q.wheel_radius, "which is on the axle")
    return vehicle.work()


class _CorneringVehicle:
    """The relations of a vehicle that rounds a curve. `count` is its usual number of wheels."""

    def __init__(self, working: Working, count: int, is_on_rails: bool) -> None:
        self.working = working
        self.count = count
        self.is_on_rails = is_on_rails
        self.parts = SpinningParts.related(working, count)
        says_gauge = working.mentions(q.gauge) or (is_on_rails and not working.mentions(q.track))
        self.width = q.gauge if says_gauge else q.track
        if says_gauge:
            working.givens.file.refuse(q.track.key, "Give track or gauge, but not both.")
        self.is_banked = working.mentions(q.banking, q.cant)
        # Whether the front and the rear wheels have different loads.
        self.has_ends = working.mentions(*q.LENGTHWISE) or bool(self.parts.engine.forward)
        # +1 if the couple of a lengthwise engine presses the front down, and -1 if it lifts it.
        self.nose_down = -self.parts.lengthwise.reactive.cross(FORWARD).up

    def work(self) -> list[Diagram]:
        """Solve the problem, and return its figures."""
        working = self.working
        self._check()
        self._relate_forces()
        if self.has_ends:
            self._relate_corners()
        else:
            self._relate_sides()
        self._relate_limit()
        loads = q.CORNERS if self.has_ends else q.SIDES
        couples = (q.couple, q.engine_couple) if self.parts.has_spin_across else (q.engine_couple,)
        working.need(loads[0], q.limit, *couples, q.velocity)
        working.finish()  # so that what is asked for is missed before the couple is
        working.offer(loads[0])
        views = self.parts.report(working[q.couple])
        negative = [load for load in loads if working.get(load, 0) < 0]
        if negative:
            lifted = [load.words.removeprefix("load on ") for load in negative]
            working.remarks.append(
                f"A wheel cannot pull on the ground, so {listing(lifted)} would lift."
            )
        if not working.knows(*loads, q.mass, q.height, self.width):
            return views
        turn = self.parts.turn
        plans = [vehicle_figures.plan(working, turn, self.width)] if self.has_ends else []
        end = vehicle_figures.vehicle(working, turn, self.width, has_body=self.count > 2)
        return [end, *plans, *views]

    def _check(self) -> None:
        working = self.working
        count = working.get(q.wheels, self.count)
        working.require(count % 2 == 0, "The wheels come in pairs.", q.wheels)
        working.require(
            count == 4 or not self.has_ends,
            "The load is shared between front and rear only on four wheels.",
            q.wheels,
        )
        for part, whole, fault in (
            (q.from_front, q.wheelbase, "The centre of mass must lie between the axles."),
            (q.from_rear, q.wheelbase, "The centre of mass must lie between the axles."),
            (q.cant, self.width, "The superelevation must be less than the width of the track."),
            (self.width, q.curve, "The radius of the curve is less than the width of the track."),
        ):
            working.require(working.get(part, 0) < working.get(whole, math.inf), fault, part)

    def _square_to_track(self, term: Formula) -> Formula:
        """The part of a vertical vector that is square to the track."""
        return term * cos(q.banking) if self.is_banked else term

    def _relate_forces(self) -> None:
        state = self.working.relate
        weight = q.mass * g
        if self.working.mentions(q.cant):
            state(sin(q.banking), q.cant / self.width)
        if self.parts.has_spin_across:
            tipping = self.parts.across(q.wheel_couple, q.engine_couple)
            state(q.couple, self._square_to_track(tipping))
        else:
            self.working.assume(q.couple, 0)  # the wheels' inertia is neglected
        if q.couple not in self.working.assumed or self.working.mentions(q.force):
            state(q.force, q.couple / self.width)
        state(q.centrifugal, q.mass * q.velocity**2 / q.curve)
        if self.is_banked:
            state(q.normal, weight * cos(q.banking) + q.centrifugal * sin(q.banking))
            state(q.side_force, q.centrifugal * cos(q.banking) - weight * sin(q.banking))
        else:
            state(q.normal, weight)
            state(q.side_force, q.centrifugal)
        state(q.overturning, q.side_force * q.height)
        state(q.transfer, (q.overturning + q.couple) / self.width)

    def _relate_sides(self) -> None:
        working = self.working
        wheels = q.wheels if working.mentions(q.wheels) else self.count
        totals = (q.normal / 2 - q.transfer, q.normal / 2 + q.transfer)
        for total, rail, wheel in zip(totals, q.RAILS, q.SIDES, strict=True):
            if self.is_on_rails:
                working.relate(rail, total)
            side = rail if self.is_on_rails else total
            working.relate(wheel, side / (wheels / 2) if self.count > 2 else side)

    def _relate_corners(self) -> None:
        """Relate the load on each of four wheels. The axles share the sideways couples equally."""
        working = self.working
        state = working.relate
        state(q.wheelbase, q.from_front + q.from_rear)
        if not working.mentions(q.from_front, q.from_rear):
            state(q.from_front, q.wheelbase / 2, "taken as midway")
            if working.mentions(q.mass):
                working.remarks.append("The centre of mass is taken as midway between the axles.")
        pitch = self._square_to_track(q.engine_couple) / (2 * q.wheelbase)
        for (inner, outer), lever, sign in (
            (q.FRONT_WHEELS, q.from_rear, self.nose_down),
            (q.REAR_WHEELS, q.from_front, -self.nose_down),
        ):
            share = _plus(q.normal * lever / (2 * q.wheelbase), sign, pitch)
            state(inner, share - q.transfer / 2)
            state(outer, share + q.transfer / 2)
        if self.is_on_rails:
            for rail, front, rear in zip(q.RAILS, q.FRONT_WHEELS, q.REAR_WHEELS, strict=True):
                state(rail, front + rear)

    def _lifting_speed(self, lever: Formula, nose_down: float) -> Formula:
        """The speed that unloads an inner wheel. `lever` is the track times its axle's share."""
        height = q.height
        geared = q.gear_ratio * self.parts.engine_inertia
        across = self.parts.across(q.all_wheels, geared)
        spin = _plus(across, -nose_down, geared * self.width / q.wheelbase)
        steadying: Formula = lever
        tipping: Formula = height
        if self.is_banked:
            steadying = lever * cos(q.banking) + height * sin(q.banking)
            tipping = height * cos(q.banking) - lever * sin(q.banking)
        upsetting = q.mass * tipping
        if spin.symbols:
            upsetting += self._square_to_track(spin) / q.wheel_radius
        return sqrt(q.mass * g * q.curve * steadying / upsetting)

    def _relate_limit(self) -> None:
        working = self.working
        width = self.width
        if self.has_ends:
            front = self._lifting_speed(width * q.from_rear / q.wheelbase, self.nose_down)
            rear = self._lifting_speed(width * q.from_front / q.wheelbase, -self.nose_down)
            speed = computed("min", np.fmin, front, rear)
        else:
            speed = self._lifting_speed(width / 2, nose_down=0)
        working.solve()
        if working.knows(speed) and not math.isfinite(working[speed]):
            never = "No speed will lift the inner wheels."
            is_wanted = working.mentions(q.limit) or q.velocity not in working
            working.require(not is_wanted, never, q.banking, q.height)
            working.remarks.append(never)
            return
        working.relate(q.limit, speed)
        working.solve()
        # If the engine's own speed is given, the gear ratio and the limit are found together.
        lacking = {each for each in speed.symbols if each not in working.known}
        has_limit = q.limit in working or (lacking == {q.gear_ratio} and q.engine_speed in working)
        if has_limit and not working.knows_any(q.velocity, *q.LOADS):
            working.relate(q.velocity, q.limit, "taken at the limit")
            working.remarks.append("The couples and the loads are those at the limiting speed.")


def _plus(term: Formula, sign: float, other: Formula) -> Formula:
    """`term` plus `other`, less it, or alone, as `sign` is positive, negative or zero."""
    if not sign:
        return term
    return term + other if sign > 0 else term - other
