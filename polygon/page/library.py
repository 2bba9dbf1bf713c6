"""The shipped problems, as the first screen offers them."""

from functools import cache

from polygon.api.solution import solve
from polygon.errors import choice
from polygon.figure.diagram import Diagram, Dimension, Element, Extent, Force, Note, Step, Tag
from polygon.page.draft import Data, File
from polygon.page.stage import PEN, drawn
from polygon.reading.document import Document
from polygon.reading.shipped import shipped
from polygon.render.marks import Text, bounds
from polygon.render.pages.screen import View
from polygon.render.panels.diagram_tracing import DiagramTracing

_COMMONEST = {"four-bar": "Four-bar", "slider-crank": "Slider-crank", "shaper": "Quick return"}
_LINKAGES = ("four-bars", "slider-cranks", "slotted-links", "double-sliders", "compound-linkages")
_PICTURE = 62 + 40j


@cache
def catalogue() -> list[Data]:
    """Linkages first, in the order in which a course meets them."""
    problems = []
    for name, path in shipped().items():
        data, topic = Document.read(path).data, path.parent.name
        rank = _LINKAGES.index(topic) if topic in _LINKAGES else len(_LINKAGES) + ("kind" in data)
        words = topic.replace("-", " ").replace("hookes", "Hooke's").capitalize()
        entry = {
            "name": name,
            "title": data["title"],
            "topic": words,
            "known_as": _COMMONEST.get(name),
        }
        problems.append((rank, entry))
    return [entry for _, entry in sorted(problems, key=lambda problem: problem[0])]


def shipped_file(name: str) -> File:
    path = shipped()[choice("shipped problem", name, shipped())]
    return {"name": path.name, "text": Document.read(path).text}


@cache
def picture(name: str) -> Data:
    """Its chief figure, without words. It is None for a problem that has no figure."""
    figure = solve(shipped()[choice("shipped problem", name, shipped())]).work.chief_figure()
    return {"picture": drawn(_wordless(figure), {}) if figure else None}


def _wordless(diagram: Diagram) -> View:
    kept: list[Element] = [
        e for e in diagram.elements if not isinstance(e, Dimension | Extent | Force | Note | Tag)
    ]
    bare = Diagram(diagram.name, "", None, [Step("", kept)])
    per_mm = max(bare.size.real / _PICTURE.real, bare.size.imag / _PICTURE.imag)
    tracing = DiagramTracing(bare, per_mm, PEN)
    symbols = (min(each.options, key=lambda option: option.cost) for each in tracing.undecided)
    marks = [*tracing.marks, *(mark for symbol in symbols for mark in symbol.marks)]
    marks = [mark for mark in marks if not isinstance(mark, Text)]
    low, high = bounds(marks)
    return View(marks, per_mm, low - 1 - 1j, high + 1 + 1j)
