"""Slides, and the frames that build a construction one step at a time.

Every frame is cut from the one finished figure, so nothing moves, labels included.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from polygon.errors import PolygonError
from polygon.figure.diagram import Diagram
from polygon.progress import counted
from polygon.render.lettering.typeset import Lettering
from polygon.render.marks import Disc, Layer, Mark, Page, Path, grouped, moved
from polygon.render.panels.panel import Panel
from polygon.render.panels.subject import Subject
from polygon.render.pen import Pen
from polygon.render.scales import Scale
from polygon.value import Value

CAPTION = "Caption"
_MOST_LINES = 6


class _Scene(Value):
    """A diagram in its place, with the configuration beside it if it needs that."""

    panel: Panel
    at: complex
    configuration: tuple[Panel, complex] | None


def slides(
    title: str,
    diagrams: Sequence[Diagram],
    configuration: Diagram | None,
    scales: Mapping[str, Scale],
    pen: Pen,
    *,
    stepwise: bool,
) -> list[Page]:
    style = pen.style
    if style.is_slide:
        diagrams = [diagram.on_a_slide or diagram for diagram in diagrams]
    size, margin, leading = style.stage, 3.2 * style.weight, 1.25 * style.text
    width = size.real - 2 * margin
    captions = [[_caption(step.caption, width, pen) for step in d.steps] for d in diagrams]
    foot = 0.8 * margin + stepwise * leading * max(
        len(lines) for steps in captions for lines in steps
    )
    area = complex(width, size.imag - margin - 1.45 * style.text - foot)
    pages = []
    for scene, steps in zip(
        _scenes(diagrams, configuration, scales, pen, area), captions, strict=True
    ):
        diagram, corner = scene.panel.diagram, complex(margin, foot)
        top = complex(margin, size.imag - margin - 0.85 * style.text)
        name = pen.lettering(diagram.title, style.text)
        heading, *more = pen.lines(
            title, width - name.width - 6 * margin, 1.15 * style.text, bold=True
        )
        heading = (
            pen.lettering(f"{heading.markup} …", 1.15 * style.text, bold=True) if more else heading
        )
        still: list[Mark] = [pen.text(heading, top), pen.text(name, top + width, align=1)]
        if scene.configuration:
            still += moved(scene.configuration[0].marks, corner + scene.configuration[1])
        marks = moved(scene.panel.marks, corner + scene.at)
        if not stepwise:
            pages.append(Page(size, still + marks, style.paper))
        for number, lines in enumerate(counted(steps if stepwise else [], "Cutting frame")):
            new = [mark for mark in marks if mark.step == number and number]
            new += _cues(scene, number, corner)
            words = [
                pen.text(line, corner - 1j * leading * (i + 0.9)) for i, line in enumerate(lines)
            ]
            shown = [mark for mark in marks if mark.step <= number]
            halos = [halo.changed(figure="Highlight") for halo in _halos(new, pen)]
            frame = [*halos, *still, *shown, *grouped(words, CAPTION)]
            pages.append(Page(size, frame, style.paper))
    return pages


def _caption(words: str, width: float, pen: Pen) -> list[Lettering]:
    """Cut short if it would crowd out the diagrams, as a list of a hundred points does."""
    lines = pen.lines(words, width, pen.style.small)
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES - 1 :] = [pen.lettering("…", pen.style.small)]
    return lines


def _scenes(
    diagrams: Sequence[Diagram],
    configuration: Diagram | None,
    scales: Mapping[str, Scale],
    pen: Pen,
    area: complex,
) -> list[_Scene]:
    subjects = {
        d.name: Subject(d, pen, scales.get(d.name), letter=None)
        for d in (configuration, *diagrams)
        if d
    }
    guests = [subjects[d.name] for d in diagrams if configuration and d.is_beside_configuration]
    placed: dict[str, _Scene] = {}
    if configuration and guests:
        host, gap = subjects[configuration.name], 4 * pen.style.weight
        best: tuple[float, Panel, list[Panel]] | None = None
        for scale in host.scales(area):
            if best and best[0] < host.legibility(scale) ** -3:
                break
            if (panel := host.within(area, [scale])) is None:
                continue
            room = area - panel.size.real - gap
            others = [found for guest in guests if (found := guest.within(room))]
            if len(others) == len(guests):
                crowding = sum(
                    g.legibility(p.scale) ** -3 for g, p in zip(guests, others, strict=True)
                )
                crowding = crowding / len(guests) + host.legibility(scale) ** -3
                best = (crowding, panel, others) if not best or crowding < best[0] else best
        if best is None:
            raise _does_not_fit()
        _, panel, others = best
        spare = (area.real - panel.size.real - max(other.size.real for other in others)) / 3
        left = panel, complex(spare, (area - panel.size).imag / 2)
        placed[configuration.name] = _Scene(*left, configuration=None)
        for other in others:
            start = spare + panel.size.real
            placed[other.diagram.name] = _Scene(other, (start + area - other.size) / 2, left)
    for diagram in (diagram for diagram in diagrams if diagram.name not in placed):
        if (alone := subjects[diagram.name].within(area)) is None:
            raise _does_not_fit()
        placed[diagram.name] = _Scene(alone, (area - alone.size) / 2, configuration=None)
    return [placed[diagram.name] for diagram in diagrams]


def _does_not_fit() -> PolygonError:
    return PolygonError(
        "The diagrams do not fit on a slide. If you fixed a scale, choose a smaller one or leave "
        "it out. If they are too large at any scale, draw a sheet instead."
    )


def _cues(scene: _Scene, number: int, corner: complex) -> list[Mark]:
    """The line of the configuration that gives a step its direction."""
    panel, at = scene.configuration or (scene.panel, scene.at)
    cue = scene.panel.diagram.steps[number].cue
    if not cue:
        return []
    line = tuple(corner + at + panel.origin + point / panel.scale.per_mm for point in cue)
    return [Path((line,), 1.0, layer=Layer.LINK, colour="")]


def _halos(marks: Sequence[Mark], pen: Pen) -> Iterator[Mark]:
    colour, spread = pen.style.highlight, 1.9 * pen.style.weight
    for mark in marks:
        if isinstance(mark, Disc):
            yield Disc(
                mark.centre, mark.radius + 0.7 * spread, colour, layer=Layer.TINT, colour=None
            )
        elif isinstance(mark, Path) and mark.layer > Layer.TINT and not mark.is_trimming:
            width = mark.width + spread * (0.7 if mark.layer is Layer.FAINT else 1)
            yield replace(mark, width=width, dashes=(), fill=None, colour=colour, layer=Layer.TINT)
