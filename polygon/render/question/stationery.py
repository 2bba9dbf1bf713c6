"""What every page of a question sheet has: its head, its foot, and its marks for the camera."""

from polygon.figure.imprint import Imprint
from polygon.render.marks import Layer, Mark, Page, Path, bounds
from polygon.render.pen import Pen
from polygon.render.question.codes import page_marks, qr_code
from polygon.render.question.sharing import PagePart

# Margins, which keep all else clear of the marks.
_SIDE = 18.0
_TOP = 7.5
_FOOT = 17.0

_QUIET = 3.5  # round the code
_BOX = 12.5  # high
_BAR = 100  # mm long
_LEADING = 1.2  # of the title
_ADVICE = "Print at 100 %, not “fit to page”. This bar must then measure 100 mm."
_HINT = "Draw each polygon from its pole, inside its crosses."


def body(paper: complex, code_side: float) -> PagePart:
    """The part of a page that is left for the question."""
    low = complex(_SIDE, _FOOT)
    return PagePart(low, paper - complex(_SIDE, _TOP + code_side + _QUIET) - low)


def code_side(imprint: Imprint) -> float:
    """The width of a page's QR code."""
    return bounds([qr_code(imprint)])[1].real


def printed(marks: list[Mark], title: str, imprint: Imprint, side: float, pen: Pen) -> Page:
    """A page with its stationery added. `side` is the room that has been left for the code."""
    size = imprint.size
    marks = [*marks, *_head(title, imprint, side, pen), *_foot(imprint, pen), *page_marks(size)]
    return Page(size, marks, pen.style.paper, imprint)


def _head(title: str, imprint: Imprint, side: float, pen: Pen) -> list[Mark]:
    """The title, the code and the boxes. The code is in the middle: photos often lose a corner."""
    top = imprint.size.imag - _TOP
    width = (imprint.size.real - side) / 2 - _QUIET - _SIDE
    marks: list[Mark] = [qr_code(imprint).moved(complex(_SIDE + width + _QUIET, top))]
    marks += _title(title, complex(_SIDE, top), complex(width, side), pen)
    corner = complex(imprint.size.real - _SIDE - width, top - side)
    marks += _box("Name", corner + 1j * (side - _BOX), width, pen)
    marks += _box("Date" if imprint.variant is None else "Variant", corner, width, pen)
    if imprint.variant is not None:
        number = pen.lettering(str(imprint.variant), 1.7 * pen.style.text, bold=True)
        marks.append(pen.text(number, corner + complex(width - 2, 2.2), align=1))
    return marks


def _title(title: str, top_left: complex, room: complex, pen: Pen) -> list[Mark]:
    """The title in the largest type that fits, or cut short if even the smallest does not."""
    for size in (factor * pen.style.text for factor in (1.7, 1.4, 1.2, 1.0)):
        lines = pen.lines(title, room.real, size, bold=True)
        most = int(room.imag / (_LEADING * size))
        if len(lines) <= most:
            break
    else:
        lines[most - 1 :] = [pen.lettering("…", size, bold=True)]
    return [
        pen.text(line, top_left - 1j * size * (0.9 + _LEADING * n)) for n, line in enumerate(lines)
    ]


def _box(label: str, low: complex, width: float, pen: Pen) -> list[Mark]:
    """A box to write in, with its label."""
    corners = tuple(low + corner for corner in (0, width, width + 1j * _BOX, 1j * _BOX))
    return [
        Path(((*corners, corners[0]),), 0.2, layer=Layer.FIRM, colour=pen.style.colour()),
        pen.text(pen.lettering(label, pen.style.smallest), corners[-1] + 1.3 - 3.1j),
    ]


def _foot(imprint: Imprint, pen: Pen) -> list[Mark]:
    """The bar that shows whether the page was printed true, the hint, and the page's number."""
    start = complex(_SIDE, 12.0)
    end = complex(imprint.size.real - _SIDE, start.imag)
    next_line = -3.6j
    size = pen.style.smallest
    ticks = [(start + x, start + x + (1.2j if x % 50 else 2j)) for x in range(0, _BAR + 1, 10)]
    marks: list[Mark] = [
        pen.thin((start, start + _BAR), *ticks),
        pen.text(pen.lettering(_ADVICE, size), start + next_line),
    ]
    if imprint.fields:
        marks.append(pen.text(pen.lettering(_HINT, size), end, align=1))
    folio = pen.lettering(f"Page {imprint.page} of {imprint.pages}", size)
    return [*marks, pen.text(folio, end + next_line, align=1)]
