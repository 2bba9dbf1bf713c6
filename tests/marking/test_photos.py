import cmath
import io
import struct

import numpy as np
import pytest
from PIL import Image, ImageDraw

import polygon
from polygon.api.pages import pages
from polygon.api.request import Request
from polygon.marking.photos.files import grey_page, is_photo, open_photo
from polygon.render.marks import Disc, Raster
from tests.marking.hand import on_paper, shaper
from tests.specimens import xy, z


def photographed(path, slip=None, **more):
    """A simulated photo, askew at 6 pixels a millimetre, stored on its side as phones do."""
    table = on_paper(shaper(slip))["acceleration"]
    pixels = {
        letter: (6 * z(at) * cmath.rect(1, 0.3)).conjugate() + 700 + 600j
        for letter, at in table["points"].items()
    }
    image = Image.new("RGB", (1400, 1000), "white")
    for at in pixels.values():
        ImageDraw.Draw(image).circle(xy(at), 9, "black")
    exif = Image.Exif()
    exif[0x0112] = 6
    image.transpose(Image.Transpose.ROTATE_90).save(path, exif=exif)
    points = {letter: xy(at) for letter, at in pixels.items()}
    return {"acceleration": {"photo": str(path), "points": points, **more}}


@pytest.mark.parametrize("slip", [None, "coriolis-halved", "coriolis-reversed"])
def test_a_photo_is_marked(tmp_path, slip):
    marking = polygon.check("shaper", photographed(tmp_path / "a.jpg", slip))
    assert (marking.correct, marking.mistake) == (slip is None, slip)
    assert "only against o′b′" in marking.to_dict()["not_judged"][0]


@pytest.mark.parametrize(("pixels", "mistake"), [(6, None), (4, "wrong-scale")])
def test_pixels_per_mm_lets_the_size_be_judged(tmp_path, pixels, mistake):
    drawing = photographed(tmp_path / "a.png", scale="1 cm = 2 m/s2", pixels_per_mm=pixels)
    marking = polygon.check("shaper", drawing)
    assert (marking.correct, marking.mistake) == (mistake is None, mistake)


def test_the_photo_lies_under_the_true_points(tmp_path):
    assert_dots_lie_on_the_ink(polygon.check("shaper", photographed(tmp_path / "a.jpg")))


def assert_dots_lie_on_the_ink(marking):
    marks = pages(marking.work, Request())[0].marks
    (photo,) = (mark for mark in marks if isinstance(mark, Raster))
    pixels = np.asarray(Image.open(io.BytesIO(photo.jpeg)))
    height, width, _ = pixels.shape
    dots = [mark for mark in marks if isinstance(mark, Disc) and mark.id]
    assert len(dots) == 6
    for dot in dots:
        inside, size = dot.centre - photo.low, photo.high - photo.low
        row, column = (
            int(height * (1 - inside.imag / size.imag)),
            int(width * inside.real / size.real),
        )
        assert pixels[row, column, 0] < 128, dot.id


def test_a_broken_photo_is_named(tmp_path):
    drawing = photographed(tmp_path / "a.jpg")
    (tmp_path / "a.jpg").write_bytes((tmp_path / "a.jpg").read_bytes()[:900])
    with pytest.raises(polygon.PolygonError, match=r"Cannot read the photo .*a\.jpg"):
        polygon.check("shaper", drawing)


def test_a_large_photo_is_reduced_but_keeps_its_own_pixels(tmp_path):
    photographed(tmp_path / "a.jpg")
    opened = open_photo(tmp_path / "a.jpg", longest_side=400)
    assert (opened.size, opened.image.size, opened.reduction) == ((1400, 1000), (350, 250), 4)


@pytest.mark.parametrize(
    ("name", "stored_as", "opening"),
    [("a.tif", ">u2", b"MM"), ("a.tif", "<u2", b"II"), ("a.png", "<u2", b"\x89PNG")],
)
def test_a_16_bit_scan_keeps_its_greys_and_its_way_up(tmp_path, name, stored_as, opening):
    greys = np.array([[0, 64, 128], [192, 255, 30]])
    exif = Image.Exif()
    exif[0x0112] = 3  # upside down
    Image.fromarray((257 * greys[::-1, ::-1]).astype(stored_as)).save(tmp_path / name, exif=exif)
    assert (tmp_path / name).read_bytes().startswith(opening)
    assert grey_page(tmp_path / name).tolist() == greys.tolist()


def test_a_jpeg_that_windows_has_named_jfif(tmp_path):
    drawing = photographed(tmp_path / "a.JFIF")
    assert is_photo(tmp_path / "a.JFIF") and polygon.check("shaper", drawing).correct


def grey_jpeg(path, width, height):
    """A JPEG of any size, all mid grey. Each block of 8 by 8 pixels is two zero bits."""

    def segment(marker, content):
        return struct.pack(">BBH", 0xFF, marker, len(content) + 2) + content

    one_code = bytes([1, *[0] * 15, 0])
    path.write_bytes(
        b"\xff\xd8"
        + segment(0xDB, bytes([0, *[1] * 64]))
        + segment(0xC0, struct.pack(">BHH4B", 8, height, width, 1, 1, 0x11, 0))
        + segment(0xC4, b"\x00" + one_code + b"\x10" + one_code)
        + segment(0xDA, bytes([1, 1, 0, 0, 63, 0]))
        + bytes(width * height // 256)
        + b"\xff\xd9"
    )
    return path


@pytest.mark.parametrize("size", [(12000, 9000), (16320, 12240)], ids=["108", "200"])
def test_the_largest_photos_that_phones_take(tmp_path, size):
    opened = open_photo(grey_jpeg(tmp_path / "a.jpg", *size), longest_side=500)
    assert opened.size == size and opened.image.getextrema() == ((128, 128),) * 3


def test_a_larger_photo_is_refused_before_it_is_decoded(tmp_path):
    with pytest.raises(polygon.PolygonError, match="A JPEG may have 210 megapixels"):
        open_photo(grey_jpeg(tmp_path / "a.jpg", 16000, 16000))
