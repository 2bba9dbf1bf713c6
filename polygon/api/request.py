"""What is asked of a drawing."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from polygon.errors import CommandOption, Phrase, PolygonError, choice
from polygon.reading.problem import Problem
from polygon.value import Value

if TYPE_CHECKING:
    from polygon.render.pen import Pen

ENDINGS = ("svg", "png", "pdf", "pptx")


class Request(Value):
    """What to draw, and how."""

    diagram: str | None = None
    scale: str | None = None
    velocity_scale: str | None = None
    acceleration_scale: str | None = None
    force_scale: str | None = None
    style: str | None = None  # the usual one for the kind of file
    paper: str = "A4"
    notation: str = "a"
    dpi: float | None = None
    steps: bool = False
    blank: bool = False
    transparent: bool = False
    variants: int | None = None

    def __post_init__(self) -> None:
        if self.dpi is not None and not 10 <= self.dpi <= 10_000:
            raise PolygonError(f"The dpi must be from 10 to 10000, not {self.dpi:g}.")
        if self.blank and (self.steps or self.is_slide):
            raise PolygonError("A blank question sheet is for paper, so it has no steps or slides.")
        is_sheet = not (self.diagram or self.steps or self.is_slide)
        if self.variants is not None and not is_sheet:
            raise PolygonError(
                Phrase(CommandOption("variants"), " gives whole sheets."),
                Phrase("For one diagram or for slides, choose a ", CommandOption("variant"), "."),
            )

    @property
    def is_slide(self) -> bool:
        return (self.style or "").lower().startswith("slide")

    def suited_to(self, path: Path) -> "Request":
        """PowerPoint gets slides, unless a style is asked for, or a sheet that is for paper."""
        is_open = self.style is None and not self.blank and self.variants is None
        return replace(self, style="slide") if is_open and is_deck(path) else self

    @property
    def resolution(self) -> float:
        """Unless another is asked for, a slide comes to 1920 by 1080 pixels."""
        return self.dpi or (144 if self.is_slide else 200)

    def stem(self, problem: Problem, view: str | None) -> str:
        """What its file is called, if no name is given."""
        purpose = "blank" if self.blank else None
        if self.variants is not None:
            purpose = "class" if self.blank else "key"
        variant = f"variant{problem.variant}" if problem.variant else None
        return "-".join(filter(None, (problem.name, variant, self.diagram or view, purpose)))

    @property
    def pen(self) -> "Pen":
        from polygon.render.pen import Pen  # it needs matplotlib, and a request may draw nothing
        from polygon.render.style import STYLES

        return Pen(
            STYLES[choice("style", "homework" if self.style is None else self.style, STYLES)]
        )


def is_deck(path: Path) -> bool:
    return path.suffix.lower() == ".pptx"
