"""What a question sheet says of itself, so that a photo of it can be marked by any later release.

Places are in millimetres from the bottom left of the page, with y upward. docs/design.md gives
the form of the code, in which nothing may change without a new version.
"""

import math
import re
from dataclasses import replace
from typing import Self

from polygon.errors import PolygonError
from polygon.value import Value

VERSION = 1
MARK_SIDE = 7.0  # of an ArUco mark from the dictionary 4X4_50, with its black border
_MARK_INSET = 11.0  # from the paper's edges to a mark's centre
_POLYGONS = {"V": "velocity", "A": "acceleration"}
_LONGEST_NAME = 24  # bytes


def mark_centres(size: complex) -> dict[int, complex]:
    """The centres of a page's marks, by their ids.

    They are the corners, clockwise from the top left, and then the right and left sides.
    """
    left, right = _MARK_INSET, size.real - _MARK_INSET
    bottom, top, middle = _MARK_INSET, size.imag - _MARK_INSET, size.imag / 2
    places = (
        (left, top),
        (right, top),
        (right, bottom),
        (left, bottom),
        (right, middle),
        (left, middle),
    )
    return {number: complex(*place) for number, place in enumerate(places)}


class Field(Value):
    """The room for one polygon. Only its pole and the pole's letters are printed inside."""

    polygon: str
    pole: complex
    per_mm: float  # in SI
    low: complex
    high: complex

    @property
    def corners(self) -> list[complex]:
        """The four corners, at each of which a cross is printed to flatten a curled page by."""
        xs, ys = (self.low.real, self.high.real), (self.low.imag, self.high.imag)
        return [complex(x, y) for x in xs for y in ys]


class Imprint(Value):
    """Which question a page sets, and where on it each polygon is to be drawn."""

    fingerprint: str
    name: str  # of the problem, to refuse it by
    variant: int | None
    size: complex = 0j  # of the page
    fields: tuple[Field, ...] = ()  # a page of tables has none
    values: tuple[float, ...] = ()  # of the variant, with their names in the order of Unicode
    angle: str | None = None  # as `--angle` takes it: "60", or "60 from IDC"
    page: int = 1
    pages: int = 1

    @property
    def text(self) -> str:
        """What the QR code holds.

        Up to the name, it has only the 45 characters that a QR code packs most tightly.
        """
        parts = [
            f"POLYGON{VERSION}",
            self.fingerprint,
            _written(self.size.real, self.size.imag, self.page, self.pages),
        ]
        parts += map(_field_text, self.fields)
        if self.variant is not None:
            parts.append("N" + _written(self.variant, *self.values))
        if self.angle is not None:
            parts.append("T" + self.angle.replace(" from ", " ").upper())
        return f"{'/'.join(parts)}:{_shortened(self.name)}"

    def is_named(self, name: str) -> bool:
        """Whether a problem has this name, as far as the code has room to tell."""
        return _shortened(name) == _shortened(self.name)

    @classmethod
    def read(cls, code: str | bytes) -> Self:
        """The imprint that a QR code holds. Any other code is refused."""
        text = code.decode(errors="replace") if isinstance(code, bytes) else code
        opening = re.match(r"POLYGON([0-9]{1,4})/", text)
        if not opening:
            raise PolygonError("The QR code is not that of a question sheet from Polygon.")
        if int(opening[1]) > VERSION:
            raise PolygonError(
                "This sheet was printed by a later release of Polygon. Upgrade, to mark it."
            )
        try:
            return cls._parsed(text[opening.end() :])
        except (ValueError, KeyError):
            raise PolygonError("The sheet's QR code is not as Polygon printed it.") from None

    @classmethod
    def _parsed(cls, text: str) -> Self:
        body, name = text.split(":", 1)
        fingerprint, paper, *parts = body.split("/")
        width, height, page, pages = _numbers(paper)
        if not re.fullmatch("[0-9]{8}", fingerprint) or min(width, height, page) <= 0:
            raise ValueError
        name = "".join(filter(str.isprintable, name))
        size = complex(width, height)
        found = cls(fingerprint, name, None, size, page=int(page), pages=int(pages))
        for part in parts:
            letter, rest = part[:1], part[1:]
            if letter == "N":
                number, *values = _numbers(rest)
                found = replace(found, variant=int(number), values=tuple(values))
            elif letter == "T":
                found = replace(found, angle=rest.replace(" ", " from "))
            else:
                field = _parsed_field(_POLYGONS[letter], rest, size)
                found = replace(found, fields=(*found.fields, field))
        return found


def _field_text(field: Field) -> str:
    numbers = [field.per_mm]
    for place in (field.pole, field.low, field.high):
        numbers += [place.real, place.imag]
    return field.polygon[0].upper() + _written(*numbers)


def _parsed_field(polygon: str, text: str, page: complex) -> Field:
    """The field that `text` describes, whose pole must be inside it, and it inside the page."""
    per_mm, x, y, left, bottom, right, top = _numbers(text)
    is_nested = 0 < left < x < right < page.real and 0 < bottom < y < top < page.imag
    if per_mm <= 0 or not is_nested:
        raise ValueError
    return Field(polygon, complex(x, y), per_mm, complex(left, bottom), complex(right, top))


def _shortened(name: str) -> str:
    """As much of a name as the code has room for."""
    return name.encode(errors="replace")[:_LONGEST_NAME].decode(errors="ignore")


def _written(*numbers: float) -> str:
    return " ".join(f"{number:.12G}" for number in numbers)


def _numbers(text: str) -> list[float]:
    numbers = [float(word) for word in text.split(" ")]
    if not all(map(math.isfinite, numbers)):
        raise ValueError
    return numbers
