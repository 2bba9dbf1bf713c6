"""The diagrams as the page shows them: each one's cell, and its marks as SVG."""

from collections.abc import Sequence
from dataclasses import replace

from polygon.errors import PolygonError
from polygon.figure.diagram import Diagram, Step
from polygon.page.draft import Data
from polygon.page.words import rich
from polygon.render.formats.svg import encode_marks
from polygon.render.pages.screen import Cell, View, cells_for, view_of
from polygon.render.pen import Pen
from polygon.render.style import POINT, Style

PEN = Pen(Style())


def area_of(size: Sequence[float]) -> complex:
    width, height = size
    if not (20 <= width <= 5000 and 20 <= height <= 5000):
        raise PolygonError("The window is too small to draw in.")
    return complex(width, height)


def svg_place(at: complex, per_mm: float) -> list[float]:
    return [round(at.real / per_mm / POINT, 2), round(-at.imag / per_mm / POINT, 2)]


def drawn(view: View, glyphs: dict[str, str]) -> Data:
    size = (view.high - view.low) / POINT
    box = [view.low.real / POINT, -view.high.imag / POINT, size.real, size.imag]
    return {"box": box, "svg": encode_marks(view.marks, glyphs)}


def with_step(diagram: Diagram, step: Step) -> Diagram:
    """With more in its first step."""
    first, *later = diagram.steps
    return replace(diagram, steps=[replace(first, elements=first.elements + step.elements), *later])


def focused(diagrams: Sequence[Diagram], name: str | None) -> list[Diagram]:
    """The one that is named, with the configuration if it is read beside that; or else all."""
    for diagram in (each for each in diagrams if each.name == name):
        hosts = [each for each in diagrams if each.name == "configuration" and each is not diagram]
        return [*hosts, diagram] if diagram.is_beside_configuration else [diagram]
    return list(diagrams)


class Screenful:
    def __init__(
        self, diagrams: Sequence[Diagram], area: complex, together: int, former: Sequence[Cell]
    ) -> None:
        self.diagrams, self.cells = diagrams, cells_for(diagrams, area, PEN, together, former)
        self.views = [
            view_of(d, cell.size, PEN) for d, cell in zip(diagrams, self.cells, strict=True)
        ]

    def figures(self, glyphs: dict[str, str]) -> list[Data]:
        return [
            {
                "name": diagram.name,
                "title": rich(diagram.title),
                "cell": cell,
                **drawn(view, glyphs),
            }
            | {"cues": self._cues(diagram, view)}
            for diagram, cell, view in zip(self.diagrams, self.cells, self.views, strict=True)
        ]

    def _cues(self, diagram: Diagram, view: View) -> list[list[list[float]]]:
        """For each step, the line of the configuration that gives it its direction."""
        host = self.views[0] if diagram.is_beside_configuration else view
        return [[svg_place(at, host.per_mm) for at in step.cue] for step in diagram.steps]
