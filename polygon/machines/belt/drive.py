"""The speeds of the shafts, and the belt's length and laps."""

import math

from polygon.machines.belt import quantities as q
from polygon.machines.working.formula import PI, Formula, asin, cos, magnitude
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.refusals import refuse
from polygon.machines.working.working import Working
from polygon.units import LENGTH


def pitch(working: Working, diameter: Quantity) -> Formula:
    """The diameter at which the belt's speed is taken."""
    return diameter + q.thickness if _counts_thickness(working) else diameter


def _counts_thickness(working: Working) -> bool:
    """Whether speeds are taken at the middle of the belt's thickness.

    Books neglect the thickness where it is given for the sake of the belt's strength or mass.
    """
    has_section = working.mentions(q.width, q.stress, q.density, q.area)
    is_for_speed = working.mentions(q.thickness) and not has_section
    return working.givens.file.get("allow_for_thickness", is_for_speed).flag()


def _relate_shafts(working: Working) -> None:
    for diameter, radius in ((q.driver, q.driver_radius), (q.driven, q.driven_radius)):
        if working.mentions(radius):
            working.relate(diameter, 2 * radius)
    working.relate(q.ratio, q.speed / q.driven_speed)
    if _counts_thickness(working):
        working.remarks.append("Speeds are taken at the middle of the belt's thickness.")
    elif working.mentions(q.thickness):
        working.remarks.append("The belt's thickness is neglected in the speeds.")
    working.solve()


def _after_slip(working: Working, term: Formula, slip: Quantity) -> Formula:
    """A term times (1 − slip). The factor is left out if there is known to be no slip."""
    return term if working.is_zero(slip) else term * (1 - slip)


def relate_speeds(working: Working) -> None:
    """Relate the speeds of two shafts and their belt, with any slip or creep."""
    driver = pitch(working, q.driver)
    driven = pitch(working, q.driven)
    _relate_shafts(working)
    has_two_slips = working.mentions(q.driver_slip, q.driven_slip)
    if has_two_slips:
        refuse(working, "gives the slip by creep, so leave out the slip on each pulley.", q.modulus)
        if not working.mentions(q.slip):
            working.assume(q.driver_slip, 0)
            working.assume(q.driven_slip, 0)
        working.relate(q.slip, 1 - (1 - q.driver_slip) * (1 - q.driven_slip))
    elif working.mentions(q.modulus):
        creep = (q.tight_stress - q.slack_stress) / (q.modulus + q.tight_stress)
        working.relate(q.slip, creep, "by creep")
    elif not _fixes_slip(working):
        working.assume(q.slip, 0)
    working.relate(q.ratio, driven / _after_slip(working, driver, q.slip))
    driver_rim = q.speed * driver / 2
    working.relate(q.belt_speed, driver_rim * (1 - q.driver_slip) if has_two_slips else driver_rim)
    if not working.knows(q.speed, q.driver):
        driven_slip = q.driven_slip if has_two_slips else q.slip
        working.relate(q.driven_speed * driven / 2, _after_slip(working, q.belt_speed, driven_slip))
    working.solve()


def _fixes_slip(working: Working) -> bool:
    """Whether the slip is to be found, and not taken as none.

    A driven pulley that runs too fast is left to contradict the other givens.
    """
    known_powers = [each for each in (q.power, q.output, q.lost) if each in working]
    if working.mentions(q.efficiency) or len(known_powers) > 1:
        return True
    reduction = pitch(working, q.driven) / pitch(working, q.driver)
    return working.knows(q.driver, q.driven, q.ratio) and working[q.ratio] >= working[reduction]


def relate_compound(working: Working, stages: list[q.BeltStage]) -> None:
    """Relate the speeds along a train of belts, each of which slips by the same share."""
    _relate_shafts(working)
    has_every_pulley = all(working.knows(stage.driver, stage.driven) for stage in stages)
    if not (q.ratio in working and has_every_pulley):
        working.assume(q.slip, 0)
    driven_speeds = [*(stage.speed for stage in stages[1:]), q.driven_speed]
    for stage, driven_speed in zip(stages, driven_speeds, strict=True):
        unslipped = stage.speed * pitch(working, stage.driver) / pitch(working, stage.driven)
        working.relate(driven_speed, _after_slip(working, unslipped, q.slip))
    working.solve()
    if not working.knows_any(q.speed, q.driven_speed):
        first, *others = [_reduction(working, stage) for stage in stages]
        working.relate(q.ratio, math.prod(others, start=first))


def _reduction(working: Working, stage: q.BeltStage) -> Formula:
    """One belt's ratio of driving to driven speed."""
    driver = _after_slip(working, pitch(working, stage.driver), q.slip)
    return pitch(working, stage.driven) / driver


def offset(is_crossed: bool) -> Formula:
    """Twice the distance that one straight run moves across the line of centres."""
    return q.driver + q.driven if is_crossed else magnitude(q.driver - q.driven)


def exact_length(is_crossed: bool, lean: Formula, centres: Formula) -> Formula:
    """The belt's two arcs and two straight runs. `lean` is a run's angle to the line of centres."""
    return PI * (q.driver + q.driven) / 2 + lean * offset(is_crossed) + 2 * centres * cos(lean)


def lap_equal_pulleys(working: Working) -> None:
    """Take an open belt's lap as half a turn, if its pulleys are known to be equal."""
    if working.knows(q.driver, q.driven) and math.isclose(working[q.driver], working[q.driven]):
        working.let(q.lap, math.pi, "Angle of lap, on equal pulleys", q.driver, q.driven)


def relate_geometry(working: Working, is_crossed: bool) -> None:
    """Relate the laps and the belt's length to the diameters and the centre distance."""
    across = offset(is_crossed)
    _require_room(working, is_crossed)
    working.relate(q.lean, asin(across / (2 * q.centres)))
    lap = PI + 2 * q.lean if is_crossed else PI - 2 * q.lean
    working.relate(q.lap, lap, "on the smaller pulley")
    if not is_crossed or working.mentions(q.larger_lap):
        working.relate(q.larger_lap, PI + 2 * q.lean)
    working.relate(q.length, exact_length(is_crossed, q.lean, q.centres))
    half_turns = PI * (q.driver + q.driven) / 2
    working.relate(q.rough_length, half_turns + 2 * q.centres + across**2 / (4 * q.centres))
    working.solve()


def require_clearance(working: Working) -> None:
    """Refuse pulleys that overlap, if their sizes and centres are known."""
    if working.knows(q.driver, q.driven, q.centres):
        least = working[(q.driver + q.driven) / 2]
        working.require(
            working[q.centres] > least,
            f"The pulleys overlap. Their centres are {working.written(q.centres)} apart, and "
            f"their radii add up to {working.givens.written(least, LENGTH)}.",
            q.centres,
        )


def _require_room(working: Working, is_crossed: bool) -> None:
    """Refuse pulleys that overlap, or a belt so short that they would have to."""
    require_clearance(working)
    if working.knows(q.driver, q.driven, q.length):
        diameters = q.driver + q.driven
        lean = asin(offset(is_crossed) / diameters)
        shortest = working[exact_length(is_crossed, lean, centres=diameters / 2)]
        working.require(
            working[q.length] > shortest,
            "The belt is too short to go round the pulleys. Even with them touching, it takes "
            f"{working.givens.written(shortest, LENGTH)}.",
            q.length,
        )
