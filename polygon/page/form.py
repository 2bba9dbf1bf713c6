"""A problem file as a form. Each field's unit and choices are what the reader expected there."""

import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from polygon.errors import Address
from polygon.figure.markup import plain
from polygon.machines.topics import KINDS, topic
from polygon.machines.working.wording import capital
from polygon.page.draft import Data
from polygon.page.words import POINT, Inks, rich
from polygon.reading.document import Document
from polygon.reading.entry import SENSE, Entry, plain_key
from polygon.units import LENGTH, measures, same

if TYPE_CHECKING:
    from polygon.machines.working.quantity import Quantity

_MOST_IN_A_ROW = 6
_LEADING_NUMBER = re.compile(r"\s*([-+−]?\d+\.?\d*)\s*([^\d\s.(√*+-].*?)\s*")
_WAYS = re.compile(rf"(?i)\s+({SENSE}|up|down|left|right)$")
_SENSES = (("cw", "acw"), ("left", "right", "up", "down"))
_OTHER_SPELLINGS = ("cw", "acw", "ccw", "anti-clockwise", "counterclockwise")


def vocabulary_of(data: Mapping[str, object]) -> Mapping[str, "Quantity"]:
    """A linkage has none."""
    kinds = (str(value) for key, value in data.items() if plain_key(key) == "kind")
    kind = plain_key(next(kinds, "")).replace("_", "-")
    return topic(kind).vocabulary if kind in KINDS else {}


def names_in(find: object) -> list[str]:
    typed = ",".join(map(str, find)) if isinstance(find, list) else str(find or "")
    return [name.strip() for name in typed.split(",") if name.strip()]


class Form:
    """Make it after the document has been read, and solved if it can be."""

    def __init__(self, document: Document, inks: Inks) -> None:
        self.root, self.expected, self.inks = Entry.root(document), document.expected, inks
        self.vocabulary = vocabulary_of(document.data)

    def groups(self) -> list[Data]:
        entries = [entry for entry in self.root.entries() if plain_key(entry.key) != "kind"]
        lines = [entry for entry in entries if not _is_group(entry)]
        rows = self._quantities(lines) if self.vocabulary else list(map(self._row, lines))
        heading = {"title": "", "address": [], "rows": rows, "keys": self._keys(self.root)}
        groups = (group for entry in filter(_is_group, entries) for group in self._groups(entry))
        return [heading, *groups]

    def _quantities(self, lines: list[Entry]) -> list[Data]:
        """In the topic's own order, so that a row stays put when it is marked "find"."""
        given = {plain_key(entry.key): entry for entry in lines}
        sought = map(plain_key, names_in(given.pop("find").value if "find" in given else ""))
        given |= {key: Entry("?", (key,), self.root.document) for key in sought if key not in given}
        rows = [self._row(entry) for key, entry in given.items() if key not in self.vocabulary]
        for key, quantity in ((k, q) for k, q in self.vocabulary.items() if k in given):
            bare = self.expected.quantities.get(given[key].address, (None, None))[1]
            self.expected.quantities[given[key].address] = quantity.kind, bare
            says_more = quantity.words != key.replace("_", " ")
            words = rich(f"{quantity.markup}, {quantity.words}" if says_more else quantity.markup)
            rows.append(self._row(given[key]) | {"words": words, "sought": given[key].value == "?"})
        return rows

    def _groups(self, entry: Entry) -> Iterator[Data]:
        if entry.is_list and self.root.document.text.count(f"[[{entry.key}]]"):
            yield from (group for item in entry.each() for group in self._groups(item))
            return
        is_open = not entry.is_list and entry.address not in self.expected.keys
        yield {
            "title": _label(entry.address),
            "address": entry.address,
            "rows": [self._row(line) for line in entry.children()],
            "keys": self._keys(entry),
            "grows": "by name" if is_open else "by item" if entry.is_list else None,
        }

    def _keys(self, table: Entry) -> list[Data]:
        """Those that the table could have, and has not."""
        present = {plain_key(entry.key) for entry in table.children()}
        if self.vocabulary and table is self.root:
            find = next((e.value for e in table.entries() if plain_key(e.key) == "find"), "")
            present |= {"find", *map(plain_key, names_in(find))}
        words = {key: quantity.words for key, quantity in self.vocabulary.items()}
        return [
            {"key": key, "words": plain(words.get(key, ""))}
            for key in self.expected.keys.get(table.address, ())
            if key not in present and key != "kind"
        ]

    def _row(self, entry: Entry) -> Data:
        is_find = len(entry.address) == 1 and plain_key(entry.key) == "find"
        leaves = [entry.holding(", ".join(names_in(entry.value)))] if is_find else entry.leaves()
        label = _label(entry.address[-1:], is_heading=len(entry.address) == 1)
        is_table = isinstance(entry.value, Mapping)
        items = len(entry.each()) if _can_grow(entry) else 0
        parts = [part.address[-1] for part in entry.entries()] if is_table else range(items)
        return {
            "label": label,
            "address": entry.address,
            "fields": [self._field(leaf, entry) for leaf in leaves],
            "keys": self._keys(entry) if is_table else [],
            "parts": list(parts) if items != 1 else [],
            "items": items,
            "inks": self.inks.named_in(entry.key),
        }

    def _field(self, leaf: Entry, line: Entry) -> Data:
        text = str(leaf.value).lower() if isinstance(leaf.value, bool) else str(leaf.value)
        words = self.expected.words.get(leaf.address, ())
        chosen = [word for word in words if plain_key(word) == plain_key(text)]
        field: Data = {"address": leaf.address, "label": self._part_name(leaf, line)}
        field |= {"text": text, "value": text}
        if leaf.address in self.expected.quantities:
            return field | self._with_unit(leaf, text)
        if leaf.address == ("units",):
            words, chosen = LENGTH.units, [unit for unit in LENGTH.units if unit == text]
        if "anticlockwise" in words:
            words = [word for word in words if word in chosen or word not in _OTHER_SPELLINGS]
        if words and (chosen or not text):
            return field | {"value": next(iter(chosen), ""), "choices": list(words)}
        return field

    def _part_name(self, leaf: Entry, line: Entry) -> str:
        below = leaf.address[len(line.address) :]
        if below == (0,) and len(line.each()) == 1:
            return ""
        kinds = [
            self.expected.quantities.get((*leaf.address[:-1], i), (None,))[0] for i in range(3)
        ]
        is_place = not self.vocabulary and kinds == [LENGTH, LENGTH, None]
        if is_place and "distances" not in below and "range" not in leaf.address:
            return " ".join(map(str, (*below[:-1], "xy"[int(below[-1])])))
        on = next((str(part.value) for part in line.children() if part.key == "on"), "")
        if below[:1] == ("distances",) and len(ends := POINT.findall(on)) == 2:
            return f"from {ends[below[-1] != 0]}"
        return _label(below, is_heading=False)

    def _with_unit(self, leaf: Entry, text: str) -> Data:
        """The number apart from its unit and its sense, if the text is as simple as that."""
        kind, bare = self.expected.quantities[leaf.address]
        way = _WAYS.search(text)
        sense = way[1] if way else ""
        parted = _LEADING_NUMBER.fullmatch(text[: way.start()] if way else text)
        if parted and measures(parted[2], kind):
            number, unit = parted[1], parted[2]
        elif bare or text not in ("", "?"):
            is_bare = bare and not (leaf.unit and text != "?")
            return {"unit": "°" if bare == "deg" else bare} if is_bare else {}
        else:
            number, unit, sense = text, kind.units[0], ""
        units = [unit, *(other for other in kind.units if not same(other, unit))]
        senses = next(
            (list(words) for words in _SENSES if sense in words), [sense] if sense else []
        )
        found = {"value": number, "unit": unit, "units": units, "sense": sense, "senses": senses}
        return found if unit else {}


def _can_grow(entry: Entry) -> bool:
    """In any table but [vary], a list is a place or a pair."""
    key = plain_key(str(entry.address[0]))
    return entry.is_list and key != "find" and (len(entry.address) == 1 or key == "vary")


def _is_group(entry: Entry) -> bool:
    if plain_key(entry.key) == "find":
        return False
    is_long = len(entry.leaves()) > _MOST_IN_A_ROW
    has_tables = any(isinstance(item.value, Mapping) for item in entry.each())
    return has_tables or is_long


def _label(address: Address, is_heading: bool = True) -> str:
    words = (str(part + 1) if isinstance(part, int) else part for part in address)
    label = " ".join(words).replace("_", " ")
    return capital(label) if is_heading else label
