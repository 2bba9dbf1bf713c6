"""What is printed for the camera: the marks round the page, and the QR code."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from polygon.figure.imprint import MARK_SIDE, Imprint, mark_centres
from polygon.render.marks import Layer, Path

CODE_SIDE = 28.0  # unless it has so much to say that its modules would be too small
_LEAST_MODULE = 0.65

# The first six of ArUco's dictionary 4X4_50, row by row from the top, without their borders.
_ARUCO = (
    ".#.. #.#. ##.. ##.#",
    "#### .... .##. .#.#",
    "##.. ##.. ##.# ..#.",
    ".##. .##. #.## #..#",
    "#.#. #.## .##. ...#",
    "#... .##. ..## ..#.",
)


def page_marks(size: complex) -> list[Path]:
    """The six ArUco marks round a page of this size."""
    marks = []
    for number, centre in mark_centres(size).items():
        rows = ["######", *(f"#{row}#" for row in _ARUCO[number].split()), "######"]
        modules = [[each == "#" for each in row] for row in rows]
        top_left = centre + MARK_SIDE / 2 * (-1 + 1j)
        marks.append(_squares(modules, MARK_SIDE / len(rows)).moved(top_left))
    return marks


def qr_code(imprint: Imprint) -> Path:
    """A page's QR code, with its top left corner at the origin."""
    import segno

    facts, colon, name = imprint.text.partition(":")
    # In two parts, so that the name's small letters do not loosen the packing of the rest.
    parts = [facts + colon, name.encode()]
    modules = segno.make_qr(parts, error="M").matrix  # type: ignore[arg-type]
    return _squares(modules, max(CODE_SIDE / len(modules), _LEAST_MODULE))


def _squares(rows: Iterable[Sequence[int]], side: float) -> Path:
    """Rows of black and white squares, as one path since separate ones would show pale seams."""
    boxes = []
    for y, row in enumerate(rows):
        x = 0
        for is_black, run in groupby(row):
            start = complex(x, -y)
            width = len(list(run))
            if is_black:
                corners = (0, width, width - 1j, -1j, 0)
                boxes.append(tuple(side * (start + corner) for corner in corners))
            x += width
    return Path(tuple(boxes), fill="#000000", layer=Layer.TEXT, colour=None)
