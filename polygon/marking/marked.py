"""A marked drawing: its verdict as results, and as a worksheet."""

from pathlib import Path
from typing import Any

from polygon.figure.markup import verbatim
from polygon.figure.report import Worksheet, as_text
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.polygons.vectors import wordings
from polygon.marking import remarks
from polygon.marking.entries.drawing_file import Drawing
from polygon.marking.judging.examiner import examine
from polygon.marking.overlay import overlay
from polygon.reading.problem import Problem

LEGEND = "The true polygon is drawn over yours, which is grey."


def titled(problem: Problem, name: str) -> str:
    return verbatim(f"{problem.title}: {name}" if name else problem.title)


class MarkedDrawing:
    def __init__(self, analysis: Analysis, drawing: Drawing, tolerance: float) -> None:
        self.analysis, self.drawing = analysis, drawing
        self.problem, self.notes = analysis.problem, analysis.notes
        self.verdict = examine(analysis, drawing.items, tolerance)
        self.name = drawing.path.name if drawing.path else ""
        photos = [p.source for p in drawing.photos.values() if isinstance(p.source, Path)]
        self.files = [self.problem.path, drawing.path, *photos]

    @property
    def title(self) -> str:
        return titled(self.problem, self.name)

    def to_dict(self) -> dict[str, Any]:
        return remarks.as_dict(self.verdict, self.drawing)

    def to_text(self, steps: bool = False) -> str:
        sections = remarks.sections(self.verdict, self.drawing)
        return as_text(self.title, remarks.summary(self.verdict, self.drawing), sections)

    def worksheet(self, notation: str = "a", diagram: str | None = None) -> Worksheet:
        verdict, drawing = self.verdict, self.drawing
        shown = {m.item.polygon for m in verdict.marks if m.is_drawn or m.status == "wrong"}
        shown = shown or {item.polygon for item in drawing.items}
        polygons = [wording for wording in wordings(self.analysis) if wording.polygon.name in shown]
        return Worksheet(
            self.title,
            [*remarks.summary(verdict, drawing), LEGEND],
            [overlay(wording, verdict, drawing) for wording in polygons],
            remarks.sections(verdict, drawing),
            student_scales=drawing.scales,
        )
