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
from polygon.linkage.worksheet.methods.algebraic.symbols import TIE, Symbols, added, times
from polygon.linkage.worksheet.polygons.contact_steps import the_pair
from polygon.units import figure, with_true_minus


def scale_of(coupling: Coupling, write: Symbols, order: int) -> float:
    """What divides a coupling's equation: one contact's is in lengths, and any other in ratios."""
    return write.linear_unit(order).size if _is_one_contact(coupling) else 1.0


def _is_one_contact(coupling: Coupling) -> bool:
    return any(coupling.factors is contact.slip for contact in coupling.contacts)


def of_position(
    coupling: Coupling, stage: EquationSet, write: Symbols
) -> Iterator[str | Equations]:
    """What a coupling says of the angles and the distances, if anything."""
    if coupling.contacts:
        yield from _rolled(coupling, stage, write)
    else:
        yield from _set_by_input(coupling, write)


def _set_by_input(coupling: Coupling, write: Symbols) -> Iterator[Equations]:
    """The angle between two links that a motor joins, if both have vectors."""
    link, base, *_ = coupling.factors
    if base == GROUND or link not in write.first or base not in write.first:
        return
    one, other = (cmath.phase(write.first[name].direction) % math.tau for name in (link, base))
    between = with_true_minus(f"{round(math.degrees(one - other), 2):g}°")
    difference = f"{write.rate(link, POSITION)} − {write.rate(base, POSITION)}"
    yield Equations("The input sets:", [f"{difference} = {between}"])


def _rolled(coupling: Coupling, stage: EquationSet, write: Symbols) -> Iterator[str | Equations]:
    """Rolling relates changes, so outside a loop it adds nothing until the input is turned."""
    freedoms: list[str] = []
    for contact in coupling.contacts:
        freedoms += [*contact.slip, *coupling.factors]
    moved = write.loops.configuration.movements(dict.fromkeys(freedoms))
    changes = {name: round(float(by), 9) * write.loops.sense(name) for name, by in moved.items()}
    if not (stage.loops or any(changes.values())):
        return
    yield from stated(coupling, write, POSITION)
    values = []
    for name, by in changes.items():
        amount = write.units.length(by) if write.equations.is_travel(name) else f"{figure(by)} rad"
        values.append(f"{_symbol(name, write, POSITION)} = {amount}")
    yield f"From the position that the problem sets, {listing(values)}."


def stated(coupling: Coupling, write: Symbols, order: int) -> Iterator[Equations]:
    """Each contact's equation and, if there are several, the one that they give together."""
    for contact in coupling.contacts:
        yield _no_slip(contact, write, order)
    if _is_one_contact(coupling):
        return
    words = "Together these give:" if coupling.contacts else "The input turns one link on another:"
    yield Equations(words, [f"{_sum(coupling, write, order)} = 0"])


def _symbol(freedom: str, write: Symbols, order: int) -> str:
    symbol = write.rate(freedom, order)
    return f"Δ{symbol}" if order == POSITION else symbol


def _sum(coupling: Coupling, write: Symbols, order: int) -> str:
    """The left side of a coupling's equation, whose right is zero."""
    unit = write.linear_unit(order).size
    scale = scale_of(coupling, write, order)
    parts = []
    for name, factor in write.equations.factors(coupling).items():
        if name != GROUND:
            in_unit = factor * unit if write.equations.is_travel(name) else factor
            parts.append(times(in_unit / scale, _symbol(name, write, order)))
    return added(parts)


def _no_slip(contact: Contact, write: Symbols, order: int) -> Equations:
    """One contact's rule, in words and as an equation."""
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
