"""Titles in scripts that must be shaped, or that need an installed font.

The machine's own fonts are hidden. In those built here, each letter is a bar of its own height.
"""

import logging
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.path import Path as Curve
from PIL import Image

import polygon
from polygon.render.lettering import fonts, shaping
from polygon.render.lettering.typeset import typeset, wrap
from tests.specimens import text_of, varied

HEIGHTS = {"क": 300, "ि": 400, "ष": 500, "्": 100, "机": 700, "构": 800, "ク": 200}
CONJUNCT = 600  # the single letter that क, ् and ष make


def bar(height):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    for corner in ((100, height), (900, height), (900, 0)):
        pen.lineTo(corner)
    pen.closePath()
    return pen.glyph()


def build_font(path, family, heights, features=""):
    names = {ord(character): f"u{ord(character):04X}" for character in heights}
    glyphs = {".notdef": bar(50), "conjunct": bar(CONJUNCT)}
    glyphs |= {names[ord(character)]: bar(height) for character, height in heights.items()}
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap(names)
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 100)))
    font.setupHorizontalHeader(ascent=900, descent=-100)
    font.setupNameTable({"familyName": family, "styleName": "Regular", "psName": path.stem})
    font.setupPost()
    font.addOpenTypeFeatures(features)
    font.save(path)


@pytest.fixture(autouse=True)
def installed(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("fonts")
    joining = "languagesystem dev2 dflt; feature akhn { sub u0915 u094D u0937 by conjunct; } akhn;"
    build_font(folder / "Bars.ttf", "Bars SC", HEIGHTS, joining)
    build_font(folder / "Japanese.ttf", "Bars JP", {"机": 750, "ク": 250})
    (folder / "Damaged.ttf").write_text("not a font")
    monkeypatch.setattr(shaping, "findSystemFonts", lambda: list(map(str, folder.iterdir())))
    forget_fonts()
    yield
    forget_fonts()


def forget_fonts():
    for function in (*vars(shaping).values(), typeset):
        getattr(function, "cache_clear", lambda: None)()


def parts(outline):
    """An outline's contours, from the left, in thousandths of an em."""
    real = outline.codes != Curve.CLOSEPOLY
    starts = np.flatnonzero(outline.codes[real] == Curve.MOVETO)[1:]
    return sorted(np.split(1000 * outline.corners[real], starts), key=lambda part: part[:, 0].min())


def contours(outline):
    """The width and the height of each of an outline's contours."""
    return [tuple(np.ptp(part, axis=0)) for part in parts(outline)]


def shaped(text):
    (run,) = typeset(text, 1.0, 1.0).glyphs
    return run.outline


@pytest.mark.parametrize(
    ("text", "heights"),
    [("कि", [400, 300]), ("क्षि", [400, CONJUNCT]), ("机构", [700, 800]), ("机ク", [750, 250])],
    ids=["vowel first", "conjunct", "Chinese", "Japanese"],
)
def test_letters_are_found_joined_and_put_in_order(text, heights):
    assert [round(part[:, 1].max()) for part in parts(shaped(text))] == heights


@pytest.mark.parametrize(
    ("text", "from_the_left"),
    [
        ("سرعة", "\ufe94\ufecb\ufeae\ufeb3"),  # Unicode's own final and initial forms
        ("لا 12", "12\ufefb"),
        ("Q1 باب", "Q1\ufe8f\ufe8e\ufe91"),
        ("אב", "בא"),
    ],
    ids=["Arabic", "number", "after Latin", "Hebrew"],
)
def test_right_to_left(text, from_the_left):
    letters = [(each, fonts.REGULAR if each.isascii() else fonts.SPARE) for each in from_the_left]
    expected = [size for letter in letters for size in contours(fonts.outline(*letter))]
    assert np.array(contours(shaped(text))) == pytest.approx(np.array(expected), abs=1)


def test_every_line_of_an_arabic_title_runs_leftward():
    _, second = wrap("باب باب XX باب", 4.0, 1.0, 1.0)
    (run,) = second.glyphs
    (letter_x,) = contours(fonts.outline("X", fonts.REGULAR))
    assert run.text.endswith("XX باب") and contours(run.outline)[-1] == pytest.approx(
        letter_x, abs=1
    )


@pytest.mark.parametrize("syllable", ["机构", "क्षि"])
def test_a_title_without_spaces_fills_its_lines_and_parts_no_syllable(syllable):
    lines = wrap(syllable * 40, 30.5, 1.0, 1.0)
    assert [line.markup for line in lines] == [syllable * 15, syllable * 15, syllable * 10]


def test_the_title_is_in_every_kind_of_file(tmp_path, caplog):
    title = "机构 क्षि"
    for ending in ("png", "svg", "pdf"):
        polygon.draw(varied("geneva", title=title), tmp_path / f"a.{ending}", dpi=50.8)
    assert not caplog.records
    with pypdfium2.PdfDocument(tmp_path / "a.pdf") as pdf, Image.open(tmp_path / "a.png") as png:
        assert pdf[0].get_textpage().get_text_range().startswith(title)
        for picture in (png, pdf[0].render(50.8 / 72).to_pil()):  # two pixels to a millimetre
            is_inked = np.asarray(picture.convert("L"))[32, 20:100] < 128
            assert np.diff(is_inked).sum() == 8  # the edges of four bars
    drawn = (tmp_path / "a.svg").read_text(encoding="utf-8").split(f"<desc>{title}</desc>")[1]
    assert drawn.split("</g>")[0].count("z") == 4


@pytest.mark.parametrize(
    "words", ["draw -o a.pdf", "draw -o a.svg", "sweep --positions 2 --dpi 20 -o a.gif"]
)
def test_what_no_font_has_is_named_in_a_note(run, words):
    text = text_of("geneva").replace('title = "', 'title = "机构 กก\u200dข \\u0007')
    Path("mine.toml").write_text(text, encoding="utf-8")
    result = run(*words.split(), "mine.toml")
    assert result.exit_code == 0
    assert "Note: No installed font has ก ข U+0007, so" in result.stderr


def test_the_library_logs_the_note(caplog):
    polygon.draw(varied("geneva", title="ก"))
    ((name, level, message),) = caplog.record_tuples
    assert (name, level) == ("polygon", logging.WARNING) and "ก" in message
