"""What a polygon's steps and table say of contacts."""

from polygon.errors import listing
from polygon.figure.diagram import Arrow, Dot, Element, Step, Stroke
from polygon.figure.report import Table
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.contacts import Contact, Coupling, Face
from polygon.linkage.worksheet.notation import bearing, letters, of, the
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import figure


def the_pair(contact: Contact) -> str:
    way = "in" if contact.is_inside else "on"
    return f"{the(letters(contact.wheel.name))} {way} {the(letters(contact.other.name))}"


def without_slip(freedom: str, coupling: Coupling, write: PolygonWording) -> str:
    """Each contact's equation, the rates that are known, and the one that follows."""
    rolling = "; and of ".join(
        f"{the_pair(c)}, {rolling_rule(c, write)}" for c in coupling.contacts
    )
    names = dict.fromkeys(name for contact in coupling.contacts for name in contact.slip)
    known = [_signed(name, write) for name in names if name in coupling.factors and name != freedom]
    sign = "Anticlockwise is positive. " if write.is_velocity and known else ""
    together = " together" if len(coupling.contacts) > 1 else ""
    given = f"With {listing(known)}, these{together} give" if known else "So"
    if len(coupling.contacts) == 1:
        given = given.replace("these give", "this gives")
    return f"For no slip of {rolling}. {sign}{given} {_signed(freedom, write)}."


def _symbol(freedom: str, write: PolygonWording) -> str:
    body = write.mechanism.equivalent.bodies[freedom]
    if not body.is_block:
        return write.spin_symbol(freedom)
    slider = write.mechanism.slider_of(body)
    if slider.is_fixed:
        return of(write.letter, slider.pin)
    return of(
        write.letter, slider.pin, slider.coincident, superscript="" if write.is_velocity else "s"
    )


def _signed(freedom: str, write: PolygonWording) -> str:
    rate, body = write.rate(freedom), write.mechanism.equivalent.bodies[freedom]
    unit = "rad/s" if write.is_velocity else "rad/s²"
    amount = write.unit(rate) if body.is_block else f"{figure(rate)}\u00a0{unit}"
    return f"{_symbol(freedom, write)} = {amount.replace('-', '−') if rate else '0'}"


def rolling_rule(contact: Contact, write: PolygonWording) -> str:
    """Each rim's speed is counted relative to the line of centres, or to the straight surface."""
    wheel, other, number = contact.wheel, contact.other, write.unit.number

    def rim(radius: float, teeth: int, leader: str, carrier: str) -> str:
        spins = ["" if name == GROUND else write.spin_symbol(name) for name in (leader, carrier)]
        if leader == carrier:
            return "0"
        relative = f"({spins[0] or 0} − {spins[1]})" if spins[1] else spins[0]
        return f"{teeth or number(abs(radius))} × {relative}"

    if isinstance(other, Face):
        bodies = write.mechanism.equivalent.bodies
        travels = "".join(
            f" {'−' if factor > 0 else '+'} {_symbol(name, write)}"
            for name, factor in contact.slip.items()
            if bodies[name].is_block
        )
        right = travels.replace(" − ", "−", 1) if travels.startswith(" −") else travels[3:]
        return f"{rim(wheel.radius, 0, wheel.body.leader, other.body.leader)} = {right or 0}"
    carrier = write.mechanism.equivalent.body_with(wheel.centre, other.centre)
    assert carrier is not None
    own, theirs = (
        rim(
            radius,
            each.teeth if wheel.teeth and other.teeth else 0,
            each.body.leader,
            carrier.leader,
        )
        for each, radius in zip((wheel, other), contact.radii, strict=True)
    )
    return f"{own} = {'' if contact.is_inside or theirs == '0' else '−'}{theirs}"


def _shown(write: PolygonWording) -> list[Contact]:
    points = write.polygon.paper.points
    return [contact for contact in write.mechanism.contacts if contact.points[1] in points]


def core(write: PolygonWording) -> tuple[complex, ...]:
    """The polygon without its points that touch, which lie far out if a roller is small."""
    touching, points = write.mechanism.contact_at, write.polygon.paper.points
    return (0j, *(write.at(name) for name in points if name not in touching)) if touching else ()


def _symbol_between(contact: Contact, write: PolygonWording) -> str:
    return of(write.letter, *contact.points, superscript="" if write.is_velocity else "roll")


def rolling_formula(contact: Contact, write: PolygonWording) -> str:
    speeds, (own, other) = write.of_velocity, contact.radii
    first, second = (body.leader for body in contact.bodies)
    spin = figure(abs(speeds.rate(first) - speeds.rate(second)))
    r = speeds.unit.number(own)
    if isinstance(contact.other, Face):
        working = f"$ω$_{{rel}}^{{2}}\u2009$r$ = {spin}² × {r}"
    else:
        sign, big = "−" if contact.is_inside else "+", speeds.unit.number(abs(other))
        working = (
            f"$ω$_{{rel}}^{{2}}\u2009$rR$ / ($R$ {sign} $r$) = {spin}² × {r} × {big} / "
            f"({big} {sign} {r})"
        )
    return f"{working} = {write.amount(write.analysis.acceleration.rolling(contact))}"


def contact_steps(write: PolygonWording, marked: set[str]) -> list[Step]:
    """They come last, when the points that touch have been reached from their own bodies."""
    steps = []
    for contact in _shown(write):
        own, other = map(write.at, contact.points)
        near, far = map(write.point, contact.points)
        new = [name for name in contact.points if name not in marked]
        elements: list[Element] = [Dot(write.at(name), write.point(name), name) for name in new]
        ours, theirs = map(letters, contact.points)
        opening = f"{ours} of {the(letters(contact.wheel.name))} touches "
        opening += f"{theirs} of {the(letters(contact.other.name))}"
        if contact.is_slot:
            opening = f"{theirs} is the point of the slot under {ours}"
        symbol = _symbol_between(contact, write)
        if not contact.rolls:
            elements.append(Arrow(other, own, Stroke.SLIDING, None, symbol))
            ending = (
                f"They can only slide along the common tangent. Measure the sliding velocity from "
                f"{far} to {near}: {symbol} = {write.amount(own - other)}."
            )
        elif write.is_velocity:
            ending = f"There is no slip, so they have one velocity, and {near} lies at {far}."
        else:
            elements.append(Arrow(other, own, Stroke.ROLLING, None, symbol))
            ending = (
                f"They are about to part along the common normal, so from {far} lay off the "
                f"rolling component {symbol} = {write.amount(own - other)}, toward "
                f"{letters(contact.wheel.centre)}. It ends at {near}, as it must."
            )
        position = write.analysis.configuration.position
        cue = complex(position(contact.points[1])), complex(position(contact.wheel.centre))
        steps.append(Step(f"{opening}. {ending}", elements, cue))
    return steps


def with_contacts(table: Table, write: PolygonWording) -> Table:
    rows, magnitudes = list(table.rows), list(table.magnitudes)
    for contact in _shown(write):
        value = write.clean(write.at(contact.points[0]) - write.at(contact.points[1]))
        symbol = _symbol_between(contact, write)
        if not contact.rolls:
            size, sense = f"from the diagram, {write.amount(value)}", bearing(value)
            rows.append((symbol, size, "∥\u00a0tangent", sense if value else "—"))
        elif write.is_velocity:
            continue
        else:
            sense = f"toward {letters(contact.wheel.centre)}" if value else "—"
            rows.append((symbol, rolling_formula(contact, write), "∥\u00a0normal", sense))
        magnitudes.append(abs(value))
    return Table(table.headings, rows, table.diagram, magnitudes)
