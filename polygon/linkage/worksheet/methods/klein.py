"""Klein's construction, drawn and written out."""

from collections.abc import Iterator
from dataclasses import replace

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Area,
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    Fill,
    RightAngle,
    Segment,
    Step,
    Stroke,
    Turning,
)
from polygon.figure.report import Numbered, Section, Table
from polygon.geometry.plane import Line
from polygon.linkage.methods.klein import Klein
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.answers.tables import agreement, written_angle, written_vector
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.notation import NOTATIONS, letters, of, sense
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.units import RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, figure

_VELOCITY_INK, _ACCELERATION_INK = 2, 3


def figure_and_sections(
    analysis: Analysis, notation: str
) -> tuple[Diagram, list[Section], list[Section]]:
    sheet, units = _Sheet(Klein(analysis), notation), analysis.problem.units
    omega = abs(sheet.klein.omega)
    diagram = Diagram(
        "klein",
        "Klein's construction",
        units.length,
        list(sheet.steps()),
        is_space=True,
        other_scales=(
            ("velocity", omega, units.speed),
            ("acceleration", omega**2, units.acceleration),
        ),
    )
    answers = Section("Answers", [*sheet.answers(), agreement(sheet.klein.disagreement)])
    steps = Numbered([step.caption for step in diagram.steps])
    return diagram, [answers], [Section(diagram.title, [sheet.readings(), steps])]


class _Sheet:
    """Points go by their usual letters, O, B and A for the crankshaft, crank pin and piston."""

    def __init__(self, klein: Klein, notation: str) -> None:
        self.klein, analysis, parts = klein, klein.analysis, klein.parts
        self.length, self.notation = analysis.problem.units.length, NOTATIONS[notation]
        self.wordings = [
            PolygonWording(analysis, polygon, self.notation)
            for polygon in (analysis.velocity, analysis.acceleration)
        ]
        self.o, self.b, self.a = parts.shaft, parts.crank_pin, parts.slider.pin
        taken = set(analysis.problem.mechanism.bodies_at)
        spare = (
            name for name in [*"RSTUVWXYZHJ", *(f"M{n}" for n in range(999))] if name not in taken
        )
        self.m, self.k, self.l, self.q, self.n = (
            next(spare) if name in taken else name for name in "MKLQN"
        )
        primes = "'" if klein.alpha else ""
        self.start, self.corner = self.b + primes, self.q + primes
        self.carried = [name for name in parts.rod.points if name not in (self.a, self.b)]

    def steps(self) -> Iterator[Step]:
        klein, o, b, a, m = self.klein, self.o, self.b, self.a, self.m
        shaft, pin, piston, point = klein.shaft, klein.pin, klein.piston, klein.velocity_point
        rod = letters(a, b)
        parts = [  # N is a point here, so the speed goes without its symbol
            replace(e, label=e.label.removeprefix("$N$ = ")) if isinstance(e, Turning) else e
            for e in Parts(klein.analysis).bare(with_drives=True)
        ]
        yield Step("Draw the slider-crank to scale.", parts)
        yield Step(
            f"Through {letters(o)}, draw a line square to the guide. It meets {rod}, produced if "
            f"need be, at {letters(m)}. {letters(o, b, m)} is the velocity triangle.",
            [
                Area((shaft, pin, point), Fill.SHADE, _VELOCITY_INK),
                Segment(pin, point, Stroke.VECTOR, _VELOCITY_INK),
                Segment(shaft, point, Stroke.VECTOR, _VELOCITY_INK),
                Dot(point, letters(m), f"velocity-{a}"),
            ],
        )
        yield Step(
            f"With centre {letters(b)} and radius {letters(b, m)}, draw a circle.",
            [Curve(circle(pin, klein.first.radius), Stroke.CONSTRUCTION)],
        )
        yield Step(
            f"Draw a second circle, with {rod} as its diameter.",
            [Curve(circle(klein.second.centre, klein.second.radius), Stroke.CONSTRUCTION)],
        )
        yield self.chord()
        start, corner, end = pin + klein.shift, klein.foot + klein.shift, klein.acceleration_point
        if klein.alpha:
            yield Step(
                f"The crank accelerates, so set off {letters(b, self.start)} = {letters(o, b)} × "
                f"$α$/$ω^{{2}}$ = {self.length(abs(klein.shift))} square to it, against the sense "
                f"of $α$. Set off {letters(self.q, self.corner)} equal and parallel.",
                [
                    self.side(start, pin, Stroke.TANGENTIAL),
                    Segment(klein.foot, corner, Stroke.CONSTRUCTION),
                    Dot(start, letters(self.start)),
                    Dot(corner, letters(self.corner)),
                ],
            )
        line = f"the line through {letters(self.corner)} square to {rod}"
        outline = letters(*dict.fromkeys((o, b, self.start, self.corner, self.n)))
        yield Step(
            f"Through {letters(o)}, draw a line parallel to the guide. It meets {line} at "
            f"{letters(self.n)}. {outline} is the acceleration "
            f"{'polygon' if klein.alpha else 'quadrilateral'}.",
            [
                Area((shaft, pin, start, corner, end), Fill.SHADE, _ACCELERATION_INK),
                self.side(corner, start, Stroke.RADIAL),
                self.side(end, corner, Stroke.TANGENTIAL),
                self.side(end, shaft, Stroke.SLIDING),
                RightAngle(corner, (corner + piston - pin, end)),
                Dot(end, letters(self.n), f"acceleration-{a}"),
            ],
        )
        yield from map(self.images, self.carried)
        yield from self.scales()

    def scales(self) -> Iterator[Step]:
        """The figure does not depend on the crank's speed, which may therefore be found from it."""
        klein, drive = self.klein, self.klein.analysis.problem.lead
        if drive.body is klein.parts.crank and not (drive.point or drive.base):
            return
        given = f"the given speed of {letters(drive.point.name if drive.point else drive.name)}"
        words = (
            f"Scale the velocity triangle to {given}: $ω$ = {RADIANS_A_SECOND(abs(klein.omega))}."
        )
        if klein.alpha:
            words += (
                f" Its acceleration is met, by trial and proportion, with $α$ = "
                f"{RADIANS_A_SECOND_SQUARED(abs(klein.alpha))} {sense(klein.alpha)} as drawn."
            )
        yield Step(words)

    def side(self, tail: complex, head: complex, stroke: Stroke) -> Element:
        return Arrow(tail, head, stroke, _ACCELERATION_INK)

    def chord(self) -> Step:
        klein, q, rod = self.klein, letters(self.q), letters(self.a, self.b)
        foot, radius = Dot(klein.foot, q), letters(self.b, self.m)
        if klein.chord:
            across = Line(klein.foot, klein.chord[0] - klein.foot)
            ends = sorted((*klein.chord, klein.foot), key=across.measure)
            return Step(
                f"Draw their common chord {letters(self.k, self.l)}. It cuts {rod} at {q}.",
                [
                    Segment(ends[0], ends[-1], Stroke.CONSTRUCTION),
                    *(
                        Dot(at, letters(n))
                        for at, n in zip(klein.chord, (self.k, self.l), strict=True)
                    ),
                    foot,
                ],
            )
        if klein.first.radius < klein.second.radius:
            why = f"{radius} is nothing, so the chord is the tangent at {letters(self.b)}"
            return Step(f"{why}, and {q} is at {letters(self.b)}.", [foot])
        return Step(
            f"The circles do not cross. Mark {q} on {rod} by calculation: "
            f"{letters(self.b, self.q)} "
            f"= {radius}²/{rod} = {self.length(abs(klein.foot - klein.pin))}.",
            [Segment(klein.pin, klein.foot, Stroke.CONSTRUCTION), foot],
        )

    def images(self, name: str) -> Step:
        klein = self.klein
        first, second = klein.images(name)
        bases = (
            (klein.pin, klein.velocity_point),
            (klein.pin + klein.shift, klein.acceleration_point),
        )
        elements: list[Element] = []
        for at, base, ink, mark, which in zip(
            (first, second),
            bases,
            (_VELOCITY_INK, _ACCELERATION_INK),
            "va",
            self.wordings,
            strict=True,
        ):
            elements += [
                Segment(*base, Stroke.CONSTRUCTION),
                Segment(base[0], at, Stroke.CONSTRUCTION),
                Segment(base[1], at, Stroke.CONSTRUCTION),
                Segment(klein.shaft, at, Stroke.TOTAL, ink),
                Dot(at, _image(name, mark), f"{which.polygon.name}-{name}"),
            ]
        return Step(
            f"Place {_image(name, 'v')} on {letters(self.b, self.m)}, and {_image(name, 'a')} on "
            f"{letters(self.start, self.n)}, as {letters(name)} lies on {letters(self.b, self.a)}.",
            elements,
        )

    def readings(self) -> Table:
        """Each line of the figure, and the vector that it stands for."""
        klein, (o, b, a), (speeds, changes) = self.klein, (self.o, self.b, self.a), self.wordings
        shaft, corner, end = klein.shaft, klein.foot + klein.shift, klein.acceleration_point
        letter, (radial, _) = self.notation.acceleration, self.notation.superscripts.values()
        velocities = [
            (of("v", b), letters(o, b), klein.pin - shaft),
            (of("v", a), letters(o, self.m), klein.velocity_point - shaft),
            (of("v", a, b), letters(b, self.m), klein.velocity_point - klein.pin),
            *(
                (of("v", p), letters(o) + _image(p, "v"), klein.images(p)[0] - shaft)
                for p in self.carried
            ),
        ]
        tangential = of(letter, b, o, superscript="t"), letters(self.start, b), klein.shift
        accelerations = [
            (of(letter, b, o, superscript=radial), letters(b, o), klein.pin - shaft),
            *([tangential] if klein.alpha else []),
            (
                of(letter, a, b, superscript=radial),
                letters(self.corner, self.start),
                klein.foot - klein.pin,
            ),
            (of(letter, a, b, superscript="t"), letters(self.n, self.corner), corner - end),
            (of(letter, a), letters(self.n, o), end - shaft),
            *(
                (of(letter, p), _image(p, "a") + letters(o), klein.images(p)[1] - shaft)
                for p in self.carried
            ),
        ]
        rows, lengths = [], []
        for lines, wording, power in ((velocities, speeds, 1), (accelerations, changes, 2)):
            omega = figure(abs(klein.omega))
            factor, rate = ("$ω$", omega) if power == 1 else ("$ω^{2}$", f"{omega}²")
            for symbol, line, vector in lines:
                size = abs(wording.clean(vector * klein.omega**power))
                lengths.append(size / abs(klein.omega) ** power)
                working = f"{factor} × {line} = {rate} × {speeds.unit.number(lengths[-1])}"
                rows.append((symbol, f"{working} = {wording.amount(size)}"))
        return Table(("Vector", "Magnitude"), rows, "klein", lengths)

    def answers(self) -> list[Table]:
        klein, size = self.klein, abs(self.klein.piston - self.klein.pin)
        points = [
            (letters(name), *map(written_vector, self.wordings, klein.motion(name)))
            for name in (self.b, self.a, *self.carried)
        ]
        rates = [
            f"{unit(abs(rate))} {sense(rate)}" if wording.clean(rate * size) else "0"
            for rate, unit, wording in zip(
                klein.rod_rates,
                (RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED),
                self.wordings,
                strict=True,
            )
        ]
        rod = klein.parts.rod.name
        return [
            Table(("Point", "Velocity", "Acceleration"), points),
            Table(
                ("Link", "Angle", "Angular velocity", "Angular acceleration"),
                [(letters(rod), written_angle(self.wordings[0].analysis, rod), *rates)],
            ),
        ]


def _image(name: str, mark: str) -> str:
    return f"{letters(name)}$_{{{mark}}}$"
