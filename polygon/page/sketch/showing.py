"""All that the Sketch screen shows of a sketch."""

import cmath
import json
import math
from functools import lru_cache

from polygon.page.draft import Data
from polygon.page.sketch.figure import SizedSketch, chosen, is_rough
from polygon.page.sketch.lines import FileLine, Path, Size, Speed, guide_of
from polygon.page.sketch.parts import SketchData, parts_of, possible_drives
from polygon.page.sketch.verdict import SketchVerdict, verdict_on
from polygon.page.sketch.writing import Contents
from polygon.page.stage import PEN

_NO_PIVOT = SketchVerdict(
    "unfinished", "Place a fixed pivot. The others are measured from the first."
)


def shown(sketch: SketchData) -> Data:
    """A sketch's file, its verdict, its redrawn figure and its rows of sizes."""
    return _shown(json.dumps(sketch))


@lru_cache(maxsize=8)
def _shown(key: str) -> Data:
    sketch: SketchData = json.loads(key)
    figure = SizedSketch(sketch) if parts_of(sketch, "pivot") else None
    verdict = verdict_on(figure) if figure else _NO_PIVOT
    return {
        "text": verdict.text,
        "state": verdict.state,
        "message": verdict.message,
        "count": verdict.count,
        "bodies": verdict.bodies,
        "drives": possible_drives(sketch),
        "colours": PEN.style.inks,
        "redrawn": _redrawn(figure) if figure and figure.fits else None,
        "rows": _rows(figure, verdict.address) if figure else [],
    }


def _redrawn(figure: SizedSketch) -> Data:
    """The places on the drawing board, and the fixed guides' angles by their pins."""
    blocks = (block for block in parts_of(figure.sketch, "block") if "line" not in block)
    return {
        "places": {name: figure.on_board(figure.places[name]) for name in figure.sketch["places"]},
        "scale": figure.scale,
        "angles": {
            block["point"]: round(math.degrees(cmath.phase(figure.places[guide_of(block)])), 6)
            for block in blocks
        },
    }


def _rows(figure: SizedSketch, blamed: Path) -> list[Data]:
    """The row of sizes for each part, in their order."""
    return [
        {
            "forms": [{"words": words, "changes": form} for words, form in line.forms.items()],
            "fields": [
                _field(figure, line, field)
                | {"is_blamed": bool(blamed) and (*address, *path)[: len(blamed)] == blamed}
                for path, field in line.fields.items()
            ],
        }
        for line, address in zip(figure.lines, Contents.of(figure).addresses, strict=True)
    ]


def _field(figure: SizedSketch, line: FileLine, field: Size | Speed) -> Data:
    found: Data = {
        "key": field.key,
        "label": field.label,
        "rough": figure.rough(line, field),
        "is_rough": is_rough(line.part, field),
    }
    if isinstance(field, Size):
        return found | {"unit": "°" if field.kind == "angle" else figure.unit.symbol}
    unit, sense = chosen(line.part, field)
    return found | {"unit": unit, "units": field.units, "sense": sense, "senses": field.senses}
