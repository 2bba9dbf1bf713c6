"""A view of a machine, which has a scale only if the givens fix its sizes."""

from polygon.figure.diagram import Diagram, Step
from polygon.machines.working.working import Working
from polygon.units import LENGTH


def not_to_scale(title: str) -> str:
    """The title of a figure that has no scale."""
    return f"{title} (not to scale)"


def subject_of(diagram: Diagram) -> str:
    """A diagram's title, with no word of its scale."""
    return diagram.title.removesuffix(not_to_scale(""))


def view(
    working: Working, name: str, title: str, steps: list[Step], *, is_to_scale: bool = True
) -> Diagram:
    """A diagram of a machine's parts, in the problem's unit of length if it is to scale."""
    if is_to_scale:
        return Diagram(name, title, working.givens.unit(LENGTH), steps, is_space=True)
    return Diagram(name, not_to_scale(title), None, steps, is_space=True)
