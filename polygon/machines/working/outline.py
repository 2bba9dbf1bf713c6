"""What a topic's sheet puts first, and what it leaves out when the question is narrow."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field
from fnmatch import fnmatchcase

from polygon.figure.diagram import Diagram
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working
from polygon.value import Value

_MOST_USUAL, _MOST_PRINCIPAL = 4, 6


class SheetOutline(Value):
    """Each string is a list of keys, or of diagrams' names, in which `*` stands for any letters."""

    principal: str  # what questions most often ask for, likeliest first
    # What each diagram is about. One that is not listed shows the machine, and is always drawn.
    shows: Mapping[str, str] = field(default_factory=dict)
    constructions: str = ""  # the diagrams whose steps are part of the working

    def principal_of(self, working: Working) -> list[Quantity]:
        """The few answers to set off when the file does not say what it wants.

        A question seldom gives what it has no use for, so a given that leads to none of the usual
        answers brings in one of its own.
        """
        usual = _matching(self.principal, working.answers)
        chosen = usual[:_MOST_USUAL]
        candidates = [*usual, *(q for q in reversed(working.found) if not q.is_step)]
        for given in working.givens.values:
            outcomes = [q for q in candidates if working.may_rest_on(q, given)]
            if chosen and set(outcomes).isdisjoint(chosen):
                chosen += outcomes[:1]
        return chosen[:_MOST_PRINCIPAL]

    def shown_by(self, diagram: Diagram, quantities: Iterable[Quantity]) -> list[Quantity]:
        return _matching(self._subject(diagram), list(quantities))

    def is_needed(self, diagram: Diagram, asked: Collection[Quantity]) -> bool:
        return not self._subject(diagram) or bool(self.shown_by(diagram, asked))

    def is_construction(self, diagram: Diagram) -> bool:
        return any(fnmatchcase(diagram.name, name) for name in self.constructions.split())

    def _subject(self, diagram: Diagram) -> str:
        return " ".join(
            keys for name, keys in self.shows.items() if fnmatchcase(diagram.name, name)
        )


def _matching(keys: str, quantities: Sequence[Quantity]) -> list[Quantity]:
    return list(dict.fromkeys(q for k in keys.split() for q in quantities if fnmatchcase(q.key, k)))
