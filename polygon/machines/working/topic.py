"""A topic of the course, a problem on it, and its worked answer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from polygon.errors import PolygonError, choice
from polygon.figure.diagram import Diagram
from polygon.figure.markup import plain
from polygon.figure.report import Worksheet
from polygon.linkage.motion.reading import Motions
from polygon.machines.working.audit import audit, refuse_empty_answers
from polygon.machines.working.contradictions import explained
from polygon.machines.working.givens import GivenQuantities, reread
from polygon.machines.working.idle import note_idle_keys
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import Vocabulary
from polygon.machines.working.sheet import worksheet
from polygon.machines.working.surplus import refined, without_surplus
from polygon.machines.working.working import ContradictionError, Working
from polygon.reading.entry import Entry, KeyTable
from polygon.reading.problem import HEADING_KEYS, Problem, heading
from polygon.value import Value


class MachineKind(Value):
    """`work` states the relations, solves them, and returns the figures."""

    vocabulary: Vocabulary
    work: Callable[[Working], list[Diagram]]
    outline: SheetOutline
    other_keys: tuple[str, ...] = ()  # words, lists and tables, which `work` reads itself
    methods: tuple[str, ...] = ()  # that its key `method` may name

    def read(self, root: Entry, kind: str) -> "MachineProblem":
        file = root.table(*HEADING_KEYS, "find", *self.other_keys, *self.vocabulary)
        GivenQuantities(file, self.vocabulary)  # so that a bad value is reported at once
        return MachineProblem(*heading(file), kind, self, file)

    def finish(self, working: Working) -> None:
        """Work a problem through, and measure the result against what was stated."""
        working.diagrams = self.work(working)
        working.finish()
        audit(working)

    def solved(self, givens: GivenQuantities) -> Working:
        """The working of a problem. A given that is only rounded is no contradiction."""
        working = Working(givens)
        try:
            self.finish(working)
        except ContradictionError as contradiction:
            if exact := without_surplus(givens, contradiction.suspects, self.finish):
                return exact
            raise explained(contradiction, givens, self.finish) from None
        return refined(working, self.finish)


@dataclass(frozen=True, eq=False, repr=False)
class MachineProblem(Problem):
    topic: MachineKind
    file: KeyTable


class SolvedMachine:
    def __init__(
        self, problem: MachineProblem, angle: float | str | None = None, method: str | None = None
    ) -> None:
        self.problem, self.files, topic = problem, [problem.path], problem.topic
        self.angle, self.motions, self.forces = angle, Motions(), dict[str, Any]()
        self.method = method  # if it is not the file's
        if angle is not None and "angle" not in topic.vocabulary:
            raise PolygonError(f'A problem of kind "{problem.kind}" has no angle to turn.')
        file = reread(problem.file, {} if angle is None else {"angle": angle})
        if method is not None:
            if not topic.methods:
                raise PolygonError(
                    "--method is for linkages and gear trains, and this problem has "
                    f'kind = "{problem.kind}".'
                )
            file = reread(file, {"method": choice("method", method, topic.methods)})
        givens = GivenQuantities(file, topic.vocabulary)
        was_technical = givens.conventions.is_technical
        self.working = topic.solved(givens)
        if givens.conventions.is_technical != was_technical:  # a table, read part way, is in kgf
            self.working = topic.solved(givens.changed({}))
        refuse_empty_answers(self.working, topic.finish)
        note_idle_keys(self.working, topic.finish)

    @property
    def diagrams(self) -> list[Diagram]:
        return self.working.diagrams

    @property
    def notes(self) -> list[str]:
        return list(map(plain, self.working.notes))

    @property
    def results(self) -> dict[str, float]:
        vocabulary, working = self.problem.topic.vocabulary, self.working
        return {key: working.result(q) for key, q in vocabulary.items() if q in working}

    @property
    def found(self) -> dict[str, float]:
        return {q.key: self.working.result(q) for q in self.working.givens.sought}

    def to_dict(self) -> dict[str, Any]:
        working, vocabulary = self.working, self.problem.topic.vocabulary
        rounded = {q.key: working[q] for q in working.found if working[q] != working.result(q)}
        return {
            "title": self.problem.title,
            "kind": self.problem.kind,
            "found": self.found,
            "results": self.results,
            "units": {key: vocabulary[key].kind.si for key in self.results},
            "given": [quantity.key for quantity in working.givens.values],
            "assumed": [quantity.key for quantity in working.assumed],
            **({"rounded_up": rounded} if rounded else {}),
            **working.extras,
            "remarks": list(map(plain, working.remarks)),
            "notes": self.notes,
        }

    def to_text(self, steps: bool = False) -> str:
        return self._worksheet(is_whole=True).to_text(steps)

    def worksheet(self, notation: str = "a", diagram: str | None = None) -> Worksheet:
        return self._worksheet(is_whole=diagram is not None)

    def _worksheet(self, is_whole: bool) -> Worksheet:
        title, outline = self.problem.title, self.problem.topic.outline
        return worksheet(title, self.working, outline, is_whole)
