"""The numbered working, and the part of it that leads to what is asked."""

from collections.abc import Collection, Iterable, Sequence

from polygon.machines.working.quantity import Quantity
from polygon.value import Value


class WorkingLine(Value):
    """A line that finds a quantity. One that finds none in particular is a plain string."""

    text: str
    quantity: Quantity
    inputs: Collection[Quantity] | None = None  # None if it may rest on anything before it
    conversions: Sequence[str] = ()  # of its inputs, into the units that it puts them in
    converts: str = ""  # the conversion that its own result makes needless


def leading_to(
    goals: Iterable[Quantity], lines: Sequence[WorkingLine | str]
) -> list[WorkingLine | str]:
    needed, needs_all = set(goals), False
    kept: list[WorkingLine | str] = []
    for line in reversed(lines):
        if isinstance(line, str):
            kept.append(line)
        elif needs_all or line.quantity in needed:
            kept.append(line)
            needed.update(line.inputs or ())
            needs_all |= line.inputs is None
    return kept[::-1]


def written_out(lines: Iterable[WorkingLine | str]) -> list[str]:
    """Each conversion of units is written once, before the first line that needs it."""
    texts: list[str] = []
    converted: set[str] = set()
    for line in lines:
        if isinstance(line, WorkingLine):
            texts += [each for each in line.conversions if each not in converted]
            converted |= {*line.conversions, line.converts}
        texts.append(line if isinstance(line, str) else line.text)
    return texts
