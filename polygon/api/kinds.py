"""Reading and working a problem, by its kind. A kind is imported when a problem of it comes."""

from typing import Any, Protocol

from polygon.api.work import Work
from polygon.linkage.motion.reading import Motions
from polygon.machines.topics import KINDS, topic
from polygon.reading.document import Document
from polygon.reading.entry import Entry
from polygon.reading.let import with_names
from polygon.reading.problem import Problem
from polygon.reading.vary import read_ranges


class Solved(Work, Protocol):
    """Each of these is empty for a kind of problem that has none."""

    @property
    def motions(self) -> Motions: ...

    @property
    def forces(self) -> dict[str, Any]: ...

    @property
    def results(self) -> dict[str, float]: ...

    @property
    def found(self) -> dict[str, Any]: ...


def read_document(document: Document, is_moved: bool = False) -> Problem:
    root, kinds = Entry.root(with_names(document)), {kind: kind for kind in ("linkage", *KINDS)}
    if not document.variant:
        read_ranges(root.document)  # so that a fault is reported at once
    kind = next((e.word(kinds) for e in root.entries() if e.key.lower() == "kind"), "linkage")
    if kind != "linkage":
        return topic(kind).read(root, kind)
    from polygon.linkage.building.problem import load_linkage

    return load_linkage(root, is_moved)


def worked(problem: Problem, angle: float | str | None = None, method: str | None = None) -> Solved:
    if problem.kind == "linkage":
        from polygon.linkage.model.problem import LinkageProblem
        from polygon.linkage.solved import SolvedLinkage

        assert isinstance(problem, LinkageProblem)
        return SolvedLinkage.at(problem, angle, method)
    from polygon.machines.working.topic import MachineProblem, SolvedMachine

    assert isinstance(problem, MachineProblem)
    return SolvedMachine(problem, angle, method)
