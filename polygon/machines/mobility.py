"""Counting degrees of freedom, in the plane and in space."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from polygon.errors import Omission, Phrase, PolygonError, plural
from polygon.figure.diagram import Diagram, Element, Note, Segment, Step, Stroke
from polygon.machines.parts.shapes import LEFT, RIGHT, shaded
from polygon.machines.working.formula import Formula, total
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import WHOLE, Quantity, Range, Vocabulary
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.wording import capital
from polygon.machines.working.working import Working
from polygon.units import NUMBER, with_true_minus

Pairs = dict[Quantity, int]  # the count of each sort of pair, and the freedoms that it leaves

define = Vocabulary()

_LINKS = Range("a whole number, 2 or more", low=2, is_whole=True)
links = define("links", "N", NUMBER, "number of links with the frame", _LINKS)
lower = define("lower_pairs", "P_{1}", NUMBER, "number of pairs with one freedom", WHOLE)
higher = define("higher_pairs", "P_{2}", NUMBER, "number of pairs with two freedoms", WHOLE)
mobility = define("mobility", "F", NUMBER, "mobility", Range("a whole number", is_whole=True))
idle = define("idle_freedoms", "F_{r}", NUMBER, "number of idle freedoms", WHOLE)
redundant = define("redundant_constraints", "R", NUMBER, "number of redundant constraints", WHOLE)
_FAMILIES = Range("a whole number from 0 to 5", low=0, high=5, is_whole=True)
common = define("common_restraints", "m", NUMBER, "number of common restraints", _FAMILIES)

# Links by how many pairs each has.
_ORDERS = {
    order: define(f"{name}_links", f"n_{{{order}}}", NUMBER, f"number of {name} links", WHOLE)
    for order, name in enumerate(("binary", "ternary", "quaternary"), start=2)
}
# A pin that joins three links is two pairs, and one that joins four is three.
_JOINTS = {
    pairs: define(f"{name}_joints", f"j_{{{pairs + 1}}}", NUMBER, f"number of {name} joints", WHOLE)
    for pairs, name in enumerate(("binary", "ternary", "quaternary"), start=1)
}
_SPATIAL = {
    define(f"{name}_pairs", letter, NUMBER, f"number of {name.replace('_', '-')} pairs", WHOLE): f
    for name, letter, f in (
        ("revolute", "P_{R}", 1),
        ("prismatic", "P_{P}", 1),
        ("screw", "P_{H}", 1),
        ("cylindrical", "P_{C}", 2),
        ("universal", "P_{U}", 2),
        ("spherical", "P_{S}", 3),
        ("planar", "P_{E}", 3),
        ("four_freedom", "P_{4}", 4),
        ("five_freedom", "P_{5}", 5),
    )
}
# What each sort of pair allows, or else what it may be; and how its parts touch.
_DESCRIBED = {
    "lower": ("turning, sliding or screwing", "lower"),
    "higher": ("rolling with sliding, as of a cam or a gear", "higher"),
    "revolute": ("turning", "lower"),
    "prismatic": ("sliding", "lower"),
    "screw": ("turning and sliding, tied by the thread", "lower"),
    "cylindrical": ("turning and sliding", "lower"),
    "universal": ("turning about two axes", "lower"),
    "spherical": ("turning about three axes", "lower"),
    "planar": ("sliding two ways, and turning", "lower"),
    "four_freedom": ("that of a cylinder on a plane, or a ball in a tube", "higher"),
    "five_freedom": ("that of a ball on a plane", "higher"),
}
_CLASSES = ("I", "II", "III", "IV", "V")  # by the number of restraints
_MOST_TICKS = 60
_GAINED, _LOST, _LEFT_OVER = range(3)  # inks
_LONGEST_BAR, _BAR_HEIGHT, _ROW = 100, 5j, 9j  # in millimetres


def work(working: Working) -> list[Diagram]:
    each = _freedoms_of_a_link(working)
    pairs = {pair: f for pair, f in {higher: 2, **_SPATIAL}.items() if working.mentions(pair)}
    if working.mentions(lower, *_JOINTS.values(), *_ORDERS.values()) or not pairs.keys() - {higher}:
        pairs = {lower: 1, **pairs}
    choices = _choices(working, each, pairs)
    plainest = pairs, _unstated(working)
    pairs, absent = next((c for c in choices if _settles(working, each, *c)), plainest)
    _relate(working, each, pairs, absent)
    working.need(mobility, links, *pairs, *filter(working.mentions, _ORDERS.values()))
    if working.mentions(common):
        each = _with_common_restraints(working, pairs, is_planar=each == 3)
    working.remarks.append(_verdict(int(working[mobility])))
    _classify(working, each, pairs)
    return [_tally(working, each, pairs)]


def _freedoms_of_a_link(working: Working) -> int:
    """In space or in the plane. Where common restraints are to be found, it is only the most."""
    is_spatial = working.mentions(*list(_SPATIAL)[2:])
    if working.mentions(common) and "motion" not in working.givens.file:
        return 6 - int(working.get(common, 0))
    usual = "spatial" if is_spatial else "planar"
    each = working.givens.word("motion", {"planar": 3, "spatial": 6}, usual)
    working.require(each == 6 or not is_spatial, "These pairs cannot move in a plane.", "motion")
    return each


def _with_common_restraints(working: Working, pairs: Pairs, is_planar: bool) -> int:
    """The freedoms that they leave to each link, which no pair can exceed."""
    each = 6 - int(working[common])
    working.require(
        each == 3 or not is_planar,
        Phrase(
            f"Planar motion has 3 common restraints, and not {6 - each}. ",
            Omission("Leave out motion", ("motion",)),
            ".",
        ),
        "motion",
    )
    for pair, freedoms in pairs.items():
        working.require(
            freedoms <= each or not working[pair],
            f"With {6 - each} common restraints a link has {each} {plural('freedom', each)}, so "
            f"no pair can allow {freedoms}, as the {_name(pair)} do.",
            common,
            pair,
        )
    return each


def _name(pair: Quantity) -> str:
    return pair.words.removeprefix("number of ")


def _classify(working: Working, each: int, pairs: Pairs) -> None:
    """A pair's class is its restraints in space, of which the common ones take nothing more."""
    rows = []
    for pair, freedoms in pairs.items():
        motion, contact = _DESCRIBED[pair.key.removesuffix("_pairs")]
        if pair is higher and each != 3:  # in space it may as well be cylindrical
            motion, contact = "any two motions", "either"
        counts = (int(working[pair]), freedoms, 6 - freedoms)
        if counts[0]:
            name, rank = capital(_name(pair)), _CLASSES[5 - freedoms]
            rows.append((name, motion, contact, *map(str, counts), rank))
    headings = "Pairs", "Motion", "Contact", "Number", "Freedoms", "Restraints", "Class"
    working.tabulate(headings, rows)


def _unstated(working: Working) -> list[Quantity]:
    """What is left out of a list of links or joints. A chain may lack any but the binary ones."""
    lists = [list(each.values()) for each in (_ORDERS, _JOINTS) if working.mentions(*each.values())]
    return [count for counts in lists for count in counts[1:] if not working.mentions(count)]


def _choices(
    working: Working, each: int, pairs: Pairs
) -> Iterator[tuple[Pairs, Sequence[Quantity]]]:
    """The pairs to count and the counts to take as none, with the least assumed first.

    A sort of pair that the file does not name is tried only if those that it names will not do.
    """
    unstated = _unstated(working)[::-1]
    for more in ({}, {lower: 1}, {higher: 2}) if each == 3 else ({},):
        for number in range(len(unstated) + 1):
            for absent in combinations(unstated, number):
                yield pairs | more, absent


def _settles(working: Working, each: int, pairs: Pairs, absent: Sequence[Quantity]) -> bool:
    """Whether every other count then comes to a whole number."""
    trial = Working(working.givens)
    try:
        _relate(trial, each, pairs, absent)
        trial.finish()
    except PolygonError:
        return False
    return trial.knows(mobility, links, *pairs, *_unstated(working))


def _relate(working: Working, each: int, pairs: Pairs, absent: Sequence[Quantity]) -> None:
    for count in absent:
        working.assume(count, 0)
    has_joints = working.mentions(*_JOINTS.values())
    if has_joints:
        working.relate(lower, _weighted(_JOINTS), "counting a pin of $n$ links as $n$ − 1 pairs")
    if working.mentions(*_ORDERS.values()):
        working.relate(links, total(_ORDERS.values()))
        if not has_joints:
            working.relate(2 * total(pairs), _weighted(_ORDERS), "since each pair joins two links")
    if working.mentions(common):
        left, reason = (6 - common) * (links - 1), "with the common restraints counted once"
        for pair, freedoms in pairs.items():
            left -= (6 - freedoms - common) * pair
    else:
        left, reason = each * (links - 1), "by Gruebler" if each == 3 else "by Kutzbach"
        for pair, freedoms in pairs.items():
            left -= pair if each - freedoms == 1 else (each - freedoms) * pair
    left = left - idle if working.mentions(idle) else left
    left = left + redundant if working.mentions(redundant) else left
    working.relate(mobility, left, reason)


def _weighted(counts: dict[int, Quantity]) -> Formula:
    return total((n * q if n > 1 else q for n, q in counts.items()))


def _verdict(freedoms: int) -> str:
    if freedoms < 0:
        return f"It is a statically indeterminate structure, redundant to degree {-freedoms}."
    if freedoms == 0:
        return "It is a structure, unless special geometry lets it move."
    if freedoms == 1:
        return "It is a mechanism with constrained motion: one input fixes every link."
    return f"It is a mechanism that needs {freedoms} inputs for its motion to be definite."


def _tally(working: Working, each: int, pairs: Pairs) -> Diagram:
    """Bars of freedoms: those that the links bring, and those that the pairs take away."""
    moving = int(working[links]) - 1
    rows = [(f"Moving links: {moving} × {each}", each * moving)]
    for pair, freedoms in pairs.items():
        count, removed = int(working[pair]), each - freedoms
        rows.append((f"{capital(_name(pair))}: {count:g} × {removed}", -removed * count))
    rows.append(("Idle freedoms", -int(working.get(idle, 0))))
    rows.append(("Redundant constraints", int(working.get(redundant, 0))))
    rows = [(words, change) for words, change in rows if change]
    span = max(
        each * moving, sum(-change for _, change in rows if change < 0), abs(working[mobility])
    )
    width = _LONGEST_BAR / span
    margin = width * min(0, working[mobility] - working.get(redundant, 0)) - 1
    steps: list[Step] = []

    def add_bar(words: str, start: int, end: int, amount: str, ink: int) -> None:
        foot, amount = -_ROW * len(steps), with_true_minus(amount)
        left, right = (foot + width * at for at in sorted((start, end)))
        ticks = (
            [left + width * n for n in range(1, abs(end - start))] if span <= _MOST_TICKS else []
        )
        elements: list[Element] = [
            *shaded((left, right, right + _BAR_HEIGHT, left + _BAR_HEIGHT), ink),
            *(Segment(tick, tick + _BAR_HEIGHT, Stroke.CONSTRUCTION) for tick in ticks),
            Note(margin + foot + _BAR_HEIGHT / 2, words, LEFT),
            Note(right + _BAR_HEIGHT / 2, amount, RIGHT),
        ]
        steps.append(Step(f"{words}, {amount}.", elements))

    level, left_over = 0, int(working[mobility])
    for words, change in rows:
        add_bar(words, level, level + change, f"{change:+}", _LOST if change < 0 else _GAINED)
        level += change
    add_bar("Mobility", 0, left_over, str(left_over), _LEFT_OVER)
    return Diagram("freedoms", "Tally of freedoms", None, steps, is_graph=True)


_OUTLINE = SheetOutline(
    principal="mobility common_restraints links lower_pairs higher_pairs",
)
TOPIC = MachineKind(define, work, _OUTLINE, ("motion",))
