"""Each part as a line of the file, with the sizes that a book would give for it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from polygon.linkage.model.facts import (
    COORDINATES,
    Datum,
    Distance,
    Measurement,
    Offset,
    Source,
    Turn,
    with_axes,
)
from polygon.linkage.model.givens import ORIGIN, X_AXIS, Given, Topic
from polygon.page.draft import Data
from polygon.page.sketch.parts import SketchData, SketchPart, name_of, parts_of
from polygon.reading.document import Document
from polygon.reading.entry import Entry

Places = Mapping[str, complex]  # from the first pivot. A fixed guide's direction is among them.
Path = tuple[str | int, ...]

_DRAWN = Source(Given(Topic.INSTANT, "as it is drawn"), Entry.root(Document({})))


@dataclass(frozen=True, eq=False)
class Size:
    """A number in a line of the file, with the fact that it would state."""

    key: str
    label: str
    kind: Literal["length", "offset", "angle"]  # only a length must be more than zero
    fact: Measurement
    is_kept: bool = False  # drawn exactly level or upright, which other sizes must not disturb

    def measure(self, places: Places) -> float:
        """What a figure makes it."""
        return _measured(self.fact, places)


@dataclass(frozen=True)
class Speed:
    """A drive's speed: the units and the senses on offer, and the value until one is typed."""

    units: tuple[str, ...]
    senses: tuple[str, ...]
    rough: str
    key = label = "speed"


@dataclass(frozen=True)
class FileLine:
    """The line of the file that one part makes."""

    part: SketchPart
    table: str
    value: object  # as in the file, with a Size or a Speed for each number
    offsets: list[Offset] = field(default_factory=list)  # that keep its point on a line
    forms: dict[str, Data] = field(default_factory=dict)  # other ways to measure it, by their words

    @property
    def fields(self) -> dict[Path, Size | Speed]:
        """Each number, by its place in the value."""
        return dict(_fields_in(self.value, ()))

    @property
    def sizes(self) -> list[Size]:
        return [size for size in self.fields.values() if isinstance(size, Size)]


def _fields_in(value: object, path: Path) -> Iterator[tuple[Path, Size | Speed]]:
    if isinstance(value, Size | Speed):
        yield path, value
    elif isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _fields_in(inner, (*path, key))


def guide_of(block: SketchPart) -> str:
    """The name of the place that stands for the direction of a fixed guide."""
    return f"guide of {block['point']}"


def _measured(fact: Measurement, places: Places) -> float:
    with np.errstate(all="ignore"):  # a link may have been drawn with no length
        points = {name: np.complex128(at) for name, at in with_axes(places).items()}
        return float(np.nan_to_num(fact.measure(points)))


def _is_zero(value: float) -> bool:
    return abs(value) < 1e-7


def _length(key: str, label: str, start: str, end: str) -> Size:
    return Size(key, label, "length", Distance(_DRAWN, (start, end), 0.0))


def _along(key: str, label: str, datum: Datum, point: str) -> Size:
    return Size(key, label, "offset", datum.along(_DRAWN, point, 0.0))


def _left(key: str, datum: Datum, point: str) -> Size:
    return Size(key, "to its left", "offset", datum.across(_DRAWN, point))


class Lines:
    """Writes parts as lines. `places` tell which side a point is on, and what is level."""

    def __init__(self, sketch: SketchData, places: Places) -> None:
        self.sketch = sketch
        self.places = places
        self.pivots = [pivot["point"] for pivot in parts_of(sketch, "pivot")]

    def of(self, part: SketchPart) -> FileLine:
        """The line of the file for one part."""
        makers = {
            "pivot": self._pivot,
            "link": self._link,
            "point": self._point,
            "block": self._block,
            "drive": self._drive,
        }
        return makers[part["kind"]](part)

    def _coordinate(self, point: str, axis: str) -> Size:
        offset = COORDINATES.along if axis == "x" else COORDINATES.across
        fact = offset(_DRAWN, point, 0.0)
        return Size(axis, axis, "offset", fact, is_kept=_is_zero(_measured(fact, self.places)))

    def _bearing(self, line: tuple[str, str]) -> Size:
        fact = Turn(_DRAWN, X_AXIS, line)
        is_square = _is_zero(math.sin(2 * _measured(fact, self.places)))
        return Size("angle", "angle", "angle", fact, is_kept=is_square)

    def _pivot(self, part: SketchPart) -> FileLine:
        name, start = part["point"], part.get("start")
        if name == self.pivots[0]:
            return FileLine(part, "ground", [0, 0])
        earlier = self.pivots[: self.pivots.index(name)]
        forms: dict[str, Data] = {f"across and up from {earlier[0]}": {"start": None}}
        forms |= {f"distance from {other}": {"start": other} for other in earlier}
        if start is None:
            coordinates = [self._coordinate(name, axis) for axis in "xy"]
            return FileLine(part, "ground", coordinates, forms=forms)
        distance = _length("distance", start + name, start, name)
        value = {"from": start, "distance": distance, "angle": self._bearing((start, name))}
        return FileLine(part, "ground", value, forms=forms)

    def _link(self, part: SketchPart) -> FileLine:
        return FileLine(part, "links", _length("length", "length", *part["line"]))

    def _point(self, part: SketchPart) -> FileLine:
        name = part["point"]
        first, second = part["line"]
        on, datum = first + second, Datum(first, (first, second))
        if part["form"] == "line":
            value: Data = {"on": on, "at": _along("at", first + name, datum, name)}
            forms = _from_either_end(part, "line", f"on {on}, from {{}}")
            return FileLine(part, "points", value, [datum.across(_DRAWN, name)], forms)
        near = _length("near", first + name, first, name)
        far = _length("far", second + name, second, name)
        angle = Size("angle", f"from {on}", "angle", Turn(_DRAWN, datum.line, (first, name)))
        left = _left("left", datum, name)
        side = "left" if left.measure(self.places) > 0 else "right"
        values: dict[str, Data] = {
            "distances": {"distances": [near, far], "side": side},
            "angle": {"at": near, "angle": angle},
            "offsets": {"at": [_along("along", f"along {on}", datum, name), left]},
        }
        forms = {"two distances": {"form": "distances"}}
        forms |= _from_either_end(part, "angle", "distance and angle at {}")
        forms |= _from_either_end(part, "offsets", "along and across from {}")
        return FileLine(part, "points", {"on": on, **values[part["form"]]}, forms=forms)

    def _guide(self, block: SketchPart) -> Datum:
        """A block's guide, from its first point."""
        if "line" in block:
            first, second = block["line"]
            return Datum(first, (first, second))
        return Datum(block.get("start", self.pivots[0]), (ORIGIN, guide_of(block)))

    def _block(self, part: SketchPart) -> FileLine:
        pin, guide = part["point"], self._guide(part)
        on_its_guide = [guide.across(_DRAWN, pin)]
        if "line" in part:
            return FileLine(part, "sliders", {"along": "".join(part["line"])}, on_its_guide)
        angle = self._bearing(guide.line)
        forms: dict[str, Data] = {f"guide through {name}": {"start": name} for name in self.pivots}
        forms[f"guide offset from {self.pivots[0]}"] = {"start": None}
        if "start" in part:
            value: Data = {"through": part["start"], "angle": angle}
            return FileLine(part, "sliders", value, on_its_guide, forms)
        facing = self.places[guide_of(part)]
        if _is_zero(facing.imag):
            value = {"through": [0, self._coordinate(pin, "y")], "angle": angle}
        elif _is_zero(facing.real):
            value = {"through": [self._coordinate(pin, "x"), 0], "angle": angle}
        else:
            offset = _left("offset", guide, pin)
            value = {"through": self.pivots[0], "angle": angle, "offset": offset}
        return FileLine(part, "sliders", value, forms=forms)

    def _drive(self, part: SketchPart) -> FileLine:
        if "point" not in part:
            first, second = part["line"]
            angle = Size("angle", "angle", "angle", Turn(_DRAWN, X_AXIS, (first, second)))
            speed = Speed(("rpm", "rad/s"), ("acw", "cw"), "100")
            return FileLine(part, "drive", {"link": name_of(part), "angle": angle, "speed": speed})
        pin = part["point"]
        blocks = [block for block in parts_of(self.sketch, "block") if block["point"] == pin]
        block = next(block for block in blocks if block.get("line") == part.get("line"))
        guide = self._guide(block)
        slope = _measured(Turn(_DRAWN, X_AXIS, guide.line), self.places)
        senses = ("right", "left") if abs(math.cos(slope)) > 0.7 else ("up", "down")
        value: Data = {"slider": pin}
        if len(blocks) > 1:
            value["guide"] = "".join(block.get("line", "ground"))
        value["position"] = _along("position", f"along from {guide.origin}", guide, pin)
        value["speed"] = Speed(("m/s", "mm/s", "ft/s", "in/s"), senses, "1")
        return FileLine(part, "drive", value)


def _from_either_end(part: SketchPart, form: str, words: str) -> dict[str, Data]:
    """A way of measuring a point from each end of its link. `words` has "{}" for that end."""
    first, second = sorted(part["line"])
    lines = [first, second], [second, first]
    return {words.format(line[0]): {"form": form, "line": line} for line in lines}
