"""Everything that each release gave for its sample is still given."""

import re

import numpy as np
import pytest
from matplotlib.figure import Figure

import polygon
from tests.release import observe
from tests.release.record import EXACT, FIRST, SAMPLES, SEARCHED, assert_kept, losses

every_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.commit)


def every(names_in):
    """Runs a test for each sample, with each of the names that are found in it."""
    cases = [
        pytest.param(sample, name, id=f"{sample.commit} {name}")
        for sample in SAMPLES
        for name in names_in(sample)
    ]
    return pytest.mark.parametrize(("sample", "name"), cases)


def tolerance(name):
    return SEARCHED if name.startswith("flywheel/") else EXACT


@pytest.fixture
def outcome(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return observe.outcome


@every_sample
def test_every_file_has_its_results(sample):
    for folder, results in (("problems", sample.solved), ("drawings", sample.recorded("drawings"))):
        files = (sample.folder / folder).glob("*/*.toml")
        assert {f"{path.parent.name}/{path.stem}" for path in files} == set(results)


@every(lambda sample: sample.solved)
def test_problem(sample, name, outcome):
    found, then = outcome(sample, f"solve @problems/{name}.toml --json"), sample.solved[name]
    assert_kept({"exit": 0, "json": then}, found, tolerance(name))
    if units := sample.recorded("units").get(then["kind"]):
        assert_kept({key: units[key] for key in then["results"]}, found["json"]["units"])


@every(lambda sample: sample.recorded("variations"))
def test_words_and_spellings(sample, name):
    for line, changed in sample.recorded("variations")[name].items():
        found = observe.solved_with(sample, name, line)
        assert_kept({line: changed or sample.solved[name]}, {line: found}, tolerance(name))


@every(lambda sample: sample.recorded("units"))
def test_what_was_found_may_also_be_given(sample, name):
    problems, units = sample.recorded(name).values(), sample.recorded("units")[name]
    found = {key: size for each in problems for key, size in each["results"].items() if size}
    for key, size in found.items():
        unit = units[key]
        given = f"{size:g} {unit}" if unit or isinstance(size, int) else f"{100 * size:g} %"
        assert polygon.load({"kind": name, key: given}).kind == name


@every(lambda sample: sample.recorded("drawings"))
def test_drawing(sample, name, outcome):
    problem = name.partition("/")[0]
    found = outcome(sample, f"check @problems/linkage/{problem}.toml @drawings/{name}.toml --json")
    assert_kept(sample.recorded("drawings")[name], found)


@every(lambda sample: sample.recorded("commands"))
def test_command(sample, name, outcome):
    assert_kept(sample.recorded("commands")[name], outcome(sample, name))


@every_sample
def test_arguments_and_flags(sample):
    assert_kept(sample.recorded("flags"), observe.command_line())


@every_sample
def test_shipped_problems_keep_their_names(sample):
    names = sample.recorded("shipped")
    assert [polygon.load(name).name for name in names] == names


@every_sample
def test_public_names(sample):
    names = sample.recorded("python")["names"]
    assert_kept(names, list(polygon.__all__))
    assert all(hasattr(polygon, name) for name in names)


@every(lambda sample: sample.recorded("python")["functions"])
def test_parameters(sample, name):
    then = sample.recorded("python")["functions"][name]
    now = observe.parameters(getattr(polygon, name))
    assert_kept(then, now)
    assert all("default" in now[added] for added in now.keys() - then.keys())


@every(lambda sample: sample.recorded("python")["attributes"])
def test_attributes(sample, name):
    then, subject = sample.recorded("python")["attributes"][name], observe.subject(sample, name)
    assert isinstance(subject, getattr(polygon, name.split()[0]))
    assert_kept(then, {path: observe.attribute(subject, path) for path in then})


def test_types():
    solution = observe.subject(FIRST, "Solution")
    assert isinstance(solution.points["C"].velocity, np.ndarray)
    assert isinstance(solution.forces["pins"]["B"]["AB"], np.ndarray)
    assert isinstance(polygon.draw(solution, diagram="velocity"), Figure)
    with pytest.raises(polygon.PolygonError):
        polygon.load({"kind": "none such"})


def test_version():
    assert re.match(r"\d+\.\d+\.\d+", polygon.__version__)


@pytest.mark.parametrize(
    ("now", "count"),
    [
        ({"x": [1.0, None], "ids": ["b", "a"], "ok": True, "note": "", "new": 0}, 0),
        ({"x": [1.00000001, None], "ids": ["a"], "ok": True, "note": ""}, 1),
        ({"x": [float("nan"), 0], "ids": ["a"], "ok": 1, "note": ""}, 3),
        ({"x": [1.0], "ids": ["b"], "ok": True}, 3),
    ],
)
def test_the_comparison_allows_additions_only(now, count):
    then = {"x": [1.0, None], "ids": ["a"], "ok": True, "note": "..."}
    assert len(list(losses(then, now))) == count
