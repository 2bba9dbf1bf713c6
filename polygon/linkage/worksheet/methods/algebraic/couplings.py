"""The equations that rolling, or a motor between two links, adds to the loops."""

import cmath
import math
from collections.abc import Iterator

from polygon.errors import listing
from polygon.figure.report import Equations
from polygon.linkage.methods.loop_equations import POSITION
from polygon.linkage.methods.loops import EquationSet
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.contacts import Contact, Coupling, Wheel
from polygon.linkage.worksheet.methods.algebraic.symbols import TIE, Symbols, added, number, times
from polygon.linkage.worksheet.polygons.contact_steps import the_pair
from polygon.units import with_true_minus


def scale_of(coupling: Coupling, write: Symbols, order: int) -> float:
    """What its equation is divided by: one contact's is in lengths, and any other in ratios."""
    return write.linear_unit(order).size if _is_one_contact(coupling) else 1.0


def _is_one_contact(coupling: Coupling) -> bool:
    return any(coupling.factors is contact.slip for contact in coupling.contacts)


def of_position(
    coupling: Coupling, stage: EquationSet, write: Symbols
) -> Iterator[str | Equations]:
    """Rolling relates changes, so it has nothing to add until the input is turned."""
    if not coupling.contacts:
        link, base = list(coupling.factors)[:2]
        if base != GROUND and {link, base} <= write.first.keys():
            one, other = (cmath.phase(write.first[n].direction) % math.tau for n in (link, base))
            sides = write.rate(link, POSITION), write.rate(base, POSITION)
            between = with_true_minus(f"{round(math.degrees(one - other), 2):g}°")
            yield Equations("The input sets:", [f"{' − '.join(sides)} = {between}"])
        return
    moved = write.loops.configuration.movements(
        dict.fromkeys(
            name for each in coupling.contacts for name in (*each.slip, *coupling.factors)
        )
    )
    changes = {name: round(float(by), 9) * write.loops.sense(name) for name, by in moved.items()}
    if stage.loops or any(changes.values()):
        yield from stated(coupling, write, POSITION)
        values = (
            f"{_symbol(name, write, POSITION)} = "
            + (write.units.length(by) if write.equations.is_travel(name) else f"{number(by)} rad")
            for name, by in changes.items()
        )
        yield f"From the position that the problem sets, {listing(values)}.".replace("= -", "= −")


def stated(coupling: Coupling, write: Symbols, order: int) -> Iterator[Equations]:
    """Each contact's equation and, if there are several, the one that they give together."""
    for contact in coupling.contacts:
        yield _no_slip(contact, write, order)
    if _is_one_contact(coupling):
        return
    words = "Together these give:" if coupling.contacts else "The input turns one link on another:"
    yield Equations(words, [f"{_sum(coupling, write, order)} = 0"])


def _symbol(freedom: str, write: Symbols, order: int) -> str:
    return "Δ" * (order == POSITION) + write.rate(freedom, order)


def _sum(coupling: Coupling, write: Symbols, order: int) -> str:
    unit, equations = write.linear_unit(order).size, write.equations
    return added(
        times(
            factor * (unit if equations.is_travel(name) else 1) / scale_of(coupling, write, order),
            _symbol(name, write, order),
        )
        for name, factor in equations.factors(coupling).items()
        if name != GROUND
    )


def _no_slip(contact: Contact, write: Symbols, order: int) -> Equations:
    sides = [_sum(Coupling(contact.slip, (contact,)), write, order), "0"]
    what = "turn" if order == POSITION else "rate"
    rule = f"Relative to the surface, its centre has its radius times its {what}"
    if isinstance(contact.other, Wheel):
        alike = "the same" if contact.is_inside else "equal and opposite"
        rule = f"Relative to the line of centres, radius times {what} is {alike} for the two"
        links = [body.leader for body in contact.bodies]
        for arm in contact.slip.keys() - set(links):
            own = ("0" if link == GROUND else _symbol(link, write, order) for link in links)
            relative = (f"({each}{TIE}−{TIE}{_symbol(arm, write, order)})" for each in own)
            radii = (radius / write.linear_unit(order).size for radius in contact.radii)
            sides.insert(0, added(map(times, radii, relative)))
    return Equations(f"There is no slip of {the_pair(contact)}. {rule}:", [" = ".join(sides)])
