"""Dynamometers: those that absorb the power that they measure, and those that pass it on."""

from collections.abc import Callable
from functools import partial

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
    name = working.givens.word("type", {name: name for name in _TYPES})
    refuse_other_types(working, name, {other: keys for other, (*_, keys) in _TYPES.items()})
    relate, draw, _ = _TYPES[name]
    working.relate(q.radius, q.diameter / 2)
    if working.mentions(q.mass):
        working.relate(q.load, q.mass * g)
    relate(working)
    working.relate(q.power, q.torque * q.speed)
    working.relate(q.power, q.efficiency * q.input_power)
    load = [] if working.mentions(q.mass) else [q.load]  # a mass's weight is no answer
    working.need(q.power, q.torque, q.twist, q.speed, *load)
    working.offer(q.power)
    return [draw(working)]


def _prony(working: Working) -> None:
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


def _lapped(working: Working, thickness: Quantity) -> None:
    state = working.relate
    if not working.mentions(q.effective):
        working.assume(thickness, 0)
    require_less(
        working,
        q.balance,
        q.load,
        "The load must be more than the spring balance's reading, or no power is absorbed.",
    )
    state(q.effective, q.radius + thickness / 2)
    if working.mentions(q.friction, q.contact, q.ratio):
        _grip(working, q.load, q.balance)
    else:
        state(q.effort, q.load - q.balance)
    state(q.torque, q.effort * q.effective)


def _belt(working: Working) -> None:
    _levered(working, "as each idler bears two strands")
    _grip(working, q.tight, q.slack)


def _epicyclic(working: Working) -> None:
    _levered(working, "as the planet's pin bears two teeth")


def _levered(working: Working, reason: str) -> None:
    working.relate(2 * q.effort * q.arm, q.load * q.lever, reason)
    working.relate(q.torque, q.effort * q.radius)


def _grip(working: Working, tight: Quantity, slack: Quantity) -> None:
    working.relate(q.ratio, capstan.tension_ratio(q.friction, q.contact))
    capstan.relate_tensions(working, tight, slack, q.ratio, q.effort)


def _torsion(working: Working) -> None:
    state = working.relate
    if working.mentions(q.outside):
        state(q.diameter, q.outside)
    working.assume(q.bore, 0)
    working.solve()
    require_less(working, q.bore, q.diameter, "The inner diameter must be less than the diameter.")
    fourths = q.diameter**4 - q.bore**4 if working.get(q.bore, 1) else q.diameter**4
    state(q.polar, PI * fourths / 32)
    state(q.shift, q.twist * q.reading_radius)
    state(q.torque, q.rigidity * q.polar * q.twist / q.length)
    state(q.stress, q.torque * q.radius / q.polar)


_LOADED = (q.load, q.mass, q.effort)
_GRIP = (q.friction, q.contact, q.ratio)
_LAPPED = (*_LOADED, *_GRIP, q.balance, q.effective)
_TUBE = (q.outside, q.bore, q.length, q.rigidity, q.polar, q.stress)
_TWISTED = (*_TUBE, q.twist, q.shift, q.reading_radius)
_Type = tuple[Callable[[Working], None], Callable[[Working], Diagram], tuple[Quantity, ...]]

# Each type's relations, its figure, and the keys that it can use but some other type cannot.
_TYPES: dict[str, _Type] = {
    "Prony": (_prony, absorption.prony, (*_LOADED, q.lever, q.tare, q.balance)),
    "rope": (partial(_lapped, thickness=q.rope), absorption.rope, (*_LAPPED, q.rope)),
    "band": (partial(_lapped, thickness=q.thickness), absorption.band, (*_LAPPED, q.thickness)),
    "belt": (_belt, transmission.belt, (*_LOADED, *_GRIP, q.lever, q.arm, q.tight, q.slack)),
    "epicyclic": (_epicyclic, transmission.epicyclic, (*_LOADED, q.lever, q.arm)),
    "torsion": (_torsion, transmission.torsion, _TWISTED),
}

_OUTLINE = SheetOutline(
    principal="power torque load spring_balance efficiency shear_stress",
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type",))
