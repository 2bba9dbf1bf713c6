"""The entries of a drawing file that are measured in a photo's pixels."""

import math

from polygon import units
from polygon.errors import OfferedLine, Phrase
from polygon.marking.photos.perspective import Perspective, perspective
from polygon.reading.entry import Entry, KeyTable
from polygon.render.style import PAPERS

_PAIR = "[x, y] in pixels from the top left"


def number_of_pixels(entry: Entry, least: float) -> float:
    """An entry's value, which must be a plain number of `least` or more."""
    value = entry.value
    if isinstance(value, bool) or not isinstance(value, int | float) or not least <= value < 1e9:
        raise entry.error(f"{entry.key} must be a number of pixels, {math.ceil(least)} or more.")
    return float(value)


def read_pixel(entry: Entry, size: tuple[int, int], tilt: Perspective | None) -> complex:
    """A point in a photo of this size, as x - yj, where it would be without the tilt."""
    x, y = (number_of_pixels(part, 0) for part in entry.pair(_PAIR))
    width, height = size
    if x > width or y > height:
        raise entry.error(f"{entry.key} is outside the photo, which is {width} by {height} pixels.")
    with entry.blamed():
        return tilt.flat(complex(x, -y)) if tilt else complex(x, -y)


def read_perspective(table: KeyTable, size: tuple[int, int]) -> Perspective | None:
    """The tilt of a photo of this size, or None if the table does not give the paper's corners."""
    if "corners" not in table:
        table.refuse("paper", 'paper goes with its "corners" in the photo.')
        return None
    entry = table["corners"]
    table.refuse("pixels_per_mm", "The paper's corners fix the size, so leave out pixels_per_mm.")
    if len(entry.each()) != 4:
        raise entry.error(f"corners must be the paper's four, each as {_PAIR}.")
    if "paper" not in table:
        example = OfferedLine("paper", '"A4"')
        raise entry.error(Phrase("corners need the size of the paper, like ", example, "."))
    corners = [_corner(each, size) for each in entry.each()]
    paper = _paper(table["paper"])
    with entry.blamed():
        return perspective(corners, paper, size)


def _corner(entry: Entry, size: tuple[int, int]) -> complex:
    """A corner as x - yj. It may be outside the photo, where two edges of the paper would meet."""
    x, y = (number_of_pixels(part, -max(size)) for part in entry.pair(_PAIR))
    if max(x, y) > 2 * max(size):
        raise entry.error(f"A corner is far outside the photo, of {size[0]} by {size[1]} pixels.")
    return complex(x, -y)


def _paper(entry: Entry) -> complex:
    """The paper's width and height in millimetres, from its name or its two sides."""
    if not entry.is_list:
        return entry.word(PAPERS)
    sides = [1000 * side.size(units.LENGTH, "mm") for side in entry.pair("[width, height]")]
    if not all(20 <= side <= 2000 for side in sides):
        raise entry.error("Each side of the paper must be from 20 to 2000 mm.")
    return complex(*sides)
