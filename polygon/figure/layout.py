"""Setting several small figures side by side in one diagram, so that they share its scale."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from polygon.figure.contour import box_round
from polygon.figure.diagram import Angle, Diagram, Element, Step, size_of

# The names of the elements' fields that hold one place, and of those that hold several.
_PLACES = ("at", "start", "end", "tail", "head", "past", "arm", "centre", "through", "low", "high")
_RUNS = ("path", "outline", "toward")
_ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)
_SCALES_TRIED = 6
_ASPECT = 3  # width over height of the rows, if they were filled without waste

# In millimetres, leaving room for labels.
_PAGE = 146 + 205j
_LARGEST_FIGURE = 100.0
_USUAL_HEIGHT = 80.0  # of all the rows, before the gaps between them


def _shifted(element: Element, by: complex) -> Element:
    fields = vars(element)
    places = ("at",) if isinstance(element, Angle) else _PLACES  # an angle's start is a direction
    changes = {name: fields[name] + by for name in places if name in fields}
    for name in _RUNS:
        if name in fields:
            changes[name] = tuple(piece + by for piece in fields[name])
    return replace(element, **changes)


def bounds(steps: Sequence[Step]) -> tuple[complex, complex]:
    """The lower left and upper right corners of what is drawn to scale."""
    return box_round(Diagram(name="", title="", unit=None, steps=list(steps)).outline)


def moved(step: Step, by: complex) -> Step:
    """The step with each of its elements moved by a vector."""
    return replace(step, elements=[_shifted(element, by) for element in step.elements])


def shelved(figures: Sequence[Step], gap: float, width: float = 0.0) -> list[Step]:
    """The figures in rows from the top left: within `width`, or else about half as high as wide."""
    boxes = [bounds([figure]) for figure in figures]
    sizes = [high - low + complex(gap, gap) for low, high in boxes]
    placed = []
    foot = 0.0
    for row in _rows(sizes, gap, width):
        height = max(sizes[i].imag for i in row)
        foot -= height
        left = -sum(sizes[i].real for i in row) / 2
        for i in row:
            corner = complex(left, foot + (height - sizes[i].imag) / 2)
            low, _ = boxes[i]
            placed.append(moved(figures[i], corner - low))
            left += sizes[i].real
    return placed


def _rows(sizes: Sequence[complex], gap: float, width: float) -> list[list[int]]:
    """The numbers of the figures in each row. Each size takes in one gap."""
    usual_width = math.sqrt(_ASPECT * sum(size.real * size.imag for size in sizes))
    rows: list[list[int]] = [[]]
    for number, size in enumerate(sizes):
        taken = sum(sizes[i].real for i in rows[-1])
        overruns = taken + size.real - gap > width if width else taken + size.real / 2 > usual_width
        if taken and overruns:
            rows.append([])
        rows[-1].append(number)
    return rows


def spaced_on_paper(figures: Sequence[Step], gap: float, size: float) -> tuple[list[Step], float]:
    """Figures of about `size` or less, `gap` millimetres apart, and the scale that has them so."""
    largest = max(abs(size_of(figure.elements)) for figure in figures) or size
    tallest = min(_PAGE.imag, _USUAL_HEIGHT + gap * len(figures) / 2)
    for per_mm in islice(round_numbers(largest / _LARGEST_FIGURE), _SCALES_TRIED):
        placed = shelved(figures, gap * per_mm, _PAGE.real * per_mm)
        low, high = bounds(placed)
        if (high - low).imag <= tallest * per_mm:
            return placed, per_mm
    return shelved(figures, size), 0.0  # too many for a page at any scale


def round_numbers(least: float) -> Iterator[float]:
    """1, 2, 2.5, 4 and 5 times the powers of ten, from `least` upward."""
    power = math.floor(math.log10(least))
    while True:
        numbers = (float(f"{number}e{power}") for number in _ROUND)
        yield from (number for number in numbers if number >= least * (1 - 1e-9))
        power += 1
