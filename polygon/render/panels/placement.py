"""Settling what could go several ways: a diagram's symbols, its labels and its insets."""

from itertools import chain

import numpy as np

from polygon.figure.diagram import Block, Diagram, Support
from polygon.progress import counted
from polygon.render.marks import Disc, Mark, Path, bounds, moved, xy
from polygon.render.panels.labels import place_labels
from polygon.render.panels.obstacles import Obstacles, by_layer, cut
from polygon.render.panels.symbols import Option
from polygon.render.panels.tracing import Tracing
from polygon.render.pen import Pen

_ANYTHING = by_layer(1.0)
_COVERING = by_layer(1.0, tint=0.0, faint=0.3)  # for each millimetre
_SOLID = by_layer(0.0, dot=4.0, text=4.0, block=4.0)
_SPARE = 0.5  # round a symbol
_WIDEST = 180.0  # to which insets may bring a figure, for it still to fit a page
_BATCH = 64


def settled(tracing: Tracing, pen: Pen) -> list[Mark]:
    """The traced marks, then the symbols and the labels, each where it is clearest."""
    marks, labels = list(tracing.marks), list(tracing.labels)
    dots = {(m.centre, m.radius): m for m in marks if isinstance(m, Disc)}  # two may lie as one
    obstacles = Obstacles([*(mark for mark in marks if not isinstance(mark, Disc)), *dots.values()])
    claimed = obstacles.copy()  # this takes in the room that symbols keep for their labels
    # Supports and rails have the fewest ways to go, so they choose before arrows do.
    undecided = sorted(tracing.undecided, key=lambda symbol: len(symbol.options))
    for symbol in counted(undecided, "Placing symbol"):
        option = _clearest(symbol.options, claimed)
        claimed.add(_ground(option) + option.witnesses)
        drawn = option.marks + option.witnesses
        marks += [mark.changed(step=symbol.step, source=symbol.source) for mark in drawn]
        labels += [label.changed(step=symbol.step) for label in option.labels]
    obstacles.add(marks[len(tracing.marks) :])
    return marks + place_labels(labels, obstacles, pen.style.weight)


def steady(diagram: Diagram, per_mm: float, pen: Pen) -> list[Mark]:
    """Symbols and labels go their usual way: dodging each other would make them flicker."""
    tracing = Tracing(diagram, per_mm, pen)
    marks = list(tracing.marks)
    parts = {e.at * tracing.factor: e for e in diagram.elements if isinstance(e, Block | Support)}
    for symbol in tracing.undecided:
        usual = min(symbol.options, key=lambda option: option.cost)
        marks += usual.marks + usual.witnesses
    for label in tracing.labels:
        size, way, clear = label.lettering.size, label.leaning or 1j, 2.6
        match parts.get(label.start):
            case Support():
                way = -1 + 0.3j
            case Block(_, direction):
                way, clear = 1j * direction, 4.2
        reach = complex(way.real * size.real, way.imag * size.imag) / 2
        centre = label.start + reach + way * clear * pen.style.weight
        marks.append(tracing.pen.text(label.lettering, centre - label.lettering.centre))
    return marks


def _ground(option: Option) -> list[Mark]:
    return [*option.marks, option.room] if option.room else option.marks


def _clearest(options: list[Option], obstacles: Obstacles) -> Option:
    """The option that covers least of what is there already."""
    if len(options) == 1:
        return options[0]
    grounds = list(map(_ground, options))
    marks = {id(mark): mark for ground in grounds for mark in ground}  # options share many
    cuts = {key: list(cut(_filled(mark))) for key, mark in marks.items()}
    runs = [[piece for mark in ground for piece in cuts[id(mark)]] for ground in grounds]
    pieces = np.array(list(chain(*runs)), np.complex64).T
    firsts = np.cumsum([0, *map(len, runs[:-1])])
    centres, ways, lengths, widths, _ = pieces
    tips = xy(np.concatenate((centres - lengths * ways, centres + lengths * ways)))
    box = complex(*tips.min(axis=0)), complex(*tips.max(axis=0))
    near = obstacles.near(box, (_SPARE + float(widths.real.max())) * (1 + 1j))
    covered = near.under_pieces(pieces, firsts, _SPARE)
    touches, (_, width, radius) = covered >= 0, near.sizes[:, :, None]
    # Lettering counts as two lines, and a dot as the way round it.
    amounts = np.maximum(covered, 0) * (1 + (width > 0)) + 4 * radius * touches
    costs = _COVERING[near.layers] @ amounts + near.priced(touches, _SOLID)
    costs += np.add.reduceat(2 * lengths.real * near.around(centres, _COVERING), firsts)
    costs += [option.cost for option in options]
    return options[int(costs.round(3).argmin())]


def _filled(mark: Mark) -> Mark:
    """An outline with spokes to its middle, so that it covers what lies inside it."""
    if not (isinstance(mark, Path) and mark.is_closed and mark.width):
        return mark
    corners = mark.corners
    spokes = [(corner, sum(corners) / len(corners)) for corner in corners]
    return mark.changed(lines=((*corners, corners[0]), *spokes), is_closed=False)


def tucked_in(inset: list[Mark], marks: list[Mark], pen: Pen, is_low: bool = False) -> list[Mark]:
    """The inset, moved to the clear place that enlarges the figure least.

    With `is_low` it goes along the foot, where it leaves the figure best fitted to half a slide.
    """
    corner, far = bounds(inset)
    size = far - corner
    low, high = bounds(marks)
    gap = 3 * pen.style.weight
    xs = [
        low.real - size.real - gap,
        *np.linspace(low.real, high.real - size.real, 12),
        high.real + gap,
    ]
    ys = [
        low.imag - size.imag - gap,
        *np.linspace(low.imag, high.imag - size.imag, 12),
        high.imag + gap,
    ]
    x, y = (
        axis.ravel()
        for axis in np.meshgrid(
            np.r_[
                xs, xs[0] + np.linspace(0, size.real, 12), xs[-1] - np.linspace(0, size.real, 12)
            ],
            ys,
        )
    )
    width = np.maximum(x + size.real, high.real) - np.minimum(x, low.real)
    height = np.maximum(y + size.imag, high.imag) - np.minimum(y, low.imag)
    # Of places that cost no room, the one furthest into a corner.
    inward = -abs(x + 1j * y + size / 2 - (low + high) / 2)
    costs = width * height + 0.01 * inward
    costs += 1e4 * np.maximum(width - _WIDEST * pen.style.weight, 0)
    if is_low:
        stage = pen.style.stage
        overrun = np.maximum(width / (0.48 * stage.real), height / (0.78 * stage.imag))
        costs += np.where(y > low.imag + 1e-6, 1e7, 0) + 1e6 * overrun
    centres = (x + 1j * y + size / 2)[np.argsort(costs.round(6), kind="stable")]
    best = _first_clear(centres, size / 2 + 0.9 * gap * (1 + 1j), Obstacles(marks))
    return moved(inset, best - size / 2 - corner)


def _first_clear(centres: np.ndarray, half: complex, obstacles: Obstacles) -> complex:
    for batch in np.split(centres, range(_BATCH, len(centres), _BATCH)):
        costs = obstacles.under_boxes(batch, half, 1, _ANYTHING) + obstacles.around(
            batch, _ANYTHING
        )
        if not costs.all():
            return complex(batch[costs.argmin()])
    return complex(centres[0])
