"""Text, lists and tables, cut into strips that flow down one page and on to the next."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, zip_longest

from polygon.figure.report import BlankTable, Equations, Numbered, Section, Table
from polygon.progress import counted
from polygon.render.lettering.typeset import Lettering
from polygon.render.marks import Layer, Mark, Page, Text, moved
from polygon.render.pen import Pen
from polygon.value import Value

MARGIN = 12.0
_GUTTER, _BETWEEN = 3.6, 7.0  # between columns, and between tables
_LEAST_TEXT = 20.0  # that is worth setting under a plate
_MOST_ABREAST = 24  # rows, since tables side by side cannot break across pages


class Strip(Value):
    """Marks that hang below the origin, and are never parted by the end of a page."""

    marks: list[Mark]
    height: float
    stays_with_next: bool = False
    headings: tuple["Strip", ...] = ()  # of its section and its table, for when it opens a page


class Compositor(Value):
    pen: Pen
    width: float
    is_compact: bool = False  # steps then run on as a paragraph

    @property
    def leading(self) -> float:
        return (1.22 if self.is_compact else 1.3) * self.pen.style.text

    def line(self, lettering: Lettering, x: float = 0.0) -> Strip:
        return self.stack([lettering], x)

    def stack(self, lines: Sequence[Lettering], x: float = 0.0, top: float = 0.0) -> Strip:
        """Lines, opened out if their scripts need the room. The first has room for `top` too."""
        marks: list[Mark] = []
        depth, leading = 0.0, self.leading
        for lettering in lines:
            depth += max(0.72 * leading, lettering.top + 0.25, 0.0 if marks else top + 0.25)
            marks.append(self.pen.text(lettering, complex(x, -depth)))
            depth += max(0.28 * leading, 0.25 - lettering.bottom)
        return Strip(marks, depth)

    def baseline(self, stack: Strip) -> complex:
        """Of its first line."""
        first = next((mark for mark in stack.marks if isinstance(mark, Text)), None)
        return 1j * (first.at.imag if first else -0.72 * self.leading)

    def heading(self, markup: str, size: float) -> list[Strip]:
        lines = self.pen.lines(markup, self.width, size, bold=True)
        return [
            Strip([self.pen.text(line, -0.9j * size)], 1.4 * size, stays_with_next=True)
            for line in lines
        ]

    def paragraph(self, markup: str) -> list[Strip]:
        lines = self.pen.lines(markup, self.width)
        return [
            replace(self.line(line), stays_with_next=_would_strand(number, len(lines)))
            for number, line in enumerate(lines, start=1)
        ]

    def answers(self, asked: Sequence[tuple[str, str]]) -> list[Strip]:
        """Under a rule, each name with its answer in bold, in as many columns as fit."""
        if not asked:
            return []
        size = self.pen.style.text
        names = [self.pen.lettering(f"{name}:", size) for name, _ in asked]
        written = [value for _, value in asked]
        values = [self.pen.lettering(value, size, bold=True) for value in written]

        def starts(across: int) -> list[float]:
            """Of the names and the values of each column in turn, and then of one more."""
            widths = (
                max(each.width for each in letterings[column::across]) + space
                for column in range(across)
                for letterings, space in ((names, _GUTTER / 2), (values, 1.5 * _BETWEEN))
            )
            return list(accumulate(widths, initial=0.0))

        evenly = {math.ceil(len(asked) / rows) for rows in range(1, len(asked) + 1)}
        fitting = (n for n in evenly if starts(n)[-1] - 1.5 * _BETWEEN <= self.width)
        across = max(fitting, default=1)
        xs, rows = starts(across), []
        for first in range(0, len(asked), across):
            row = slice(first, first + across)
            lines = list(map(self._answer, names[row], written[row], xs[::2], xs[1::2]))
            marks = [mark for line in lines for mark in line.marks]
            rows.append(Strip(marks, max(line.height for line in lines)))
        return [gap(1), self.rule(self.width, 0.3), gap(0.7), *rows]

    def _answer(self, name: Lettering, value: str, x: float, value_x: float) -> Strip:
        first, *rest = self.pen.lines(value, self.width - value_x + 0.01, bold=True)
        line = self.line(name, x)
        line.marks.append(self.pen.text(first, self.baseline(line) + value_x))
        return joined([line, self.stack(rest, value_x)])

    def rule(self, width: float, weight: float, stays: bool = True) -> Strip:
        line = self.pen.thin((-0.5j, width - 0.5j), layer=Layer.FAINT, width=weight)
        return Strip([line], 1.0, stays)

    def numbered(self, numbered: Numbered) -> list[Strip]:
        if self.is_compact and numbered.is_prose:
            items = (f"({n})\u00a0{item}" for n, item in enumerate(numbered.items, start=1))
            return self.paragraph("  ".join(items))
        count, column = len(numbered.items), replace(self, width=(self.width - _GUTTER) / 2)
        is_narrow = [
            self.pen.lettering(item, self.pen.style.text).width < column.width - self.indent
            for item in numbered.items[: _MOST_ABREAST + 1]
        ]
        if 4 <= count <= _MOST_ABREAST and sum(is_narrow) >= 0.7 * count:
            strips, half = column.steps(numbered), (count + 1) // 2
            return [beside(joined(strips[:half]), joined(strips[half:]), self.width - column.width)]
        return self.steps(numbered)

    @property
    def indent(self) -> float:
        return 2.2 * self.pen.style.text

    def steps(self, numbered: Numbered) -> list[Strip]:
        strips, count = [], len(numbered.items)
        for number, item in enumerate(counted(numbered.items, "Setting step"), start=1):
            text = self.stack(self.pen.lines(item, self.width - self.indent), self.indent)
            figure = self.pen.lettering(f"{number}.", self.pen.style.text)
            at = self.baseline(text) + self.indent - 1.5
            marks = [self.pen.text(figure, at, align=1), *text.marks]
            strips.append(Strip(marks, text.height + 0.4, _would_strand(number, count)))
        return strips

    def equations(self, equations: Equations) -> list[Strip]:
        """Indented under their words, and two abreast where all are short enough."""
        room = self.width - 2 * self.indent
        lines = [self.pen.lines(each, room) for each in equations.lines]
        if all(first.width < room / 2 for first, *_ in lines) and max(map(len, lines)) == 1:
            cells = [self.stack(each, self.indent) for each in lines]
            pairs = zip_longest(cells[::2], cells[1::2], fillvalue=gap(0))
            rows = [beside(left, right, room / 2 + self.indent) for left, right in pairs]
        else:
            rows = [
                joined([self.line(first, self.indent), self.stack(rest, 2 * self.indent)])
                for first, *rest in lines
            ]
        strips = [*self.paragraph(equations.words), gap(0.6), *rows[:-1]]
        return [*(strip.changed(stays_with_next=True) for strip in strips), rows[-1]]

    def columns(self, table: Table) -> list[float]:
        """The widths of a table's columns. If they overrun, the widest give way."""
        size = self.pen.style.text
        widths = [
            max(self.pen.lettering(cell, size, bold=not i).width for i, cell in enumerate(column))
            for column in zip(table.headings, *table.rows, strict=True)
        ]
        while (excess := sum(widths) + _GUTTER * (len(widths) - 1) - self.width) > 0.01:
            widths[widths.index(max(widths))] -= min(excess, 2.0)
        return widths

    def table(self, table: Table) -> list[Strip]:
        widths = self.columns(table)
        starts = list(accumulate((width + _GUTTER for width in widths), initial=0.0))
        rows = []
        for i, row in enumerate(counted((table.headings, *table.rows), "Setting row")):
            cells = [
                self.pen.lines(c, w + 0.01, bold=not i) for c, w in zip(row, widths, strict=True)
            ]
            top = max((lines[0].top for lines in cells if lines), default=0.0)
            stacks = [self.stack(lines, x, top) for lines, x in zip(cells, starts, strict=False)]
            marks = [mark for stack in stacks for mark in stack.marks]
            height = max(stack.height for stack in stacks)
            is_short = len(table.rows) <= 12
            rows.append(
                Strip(marks, height, is_short or not i or _would_strand(i, len(table.rows)))
            )
        whole = starts[-1] - _GUTTER
        head, *body = rows
        headings = (self.rule(whole, 0.3), head, self.rule(whole, 0.13))
        body = [row.changed(headings=headings) for row in body]
        body[-1:] = [row.changed(stays_with_next=True) for row in body[-1:]]
        return [*headings, *body, self.rule(whole, 0.3, stays=False)]

    def form(self, form: BlankTable) -> list[Strip]:
        shares = [3 if heading == "Magnitude" else 1.2 for heading in form.headings]
        edges = list(
            accumulate((self.width * share / sum(shares) for share in shares), initial=0.0)
        )

        def row(height: float, headings: Sequence[str]) -> Strip:
            lines = [(x + 0j, x - 1j * height) for x in edges]
            lines += [(y, y + self.width) for y in (0j, -1j * height)]
            marks: list[Mark] = [self.pen.thin(*lines, layer=Layer.FAINT, width=0.15)]
            for heading, x in zip(headings, edges, strict=False):
                marks += self.stack(self.pen.lines(heading, self.width, bold=True), x + 1.5).marks
            return Strip(marks, height, stays_with_next=bool(headings))

        return [row(self.leading + 0.5, form.headings), *[row(8.0, ())] * form.rows]

    def table_width(self, table: Table) -> float:
        return sum(width + _GUTTER for width in self.columns(table)) - _GUTTER

    def section(self, section: Section) -> list[Strip]:
        strips: list[Strip] = []
        parts = list(section.parts)
        while parts:
            part = parts.pop(0)
            if isinstance(part, str):
                strips += self.paragraph(part)
            elif isinstance(part, BlankTable):
                strips += self.form(part)
            elif isinstance(part, Equations):
                strips += self.equations(part)
            elif isinstance(part, Numbered):
                strips += self.numbered(part)
            elif parts and isinstance(other := parts[0], Table) and self.fit_abreast(part, other):
                strips.append(self.abreast(part, other))
                parts.pop(0)
            else:
                strips += self.folded(part)
            strips.append(gap(0.8 if self.is_compact else 2.2))
        size = self.pen.style.text
        again = self.heading(f"{section.heading}, continued", size)
        return [
            gap(1.0 if self.is_compact else 2.0),
            *self.heading(section.heading, 1.2 * size),
            *(strip.changed(headings=(*again, *strip.headings)) for strip in strips),
        ]

    def folded(self, table: Table) -> list[Strip]:
        """A long table in two halves side by side, in smaller type if need be, if that is short."""
        if not 8 <= len(table.rows) <= 2 * _MOST_ABREAST:
            return self.table(table)
        half = (len(table.rows) + 1) // 2
        halves = [replace(table, rows=rows) for rows in (table.rows[:half], table.rows[half:])]
        if self.fit_abreast(*halves):
            return [self.abreast(*halves)]
        whole, style, room = self.table(table), self.pen.style, self.width - _BETWEEN
        if sum(map(self.table_width, halves)) * style.smallest / style.text > 1.25 * room:
            return whole
        small = replace(self, pen=Pen(replace(style, text=style.smallest)))
        widths = list(map(small.table_width, halves))
        shares = [room * width / sum(widths) for width in widths]
        left, right = (
            joined(replace(small, width=share).table(each))
            for share, each in zip(shares, halves, strict=True)
        )
        both = beside(left, right, shares[0] + _BETWEEN)
        return [both] if both.height < 0.7 * height_of(whole) else whole

    def fit_abreast(self, left: Table, right: Table) -> bool:
        is_short = max(len(left.rows), len(right.rows)) <= _MOST_ABREAST
        return (
            is_short and self.table_width(left) + self.table_width(right) + _BETWEEN <= self.width
        )

    def abreast(self, left: Table, right: Table) -> Strip:
        one, other = joined(self.table(left)), joined(self.table(right))
        start = min(
            max(self.table_width(left) + _BETWEEN, self.width / 2),
            self.width - self.table_width(right),
        )
        return beside(one, other, start)


def _would_strand(number: int, count: int) -> bool:
    """Whether to end a page after this line, step or row would leave one by itself."""
    return number < count and number in (1, count - 1)


def gap(height: float) -> Strip:
    return Strip([], height)


def beside(left: Strip, right: Strip, start: float) -> Strip:
    return Strip(left.marks + moved(right.marks, start), max(left.height, right.height))


def joined(strips: Iterable[Strip], at: complex = 0j) -> Strip:
    marks: list[Mark] = []
    height = 0.0
    for strip in strips:
        marks += moved(strip.marks, at - 1j * height)
        height += strip.height
    return Strip(marks, height)


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def broken(strips: Sequence[Strip], whole: float, plates: Sequence[Strip]) -> list[list[Strip]]:
    """The strips of each page. Those after the first are headed by `plates`, while they last."""
    pages: list[list[Strip]] = [[]]
    room, waiting = whole, list(plates)

    def turn_over() -> float:
        pages.append([waiting.pop(0), gap(3)] if waiting else [])
        return whole - height_of(pages[-1])

    for strip, needed in zip(strips, _needs(strips, whole), strict=True):
        if strip.marks and needed > room + 1e-6:
            room, headings = turn_over(), height_of(strip.headings)
            while room < whole and max(needed + headings, _LEAST_TEXT) > room:
                room = turn_over()
            pages[-1] += strip.headings
            room -= headings
        pages[-1].append(strip)
        room -= strip.height
    return pages + [[plate] for plate in waiting]


def _needs(strips: Sequence[Strip], whole: float) -> list[float]:
    """The room for each strip and those that it stays with, unless no page has so much."""
    needs, together = [], 0.0
    for strip in reversed(strips):
        together = strip.height + (together if strip.stays_with_next else 0.0)
        needs.append(together if together < whole else strip.height)
    return needs[::-1]


def paginate(pages: Sequence[Sequence[Strip]], paper: complex, colour: str) -> list[Page]:
    corner = complex(MARGIN, paper.imag - MARGIN)
    return [Page(paper, joined(strips, corner).marks, colour) for strips in pages]
