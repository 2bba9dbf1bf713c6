"""Centrifugal governors: their equilibrium speeds, springs, friction, effort and stability."""

import re

from polygon.errors import FileLine, Phrase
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


def work(working: Working) -> list[Diagram]:
    # The advice on a misspelling would offer "hartnell", whose answers are wrong for these.
    working.require(
        not re.search("wilson|hartung", str(working.givens.file.get("type", "").value).lower()),
        Phrase(
            "That governor is not covered. If its controlling force is known at two radii, write ",
            FileLine("type", '"controlling force"'),
            ".",
        ),
        "type",
    )
    sort = working.givens.word("type", _TYPES)
    working.givens.statements[-1] = f"{sort.name} governor"
    governor = sort(working)
    if (
        governor.has_speed_rise
        and not working.mentions(q.lift, *HIGHEST.quantities)
        and not ({q.effort, q.power} & working.givens.values.keys())
    ):
        working.assume(q.speed_change, 0.01)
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
    performance.judge(governor)
    return [*configuration.of(governor), *polygons.of(governor), *graphs.of(governor)]


def _relations(governor: Governor) -> list[Relation]:
    relations = [
        Relation(at.diameter, 2 * at.radius)
        for at in governor.positions
        if governor.working.mentions(at.diameter)
    ]
    relations += [relation for at in governor.positions for relation in governor.at(at)]
    if governor.has_travel:
        relations += performance.travel(governor)
    if performance.has_friction(governor):
        relations += performance.friction(governor)
    return [*relations, *governor.overall()]


def _stages(governor: Governor, relations: list[Relation]) -> list[list[Relation]]:
    """Arms with no given place wait for their speed, which may decide between two places."""
    late = [
        [each for each in relations if at.angle in each.quantities]
        for at in governor.positions
        if not governor.working.knows_any(*at.places)
    ]
    return [[each for each in relations if not any(each in stage for stage in late)], *late]


def _refuse_unused(governor: Governor, relations: list[Relation]) -> None:
    givens = governor.working.givens
    used = {quantity for relation in relations for quantity in relation.quantities}
    keys = [quantity.key for quantity in givens.values if quantity not in (*used, *governor.drawn)]
    for key in (*keys, *(word for word in _WORDS if word not in governor.words)):
        givens.file.refuse(key, f"{key} plays no part in this {governor.name} governor.")


def _check(governor: Governor) -> None:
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
    if not (working.knows(LOWEST.radius, HIGHEST.radius) or q.lift in working):
        return False
    limits = working.knows(LOWEST.radius), working.knows(HIGHEST.radius)
    return not any(limits) or (all(limits) and HERE.radius not in working)


def _need(governor: Governor) -> None:
    """Geometry alone is no answer: something must come of the balance of forces."""
    working, positions = governor.working, governor.positions
    goals = [at.speed for at in positions]
    if isinstance(governor, Hartnell):
        goals += [at.spring_force for at in positions] + [q.stiffness, q.isochronous_speed]
    elif isinstance(governor, StraightLine):
        goals.append(q.isochronous_increase)
    if not isinstance(governor, Hartnell):
        goals += [at.force for at in positions]
    placed = [at.height if isinstance(governor, Porter) else at.radius for at in positions]
    if working.knows(*goals[: len(positions)]):
        sizes = (q.ball_mass, q.sleeve_mass, q.extension, q.arm, q.upper_arm, q.lower_arm)
        goals += [size for size in sizes if size in working.found]
        goals += [
            size
            for at, size in zip(positions, placed, strict=True)
            if not working.mentions(*at.places)
        ]
    working.need(*goals)
    working.offer(*(at.speed for at in positions))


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
