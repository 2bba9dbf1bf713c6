"""Sharing diagrams among pages. A *plate* is the diagrams at the head of one page.

A page takes as many as it can show at a size that can be read and measured. Text flows under them.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from itertools import chain

import numpy as np
import shapely

from polygon.render.marks import xy
from polygon.render.pages.arrange import Arrangement, arrange
from polygon.render.panels.panel import Panel
from polygon.render.panels.subject import Subject
from polygon.render.scales import Scale
from polygon.value import Value

# The least legibility that is taken to have every diagram on page 1, and to have no page 2.
_TOGETHER, _SNUG = 0.85, 0.6
_MOST_FREE, _MOST = 4, 8  # diagrams on a page, with a scale to choose and in all
_BARE = 0.45  # of a page
_CLEAR, _STRIDE = 4.0, 4.0  # millimetres


class DoesNotFit(Exception):
    def __init__(self, subject: Subject) -> None:
        self.subject = subject


class Plates(Value):
    """`area` is that of a page, and `pages` counts the sheet's, given its plates' heights."""

    area: complex
    pages: Callable[[Sequence[float]], int]
    least: float = 1.0  # legibility

    def of(self, subjects: Sequence[Subject], used: float) -> list[Arrangement]:
        """The first plate has the first page, less the height `used`. It may be empty."""
        plates, waiting = list[Arrangement](), list(subjects)
        room = self.area - 1j * used
        while waiting:
            count, plate = self._most_that_fit(waiting, room, is_first=not plates)
            placed, waiting = waiting[:count], waiting[count:]
            if placed and not waiting:
                plate = self._leaving_room(placed, plate, plates)
            scales = [panel.scale for panel, _ in plate.places]
            details = chain.from_iterable(map(Subject.details, placed, scales))
            plate, left_over = with_details(plate, details, room)
            waiting = left_over + waiting
            if waiting and waiting[0].diagram.is_graph and self._is_bare([*plates, plate], room):
                plate, waiting = self._with_graphs(plate, waiting, room)
            plates.append(plate)
            room = self.area
        return plates

    def _is_bare(self, plates: Sequence[Arrangement], room: complex) -> bool:
        """Whether the last one's page is still half empty when all the text is set."""
        *heights, last = (plate.height for plate in plates)
        last += _BARE * self.area.imag
        return last < room.imag and self.pages([*heights, last]) == len(plates)

    def _with_graphs(
        self, plate: Arrangement, graphs: list[Subject], room: complex
    ) -> tuple[Arrangement, list[Subject]]:
        """The plate with as many as fit under it, and those that are left."""
        top = plate.height + 2 * _CLEAR
        for count in range(min(len(graphs), _MOST_FREE), 0, -1):
            if more := arrange(graphs[:count], room - 1j * top):
                places = [(panel, at - 1j * top) for panel, at in more.places]
                return Arrangement(plate.places + places, top + more.height), graphs[count:]
        return plate, graphs

    def _allowed(self, subject: Subject, least: float) -> list[Scale]:
        """The scales at which it is large enough; or the best that a whole page gives it."""
        scales = [scale for scale in subject.scales(self.area) if subject.fits(scale, self.area)]
        measurable = list(filter(subject.can_be_measured, scales))
        modest = [scale for scale in measurable if not subject.is_overblown(scale)]
        enough = [scale for scale in modest if subject.legibility(scale) >= least]
        # A round scale may be too small and the next far too large.
        lesser = [s for s in measurable if subject.legibility(s) >= min(least, 1.0)]
        roomy = enough or [s for s in lesser if s in modest][:1] or lesser[-1:]
        return (roomy if subject.is_free else scales) or scales[:1]

    def _each_allowed(self, subjects: Sequence[Subject], least: float) -> list[list[Scale]]:
        """A second view of a part may keep the scale of the first, though it is smaller."""
        allowed = {each.diagram.name: self._allowed(each, least) for each in subjects}
        for view in (each.diagram for each in subjects if each.is_free):
            allowed[view.name] = list(
                dict.fromkeys(allowed[view.name] + allowed.get(view.view_of, []))
            )
        return list(allowed.values())

    def _arranged(
        self, subjects: Sequence[Subject], room: complex, least: float
    ) -> Arrangement | None:
        """A scale may prove too large for any page once it is lettered, which allows the next."""
        tried: list[list[Scale]] = []
        while (allowed := self._each_allowed(subjects, least)) != tried:
            if plate := arrange(subjects, room, allowed):
                return plate
            tried = allowed
        return None

    def _most_that_fit(
        self, subjects: Sequence[Subject], room: complex, is_first: bool
    ) -> tuple[int, Arrangement]:
        is_graph = [subject.diagram.is_graph for subject in subjects] + [False]
        is_few = is_first and len(subjects) <= _MOST_FREE and room.imag > 0
        if is_few and (plate := self._arranged(subjects, room, _TOGETHER * self.least)):
            return len(subjects), plate
        for count in range(min(len(subjects), _MOST) if room.imag > 0 else 0, 0, -1):
            some = subjects[:count]
            # Graphs that follow a drawing are compared with each other, so they turn over together.
            parts_graphs = is_graph[count - 1] and is_graph[count] and not is_graph[0]
            if parts_graphs or sum(subject.is_free for subject in some) > _MOST_FREE:
                continue
            if plate := self._arranged(some, room, self.least):
                return count, plate
        if room.imag < self.area.imag / 3:
            return 0, Arrangement([], 0.0)
        # Page 1 should have a figure, even one that a whole page would show a little larger.
        first, scales = subjects[0], subjects[0].scales(room)
        if is_first and first.is_free:
            scales = list(filter(first.can_be_measured, scales))
        if plate := arrange([first], room, [scales]):
            return 1, plate
        if is_first:
            return 0, Arrangement([], 0.0)
        raise DoesNotFit(first)

    def _leaving_room(
        self, subjects: Sequence[Subject], plate: Arrangement, earlier: Sequence[Arrangement]
    ) -> Arrangement:
        """The last plate gives up some height, if that saves the sheet a page."""

        def pages(height: float) -> int:
            return self.pages([*(each.height for each in earlier), height])

        fewer = pages(plate.height) - 1
        height = bisect(range(int(plate.height)), fewer, key=pages) - 1
        if height <= 0:
            return plate
        allowed = self._each_allowed(subjects, _SNUG if fewer == 1 else self.least)
        return arrange(subjects, complex(self.area.real, height), allowed) or plate


def with_details(
    plate: Arrangement, details: Iterable[Subject], room: complex
) -> tuple[Arrangement, list[Subject]]:
    """The plate with each detail in a clear place near its diagram, and those that found none."""
    left_over = []
    for detail in details:
        panel = detail.panel(*detail.scales(room))
        if (at := _clear_place(panel, plate, room)) is None:
            left_over.append(detail)
        else:
            plate = Arrangement([*plate.places, (panel, at)], max(plate.height, -at.imag))
    return plate, left_over


def _clear_place(detail: Panel, plate: Arrangement, room: complex) -> complex | None:
    spare = room - detail.size
    xs, ys = (
        np.arange(0, spare.real, _STRIDE),
        -detail.size.imag - np.arange(0, spare.imag, _STRIDE),
    )
    corners = (xs[:, None] + 1j * ys).ravel()
    far = corners + detail.size
    boxes = shapely.box(corners.real, corners.imag, far.real, far.imag)
    is_clear, home = np.ones(len(corners), dtype=bool), complex(room.real / 2)
    for panel, at in plate.places:
        points = np.array([corner for mark in panel.marks for corner in mark.corners]) + at
        hull = shapely.LineString(xy(points)).convex_hull.buffer(_CLEAR, quad_segs=1)
        is_clear &= ~shapely.intersects(hull, boxes)
        if detail.diagram.name.startswith(f"{panel.diagram.name}-"):
            home = at + panel.size / 2
    if not is_clear.any():
        return None
    overhang = np.maximum(-corners.imag - plate.height, 0)
    costs = 3 * overhang + abs(corners + detail.size / 2 - home)
    return complex(corners[np.argmin(np.where(is_clear, costs.round(6), np.inf))])
