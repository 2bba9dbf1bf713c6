"""Tensions and power, with the belt on the point of slipping. T₁ and T₂ leave out m v²."""

from polygon.machines.belt import quantities as q
from polygon.machines.belt.drive import pitch
from polygon.machines.parts import capstan
from polygon.machines.parts.limits import require_less
from polygon.machines.working.formula import PI, Formula, cos, sqrt, tan
from polygon.machines.working.refusals import refuse
from polygon.machines.working.working import Working


def _is_heavy(working: Working) -> bool:
    """Whether the belt's mass counts, so that it has a centrifugal tension."""
    is_neglected = working.givens.values.get(q.centrifugal) == 0
    has_tension = working.mentions(q.centrifugal) and not is_neglected
    return has_tension or working.mentions(q.mass, q.density, *q.BEST)


def relate(working: Working) -> None:
    """Relate the belt's section, its tensions and its power, and find the speed of most power."""
    is_grooved = working.mentions(q.groove, q.half_groove)
    is_counted = is_grooved or working.mentions(q.belts, q.belt_power)  # there may be several
    is_about_best = working.mentions(*q.BEST)
    if working.mentions(q.groove):
        working.relate(q.groove, 2 * q.half_groove)
    _relate_section(working, is_grooved)
    if _is_heavy(working):
        _relate_centrifugal(working)
    else:
        working.assume(q.centrifugal, 0)
    _relate_tensions(working, is_grooved)
    _relate_power(working, is_counted)
    if is_about_best:
        _relate_greatest_power(working, is_counted)
    working.solve()
    if is_counted and not working.mentions(q.belt_power):
        working.assume(q.belts, 1)
        working.solve()
    has_whole_belts = working.get(q.belts, 1) % 1 == 0
    if _is_heavy(working) and has_whole_belts and not is_about_best:
        _relate_greatest_power(working, is_counted)
    working.solve()
    if q.best_belt_speed in working and q.belt_speed not in working:
        working.remarks.append(
            "Nothing fixes the belt's speed, so that of greatest power is taken."
        )
        working.relate(q.belt_speed, q.best_belt_speed)
    if working.mentions(q.shaft_load):
        resultant = sqrt(q.tight**2 + q.slack**2 - 2 * q.tight * q.slack * cos(q.lap))
        working.relate(q.shaft_load, q.belts * resultant if is_counted else resultant)


def _relate_section(working: Working, is_grooved: bool) -> None:
    """Relate the greatest tension to the section of a rope, a V-belt or a flat belt."""
    if working.mentions(q.rope):
        refuse(working, "is not for a round rope.", q.width, q.thickness)
        working.relate(q.area, PI * q.rope**2 / 4)
    elif is_grooved:
        narrowing = q.thickness * tan(q.half_groove)  # of each side, from top to bottom
        working.solve()
        if working.knows(q.width, narrowing):
            working.require(
                working[q.width] > 2 * working[narrowing],
                "The belt's sides would meet. width is across its top, and thickness is its depth.",
                q.thickness,
            )
        working.relate(q.area, (q.width - narrowing) * q.thickness, "a trapezium")
    else:
        working.relate(q.area, q.width * q.thickness)
    working.relate(q.greatest, q.stress * q.area)
    if working.mentions(q.per_width):
        working.relate(q.greatest, q.per_width * q.width)


def _relate_centrifugal(working: Working) -> None:
    """Relate the centrifugal tension, and refuse a speed at which it leaves none for grip."""
    if working.mentions(q.density):
        working.relate(q.mass, q.density * q.area)
    working.relate(q.centrifugal, q.mass * q.belt_speed**2)
    working.solve()
    for limit, centrifugal in (
        (q.greatest, q.centrifugal),
        (q.initial, q.centrifugal),
        (q.stress, q.density * q.belt_speed**2),
    ):
        if working.knows(limit, centrifugal):
            working.require(
                working[centrifugal] < working[limit],
                f"The belt is too fast. Centrifugal action takes up all of the {limit.words}, "
                f"{working.written(limit)}, and leaves none to grip the pulleys.",
                q.belt_speed,
                limit,
            )


def _relate_tensions(working: Working, is_grooved: bool) -> None:
    def with_centrifugal(tension: Formula) -> Formula:
        return tension + q.centrifugal if _is_heavy(working) else tension

    require_less(
        working,
        q.slack,
        q.tight,
        "The tension on the tight side must be more than that on the slack side.",
    )
    groove = q.half_groove if is_grooved else None
    working.relate(q.tension_ratio, capstan.tension_ratio(q.friction, q.lap, groove))
    working.relate(q.greatest, with_centrifugal(q.tight))
    capstan.relate_tensions(working, q.tight, q.slack, q.tension_ratio, q.pull)
    working.relate(q.initial, with_centrifugal((q.tight + q.slack) / 2))
    if working.mentions(q.modulus, *q.STRESSES):
        working.relate(q.tight_stress, with_centrifugal(q.tight) / q.area)
        working.relate(q.slack_stress, with_centrifugal(q.slack) / q.area)


def _relate_power(working: Working, is_counted: bool) -> None:
    """Relate the power, the torques and what is lost by slip."""
    if is_counted:
        working.relate(q.belt_power, q.pull * q.belt_speed)
        working.relate(q.power, q.belts * q.belt_power)
    else:
        working.relate(q.power, q.pull * q.belt_speed)
    whole_pull = q.belts * q.pull if is_counted else q.pull
    working.relate(q.torque, whole_pull * pitch(working, q.driver) / 2)
    working.relate(q.driven_torque, whole_pull * pitch(working, q.driven) / 2)
    if q.driver not in working and not working.mentions(q.driver_slip):
        working.relate(q.power, q.torque * q.speed)
    has_losses = not working.is_zero(q.slip) or working.mentions(q.lost, q.efficiency)
    if has_losses or working.mentions(q.output):
        working.relate(q.output, q.driven_torque * q.driven_speed)
    if has_losses:
        working.relate(q.efficiency, 1 - q.slip)
        working.relate(q.lost, q.output * q.slip / (1 - q.slip))


def _relate_greatest_power(working: Working, is_counted: bool) -> None:
    """The power is greatest when m v² is a third of whichever tension is held fixed."""
    held = q.initial if _holds_initial(working) else q.greatest
    reason = f"where $T_{{c}}$ is a third of {held.markup}"
    working.relate(q.best_belt_speed, sqrt(held / (3 * q.mass)), reason)
    working.relate(q.best_speed, 2 * q.best_belt_speed / pitch(working, q.driver))
    per_belt = power_at(working, q.best_belt_speed)
    working.relate(q.greatest_power, q.belts * per_belt if is_counted else per_belt)


def _holds_initial(working: Working) -> bool:
    """Whether it is the initial tension that stays fixed as the speed varies, not the greatest."""
    limits = q.greatest, q.stress, q.per_width
    given = working.givens.values
    return q.initial in given and not any(limit in given for limit in limits)


def power_at(working: Working, speed: Formula) -> Formula:
    """The power that one belt can carry at a given speed of the belt."""
    ratio = q.tension_ratio
    centrifugal = q.mass * speed**2
    if _holds_initial(working):
        return 2 * (q.initial - centrifugal) * speed * (ratio - 1) / (ratio + 1)
    return (q.greatest - centrifugal) * (1 - 1 / ratio) * speed
