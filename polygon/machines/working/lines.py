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
    own_conversion: str = ""  # that of its result, which need not then be written


def leading_to(
    goals: Iterable[Quantity], lines: Sequence[WorkingLine | str]
) -> list[WorkingLine | str]:
    """The lines that find `goals`, those that they rest on, and every plain string, in order."""
    needed = set(goals)
    needs_all = False
    kept: list[WorkingLine | str] = []
    for line in reversed(lines):
        if isinstance(line, str):
            kept.append(line)
        elif needs_all or line.quantity in needed:
            kept.append(line)
            if line.inputs is None:
                needs_all = True
            else:
                needed.update(line.inputs)
    kept.reverse()
    return kept


def written_out(lines: Iterable[WorkingLine | str]) -> list[str]:
    """The text of the lines, with each conversion of units before the first that needs it."""
    texts: list[str] = []
    converted: set[str] = set()
    for line in lines:
        if isinstance(line, str):
            texts.append(line)
            continue
        texts += [each for each in line.conversions if each not in converted]
        texts.append(line.text)
        converted.update(line.conversions)
        converted.add(line.own_conversion)
    return texts
