"""The working of one problem: a topic states its relations, and this finds what they give."""

import math
from collections.abc import Callable, Collection, Sequence

import numpy as np

from polygon.errors import PolygonError, listing
from polygon.figure.diagram import Diagram
from polygon.figure.markup import plain
from polygon.figure.report import Table
from polygon.geometry.plane import Number
from polygon.machines.working import wording
from polygon.machines.working.formula import Formula, Symbol, Term, formula, largest_term
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.lines import WorkingLine
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation, RootTrial, remedies, trials
from polygon.machines.working.substitution import LineWriter
from polygon.units import AGREEING, ANGLE, NUMBER, figure

# Stands among the sources of a value for givens that are not single quantities, such as a table.
_THE_REST = Quantity("the rest", "", NUMBER, "the rest")


class TooFewError(PolygonError):
    """The givens may be right, but they do not lead to an answer."""


class ContradictionError(PolygonError):
    """`suspects` are the givens that cannot all hold, with the likeliest to be wrong first."""

    suspects: Sequence[Quantity] = ()


class Working:
    def __init__(self, givens: GivenQuantities) -> None:
        self.givens = givens
        self.known: dict[Symbol, float] = {g: givens.conventions.gravity}
        self.known.update(givens.values.items())
        self.assumed: list[Quantity] = []
        self.found: list[Quantity] = []
        self.needed: dict[Quantity, float] = {}  # counts as they were before being rounded up
        self.diagrams: list[Diagram] = []
        self.lines: list[WorkingLine | str] = []  # the numbered working
        self.worked_tables: list[Table] = []  # that are part of the working
        self.remarks: list[str] = []  # sentences among the answers
        self.tables: list[Table] = []
        self.asides: list[Table] = []  # those of the tables that no one answer depends on
        self.headlines: list[tuple[str, str]] = []  # principal answers that are not quantities
        self.extras: dict[str, object] = {}  # further results for the JSON, in SI
        self.methods: tuple[str, ...] = ()  # if it has a choice, with the one that is used first
        self.notes = givens.file.entry.document.notes
        self._writer = LineWriter(givens, self.known)
        self.relations: list[Relation] = []  # all that must hold in the result
        self._open: list[Relation] = []  # those not yet used
        self.checked: set[Quantity] = set()  # givens that others have borne out
        self.rounded: list[Quantity] = []  # givens that agree with each other, but not exactly
        self.eased: set[Quantity] = set()  # what is found again after a count is rounded up
        self._sources: dict[Symbol, list[Quantity]] = {q: [q] for q in givens.values} | {g: []}

    def __contains__(self, quantity: Quantity) -> bool:
        return quantity in self.known

    def __getitem__(self, term: Formula) -> float:
        """The value of a quantity or a formula. If it is not known, there are too few givens."""
        for symbol in term.symbols:
            if isinstance(symbol, Quantity) and symbol not in self.known:
                raise self._too_few([symbol], is_wanted=False)
        return float(term.value(self.known))

    @property
    def answers(self) -> list[Quantity]:
        """What has been found, but for mere steps, in the order of the vocabulary."""
        return [q for q in self.givens.vocabulary.values() if q in self.found and not q.is_step]

    def get(self, quantity: Quantity, default: float) -> float:
        return self.known.get(quantity, default)

    def result(self, quantity: Quantity) -> float:
        """Its value for the JSON, where a given stays as typed and a count keeps its fraction."""
        return self.givens.values.get(quantity, self.needed.get(quantity, self[quantity]))

    def over(self, variable: Quantity, values: Number, term: Formula) -> Number:
        """A formula at each of many `values` of one quantity, with the rest as they are known."""
        return term.value({**self.known, variable: values})

    def knows(self, *terms: Formula) -> bool:
        return all(symbol in self.known for term in terms for symbol in term.symbols)

    def knows_any(self, *quantities: Quantity) -> bool:
        return any(quantity in self.known for quantity in quantities)

    def is_zero(self, quantity: Quantity) -> bool:
        """Whether it is known to be zero, so that a formula may leave it out."""
        return self.known.get(quantity) == 0

    def mentions(self, *quantities: Quantity) -> bool:
        """Whether the file gives, or asks for, any of these."""
        return any(q in self.givens.values or q in self.givens.sought for q in quantities)

    def written(self, quantity: Quantity) -> str:
        return self.givens.written(self[quantity], quantity.kind)

    def label(self, quantity: Quantity) -> str:
        """For a figure: its symbol, and its size if that is known. An arrow shows the sense."""
        symbol = self.givens.symbol(quantity)
        if quantity not in self.known:
            return symbol
        return f"{symbol} = {self.givens.written(abs(self[quantity]), quantity.kind)}"

    def tabulate(
        self, headings: Sequence[str], rows: Sequence[Sequence[str]], *, is_aside: bool = False
    ) -> None:
        """Add a table to the answers, unless it is empty."""
        if rows:
            self.tables.append(Table(headings, rows))
            self.asides += self.tables[-1:] if is_aside else []

    def assume(self, quantity: Quantity, value: float) -> None:
        """The usual value of something that the file neither gives nor asks for."""
        if quantity not in self.known and quantity not in self.givens.sought:
            self.known[quantity], self._sources[quantity] = value, [quantity]
            self.assumed.append(quantity)

    def relate(self, left: Term, right: Term, reason: str = "") -> None:
        relation = Relation(formula(left), formula(right), reason)
        self.relations.append(relation)
        self._open.append(relation)

    def let(self, quantity: Quantity, value: float, how: str, *about: Quantity) -> None:
        """A value that comes from a construction or a table. `about` is what it depends on."""
        sources = self._sources_of(about) if about else [_THE_REST]
        if quantity not in self.known:
            self._learn(quantity, value, sources)
            self.lines.append(self._writer.stated(quantity, how, about))
        elif abs(value - self[quantity]) > AGREEING * max(abs(value), abs(self[quantity])):
            raise self._contradiction(list(dict.fromkeys(self._sources[quantity] + sources)))
        else:
            self.checked.update(self._sources[quantity], sources)

    def require(self, holds: bool, message: str, *about: Quantity | str) -> None:
        """Refuse an impossible machine, on the line of the first given that is to blame."""
        if not holds:
            blamed = [
                r for q in about for r in ([q] if isinstance(q, str) else self._sources_of([q]))
            ]
            raise self.givens.error(message, *blamed)

    def solve(self) -> None:
        """Find all that the relations so far will give."""
        while self._take_one() or self._take_several():
            pass

    def need(self, *goals: Quantity) -> None:
        """There are too few givens unless one of `goals` has been worked out, or borne out."""
        self.solve()
        missing = [goal for goal in goals if goal not in self.known]
        if missing and not (self.givens.sought or {*goals} & {*self.found, *self.checked}):
            raise self._too_few(missing)

    def offer(self, *goals: Quantity) -> None:
        """Note what one more given would add."""
        for goal in (goal for goal in goals if goal not in self.known):
            ways = remedies(goal, self._open, self.known, self.givens.vocabulary.values())
            if ways and len(ways[0]) == 1:
                self.notes.append(f"To find {goal.key} too, give {wording.alternatives(ways)}.")

    def round_up(self, *counts: Quantity) -> bool:
        """Take whole numbers for counts that were found with a fraction. Whether any was."""
        broken = [count for count in counts if self.get(count, 0) % 1]
        for count in broken:
            # What the working shows as 6.000 is not taken as 7.
            whole = max(math.ceil(round(self[count], 3)), 1)
            self.needed[count], self.known[count] = self[count], float(whole)
            text = f"Take the {count.words} as {count.markup} = {whole}."
            self.lines.append(WorkingLine(text, count, inputs=()))
        return bool(broken)

    def rework(self, *loads: Quantity, apart_from: Collection[Quantity] = ()) -> None:
        """Find these again, even if given, after a count is rounded up. All else stays as it is.

        The relations of `apart_from` are not used, because they hold only at the given limit.
        """
        before = {load: self.known.pop(load) for load in loads if load in self.known}
        self.eased.update(before)
        self.relations = [each for each in self.relations if not {*each.quantities} & {*apart_from}]
        usable = list(self.relations)
        while ready := [each for each in usable if len(each.unknowns(self.known)) == 1]:
            usable.remove(ready[0])
            self._solve_for(ready[0].unknowns(self.known)[0], ready[0])
        for load, value in before.items():
            self.known.setdefault(load, value)  # if the count has no bearing on it
        self.remarks += [
            f"The {load.words} is given as {self.givens.written(self.result(load), load.kind)}. "
            f"With the count rounded up it is {self.written(load)}, and the answers and figures "
            "are for that."
            for load, value in before.items()
            if load in self.givens.values and self[load] != value
        ]

    def may_rest_on(self, quantity: Quantity, given: Quantity) -> bool:
        return not {given, _THE_REST}.isdisjoint(self._sources[quantity])

    def has_used(self, given: Quantity) -> bool:
        """Whether a relation has led from a given to an answer, or has checked it."""
        return given in self.checked or any(given in self._sources[q] for q in self.answers)

    def contradiction(self, quantities: Sequence[Quantity]) -> ContradictionError:
        """The error for quantities that cannot all hold, in terms of the givens behind them."""
        return self._contradiction(self._sources_of(quantities) or list(quantities))

    def makers(self, quantity: Quantity) -> str:
        """What it was worked out from, to open a clause: "arm and radius make"."""
        sources = self._sources[quantity]
        return f"{self._named(sources)} {'make' if len(sources) > 1 else 'makes'}"

    def finish(self) -> None:
        self.solve()
        if missing := [quantity for quantity in self.givens.sought if quantity not in self.known]:
            raise self._too_few(missing)

    def _too_few(self, goals: list[Quantity], is_wanted: bool = True) -> PolygonError:
        vocabulary = self.givens.vocabulary.values()
        ways = {goal: remedies(goal, self._open, self.known, vocabulary) for goal in goals}
        nearest = sorted((goal for goal in goals if ways[goal]), key=lambda q: len(ways[q][0]))
        advice = [f"To find {q.key}, give {wording.alternatives(ways[q])}." for q in nearest[:3]]
        if not is_wanted and goals[0] not in self.givens.sought:
            advice = [f"Give {wording.alternatives([goals, *ways[goals[0]]])}."]
        advice = advice or [f"Nothing here leads to {listing((q.key for q in goals), 'or')}."]
        message = " ".join(["There are too few givens.", *advice])
        return TooFewError.like(self.givens.error(message, "find"))

    def _contradiction(self, sources: list[Quantity], message: str = "") -> ContradictionError:
        message = message or f"The givens contradict each other. Check {self._named(sources)}."
        error = ContradictionError.like(self.givens.error(message, *sources))
        error.suspects = [source for source in sources if source in self.givens.values]
        return error

    def _sources_of(self, quantities: Sequence[Quantity]) -> list[Quantity]:
        """The givens and assumptions that these were worked out from."""
        return list(dict.fromkeys(each for q in quantities for each in self._sources.get(q, ())))

    def _named(self, sources: list[Quantity]) -> str:
        return listing(
            f"{source.key} (taken as {self.written(source)})"
            if source in self.assumed
            else source.key
            for source in sorted(sources or [_THE_REST], key=lambda source: source is _THE_REST)
        )

    def _take_one(self) -> bool:
        for relation in self._open:
            unknowns = relation.unknowns(self.known)
            if len(unknowns) <= 1:
                self._open.remove(relation)
                if unknowns:
                    self._solve_for(unknowns[0], relation)
                else:
                    self._check(relation)
                return True
        return False

    def _solve_for(self, unknown: Quantity, relation: Relation) -> None:
        rule, trial = relation.formula_for(unknown), RootTrial(unknown, (), relation)
        sources, value = self._sources_of(relation.quantities), np.nan
        if rule is not None:
            value = float(rule.value(self.known))
            if abs(value) <= 1e-12 * largest_term(rule, self.known) and np.isfinite(value):
                value = 0.0  # its terms cancel, but for rounding
            is_direct = relation.left is unknown
            fits = is_direct or abs(relation.misfit({**self.known, unknown: value})) < 1e-7
            if unknown.range.holds(value) and fits:
                self._learn(unknown, value, sources)
                self.lines.append(self._writer.by_formula(unknown, rule, relation))
                if unknown.kind is ANGLE and not is_direct:
                    self._mention_others(unknown, trial.roots(self.known) or [])
                return
        if (values := trial.roots(self.known)) == []:
            raise self._impossible(unknown, value, sources)
        if values:
            self._learn_by_trial(trial, values)

    def _take_several(self) -> bool:
        failed = []
        for trial in trials(self._open, self.known):
            if values := trial.roots(self.known):
                self._open.remove(trial.check)
                self._learn_by_trial(trial, values)
                return True
            if values is not None:
                failed.append(trial)
        if failed:
            trial = failed[0]
            sources = self._sources_of([q for each in trial.relations for q in each.quantities])
            raise self._impossible(trial.unknown, np.nan, sources)
        return False

    def _learn_by_trial(self, trial: RootTrial, values: list[float]) -> None:
        sources = self._sources_of([q for relation in trial.relations for q in relation.quantities])
        value = min(values, key=lambda value: (value < 0, abs(value)))
        self._learn(trial.unknown, value, sources)
        self.lines.append(self._writer.by_trial(trial))
        self._mention_others(trial.unknown, values)

    def _mention_others(self, quantity: Quantity, values: list[float]) -> None:
        taken = self[quantity]
        if others := [value for value in values if abs(value - taken) > 1e-6 * abs(taken) + 1e-8]:
            also = listing((self.givens.written(value, quantity.kind) for value in others), "or")
            self.remarks.append(
                f"The {quantity.words} could also be {also}. The answers are for "
                f"{self.written(quantity)}."
            )

    def _learn(self, quantity: Quantity, value: float, sources: list[Quantity]) -> None:
        if quantity.range.is_whole and abs(value - round(value)) < 1e-9:
            value = round(value)
        elif quantity.range.is_whole and not quantity.range.rounds_up:
            raise self._impossible(quantity, value, sources)
        self.known[quantity], self._sources[quantity] = float(value) + 0.0, sources
        self.found.append(quantity)

    def _impossible(
        self, quantity: Quantity, value: float, sources: list[Quantity]
    ) -> PolygonError:
        name = plain(quantity.words)
        fault = f"no {name} fits them"
        if np.isfinite(value) and (quantity.range.is_whole or not quantity.range.holds(value)):
            amount = self.givens.written(value, quantity.kind)
            fault = f"the {name} would be {amount}, and it must be {quantity.range.words}"
        return self._contradiction(sources, f"With {self._named(sources)} as given, {fault}.")

    def _check(self, relation: Relation) -> None:
        misfit = abs(float(relation.misfit(self.known)))
        self.checked.update(self._sources_of(relation.quantities))
        if misfit <= 1e-6:
            return
        # Suspect first the quantity that is nearest to having been typed.
        quantities = sorted(
            (q for q in relation.quantities if q is not g),
            key=lambda q: (q not in self.givens.values, q is not relation.left),
        )
        sources = self._sources_of(quantities)
        if math.isnan(misfit) or misfit > AGREEING or all(q.range.is_whole for q in quantities):
            raise self._contradiction(sources)
        self.rounded += [source for source in sources if source in self.givens.values]
        self.notes.append(
            f"The values of {self._named(sources)} disagree by {figure(100 * misfit, 2)} %. The "
            "difference is put down to rounding."
        )


# States a problem's relations in a new working, solves them, and audits the result.
Work = Callable[[Working], None]
