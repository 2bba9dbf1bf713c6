"""No given is dropped: each changes an answer, is refused, or is named in a note."""

import math
import random
import re
from functools import cache

import pytest
from pytest import approx

import polygon
from polygon import units
from polygon.machines.topics import KINDS, topic
from polygon.machines.working.working import Working
from tests.specimens import machines_of, refusal, sampled, varied

NUMBER = re.compile(r"(?<![\w.])\d+\.?\d*")
PLAIN = re.compile(r"(-?[\d.]+) ?([^\d]*\d?)")
# For each key that is a word, two with different meanings. One may be the usual one.
WORDS = {
    "actuation": ("equal force", "equal pressure"),
    "allow_for_thickness": (True, False),
    "cycle": ("two-stroke", "four-stroke"),
    "forks": ("in line", "crossed"),
    "formulae": ("exact", "series", "approximate"),
    "layout": ("horizontal", "vertical", "usual", "mirrored"),
    "motion": ("planar", "spatial"),
    "obliquity": (True, False),
    "pitch": ("bow rising", "bow falling"),
    "roll": ("to port", "to starboard"),
    "shape": ("disc", "ring"),
    "shoes": ("two leading", "two trailing"),
    "theory": ("uniform wear", "uniform pressure"),
    "turn": ("left", "right"),
    "vertical_at": ("lowest", "highest"),
    "wheels": ("front", "rear"),
}
# The sizes are from the definitions of the units.
OTHER_UNITS = {
    units.LENGTH: ("km", 1000),
    units.ANGLE: ("rev", math.tau),
    units.ANGULAR_SPEED: ("deg/min", math.pi / 10800),
    units.SPEED: ("cm/min", 1 / 6000),
    units.MASS: ("g", 0.001),
    units.FORCE: ("mN", 0.001),
    units.TORQUE: ("kN mm", 1),
    units.POWER: ("kJ/h", 1 / 3.6),
    units.PRESSURE: ("N/cm2", 10_000),
    units.INERTIA: ("g cm2", 1e-7),
}


@cache
def typed_in(name):
    return varied(name)


@cache
def solved(name):
    return polygon.solve(varied(name)).to_dict()


def answers(found, key):
    """All that is answered, but for the key itself."""
    results = {name: value for name, value in found["results"].items() if name != key}
    echoes = ("given", "assumed", "units", "notes")
    return {name: part for name, part in found.items() if name not in echoes} | {"results": results}


def is_heeded(name, key, value):
    try:
        found = polygon.solve(varied(name, **{key: value})).to_dict()
    except polygon.PolygonError:
        return True
    # An axis that is shared where the modules are not given changes only what is said of them.
    words = "share their axes" if key == "coaxial" else key
    is_named = any(re.search(rf"\b({key}|{words})\b", note) for note in found["notes"])
    return is_named or answers(found, key) != answers(solved(name), key)


def nudged(value):
    """Each way to change one number, or one sense, in a value."""
    if isinstance(value, dict):
        return [value | {key: new} for key, old in value.items() for new in nudged(old)]
    if isinstance(value, list):
        changes = ((at, new) for at, old in enumerate(value) for new in nudged(old))
        return [[*value[:at], new, *value[at + 1 :]] for at, new in changes]
    text = str(value)
    changed = [NUMBER.sub(lambda found: str(round(1.1 * float(found[0]) + 1)), text, count=1)]
    changed.append(re.sub(r"\b(a?)cw\b", lambda found: "cw" if found[1] else "acw", text))
    return [each for each in changed if each != text]


def values_to_try(kind, name, key):
    """Sets of values. One at least of each set must be heeded."""
    if key in WORDS and key not in topic(kind).vocabulary:
        return [WORDS[key]]
    if changes := nudged(typed_in(name).get(key, "")):
        return [[value] for value in changes]
    if quantity := topic(kind).vocabulary.get(key):
        sizes = [solved(each)["results"].get(key) for each in (name, *machines_of(kind))]
        size = next(filter(None, sizes), 0.6)
        size = round(size) + 1 if quantity.range.is_whole else 0.93 * size
        return [[f"{size} {quantity.kind.si}"]]
    others = [typed_in(each)[key] for each in machines_of(kind) if key in typed_in(each)]
    others = [value for value in others if value != varied(name).get(key)]
    return [others] if others else []


def dropped(kind, name, key):
    tries = values_to_try(kind, name, key)
    return [(name, key, each) for each in tries if not any(is_heeded(name, key, v) for v in each)]


def keys_of(kind):
    """`method` changes only the working."""
    return [key for key in (*topic(kind).vocabulary, *topic(kind).other_keys) if key != "method"]


@pytest.mark.parametrize("kind", KINDS)
def test_each_key_is_heeded_when_it_is_changed_or_added(kind):
    cases = [(name, key) for name in machines_of(kind) for key in keys_of(kind)]
    changed = [(name, key) for name, key in cases if key in typed_in(name)]
    cases = sampled(changed, 6, seed=kind) + sampled(cases, 6, seed=kind)
    assert [miss for name, key in cases for miss in dropped(kind, name, key)] == []


def restated(name, chance):
    """With its keys shuffled, and each plain quantity in a unit that no shipped problem has."""
    problem = varied(name)
    for key in solved(name)["given"]:
        kind, typed = topic(problem["kind"]).vocabulary[key].kind, str(problem[key])
        plain = PLAIN.fullmatch(typed)
        # A unit of force in kilograms or pounds sets the value of g.
        is_si = plain and (not plain[2] or units.measures(plain[2], kind))
        if kind in OTHER_UNITS and is_si and not re.search("lb|kgf|ft|in\\b", typed):
            unit, size = OTHER_UNITS[kind]
            problem[key] = f"{solved(name)['results'][key] / size:.17g} {unit}"
    return dict(chance.sample(list(problem.items()), len(problem)))


@pytest.mark.parametrize("kind", KINDS)
def test_other_units_and_another_order_change_no_answer(kind):
    chance = random.Random(kind)
    for name in sampled(machines_of(kind), 2, seed=kind):
        found = polygon.solve(restated(name, chance)).results
        assert found == approx(solved(name)["results"], rel=1e-6, abs=1e-6), name


@pytest.mark.parametrize(
    ("name", "changes", "named"),
    [
        ("flywheel-harmonic", {"density": "7200 kg/m3"}, "density"),
        ("flywheel-harmonic", {"density": "7 g/cm3", "least_speed": "31.4 rad/s"}, "density"),
        ("brake-flywheel", {"speed": "300 rpm cw"}, "the sense of speed"),
        ("piston-motion", {"layout": "vertical"}, "layout"),
        ("belt-open", {"allow_for_thickness": False, "let": {"slip": 0.02}}, "slip"),
    ],
)
def test_an_idle_key_is_named(name, changes, named):
    notes = polygon.solve(varied(name, **changes)).notes
    assert [note for note in notes if note.startswith("No answer depends on") and named in note]


def test_a_key_that_states_what_is_usual_is_not_called_idle():
    assert polygon.solve(varied("belt-crossed", slip=0, centrifugal_tension=0)).notes == []


def test_a_relation_that_the_solver_passes_over_is_caught(monkeypatch):
    monkeypatch.setattr(Working, "_check", lambda *_: None)
    assert "contradict" in refusal(varied("journal-power", torque="3 N m"))


def test_a_given_that_is_overwritten_is_caught(monkeypatch):
    assume = Working.assume

    def overwrite(working, quantity, value):
        assume(working, quantity, value)
        if quantity in working:
            working.known[quantity] = value

    monkeypatch.setattr(Working, "assume", overwrite)
    assert "slope" in refusal("brake-car-on-slope")


@pytest.mark.parametrize(
    ("name", "goal", "lacking"),
    [
        ("belt-crossed", "efficiency", "slip"),
        ("belt-crossed", "power_lost", "slip"),
        ("piston-motion", "turning_moment", "gas_force"),
        ("rod-inertia", "gas_torque", "gas_force"),
    ],
)
def test_what_is_not_known_is_not_answered(name, goal, lacking):
    message = refusal(varied(name, find=goal))
    assert "too few givens" in message and lacking in message


def test_a_zero_that_holds_whatever_was_left_out_is_answered():
    """At a dead centre the rod has no leverage."""
    problem = varied("gas-engine", angle=0, reciprocating_mass=None, find="turning_moment")
    assert polygon.solve(problem).results["turning_moment"] == 0


def test_a_belt_with_no_slip_given_has_no_efficiency():
    results = polygon.solve(varied("belt-crossed", find="driven_power")).results
    assert not {"efficiency", "power_lost"} & results.keys()


def test_a_given_whose_relation_has_no_value_is_refused():
    """A simple band brake cannot lock itself, at any friction."""
    assert "locking_friction" in refusal(varied("brake-band", locking_friction=0.1))


def test_friction_opposes_the_return_stroke_when_the_angle_is_to_be_found():
    """At 270° with no obliquity, the moment is −(10 kN + 1 kN) × 0.1 m; at 210° it is half."""
    problem = {
        "kind": "engine",
        "formulae": "harmonic",
        "crank": 100,
        "gas_force": "10 kN",
        "friction": "1 kN",
        "turning_moment": "-550 N m",
        "find": "angle",
    }
    assert polygon.solve(problem).results["angle"] == approx(math.radians(210))
