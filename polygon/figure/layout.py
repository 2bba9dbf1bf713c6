"""Setting several small figures side by side in one diagram, so that they share its scale."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from polygon.figure.diagram import Diagram, Element, Step, size_of

_PLACES = ("at", "start", "end", "tail", "head", "past", "arm", "centre", "through", "low", "high")
_RUNS = ("path", "outline", "toward")
_ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)
_PAGE, _LARGEST_FIGURE = 146 + 205j, 100.0  # millimetres, leaving room for labels


def shifted(element: Element, by: complex) -> Element:
    fields = vars(element)
    places = ("at",) if "sweep" in fields else _PLACES  # an angle's start is a direction
    changes = {name: fields[name] + by for name in places if name in fields}
    changes |= {name: tuple(at + by for at in fields[name]) for name in _RUNS if name in fields}
    return replace(element, **changes)


def bounds(steps: Sequence[Step]) -> tuple[complex, complex]:
    """The lower left and upper right corners of what is drawn to scale."""
    points = Diagram(name="", title="", unit=None, steps=list(steps)).outline
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def moved(step: Step, by: complex) -> Step:
    return replace(step, elements=[shifted(element, by) for element in step.elements])


def shelved(figures: Sequence[Step], gap: float, width: float = 0.0) -> list[Step]:
    """In rows from the top left: within `width`, or else about half as high as wide."""
    boxes = [bounds([figure]) for figure in figures]
    lows = [low for low, _ in boxes]
    sizes = [high - low + complex(gap, gap) for low, high in boxes]
    usual = math.sqrt(3 * sum(size.real * size.imag for size in sizes))
    rows: list[list[int]] = [[]]
    for number, size in enumerate(sizes):
        taken = sum(sizes[i].real for i in rows[-1])
        if taken and (taken + size.real - gap > width if width else taken + size.real / 2 > usual):
            rows.append([])
        rows[-1].append(number)
    placed, foot = [], 0.0
    for row in rows:
        height = max(sizes[i].imag for i in row)
        left, foot = -sum(sizes[i].real for i in row) / 2, foot - height
        for i in row:
            by = complex(left, foot + (height - sizes[i].imag) / 2) - lows[i]
            placed.append(moved(figures[i], by))
            left += sizes[i].real
    return placed


def spaced_on_paper(figures: Sequence[Step], gap: float, size: float) -> tuple[list[Step], float]:
    """Figures of about `size` or less, `gap` millimetres apart, and the scale that has them so."""
    largest = max(abs(size_of(figure.elements)) for figure in figures) or size
    for per_mm in islice(round_numbers(largest / _LARGEST_FIGURE), 6):
        placed = shelved(figures, gap * per_mm, _PAGE.real * per_mm)
        low, high = bounds(placed)
        if (high - low).imag <= min(_PAGE.imag, 80 + gap * len(figures) / 2) * per_mm:
            return placed, per_mm
    return shelved(figures, size), 0.0  # too many for a page at any scale


def round_numbers(least: float) -> Iterator[float]:
    """1, 2, 2.5, 4 and 5 times the powers of ten, from `least` upward."""
    power = math.floor(math.log10(least))
    while True:
        numbers = (float(f"{number}e{power}") for number in _ROUND)
        yield from (number for number in numbers if number >= least * (1 - 1e-9))
        power += 1
