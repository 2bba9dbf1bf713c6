"""A sketch redrawn to the sizes that are typed, with the rest measured from it."""

import cmath
import math
import statistics
from contextlib import suppress

from polygon import units
from polygon.errors import PolygonError
from polygon.page.changes import with_unit_and_sense
from polygon.page.editing import typed_value
from polygon.page.sketch.fitting import Aim, fitted
from polygon.page.sketch.lines import FileLine, Lines, Size, Speed, guide_of
from polygon.page.sketch.parts import SketchData, SketchPart, parts_of
from polygon.reading.document import Document
from polygon.reading.entry import Entry


class SizedSketch:
    """`places` are in the file's units, from the first pivot. The sketch must have one."""

    def __init__(self, sketch: SketchData) -> None:
        self.sketch, self.unit = sketch, units.UnitSystem.of(sketch["units"]).length
        first = parts_of(sketch, "pivot")[0]["point"]
        self.origin = complex(*sketch["places"][first])
        drawn = {name: complex(*at) - self.origin for name, at in sketch["places"].items()}
        guides = {guide_of(block): self._facing(block) for block in self._fixed_blocks()}
        lines = list(map(Lines(sketch, drawn | guides).of, sketch["parts"]))

        typed = {size: self._value(line.part, size) for line in lines for size in line.sizes}
        known = {size: value for size, value in typed.items() if value is not None}
        self.scale = _scale(known, drawn | guides) or sketch["scale"]
        self.size = self.scale * max(map(abs, drawn.values())) or 1.0
        rough = {name: at * self.scale for name, at in drawn.items()}
        rough |= {name: facing * self.size for name, facing in guides.items()}
        kept = {size: float(size.measure(rough)) for size in typed if size.is_kept}

        aims = [Aim(size.measure, at, size.kind == "angle") for size, at in (kept | known).items()]
        aims += [Aim(offset, 0) for line in lines for offset in line.offsets]
        for name in (first, *guides):
            aims += _holding(name, rough[name])
        riders = [line.part["point"] for line in lines if line.offsets]
        found = fitted(rough, aims, riders, self.size)
        self.fits, self.places = found is not None, found or rough
        self.lines = list(map(Lines(sketch, self.places).of, sketch["parts"]))

    def _fixed_blocks(self) -> list[SketchPart]:
        return [block for block in parts_of(self.sketch, "block") if "line" not in block]

    def _facing(self, block: SketchPart) -> complex:
        with suppress(PolygonError):
            return cmath.rect(1, self._read(block["typed"].get("angle", ""), "angle", "angle"))
        return cmath.rect(1, math.radians(block["angle"]))

    def _read(self, typed: str, label: str, kind: str) -> float:
        entry = Entry(typed_value(typed), (label,), Document({}))
        if kind == "angle":
            return entry.quantity(units.ANGLE, "deg")
        read = entry.size if kind == "length" else entry.quantity
        return read(units.LENGTH, self.unit.symbol) / self.unit.size

    def _value(self, part: SketchPart, size: Size) -> float | None:
        """A bad value is left for the reader to complain of."""
        with suppress(PolygonError):
            return self._read(part["typed"].get(size.key, ""), size.label, size.kind)
        return None

    def rough(self, line: FileLine, field: Size | Speed, more_digits: int = 0) -> str:
        if isinstance(field, Speed):
            return field.rough
        value = float(field.measure(self.places))
        if field.kind != "angle":
            return self.rounded(value, more_digits)
        angle = round(math.degrees(value), more_digits)
        return f"{angle % 360 if line.table == 'drive' else angle + 0:.12g}"

    def rounded(self, length: float, more_digits: int = 0) -> str:
        """To about three figures of the whole sketch."""
        decimals = max(0, 2 - math.floor(math.log10(self.size) + 0.3))
        return f"{round(length, decimals + more_digits) + 0:.12g}"

    def entered(self, line: FileLine, field: Size | Speed, more_digits: int) -> object:
        """What the file has for it."""
        typed = line.part["typed"]
        text = typed.get(field.key, "").strip() or self.rough(line, field, more_digits)
        if isinstance(field, Speed):
            return with_unit_and_sense(text, *chosen(line.part, field))
        return typed_value(text)

    def on_board(self, place: complex) -> list[float]:
        at = self.origin + place / self.scale
        return [at.real, at.imag]


def is_rough(part: SketchPart, field: Size | Speed) -> bool:
    is_kept = isinstance(field, Size) and field.is_kept
    return not (part["typed"].get(field.key, "").strip() or is_kept)


def chosen(part: SketchPart, speed: Speed) -> tuple[str, str]:
    """Its unit and its sense."""
    unit, sense = (part["typed"].get(key, "") for key in ("unit", "sense"))
    return (
        unit if unit in speed.units else speed.units[0],
        sense if sense in speed.senses else speed.senses[0],
    )


def _holding(name: str, at: complex) -> list[Aim]:
    return [Aim(lambda p: p[name].real, at.real), Aim(lambda p: p[name].imag, at.imag)]


def _scale(known: dict[Size, float], drawn: dict[str, complex]) -> float | None:
    """The one that most of the typed lengths agree on. A short one is a poor guide to it."""
    pairs = [(float(s.measure(drawn)), value) for s, value in known.items() if s.kind != "angle"]
    pairs = [(measured, value) for measured, value in pairs if measured * value > 1e-12]
    longest = max((abs(measured) for measured, _ in pairs), default=0)
    ratios = [value / measured for measured, value in pairs if abs(measured) > longest / 5]
    return statistics.median(ratios) if ratios else None
