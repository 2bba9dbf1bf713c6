"""The working of the rubbing velocities."""

from polygon.figure.report import Numbered, Section
from polygon.linkage.motion.rubbing import Rubbing, rubbing
from polygon.linkage.worksheet.notation import body_name, letters, the
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import figure


def rubbing_sections(write: PolygonWording) -> list[Section]:
    """The working of the rubbing velocity at each pin that is asked about, if any is."""
    problem = write.analysis.problem
    asked = (each.points[0] for each in problem.question.asked if each.quantity == "rubbing")
    pins = {name: problem.pins[name] for name in asked}
    lines = [_worked(pair, pins[pair.pin] / 2, write) for pair in rubbing(write.polygon, pins)]
    return [Section("Rubbing velocities", [Numbered(lines)])] if lines else []


def _worked(pair: Rubbing, radius: float, write: PolygonWording) -> str:
    """One pair's line of working. Links that turn in opposite senses rub at their speeds' sum."""
    links = [body.leader for body in pair.bodies]
    turning = sorted(filter(write.rate, links), key=lambda link: -abs(write.rate(link)))
    between = " and ".join(the(body_name(body)) for body in pair.bodies)
    opening = f"At {letters(pair.pin)}, between {between}"
    if not turning:
        return f"{opening}, nothing turns, so there is no rubbing."
    sign = " + " if write.rate(turning[0]) * write.rate(turning[-1]) < 0 else " − "
    symbols = sign.join(map(write.spin_symbol, turning))
    numbers = sign.join(figure(abs(write.rate(link))) for link in turning)
    if len(turning) > 1:
        symbols, numbers = f"({symbols})", f"({numbers})"
    return (
        f"{opening}: {symbols} × $r$ = {numbers} × {write.unit.number(radius)} = "
        f"{write.amount(pair.velocity)}."
    )
