"""Reading [wheels]: each wheel's body and its size."""

import math
import re

from polygon.errors import suggestion
from polygon.linkage.facts.fact import vector
from polygon.linkage.file.bodies import Parts
from polygon.linkage.file.facts import is_asked
from polygon.linkage.file.names import body_named, point_name, split
from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.contacts import Wheel
from polygon.reading.entry import Entry, Table, plain_key
from polygon.units import LENGTH, NUMBER
from polygon.value import Value

_WAYS = ("rolls_on", "rolls_in", "slides_on", "slides_in")
_SIZES = ("radius", "diameter", "module")
_NAME = re.compile(r"[^\W_][\w -]{0,39}")
_MOST_TEETH = 10_000


class Touching(Value):
    """One contact as it is typed. `other` is a wheel's name, or None for a straight surface."""

    wheel: str
    other: str | None
    rolls: bool
    is_inside: bool
    entry: Entry
    side: Entry


def add_wheels(parts: Parts) -> list[Touching]:
    tables = {
        _name(entry): entry.table("centre", "link", "teeth", "side", *_SIZES, *_WAYS)
        for entry in parts.file.get("wheels", {}).entries()
    }
    touching = [each for name in tables for each in _touching(name, tables)]
    centres = {name: point_name(t["centre"], t["centre"].text()) for name, t in tables.items()}
    parts.names.update(centres.values())
    teeth = {name: _teeth(table) for name, table in tables.items()}
    radii = _Radii(parts, tables, centres, teeth).of_all(touching)
    for name, table in tables.items():
        rolls = any(each.rolls for each in touching if name in (each.wheel, each.other))
        if rolls and radii[name] == 0:
            raise table.entry.error(f"{name} is a knife edge, which cannot roll. Write slides_on.")
        body = _body(name, table, centres[name], parts, is_turned=rolls or _is_driven(name, parts))
        if not (rolls or "link" in table or body.is_wheel or radii[name] == 0):
            table.entry.document.notes.append(
                f"Nothing turns {name}, so it is taken as fixed to {body.name}. If it is a roller, "
                "write rolls_on."
            )
        parts.wheels[name] = Wheel(name, body, centres[name], radii[name], teeth[name])
    return touching


def _name(entry: Entry) -> str:
    if not _NAME.fullmatch(entry.key) or entry.key.lower() in (GROUND, "frame"):
        raise entry.error(f'"{entry.key}" cannot name a wheel. Use a word, such as cam or pinion.')
    return entry.key


def _touching(name: str, tables: dict[str, Table]) -> list[Touching]:
    table, found = tables[name], []
    for way in _WAYS:
        for entry in table.get(way, []).each():
            other = entry.text() if isinstance(entry.value, str) else None
            if other == name:
                raise entry.error(f"{name} cannot touch itself.")
            if other is not None and other not in tables:
                advice = suggestion(other, tables.keys() - {name}) if len(tables) > 1 else ""
                raise entry.error(
                    f'There is no wheel "{other}". {advice} A straight surface is written like '
                    '{ along = "AB" } or { through = "O", angle = 0 }.'.replace("  ", " ")
                )
            if other is None and way.endswith("in"):
                raise entry.error(f"A straight surface has no inside. Write {way[:-2]}on.")
            rolls, is_inside = way.startswith("rolls"), way.endswith("in")
            found.append(Touching(name, other, rolls, is_inside, entry, table.get("side", "left")))
    if all(each.other for each in found):
        table.refuse("side", '"side" is for a straight surface. Between wheels, use [assembly].')
    return found


def whole_number(entry: Entry, least: int, most: int) -> int:
    count = entry.quantity(NUMBER)
    if count % 1 or not least <= count <= most:
        raise entry.error(f"{entry.key} must be a whole number from {least} to {most}.")
    return int(count)


def _teeth(table: Table) -> int:
    return whole_number(table["teeth"], 1, _MOST_TEETH) if "teeth" in table else 0


def _is_driven(name: str, parts: Parts) -> bool:
    keys = (entry for drive in parts.file.get("drive", []).each() for entry in drive.entries())
    return any(plain_key(entry.key) in ("link", "wheel") and entry.text() == name for entry in keys)


def _body(name: str, table: Table, centre: str, parts: Parts, is_turned: bool) -> Body:
    """A wheel that nothing turns would be loose, so it is fixed to what carries it."""
    if "link" in table:
        entry = table["link"]
        if plain_key(entry.text()) in (GROUND, "frame"):
            body = parts.bodies[0]
        else:
            body = body_named(entry, entry.text(), parts.bodies, parts.wheels)
        if centre not in body.points:
            raise entry.error(
                f"{centre} is not a point of {body.name}, so {name} cannot be fixed to it. Name "
                "its centre under [ground] or [points]."
            )
        return body
    if is_turned:
        own = f"wheel {name}" if name.isupper() and split(name) else name
        return parts.add_body(own, own, {centre: 0j}, is_wheel=True)
    holders = [body for body in parts.bodies if centre in body.points]
    if not holders:
        raise table.entry.error(
            f"Nothing holds or turns {name}: its centre {centre} is on no link or block."
        )
    return max(holders, key=lambda body: body.is_block)


class _Radii:
    """Those that are not given follow from the teeth and the distances between centres."""

    def __init__(
        self, parts: Parts, tables: dict[str, Table], centres: dict[str, str], teeth: dict[str, int]
    ) -> None:
        self.parts, self.tables, self.centres, self.teeth = parts, tables, centres, teeth
        given = {name: self._given(table, teeth[name]) for name, table in tables.items()}
        self.found = {name: radius for name, radius in given.items() if radius is not None}

    def _given(self, table: Table, teeth: int) -> float | None:
        if not any(key in table for key in _SIZES):
            if not teeth:
                raise table.entry.error(
                    f'{table.entry.key} needs its "radius", "diameter" or "teeth".'
                )
            return None
        key, unit = table.one_of(_SIZES), self.parts.length.symbol
        if is_asked(table[key]):
            return None
        if key == "module":
            return table[key].size(LENGTH, unit) * whole_number(table["teeth"], 1, _MOST_TEETH) / 2
        size = table[key].quantity(LENGTH, unit)
        if size < 0:
            raise table[key].error(f"{key} must be zero or more.")
        return size if key == "radius" else size / 2

    def of_all(self, touching: list[Touching]) -> dict[str, float]:
        """A distance that the facts have still to settle is used last, as it is NaN until then."""
        meshes = [each for each in touching if each.other]
        rules = self._by_carrier, self._by_module, self._by_facts
        while any(rule(mesh) for rule in rules for mesh in meshes):
            pass
        for name in (name for name in self.tables if name not in self.found):
            raise self.tables[name].entry.error(
                f'The size of {name} does not follow from any mesh. Give its "radius", or the '
                '"module" of its teeth.'
            )
        return self.found

    def _by_module(self, mesh: Touching) -> bool:
        assert mesh.other is not None
        for one, other in ((mesh.wheel, mesh.other), (mesh.other, mesh.wheel)):
            if (
                one in self.found
                and other not in self.found
                and self.teeth[one] * self.teeth[other]
            ):
                self.found[other] = self.found[one] * self.teeth[other] / self.teeth[one]
                return True
        return False

    def _by_carrier(self, mesh: Touching) -> bool:
        assert mesh.other is not None
        line = self.centres[mesh.wheel], self.centres[mesh.other]
        carriers = (body for body in self.parts.bodies if set(line) <= body.points.keys())
        apart = next((abs(vector(line, body.points)) for body in carriers), math.nan)
        return not math.isnan(apart) and self._by_distance(mesh, apart)

    def _by_facts(self, mesh: Touching) -> bool:
        assert mesh.other is not None
        line = self.centres[mesh.wheel], self.centres[mesh.other]
        return self._by_distance(mesh, abs(vector(line, self.parts.facts.places)))

    def _by_distance(self, mesh: Touching, apart: float) -> bool:
        assert mesh.other is not None
        own, other, sign = mesh.wheel, mesh.other, -1 if mesh.is_inside else 1
        known = own in self.found, other in self.found
        if all(known):
            return False
        if self.teeth[own] and self.teeth[other]:
            total = self.teeth[other] + sign * self.teeth[own]
            if any(known) or total <= 0:
                return False
            sizes = {name: apart * self.teeth[name] / total for name in (own, other)}
        elif own in self.found:
            sizes = {other: apart - sign * self.found[own]}
        elif other in self.found:
            sizes = {own: sign * (apart - self.found[other])}
        else:
            return False
        if any(size <= 0 for size in sizes.values()):
            raise mesh.entry.error(
                f"{own} and {other} cannot touch: their centres are {self.parts.length(apart)} "
                "apart, which leaves no room."
            )
        self.found |= sizes
        return True
