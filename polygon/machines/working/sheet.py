"""The worksheet of a solved problem: its givens, what it asks for, and what leads to that."""

import re
from collections.abc import Sequence

from polygon import units
from polygon.errors import listing
from polygon.figure.diagram import Diagram
from polygon.figure.markup import verbatim
from polygon.figure.report import Numbered, Section, Table, Worksheet
from polygon.machines.working.lines import WorkingLine, leading_to, written_out
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.views import subject_of
from polygon.machines.working.wording import as_printed, capital, sense_of
from polygon.machines.working.working import Working


def worksheet(title: str, working: Working, outline: SheetOutline, is_whole: bool) -> Worksheet:
    """Unless it `is_whole`, it leaves out whatever `find` has no need of."""
    diagrams = working.diagrams
    sought, found = working.givens.sought, working.answers
    asked = sought or outline.principal_of(working)
    if not (asked or working.headlines):
        asked = [q for q in working.found if q in found][-1:]
    needed = [diagram for diagram in diagrams if outline.is_needed(diagram, asked)]
    others = [diagram for diagram in diagrams if not outline.is_needed(diagram, asked)]
    lines, tables = working.lines, working.tables
    if sought and not is_whole:
        diagrams = needed or others[:1]
        shown = [q for diagram in diagrams for q in outline.shown_by(diagram, found)]
        goals = [*sought, *shown, *_labelled(working, diagrams)]
        worked = {
            line.quantity for line in leading_to(goals, lines) if isinstance(line, WorkingLine)
        }
        lines = leading_to(worked, lines)  # with any that is found again, after a count is rounded
        found = [q for q in found if q in worked]
        tables = [table for table in tables if table not in working.asides]
    else:
        diagrams = [*needed, *others]
    rest = [q for q in found if q not in asked]
    if rows := [(capital(q.words), working.givens.symbol(q), _answer(working, q)) for q in rest]:
        tables = [Table(("Quantity", "", "Value"), rows), *tables]
    answers: list[Table | str] = [*tables, *working.remarks]
    steps = Numbered(written_out(lines), is_prose=False)
    sections = [Section("Working", [steps, *working.worked_tables])] if lines else []
    sections += [
        Section(subject_of(diagram), [Numbered([step.caption for step in diagram.steps])])
        for diagram in diagrams
        if outline.is_construction(diagram)
    ]
    set_off = [(capital(_named(working, q)), _answer(working, q)) for q in asked]
    return Worksheet(
        verbatim(title),
        [_givens(working)],
        diagrams,
        [Section("Other answers" if tables else "Remarks", answers)] if answers else [],
        sections,
        asked=set_off if sought else [*set_off, *working.headlines],
    )


def _labelled(working: Working, diagrams: Sequence[Diagram]) -> list[Quantity]:
    """The quantities whose values are written on these diagrams."""
    elements = (vars(element) for diagram in diagrams for element in diagram.elements)
    texts = {each.get("label") or each.get("text") for each in elements}
    return [q for q in working.found if working.label(q) in texts]


def _named(working: Working, quantity: Quantity) -> str:
    """Its words and its symbol, with a comma if two symbols would meet."""
    comma = "," if quantity.words.endswith("$") else ""
    return f"{quantity.words}{comma} {working.givens.symbol(quantity)}"


def _answer(working: Working, quantity: Quantity) -> str:
    value, givens = working[quantity], working.givens
    text = givens.written(abs(value) if quantity.senses else value, quantity.kind)
    if quantity.kind is units.ANGULAR_SPEED and not text.endswith("rad/s"):
        text += f" ({units.RADIANS_A_SECOND(abs(value))})"
    if quantity in working.needed:
        text = f"{givens.written(working.needed[quantity], quantity.kind)}, so take {text}"
    return f"{text} {sense_of(value, quantity.senses)}" if quantity.senses and value else text


def _givens(working: Working) -> str:
    givens = working.givens

    def stated(quantity: Quantity, value: str) -> str:
        return f"{_named(working, quantity)}\u00a0=\u00a0{value.replace(' ', chr(160))}"

    given = [*givens.statements, *(stated(q, _as_typed(working, q)) for q in givens.values)]
    assumed = [stated(quantity, working.written(quantity)) for quantity in working.assumed]
    text = f"{capital('; '.join(given))}."
    if names := givens.file.entry.document.names:
        values = (f"{name} = {units.figure(each.number, 6)}" for name, each in names.items())
        text += f" Here {verbatim(listing(values))}."
    return f"{text} Assumed: {'; '.join(assumed)}." if assumed else text


def _as_typed(working: Working, quantity: Quantity) -> str:
    givens = working.givens
    entry, bare = givens.file[quantity.key], givens.bare(quantity.kind)
    typed = units.figure(entry.value, 10) if isinstance(entry.value, float) else str(entry.value)
    if re.fullmatch(r"[\d\s.,+e-]*", typed):
        return as_printed(f"{typed} {bare or ''}")
    if bare and not entry.unit:
        return f"{verbatim(typed)} = {givens.written(givens.values[quantity], quantity.kind, 6)}"
    lacks_unit = quantity.kind is units.LENGTH and not entry.has_number
    lacks_unit = lacks_unit and typed.rstrip()[-1].isdigit()  # as in "about 600"
    return as_printed(f"{typed} {bare}" if lacks_unit else typed)
