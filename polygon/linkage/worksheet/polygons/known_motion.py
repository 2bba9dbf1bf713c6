"""The steps that work out a link's rate, where the one that is given is not its own."""

from polygon.figure.diagram import Step
from polygon.geometry.record import Reckoned
from polygon.linkage.model.contacts import Coupling
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.drawing import TrialPolygons
from polygon.linkage.worksheet.notation import body_name, letters, of, sense, the
from polygon.linkage.worksheet.polygons.contact_steps import without_slip
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED


def known_motion(write: PolygonWording) -> list[Step]:
    """From the motion of a known point to that of the body which stands in for it."""
    drives = (drive for drive in write.analysis.problem.drives if drive.point)
    drives = (drive for drive in drives if drive.turns or drive.is_by_trial)
    return [Step((_by_trial if d.is_by_trial else _on_a_crank)(d, write)) for d in drives]


def in_radians(write: PolygonWording) -> list[str]:
    """The working for each speed that is given in rpm."""
    return [
        f"{write.spin_symbol(drive.body.name)}"
        f"{f' relative to {the(body_name(drive.base))}' if drive.base else ''} = 2π$N$ / 60 = "
        f"2π × {drive.stated_speed.removesuffix(' rpm')} / 60 = "
        f"{RADIANS_A_SECOND(abs(drive.speed))}, where $N$ = {drive.stated_speed}."
        for drive in write.analysis.problem.drives
        if write.is_velocity and drive.speed and drive.stated_speed.endswith(" rpm")
    ]


def _on_a_crank(drive: Drive, write: PolygonWording) -> str:
    assert drive.point is not None
    (pivot, name), link = drive.points, drive.body.name
    arm = abs(drive.body.points[name] - drive.body.points[pivot])
    rate = drive.point.speed if write.is_velocity else abs(drive.point.acceleration)
    symbol = of(write.letter, name, superscript="" if write.is_velocity else "t")
    return (
        f"{letters(name)} can only swing about {letters(pivot)}, so {write.spin_symbol(link)} = "
        f"{symbol} / {letters(pivot, name)} = {write.unit.number(rate)} / "
        f"{write.unit.number(arm)} = {write.spin(link)}."
    )


def _by_trial(drive: Drive, write: PolygonWording) -> str:
    assert drive.point is not None
    analysis, name, body = write.analysis, letters(drive.point.name), body_name(drive.body)
    trial, number = TrialPolygons(drive, analysis.plan, analysis.configuration), write.unit.number
    # A block's trial speed is one of the problem's own units.
    scale = 1.0 if drive.turns else write.unit.size
    one = write.unit.symbol
    symbol, rate = of(write.letter, drive.name), write.amount(write.rate(drive.freedom))
    if drive.turns:
        one = (RADIANS_A_SECOND if write.is_velocity else RADIANS_A_SECOND_SQUARED).symbol
        symbol, rate = write.spin_symbol(drive.freedom), write.spin(drive.freedom)
    arm = float(trial.arm) * scale
    if write.is_velocity:
        return (
            f"{name} is on no crank, so draw a trial polygon by the steps below, with {body} at "
            f"1 {one}. It gives {name} {write.unit(arm)}, so in truth {symbol} = "
            f"{number(drive.point.speed)} / {number(arm)} = {rate}. The polygon keeps its shape, "
            "and only its scale changes."
        )
    steady, wanted = (number(float(a)) for a in (trial.steady, drive.point.acceleration))
    return (
        f"Draw a trial polygon by the steps below, with {body} at a steady speed. It gives {name} "
        f"{steady} {write.unit.symbol} along its path, where it must have {wanted}. Each 1 {one} "
        f"of {body} adds {write.unit(arm)}, so {symbol} = {rate}."
    )


def reckoned(act: Reckoned, write: PolygonWording) -> Step:
    """A rate, from those of others and the rolling or the motor between them."""
    assert isinstance(act.relation, Coupling)
    if act.relation.contacts:
        return Step(without_slip(act.freedom, act.relation, write))
    drive = next(
        d for d in write.analysis.problem.drives if d.base and d.freedom in act.relation.factors
    )
    assert drive.base is not None
    unit = RADIANS_A_SECOND if write.is_velocity else RADIANS_A_SECOND_SQUARED
    rate, link = float(write.polygon.rates[drive.freedom]), drive.body.name
    relative = f"{unit(abs(rate))} {sense(rate)}" if rate else "0"
    known = drive.base.leader if act.freedom == link else link
    return Step(
        f"{write.spin_symbol(link)} relative to {the(body_name(drive.base))} is {relative}, and "
        f"{write.spin_symbol(known)} = {write.spin(known)}. So {write.spin_symbol(act.freedom)} = "
        f"{write.spin(act.freedom)}."
    )
