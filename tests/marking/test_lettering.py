"""Drawing files written as the books write."""

import cmath
import math

import pytest
from pytest import approx

import polygon
from polygon import units
from polygon.linkage.file.answer_keys import answer_key
from polygon.units.scales import per_millimetre
from tests.marking.hand import FOUR_BAR, four_bar, on_paper
from tests.specimens import xy, z


@pytest.mark.parametrize(
    ("texts", "key"),
    [
        (["v C", "VC", "V_C", "v(C)", "velocity of C"], ("v", "C", ())),
        (["Vc"], ("v", "c", ())),
        (["v C/B", "V_{C/B}", "vCB", "vC/B", "v C relative to B"], ("v", "CB", ())),
        (["a^t_CB", "atCB", "ft C/B"], ("tangential", "CB", ())),
        (["aT"], ("a", "T", ())),
        (["ωO2A", "omega O2A"], ("omega", "O2A", ())),
        (["rubbing at A frame and AB"], ("rubbing", "A", ("frame", "AB"))),
    ],
)
def test_answer_keys(texts, key):
    assert {answer_key(text) for text in texts} == {key}


@pytest.mark.parametrize("text", ["", "v", "velocity", "v C B", "torque"])
def test_what_is_no_answer_key(text):
    with pytest.raises(polygon.PolygonError, match="does not name an answer"):
        answer_key(text)


@pytest.mark.parametrize(
    "scale",
    [
        "0.01 (m/s)/mm",
        "0.01 m/s/mm",
        "0.01 m/(s·mm)",
        "μv = 0.01 (m/s)/mm",
        "0.1 m/s per cm",
        "0.1 m/s = 1 cm",
        "1 cm : 0.1 m/s",
        "100 mm/(m/s)",
        "5 cm represents 0.5 m/s",
        "10 mm/s per mm",
        "1/2 cm = 0.05 m/s",
    ],
)
def test_scales(scale):
    assert per_millimetre(scale, units.SPEED) == approx(0.01)
    marking = polygon.check("four-bar", {"velocity": {"scale": scale, "lengths": {"ab": 52.4}}})
    assert marking.correct and polygon.draw(marking).get_children()


def relettered(diagram, **letters):
    table = on_paper(four_bar())[diagram]
    table["points"] = {letters.get(old, old): at for old, at in table["points"].items()}
    return {diagram: table}


@pytest.mark.parametrize(
    "pole", ["o", "o'", "o1", "p", "O_v", "Ov", "O_a", "a,d", "a', d'", "ad", "a=d", "a₁", "π"]
)
def test_poles(pole):
    marking = polygon.check(FOUR_BAR, relettered("acceleration", a=pole))
    assert marking.correct and len(marking.items) == 3
    assert not marking.to_dict()["not_judged"]


@pytest.mark.parametrize(
    "key", ["ob", "o'b'", "pb", "O_v b", "Ovb", "b-o", "a,d b", "a,db", "o1b1"]
)
def test_lengths_from_a_pole(key):
    lengths = {"scale": "1 cm = 1 m/s2", "lengths": {key: 54.8}}  # ω² AB = 10.47² × 0.05
    assert polygon.check("four-bar", {"acceleration": lengths}).correct


def test_lengths_named_as_velocities():
    table = {"scale": "1 cm = 0.1 m/s", "lengths": {"Vb": 52.4, "v C/B": 34}}
    marking = polygon.check("four-bar", {"velocity": table})
    assert marking.correct and [item["name"] for item in marking.items] == ["ab", "bc"]


def test_a_point_keeps_a_letter_that_could_be_a_poles():
    table = {"scale": "1 cm = 1 m/s", "lengths": {"op": 82.4}}
    assert polygon.check("steam-engine", {"velocity": table}).items[0]["point"] == "P"


def test_a_one_for_a_prime():
    marking = polygon.check(FOUR_BAR, relettered("acceleration", a="a1", b="b1", c="c1", f="f1"))
    assert marking.correct and [item["name"] for item in marking.items] == ["b′", "c′", "f′"]


def test_two_names_for_the_pole_must_agree():
    drawing = relettered("velocity")
    drawing["velocity"]["points"]["o"] = [1, 2]
    with pytest.raises(polygon.PolygonError, match="a and o are one point"):
        polygon.check(FOUR_BAR, drawing)


def test_a_corner_is_known_by_its_place_or_skipped():
    # The radial component of C about B is 0.34² / 0.066 = 1.75 m/s², and the tangential 1.34.
    lengths = {"ab": 54.8, "bx": 17.5, "xc": 13.4, "n1c": 90}
    table = {"scale": "1 cm = 1 m/s2", "lengths": lengths}
    result = polygon.check("four-bar", {"acceleration": table}).to_dict()
    assert result["correct"] and len(result["items"]) == 1
    assert result["summary"][-1] == 'Your "x" agrees with the true corner c′_b.'
    assert 'no point "n1"' in result["not_judged"][0]


def test_a_plotted_corner():
    drawing = relettered("acceleration")
    points = drawing["acceleration"]["points"]
    radial = cmath.rect(10.472**2 * 0.05 / 0.05, math.radians(240))
    points |= {"x": xy(z(points["a"]) + radial), "y": [300, 300]}
    result = polygon.check(FOUR_BAR, drawing).to_dict()
    assert result["correct"] and "true corner b′_a" in result["summary"][-1]
    assert 'no point "y"' in result["not_judged"][0]


@pytest.mark.parametrize("corner", ["c'_b", "c_b", "c1"])
def test_a_corner_lettered_after_its_point(corner):
    lengths = {"a'b'": 54.8, "a'c'": 60.4, f"b' {corner}": 17.5}
    table = {"scale": "1 cm = 1 m/s2", "lengths": lengths}
    result = polygon.check("four-bar", {"acceleration": table}).to_dict()
    assert result["correct"] and "true corner c′_b" in result["summary"][-1]
