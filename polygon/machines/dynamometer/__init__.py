"""Dynamometers: those that absorb the power that they measure, and those that pass it on."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from polygon.figure.diagram import Diagram
from polygon.machines.dynamometer import absorption, transmission
from polygon.machines.dynamometer import quantities as q
from polygon.machines.parts import capstan
from polygon.machines.parts.limits import require_less
from polygon.machines.working.formula import PI
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.refusals import refuse_other_types
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working


def work(working: Working) -> list[Diagram]:
    """Work the type of dynamometer that the file names, and return its figure."""
    name = working.givens.word("type", {name: name for name in _TYPES})
    refuse_other_types(working, name, {other: each.keys for other, each in _TYPES.items()})
    dynamometer = _TYPES[name]
    working.relate(q.radius, q.diameter / 2)
    if working.mentions(q.mass):
        working.relate(q.load, q.mass * g)
    dynamometer.relate(working)
    working.relate(q.power, q.torque * q.speed)
    working.relate(q.power, q.efficiency * q.input_power)
    goals = [q.power, q.torque, q.twist, q.speed]
    if not working.mentions(q.mass):  # a mass's weight is no answer
        goals.append(q.load)
    working.need(*goals)
    working.offer(q.power)
    return [dynamometer.draw(working)]


def _relate_prony(working: Working) -> None:
    load = q.load + q.tare if working.mentions(q.tare) else q.load
    if working.mentions(q.balance):
        # A lever that rests on a scale adds its own weight to the reading.
        working.require(
            not working.mentions(q.load, q.mass),
            "Give a hanging load or a spring_balance, not both.",
            q.balance,
        )
        load = q.balance - q.tare if working.mentions(q.tare) else q.balance
    working.relate(q.torque, load * q.lever, "by moments about the shaft")
    working.relate(q.torque, q.effort * q.radius)


def _relate_lapped(working: Working, thickness: Quantity) -> None:
    """A rope or a band of this `thickness`, with a load on one end and a balance on the other."""
    if not working.mentions(q.effective):
        working.assume(thickness, 0)
    require_less(
        working,
        q.balance,
        q.load,
        "The load must be more than the spring balance's reading, or no power is absorbed.",
    )
    working.relate(q.effective, q.radius + thickness / 2)
    if working.mentions(q.friction, q.contact, q.ratio):
        _relate_grip(working, q.load, q.balance)
    else:
        working.relate(q.effort, q.load - q.balance)
    working.relate(q.torque, q.effort * q.effective)


def _relate_belt(working: Working) -> None:
    _relate_lever(working, "as each idler bears two strands")
    _relate_grip(working, q.tight, q.slack)


def _relate_epicyclic(working: Working) -> None:
    _relate_lever(working, "as the planet's pin bears two teeth")


def _relate_lever(working: Working, reason: str) -> None:
    """A transmission dynamometer's lever, on which the load balances twice the rim's force."""
    working.relate(2 * q.effort * q.arm, q.load * q.lever, reason)
    working.relate(q.torque, q.effort * q.radius)


def _relate_grip(working: Working, tight: Quantity, slack: Quantity) -> None:
    working.relate(q.ratio, capstan.tension_ratio(q.friction, q.contact))
    capstan.relate_tensions(working, tight, slack, q.ratio, q.effort)


def _relate_torsion(working: Working) -> None:
    if working.mentions(q.outside):
        working.relate(q.diameter, q.outside)
    working.assume(q.bore, 0)
    working.solve()
    require_less(working, q.bore, q.diameter, "The inner diameter must be less than the diameter.")
    fourth_powers = q.diameter**4 if working.is_zero(q.bore) else q.diameter**4 - q.bore**4
    working.relate(q.polar, PI * fourth_powers / 32)
    working.relate(q.shift, q.twist * q.reading_radius)
    working.relate(q.torque, q.rigidity * q.polar * q.twist / q.length)
    working.relate(q.stress, q.torque * q.radius / q.polar)


_LOADED = (q.load, q.mass, q.effort)
_GRIP = (q.friction, q.contact, q.ratio)
_LAPPED = (*_LOADED, *_GRIP, q.balance, q.effective)
_TUBE = (q.outside, q.bore, q.length, q.rigidity, q.polar, q.stress)
_TWISTED = (*_TUBE, q.twist, q.shift, q.reading_radius)


class _Dynamometer(NamedTuple):
    """A type's relations, its figure, and the keys that it can use but some other type cannot."""

    relate: Callable[[Working], None]
    draw: Callable[[Working], Diagram]
    keys: tuple[Quantity, ...]


_TYPES = {
    "Prony": _Dynamometer(_relate_prony, absorption.prony, (*_LOADED, q.lever, q.tare, q.balance)),
    "rope": _Dynamometer(
        partial(_relate_lapped, thickness=q.rope), absorption.rope, (*_LAPPED, q.rope)
    ),
    "band": _Dynamometer(
        partial(_relate_lapped, thickness=q.thickness), absorption.band, (*_LAPPED, q.thickness)
    ),
    "belt": _Dynamometer(
        _relate_belt, transmission.belt, (*_LOADED, *_GRIP, q.lever, q.arm, q.tight, q.slack)
    ),
    "epicyclic": _Dynamometer(
        _relate_epicyclic, transmission.epicyclic, (*_LOADED, q.lever, q.arm)
    ),
    "torsion": _Dynamometer(_relate_torsion, transmission.torsion, _TWISTED),
}

_OUTLINE = SheetOutline(
    principal="power torque load spring_balance efficiency shear_stress",
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type",))
