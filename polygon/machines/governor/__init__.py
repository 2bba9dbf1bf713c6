"""Centrifugal governors: their equilibrium speeds, springs, friction, effort and stability."""

import re

from polygon.errors import OfferedLine, Phrase
from polygon.figure.diagram import Diagram
from polygon.machines.governor import configuration, graphs, performance, polygons
from polygon.machines.governor import quantities as q
from polygon.machines.governor.arms import Porter, Proell, Watt
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import HERE, HIGHEST, LOWEST
from polygon.machines.governor.springs import Hartnell, StraightLine
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.relations import Relation
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_TYPES: dict[str, type[Watt | Porter | Proell | Hartnell | StraightLine]] = {
    "watt": Watt,
    "porter": Porter,
    "proell": Proell,
    "hartnell": Hartnell,
    "controlling force": StraightLine,
}
_WORDS = ("vertical_at", "obliquity")
_USUAL_RISE = 0.01  # in speed, for the effort and the power


def _read_governor(working: Working) -> Governor:
    typed = str(working.givens.file.get("type", "").value).lower()
    # The advice on a misspelling would offer "hartnell", whose answers are wrong for these.
    working.require(
        not re.search("wilson|hartung", typed),
        Phrase(
            "That governor is not covered. If its controlling force is known at two radii, write ",
            OfferedLine("type", '"controlling force"'),
            ".",
        ),
        "type",
    )
    governor_type = working.givens.word("type", _TYPES)
    working.givens.statements[-1] = f"{governor_type.name} governor"
    return governor_type(working)


def work(working: Working) -> list[Diagram]:
    """Solve a governor of any type, and return its figures."""
    governor = _read_governor(working)
    names_the_end = working.mentions(q.lift, *HIGHEST.quantities)
    gives_an_effect = {q.effort, q.power} & working.givens.values.keys()
    if governor.has_speed_rise and not names_the_end and not gives_an_effect:
        working.assume(q.speed_change, _USUAL_RISE)
    relations = _relations(governor)
    _refuse_unused(governor, relations)
    for stage in _stages(governor, relations):
        _check(governor)
        governor.choose_branch()
        for relation in stage:
            working.relate(relation.left, relation.right, relation.reason)
        working.solve()
    if _is_at_mid_lift(governor):
        working.givens.state("third position: mid-lift", is_assumed=True)
        half = q.lift / 2 if q.lift in working else governor.rise(HERE, HIGHEST)
        working.relate(governor.rise(LOWEST, HERE), half, "at mid-lift")
        working.solve()
    _check(governor)
    _need(governor)
    performance.judge_stability(governor)
    return [*configuration.figures(governor), *polygons.of(governor), *graphs.figures(governor)]


def _relations(governor: Governor) -> list[Relation]:
    relations = [
        Relation(at.diameter, 2 * at.radius)
        for at in governor.positions
        if governor.working.mentions(at.diameter)
    ]
    for at in governor.positions:
        relations += governor.relations_at(at)
    if governor.has_travel:
        relations += performance.travel(governor)
    if performance.has_friction(governor):
        relations += performance.friction(governor)
    return [*relations, *governor.overall()]


def _stages(governor: Governor, relations: list[Relation]) -> list[list[Relation]]:
    """The relations in groups, to be solved in turn.

    Arms with no given place wait for their speed, which may decide between two places.
    """
    later = []
    for at in governor.positions:
        if not governor.working.knows_any(*at.places):
            later.append([relation for relation in relations if at.angle in relation.quantities])
    put_off = [relation for stage in later for relation in stage]
    first = [relation for relation in relations if relation not in put_off]
    return [first, *later]


def _refuse_unused(governor: Governor, relations: list[Relation]) -> None:
    givens = governor.working.givens
    used = {quantity for relation in relations for quantity in relation.quantities}
    used.update(governor.drawn)
    unused = [quantity.key for quantity in givens.values if quantity not in used]
    unused += [word for word in _WORDS if word not in governor.words]
    for key in unused:
        givens.file.refuse(key, f"{key} plays no part in this {governor.name} governor.")


def _check(governor: Governor) -> None:
    """Refuse positions that are out of order or out of reach, so far as they are known."""
    working = governor.working
    for least, most in ((LOWEST.radius, HIGHEST.radius), (LOWEST.angle, HIGHEST.angle)):
        if working.knows(least, most):
            working.require(
                working[least] < working[most],
                f"The balls move out as the sleeve rises, so {most.key} ({working.written(most)}) "
                f"must be more than {least.key} ({working.written(least)}).",
                most,
            )
    governor.check()


def _is_at_mid_lift(governor: Governor) -> bool:
    """Whether nothing else ties the third position to the two limits."""
    working = governor.working
    if len(governor.positions) < 3:
        return False
    if working.knows(LOWEST.radius, HIGHEST.radius):
        return HERE.radius not in working
    return q.lift in working and not working.knows_any(LOWEST.radius, HIGHEST.radius)


def _need(governor: Governor) -> None:
    """Refuse givens from which only geometry follows, and nothing from the balance of forces."""
    working = governor.working
    positions = governor.positions
    speeds = [at.speed for at in positions]
    goals = list(speeds)
    if isinstance(governor, Hartnell):
        goals += [at.spring_force for at in positions]
        goals += [q.stiffness, q.isochronous_speed]
    else:
        if isinstance(governor, StraightLine):
            goals.append(q.isochronous_increase)
        goals += [at.force for at in positions]
    if working.knows(*speeds):  # the balance may then have given a size or a place
        sizes = (q.ball_mass, q.sleeve_mass, q.extension, q.arm, q.upper_arm, q.lower_arm)
        goals += [size for size in sizes if size in working.found]
        unplaced = [at for at in positions if not working.mentions(*at.places)]
        goals += [at.height if isinstance(governor, Porter) else at.radius for at in unplaced]
    working.need(*goals)
    working.offer(*speeds)


_OUTLINE = SheetOutline(
    principal="stiffness initial_compression friction speed lowest_speed highest_speed "
    "speed_range_with_friction speed_range effort power height_change radius",
    shows={
        "forces": "speed lowest_speed highest_speed *_tension *spring_force stiffness *_mass",
        "controlling-force": "*controlling_force slope intercept isochronous_*",
        "speed": "*rising_speed *falling_speed *dead_band speed_range* *sensitiveness*",
    },
    constructions="forces",
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type", *_WORDS))
