"""Choosing scales and places, so that several diagrams share an area and each is large."""

from collections.abc import Iterator, Sequence
from itertools import product

from polygon.render.panels.panel import Panel
from polygon.render.panels.subject import Subject
from polygon.render.scales import Scale
from polygon.value import Value


class Arrangement(Value):
    """Panels with their lower left corners, hanging below the origin."""

    places: list[tuple[Panel, complex]]
    height: float


class Grid(Value):
    """Runs of panels, as rows; or as columns, which are rows with x and y exchanged."""

    runs: tuple[range, ...]
    is_columns: bool

    @property
    def alone(self) -> set[int]:
        """The panels that have a row to themselves."""
        return {run[0] for run in self.runs if len(run) == 1 and not self.is_columns}

    def seen(self, size: complex) -> complex:
        return complex(size.imag, size.real) if self.is_columns else size

    def size(self, sizes: Sequence[complex], gap: float) -> complex:
        widths, heights = [size.real + gap for size in sizes], [size.imag + gap for size in sizes]
        if self.is_columns:
            widths, heights = heights, widths
        across = down = 0.0
        for run in self.runs:
            across = max(across, sum(widths[run.start : run.stop]))
            down += max(heights[run.start : run.stop])
        return self.seen(complex(across - gap, down - gap))

    def corners(self, sizes: Sequence[complex], area: complex, gap: float) -> Iterator[complex]:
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
    grids = []
    for is_columns, breaks in product((False, True), product((True, False), repeat=count - 1)):
        edges = [0, *(i + 1 for i, is_break in enumerate(breaks) if is_break), count]
        if not is_columns or 2 < len(edges) <= count <= 4:
            grids.append(Grid(tuple(map(range, edges, edges[1:])), is_columns))
    return grids


def arrange(
    subjects: Sequence[Subject], area: complex, allowed: Sequence[Sequence[Scale]] = ()
) -> Arrangement | None:
    """The largest of each subject's `allowed` scales at which all fit, or None if they cannot."""
    gap, grids = 6 * subjects[0].pen.style.weight, grids_of(len(subjects))
    twins = [
        (i, j)
        for (i, view), (j, other) in product(enumerate(s.diagram for s in subjects), repeat=2)
        if view.view_of == other.name
    ]

    under = [(i, j) for i, j in twins if subjects[i].diagram.stands_under]
    grids = [grid for grid in grids if all({*pair} <= grid.alone for pair in under)]

    def fitting(scales: Sequence[Scale]) -> list[Grid]:
        sizes = list(map(Subject.size, subjects, scales))
        needs = ((grid, grid.size(sizes, gap)) for grid in grids)
        return [grid for grid, need in needs if need.real <= area.real and need.imag <= area.imag]

    def is_in_line(scales: Sequence[Scale]) -> bool:
        return all(scales[i] == scales[j] for i, j in under if subjects[i].is_free)

    def crowding(scales: Sequence[Scale]) -> float:
        total = sum(legibility**-3 for legibility in map(Subject.legibility, subjects, scales))
        return total * (10 if any(scales[i] != scales[j] for i, j in twins) else 1)

    choices = product(*(allowed or [subject.scales(area) for subject in subjects]))
    for scales in sorted(filter(is_in_line, choices), key=crowding):
        # Each panel's true size may rule out the rest. Views of the mechanism take the longest.
        waiting = sorted(
            zip(subjects, scales, strict=True), key=lambda s: not s[0].diagram.is_space
        )
        while (fits := fitting(scales)) and waiting:
            Subject.panel(*waiting.pop())
        if fits:
            panels = list(map(Subject.panel, subjects, scales))
            sizes = [panel.size for panel in panels]
            grid = min(
                fits, key=lambda grid: grid.size(sizes, gap).imag + (15 if grid.is_columns else 0)
            )
            height = grid.size(sizes, gap).imag
            corners = list(grid.corners(sizes, complex(area.real, height), gap))
            for view, other in twins:
                if view in grid.alone and scales[view] == scales[other]:
                    left = (corners[other] + panels[other].origin - panels[view].origin).real
                    if 0 <= left <= area.real - sizes[view].real:
                        corners[view] = complex(left, corners[view].imag)
            return Arrangement(list(zip(panels, corners, strict=True)), height)
    return None
