"""The instant-centre method, written out."""

import cmath
from collections.abc import Iterator

from polygon.figure.diagram import Diagram
from polygon.figure.report import Numbered, Section, Table
from polygon.linkage.methods.centre_velocities import CentreVelocities
from polygon.linkage.methods.centres import Centre, Centres, Means
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.problem import KnownPoint
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.answers.tables import agreement, written_angle, written_vector
from polygon.linkage.worksheet.methods.centres_diagram import centres_diagram, symbol
from polygon.linkage.worksheet.notation import NOTATIONS, body_name, letters, of
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import RADIANS_A_SECOND, degrees, figure

_MEANS = {
    Means.PIN: "a pin",
    Means.GUIDE: "a sliding pair",
    Means.CONTACT: "a rolling contact",
    Means.NORMAL: "the common normal",
    Means.KENNEDY: "Kennedy's theorem",
    Means.VELOCITIES: "the velocities",
}


def figure_and_sections(
    analysis: Analysis, notation: str
) -> tuple[Diagram, list[Section], list[Section]]:
    found = Centres(analysis)
    diagram, writer = centres_diagram(found), _Writer(CentreVelocities(found))
    closing = agreement(writer.velocities.disagreement)
    answers = [
        Section("Instant centres", [writer.places()]),
        Section("Velocities", [writer.links(), writer.points(), closing]),
    ]
    working = [
        Section("Finding the centres", [Numbered([step.caption for step in diagram.steps])]),
        Section("Velocities from the centres", [Numbered(list(writer.steps()))]),
    ]
    return diagram, answers, working


class _Writer:
    def __init__(self, velocities: CentreVelocities) -> None:
        self.velocities, self.centres = velocities, velocities.centres
        analysis, mechanism = self.centres.analysis, self.centres.mechanism
        self.units = analysis.problem.units
        self.wording = PolygonWording(analysis, analysis.velocity, NOTATIONS["a"])
        self.moving = sorted(mechanism.bodies_at.keys() - mechanism.ground.points.keys())

    def where(self, centre: Centre) -> str:
        if centre.direction is not None:
            return (
                f"at infinity, along {degrees((cmath.phase(centre.direction) + 1e-9) % cmath.pi)}"
            )
        if (at := centre.position) is None:
            return "anywhere"
        size = self.centres.mechanism.size
        x, y = (self.units.length.number(round(x / size, 9) * size) for x in (at.real, at.imag))
        return f"({x}, {y}) {self.units.length.symbol}"

    def places(self) -> Table:
        rows = [
            (
                symbol(pair),
                " and ".join(body_name(self.centres.bodies[number]) for number in pair),
                self.where(centre),
                _MEANS[centre.means],
            )
            for pair, centre in sorted(self.centres.found.items())
        ]
        return Table(("Centre", "Of", "Place", "Found from"), rows)

    def spin(self, number: int) -> str:
        omega = self.velocities.spins[number].omega
        if not self.wording.clean(omega * self.centres.mechanism.size):
            return "0"
        return f"{RADIANS_A_SECOND(abs(omega))} {'acw' if omega > 0 else 'cw'}"

    def angle(self, body: Body) -> str:
        return "—" if body.is_block else written_angle(self.wording.analysis, body.name)

    def links(self) -> Table:
        bodies = list(enumerate(self.centres.bodies))[1:]
        rows = [
            (f"{n + 1}, {body_name(body)}", self.angle(body), self.spin(n)) for n, body in bodies
        ]
        return Table(("Link", "Angle", "Angular velocity"), rows)

    def points(self) -> Table:
        rows = [
            (letters(name), written_vector(self.wording, self.velocities.of_point(name)[1]))
            for name in self.moving
        ]
        return Table(("Point", "Velocity"), rows)

    def steps(self) -> Iterator[str]:
        holder = {name: self.velocities.of_point(name)[0] for name in self.moving}
        for number in list(self.velocities.spins)[1:]:
            yield self.turning(number)
            yield from (self.speed(number, name) for name in self.moving if holder[name] == number)

    def distance(self, one: complex, other: complex) -> str:
        size = self.centres.mechanism.size
        return self.units.speed.number(round(abs(one - other) / size, 9) * size)

    def turning(self, number: int) -> str:
        spin, own = self.velocities.spins[number], self.centres[0, number]
        omega, link, pole = of("ω", str(number + 1)), f"link {number + 1}", symbol((0, number))
        if spin.is_from_polygon:
            return (
                f"The centres of {link} do not fix its speed in this position. From the velocity "
                f"diagram, {omega} = {self.spin(number)}."
            )
        if spin.source is None:
            drive = self.centres.analysis.problem.lead
            if drive.point and own.position is not None:
                return self.from_point(drive.point)
            if drive.base:
                base = self.centres.numbers[drive.base]
                return (
                    f"{symbol((1, base))} moves alike in links 2 and {base + 1}, so their speeds "
                    f"are inversely as its distances from {pole} and {symbol((0, base))}. They "
                    f"differ by {RADIANS_A_SECOND(abs(drive.speed))}, so {omega} = "
                    f"{self.spin(number)}."
                )
            if own.position is None:
                return f"The input, {link}, slides at {self.wording.amount(spin.velocity)}."
            if self.centres.bodies[number].is_block:
                return (
                    f"The input, {link}, turns with its guide: {omega} is the sliding speed over "
                    f"the distance between their centres with the frame, {self.spin(number)}."
                )
            return f"The input, {link}, turns about {pole} at {omega} = {self.spin(number)}."
        source, shared = self.velocities.spins[spin.source], self.centres[number, spin.source]
        name, known = symbol(shared.pair), of("ω", str(spin.source + 1))
        if shared.position is None:
            return f"{name} is at infinity, so {omega} = {known} = {self.spin(number)}."
        velocity, other = source.at(shared.position), self.centres[0, spin.source].position
        speed = self.wording.amount(velocity)
        if other is not None:
            speed = (
                f"{known} × {symbol((0, spin.source))}{name} = {figure(abs(source.omega))} × "
                f"{self.distance(other, shared.position)} = {speed}"
            )
        opening = f"{name} moves alike in links {spin.source + 1} and {number + 1}, at {speed}."
        if own.position is None:
            return f"{opening} {pole} is at infinity, so all of {link} has that velocity."
        return (
            f"{opening} Dividing by {pole}{name} = {self.distance(own.position, shared.position)} "
            f"gives {omega} = {self.spin(number)}."
        )

    def from_point(self, point: KnownPoint) -> str:
        """Its own link's speed comes first, and that of the link which stands in by proportion."""
        number, _ = self.velocities.of_point(point.name)
        pole, speed = self.centres[0, number].position, self.units.speed.number(point.speed)
        words = f"All of link {number + 1} moves as {letters(point.name)} does."
        if pole is not None:
            words = (
                f"{of('ω', str(number + 1))} = {of('v', point.name)} / "
                f"{symbol((0, number))}{letters(point.name)} = {speed} / "
                f"{self.distance(pole, self.centres.place(point.name))} = {self.spin(number)}."
            )
        if number != 1:
            words += f" By the centres between them, {of('ω', '2')} = {self.spin(1)}."
        return words

    def speed(self, number: int, name: str) -> str:
        pole, omega = self.centres[0, number].position, self.velocities.spins[number].omega
        amount = self.wording.amount(self.velocities.of_point(name)[1])
        if pole is None:
            return f"{of('v', name)} = {amount}."
        return (
            f"{of('v', name)} = {of('ω', str(number + 1))} × {symbol((0, number))}{letters(name)} "
            f"= {figure(abs(omega))} × {self.distance(pole, self.centres.place(name))} = {amount}."
        )
