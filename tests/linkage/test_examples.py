import json

import pytest
from pytest import approx

import polygon
from tests.sharing import solution_of
from tests.specimens import LINKAGES, ROOT, varied

EXACT = {path.stem: path for path in sorted((ROOT / "tests" / "examples").glob("*.json"))}


def leaves(tree, path=()):
    if isinstance(tree, dict):
        return [leaf for key, branch in tree.items() for leaf in leaves(branch, (*path, key))]
    return [(path, tree)]


@pytest.mark.parametrize("name", EXACT)
def test_exact_results(name):
    found = dict(leaves(solution_of(name).to_dict()))
    for path, value in leaves(json.loads(EXACT[name].read_text())):
        assert found[path] == approx(value, rel=1e-9, abs=1e-9), path


@pytest.mark.parametrize("name", LINKAGES)
def test_every_shipped_problem_agrees_with_the_algebra(name):
    assert solution_of(name).to_dict()["disagreement"] < 1e-12


def test_steam_engine():
    results = solution_of("steam-engine").to_dict()
    assert results["sliders"]["P"]["ground"]["velocity"] == approx(7.8613, rel=1e-4)
    assert results["links"]["BP"]["omega"] == approx(3.3855, rel=1e-4)
    rubbing = {pair["pin"]: pair["velocity"] for pair in results["rubbing"]}
    assert rubbing == approx({"O": 0.47124, "B": 0.66705, "P": 0.050782}, rel=1e-4)
    slowest = results["links"]["BP"]["slowest_point"]
    assert slowest == approx({"distance": 1.5895, "speed": 7.7375}, rel=1e-4)


def test_the_toggle_rubs_at_its_slider():
    """The block does not turn, so the pin of 30 mm rubs at the speed of BD alone."""
    omega = json.loads(EXACT["toggle"].read_text())["links"]["BD"]["omega"]
    (pair,) = solution_of("toggle").to_dict()["rubbing"]
    assert (pair["pin"], pair["velocity"]) == ("D", approx(abs(omega) * 0.015))


def test_a_compound_hinge_rubs_in_every_pair():
    exact = json.loads(EXACT["toggle"].read_text())["links"]
    pairs = polygon.solve(varied("toggle", pins={"B": 30, "D": None})).to_dict()["rubbing"]
    assert [pair["bodies"] for pair in pairs] == [["AB", "CB"], ["AB", "BD"], ["CB", "BD"]]
    for pair in pairs:
        one, other = (exact[body]["omega"] for body in pair["bodies"])
        assert pair["velocity"] == approx(abs(one - other) * 0.015)


@pytest.mark.parametrize(
    ("name", "speed", "printed"),
    [
        ("two-blocks", lambda s: s.links["CD"].omega, 0.82),
        ("reciprocating-engine", lambda s: s.sliders["P"]["ground"].velocity, 6.9054),
        ("tool-box", lambda s: s.links["EQ"].omega * 0.248, 1.13),
    ],
)
def test_printed_answers(name, speed, printed):
    assert abs(speed(solution_of(name))) == approx(printed, rel=0.06)


def test_the_written_answers_carry_units_and_senses():
    text = solution_of("shaper").to_text(steps=True)
    for phrase in (
        "3.052 rad/s acw",
        "23.07 rad/s² cw",
        "2.123 m/s to the left",
        "speeding up",
        "slowing",
        "2 × 3.052 × 1.031 = 6.293 m/s²",
        "v_BQ turned 90° acw",
    ):
        assert phrase in text
