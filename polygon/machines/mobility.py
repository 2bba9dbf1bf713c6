"""Counting degrees of freedom, in the plane and in space."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from polygon.errors import Omission, Phrase, PolygonError, plural
from polygon.figure.diagram import Diagram, Note, Segment, Step, Stroke
from polygon.machines.parts.shapes import LEFT, RIGHT, shaded
from polygon.machines.working.formula import Formula, total
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import WHOLE, Quantity, Range, Vocabulary
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.wording import capital
from polygon.machines.working.working import Working
from polygon.units import NUMBER, with_true_minus

_IN_A_PLANE = 3  # the freedoms of a link
_IN_SPACE = 6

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

# Links, by how many pairs each has.
_ORDERS = {
    2: define("binary_links", "n_{2}", NUMBER, "number of binary links", WHOLE),
    3: define("ternary_links", "n_{3}", NUMBER, "number of ternary links", WHOLE),
    4: define("quaternary_links", "n_{4}", NUMBER, "number of quaternary links", WHOLE),
}
# Joints, by how many pairs each is: a pin that joins three links is two.
_JOINTS = {
    1: define("binary_joints", "j_{2}", NUMBER, "number of binary joints", WHOLE),
    2: define("ternary_joints", "j_{3}", NUMBER, "number of ternary joints", WHOLE),
    3: define("quaternary_joints", "j_{4}", NUMBER, "number of quaternary joints", WHOLE),
}


class _Sort(NamedTuple):
    """A sort of pair: its freedoms, the motion that it allows, and how its parts touch."""

    freedoms: int
    motion: str
    contact: str


def _define_pairs(name: str, letter: str) -> Quantity:
    words = f"number of {name.replace('_', '-')} pairs"
    return define(f"{name}_pairs", letter, NUMBER, words, WHOLE)


# Each sort of pair is known by the quantity that counts it.
_ALSO_IN_A_PLANE = {
    _define_pairs("revolute", "P_{R}"): _Sort(1, "turning", "lower"),
    _define_pairs("prismatic", "P_{P}"): _Sort(1, "sliding", "lower"),
}
_ONLY_IN_SPACE = {
    _define_pairs("screw", "P_{H}"): _Sort(1, "turning and sliding, tied by the thread", "lower"),
    _define_pairs("cylindrical", "P_{C}"): _Sort(2, "turning and sliding", "lower"),
    _define_pairs("universal", "P_{U}"): _Sort(2, "turning about two axes", "lower"),
    _define_pairs("spherical", "P_{S}"): _Sort(3, "turning about three axes", "lower"),
    _define_pairs("planar", "P_{E}"): _Sort(3, "sliding two ways, and turning", "lower"),
    _define_pairs("four_freedom", "P_{4}"): _Sort(
        4, "that of a cylinder on a plane, or a ball in a tube", "higher"
    ),
    _define_pairs("five_freedom", "P_{5}"): _Sort(5, "that of a ball on a plane", "higher"),
}
_BY_MOTION = _ALSO_IN_A_PLANE | _ONLY_IN_SPACE
_SORTS = {
    lower: _Sort(1, "turning, sliding or screwing", "lower"),
    higher: _Sort(2, "rolling with sliding, as of a cam or a gear", "higher"),
    **_BY_MOTION,
}
Pairs = list[Quantity]  # the sorts that a chain has

_CLASSES = {1: "I", 2: "II", 3: "III", 4: "IV", 5: "V"}  # by the number of restraints
_MOST_TICKS = 60
_GAINED, _LOST, _LEFT_OVER = range(3)  # inks
# The tally's sizes, in millimetres.
_LONGEST_BAR = 100
_BAR_HEIGHT = 5j
_ROW = 9j


def work(working: Working) -> list[Diagram]:
    """Count a chain's freedoms, or find whichever count is missing, and return the tally."""
    link_freedoms = _freedoms_of_a_link(working)
    pairs, absent = _simplest_reading(working, link_freedoms)
    _relate(working, link_freedoms, pairs, absent)
    named_links = [count for count in _ORDERS.values() if working.mentions(count)]
    working.need(mobility, links, *pairs, *named_links)
    if working.mentions(common):
        is_planar = link_freedoms == _IN_A_PLANE
        link_freedoms = _with_common_restraints(working, pairs, is_planar)
    working.remarks.append(_verdict(int(working[mobility])))
    _classify(working, link_freedoms, pairs)
    return [_tally(working, link_freedoms, pairs)]


def _freedoms_of_a_link(working: Working) -> int:
    """The freedoms of a loose link. Where common restraints are to be found, it is the most."""
    if working.mentions(common) and "motion" not in working.givens.file:
        return _IN_SPACE - int(working.get(common, 0))
    is_spatial = working.mentions(*_ONLY_IN_SPACE)
    usual = "spatial" if is_spatial else "planar"
    freedoms = working.givens.word("motion", {"planar": _IN_A_PLANE, "spatial": _IN_SPACE}, usual)
    has_room = freedoms == _IN_SPACE or not is_spatial
    working.require(has_room, "These pairs cannot move in a plane.", "motion")
    return freedoms


def _with_common_restraints(working: Working, pairs: Pairs, is_planar: bool) -> int:
    """The freedoms that the common restraints leave to each link, which no pair can exceed."""
    restraints = int(working[common])
    left = _IN_SPACE - restraints
    working.require(
        left == _IN_A_PLANE or not is_planar,
        Phrase(
            f"Planar motion has 3 common restraints, and not {restraints}. ",
            Omission("Leave out motion", ("motion",)),
            ".",
        ),
        "motion",
    )
    for pair in pairs:
        freedoms = _SORTS[pair].freedoms
        working.require(
            freedoms <= left or working[pair] == 0,
            f"With {restraints} common restraints a link has {left} {plural('freedom', left)}, so "
            f"no pair can allow {freedoms}, as the {_name(pair)} do.",
            common,
            pair,
        )
    return left


def _name(pair: Quantity) -> str:
    return pair.words.removeprefix("number of ")


def _classify(working: Working, link_freedoms: int, pairs: Pairs) -> None:
    """Tabulate the chain's pairs. A pair's class is the number of its restraints in space."""
    rows = []
    for pair in pairs:
        count = int(working[pair])
        if count == 0:
            continue
        sort = _SORTS[pair]
        if pair is higher and link_freedoms != _IN_A_PLANE:  # it may as well be cylindrical
            sort = sort._replace(motion="any two motions", contact="either")
        restraints = _IN_SPACE - sort.freedoms
        numbers = (str(count), str(sort.freedoms), str(restraints))
        rows.append(
            (capital(_name(pair)), sort.motion, sort.contact, *numbers, _CLASSES[restraints])
        )
    headings = "Pairs", "Motion", "Contact", "Number", "Freedoms", "Restraints", "Class"
    working.tabulate(headings, rows)


def _unstated(working: Working) -> list[Quantity]:
    """What is left out of a list of links or joints. A chain may lack any but the binary ones."""
    unstated = []
    for binary, *others in (_ORDERS.values(), _JOINTS.values()):
        if working.mentions(binary, *others):
            unstated += [count for count in others if not working.mentions(count)]
    return unstated


def _named_pairs(working: Working) -> Pairs:
    """The sorts of pair that the file names, with lower pairs unless it names only finer sorts."""
    finer = [pair for pair in _BY_MOTION if working.mentions(pair)]
    pairs = []
    if not finer or working.mentions(lower, *_JOINTS.values(), *_ORDERS.values()):
        pairs.append(lower)
    if working.mentions(higher):
        pairs.append(higher)
    return [*pairs, *finer]


def _simplest_reading(working: Working, link_freedoms: int) -> tuple[Pairs, Sequence[Quantity]]:
    """The pairs to count and the counts to take as none, with as little assumed as will do.

    A sort of pair that the file does not name is tried only if those that it names will not do.
    """
    named = _named_pairs(working)
    unstated = _unstated(working)
    lists_of_pairs = [named]
    if link_freedoms == _IN_A_PLANE:
        lists_of_pairs += [[*named, more] for more in (lower, higher) if more not in named]
    rarest_first = list(reversed(unstated))
    for pairs in lists_of_pairs:
        for number in range(len(unstated) + 1):
            for absent in combinations(rarest_first, number):
                if _settles(working, link_freedoms, pairs, absent):
                    return pairs, absent
    return named, unstated


def _settles(
    working: Working, link_freedoms: int, pairs: Pairs, absent: Sequence[Quantity]
) -> bool:
    """Whether every other count comes to a whole number, when the `absent` are taken as none."""
    trial = Working(working.givens)
    try:
        _relate(trial, link_freedoms, pairs, absent)
        trial.finish()
    except PolygonError:
        return False
    return trial.knows(mobility, links, *pairs, *_unstated(working))


def _relate(working: Working, link_freedoms: int, pairs: Pairs, absent: Sequence[Quantity]) -> None:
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
        reason = "with the common restraints counted once"
        left_over = (_IN_SPACE - common) * (links - 1)
        for pair in pairs:
            left_over -= (_IN_SPACE - _SORTS[pair].freedoms - common) * pair
    else:
        reason = "by Gruebler" if link_freedoms == _IN_A_PLANE else "by Kutzbach"
        left_over = link_freedoms * (links - 1)
        for pair in pairs:
            left_over -= _times(link_freedoms - _SORTS[pair].freedoms, pair)
    if working.mentions(idle):
        left_over -= idle
    if working.mentions(redundant):
        left_over += redundant
    working.relate(mobility, left_over, reason)


def _times(factor: int, count: Quantity) -> Formula:
    """A multiple of a count, in which a factor of 1 is not written."""
    return count if factor == 1 else factor * count


def _weighted(counts: dict[int, Quantity]) -> Formula:
    return total(_times(weight, count) for weight, count in counts.items())


def _verdict(freedoms: int) -> str:
    if freedoms < 0:
        return f"It is a statically indeterminate structure, redundant to degree {-freedoms}."
    if freedoms == 0:
        return "It is a structure, unless special geometry lets it move."
    if freedoms == 1:
        return "It is a mechanism with constrained motion: one input fixes every link."
    return f"It is a mechanism that needs {freedoms} inputs for its motion to be definite."


def _changes(working: Working, link_freedoms: int, pairs: Pairs) -> list[tuple[str, int]]:
    """Each thing that adds freedoms or takes them away: its words, and how many it adds."""
    moving = int(working[links]) - 1
    changes = [(f"Moving links: {moving} × {link_freedoms}", link_freedoms * moving)]
    for pair in pairs:
        count = int(working[pair])
        removed = link_freedoms - _SORTS[pair].freedoms
        changes.append((f"{capital(_name(pair))}: {count:g} × {removed}", -removed * count))
    changes.append(("Idle freedoms", -int(working.get(idle, 0))))
    changes.append(("Redundant constraints", int(working.get(redundant, 0))))
    return [(words, change) for words, change in changes if change != 0]


def _tally(working: Working, link_freedoms: int, pairs: Pairs) -> Diagram:
    """Bars of freedoms: those that the links bring, and those that the pairs take away."""
    changes = _changes(working, link_freedoms, pairs)
    left_over = int(working[mobility])
    brought = link_freedoms * (int(working[links]) - 1)
    taken = sum(-change for _, change in changes if change < 0)
    span = max(brought, taken, abs(left_over))
    width = _LONGEST_BAR / span  # of one freedom
    lowest_level = min(0, left_over - working.get(redundant, 0))
    margin = width * lowest_level - 1
    steps: list[Step] = []

    def add_bar(words: str, start: int, end: int, amount: str, ink: int) -> None:
        amount = with_true_minus(amount)
        foot = -_ROW * len(steps)
        left = foot + width * min(start, end)
        right = foot + width * max(start, end)
        elements = shaded((left, right, right + _BAR_HEIGHT, left + _BAR_HEIGHT), ink)
        if span <= _MOST_TICKS:
            ticks = [left + width * number for number in range(1, abs(end - start))]
            elements += [Segment(tick, tick + _BAR_HEIGHT, Stroke.CONSTRUCTION) for tick in ticks]
        elements.append(Note(margin + foot + _BAR_HEIGHT / 2, words, LEFT))
        elements.append(Note(right + _BAR_HEIGHT / 2, amount, RIGHT))
        steps.append(Step(f"{words}, {amount}.", elements))

    level = 0
    for words, change in changes:
        add_bar(words, level, level + change, f"{change:+}", _LOST if change < 0 else _GAINED)
        level += change
    add_bar("Mobility", 0, left_over, str(left_over), _LEFT_OVER)
    return Diagram("freedoms", "Tally of freedoms", None, steps, is_graph=True)


_OUTLINE = SheetOutline(
    principal="mobility common_restraints links lower_pairs higher_pairs",
)
TOPIC = MachineKind(define, work, _OUTLINE, ("motion",))
