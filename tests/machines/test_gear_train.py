import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

import polygon
from polygon.figure.diagram import Area, Arrow, Curve, Fill, Stroke
from polygon.machines.working.topic import SolvedMachine
from tests.specimens import refusal, varied

RPM = math.tau / 60


def members(problem, fact, unit=1):
    found = polygon.solve(problem).to_dict()["members"]
    return {name: facts[fact] / unit for name, facts in found.items() if fact in facts}


def speeds(name, **changes):
    return members(varied(name, **changes), "speed", RPM)


def train(**keys):
    return {"kind": "gear-train", **keys}


def test_fixed_axes():
    assert speeds("simple-train")["5"] == approx(-600 * 24 / 60)
    assert speeds("compound-train")["F"] == approx(975 * (20 * 25 * 26) / (50 * 75 * 65))
    assert speeds("compound-train", internal="F")["F"] == approx(-52)
    assert speeds("compound-train", speeds={"A": None, "F": "52 rpm acw"})["A"] == approx(-975)


@pytest.mark.parametrize(
    ("name", "member", "rpm"),
    [
        ("epicyclic-two-inputs", "B", 150 + 450 * 36 / 45),
        ("sun-and-planet", "S", 18 * (1 + 72 / 32)),
        ("sun-and-planet", "P", 18 * (1 - 72 / 20)),
        ("reverted-epicyclic", "C", -100 * (1 - 75 * 90 / (45 * 30))),
        ("two-annuli", "B", -100 * (1 - 64 * 26 / (28 * 62))),
        ("compound-planet", "D", 1000 / (1 + 55 / 15) * (1 - 55 * 15 / (20 * 50))),
        ("two-arms", "C2", -(30 * 1500 + 90 * 1500 * 24 / 90) / 120),
    ],
)
def test_epicyclic_speeds(name, member, rpm):
    assert speeds(name)[member] == approx(rpm)


def test_fergusons_paradox():
    solution = polygon.solve("fergusons-paradox")
    turns = members("fergusons-paradox", "rotation", math.tau)
    assert (turns["C"], turns["D"]) == approx((1 / 101, -1 / 99))
    assert "specially cut" in solution.notes[0]


def test_the_table_is_in_exact_fractions():
    text = " ".join(polygon.solve("two-annuli").to_text(steps=True).split())
    assert "0 1 −14/9 −13/9 −7/16 −13/31" in text
    assert "y − (13/31) x = −900/217" in text


@pytest.mark.parametrize("seed", range(10))
def test_a_compound_planet_rolls_and_balances(seed):
    """Against the velocities of the pitch points, and the moments of the tooth forces."""
    pick = random.Random(seed).randint
    s, p, r = pick(15, 60), pick(15, 60), pick(15, 60)
    a, sun, ring = s + p + r, pick(1, 900), -pick(1, 900)
    problem = train(
        teeth={"S": s, "P": p, "R": r},
        meshes="S-P, R-A",
        shafts="P-R",
        internal="A",
        arms={"C": "P"},
        speeds={"S": f"{sun} rad/s", "A": f"{ring} rad/s"},
        torques={"S": f"{s} N m acw"},
    )
    spin = (ring * a - sun * s) / (p + r)
    arm = (sun * s + spin * p) / (s + p)
    assert members(problem, "speed") == approx(
        {"S": sun, "P": spin, "R": spin, "A": ring, "C": arm}
    )
    forces = {"S": s, "A": p / r * a, "C": -(1 + p / r) * (s + p)}
    assert members(problem, "torque") == approx(forces)


def test_a_gear_may_be_the_arm_and_be_driven_on_fixed_axes():
    problem = train(
        teeth={"D": 20, "W": 100, "S": 30, "A": 70},
        meshes=["D-W", "S-P-A"],
        internal="A",
        arms={"W": "P"},
        fixed="A",
        speeds={"D": "500 rpm acw"},
        input_torque="10 N m",
    )
    assert members(problem, "speed", RPM)["S"] == approx(-100 * 100 / 30)
    assert members(problem, "torque") == approx({"D": 10, "S": 15, "A": 35})
    assert polygon.solve(problem).results["holding_torque"] == approx(35)


def test_idlers_need_no_size():
    problem = train(teeth={"A": 20, "D": 50}, meshes="A-B-C-D", speeds={"A": "100 rpm acw"})
    assert members(problem, "speed", RPM) == approx({"A": 100, "D": -40})
    paired = varied("sun-and-planet", meshes="S-P-Q-A", arms={"C": "P, Q"})
    assert members(paired, "speed", RPM) == approx({"S": 18 * (1 - 72 / 32), "A": 0, "C": 18})


def test_diameters_stand_in_for_teeth():
    sizes = {"teeth": None, "module": None}
    assert speeds("sun-and-planet", **sizes, diameters={"S": 96.5, "A": 216})["S"] == approx(
        18 * (1 + 216 / 96.5)
    )
    problem = varied("sun-and-planet", teeth=None, radii={"S": 48, "A": 108})
    assert members(problem, "teeth") == {"S": 32, "P": 20, "A": 72}


def test_modules_in_a_reverted_train():
    problem = varied("reverted-epicyclic", modules={"B": 4, "C": 5})
    assert members(problem, "teeth")["E"] == 5 * 120 / 4 - 75
    problem = varied("reverted-epicyclic", teeth={"E": 25}, centre_distance=300)
    assert members(problem, "diameter") == approx({"B": 0.45, "E": 0.15, "C": 0.15, "D": 0.45})
    inches = train(teeth={"A": 20}, meshes="A-B", diametral_pitch=8, centre_distance="5 in")
    assert members(inches, "teeth")["B"] == 60


@pytest.mark.parametrize("ratio", [12, 10, 7.3])
def test_a_reverted_design_is_the_nearest_of_all(ratio):
    def miss(a, c):
        return abs(Fraction((128 - a) * (160 - c), a * c) - Fraction(str(ratio)))

    teeth = members(varied("reverted-train", ratio=ratio), "teeth")
    assert (teeth["A"] + teeth["B"], teeth["C"] + teeth["D"]) == (128, 160)
    least = min(itertools.starmap(miss, itertools.product(range(24, 105), range(24, 137))))
    assert miss(int(teeth["A"]), int(teeth["C"])) == least
    results = polygon.solve(varied("reverted-train", ratio=ratio)).results
    assert abs(results.get("actual_ratio", ratio) - ratio) == approx(float(least))


def test_other_designs():
    assert members("gear-pair-design", "teeth") == {"A": 38, "B": 114}
    distance = polygon.solve("gear-pair-design").results["actual_centre_distance"]
    assert distance == approx(152 * 0.025 / math.tau)
    assert members("epicyclic-design", "teeth") == {"S": 14, "P": 21, "E": 56}
    assert members(varied("compound-train", teeth={"D": None}, ratio=18.75), "teeth")["D"] == 75
    alike = varied("reverted-train", modules=None, module=2, ratio=16, least_teeth=None)
    assert list(members(alike | {"equal_teeth": "A-C"}, "teeth").values()) == [40, 160, 40, 160]
    stages = train(teeth={"A": 16, "C": 16}, meshes="A-B, C-D", shafts="B-C", ratio=30)
    assert sorted(members(stages, "teeth").values()) == [16, 16, 80, 96]


def test_three_stages_are_designed_from_the_ratio_alone():
    reducer = varied("compound-train", teeth=None, ratio="180:1", least_teeth=14)
    a, b, c, d, e, f = members(reducer, "teeth").values()
    assert (a, c, e, sorted((b, d, f))) == (14, 14, 14, [70, 84, 84])
    raiser = varied("compound-train", teeth=None, speeds={"A": "10 rpm", "F": "270 rpm"})
    assert list(members(raiser, "teeth").values()) == [36, 12] * 3


def test_a_second_input_is_not_taken_for_the_output():
    assert "ratio" not in polygon.solve(varied("epicyclic-two-inputs", output=None)).results


def test_the_differential():
    assert speeds("differential") == approx({"A": 1000, "B": 200, "C": 190, "D": 210})
    backwards = speeds("differential", speeds={"A": None, "C": "150 rpm acw"})
    assert backwards["A"] == approx(5 * (150 + 210) / 2)
    assert speeds("differential", speeds={"D": None}, fixed="D")["C"] == approx(400)
    sized = varied("differential", teeth={"C": 16, "D": 16, "E": 10}, torques={"A": "40 N m"})
    assert members(sized, "speed_on_arm", RPM) == approx({"E": -10 * 16 / 10})
    assert members(sized, "torque") == approx({"A": 40, "C": -100, "D": -100})


@pytest.mark.parametrize("seed", range(8))
def test_humpages_cones_roll(seed):
    """In space: where the figure's cones touch, the two gears have one velocity."""
    pick = random.Random(seed).randint
    teeth = {"B": pick(15, 29), "C": pick(41, 80), "D": pick(40, 70)}
    teeth |= {"E": pick(15, 30), "F": pick(30, 40)}
    given = {"B": f"{pick(1, 900)} rpm acw", "C": f"{pick(1, 90)} rpm cw"}
    problem = varied("humpage", teeth=teeth, fixed=None, speeds=given, module=1000)
    (figure,) = SolvedMachine(polygon.load(problem)).diagrams
    solids = [e for e in figure.elements if isinstance(e, Area) and e.fill is Fill.SOLID]
    bodies = [e.outline for e in solids if len(e.outline) == 6]
    assert sorted(abs(each[1] - each[4]) for each in bodies) == approx(sorted(teeth.values()))
    rims = [each[n] for each in bodies for n in (1, 4)]
    shared = [a for a, b in itertools.combinations(rims, 2) if abs(a - b) < 1e-6]
    b, c, f = (
        next(np.array([at.real, at.imag, 0]) for at in shared if at.imag == approx(teeth[g] / 2))
        for g in "BCF"
    )
    x = np.array([1, 0, 0])
    apex = x * (c @ c - b @ b) / (2 * (c - b) @ x)
    spindle = ((b + c) / 2 - apex) / np.linalg.norm((b + c) / 2 - apex)
    turning = members(problem, "speed")
    planet = turning["A"] * x + members(problem, "speed_on_arm")["D"] * spindle
    for wheel, at in zip("BCF", (b, c, f), strict=True):
        assert np.cross(planet, at - apex) == approx(np.cross(turning[wheel] * x, at - apex))


def test_humpages_gear():
    assert speeds("humpage")["F"] == approx(200 - 800 * 20 * 30 / (60 * 32))
    assert members(varied("humpage", teeth={"F": None}, train_value=-0.05), "teeth")["F"] == 32
    loaded = varied("humpage", torques={"B": "10 N m"})
    assert members(loaded, "torque") == approx({"B": 10, "F": 200, "C": -210})


@pytest.mark.parametrize(("hand", "helix"), [("right", 1), ("left", -1)])
def test_a_worm_drives_its_wheel_as_a_screw_drives_a_nut(hand, helix):
    problem = train(teeth={"W": 3, "G": 45}, meshes="G-W", worms={hand: "W"}, turns={"W": "1 acw"})
    # Turned about +x, a right-handed screw sends its nut along -x, by one pitch for each start.
    travel, radius = np.array([-helix * 3, 0, 0]), np.array([0, -45 / math.tau, 0])
    turned = np.cross(radius, travel)[2] / (radius @ radius)
    assert members(problem, "rotation")["G"] == approx(turned)


def test_a_worm_drive():
    assert speeds("worm-drive")["F"] == approx(1200 * 18 * 20 * 2 / (36 * 40 * 50))
    problem = varied(
        "worm-drive", teeth={"F": None}, ratio=80, input_torque="2 N m", efficiency=0.7
    )
    assert members(problem, "teeth")["F"] == 40
    assert members(problem, "torque") == approx({"A": -2, "F": -2 * 80 * 0.7})


def test_torques():
    assert members("epicyclic-design", "torque") == approx({"S": 20, "E": 80, "C": -100})
    out = 100 * 1000 / 37.5
    assert members("compound-planet", "torque") == approx({"A": 100, "D": -out, "E": out - 100})
    given, taken = 7500 / (1500 * RPM), 0.95 * 7500 / (675 * RPM)
    assert members("two-arms", "torque") == approx({"S1": -given, "C2": taken, "A1": given - taken})


def test_torques_backwards():
    def results(**changes):
        return polygon.solve(varied("epicyclic-design", **{"torques": None} | changes)).results

    assert results(output_torque="90 N m", efficiency=0.9)["input_torque"] == approx(20)
    assert results(torques={"S": None, "E": "80 N m acw"})["output_torque"] == approx(100)
    assert results(torques={"C": "90 N m"}, find="efficiency")["efficiency"] == approx(0.9)


def test_the_figures_are_true():
    circles, velocities = SolvedMachine(polygon.load("sun-and-planet")).diagrams
    pitch = [e.path for e in circles.elements if isinstance(e, Curve) and e.stroke is Stroke.VECTOR]
    widths = [2 * arc.radius for (arc,) in pitch]
    assert widths == approx([0.096, 0.060, 0.216], rel=1e-3)
    ((_, factor, _),) = velocities.other_scales
    arrows = [(e.head - e.tail) * factor for e in velocities.elements if isinstance(e, Arrow)]
    assert arrows == approx([-58.5 * RPM * 0.048, -18 * RPM * 0.078])


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("sun-and-planet", {"fixed": None}, "2 degrees of freedom, and the givens settle 1"),
        ("sun-and-planet", {"fixed": ["A", "S"]}, "locked: with A and S fixed, C cannot turn"),
        ("sun-and-planet", {"arms": None, "speeds": {"C": None, "S": "9 rpm"}}, "give arms"),
        ("sun-and-planet", {"speeds": {"S": "50 rpm acw"}}, "speed of S is 58.5 rpm"),
        ("sun-and-planet", {"teeth": {"A": 73}}, "would need 20.5 teeth"),
        ("sun-and-planet", {"teeth": {"P": 30}}, "which gears are internal"),
        ("sun-and-planet", {"teeth": {"S": None}}, "too few givens to find the size of S and P"),
        ("sun-and-planet", {"teeth": {"S": 10**6}}, "from 1 to 1000"),
        ("sun-and-planet", {"internal": ["P", "A"]}, "both have internal teeth"),
        ("sun-and-planet", {"fixed": "a"}, 'Did you mean "A"'),
        ("sun-and-planet", {"efficiency": 0.9}, "needs a torque or a power"),
        ("sun-and-planet", {"torques": {"C": "5 N m cw"}}, "must drive its motion"),
        ("simple-train", {"meshes": ["1-2-3-4-5-1"]}, "locked: its meshes form a loop"),
        ("simple-train", {"internal": "1"}, "an annulus must be larger"),
        ("simple-train", {"modules": {"2": 5}}, "2 cannot mesh: this makes its module 5 mm"),
        ("simple-train", {"meshes": "-".join(map(str, range(40)))}, "at most 24"),
        ("compound-train", {"shafts": ["B-C"]}, "Nothing joins E and F"),
        ("compound-train", {"shafts": ["A-B"]}, "on the same shaft"),
        ("compound-train", {"centre_distance": 90}, "more than one centre distance"),
        ("two-arms", {"teeth": None, "ratio": 9}, "Too many sets"),
        ("sun-and-planet", {"internal": None}, "need another centre distance"),
        ("differential", {"bevels": ["B", "C", "D"]}, "one wheel on each side"),
        ("differential", {"bevels": {"right": None}}, "name D in bevels"),
        ("differential", {"bevels": {"right": ["D", "E"]}}, "name only one of a pair"),
        ("differential", {"bevels": {"right": ["C", "D"]}}, "both left and right"),
        ("differential", {"bevels": {"left": ["B", "E"], "right": None}}, "E is a planet"),
        ("differential", {"centre_distance": 90}, "Only spur gears"),
        ("humpage", {"teeth": {"D": 30}}, "too small to reach from B to C"),
        ("humpage", {"torques": {"D": "5 N m"}}, "takes no outside torque"),
        ("worm-drive", {"teeth": {"W": None}}, "number of starts"),
        ("worm-drive", {"meshes": ["A-B", "C-D", "W-F-G"]}, "a pair alone"),
        ("worm-drive", {"holding_torque": "5 N m"}, "no simple sum"),
        ("reverted-train", {"ratio": 50}, "No whole numbers of teeth"),
        ("gear-pair-design", {"centre_distance": 600}, '"about 600 mm"'),
        ("compound-train", {"arms": {"A": "B"}}, "one carries the other"),
        ("two-arms", {"meshes": ["S1-P1-A1", "S2-P2-A2", "P1-P2"]}, "different arms"),
    ],
)
def test_refusals(name, changes, words):
    assert words in refusal(varied(name, **changes))


def test_each_centre_distance_fixes_a_gear():
    """With a module of 4 mm, 120 mm is 60 teeth between two gears, and 150 mm is 75."""
    problem = {"kind": "gear-train", "meshes": ["A-B", "C-D"], "shafts": ["B-C"], "module": 4}
    problem |= {"teeth": {"A": 20, "C": 25}, "centre_distances": {"A-B": 120, "C-D": 150}}
    found = polygon.solve(problem).to_dict()
    assert [found["members"][gear]["teeth"] for gear in "BD"] == [40, 50]
    assert found["centre_distances"] == approx({"A-B": 0.12, "C-D": 0.15})


@pytest.mark.parametrize("given", [{"input_speed": "975 rpm cw"}, {"output_speed": "52 rpm acw"}])
def test_the_speed_of_either_end_gives_the_other(given):
    """Three external meshes of 20:50, 25:75 and 26:65 reverse the sense, and divide by 18.75."""
    found = polygon.solve(varied("compound-train", speeds=None, **given)).results
    in_rpm = [found[end] * 60 / math.tau for end in ("input_speed", "output_speed")]
    assert in_rpm == approx([-975, 52])
