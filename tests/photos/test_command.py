"""`polygon check` with photos and scans, in every format and by the pile."""

import csv
import io
import json
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pillow_heif
import pypdfium2
import pytest
from PIL import Image

import polygon
from polygon.marking.photos.files import grey_page, open_photo, page_count
from tests.photos.survey import photographed
from tests.specimens import ROOT

WHITE = Image.new("RGB", (1240, 1754), "white")


@cache
def jpeg(name, state):
    return photographed(name, 0, 3, state, framing="whole", printed_at=1)[0]


def photo(name, state):
    return Image.open(io.BytesIO(jpeg(name, state)))


def save_pages(path, first, *others):
    first.save(path, save_all=True, append_images=[each.copy() for each in others])


def test_each_verdict_has_its_exit_status_and_shows_the_photo(run):
    for state, status in (("right", 0), ("wrong", 1), ("unfinished", 3)):
        Path("photo.jpg").write_bytes(jpeg("four-bar", state))
        result = run("check", "four-bar", "photo.jpg", "--json", "-o", "marked.svg")
        assert result.exit_code == status
        assert json.loads(result.stdout)["correct"] is {0: True, 1: False, 3: None}[status]
        # Each polygon, and the box for the name.
        assert Path("marked.svg").read_text(encoding="utf-8").count("<image") == 3


def test_a_sheet_of_another_problem_is_refused_by_name(run):
    photo("four-bar", "right").save("photo.jpg")
    result = run("check", "shaper", "photo.jpg")
    assert result.exit_code == 2 and 'printed for "four-bar"' in result.stderr


def test_a_sheet_is_not_marked_at_another_angle_than_its_own(run):
    photo("four-bar", "right").save("photo.jpg")
    result = run("check", "four-bar", "photo.jpg", "--angle", 70)
    assert result.exit_code == 2 and "This sheet is of another angle" in result.stderr
    assert run("check", "four-bar", "photo.jpg", "--angle", 60).exit_code == 0


def test_a_pile_goes_on_past_a_bad_page(run):
    right, wrong = photo("four-bar", "right"), photo("four-bar", "wrong")
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 255, (600, 800), np.uint8))
    save_pages("scans.pdf", right, WHITE, photo("slider-crank", "right"), noise, wrong)
    Path("torn.jpg").write_bytes(b"\xff\xd8\xff")
    result = run("check", "four-bar", "scans.pdf", "torn.jpg", "-o", "m.csv", "-o", "returned.pdf")
    rows = list(csv.reader(Path("m.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[:2] for row in rows[1:]] == [
        ["scans.pdf, page 1", "correct"],
        ["scans.pdf, page 3", "unreadable"],
        ["scans.pdf, page 4", "unsure"],
        ["scans.pdf, page 5", "wrong"],
        ["torn.jpg", "unreadable"],
    ]
    assert result.exit_code == 3 and "Passed over" in result.stderr
    with pypdfium2.PdfDocument("returned.pdf") as returned:
        titles = [page.get_textpage().get_text_range() for page in returned]
        assert [f"page {n}" in title for n, title in zip((1, 4, 5), titles, strict=True)] == [
            True
        ] * 3
        # The page of noise is shown as it came, and is mostly mid-grey.
        shown = np.asarray(returned[1].render(0.5, grayscale=True).to_pil())
    assert ((shown > 120) & (shown < 230)).mean() > 0.3


def test_each_sheet_of_a_class_is_marked_as_its_own_variant(run):
    run("draw", "class-test", "--blank", "--variants", "2", "-o", "class.pdf")
    result = run("check", "class-test", "class.pdf", "-o", "marks.csv")
    rows = list(csv.DictReader(Path("marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["Variant"], row["Result"]) for row in rows] == [("1", "unsure"), ("2", "unsure")]
    assert result.exit_code == 3 and "The sheet is empty" in rows[0]["Remark"]
    title = polygon.check("class-test", "class.pdf", page=3).to_text().splitlines()[0]
    assert title == "Class test: four-bar chain, variant 2: class.pdf"


def test_the_library_takes_one_page_at_a_time(tmp_path):
    save_pages(scan := tmp_path / "scan.tif", WHITE, photo("four-bar", "right"))
    assert polygon.check("four-bar", scan, page=2).correct is True
    with pytest.raises(polygon.PolygonError, match="has 2 pages"):
        polygon.check("four-bar", scan)
    with pytest.raises(polygon.PolygonError, match="no page 3"):
        polygon.check("four-bar", scan, page=3)


@pytest.mark.parametrize("ending", ["jpg", "png", "webp", "tiff", "heic", "pdf"])
def test_every_format_is_read_the_right_way_up(tmp_path, ending):
    upright = Image.new("RGB", (300, 400), "white")
    upright.paste("black", (0, 0, 150, 100))
    path, turned = tmp_path / f"a.{ending}", Image.Exif()
    turned[0x0112] = 6  # to be turned clockwise
    if ending == "pdf":
        upright.save(path)
    else:
        pillow_heif.register_heif_opener()
        upright.transpose(Image.Transpose.ROTATE_90).save(path, exif=turned.tobytes())
    pixels, (width, height) = grey_page(path), open_photo(path).size
    assert page_count(path) == 1 and pixels.shape == (height, width)
    assert width / height == pytest.approx(0.75, abs=0.001)
    assert pixels[: height // 5, : width // 3].mean() < 20 < 235 < pixels[height // 3 :].mean()


@pytest.mark.parametrize("content", [b"", b"%PDF-1.4 torn", b"\0\0\0\x18ftypheic", b"II*\0\xff"])
def test_a_broken_file_is_refused_in_words(run, content):
    Path("a.pdf").write_bytes(content)
    result = run("check", "four-bar", "a.pdf")
    assert result.exit_code == 2 and "Cannot read the photo a.pdf" in result.stderr


def test_without_the_extra_it_says_what_to_install(run, monkeypatch):
    for name in [name for name in sys.modules if name.startswith("polygon.marking.scan.")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "cv2", None)
    WHITE.save("photo.png")
    result = run("check", "four-bar", "photo.png")
    assert result.exit_code == 2 and 'pip install ".[photo]"' in result.stderr


def test_a_sheet_printed_by_an_earlier_release_is_still_marked():
    """The manual's photo is never made again. Its simulated student left out the Coriolis term."""
    marking = polygon.check("shaper", ROOT / "docs" / "drawings" / "shaper-wrong.jpg")
    assert (marking.correct, marking.mistake) == (False, "coriolis-omitted")
