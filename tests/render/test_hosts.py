"""Figures in other programs: a notebook, a PDF reader, and the user's own matplotlib."""

import base64
import io
import re
import subprocess
import sys

import matplotlib
import numpy as np
import pypdfium2
import pytest
from jupyter_client.manager import start_new_kernel
from PIL import Image

import polygon
from tests.specimens import ROOT, varied

# fmt: off
MEDDLING = {
    "pdf.use14corefonts": True, "pdf.fonttype": 3, "pdf.compression": 0, "pdf.inheritcolor": True,
    "figure.frameon": False, "figure.edgecolor": "red", "figure.autolayout": True,
    "figure.constrained_layout.use": True, "savefig.bbox": "tight", "savefig.edgecolor": "red",
    "savefig.facecolor": "red", "savefig.transparent": True, "savefig.dpi": 17,
    "path.sketch": (1, 100, 2), "path.snap": False, "patch.antialiased": False,
    "text.usetex": True, "text.hinting": "auto", "text.antialiased": False,
    "font.family": "monospace", "font.weight": "bold", "font.enable_last_resort": False,
}
# fmt: on


@pytest.mark.parametrize("ending", ["png", "pdf"])
def test_a_matplotlibrc_changes_no_byte_and_is_left_as_it_was(ending, tmp_path):
    def drawn():
        polygon.draw(varied("geneva", title="Geneva سرعة"), path, style="slide-dark", dpi=30)
        return path.read_bytes()

    path = tmp_path / f"slide.{ending}"
    usual = drawn()
    with matplotlib.rc_context(MEDDLING):
        before = matplotlib.rcParams.copy()
        assert drawn() == usual
        assert all(matplotlib.rcParams[key] == before[key] for key in MEDDLING)


def test_settings_that_matplotlib_cannot_read_are_blamed(tmp_path):
    (tmp_path / "matplotlibrc").write_text("# café", encoding="cp1252")
    command = [sys.executable, "-m", "polygon", "draw", "geneva"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2 and "Mend or remove your matplotlibrc" in done.stderr


def test_a_pdf_has_real_fonts_and_its_italics_read_in_line(tmp_path):
    with matplotlib.rc_context({"pdf.use14corefonts": True}):
        polygon.draw("four-bar", tmp_path / "all.pdf").savefig(tmp_path / "first.pdf")
    for name in ("all.pdf", "first.pdf"):
        kinds = set(re.findall(rb"/Subtype /(\w*Type\w*)", (tmp_path / name).read_bytes()))
        assert kinds == {b"Type0", b"CIDFontType2"}
    with pypdfium2.PdfDocument(tmp_path / "all.pdf") as pdf:
        text = " ".join(page.get_textpage().get_text_range() for page in pdf)
    assert "Through b draw a line ⊥ BC" in text


def test_two_svgs_on_one_web_page_agree_on_their_letters():
    one, other = (
        dict(re.findall(r'<path id="(\w+)" d="([^"]*)"', polygon.solve(name)._repr_svg_()))
        for name in ("four-bar", "geneva")
    )
    shared = one.keys() & other.keys()
    assert shared and all(one[name] == other[name] for name in shared)


@pytest.fixture
def cell(tmp_path, monkeypatch):
    """Run code in a real kernel, and give all that a notebook would show."""
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    manager, client = start_new_kernel(cwd=tmp_path)

    def run(code):
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)
        assert reply["content"]["status"] == "ok", reply["content"]
        return [message["content"]["data"] for message in messages if "data" in message["content"]]

    yield run
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_a_notebook_shows_the_whole_page_once_with_or_without_pyplot(cell):
    (shown,) = cell("import polygon; polygon.solve('four-bar')")
    assert 'id="velocity-B"' in shown["image/svg+xml"]
    for before in ("", "%matplotlib inline"):
        (shown,) = cell(f"{before}\npolygon.draw('four-bar')")
        with Image.open(io.BytesIO(base64.b64decode(shown["image/png"]))) as picture:
            assert picture.height / picture.width == pytest.approx(297 / 210, rel=0.02)
            assert 0.01 < np.mean(np.asarray(picture.convert("L")) < 200) < 0.2


@pytest.mark.parametrize(
    ("is_blank", "sides"),
    [(False, pypdfium2.raw.DuplexUndefined), (True, pypdfium2.raw.Simplex)],
    ids=["a worked sheet", "a question sheet"],
)
def test_a_pdf_asks_to_be_printed_at_its_true_size(tmp_path, is_blank, sides):
    first, second = tmp_path / "first.pdf", tmp_path / "second.pdf"
    for path in (first, second):
        polygon.draw("scotch-yoke", path, blank=is_blank)
    assert first.read_bytes() == second.read_bytes()
    with pypdfium2.PdfDocument(first) as pdf:
        assert not pypdfium2.raw.FPDF_VIEWERREF_GetPrintScaling(pdf)
        assert pypdfium2.raw.FPDF_VIEWERREF_GetDuplex(pdf) == sides
        assert pdf.get_version() == 17
