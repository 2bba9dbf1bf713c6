"""Block brakes: one block on a lever, or two that are drawn together by one force."""

import math

from polygon.figure.diagram import Diagram
from polygon.machines.brake import block_figures, drum, stopping
from polygon.machines.brake import quantities as q
from polygon.machines.parts.shapes import ANTICLOCKWISE, CLOCKWISE
from polygon.machines.working.formula import Formula, magnitude, sin
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working

_LONG = (q.contact, q.block_angle, q.equivalent)
_KEYS = (*drum.LEVER_KEYS, *_LONG, q.offset, q.centre_offset, q.pressure)
SINGLE_KEYS = (*_KEYS, *drum.SENSE_KEYS, q.normal, q.locking_offset)
DOUBLE_KEYS = (*_KEYS, q.leading_normal, q.trailing_normal, q.locking_offset)


def single(working: Working) -> list[Diagram]:
    """Work a brake with one block, and return its figures."""
    friction, offset = _relate_block(working)
    helping_sense = ANTICLOCKWISE if working.get(q.offset, 0) < 0 else CLOCKWISE
    rotation = drum.rotation(working, helping_sense)
    helped = q.arm / friction - offset
    opposed = q.arm / friction + offset
    leverage, reversed_leverage = (helped, opposed) if rotation.helps else (opposed, helped)
    drum.refuse_locked(working, leverage)
    working.relate(q.torque, q.drag * q.radius)
    working.relate(q.drag, friction * q.normal)
    net_arm = _net_arm(friction, offset, rotation.helps)
    working.relate(q.force * q.lever, q.normal * net_arm, drum.BY_MOMENTS)
    _relate_pressure(working, q.normal)
    if not working.is_zero(q.offset):
        drum.reverse(working, reversed_leverage)
    drum.conclude(working, leverage)
    _relate_locking(working, friction, offset)
    return [*block_figures.single(working, rotation), *stopping.graphs(working)]


def double(working: Working) -> list[Diagram]:
    """Work a brake with a leading and a trailing block, and return its figures."""
    friction, offset = _relate_block(working)
    leverage = q.arm / friction - offset
    drum.refuse_locked(working, leverage)
    working.require(
        not drum.locks(working, leverage),
        "The leading block is self-locking, so it takes hold before the other is applied.",
        q.offset,
    )
    working.relate(q.torque, q.drag * q.radius)
    working.relate(q.drag, friction * (q.leading_normal + q.trailing_normal))
    for normal, helps in ((q.leading_normal, True), (q.trailing_normal, False)):
        net_arm = _net_arm(friction, offset, helps)
        working.relate(q.force * q.lever, normal * net_arm, drum.BY_MOMENTS)
    share = _net_arm(friction, offset, helps=False) / (2 * friction * q.arm)
    working.relate(q.leading_normal, q.drag * share, "as both levers bear the same force")
    _relate_pressure(working, q.leading_normal)
    drum.conclude(working, leverage)
    _relate_locking(working, friction, offset)
    return [block_figures.double(working), *stopping.graphs(working)]


def _relate_block(working: Working) -> tuple[Quantity, Formula]:
    """Relate a block's sizes, and what the brake stops.

    Return the coefficient that acts at the middle of the block, and the friction force's arm.
    """
    drum.relate_sizes(working)
    stopping.relate(working)
    if working.mentions(q.centre_offset):
        working.relate(q.offset, q.radius - q.centre_offset)
    elif working.mentions(q.lever, q.arm):
        working.assume(q.offset, 0)
    needs_block_angle = q.contact not in working or working.mentions(q.block_angle)
    if working.mentions(q.contact) and needs_block_angle:
        working.relate(q.contact, q.block_angle)
    is_long = working.mentions(*_LONG)
    if is_long:
        angle = _angle(working)
        working.require(working.get(angle, 0) <= math.pi, "A block can cover 180° at most.", angle)
        working.relate(
            q.equivalent,
            4 * q.friction * sin(angle / 2) / (angle + sin(angle)),
            "for a long pivoted block",
        )
    working.solve()
    offset = magnitude(q.offset) if working.get(q.offset, 0) < 0 else q.offset
    friction = q.equivalent if is_long else q.friction
    return friction, offset


def _angle(working: Working) -> Quantity:
    """A band's angle of contact may pass 180°, so a block's is sought under its own name."""
    is_sought = working.mentions(*_LONG) and q.contact not in working.givens.values
    return q.block_angle if is_sought else q.contact


def _net_arm(friction: Formula, offset: Formula, helps: bool) -> Formula:
    """The moment about the fulcrum of a unit normal force and its friction."""
    return q.arm - friction * offset if helps else q.arm + friction * offset


def _relate_pressure(working: Working, normal: Quantity) -> None:
    chord = 2 * q.radius * sin(_angle(working) / 2)
    working.relate(normal, q.pressure * q.width * chord, "on the block's projected area")


def _relate_locking(working: Working, friction: Quantity, offset: Formula) -> None:
    """Relate the offset, the arm and the friction at which the brake would just self-lock."""
    if working.get(q.offset, 0) != 0 or working.mentions(q.locking_offset):
        working.relate(q.locking_offset, q.arm / friction)
    if working.mentions(q.locking_arm):
        working.relate(q.locking_arm, friction * offset)
    if working.mentions(q.locking_friction):
        limit = q.arm / offset
        is_short = friction is q.friction
        working.relate(q.locking_friction, limit if is_short else limit * q.friction / friction)
