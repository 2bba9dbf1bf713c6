"""What the facts say before anything is drawn: which lines turn together, and what is rigid."""

import cmath
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from polygon.geometry.plane import Line, cross, meet, unit
from polygon.linkage.model.facts import Distance, Fact, Middle, Offset, Pair, Points, Turn, vector
from polygon.linkage.model.givens import X_AXIS

Rigid = dict[str, complex]  # points that known vectors join, with their places on a template
_Lengths = dict[frozenset[str], float]


class _AngleBetween(NamedTuple):
    first: Pair
    second: Pair
    turn: complex


@dataclass(eq=False)
class Template:
    """Lines at known angles to each other, as on a tracing that has yet to be turned into place."""

    number: int
    directions: dict[Pair, complex]
    vectors: dict[Pair, complex] = field(default_factory=dict)  # that are known in full
    rigid_with: dict[str, Rigid] = field(default_factory=dict)  # by each of its points

    def rigid(self, point: str) -> Rigid:
        """The points that are at known vectors from one."""
        return self.rigid_with.get(point, {point: 0j})

    def turn(self, points: Points, size: float) -> complex | None:
        """What turns the template into place, if two of the points that are drawn show it."""
        for line, on_template in self._lines_among(points):
            on_paper = vector(line, points)
            if min(abs(on_template), abs(on_paper)) > 1e-9 * size:
                return complex(unit(on_paper / on_template))
        return None

    def _lines_among(self, points: Points) -> Iterator[tuple[Pair, complex]]:
        for line, direction in self.directions.items():
            if line[0] in points and line[1] in points:
                yield line, direction
        for rigid in {id(rigid): rigid for rigid in self.rigid_with.values()}.values():
            for line in combinations([name for name in rigid if name in points], 2):
                yield line, vector(line, rigid)


class Templates:
    """The templates of a set of facts, found by their lines and by their points."""

    def __init__(self, facts: Sequence[Fact], size: float) -> None:
        self.of_line = _templates_by_line(facts, size)
        self.all = list(dict.fromkeys(self.of_line.values()))
        self._at_point: dict[str, dict[Template, None]] = {}
        self._starts: dict[tuple[Template, str], list[str]] = {}
        for template in self.all:
            for start, end in template.directions:
                self._starts.setdefault((template, end), []).append(start)
                self._at_point.setdefault(end, {})[template] = None
            for point in template.rigid_with:
                self._at_point.setdefault(point, {})[template] = None

    def at(self, point: str) -> list[Template]:
        """Those that have a point."""
        return list(self._at_point.get(point, ()))

    def starts(self, template: Template, end: str) -> list[str]:
        """The points of a template from which a line runs to `end`."""
        return self._starts.get((template, end), [])


def _templates_by_line(facts: Sequence[Fact], size: float) -> dict[Pair, Template]:
    """Each line is there in both its senses. What one round makes rigid may join more next time."""
    lines = list(dict.fromkeys((X_AXIS, *(line for fact in facts for line in fact.lines))))
    offsets = [fact for fact in facts if isinstance(fact, Offset)]
    middles = [fact for fact in facts if isinstance(fact, Middle)]
    lengths: _Lengths = {}
    turns = []
    for fact in facts:
        if isinstance(fact, Distance):
            lengths.setdefault(frozenset(fact.line), fact.length)
        elif isinstance(fact, Turn) and fact.is_signed:
            turns.append(_AngleBetween(fact.first, fact.second, cmath.rect(1, fact.angle)))
    turns += [_AngleBetween(fact.line, half, 1 + 0j) for fact in middles for half in fact.lines[1:]]
    while True:
        known = len(lengths), len(turns)
        templates = _grouped(lines, turns)
        _add_vectors(templates, lengths, offsets)
        turns += _spanned(templates, lines, lengths, size)
        for middle in middles:
            _share_length(middle, lengths)
        if (len(lengths), len(turns)) == known:
            return templates


def _grouped(lines: Sequence[Pair], turns: Sequence[_AngleBetween]) -> dict[Pair, Template]:
    """The first line of each template lies along its x axis."""
    neighbours: dict[Pair, list[tuple[Pair, complex]]] = {}
    reversals = [_AngleBetween((start, end), (end, start), -1 + 0j) for start, end in lines]
    for first, second, turn in (*reversals, *turns):
        neighbours.setdefault(first, []).append((second, turn))
        neighbours.setdefault(second, []).append((first, turn.conjugate()))
    templates: dict[Pair, Template] = {}
    for number, first in enumerate(lines):
        if first in templates:
            continue
        template, waiting = Template(number, {first: 1 + 0j}), [first]
        for line in waiting:
            templates[line] = template
            for other, turn in neighbours[line]:
                if other not in template.directions:
                    template.directions[other] = template.directions[line] * turn
                    waiting.append(other)
    return templates


def _add_vectors(
    templates: Mapping[Pair, Template], lengths: _Lengths, offsets: Sequence[Offset]
) -> None:
    """Two offsets of one point make a vector, and so do a direction and a length."""
    loci: dict[tuple[Template, Pair], Line] = {}
    for offset in offsets:
        template, ends = templates[offset.line], (offset.origin, offset.point)
        axis = template.directions[offset.line] * offset.axis
        locus = Line(axis * offset.length, 1j * axis)
        other = loci.setdefault((template, ends), locus)
        if abs(cross(other.direction, locus.direction)) > 1e-9:
            template.vectors.setdefault(ends, complex(meet(other, locus)))
    for (start, end), template in templates.items():
        length = lengths.get(frozenset((start, end)))
        if length is not None and (end, start) not in template.vectors:
            template.vectors.setdefault((start, end), template.directions[start, end] * length)
    for template in dict.fromkeys(templates.values()):
        template.rigid_with = _joined(template.vectors)


def _joined(vectors: Mapping[Pair, complex]) -> dict[str, Rigid]:
    """For each point, all that the vectors join it to."""
    neighbours: dict[str, list[tuple[str, complex]]] = {}
    for (start, end), reach in vectors.items():
        neighbours.setdefault(start, []).append((end, reach))
        neighbours.setdefault(end, []).append((start, -reach))
    rigid_with: dict[str, Rigid] = {}
    for first in neighbours:
        if first in rigid_with:
            continue
        rigid, waiting = {first: 0j}, [first]
        for point in waiting:
            rigid_with[point] = rigid
            for other, reach in neighbours[point]:
                if other not in rigid:
                    rigid[other] = rigid[point] + reach
                    waiting.append(other)
    return rigid_with


def _spanned(
    templates: Mapping[Pair, Template], lines: Sequence[Pair], lengths: _Lengths, size: float
) -> Iterator[_AngleBetween]:
    """A line with both ends on something rigid gains its length, and turns with that template."""
    ends_from: dict[str, list[str]] = {}
    for start, end in lines:
        ends_from.setdefault(start, []).append(end)
    for template in dict.fromkeys(templates.values()):
        for start, rigid in template.rigid_with.items():
            for end in ends_from.get(start, ()):
                reach = rigid[end] - rigid[start] if end in rigid else 0j
                if abs(reach) <= 1e-9 * size:
                    continue
                lengths.setdefault(frozenset((start, end)), abs(reach))
                if templates[start, end] is not template:
                    yield _AngleBetween(next(iter(template.directions)), (start, end), unit(reach))


def _share_length(middle: Middle, lengths: _Lengths) -> None:
    """The length of a line gives those of its halves, and the other way about."""
    shares = dict(zip(map(frozenset, middle.lines), (1.0, 0.5, 0.5), strict=True))
    if known := next((line for line in shares if line in lengths), None):
        for line, share in shares.items():
            lengths.setdefault(line, lengths[known] * share / shares[known])
