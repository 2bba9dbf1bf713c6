"""Text boxes: one for each label, and one for each paragraph."""

import cmath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from polygon.figure.markup import plain
from polygon.render.formats.powerpoint.frame import ShapeFrame, preset, solid, xml_text
from polygon.render.lettering.fonts import BOLD, ITALIC, SPARE_BOLD
from polygon.render.lettering.typeset import Lettering
from polygon.render.marks import Text
from polygon.render.style import POINT

TYPEFACE = "Times New Roman"  # its letters are as wide as those of STIX, so labels keep clear
_SIGNS_TYPEFACE = "Cambria Math"
# The arrows and the mathematical signs, but for those that Times New Roman has.
_SIGNS = re.compile("((?:(?![←↑→↓↔↕∂∆∏∑−√∞∫≈≠≡≤≥])[‴\u2190-\u22ff\u27c0-\u27ff])+)")
_BOLD_FONTS = (BOLD, SPARE_BOLD)
_SUBSCRIPT, _SUPERSCRIPT = -25_000, 30_000  # as PowerPoint's own buttons set them
_LEADING, _ASCENT = 1.2, 0.98  # of a line in PowerPoint, as shares of the size of its type
_SLACK = 1.02  # so that a line which filled its measure does not lose its last word


class _Look(NamedTuple):
    is_bold: bool
    is_italic: bool = False
    baseline: int = 0
    typeface: str = TYPEFACE


@dataclass
class TextBox:
    lines: list[Text]
    align: Literal["l", "ctr", "r"]
    measure: float = 0.0  # the width at which it wraps, if it has more room than it fills
    is_title: bool = False

    def take(self, line: Text) -> bool:
        """Adds the line, if it carries on this paragraph."""
        last = self.lines[-1]
        is_under = abs(line.at.real - last.at.real) < 1e-6 and line.at.imag < last.at.imag
        if not (last.lettering.runs_on and is_under):
            return False
        self.lines.append(line)
        return True

    @property
    def mark(self) -> Text:
        return self.lines[0]

    @property
    def words(self) -> str:
        return " ".join(plain(line.lettering.markup) for line in self.lines)

    @property
    def is_bold(self) -> bool:
        return self.mark.lettering.glyphs[0].font in _BOLD_FONTS

    @property
    def size(self) -> float:
        return max(run.size for run in self.mark.lettering.glyphs)

    @property
    def _wraps(self) -> bool:
        return bool(self.measure) or len(self.lines) > 1

    @property
    def frame(self) -> ShapeFrame:
        width = max(line.lettering.width for line in self.lines) * (_SLACK if self._wraps else 1)
        size = complex(max(width, self.measure), _LEADING * self.size * len(self.lines))
        centre = size.conjugate() / 2 + 1j * _ASCENT * self.size
        return ShapeFrame(
            self.mark.at + centre * cmath.rect(1, self.mark.angle), size, self.mark.angle
        )

    def xml(self, identity: str) -> str:
        role = '<p:cNvSpPr txBox="1"/><p:nvPr/>'
        if self.is_title:
            role = '<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr>'
            role += '<p:nvPr><p:ph type="title"/></p:nvPr>'
        wrap, fit = ("square", "noAutofit") if self._wraps else ("none", "spAutoFit")
        return (
            f"<p:sp><p:nvSpPr>{identity}{role}</p:nvSpPr>"
            f"<p:spPr>{self.frame.xml()}{preset('rect')}<a:noFill/></p:spPr><p:txBody>"
            f'<a:bodyPr wrap="{wrap}" lIns="0" tIns="0" rIns="0" bIns="0" anchor="t">'
            f'<a:{fit}/></a:bodyPr><a:lstStyle/><a:p><a:pPr algn="{self.align}">'
            '<a:lnSpc><a:spcPct val="100000"/></a:lnSpc></a:pPr>'
            f"{''.join(self._runs())}</a:p></p:txBody></p:sp>"
        )

    def _runs(self) -> Iterator[str]:
        pieces: list[tuple[str, _Look]] = []
        for line in self.lines:
            pieces += [(" ", _Look(self.is_bold))] if pieces else []
            pieces += _pieces(line.lettering)
        for look, alike in groupby(pieces, key=lambda piece: piece[1]):
            yield (
                f'<a:r><a:rPr sz="{round(100 * self.size / POINT)}" b="{look.is_bold:d}" '
                f'i="{look.is_italic:d}" baseline="{look.baseline}" noProof="1">'
                f'{solid(self.mark.colour)}<a:latin typeface="{look.typeface}"/></a:rPr>'
                f"<a:t>{xml_text(''.join(text for text, _ in alike))}</a:t></a:r>"
            )


def _pieces(lettering: Lettering) -> Iterator[tuple[str, _Look]]:
    for run in lettering.glyphs:
        baseline = _SUPERSCRIPT if run.at.imag > 0 else _SUBSCRIPT if run.at.imag < 0 else 0
        look = _Look(run.font in _BOLD_FONTS, run.font == ITALIC, baseline)
        for number, part in enumerate(_SIGNS.split(run.text)):
            if part:
                yield part, look._replace(typeface=_SIGNS_TYPEFACE) if number % 2 else look
