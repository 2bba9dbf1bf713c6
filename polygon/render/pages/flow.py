"""Strips of text and figures, which flow down one page and on to the next."""

from collections.abc import Iterable, Sequence

from polygon.render.marks import Mark, Page, moved
from polygon.value import Value

MARGIN = 12.0
_LEAST_TEXT = 20.0  # that is worth setting under a plate


class Strip(Value):
    """Marks that hang below the origin, and are never parted by the end of a page."""

    marks: list[Mark]
    height: float
    stays_with_next: bool = False
    headings: tuple["Strip", ...] = ()  # of its section and its table, for when it opens a page


def gap(height: float) -> Strip:
    """An empty strip."""
    return Strip([], height)


def beside(left: Strip, right: Strip, start: float) -> Strip:
    """Two strips as one, with the second moved right by `start`."""
    return Strip(left.marks + moved(right.marks, start), max(left.height, right.height))


def joined(strips: Iterable[Strip], at: complex = 0j) -> Strip:
    """Strips as one, each under the last, hanging below `at`."""
    marks: list[Mark] = []
    height = 0.0
    for strip in strips:
        marks += moved(strip.marks, at - 1j * height)
        height += strip.height
    return Strip(marks, height)


def height_of(strips: Iterable[Strip]) -> float:
    """The height of strips, one under another."""
    return sum(strip.height for strip in strips)


def broken(strips: Sequence[Strip], whole: float, plates: Sequence[Strip]) -> list[list[Strip]]:
    """The strips of each page. Those after the first are headed by `plates`, while they last."""
    pages: list[list[Strip]] = [[]]
    room = whole
    waiting = list(plates)

    def turn_over() -> float:
        """Start a page, and return the room that it has for text."""
        pages.append([waiting.pop(0), gap(3)] if waiting else [])
        return whole - height_of(pages[-1])

    for strip, needed in zip(strips, _needs(strips, whole), strict=True):
        if strip.marks and needed > room + 1e-6:
            room = turn_over()
            headings = height_of(strip.headings)
            while room < whole and max(needed + headings, _LEAST_TEXT) > room:
                room = turn_over()
            pages[-1] += strip.headings
            room -= headings
        pages[-1].append(strip)
        room -= strip.height
    return pages + [[plate] for plate in waiting]


def _needs(strips: Sequence[Strip], whole: float) -> list[float]:
    """The room for each strip and those that it stays with, unless no page has so much."""
    needs = []
    together = 0.0
    for strip in reversed(strips):
        together = strip.height + (together if strip.stays_with_next else 0.0)
        needs.append(together if together < whole else strip.height)
    return needs[::-1]


def paginate(pages: Sequence[Sequence[Strip]], paper: complex, colour: str) -> list[Page]:
    """A page for each list of strips, set from the top left of its margins."""
    corner = complex(MARGIN, paper.imag - MARGIN)
    return [Page(paper, joined(strips, corner).marks, colour) for strips in pages]
