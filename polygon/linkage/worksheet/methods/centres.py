"""The instant-centre method, written out."""

import cmath
from collections.abc import Iterator

from polygon.figure.diagram import Diagram
from polygon.figure.report import Numbered, Section, Table
from polygon.linkage.methods.centre_velocities import BodyRotation, CentreVelocities
from polygon.linkage.methods.centres import FRAME, INPUT, Centre, Centres, Means
from polygon.linkage.model.problem import KnownPoint
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.answers.tables import agreement, written_angle, written_vector
from polygon.linkage.worksheet.methods.centres_diagram import centres_diagram, symbol
from polygon.linkage.worksheet.notation import NOTATIONS, body_name, letters, of, sense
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
    """The figure, the answers and the working of the instant-centre method."""
    found = Centres(analysis)
    diagram = centres_diagram(found)
    writer = _CentresWording(CentreVelocities(found))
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


def _omega(number: int) -> str:
    """The symbol for a body's angular velocity. On paper the bodies count from 1."""
    return of("ω", str(number + 1))


class _CentresWording:
    """The tables and the sentences for the centres, and for the velocities found from them."""

    def __init__(self, velocities: CentreVelocities) -> None:
        self.velocities = velocities
        self.centres = velocities.centres
        analysis = self.centres.analysis
        mechanism = self.centres.mechanism
        self.units = analysis.problem.units
        self.wording = PolygonWording(analysis, analysis.velocity, NOTATIONS["a"])
        self.moving = sorted(mechanism.bodies_at.keys() - mechanism.ground.points.keys())

    def where(self, centre: Centre) -> str:
        """A centre's place in words."""
        if centre.direction is not None:
            slope = (cmath.phase(centre.direction) + 1e-9) % cmath.pi  # a hair short of 180° is 0°
            return f"at infinity, along {degrees(slope)}"
        at = centre.position
        if at is None:
            return "anywhere"
        size = self.centres.mechanism.size
        x, y = (self.units.length.number(round(x / size, 9) * size) for x in (at.real, at.imag))
        return f"({x}, {y}) {self.units.length.symbol}"

    def places(self) -> Table:
        """The table of centres."""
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
        """A body's angular velocity, with its sense."""
        omega = self.velocities.rotations[number].omega
        if not self.wording.clean(omega * self.centres.mechanism.size):
            return "0"
        return f"{RADIANS_A_SECOND(abs(omega))} {sense(omega)}"

    def links(self) -> Table:
        """The table of each moving body's angle and angular velocity."""
        rows = []
        for number, body in enumerate(self.centres.bodies):
            if number != FRAME:
                angle = "—" if body.is_block else written_angle(self.wording.analysis, body.name)
                rows.append((f"{number + 1}, {body_name(body)}", angle, self.spin(number)))
        return Table(("Link", "Angle", "Angular velocity"), rows)

    def points(self) -> Table:
        """The table of each moving point's velocity."""
        rows = []
        for name in self.moving:
            _, velocity = self.velocities.of_point(name)
            rows.append((letters(name), written_vector(self.wording, velocity)))
        return Table(("Point", "Velocity"), rows)

    def steps(self) -> Iterator[str]:
        """The working: each body as it is found, and after it the points that it gives."""
        holder = {name: self.velocities.of_point(name)[0] for name in self.moving}
        for number in self.velocities.rotations:
            if number == FRAME:
                continue
            yield self.turning(number)
            yield from (self.speed(number, name) for name in self.moving if holder[name] == number)

    def distance(self, one: complex, other: complex) -> str:
        """The distance between two places, as a number in the speeds' unit of length."""
        size = self.centres.mechanism.size
        return self.units.speed.number(round(abs(one - other) / size, 9) * size)

    def turning(self, number: int) -> str:
        """How a body's angular velocity is found."""
        rotation = self.velocities.rotations[number]
        if rotation.is_from_polygon:
            return (
                f"The centres of link {number + 1} do not fix its speed in this position. From "
                f"the velocity diagram, {_omega(number)} = {self.spin(number)}."
            )
        if rotation.source is None:
            return self.of_input(rotation)
        return self.from_source(number, rotation.source)

    def of_input(self, rotation: BodyRotation) -> str:
        """How the input's angular velocity follows from its drive."""
        drive = self.centres.analysis.problem.lead
        has_pole = self.centres[FRAME, INPUT].position is not None
        pole = symbol((FRAME, INPUT))
        omega = _omega(INPUT)
        spin = self.spin(INPUT)
        if drive.point and has_pole:
            return self.from_point(drive.point)
        if drive.base:
            base = self.centres.numbers[drive.base]
            return (
                f"{symbol((INPUT, base))} moves alike in links 2 and {base + 1}, so their speeds "
                f"are inversely as its distances from {pole} and {symbol((FRAME, base))}. They "
                f"differ by {RADIANS_A_SECOND(abs(drive.speed))}, so {omega} = {spin}."
            )
        if not has_pole:
            return f"The input, link 2, slides at {self.wording.amount(rotation.velocity)}."
        if self.centres.bodies[INPUT].is_block:
            return (
                f"The input, link 2, turns with its guide: {omega} is the sliding speed over "
                f"the distance between their centres with the frame, {spin}."
            )
        return f"The input, link 2, turns about {pole} at {omega} = {spin}."

    def from_source(self, number: int, source: int) -> str:
        """How a body's angular velocity follows from its centre with a body that is known."""
        shared = self.centres[number, source]
        name = symbol(shared.pair)
        spin = self.spin(number)
        if shared.position is None:
            return f"{name} is at infinity, so {_omega(number)} = {_omega(source)} = {spin}."
        known = self.velocities.rotations[source]
        speed = self.wording.amount(known.at(shared.position))
        source_pole = self.centres[FRAME, source].position
        if source_pole is not None:
            speed = (
                f"{_omega(source)} × {symbol((FRAME, source))}{name} = {figure(abs(known.omega))} "
                f"× {self.distance(source_pole, shared.position)} = {speed}"
            )
        opening = f"{name} moves alike in links {source + 1} and {number + 1}, at {speed}."
        pole = symbol((FRAME, number))
        own_pole = self.centres[FRAME, number].position
        if own_pole is None:
            return (
                f"{opening} {pole} is at infinity, so all of link {number + 1} has that velocity."
            )
        arm = self.distance(own_pole, shared.position)
        return f"{opening} Dividing by {pole}{name} = {arm} gives {_omega(number)} = {spin}."

    def from_point(self, point: KnownPoint) -> str:
        """How a point's given speed fixes its own link's, and so by proportion the input's."""
        number, _ = self.velocities.of_point(point.name)
        pole = self.centres[FRAME, number].position
        speed = self.units.speed.number(point.speed)
        words = f"All of link {number + 1} moves as {letters(point.name)} does."
        if pole is not None:
            words = (
                f"{_omega(number)} = {of('v', point.name)} / "
                f"{symbol((FRAME, number))}{letters(point.name)} = {speed} / "
                f"{self.distance(pole, self.centres.place(point.name))} = {self.spin(number)}."
            )
        if number != INPUT:
            words += f" By the centres between them, {_omega(INPUT)} = {self.spin(INPUT)}."
        return words

    def speed(self, number: int, name: str) -> str:
        """The working of a point's speed, about the centre of the body of that number."""
        pole = self.centres[FRAME, number].position
        omega = self.velocities.rotations[number].omega
        _, velocity = self.velocities.of_point(name)
        amount = self.wording.amount(velocity)
        if pole is None:
            return f"{of('v', name)} = {amount}."
        return (
            f"{of('v', name)} = {_omega(number)} × {symbol((FRAME, number))}{letters(name)} "
            f"= {figure(abs(omega))} × {self.distance(pole, self.centres.place(name))} = {amount}."
        )
