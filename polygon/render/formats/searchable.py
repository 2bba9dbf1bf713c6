"""Clear text laid over shaped lettering, so that a PDF can be searched for it.

The lettering itself is an outline, since matplotlib cannot embed every installed font soundly.
"""

import math
import unicodedata
import warnings
from typing import Any

from matplotlib.backends.backend_pdf import Name, Op, Verbatim
from matplotlib.font_manager import FontProperties

from polygon.render.lettering.fonts import runs_leftward
from polygon.render.lettering.typeset import Glyphs
from polygon.render.style import POINT

_BOX_WIDTH = 1.15  # of matplotlib's sign for a character that a font lacks


def write_unseen(renderer: Any, run: Glyphs, at: complex, angle: float) -> None:
    """Write a run's words in clear ink. `renderer` is that of a PDF, and `at` is in points."""
    words = "".join(filter(str.isprintable, run.text))
    # Readers would double a letter that has a mark, unless told what the text says. They would
    # turn that round if it ran leftward, so there the marks are left out.
    bare = "".join(each for each in words if unicodedata.category(each)[0] != "M")
    if any(map(runs_leftward, words)):
        words = bare
    told = {} if words == bare else {"ActualText": words}
    size = min(run.width / (_BOX_WIDTH * len(run.text)), run.size)
    font = FontProperties(fname=run.font, size=size / POINT)
    context = renderer.new_gc()
    context.set_alpha(0)
    renderer.check_gc(context, context.get_rgb())
    cos, sin = math.cos(angle), math.sin(angle)
    write = renderer.file.output
    write(Op.gsave, cos, sin, -sin, cos, at.real, at.imag, Op.concat_matrix)
    write(Name("Span"), told, Verbatim(b"BDC"))  # type: ignore[no-untyped-call]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        renderer.draw_text(context, 0, 0, words, font, 0)
    write(Verbatim(b"EMC"), Op.grestore)  # type: ignore[no-untyped-call]
    context.restore()
