"""The answers, as tables with units and senses."""

import cmath
import math

from polygon.figure.report import Section, Table
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.legs import Slide
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.rubbing import rubbing
from polygon.linkage.motion.slowest_point import slowest_point
from polygon.linkage.worksheet.givens import place
from polygon.linkage.worksheet.notation import bearing, body_name, letters, pair_name
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import RADIANS_A_SECOND, degrees
from polygon.value import Value


class Results(Value):
    velocity: PolygonWording
    acceleration: PolygonWording

    def sections(self) -> list[Section]:
        chief = self.points(), self.links(), self.wheels()
        others = self.blocks(), self.contacts(), self.pins(), self.along_links()
        closing = agreement(self.velocity.analysis.disagreement)
        return [
            Section("Answers", [table for table in chief if table.rows], is_chief=True),
            Section("Other answers", [*(table for table in others if table.rows), closing]),
        ]

    def at_rest(self) -> list[Section]:
        """In statics, the links' angles are all that there is to give."""
        links = self.links()
        angles = Table(links.headings[:2], [row[:2] for row in links.rows])
        return [Section("Position", [angles], is_chief=True)] if links.rows else []

    @property
    def both(self) -> tuple[PolygonWording, PolygonWording]:
        return self.velocity, self.acceleration

    def points(self) -> Table:
        mechanism = self.velocity.analysis.problem.mechanism
        moving = sorted(mechanism.bodies_at.keys() - mechanism.ground.points.keys())
        engaged = filter(self.velocity.analysis.configuration.is_engaged, mechanism.sliders)
        moving += [slider.coincident for slider in engaged if slider.block.turns]
        rows = [
            (letters(name), *(written_vector(w, w.at(name)) for w in self.both)) for name in moving
        ]
        return Table(("Point", "Velocity", "Acceleration"), rows)

    def links(self) -> Table:
        analysis = self.velocity.analysis
        rows = [
            (
                letters(link.name),
                written_angle(analysis, link.name),
                *(w.spin(link.name) for w in self.both),
            )
            for link in analysis.problem.mechanism.links
            if not link.is_wheel
        ]
        return Table(("Link", "Angle", "Angular velocity", "Angular acceleration"), rows)

    def wheels(self) -> Table:
        length = self.velocity.analysis.problem.units.length
        rows = [
            (letters(name), length(wheel.radius), *(w.spin(wheel.body.leader) for w in self.both))
            for name, wheel in self.velocity.mechanism.wheels.items()
            if wheel.radius and wheel.body.turns
        ]
        return Table(("Wheel", "Radius", "Angular velocity", "Angular acceleration"), rows)

    def contacts(self) -> Table:
        write, rows = self.velocity, []
        length, position = (
            write.analysis.problem.units.length,
            write.analysis.configuration.position,
        )
        for contact in write.mechanism.contacts:
            own, other = map(write.at, contact.points)
            at = f"{place(position(contact.points[1]), length, 4)} {length.symbol}"
            rows.append((pair_name(contact), at, written_vector(write, own - other)))
        return Table(("Contact", "At", "Sliding velocity"), rows)

    def along_links(self) -> Table:
        rows = []
        for link in self.velocity.analysis.problem.mechanism.bars:
            first, second = link.ends
            relative = (written_vector(w, w.at(second) - w.at(first)) for w in self.both)
            slowest = written_slowest(self.velocity, link)
            rows.append((f"{letters(second)} to {letters(first)}", *relative, slowest))
        return Table(("Relative", "Velocity", "Acceleration", "Slowest point of the link"), rows)

    def blocks(self) -> Table:
        is_engaged = self.velocity.analysis.configuration.is_engaged
        sliders = list(filter(is_engaged, self.velocity.mechanism.sliders))
        headings = ("Block", "Sliding velocity", "Sliding acceleration", "Motion", "Coriolis")
        columns = 5 if any(slider.block.turns for slider in sliders) else 4
        return Table(headings[:columns], [self.block(slider)[:columns] for slider in sliders])

    def block(self, slider: Slider) -> tuple[str, ...]:
        analysis = self.velocity.analysis
        speed, change = (w.rate(slider.block.name) for w in self.both)
        if speed:
            motion = "steady" if not change else "speeding up" if speed * change > 0 else "slowing"
        else:
            motion = "starting from rest" if change else "at rest"
        coriolis = analysis.acceleration.coriolis(Slide(slider, 1))
        return (
            letters(slider.pin) + ("" if slider.is_fixed else f" on {letters(slider.guide)}"),
            *(written_sliding(wording, slider) for wording in self.both),
            motion,
            written_vector(self.acceleration, coriolis) if slider.block.turns else "—",
        )

    def pins(self) -> Table:
        problem = self.velocity.analysis.problem
        rows = [
            (
                letters(pair.pin),
                " and ".join(map(body_name, pair.bodies)),
                RADIANS_A_SECOND(pair.omega if self.velocity.clean(pair.velocity) else 0),
                self.velocity.amount(pair.velocity),
            )
            for pair in rubbing(self.velocity.polygon, dict(problem.pins))
        ]
        return Table(("Pin", "Between", "Relative $ω$", "Rubbing velocity"), rows)


def written_angle(analysis: Analysis, link: str) -> str:
    return degrees(cmath.phase(analysis.configuration.turns[link]))


def written_sliding(wording: PolygonWording, slider: Slider) -> str:
    along = complex(wording.analysis.configuration.guide(slider).direction)
    rate = wording.rate(slider.block.name)
    return f"{wording.amount(rate)} {bearing(rate * along)}" if rate else "0"


def written_slowest(velocity: PolygonWording, link: Body) -> str:
    slowest = slowest_point(velocity.polygon, link)
    speed, length = velocity.amount(slowest.speed), velocity.analysis.problem.units.length
    if not velocity.rate(link.name):
        return f"every point, {speed}"
    if name := slowest.name_on(link):
        return f"{letters(name)}, {speed}"
    side = "from" if slowest.distance > 0 else "behind"
    return f"{length(abs(slowest.distance))} {side} {letters(link.ends[0])}, {speed}"


def written_vector(wording: PolygonWording, vector: complex) -> str:
    if not wording.clean(vector):
        return "0"
    return f"{wording.amount(vector)} at {degrees(cmath.phase(vector))}"


def agreement(disagreement: float) -> str:
    digits = math.floor(-math.log10(max(disagreement, 1e-16)))
    return (
        "Directions are anticlockwise from the +$x$ axis. The algebraic vector method agrees "
        f"with the construction to 1 part in 10^{{{digits}}}."
    )
