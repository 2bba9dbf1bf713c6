"""Brakes: blocks, bands and shoes on a drum, what they stop, and the braking of a vehicle."""

from collections.abc import Callable
from typing import NamedTuple

from polygon.figure.diagram import Diagram
from polygon.machines.brake import band, block, shoe, stopping, vehicle
from polygon.machines.brake import quantities as q
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.refusals import refuse, refuse_other_types
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_WORDS = ("rotation", "layout", "shoes", "actuation", "wheels")


class _BrakeType(NamedTuple):
    """How a type of brake is worked, and the keys that it can use."""

    work: Callable[[Working], list[Diagram]]
    keys: tuple[Quantity | str, ...]


_TYPES = {
    "block": _BrakeType(block.single, block.SINGLE_KEYS),
    "double block": _BrakeType(block.double, block.DOUBLE_KEYS),
    "band": _BrakeType(band.plain, band.PLAIN_KEYS),
    "band and block": _BrakeType(band.lined, band.LINED_KEYS),
    "internal shoe": _BrakeType(shoe.internal, shoe.KEYS),
    "external shoe": _BrakeType(shoe.external, shoe.KEYS),
    "flywheel": _BrakeType(stopping.flywheel, stopping.KEYS),
    "vehicle": _BrakeType(vehicle.work, vehicle.KEYS),
}


def work(working: Working) -> list[Diagram]:
    """Work the type of brake that the file names, and return its figures."""
    name = working.givens.word("type", {name: name for name in _TYPES})
    if name == "vehicle":
        refuse(working, "is that of a flywheel. Write vehicle_mass.", q.mass)
    refuse_other_types(working, name, {other: each.keys for other, each in _TYPES.items()})
    return _TYPES[name].work(working)


_OUTLINE = SheetOutline(
    principal="force torque load reverse_force reverse_torque time distance turns retardation width"
    " tight_tension slack_tension",
    shows={
        "lever": "force torque load load_mass reverse_* *normal_force *_tension locking_*",
        "pressure": "*pressure *_moment",
        "stopping": "time turns distance *retardation final_* energy",
    },
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type", *_WORDS))
