"""Photos of the student's own paper, straightened by its corners."""

import itertools
import math
import random

import pytest
from PIL import Image

import polygon
from polygon.marking.photos.files import open_photo
from polygon.marking.photos.paper_outline import guess_corners
from polygon.marking.photos.perspective import perspective
from tests.marking.camera import A4, Camera, laid_out
from tests.marking.hand import on_paper, shaper
from tests.marking.test_photos import assert_dots_lie_on_the_ink

LETTER = 215.9, 279.4
TILTED = Camera(tilt=35, lean=20, roll=100)


def drawing_of(path, camera=TILTED, slip=None, **more):
    drawn = {"acceleration": on_paper(shaper(slip))["acceleration"]}
    points = camera.photograph(laid_out(drawn, camera.paper), path)["acceleration"]
    table = {"photo": str(path), "points": points, "corners": camera.corners, "paper": "A4"} | more
    return {"acceleration": {key: value for key, value in table.items() if value is not None}}


def pixel(camera, place):
    return complex(*camera.pixel(place)).conjugate()


def cameras(count):
    dice = random.Random(1)
    for _ in range(count):
        angles = dice.uniform(0, 45), dice.uniform(0, 360), dice.uniform(0, 360)
        focal = dice.uniform(0.7, 2)
        yield Camera(*angles, size=(1200, 1600), focal=focal, distance=500 * focal)


def test_true_lengths_and_senses_come_back_from_any_camera():
    for camera, order in zip(cameras(240), itertools.cycle(itertools.permutations(range(4)))):
        corners = [complex(*camera.corners[i]).conjugate() for i in order]
        tilt = perspective(corners, complex(*A4), camera.size)
        a, b, c = (tilt.flat(pixel(camera, at)) for at in ((30, 200), (130, 200), (30, 150)))
        assert abs(b - a) / tilt.pixels_per_mm == pytest.approx(100)
        assert (c - a) / (b - a) == pytest.approx(0.5j)
        assert not tilt.caution


@pytest.mark.parametrize("roll", [-40, 0, 40])
def test_the_sheet_stays_the_way_up_that_the_photo_has_it(roll):
    camera = Camera(roll=roll)
    tilt = perspective([complex(x, -y) for x, y in camera.corners], 297 + 210j, camera.size)
    assert tilt.flat(pixel(camera, (10, 20))) / tilt.pixels_per_mm == pytest.approx(10 - 20j)


def test_an_honest_tilted_photo_passes_only_with_its_corners(tmp_path):
    assert not polygon.check(
        "shaper", drawing_of(tmp_path / "a.jpg", corners=None, paper=None)
    ).correct
    marking = polygon.check("shaper", drawing_of(tmp_path / "a.jpg"))
    assert marking.correct
    assert "tilted" not in marking.to_dict()["not_judged"][0]
    assert_dots_lie_on_the_ink(marking)


@pytest.mark.parametrize(
    ("changes", "mistake"),
    [
        ({"slip": "coriolis-halved"}, "coriolis-halved"),
        ({"scale": "1 cm = 2 m/s2"}, None),
        ({"scale": "1 cm = 2 m/s2", "paper": ["29.7 cm", 210]}, None),
        ({"scale": "1 cm = 4 m/s2"}, "wrong-scale"),
        ({"camera": Camera(30, 90, paper=LETTER), "paper": "Letter"}, None),
        ({"camera": Camera(30, 0, 20, distance=290)}, None),  # with corners outside the photo
    ],
)
def test_slips_and_sizes_are_marked(tmp_path, changes, mistake):
    marking = polygon.check("shaper", drawing_of(tmp_path / "a.jpg", **changes))
    assert (marking.correct, marking.mistake) == (mistake is None, mistake)
    assert "corners" not in " ".join(marking.to_dict()["summary"])


def test_paper_of_another_shape_is_pointed_out(tmp_path):
    marking = polygon.check("shaper", drawing_of(tmp_path / "a.jpg", Camera(20, 45, paper=LETTER)))
    assert "do not look like those of that paper" in marking.to_dict()["summary"][-1]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"paper": None}, "need the size of the paper"),
        ({"paper": "A44"}, 'cannot be "A44"'),
        ({"paper": [21, 2.97]}, "from 20 to 2000 mm"),
        ({"corners": None}, 'paper goes with its "corners"'),
        ({"photo": None, "scale": "1 cm = 2 m/s2"}, 'corners goes with a "photo"'),
        ({"pixels_per_mm": 3, "scale": "1 cm = 2 m/s2"}, "leave out pixels_per_mm"),
        ({"corners": [[0, 0], [900, 0], [0, 900]]}, "the paper's four"),
        ({"corners": [[0, 0], [900, 0], [0, 900], [0, math.nan]]}, "a number of pixels"),
        ({"corners": [[0, 0], [900, 0], [0, 900], [9000, 900]]}, "far outside the photo"),
        ({"corners": [[0, 0], [900, 0], [0, 900], [200, 200]]}, "cannot be the four corners"),
        ({"corners": [[5, 5]] * 4}, "cannot be the four corners"),
        ({"corners": [[0, 1500], [400, 1500], [250, 1400], [150, 1400]]}, "far off the paper"),
    ],
)
def test_bad_corners_are_refused(tmp_path, changes, message):
    with pytest.raises(polygon.PolygonError, match=message):
        polygon.check("shaper", drawing_of(tmp_path / "a.jpg", **changes))


@pytest.mark.parametrize("camera", [TILTED, Camera(), Camera(30, 70, 40, distance=500)])
def test_the_corners_of_paper_on_a_desk_are_guessed(tmp_path, camera):
    drawing_of(tmp_path / "a.jpg", camera)
    guessed = guess_corners(open_photo(tmp_path / "a.jpg"))
    for corner in camera.corners:
        assert min(math.dist(corner, guess) for guess in guessed) < 0.01 * max(camera.size)


def test_nothing_is_guessed_unless_the_whole_sheet_is_seen(tmp_path):
    drawing_of(tmp_path / "near.jpg", Camera(roll=20, distance=280))
    Image.new("L", (600, 800), "white").save(tmp_path / "scan.png")
    Image.new("L", (1, 1)).save(tmp_path / "dot.png")
    assert [guess_corners(open_photo(path)) for path in tmp_path.iterdir()] == [None] * 3
