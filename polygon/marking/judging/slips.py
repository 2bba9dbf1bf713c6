"""The common slips, each as a way to replay the construction and a lesson in its own letters."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import TypeVar

from polygon.errors import listing
from polygon.geometry.plane import Number, Vector, proportion, unit
from polygon.geometry.record import Imaged, Laid, Met
from polygon.linkage.model.legs import Slide, Span
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.polygons import Component, Polygon, Term
from polygon.linkage.position.configuration import Sides, construct
from polygon.linkage.position.dead_centre import crank_angle, engine_loop
from polygon.linkage.position.failure import faulty_loop
from polygon.linkage.position.plan import Group, Loop
from polygon.linkage.worksheet.notation import bearing, body_name, letters, of, sense
from polygon.linkage.worksheet.polygons import vectors
from polygon.linkage.worksheet.polygons.vectors import wordings
from polygon.marking.judging.replay import Alteration, Slip
from polygon.marking.judging.rolling_slips import rolling_slips
from polygon.units import RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, figure

Thing = TypeVar("Thing")

REVERSED = "crank-reversed"

# One slip is likelier than the same slip many times, and a wrong rubbing velocity is likelier
# to come from a slip at the pin than from one before it.
_LESS_LIKELY = 0.6
_RARE = 1.5


def _each_and_all(things: Sequence[Thing]) -> list[Sequence[Thing]]:
    """A slip may be made once, or every time that the chance comes."""
    return [*([thing] for thing in things), *([things] if len(things) > 1 else [])]


class Slips:
    """Every slip that could be made in this problem, in its constructions and at its pins."""

    def __init__(self, analysis: Analysis, pin: str | None) -> None:
        self.analysis, self.problem, self.pin = analysis, analysis.problem, pin
        self.speeds, self.write = wordings(analysis)

    def __iter__(self) -> Iterator[Slip]:
        for drive in self.problem.drives:
            yield from self.of_speed(drive)
            yield from self.of_change(drive)
        yield from self.other_assemblies()
        yield from self.mirrored_images()
        yield from self.turned_lines()
        yield from self.of_radials()
        yield from self.of_coriolis()
        yield from rolling_slips(self.write)
        if self.pin:
            yield from self.of_rubbing(self.pin)

    def of_speed(self, drive: Drive) -> Iterator[Slip]:
        if not drive.speed:
            return
        ends = [drive.point.name] if drive.point else []
        ends += [drive.points[-1], drive.points[0], *self.problem.mechanism.touching(drive.body)]
        last = next((point for point in ends if self.speeds.at(point)), ends[0])
        speed, (change, given) = ("velocity", drive.freedom), _given_change(drive)
        lesson = (
            f"The input is drawn going the wrong way. {_because(drive)}{letters(last)} moves "
            f"{bearing(self.speeds.at(last))}, and {self.speeds.point(last)} lies that way from "
            "the pole."
        )
        yield Slip(REVERSED, lesson, inputs={speed: -1})
        if given:
            yield Slip(REVERSED, lesson, inputs={speed: -1, change: -1})
        if drive.stated_speed.endswith("rpm"):
            rpm = figure(abs(drive.speed) * 60 / math.tau)
            lesson = (
                "The speed must be in rad/s before it is multiplied by a length: "
                f"{of('ω', drive.name)} = 2π × {rpm} / 60 = {RADIANS_A_SECOND(abs(drive.speed))}."
            )
            for factor in (60 / math.tau, 1 / math.tau, 60):
                yield Slip("rpm-not-converted", lesson, inputs={speed: factor})

    def of_change(self, drive: Drive) -> Iterator[Slip]:
        """Slips with the input's own acceleration."""
        name, (change, given) = letters(drive.name), _given_change(drive)
        laid = [v for v in self.terms(Component.TANGENTIAL) if v.term.leg.freedom == drive.freedom]
        if drive.is_by_trial and drive.point:
            name = letters(drive.point.name)
            lesson = (
                f"It is the motion of {name} that is given, so {letters(drive.name)} cannot be "
                f"taken as steady. Its acceleration must be found so as to give {name} its own."
            )
            steady = {("acceleration", drive.freedom): 0.0}
            yield Slip("tangential-omitted", lesson, inputs=steady)
            way = bearing(given * drive.point.direction)
            right = f"{name} has {self.write.unit(abs(given))} along its path, {way}"
        elif laid:
            right = f"{self.stated(laid[0])}, {self.write.sense(laid[0])}"
        elif drive.turns:
            right = f"{name} has {RADIANS_A_SECOND_SQUARED(abs(given))} {sense(given)}"
            right += _relative(drive)
        else:
            way = "the way that it is going" if given * drive.sense > 0 else "against its motion"
            right = f"{name} has {self.write.unit(abs(given))} of sliding, {way}"
        if given and drive.speed:
            lesson = f"{name} is not moving steadily, so the input has a component too: {right}."
            if drive.applies_torque:
                lesson = (
                    f"{name} is not turning steadily, so the input has a tangential component "
                    f"too: {right}."
                )
            yield Slip("tangential-omitted", lesson, inputs={change: 0})
        if given:
            lesson = f"The input's own acceleration is laid off backwards. In truth {right}."
            yield Slip("tangential-reversed", lesson, inputs={change: -1})

    def other_ways(self) -> Iterator[tuple[list[float], Sides, float]]:
        """The inputs and sides of each other way to assemble it, and the doubt about each."""
        analysis, inputs, sides = (
            self.analysis,
            self.analysis.assembly.inputs,
            self.analysis.assembly.sides,
        )
        for loops in _each_and_all([stage for stage in sides if isinstance(stage, Loop)]):
            yield inputs, sides | {loop: -sides[loop] for loop in loops}, 0.0
        for group in (stage for stage in sides if isinstance(stage, Group)):
            for values in analysis.configuration.fitting(group).assemblies():
                yield inputs, sides | {group: values}, 0.0
        for i, drive in enumerate(self.problem.drives):
            if drive.dead_centre:
                # The crank goes over with its piston. Velocities alone look like a reversed crank.
                loop = engine_loop(analysis.plan, drive)
                side = -int(sides[loop])
                angle = crank_angle(self.problem, drive, loop, side)
                yield [*inputs[:i], angle, *inputs[i + 1 :]], sides | {loop: side}, 3.0

    def other_assemblies(self) -> Iterator[Slip]:
        analysis, mechanism = self.analysis, self.problem.mechanism
        for inputs, sides, doubt in self.other_ways():
            other = construct(mechanism, analysis.plan, self.problem.drives, inputs, sides)
            shifts = {
                point: complex(analysis.configuration.position(point) - other.position(point))
                for point in other.paper.points
                if point in mechanism.bodies_at
            }
            moved = [point for point, shift in shifts.items() if abs(shift) > 1e-9 * mechanism.size]
            if moved and faulty_loop(other) is None:
                lesson = (
                    f"The linkage is put together the other way. {letters(moved[0])} has more "
                    "than one possible place, and this problem's is "
                    f"{self.problem.units.length(abs(shifts[moved[0]]))} "
                    f"{bearing(shifts[moved[0]])} from the one that this drawing fits."
                )
                yield Slip("other-assembly", lesson, configuration=other, doubt=doubt)

    def mirrored_images(self) -> Iterator[Slip]:
        position = self.analysis.configuration.position
        shapes = {
            (*act.base, act.name): proportion(*map(position, (*act.base, act.name))).imag
            for act in self.analysis.velocity.paper.acts
            if isinstance(act, Imaged) and len(act.base) == 2
        }
        for triangles in _each_and_all(
            [names for names, left in shapes.items() if abs(left) > 1e-9]
        ):
            hand = "anticlockwise" if shapes[triangles[0]] > 0 else "clockwise"
            for write in (self.speeds, self.write):
                lesson = (
                    f"An image keeps the order of its letters. {letters(*triangles[0])} reads "
                    f"{hand}, so {''.join(map(write.point, triangles[0]))} must read {hand} too; "
                    "here it is mirrored."
                )
                mirrored = frozenset((write.polygon.name, names[-1]) for names in triangles)
                yield Slip("image-mirrored", lesson, mirrored=mirrored)

    def turned_lines(self) -> Iterator[Slip]:
        """Lines drawn along their links, or across their guides: one, a pair, or all of them."""
        for write in (self.speeds, self.write):
            acts = write.polygon.paper.acts
            pairs = [[locus.reason for locus in act.loci] for act in acts if isinstance(act, Met)]
            lines = [term for pair in pairs for term in pair]
            across = [term for term in lines if isinstance(term.leg, Span)]
            choices = [*([term] for term in lines), *pairs, across]
            for terms in dict.fromkeys(tuple(terms) for terms in choices if terms):
                yield self.turning(write, terms, 1j)
        acts = self.speeds.polygon.paper.acts
        cranks = [act.reason for act in acts if isinstance(act, Laid) and act.name]
        lines = [locus.reason for act in acts if isinstance(act, Met) for locus in act.loci]
        for crank in [term for term in cranks if isinstance(term.leg, Span)][:1]:
            across = [term for term in lines if isinstance(term.leg, Span)]
            for chosen, turn in product(([crank], [crank, *across]), (1j, -1j)):
                yield self.turning(self.speeds, chosen, turn)

    def turning(self, write: vectors.PolygonWording, terms: Sequence[Term], turn: complex) -> Slip:
        why = (
            "A point swings square to its link, never along it."
            if isinstance(terms[0].leg, Span)
            else "A block slides along its guide, never across it."
        )
        rules = listing(f"{write.symbol(term)} is {write.direction(term)}" for term in terms)
        return Slip(
            "parallel-for-perpendicular",
            f"{why} Here {rules}, and the drawing is a right angle out.",
            doubt=_RARE,
            turns={(write.polygon.name, term.leg): turn for term in terms},
        )

    def terms(self, component: Component) -> list[vectors.NamedVector]:
        drawn = (
            vectors.NamedVector.drawn(act.reason, complex(act.start), complex(act.end))
            for act in self.analysis.acceleration.paper.acts
            if isinstance(act, Laid)
            and act.reason.component is component
            and not act.reason.is_repeat
        )
        return [vector for vector in drawn if self.write.clean(vector.value)]

    def stated(self, vector: vectors.NamedVector) -> str:
        return f"{self.write.symbol(vector.term)} = {self.write.formula(vector)}"

    def altering(
        self,
        id: str,
        why: str,
        chosen: Sequence[vectors.NamedVector],
        change: Alteration,
        doubt: float = 0.0,
    ) -> Slip:
        first = chosen[0]
        legs = {leg for v in chosen for leg in (v.term.leg, v.term.leg.reversed())}

        def alter(term: Term, vector: Vector, velocity: Polygon) -> Vector:
            is_chosen = term.component is first.term.component and term.leg in legs
            return change(term, vector, velocity) if is_chosen else vector

        way = f"{self.write.direction(first.term)}, {self.write.sense(first)}"
        others = [self.write.symbol(vector.term) for vector in chosen[1:]]
        more = f" The same goes for {listing(others)}." if others else ""
        lesson = f"{why} Here {self.stated(first)}, {way}.{more}"
        doubt += _LESS_LIKELY if len(chosen) > 1 else 0.0
        return Slip(id, lesson, doubt, alterations=(alter,))

    def of_radials(self) -> Iterator[Slip]:
        radials = self.terms(Component.RADIAL)
        driven = [v for v in radials if v.term.leg.freedom not in self.analysis.velocity.given]
        choices = _each_and_all(radials) + ([driven] if 1 < len(driven) < len(radials) else [])
        for body in dict.fromkeys(v.term.leg.body for v in radials if self.is_at_contact(v)):
            own = [vector for vector in radials if vector.term.leg.body is body]
            choices += [own] if own not in choices else []
        for chosen in choices:
            why = "A radial component always points inward, toward the point that is turned about."
            yield self.altering("centripetal-reversed", why, chosen, _times(-1))
            why = (
                "Every link that turns has a radial component, which is laid off first. Yours is "
                "missing, or far too short, as it is if the speed is not squared."
            )
            # On a road, to leave out that of the point which touches is to leave out the rolling.
            doubt = _LESS_LIKELY if self.is_at_contact(chosen[0]) else 0.0
            yield self.altering("centripetal-omitted", why, chosen, _times(0), doubt)
            why = "A radial component takes the square of the speed."
            for change in (_angular_speed_not_squared, _not_squared(self.speeds.unit.size)):
                yield self.altering("speed-not-squared", why, chosen, change, _RARE)

    def is_at_contact(self, vector: vectors.NamedVector) -> bool:
        return vector.term.leg.end in self.problem.mechanism.contact_at

    def of_coriolis(self) -> Iterator[Slip]:
        fixed = {
            "omitted": (0.0, "A block that slides on a turning link has a Coriolis component."),
            "reversed": (
                -1.0,
                "The Coriolis component is the sliding velocity turned the way that its guide "
                "turns.",
            ),
            "halved": (0.5, "The Coriolis component is twice $ωv$; the 2 is missing."),
        }
        for chosen in _each_and_all(self.terms(Component.CORIOLIS)):
            for name, (factor, why) in fixed.items():
                yield self.altering(f"coriolis-{name}", why, chosen, _times(factor))
        for crank in self.problem.drives:
            if crank.turns and crank.speed:
                yield from self.of_coriolis_speeds(crank)

    def of_coriolis_speeds(self, crank: Drive) -> Iterator[Slip]:
        """The crank's speed taken for the guide's, or the pin's for the sliding velocity.

        Where the guide turns as the crank does, the first is no slip.
        """
        rates, terms = self.analysis.velocity.rates, self.terms(Component.CORIOLIS)
        with_crank = [v for v in terms if math.isclose(rates[v.term.leg.body.leader], crank.speed)]
        guide = "The Coriolis component takes the speed of the guide, not that of the crank."
        sliding = "It takes the sliding velocity, not the velocity of the pin."
        for chosen in _each_and_all([vector for vector in terms if vector not in with_crank]):
            for keeps_sense, takes_pin in product((True, False), {False, self.pins_move(chosen)}):
                why = f"{guide} {sliding}" if takes_pin else guide
                change = _with_crank_speed(crank, keeps_sense, takes_pin)
                yield self.altering("coriolis-crank-speed", why, chosen, change)
        why = "The Coriolis component takes the sliding velocity, not the velocity of the pin."
        for chosen in filter(self.pins_move, _each_and_all(with_crank)):
            change = _with_crank_speed(crank, keeps_sense=True, takes_pin=True)
            yield self.altering("coriolis-pin-speed", why, chosen, change)

    def pins_move(self, chosen: Sequence[vectors.NamedVector]) -> bool:
        """A swivel's pin is at rest, and its speed would only leave the component out."""
        slides = [vector.term.leg for vector in chosen if isinstance(vector.term.leg, Slide)]
        return not any(self.speeds.is_pole(slide.slider.pin) for slide in slides)

    def of_rubbing(self, pin: str) -> Iterator[Slip]:
        length, diameter = self.problem.units.length, self.problem.pins[pin]
        lesson = (
            f"The rubbing velocity takes the pin's radius. At {letters(pin)} the diameter is "
            f"{length(diameter)}, so the radius is {length(diameter / 2)}."
        )
        yield Slip(
            "diameter-as-radius",
            lesson,
            rubbing=lambda one, other: 2 * abs(one - other),
            doubt=-_LESS_LIKELY,
        )
        spins = listing(
            f"{body_name(body)} turns at {self.speeds.spin(body.leader)}"
            for body in self.problem.mechanism.bodies_at[pin]
            if body.turns
        )
        lesson = (
            f"At {letters(pin)}, {spins}. Add two angular velocities if their senses are opposite, "
            "and subtract them if they are the same."
        )
        yield Slip(
            "rubbing-sense",
            lesson,
            rubbing=lambda one, other: abs(one + other),
            doubt=-_LESS_LIKELY,
        )


def _given_change(drive: Drive) -> tuple[tuple[str, str], float]:
    """The acceleration that the problem gives, after its key in a slip's `inputs`."""
    if drive.is_by_trial and drive.point:
        return ("acceleration", drive.point.name), drive.point.acceleration
    return ("acceleration", drive.freedom), drive.acceleration


def _because(drive: Drive) -> str:
    """What an input does, to lead up to the way that its end moves."""
    name = letters(drive.name)
    if drive.body.is_ram and not drive.turns and not drive.point:
        return f"{name} {'extends' if drive.speed > 0 else 'retracts'}, so "
    if drive.applies_torque:
        return f"{name} turns {sense(drive.speed)}{_relative(drive)}, so "
    return ""


def _relative(drive: Drive) -> str:
    return f" relative to {body_name(drive.base)}" if drive.base else ""


def _times(factor: float) -> Alteration:
    return lambda _, vector, __: factor * vector


def _angular_speed_not_squared(term: Term, vector: Vector, velocity: Polygon) -> Vector:
    return vector / abs(velocity.rates[term.leg.freedom])


def _not_squared(speed_unit: float) -> Alteration:
    """v / r for v² / r, with v in the problem's own unit."""

    def change(term: Term, vector: Vector, velocity: Polygon) -> Vector:
        assert isinstance(term.leg, Span)
        speed = velocity.rates[term.leg.freedom] * velocity.configuration.reach(term.leg)
        return vector * speed_unit / abs(speed)

    return change


def _with_crank_speed(crank: Drive, keeps_sense: bool, takes_pin: bool) -> Alteration:
    """The crank's speed for the guide's; with `takes_pin`, the pin's for the sliding too."""

    def change(term: Term, vector: Vector, velocity: Polygon) -> Vector:
        assert isinstance(term.leg, Slide)
        ratio: Number = crank.speed / velocity.rates[term.leg.body.leader]
        vector = vector * (abs(ratio) if keeps_sense else ratio)
        pin = abs(velocity.paper.points[term.leg.slider.pin])
        return unit(vector) * 2 * abs(crank.speed) * pin if takes_pin else vector

    return change
