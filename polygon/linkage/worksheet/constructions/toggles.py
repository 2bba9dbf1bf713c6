"""The toggle positions, where the output turns back, and the limit positions of the input."""

from collections.abc import Iterator

from polygon.errors import listing
from polygon.figure.diagram import Diagram, Step
from polygon.figure.report import Numbered, Section
from polygon.linkage.building.question import short_name
from polygon.linkage.model.question import Asked
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.position.reversals import change_points, stops, toggles
from polygon.linkage.worksheet.constructions.positions import (
    DrawnPosition,
    branch_of,
    overlay,
    written_input,
)
from polygon.linkage.worksheet.notation import body_name, letters, the


class Toggles:
    def __init__(self, asked: Asked, analysis: Analysis) -> None:
        self.analysis, self.branch = analysis, branch_of(analysis)
        self.output = analysis.problem.mechanism.bodies[asked.bodies[0]]
        self.stops = stops(self.branch)
        self.toggles = sorted(toggles(self.branch, self.output), key=self.branch.place)
        self.limits = sorted([*self.stops, *change_points(self.branch)], key=self.branch.place)

    def answer(self) -> tuple[dict[str, list[float]], str, str]:
        both = {"toggles": self.toggles, "limits": self.limits}
        turns, ends = (
            listing(written_input(self.branch, at) for at in each) for each in both.values()
        )
        lead = letters(self.branch.problem.lead.name)
        written = f"{lead} at {turns}" if self.toggles else "none"
        written += f"; limits at {ends}" if self.limits else "; no limits"
        return (
            {key: list(map(self.branch.place, advances)) for key, advances in both.items()},
            f"Toggle positions of {body_name(self.output)}, and limits of {lead}",
            written,
        )

    def figures(self) -> Iterator[Diagram]:
        output = body_name(self.output)
        if steps := [self.toggle(each) for each in self.positions(self.toggles)]:
            name, title = f"toggles-{short_name(self.output)}", f"Toggle positions of {output}"
            yield overlay(name, title, self.analysis, steps, "toggles")
        if steps := [self.limit(each) for each in self.positions(self.limits)]:
            yield overlay("limits", "Limit positions", self.analysis, steps)

    def sections(self, figures: list[Diagram]) -> list[Section]:
        return [
            Section(each.title, [Numbered([s.caption for s in each.steps])]) for each in figures
        ]

    def positions(self, advances: list[float]) -> list[DrawnPosition]:
        numbered = enumerate(advances, start=1)
        return [DrawnPosition(self.analysis, advance, number) for number, advance in numbered]

    def toggle(self, position: DrawnPosition) -> Step:
        what = f"{the(body_name(self.output))} stops and turns back"
        return self.marked(position, what, self.toggles)

    def limit(self, position: DrawnPosition) -> Step:
        what = "it can go no further"
        if position.advance not in self.stops:
            what = "there is a change point, from which it could go on in two ways"
        return self.marked(position, what, self.limits)

    @staticmethod
    def marked(position: DrawnPosition, what: str, among: list[float]) -> Step:
        """More than two arcs round the crank's pivot could not be told apart."""
        return position.step(what, *(position.crank_angle() if len(among) <= 2 else ()))
