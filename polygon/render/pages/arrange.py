"""Choosing scales and places, so that several diagrams share an area and each is large."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from polygon.render.marks import Mark, moved
from polygon.render.panels.panel import Panel
from polygon.render.panels.subject import Subject
from polygon.render.scales import Scale
from polygon.value import Value

_GAP = 6  # mm, between panels
_MOST_IN_COLUMNS = 4
_COLUMNS_PENALTY = 15  # mm of height that columns must save, since rows are easier to read
_UNLIKE_PENALTY = 10  # times the crowding, if two views of one part differ in scale


class Arrangement(Value):
    """Panels with their lower left corners, hanging below the origin."""

    places: list[tuple[Panel, complex]]
    height: float

    def marks(self, origin: complex = 0j) -> list[Mark]:
        """The marks of all the panels, hanging below `origin`."""
        return [mark for panel, at in self.places for mark in moved(panel.marks, origin + at)]


class Grid(Value):
    """Runs of panels, as rows; or as columns, which are rows with x and y exchanged."""

    runs: tuple[range, ...]
    is_columns: bool

    @property
    def alone(self) -> set[int]:
        """The panels that have a row to themselves."""
        return {run[0] for run in self.runs if len(run) == 1 and not self.is_columns}

    def seen(self, size: complex) -> complex:
        """A size or a place, with x and y exchanged if the runs are columns."""
        return complex(size.imag, size.real) if self.is_columns else size

    def size(self, sizes: Sequence[complex], gap: float) -> complex:
        """The room that panels of these sizes need."""
        widths = [size.real + gap for size in sizes]
        heights = [size.imag + gap for size in sizes]
        if self.is_columns:
            widths, heights = heights, widths
        across = down = 0.0
        for run in self.runs:
            across = max(across, sum(widths[run.start : run.stop]))
            down += max(heights[run.start : run.stop])
        return self.seen(complex(across - gap, down - gap))

    def corners(self, sizes: Sequence[complex], area: complex, gap: float) -> Iterator[complex]:
        """The lower left corner of each panel, when they are spread over an area."""
        rows = [[self.seen(sizes[i]) for i in run] for run in self.runs]
        depths = [max(size.imag for size in row) for row in rows]
        room = self.seen(area)
        for row, depth, down in zip(rows, depths, _spread(depths, room.imag, gap), strict=True):
            starts = _spread([size.real for size in row], room.real, gap)
            for size, across in zip(row, starts, strict=True):
                if self.is_columns:
                    yield complex(down + (depth - size.imag) / 2, -across - size.real)
                else:
                    yield complex(across, -down - depth)  # captions line up along the foot


def _spread(lengths: Sequence[float], room: float, gap: float) -> Iterator[float]:
    """Where each length starts, with the spare room shared out around them."""
    spare = (room - sum(lengths) - gap * (len(lengths) - 1)) / (len(lengths) + 1)
    start = spare
    for length in lengths:
        yield start
        start += length + gap + spare


def grids_of(count: int) -> list[Grid]:
    """Every way to cut so many panels, in their order, into rows; and then into columns."""
    cuttings = []
    for breaks in product((True, False), repeat=count - 1):
        edges = [0, *(i + 1 for i, is_break in enumerate(breaks) if is_break), count]
        cuttings.append(tuple(range(start, stop) for start, stop in pairwise(edges)))
    grids = [Grid(runs, is_columns=False) for runs in cuttings]
    if count <= _MOST_IN_COLUMNS:
        # One column, or one panel to each, would be the same as rows.
        grids += [Grid(runs, is_columns=True) for runs in cuttings if 1 < len(runs) < count]
    return grids


def arrange(
    subjects: Sequence[Subject], area: complex, allowed: Sequence[Sequence[Scale]] = ()
) -> Arrangement | None:
    """The subjects at the largest of their `allowed` scales that all fit, or None if none do."""
    gap = _GAP * subjects[0].pen.style.weight
    views = _second_views(subjects)
    under = [(view, other) for view, other in views if subjects[view].diagram.stands_under]
    need_own_rows = {number for pair in under for number in pair}
    grids = [grid for grid in grids_of(len(subjects)) if need_own_rows <= grid.alone]

    def fitting(scales: Sequence[Scale]) -> list[Grid]:
        sizes = list(map(Subject.size, subjects, scales))
        needs = ((grid, grid.size(sizes, gap)) for grid in grids)
        return [grid for grid, need in needs if need.real <= area.real and need.imag <= area.imag]

    def is_in_line(scales: Sequence[Scale]) -> bool:
        return all(scales[view] == scales[other] for view, other in under if subjects[view].is_free)

    def crowding(scales: Sequence[Scale]) -> float:
        total = sum(map(Subject.crowding, subjects, scales))
        are_unlike = any(scales[view] != scales[other] for view, other in views)
        return total * _UNLIKE_PENALTY if are_unlike else total

    choices = product(*(allowed or [subject.scales(area) for subject in subjects]))
    for scales in sorted(filter(is_in_line, choices), key=crowding):
        # Each panel's true size may rule out the rest. Views of the mechanism take the longest.
        waiting = sorted(zip(subjects, scales, strict=True), key=_is_quick)
        fits = fitting(scales)
        while fits and waiting:
            subject, scale = waiting.pop()
            subject.panel(scale)
            fits = fitting(scales)
        if fits:
            panels = list(map(Subject.panel, subjects, scales))
            return _laid_out(panels, fits, views, area.real, gap)
    return None


def _is_quick(choice: tuple[Subject, Scale]) -> bool:
    subject, _ = choice
    return not subject.diagram.is_space


def _second_views(subjects: Sequence[Subject]) -> list[tuple[int, int]]:
    """The number of each diagram that is a second view of another here, and that of the other."""
    diagrams = [subject.diagram for subject in subjects]
    pairs = product(range(len(diagrams)), repeat=2)
    return [(i, j) for i, j in pairs if diagrams[i].view_of == diagrams[j].name]


def _laid_out(
    panels: Sequence[Panel],
    grids: Sequence[Grid],
    views: Sequence[tuple[int, int]],
    width: float,
    gap: float,
) -> Arrangement:
    """The panels in the lowest of the grids, with each second view in line with its first."""
    sizes = [panel.size for panel in panels]

    def cost(grid: Grid) -> float:
        return grid.size(sizes, gap).imag + (_COLUMNS_PENALTY if grid.is_columns else 0)

    grid = min(grids, key=cost)
    height = grid.size(sizes, gap).imag
    corners = list(grid.corners(sizes, complex(width, height), gap))
    for view, other in views:
        if view in grid.alone and panels[view].scale == panels[other].scale:
            left = (corners[other] + panels[other].origin - panels[view].origin).real
            if 0 <= left <= width - sizes[view].real:
                corners[view] = complex(left, corners[view].imag)
    return Arrangement(list(zip(panels, corners, strict=True)), height)
