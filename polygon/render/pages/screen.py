"""Diagrams on a screen. No ruler is laid on it, so each takes whatever scale fills its cell."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from polygon.figure.diagram import Diagram, Room, Step
from polygon.render.marks import Mark, bounds, moved
from polygon.render.pages.arrange import Grid, grids_of
from polygon.render.panels.panel import compose, scale_bar
from polygon.render.panels.subject import Subject
from polygon.render.pen import Pen
from polygon.render.scales import Scale
from polygon.value import Value

_LETTERING = 24 + 16j  # the room that labels usually need round a diagram
_HEADING = 8j  # for the title and the scale bar, if they go on one line
_TITLE, _LINE = 4.4, 4.8j  # the size of its lettering, and from each line to the next
_INDENT = 3.9
_MARGINS = 5 + 2j
_SMALLEST = 58 + 40j
_MOST_TOGETHER = 4
_LEAST_LEGIBLE = 0.7
_WORTH_KEEPING = 0.7  # cells that move at every edit are worse than cells a little too small
_MOST_SHRUNK = 1.12


class Cell(NamedTuple):
    """A part of the screen, in millimetres from its top left."""

    left: float
    top: float
    width: float
    height: float

    @property
    def size(self) -> complex:
        return complex(self.width, self.height)


class View(Value):
    """What a cell shows: the marks between `low` and `high`, about the diagram's own zero."""

    marks: list[Mark]
    per_mm: float
    low: complex
    high: complex


def cells_for(
    diagrams: Sequence[Diagram], area: complex, pen: Pen, together: int, former: Sequence[Cell] = ()
) -> list[Cell]:
    """The first `together` share the area, or with 0 as many as can be read. Others go below."""
    needs = [_need(diagram, pen) for diagram in diagrams]
    cells: list[Cell] = []
    top = 0.0
    while rest := needs[len(cells) :]:
        counts = [together] if together and not cells else range(_MOST_TOGETHER, 0, -1)
        for count in dict.fromkeys(min(count, len(rest)) for count in counts):
            zoom, grid = _best_grid(rest[:count], area)
            if zoom >= _LEAST_LEGIBLE:
                break
        # Where there is more below, a little of it shows.
        part = area if count == len(needs) else complex(area.real, 0.92 * area.imag)
        cells += _shared_out(grid, [_size(need, zoom) for need in rest[:count]], part, top)
        top += part.imag
    is_alike = len(former) == len(cells)
    is_kept = is_alike and _zoom(needs, former) > _WORTH_KEEPING * _zoom(needs, cells)
    return list(former) if is_kept else cells


def _need(diagram: Diagram, pen: Pen) -> complex:
    """The size at which it is easily read."""
    if diagram.is_graph or not diagram.size:
        return diagram.size + 1e-3 * (1 + 1j)
    drawn = Step("", [each for each in diagram.elements if not isinstance(each, Room)])
    subject = Subject(replace(diagram, steps=[drawn]), pen)
    return diagram.size / subject.legibility(Scale(1.0, "")) + 1e-3 * (1 + 1j)


def _size(need: complex, zoom: float) -> complex:
    size = zoom * need + _LETTERING + _HEADING
    return complex(max(size.real, _SMALLEST.real), max(size.imag, _SMALLEST.imag))


def _zoom(needs: Sequence[complex], cells: Sequence[Cell]) -> float:
    return min(1 / _fill(need, cell.size) for need, cell in zip(needs, cells, strict=True))


def _fill(extent: complex, size: complex) -> float:
    """What a millimetre stands for, when `extent` fills a cell of this size."""
    room = size - _LETTERING - _HEADING
    return max(extent.real / max(room.real, 5.0), extent.imag / max(room.imag, 5.0))


def _best_grid(needs: Sequence[complex], area: complex) -> tuple[float, Grid]:
    def greatest_zoom(grid: Grid) -> float:
        low, high = 0.0, 8.0
        for _ in range(10):
            size = grid.size([_size(need, (low + high) / 2) for need in needs], 0.0)
            fits = size.real <= area.real and size.imag <= area.imag
            low, high = ((low + high) / 2, high) if fits else (low, (low + high) / 2)
        return low

    return max(((greatest_zoom(grid), grid) for grid in grids_of(len(needs))), key=lambda z: z[0])


def _shared_out(grid: Grid, sizes: Sequence[complex], area: complex, top: float) -> Iterator[Cell]:
    """The whole area, in proportion to the sizes."""
    rows, room, down = (
        [[grid.seen(sizes[i]) for i in run] for run in grid.runs],
        grid.seen(area),
        0.0,
    )
    depths = [max(size.imag for size in row) for row in rows]
    for row, least in zip(rows, depths, strict=True):
        across, depth = 0.0, least * room.imag / sum(depths)
        for width in (size.real * room.real / sum(row).real for size in row):
            corner, size = grid.seen(complex(across, down)), grid.seen(complex(width, depth))
            yield Cell(corner.real, top + corner.imag, size.real, size.imag)
            across += width
        down += depth


def scale_in(diagram: Diagram, size: complex) -> float:
    per_mm = _fill(diagram.size, size) or 0.1
    return min(per_mm, 1.0) if diagram.is_graph else per_mm  # its lettering has no room to spare


def view_of(diagram: Diagram, size: complex, pen: Pen) -> View:
    """The diagram in full, under its heading. If its labels overflow, the view widens."""
    view = _view(diagram, scale_in(diagram, size), size, pen)
    if (shrunk := (view.high - view.low).real / size.real) > _MOST_SHRUNK and not diagram.is_graph:
        return _view(diagram, view.per_mm * shrunk**1.5, size, pen)
    return view


def _view(diagram: Diagram, per_mm: float, size: complex, pen: Pen) -> View:
    scale = Scale(per_mm, "")
    panel = compose(replace(diagram, unit=None), scale, pen, letter=None)
    unit = diagram.unit if diagram.size and not diagram.is_graph else None
    bar = scale_bar(unit, scale, pen) if unit else []
    heading = _HEADING + (len(_heading(diagram.title, bar, size.real, 1.0, pen)) - 1) * _LINE
    marks, room = moved(panel.marks, -panel.origin), size - heading - _MARGINS
    room = complex(room.real, max(room.imag, 5.0))
    shrunk = max(panel.size.real / room.real, panel.size.imag / room.imag, 1.0)
    centre, spare = panel.size / 2 - panel.origin, (shrunk * room - panel.size) / 2
    # Held on its room, a mechanism stays put when it starts to move, and its labels go.
    for kept in (each for each in diagram.elements if isinstance(each, Room)):
        shift = (kept.low + kept.high) / 2 / per_mm - centre
        centre += complex(_within(shift.real, spare.real), _within(shift.imag, spare.imag))
    low, high = (centre + shrunk * (heading + way * size) / 2 for way in (-1, 1))
    for number, line in enumerate(_heading(diagram.title, bar, size.real, shrunk, pen)):
        start = _INDENT - 5.4j - number * _LINE
        marks += moved(line, complex(low.real, high.imag) + shrunk * start)
    return View(marks, per_mm, low, high)


def _heading(
    title: str, bar: list[Mark], width: float, shrunk: float, pen: Pen
) -> list[list[Mark]]:
    """Its lines, with the scale bar last. A title keeps its size though the view shrinks."""
    width = shrunk * (width - 1.5 * _INDENT)
    letterings = pen.lines(title, width, shrunk * _TITLE, bold=True)
    lines: list[list[Mark]] = [[pen.text(lettering, 0j)] for lettering in letterings]
    if not (bar and lines):
        return lines or [bar]
    start = letterings[-1].width + _INDENT
    if start + bounds(bar)[1].real > width:
        return [*lines, bar]
    return [*lines[:-1], lines[-1] + moved(bar, start)]


def _within(value: float, limit: float) -> float:
    return max(-limit, min(value, limit))
