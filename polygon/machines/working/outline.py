"""What a topic's sheet puts first, and what it leaves out when the question is narrow."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import field
from fnmatch import fnmatchcase

from polygon.figure.diagram import Diagram
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working
from polygon.value import Value

_MOST_USUAL = 4
_MOST_PRINCIPAL = 6


class SheetOutline(Value):
    """Which answers head a topic's sheet, and which answers each of its diagrams is about.

    Each string is a list of keys, or of diagrams' names, in which `*` stands for any letters.
    """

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
        latest_first = [q for q in reversed(working.found) if not q.is_step]
        candidates = [*usual, *latest_first]
        for given in working.givens.values:
            outcomes = [q for q in candidates if working.may_rest_on(q, given)]
            if chosen and outcomes and set(outcomes).isdisjoint(chosen):
                chosen.append(outcomes[0])
        return chosen[:_MOST_PRINCIPAL]

    def shown_by(self, diagram: Diagram, quantities: Iterable[Quantity]) -> list[Quantity]:
        """Those of `quantities` that a diagram is about."""
        return _matching(self._subject(diagram), list(quantities))

    def is_needed(self, diagram: Diagram, asked: Collection[Quantity]) -> bool:
        """Whether a diagram shows the machine itself, or is about something that is asked."""
        return not self._subject(diagram) or bool(self.shown_by(diagram, asked))

    def is_construction(self, diagram: Diagram) -> bool:
        """Whether a diagram's steps are written out as part of the working."""
        return any(fnmatchcase(diagram.name, name) for name in self.constructions.split())

    def _subject(self, diagram: Diagram) -> str:
        return " ".join(
            keys for name, keys in self.shows.items() if fnmatchcase(diagram.name, name)
        )


def _matching(patterns: str, quantities: Sequence[Quantity]) -> list[Quantity]:
    """The quantities whose keys match, once each, in the order of the patterns."""
    matches: list[Quantity] = []
    for pattern in patterns.split():
        matches += [each for each in quantities if fnmatchcase(each.key, pattern)]
    return list(dict.fromkeys(matches))
