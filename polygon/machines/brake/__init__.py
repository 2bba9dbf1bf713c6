"""Brakes: blocks, bands and shoes on a drum, what they stop, and the braking of a vehicle."""

from collections.abc import Callable

from polygon.figure.diagram import Diagram
from polygon.machines.brake import band, block, shoe, stopping, vehicle
from polygon.machines.brake import quantities as q
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.refusals import refuse, refuse_other_types
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_WORDS = ("rotation", "layout", "shoes", "actuation", "wheels")
_Type = tuple[Callable[[Working], list[Diagram]], tuple[Quantity | str, ...]]

# Each type's work, and the keys that it can use.
_TYPES: dict[str, _Type] = {
    "block": (block.single, block.SINGLE_KEYS),
    "double block": (block.double, block.DOUBLE_KEYS),
    "band": (band.plain, band.PLAIN_KEYS),
    "band and block": (band.lined, band.LINED_KEYS),
    "internal shoe": (shoe.internal, shoe.KEYS),
    "external shoe": (shoe.external, shoe.KEYS),
    "flywheel": (stopping.flywheel, stopping.KEYS),
    "vehicle": (vehicle.work, vehicle.KEYS),
}


def work(working: Working) -> list[Diagram]:
    name = working.givens.word("type", {name: name for name in _TYPES})
    if name == "vehicle":
        refuse(working, "is that of a flywheel. Write vehicle_mass.", q.mass)
    refuse_other_types(working, name, {other: keys for other, (_, keys) in _TYPES.items()})
    work_of_type, _ = _TYPES[name]
    return work_of_type(working)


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
