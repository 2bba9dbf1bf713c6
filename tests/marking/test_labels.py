"""Drawings whose lines are labelled as vectors, and whose points are numbered by their links."""

import cmath
import math

import pytest

import polygon
from tests.marking.hand import SLOTTED_CRANK, crossing, four_bar, on_paper, shaper, slotted_crank

SCALES = {"velocity": "1 cm = 0.1 m/s", "acceleration": "1 cm = 1 m/s2"}
PER_MM = {"velocity": 0.01, "acceleration": 0.1}

# Its A moves, so that the side ab is not the acceleration of B.
SIX_BAR = {
    "ground": {"O": [0, 0], "C": [0, -70]},
    "links": {"OA": 30, "AB": 50, "CB": 55, "BD": 125},
    "sliders": {"D": {"through": "C", "angle": 0}},
    "drive": {"link": "OA", "angle": 0, "speed": "30 rad/s acw"},
    "assembly": {"B": "right", "D": "left"},
}


def six_bar_sizes():
    """Sizes by hand, in SI. B is where circles of 50 mm about A and 55 mm about C cross."""
    A, C = 0.03, -0.07j
    turn = math.acos((0.05**2 + abs(C - A) ** 2 - 0.055**2) / (2 * 0.05 * abs(C - A)))
    B = A + cmath.rect(0.05, cmath.phase(C - A) + turn)
    a = 30j * A
    b = crossing(a, 1j * (B - A), 0, 1j * (B - C))
    a1, about_a, about_c = -900 * A, -(abs(b - a) ** 2) / (B - A).conjugate(), abs(b) ** 2 / 0.055
    b1 = crossing(a1 + about_a, 1j * (B - A), -about_c * (B - C) / 0.055, 1j * (B - C))
    return {
        "v B": abs(b),
        "v BA": abs(b - a),
        "a B": abs(b1),
        "a BA": abs(b1 - a1),
        "radial BA": abs(about_a),
        "tangential BA": abs(b1 - a1 - about_a),
        "radial BC": about_c,
        "tangential BC": math.sqrt(abs(b1) ** 2 - about_c**2),
    }


def shaper_sizes():
    (_, v), (_, a) = shaper().values()
    B = 0.4j + cmath.rect(0.15, math.pi / 4)
    coriolis = 2j * (v["q"] / B).imag * (v["b"] - v["q"])
    return {
        "v pin": abs(v["b"]),
        "v lever": abs(v["q"]),
        "v sliding": abs(v["b"] - v["q"]),
        "a pin": abs(a["b"]),
        "a lever": abs(a["q"]),
        "a whole": abs(a["b"] - a["q"]),
        "a sliding": abs(a["b"] - a["q"] - coriolis),
        "a coriolis": abs(coriolis),
    }


def as_lengths(meaning, sizes):
    name = "velocity" if meaning.startswith("v") else "acceleration"
    lengths = {key: size / PER_MM[name] for key, size in sizes.items()}
    return {name: {"scale": SCALES[name], "lengths": lengths}}


def as_answers(meaning, sizes):
    unit = "m/s" if meaning.startswith("v") else "m/s2"
    return {"answers": {key: f"{size:.4g} {unit}" for key, size in sizes.items()}}


either_form = pytest.mark.parametrize("form", [as_lengths, as_answers])


def assert_all_read(problem, form, meaning, keys, size):
    items = polygon.check(problem, form(meaning, dict.fromkeys(keys, size))).items
    assert [item["status"] for item in items] == ["right"] * len(keys)
    assert polygon.check(problem, form(meaning, dict.fromkeys(keys, size / 4))).first_wrong


@either_form
@pytest.mark.parametrize(
    ("meaning", "keys"),
    [
        ("v B", ["Vb", "vB", "v_B", "VB", "vb", "|V_b|", "v⃗B", "Vb3", "v_B₃"]),
        ("v BA", ["Vb/a", "v_BA", "VB/A", "v_{B/A}", "vba", "V b/a", "v_B,A"]),
        ("a B", ["aB", "fB", "a_B", "Ab", "f_b", "fb", "a B", "aB/O"]),
        ("a BA", ["aBA", "aB/A", "f_BA", "Ab/a", "a_ba", "ABA"]),
        ("radial BA", ["aBA^n", "a^n_BA", "anBA", "aBAn", "f^c_BA", "fcBA", "aʳBA", "radial BA"]),
        ("tangential BA", ["aBA^t", "a_{B/A}^{t}", "at BA", "(aBA)t", "a_BA,t", "fᵗ_ba", "Atba"]),
        ("radial BC", ["aB^n", "anB", "aBn", "an_B", "fr B"]),
        ("tangential BC", ["aB^t", "atB", "a_B_t"]),
    ],
)
def test_labels(form, meaning, keys):
    assert_all_read(SIX_BAR, form, meaning, keys, six_bar_sizes()[meaning])


def test_a_drawing_as_its_author_labelled_it():
    drawing = {
        "velocity": {
            "scale": "10 (mm/s)/mm",
            "lengths": {"Va": 90, "Vb/a": 39.26, "Vd/b": 76.10, "Vd": 21.56},
        },
        "acceleration": {"scale": "100 mm.s-2/mm", "lengths": {"aB": 189.73, "aD": 113.15}},
    }
    assert [item["status"] for item in polygon.check(SIX_BAR, drawing).items] == ["right"] * 6


def test_two_letters_of_one_case_are_still_a_side():
    keys = ["ab", "AB", "a'b'", "a b", "a-B", "bA", "a1b1"]
    for key in keys:
        assert_all_read(SIX_BAR, as_lengths, "a BA", [key], six_bar_sizes()["a BA"])


def test_a_side_that_fits_as_a_label_is_asked_about():
    sizes = {"aa": 27, "ab": six_bar_sizes()["a B"]}
    with pytest.raises(polygon.PolygonError, match=r'"ab" could be the side .* or "a_B"'):
        polygon.check(SIX_BAR, as_lengths("a", sizes))


def test_a_label_that_fits_as_a_side_is_the_side_unless_it_is_among_labels():
    sizes = six_bar_sizes()
    drawing = as_lengths("a", {"aB": sizes["a BA"]})
    assert [item["name"] for item in polygon.check(SIX_BAR, drawing).items] == ["a′b′"]
    with pytest.raises(polygon.PolygonError, match='"aB" could be the side'):
        polygon.check(SIX_BAR, drawing | as_lengths("v", {"Vb": sizes["v B"]}))


def test_a_corner_may_be_lettered_f():
    sizes = six_bar_sizes()
    lengths = {"ab": sizes["a BA"], "af": sizes["radial BA"], "fb": sizes["tangential BA"]}
    result = polygon.check(SIX_BAR, as_lengths("a", lengths)).to_dict()
    assert result["correct"] and '"f" agrees with the true corner' in result["summary"][-1]


def test_points_may_be_labelled_by_their_vectors():
    drawing = on_paper(four_bar())
    labels = {"velocity": ("pole", "Vb", "v_C", "vf"), "acceleration": ("o", "aB", "a_C", "f_F")}
    for name, table in drawing.items():
        table["points"] = dict(zip(labels[name], table["points"].values(), strict=True))
    marking = polygon.check("four-bar", {"velocity": drawing["velocity"]})
    assert [item["point"] for item in marking.items] == ["B", "C", "F"] and marking.correct
    assert [item["point"] for item in polygon.check("four-bar", drawing).items] == [*"BCFBCF"]


@either_form
@pytest.mark.parametrize(
    ("meaning", "keys"),
    [
        ("v pin", ["vB2"]),
        ("v lever", ["vB4", "Vq"]),
        ("v sliding", ["v_B3B2", "vB2/B3", "vB^s"]),
        ("a lever", ["aB4"]),
        ("a whole", ["a_B3B2", "aBQ"]),
        ("a sliding", ["a_B3B2", "a_B3B2^r", "a^s_BQ", "aB^s", "sliding acceleration B3"]),
        ("a coriolis", ["a_B3B2^c", "akB3B2", "f^cr_BQ", "aB^cor", "coriolis B"]),
    ],
)
def test_labels_at_a_block(form, meaning, keys):
    assert_all_read("shaper", form, meaning, keys, shaper_sizes()[meaning])


@pytest.mark.parametrize(("key", "way"), [("vB2B4^s", "up"), ("vB4B2^s", "down")])
def test_the_order_of_two_coincident_points_gives_the_sense(key, way):
    speed = shaper_sizes()["v sliding"]  # the block is going outward, up the lever
    assert polygon.check("shaper", {"answers": {key: f"{speed:.3g} m/s {way}"}}).correct


def renamed(polygons, **names):
    return {
        name: (per_cm, {names.get(point, point): at for point, at in points.items()})
        for name, (per_cm, points) in polygons.items()
    }


@pytest.mark.parametrize(
    ("pin", "lever"),
    [
        ("b2", "b3"),
        ("b2,b3", "b4"),
        ("b3", "b4"),
        ("b1=b2", "b3"),
        ("b4", "b2"),
        ("b2", "q"),
        ("b3", "q"),
        ("b", "b4"),
    ],
)
@pytest.mark.parametrize("slip", [None, "coriolis-reversed"])
def test_numbered_points(pin, lever, slip):
    drawing = on_paper(renamed(shaper(slip), b=pin, q=lever))
    result = polygon.check("shaper", drawing).to_dict()
    assert (result["correct"], result["mistake"], len(result["items"])) == (not slip, slip, 8)
    assert result["summary"][-1].startswith("The marking reads b")


def test_numbered_points_where_the_guide_is_the_crank():
    result = polygon.check(SLOTTED_CRANK, on_paper(slotted_crank())).to_dict()
    assert result["correct"] and len(result["items"]) == 4
    assert "b2 as B′ (the point of OE at B); b3 as B" in result["summary"][-1]


def test_a_numbered_point_in_the_wrong_place_is_wrong():
    polygons = renamed(shaper(), b="b2", q="b4")
    polygons["velocity"][1]["b4"] = polygons["velocity"][1]["b2"]
    assert polygon.check("shaper", on_paper(polygons)).first_wrong["point"] == "Q"


def test_a_numbered_corner_beside_its_point_is_still_a_corner():
    polygons = shaper()
    q = polygons["acceleration"][1]["q"]
    along = 0.4j + cmath.rect(0.15, math.pi / 4)
    polygons["acceleration"][1]["q2"] = (q / along).real * along
    result = polygon.check("shaper", on_paper(polygons)).to_dict()
    assert result["correct"] and '"q2" agrees with the true corner' in result["summary"][-1]


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        ({"answers": {"an": "1 m/s2"}}, 'say whose, as in "an BA"'),
        ({"answers": {"aB^c": "1 m/s2"}}, 'Write "radial BA" or "coriolis BQ"'),
        ({"answers": {"aBQ^t": "1 m/s2"}}, '"sliding acceleration B" or "coriolis B"'),
        ({"answers": {"vB3": "1.88 m/s"}}, "Use the problem's own letters, B and Q"),
        (as_lengths("a", {"aB4": shaper_sizes()["a pin"]}), "could be of more than one point"),
        (as_lengths("v", {"a_BQ": 1}), "belongs to the acceleration polygon"),
        (as_lengths("v", {"omega OC": 1}), "no line of a polygon"),
        (on_paper({"velocity": (1, {"o": 0j, "Vd/c": 1j})}), "names a vector, and not a place"),
    ],
)
def test_what_is_ambiguous_is_asked_about(drawing, words):
    with pytest.raises(polygon.PolygonError) as caught:
        polygon.check("shaper", drawing)
    assert words in str(caught.value)


def test_what_is_skipped_is_named_in_the_summary():
    lengths = {"aB": six_bar_sizes()["a B"], "an": 500, "at": 500, "Az": 500}
    result = polygon.check(SIX_BAR, as_lengths("a", lengths)).to_dict()
    assert 'Skipped in the acceleration polygon: "n", "t" and "z".' in result["summary"]
    assert 'as in "an BA"' in result["not_judged"][0]
