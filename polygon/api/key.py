"""The table that opens the key to a class's variants."""

from collections.abc import Iterator, Sequence

from polygon.figure.markup import verbatim
from polygon.figure.report import Section, Table, Worksheet
from polygon.reading.document import Document
from polygon.reading.entry import Entry
from polygon.reading.problem import Problem
from polygon.units import figure
from polygon.units.spellings import full_size

_ANSWER, _PAGE = 3, 16  # widths, in columns of values


def key_table(title: str, variants: Sequence[tuple[Problem, Worksheet]]) -> Worksheet:
    """A row for each variant, with its values and the answers that are asked for."""
    first, _ = variants[0]
    units = {name: _unit(name, first.document) for name in first.varied}
    values = [
        {verbatim(name): figure(value, 10) + units[name] for name, value in problem.varied.items()}
        for problem, _ in variants
    ]
    answers = [dict(worksheet.asked) for _, worksheet in variants]
    rows = [given | found for given, found in zip(values, answers, strict=True)]
    widths = dict.fromkeys(values[0], 1) | {name: _ANSWER for row in answers for name in row}
    tables = [
        Table(
            ("Variant", *headings),
            [(str(n), *(row.get(h, "") for h in headings)) for n, row in enumerate(rows, start=1)],
        )
        for headings in _across_pages(widths)
    ]
    opening = "The worked sheet of each variant follows, in order."
    return Worksheet(verbatim(f"{title} (key)"), [opening], [], [Section("Variants", tables)])


def _unit(name: str, document: Document) -> str:
    """A name has a unit if it stands for a whole given, as in "speed rpm", and always in one."""
    found, quantities = set(), document.expected.quantities
    for leaf in (leaf for leaf in Entry.root(document).leaves() if leaf.address in quantities):
        given, (_, bare) = leaf.without_sense()[0], quantities[leaf.address]
        number, _, unit = str(given.value).partition(" ")
        if number == name and full_size(unit) == given.unit:
            found.add(unit or bare)
    only = found.pop() if len(found) == 1 else None
    return "°" if only == "deg" else verbatim(f" {only}") if only else ""


def _across_pages(widths: dict[str, int]) -> Iterator[list[str]]:
    headings: list[str] = []
    for heading in widths:
        if sum(widths[each] for each in (*headings, heading)) > _PAGE:
            yield headings
            headings = []
        headings.append(heading)
    yield headings
