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
    """Books neglect it where it is given for the sake of the belt's strength or mass."""
    is_for_speed = working.mentions(q.thickness) and not working.mentions(
        q.width, q.stress, q.density, q.area
    )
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
    return term if working.get(slip, 1) == 0 else term * (1 - slip)


def relate_speeds(working: Working) -> None:
    state = working.relate
    driver, driven = pitch(working, q.driver), pitch(working, q.driven)
    _relate_shafts(working)
    rim, has_two_slips = q.speed * driver / 2, working.mentions(q.driver_slip, q.driven_slip)
    if has_two_slips:
        refuse(working, "gives the slip by creep, so leave out the slip on each pulley.", q.modulus)
        if not working.mentions(q.slip):
            working.assume(q.driver_slip, 0)
            working.assume(q.driven_slip, 0)
        state(q.slip, 1 - (1 - q.driver_slip) * (1 - q.driven_slip))
    elif working.mentions(q.modulus):
        state(q.slip, (q.tight_stress - q.slack_stress) / (q.modulus + q.tight_stress), "by creep")
    elif not _fixes_slip(working):
        working.assume(q.slip, 0)
    state(q.ratio, driven / _after_slip(working, driver, q.slip))
    state(q.belt_speed, rim * (1 - q.driver_slip) if has_two_slips else rim)
    if not working.knows(q.speed, q.driver):
        arriving = _after_slip(working, q.belt_speed, q.driven_slip if has_two_slips else q.slip)
        state(q.driven_speed * driven / 2, arriving)
    working.solve()


def _fixes_slip(working: Working) -> bool:
    """Whether the slip is to be found, and not taken as none.

    A driven pulley that runs too fast is left to contradict the other givens.
    """
    if (
        working.mentions(q.efficiency)
        or sum(each in working for each in (q.power, q.output, q.lost)) > 1
    ):
        return True
    reduction = pitch(working, q.driven) / pitch(working, q.driver)
    return working.knows(q.driver, q.driven, q.ratio) and working[q.ratio] >= working[reduction]


def relate_compound(working: Working, stages: list[q.BeltStage]) -> None:
    """Each belt slips by the same share."""
    _relate_shafts(working)
    pulleys = (pulley for stage in stages for pulley in (stage.driver, stage.driven))
    if not working.knows(q.ratio, *pulleys):
        working.assume(q.slip, 0)
    followers = [*(stage.speed for stage in stages[1:]), q.driven_speed]
    for (speed, driver, driven), follower in zip(stages, followers, strict=True):
        unslipped = speed * pitch(working, driver) / pitch(working, driven)
        working.relate(follower, _after_slip(working, unslipped, q.slip))
    working.solve()
    if q.speed not in working and q.driven_speed not in working:
        reductions = (
            pitch(working, driven) / _after_slip(working, pitch(working, driver), q.slip)
            for _, driver, driven in stages
        )
        working.relate(q.ratio, math.prod(reductions, start=next(reductions)))


def offset(is_crossed: bool) -> Formula:
    """Twice the distance that one straight run moves across the line of centres."""
    return q.driver + q.driven if is_crossed else magnitude(q.driver - q.driven)


def exact_length(is_crossed: bool, lean: Formula, centres: Formula) -> Formula:
    return PI * (q.driver + q.driven) / 2 + lean * offset(is_crossed) + 2 * centres * cos(lean)


def lap_equal_pulleys(working: Working) -> None:
    """An open belt covers half of each, however far apart they are."""
    if working.knows(q.driver, q.driven) and math.isclose(working[q.driver], working[q.driven]):
        working.let(q.lap, math.pi, "Angle of lap, on equal pulleys", q.driver, q.driven)


def relate_geometry(working: Working, is_crossed: bool) -> None:
    state = working.relate
    across = offset(is_crossed)
    _require_room(working, is_crossed)
    state(q.lean, asin(across / (2 * q.centres)))
    state(q.lap, PI + 2 * q.lean if is_crossed else PI - 2 * q.lean, "on the smaller pulley")
    if not is_crossed or working.mentions(q.larger_lap):
        state(q.larger_lap, PI + 2 * q.lean)
    state(q.length, exact_length(is_crossed, q.lean, q.centres))
    state(
        q.rough_length, PI * (q.driver + q.driven) / 2 + 2 * q.centres + across**2 / (4 * q.centres)
    )
    working.solve()


def require_clearance(working: Working) -> None:
    if working.knows(q.driver, q.driven, q.centres):
        least = working[(q.driver + q.driven) / 2]
        working.require(
            working[q.centres] > least,
            f"The pulleys overlap. Their centres are {working.written(q.centres)} apart, and "
            f"their radii add up to {working.givens.written(least, LENGTH)}.",
            q.centres,
        )


def _require_room(working: Working, is_crossed: bool) -> None:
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
