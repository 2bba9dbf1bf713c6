"""What is too small to judge, what may be named, and how much the headline claims."""

import math

import pytest

import polygon
from polygon.marking.judging.slips import possible_slips
from tests.marking.hand import (
    FOUR_BAR,
    SLOTTED_CRANK,
    by_ruler,
    four_bar,
    on_paper,
    shaper,
    slotted_crank,
)
from tests.marking.test_photos import photographed


def answered(problem="four-bar", **answers):
    return polygon.check(problem, {"answers": answers}).to_dict()


def shrunk(polygons, times):
    return {name: (times * per_cm, points) for name, (per_cm, points) in polygons.items()}


def test_a_tiny_scale_excuses_no_answer():
    drawing = {
        "acceleration": {"scale": "1 cm = 100 m/s2"},
        "answers": {"alpha CD": "20 rad/s2 cw"},  # it is 94.97 acw
    }
    marking = polygon.check("four-bar", drawing)
    assert not marking.correct and "wrong sense" in marking.first_wrong["remark"]
    assert "too small to judge" in marking.to_dict()["not_judged"][0]


@pytest.mark.parametrize("slip", ["crank-reversed", "other-assembly", "centripetal-reversed"])
def test_a_tiny_wrong_drawing_is_not_passed(slip):
    assert not polygon.check(FOUR_BAR, on_paper(shrunk(four_bar(slip), 100))).correct


def test_a_tiny_honest_drawing_is_not_accused():
    marking = polygon.check(FOUR_BAR, on_paper(shrunk(four_bar(), 100)))
    assert (marking.correct, marking.first_wrong) == (False, None)
    headline, *others = marking.to_dict()["summary"]
    assert headline.startswith("Cannot be marked") and "too small to judge" in others[0]


def test_a_short_vector_far_out_is_not_called_right():
    # On a 100 mm polygon, the 0.44 m/s of D about C is 20 mm long. It gives 2.2 rad/s.
    result = answered("shaper", vD="2.12 m/s", vDC="0.44 m/s", omegaCD="2.5 rad/s")
    assert [item["status"] for item in result["items"]] == ["right", "right", "unjudged"]
    assert result["summary"][0].startswith("Right as far as it goes: 2 answers")


def test_arbitrary_answers_get_no_name():
    values = [1, 2, 3, 5, 8, 10, 12, 20, 25, 30, 40, 50, 75, 100]
    results = [answered("shaper", alphaOC=f"{value} rad/s2 acw") for value in values]
    assert not any(result["mistake"] for result in results)
    assert any(result["could_be"] for result in results)


def test_swapped_subscripts_are_not_a_reversed_crank():
    alone = answered(vBC="0.34 m/s up")  # C moves up relative to B
    assert alone["mistake"] is None and "subscripts-swapped" in alone["could_be"]
    both = answered(vBC="0.34 m/s up", vDC="0.4 m/s right", omegaCD="7.15 rad/s cw")
    assert both["mistake"] == "subscripts-swapped"


def test_one_wrong_sense_is_not_a_reversed_crank():
    assert answered(omegaCD="7.15 rad/s acw")["mistake"] is None


def test_the_headline_says_how_much_was_judged():
    one = {"velocity": {"scale": "1 cm = 0.1 m/s", "lengths": {"ab": 52.5}}}
    headline = polygon.check("four-bar", one).to_dict()["summary"][0]
    assert headline.startswith("Right as far as it goes: 1 length judged")
    assert "1 in the velocity polygon and none in the acceleration polygon" in headline
    whole = polygon.check("shaper", on_paper(shaper())).to_dict()["summary"][0]
    assert whole.startswith("Correct: 8 points judged")


@pytest.mark.parametrize("slip", ["parallel-for-perpendicular", "speed-not-squared"])
@pytest.mark.parametrize("form", [dict, by_ruler])
def test_more_slips(slip, form):
    assert polygon.check(FOUR_BAR, form(on_paper(four_bar(slip)))).mistake == slip


def test_lengths_typed_in_cm():
    drawing = {"scale": "1 cm = 0.1 m/s", "lengths": {"ab": 5.25, "bc": 3.4, "dc": 4}}
    result = polygon.check("four-bar", {"velocity": drawing}).to_dict()
    assert result["mistake"] == "lengths-in-cm" and '52.5, or "5.25 cm"' in result["lesson"]


@pytest.mark.parametrize("factor", [1000, 10, 0.001])
def test_a_power_of_ten(factor):
    speed = 100 * math.tau / 60 * 0.05
    result = answered(vB=f"{speed * factor:.3g} m/s", vC=f"{0.4 * factor:.3g} m/s")
    assert result["mistake"] == "power-of-ten"


@pytest.mark.parametrize(
    ("form", "slips"),
    [
        (dict, ("image-mirrored", "centripetal-reversed")),
        (dict, ("other-assembly", "centripetal-omitted")),
        (dict, ("tangential-omitted", "centripetal-reversed")),
        (dict, ("wrong-scale", "tangential-omitted")),
        (by_ruler, ("wrong-scale", "centripetal-reversed")),
        (by_ruler, ("parallel-for-perpendicular", "centripetal-omitted")),
    ],
)
def test_a_second_slip(slips, form):
    result = polygon.check(FOUR_BAR, form(on_paper(four_bar(*slips)))).to_dict()
    assert (result["mistake"], *result["further_mistakes"])[:2] == slips
    assert any(f"A further slip ({slips[1]})" in line for line in result["summary"])


def test_a_slip_after_a_stray_point():
    drawing = on_paper(four_bar("centripetal-reversed", stray=0.06 + 0.008j))
    result = polygon.check(FOUR_BAR, drawing).to_dict()
    assert (result["mistake"], result["further_mistakes"]) == (None, ["centripetal-reversed"])


def test_a_round_number_is_no_proof_of_a_slip():
    result = answered(vCB="0.4 m/s")  # it is 0.34, and two lines drawn along their links give 0.4
    assert result["mistake"] is None and result["could_be"] == ["parallel-for-perpendicular"]


def test_radial_answers_with_the_speed_not_squared():
    # 0.34 / 0.066 and 0.4 / 0.056
    assert answered(arCB="5.15 m/s2", arCD="7.14 m/s2")["mistake"] == "speed-not-squared"


def test_a_power_of_ten_in_some_answers():
    result = answered(vC="0.4 m/s", omegaCD="0.00715 rad/s cw", omegaBC="0.00515 rad/s acw")
    assert result["mistake"] == "power-of-ten"


def test_one_length_in_cm():
    drawing = {"scale": "1 cm = 0.1 m/s", "lengths": {"ab": 52.5, "bc": 3.4, "dc": 40}}
    result = polygon.check("four-bar", {"velocity": drawing}).to_dict()
    assert "lengths-in-cm" in (result["mistake"], *result["could_be"])


def test_sizes_alone_are_not_called_correct():
    result = polygon.check("shaper", by_ruler(on_paper(shaper()))).to_dict()
    assert result["summary"][0].startswith("Right as far as it goes")
    assert result["summary"][0].endswith("no sense of velocity or acceleration.")


def test_a_minus_sign_is_not_taken_for_a_direction():
    assert "only size counts" in answered(vC="-0.4 m/s")["not_judged"][0]


def test_where_the_guide_is_the_crank_the_lesson_is_of_the_sliding_velocity():
    result = polygon.check(SLOTTED_CRANK, on_paper(slotted_crank(takes_pin=True))).to_dict()
    assert result["mistake"] == "coriolis-pin-speed"
    assert "takes the sliding velocity" in result["lesson"] and "crank" not in result["lesson"]


@pytest.mark.parametrize("name", ["guided-rod", "rotary-engine", "oldham", "shaper"])
def test_the_cranks_speed_is_a_slip_only_where_the_guide_has_another(name):
    ids = {slip.id for slip in possible_slips(polygon.solve(name).work.analysis)}
    assert ("coriolis-crank-speed" in ids) == (name == "shaper")


def test_a_photo_is_not_said_to_be_typed_in_cm(tmp_path):
    drawing = photographed(tmp_path / "a.png", scale="1 cm = 2 m/s2", pixels_per_mm=60)
    result = polygon.check("shaper", drawing).to_dict()
    offered = {result["mistake"], *result["could_be"]}
    assert "power-of-ten" in offered and "lengths-in-cm" not in offered


def test_an_answer_from_a_small_polygon_asks_for_its_scale():
    answers = {"v C": "0.44 m/s"}  # it is 0.399, so at the scale below it is 2.7 mm out
    assert "give its scale" in answered(**answers)["summary"][-1]
    drawing = {"velocity": {"scale": "1 cm = 0.15 m/s"}, "answers": answers}
    assert polygon.check("four-bar", drawing).correct
