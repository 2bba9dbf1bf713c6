"""Tensions and power, with the belt on the point of slipping. T₁ and T₂ leave out m v²."""

from polygon.machines.belt import quantities as q
from polygon.machines.belt.drive import pitch
from polygon.machines.parts import capstan
from polygon.machines.parts.limits import require_less
from polygon.machines.working.formula import PI, Formula, cos, sqrt, tan
from polygon.machines.working.refusals import refuse
from polygon.machines.working.working import Working


def _is_heavy(working: Working) -> bool:
    is_neglected = working.givens.values.get(q.centrifugal) == 0
    has_tension = working.mentions(q.centrifugal) and not is_neglected
    return has_tension or working.mentions(q.mass, q.density, *q.BEST)


def relate(working: Working) -> None:
    is_grooved = working.mentions(q.groove, q.half_groove)
    if working.mentions(q.groove):
        working.relate(q.groove, 2 * q.half_groove)
    _section(working, is_grooved)
    _pulls(working, is_grooved)
    is_counted = is_grooved or working.mentions(q.belts, q.belt_power)
    _power(working, q.belts * q.pull if is_counted else q.pull, is_counted)
    if working.mentions(*q.BEST):
        _best(working, is_counted)
    working.solve()
    if is_counted and not working.mentions(q.belt_power):
        working.assume(q.belts, 1)
        working.solve()
    if _is_heavy(working) and not working.mentions(*q.BEST) and working.get(q.belts, 1) % 1 == 0:
        _best(working, is_counted)
    working.solve()
    if q.best_belt_speed in working and q.belt_speed not in working:
        working.remarks.append(
            "Nothing fixes the belt's speed, so that of greatest power is taken."
        )
        working.relate(q.belt_speed, q.best_belt_speed)
    if working.mentions(q.shaft_load):
        each = sqrt(q.tight**2 + q.slack**2 - 2 * q.tight * q.slack * cos(q.lap))
        working.relate(q.shaft_load, q.belts * each if is_counted else each)


def _section(working: Working, is_grooved: bool) -> None:
    state = working.relate
    narrowing = q.thickness * tan(q.half_groove)
    if working.mentions(q.rope):
        refuse(working, "is not for a round rope.", q.width, q.thickness)
        state(q.area, PI * q.rope**2 / 4)
    elif is_grooved:
        working.solve()
        if working.knows(q.width, q.thickness, q.half_groove):
            working.require(
                working[q.width] > 2 * working[narrowing],
                "The belt's sides would meet. width is across its top, and thickness is its depth.",
                q.thickness,
            )
        state(q.area, (q.width - narrowing) * q.thickness, "a trapezium")
    else:
        state(q.area, q.width * q.thickness)
    state(q.greatest, q.stress * q.area)
    if working.mentions(q.per_width):
        state(q.greatest, q.per_width * q.width)
    if not _is_heavy(working):
        working.assume(q.centrifugal, 0)
        return
    if working.mentions(q.density):
        state(q.mass, q.density * q.area)
    state(q.centrifugal, q.mass * q.belt_speed**2)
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


def _pulls(working: Working, is_grooved: bool) -> None:
    state = working.relate

    def whole(tension: Formula) -> Formula:
        return tension + q.centrifugal if _is_heavy(working) else tension

    require_less(
        working,
        q.slack,
        q.tight,
        "The tension on the tight side must be more than that on the slack side.",
    )
    groove = q.half_groove if is_grooved else None
    state(q.tension_ratio, capstan.tension_ratio(q.friction, q.lap, groove))
    state(q.greatest, whole(q.tight))
    capstan.relate_tensions(working, q.tight, q.slack, q.tension_ratio, q.pull)
    state(q.initial, whole((q.tight + q.slack) / 2))
    if working.mentions(q.modulus, *q.STRESSES):
        state(q.tight_stress, whole(q.tight) / q.area)
        state(q.slack_stress, whole(q.slack) / q.area)


def _power(working: Working, pull: Formula, is_counted: bool) -> None:
    state = working.relate
    if is_counted:
        state(q.belt_power, q.pull * q.belt_speed)
    state(q.power, q.belts * q.belt_power if is_counted else q.pull * q.belt_speed)
    state(q.torque, pull * pitch(working, q.driver) / 2)
    state(q.driven_torque, pull * pitch(working, q.driven) / 2)
    if q.driver not in working and not working.mentions(q.driver_slip):
        state(q.power, q.torque * q.speed)
    has_losses = working.get(q.slip, 1) or working.mentions(q.lost, q.efficiency)
    if has_losses or working.mentions(q.output):
        state(q.output, q.driven_torque * q.driven_speed)
    if has_losses:
        state(q.efficiency, 1 - q.slip)
        state(q.lost, q.output * q.slip / (1 - q.slip))


def _best(working: Working, is_counted: bool) -> None:
    """The power is greatest when m v² is a third of whichever tension is held fixed."""
    state = working.relate
    each = power_at(working, q.best_belt_speed)
    held = q.initial if _holds_initial(working) else q.greatest
    state(
        q.best_belt_speed, sqrt(held / (3 * q.mass)), f"where $T_{{c}}$ is a third of {held.markup}"
    )
    state(q.best_speed, 2 * q.best_belt_speed / pitch(working, q.driver))
    state(q.greatest_power, q.belts * each if is_counted else each)


def _holds_initial(working: Working) -> bool:
    limits = q.greatest, q.stress, q.per_width
    given = working.givens.values
    return q.initial in given and not any(limit in given for limit in limits)


def power_at(working: Working, speed: Formula) -> Formula:
    ratio, centrifugal = q.tension_ratio, q.mass * speed**2
    if _holds_initial(working):
        return 2 * (q.initial - centrifugal) * speed * (ratio - 1) / (ratio + 1)
    return (q.greatest - centrifugal) * (1 - 1 / ratio) * speed
