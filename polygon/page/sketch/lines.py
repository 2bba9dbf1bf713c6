"""Each part as a line of the file, with the sizes that a book would give for it."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from polygon.geometry.plane import Number
from polygon.page.draft import Data
from polygon.page.sketch.parts import SketchData, SketchPart, name_of, parts_of

Places = Mapping[str, Number]  # from the first pivot. A fixed guide's direction is among them.
Measure = Callable[[Places], Number]
Path = tuple[str | int, ...]


@dataclass(frozen=True, eq=False)
class Size:
    key: str
    label: str
    kind: Literal["length", "offset", "angle"]  # only a length must be more than zero
    measure: Measure
    is_kept: bool = False  # drawn exactly level or upright, which other sizes must not disturb


@dataclass(frozen=True)
class Speed:
    units: tuple[str, ...]
    senses: tuple[str, ...]
    rough: str
    key = label = "speed"


@dataclass(frozen=True)
class FileLine:
    part: SketchPart
    table: str
    value: object  # as in the file, with a Size or a Speed for each number
    offsets: list[Measure] = field(default_factory=list)  # from lines that points must stay on
    forms: dict[str, Data] = field(default_factory=dict)  # other ways to measure it, by their words

    @property
    def fields(self) -> dict[Path, Size | Speed]:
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
    return f"guide of {block['point']}"


def _is_zero(value: Number) -> bool:
    return bool(abs(value) < 1e-7)


def _apart(start: str, end: str) -> Measure:
    return lambda places: abs(places[end] - places[start])


def _direction(start: str, end: str) -> Measure:
    return lambda places: np.angle(places[end] - places[start])


def _seen(point: str, start: str, direction: Measure) -> Measure:
    """The point from `start`: along the direction, and to its left."""
    return lambda places: (places[point] - places[start]) * np.exp(-1j * direction(places))


def _along(seen: Measure) -> Measure:
    return lambda places: seen(places).real


def _left(seen: Measure) -> Measure:
    return lambda places: seen(places).imag


class Lines:
    """`places` tell which side a point is on, and what is level or upright."""

    def __init__(self, sketch: SketchData, places: Places) -> None:
        self.sketch, self.places = sketch, places
        self.pivots = [pivot["point"] for pivot in parts_of(sketch, "pivot")]

    def of(self, part: SketchPart) -> FileLine:
        makers = {"pivot": self._pivot, "link": self._link, "point": self._point}
        return (makers | {"block": self._block, "drive": self._drive})[part["kind"]](part)

    def _coordinate(self, point: str, axis: str) -> Size:
        measure = (_along if axis == "x" else _left)(lambda places: places[point])
        return Size(axis, axis, "offset", measure, _is_zero(measure(self.places)))

    def _bearing(self, measure: Measure) -> Size:
        is_square = _is_zero(np.sin(2 * measure(self.places)))
        return Size("angle", "angle", "angle", measure, is_square)

    def _pivot(self, part: SketchPart) -> FileLine:
        name, start = part["point"], part.get("start")
        if name == self.pivots[0]:
            return FileLine(part, "ground", [0, 0])
        earlier = self.pivots[: self.pivots.index(name)]
        forms: dict[str, Data] = {f"across and up from {earlier[0]}": {"start": None}}
        forms |= {f"distance from {other}": {"start": other} for other in earlier}
        if start is None:
            return FileLine(
                part, "ground", [self._coordinate(name, axis) for axis in "xy"], [], forms
            )
        distance = Size("distance", start + name, "length", _apart(start, name))
        angle = self._bearing(_direction(start, name))
        return FileLine(
            part, "ground", {"from": start, "distance": distance, "angle": angle}, [], forms
        )

    def _link(self, part: SketchPart) -> FileLine:
        return FileLine(part, "links", Size("length", "length", "length", _apart(*part["line"])))

    def _point(self, part: SketchPart) -> FileLine:
        name, (first, second) = part["point"], part["line"]
        seen, on = _seen(name, first, _direction(first, second)), first + second
        if part["form"] == "line":
            at = Size("at", first + name, "offset", _along(seen))
            forms = _from_either_end(part, "line", f"on {on}, from {{}}")
            return FileLine(part, "points", {"on": on, "at": at}, [_left(seen)], forms)
        near = Size("near", first + name, "length", _apart(first, name))
        far = Size("far", second + name, "length", _apart(second, name))
        angle = Size("angle", f"from {on}", "angle", lambda places: np.angle(seen(places)))
        along = Size("along", f"along {on}", "offset", _along(seen))
        side = "left" if seen(self.places).imag > 0 else "right"
        values: dict[str, Data] = {
            "distances": {"distances": [near, far], "side": side},
            "angle": {"at": near, "angle": angle},
            "offsets": {"at": [along, Size("left", "to its left", "offset", _left(seen))]},
        }
        forms = {"two distances": {"form": "distances"}}
        forms |= _from_either_end(part, "angle", "distance and angle at {}")
        forms |= _from_either_end(part, "offsets", "along and across from {}")
        return FileLine(part, "points", {"on": on, **values[part["form"]]}, [], forms)

    def _guide(self, block: SketchPart) -> tuple[Measure, Measure]:
        """Its direction, and the pin as seen along it from its first point."""
        if "line" in block:
            direction = _direction(*block["line"])
            return direction, _seen(block["point"], block["line"][0], direction)

        def fixed(places: Places) -> Number:
            return np.angle(places[guide_of(block)])

        return fixed, _seen(block["point"], block.get("start", self.pivots[0]), fixed)

    def _block(self, part: SketchPart) -> FileLine:
        direction, seen = self._guide(part)
        if "line" in part:
            return FileLine(part, "sliders", {"along": "".join(part["line"])}, [_left(seen)])
        angle = self._bearing(direction)
        forms: dict[str, Data] = {f"guide through {name}": {"start": name} for name in self.pivots}
        forms[f"guide offset from {self.pivots[0]}"] = {"start": None}
        if "start" in part:
            value = {"through": part["start"], "angle": angle}
            return FileLine(part, "sliders", value, [_left(seen)], forms)
        facing = self.places[guide_of(part)]
        if _is_zero(facing.imag):
            value = {"through": [0, self._coordinate(part["point"], "y")], "angle": angle}
        elif _is_zero(facing.real):
            value = {"through": [self._coordinate(part["point"], "x"), 0], "angle": angle}
        else:
            offset = Size("offset", "to its left", "offset", _left(seen))
            value = {"through": self.pivots[0], "angle": angle, "offset": offset}
        return FileLine(part, "sliders", value, [], forms)

    def _drive(self, part: SketchPart) -> FileLine:
        if "point" not in part:
            angle = Size("angle", "angle", "angle", _direction(*part["line"]))
            speed = Speed(("rpm", "rad/s"), ("acw", "cw"), "100")
            return FileLine(part, "drive", {"link": name_of(part), "angle": angle, "speed": speed})
        blocks = [b for b in parts_of(self.sketch, "block") if b["point"] == part["point"]]
        block = next(b for b in blocks if b.get("line") == part.get("line"))
        direction, seen = self._guide(block)
        is_level = abs(math.cos(direction(self.places))) > 0.7
        senses = ("right", "left") if is_level else ("up", "down")
        value: Data = {"slider": part["point"]}
        if len(blocks) > 1:
            value["guide"] = "".join(block.get("line", "ground"))
        start = block["line"][0] if "line" in block else block.get("start", self.pivots[0])
        value["position"] = Size("position", f"along from {start}", "offset", _along(seen))
        value["speed"] = Speed(("m/s", "mm/s", "ft/s", "in/s"), senses, "1")
        return FileLine(part, "drive", value)


def _from_either_end(part: SketchPart, form: str, words: str) -> dict[str, Data]:
    lines = sorted((part["line"], part["line"][::-1]))
    return {words.format(line[0]): {"form": form, "line": line} for line in lines}
