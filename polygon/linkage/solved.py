"""A linkage solved in one position: its results, and its worksheet by any method."""

import math
from dataclasses import asdict, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from polygon.errors import choice
from polygon.figure.imprint import Imprint
from polygon.figure.report import Worksheet
from polygon.linkage.file.positions import read_angle
from polygon.linkage.forces.dynamics import Forces, pull_note
from polygon.linkage.forces.energy import with_speed_found
from polygon.linkage.forces.release import with_acceleration_found
from polygon.linkage.forces.unknown_load import with_load_found
from polygon.linkage.methods.centres import Centres, has_centres
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.model.question import METHODS
from polygon.linkage.motion.analysis import Analysis, analyse
from polygon.linkage.motion.fingerprint import fingerprint
from polygon.linkage.motion.reading import Motions, Reading
from polygon.linkage.motion.rubbing import rubbing
from polygon.linkage.motion.slowest_point import slowest_point
from polygon.linkage.position.placing import Angle
from polygon.linkage.verification import verify
from polygon.linkage.worksheet.answers.asked import found
from polygon.linkage.worksheet.answers.classification import mechanism_dict
from polygon.linkage.worksheet.scope import Scope
from polygon.linkage.worksheet.sheet import worksheet
from polygon.reading.document import Document
from polygon.reading.entry import Entry

# Centres grow as the square of the links, so beyond this many they are given only if asked for.
_MOST_FOR_CENTRES = 30
_DIAGRAMS = ("configuration", "velocity", "acceleration", *METHODS[1:], "equivalent", "forces")


class SolvedLinkage:
    def __init__(
        self,
        problem: LinkageProblem,
        placed: Analysis,
        method: str | None,
        angle: Angle | None = None,
    ) -> None:
        self.angle = angle  # that it was turned to, from the file's position
        analysis = with_speed_found(problem, placed)
        self.analysis = with_acceleration_found(with_load_found(analysis))
        self.verified = verify(self.analysis)
        self.method = choice("method", method or problem.question.method, METHODS)
        self.problem, self.files = self.analysis.problem, [problem.path]
        self.results: dict[str, float] = {}
        self.asked = found(self.analysis)

    @classmethod
    def at(cls, problem: LinkageProblem, angle: float | str | None, method: str | None) -> Self:
        option = Entry(angle, ("angle",), Document({}, names=problem.conventions.names))
        turned = None if angle is None else read_angle(option)
        return cls(problem, analyse(problem, turned), method, turned)

    @property
    def notes(self) -> list[str]:
        notes = [*self.analysis.notes, *self.verified]
        if self.problem.is_loaded:
            forces = Forces.of(self.analysis)
            notes += forces.notes
            notes += [pull_note(contact) for contact, pull in forces.pulls().items() if pull]
        return notes

    @cached_property
    def motions(self) -> Motions:
        return Reading(self.analysis.velocity, self.analysis.acceleration).motions()

    @cached_property
    def forces(self) -> dict[str, Any]:
        if not self.problem.is_loaded:
            return {}
        forces = Forces.of(self.analysis)
        return forces.results(forces.reading.number, forces.reading.xy)

    @property
    def found(self) -> dict[str, Any]:
        return {name: _given_out(value) for name, (value, *_) in self.asked.items()}

    @property
    def written_angle(self) -> str | None:
        """As `--angle` takes it, and None at the file's own position."""
        if self.angle is None:
            return None
        turn, dead_centre = self.angle
        return " from ".join(filter(None, (f"{math.degrees(turn):.12g}", dead_centre)))

    @property
    def imprint(self) -> Imprint:
        """All that its question sheet says of it, but for what belongs to one page."""
        problem, angle = self.problem, self.written_angle
        values = tuple(problem.varied.values()) if problem.variant else ()
        return Imprint(
            fingerprint(self.motions), problem.name, problem.variant, values=values, angle=angle
        )

    def worksheet(self, notation: str = "a", diagram: str | None = None) -> Worksheet:
        """What the question needs; or, for one `diagram`, all that its method has."""
        if diagram is None:
            return self.worksheet_of(Scope.of_question(self.problem), notation, self.method)
        family = diagram.rstrip("0123456789_-")  # each loop has a figure
        method = family if family in (*METHODS, "equivalent") else METHODS[0]
        return self.worksheet_of(Scope(), notation, method)

    def worksheet_of(self, scope: Scope, notation: str, method: str) -> Worksheet:
        sheet = worksheet(self.analysis, scope, notation, method)
        asked = [
            (answer.words, answer.written) for answer in found(self.analysis, notation).values()
        ]
        return replace(sheet, asked=asked, other_diagrams=_DIAGRAMS)

    def to_text(self, steps: bool = False) -> str:
        scope = replace(Scope.of_problem(self.problem), working=steps)
        return self.worksheet_of(scope, "a", self.method).to_text(steps)

    def to_dict(self) -> dict[str, Any]:
        problem, analysis, results = self.problem, self.analysis, self.motions.to_dict()
        velocity, acceleration = analysis.velocity, analysis.acceleration
        for link in problem.mechanism.bars:
            first, second = link.ends
            results["links"][link.name] |= {
                "relative_velocity": _xy(
                    velocity.paper.points[second] - velocity.paper.points[first]
                ),
                "relative_acceleration": _xy(
                    acceleration.paper.points[second] - acceleration.paper.points[first]
                ),
                "slowest_point": asdict(slowest_point(velocity, link)),
            }
        for slider in problem.mechanism.sliders:
            if not slider.is_fixed:
                results["sliders"][slider.pin][slider.guide]["coincident"] = {
                    "name": slider.coincident,
                    "velocity": _xy(velocity.paper.points[slider.coincident]),
                    "acceleration": _xy(acceleration.paper.points[slider.coincident]),
                }
        if problem.is_loaded:
            forces = Forces.of(analysis)
            results["forces"] = forces.results(forces.reading.number, _xy)
        is_small = len(problem.mechanism.bodies) <= _MOST_FOR_CENTRES
        if self.method == "centres" or (is_small and has_centres(analysis)):
            results["centres"] = _centres(Centres(analysis))
        return {
            "title": problem.title,
            "kind": problem.kind,
            "found": {name: np.asarray(value).tolist() for name, value in self.found.items()},
            "mechanism": mechanism_dict(analysis),
            **results,
            "rubbing": [
                {"pin": r.pin, "bodies": [body.name for body in r.bodies], "velocity": r.velocity}
                for r in rubbing(velocity, dict(problem.pins))
            ],
            "disagreement": analysis.disagreement,
            "notes": self.notes,
        }


def _centres(centres: Centres) -> list[dict[str, Any]]:
    return [
        {"bodies": [centres.bodies[number].name for number in pair]}
        | (
            {"direction": _xy(centre.direction)}
            if centre.direction is not None
            else {"position": None if centre.position is None else _xy(centre.position)}
        )
        | {"found_by": centre.means.name.lower()}
        for pair, centre in sorted(centres.found.items())
    ]


def _given_out(value: float | complex | dict[str, Any]) -> Any:
    if isinstance(value, dict):
        return value
    return np.array(_xy(value)) if isinstance(value, complex) else value + 0.0


def _xy(vector: complex) -> list[float]:
    return [float(vector.real) + 0.0, float(vector.imag) + 0.0]
