"""Gyroscopic couples: on a disc, a ship, an aircraft, a car, a rail vehicle and a motorcycle."""

from collections.abc import Callable

from polygon.errors import listing
from polygon.figure.diagram import Diagram
from polygon.machines.gyroscope import craft, rotor, vehicle, wheels
from polygon.machines.gyroscope import quantities as q
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working
from polygon.value import Value

_WORDS = ("rotation", "turn", "pitch", "roll", "shape")
_OF_DISC = ("rotation", "turn", "shape")


class _Variant(Value):
    """One sort of problem, with the `quantities` and the other keys (`words`) that it may use.

    Any of its `signs` in the file picks it out from the other variants of its type.
    """

    name: str
    work: Callable[[Working], list[Diagram]]
    quantities: tuple[Quantity, ...]
    words: tuple[str, ...] = ("rotation", "turn")
    signs: tuple[Quantity, ...] = ()


_ROTOR = (*q.ROTOR, q.spacing, q.couple, q.force)
_CRAFT = (*q.TURNING, q.knots, q.knot, *q.PITCHING.quantities, *q.ROLLING.quantities)
_ROLLING = (*q.TURNING, *q.WHEELS, *q.ENGINE, q.mass, q.height, q.couple)
_CORNERING = (*_ROLLING, q.centrifugal, q.overturning)
_TRACK = (q.track, q.gauge, q.banking, q.cant, q.normal, q.side_force, q.transfer, q.force)
_VEHICLE = (*_CORNERING, *_TRACK, *q.AXLES, *q.SIDES, q.limit)
_CAR = (*_VEHICLE, *q.LENGTHWISE, q.wheels)
_DROP = (q.drop, q.drop_time)
_DROPPED = (
    *_DROP,
    *q.WHEELS,
    *q.AXLES,
    q.velocity,
    q.track,
    q.gauge,
    q.precession,
    q.couple,
    q.force,
)

_TYPES = {
    "disc": (
        _Variant(
            "a disc on a pivot",
            rotor.on_pivot,
            (*q.ROTOR, *q.PIVOT, q.precession, q.period, q.couple),
            _OF_DISC,
            signs=q.PIVOT,
        ),
        _Variant("a tilted disc", rotor.askew, (*_ROTOR, q.tilt), ("shape",), signs=(q.tilt,)),
        _Variant(
            "a disc in bearings",
            rotor.in_bearings,
            (*_ROTOR, *q.TURNING, q.greater, q.lesser),
            _OF_DISC,
        ),
    ),
    "ship": (
        _Variant(
            "a ship",
            craft.ship,
            (*q.ROTOR, *_CRAFT, q.spacing, q.steering_couple, q.steering_force),
            _WORDS,
        ),
    ),
    "aircraft": (_Variant("an aircraft", craft.aircraft, (*_ROTOR, *_CRAFT), _WORDS),),
    "car": (_Variant("a car", vehicle.car, _CAR),),
    "rail vehicle": (_Variant("a rail vehicle", vehicle.rail_vehicle, (*_CAR, *q.RAILS)),),
    "axle": (
        _Variant("a wheel that drops", wheels.dropped_wheel, _DROPPED, words=(), signs=_DROP),
        _Variant("an axle", vehicle.axle, (*_VEHICLE, *q.RAILS)),
    ),
    "motorcycle": (
        _Variant("a motorcycle", wheels.motorcycle, (*_CORNERING, q.upright_couple, q.heel)),
    ),
}
_SYNONYMS = {"rotor": "disc", "boat": "ship", "aeroplane": "aircraft", "trolley": "rail vehicle"}


def work(working: Working) -> list[Diagram]:
    """Solve whichever type of gyroscope problem the file names, and return its figures."""
    givens = working.givens
    synonyms = {word: _TYPES[meaning] for word, meaning in _SYNONYMS.items()}
    variants = givens.word("type", _TYPES | synonyms)
    variant = next(each for each in variants if not each.signs or working.mentions(*each.signs))
    usable = {*variant.words, *(quantity.key for quantity in variant.quantities)}
    for key in (*q.define, *_WORDS):
        if key in givens.file and key not in usable:
            alike = [other for other in q.define if other in usable and key in other]
            advice = f" Did you mean {listing(alike, 'or')}?" if alike else ""
            raise givens.error(f"{key} has no part in the problem of {variant.name}.{advice}", key)
    return variant.work(working)


_OUTLINE = SheetOutline(
    principal="angle_of_heel *_inner_wheel *_outer_wheel inner_wheel outer_wheel limiting_speed "
    "steering_couple pitching_couple rolling_couple couple upright_couple *_reaction "
    "gyroscopic_force greatest_*_acceleration precession",
    shows={
        "*momentum": "angular_momentum *couple precession*",
    },
    constructions="*axes",
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type", *_WORDS))
