"""Reading [vary], the values that names of [let] take in a class's questions.

Lecturers rely on a variant's number from year to year, so the order of `choices` must not change.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from hashlib import sha256
from itertools import pairwise

from polygon.errors import FileValue, OfferedLine, Phrase, TableName, suggestion
from polygon.reading.document import LET, Document
from polygon.reading.entry import Entry, lines_under, tables_named
from polygon.units import NUMBER, figure
from polygon.units.arithmetic import checked_name

Ranges = Mapping[str, Sequence[float]]  # in the order of the names, and each in rising order

_MOST_VALUES = 10_000
VARY = TableName("vary")
_FORMS = Phrase(
    "a list, such as ",
    FileValue("[40, 45, 50]"),
    ", or a range, such as ",
    FileValue("{ from = 40, to = 60, step = 5 }"),
)


def varied_entries(document: Document) -> dict[str, Entry]:
    """The lines of [vary], in the order of their names. `document` must have its `names`."""
    entries: dict[str, Entry] = {}
    for entry in lines_under(document, "vary"):
        name = _name_under_let(entry)
        if name in entries:
            raise entry.error(f"{name} is varied twice.")
        entries[name] = entry
    return {name: entries[name] for name in sorted(entries)}


def read_ranges(document: Document) -> Ranges:
    """The values that each name of [vary] may take."""
    return {
        name: _stepped(entry) if isinstance(entry.value, Mapping) else _listed(entry)
        for name, entry in varied_entries(document).items()
    }


def choices(ranges: Ranges) -> Iterator[dict[str, float]]:
    """Every way of choosing the values, once. They are shuffled, so that neighbours differ."""
    total = math.prod(map(len, ranges.values()))
    swapped: dict[int, int] = {}  # Fisher and Yates's shuffle, of a list too long to be made
    for drawn in range(total):
        scattered = int(sha256(str(drawn).encode()).hexdigest(), 16)
        place = drawn + scattered % (total - drawn)
        index = swapped.get(place, place)
        swapped[place] = swapped.get(drawn, drawn)
        choice = {}
        for name, values in ranges.items():
            index, digit = divmod(index, len(values))
            choice[name] = values[digit]
        yield choice


def as_variant(document: Document, number: int, values: Mapping[str, float]) -> Document:
    """The document of variant `number`, as if `values` had been typed under [let]."""
    typed = {name: int(value) if value.is_integer() else value for name, value in values.items()}
    data = dict(document.data)
    for table in tables_named(document, "let"):
        data[table.key] = {
            entry.address[-1]: typed.get(checked_name(entry.key), entry.value)
            for entry in table.entries()
        }
    return replace(document, data=data, names={}, variant=number)


def _name_under_let(entry: Entry) -> str:
    """The name that a line of [vary] is for, which may be typed in another letter case."""
    names = entry.document.names
    alike = [name for name in names if name.lower() == entry.key.lower()]
    if entry.key in alike:
        return entry.key
    if len(alike) == 1:
        return alike[0]
    advice = (
        suggestion(entry.key, names)
        if names
        else Phrase(
            "Give it a value there, such as ",
            OfferedLine("L", "50"),
            ", and use it for a size, as in ",
            OfferedLine("AB", '"L"'),
            ".",
        )
    )
    raise entry.error(
        Phrase(VARY, " is for the names under ", LET, f', and "{entry.key}" is not one.'), advice
    )


def _listed(entry: Entry) -> list[float]:
    if not (entry.is_list and entry.value):
        raise entry.error(Phrase(f"To vary {entry.key}, give ", _FORMS, "."))
    values = sorted(map(_number, entry.each()))
    for value, next_up in pairwise(values):
        if value == next_up:
            raise entry.error(f"{figure(value, 10)} is listed twice for {entry.key}.")
    return values


def _stepped(entry: Entry) -> list[float]:
    table = entry.table("from", "to", "step")
    # In decimals, three steps of 0.1 come to just 0.3.
    start, end, step = (Decimal(str(_number(table[key]))) for key in ("from", "to", "step"))
    if not step:
        raise entry.error(f"The step of {entry.key} cannot be zero.")
    step = step.copy_sign(end - start)
    steps = float((end - start) / step) * (1 + 1e-9)  # a third is not exact even so
    if steps >= _MOST_VALUES:
        raise entry.error(f"{entry.key} may take {_MOST_VALUES} values at most. Use a longer step.")
    if 0 < steps < 1:
        raise entry.error(f"The step of {entry.key} is longer than its whole range.")
    return sorted(_rounded(float(start + count * step)) for count in range(int(steps) + 1))


def _number(entry: Entry) -> float:
    if entry.unit:
        raise entry.error(
            Phrase(VARY, f' takes plain numbers, and "{entry.value}" is not one.'),
            "Write a unit where the name is used.",
        )
    return _rounded(entry.amount(NUMBER).number)


def _rounded(value: float) -> float:
    """A value to the twelve figures that a sheet's code holds."""
    return float(f"{value:.12g}") + 0.0
