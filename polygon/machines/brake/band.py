"""Band brakes, simple and differential, bare or lined with blocks."""

import math

from polygon.figure.diagram import Diagram
from polygon.machines.brake import band_figures, drum, stopping
from polygon.machines.brake import quantities as q
from polygon.machines.parts import capstan
from polygon.machines.parts.shapes import ANTICLOCKWISE
from polygon.machines.working.formula import Formula, exp, ln, tan
from polygon.machines.working.working import Working

_TENSIONS = (q.ratio, q.tight, q.slack, q.thickness, q.stress, q.effective)
_KEYS = (*drum.LEVER_KEYS, *drum.SENSE_KEYS, *_TENSIONS, q.short_arm, q.locking_short_arm)
PLAIN_KEYS = (*_KEYS, q.contact, q.pressure)
LINED_KEYS = (*_KEYS, q.contact, q.blocks, q.block_angle, q.block_thickness, q.block_ratio)


def plain(working: Working) -> list[Diagram]:
    """Work a brake with a bare band, and return its figures."""
    working.relate(q.ratio, capstan.tension_ratio(q.friction, q.contact))
    working.relate(q.tight, q.pressure * q.width * q.radius, "where the band leaves the drum")
    if working.mentions(q.locking_friction):
        working.relate(q.locking_friction, ln(q.arm / q.short_arm) / q.contact)
    effective_radius = q.radius + q.thickness / 2 if q.thickness in working else None
    return _band(working, effective_radius)


def lined(working: Working) -> list[Diagram]:
    """Work a brake whose band is lined with blocks, and return its figures."""
    if working.mentions(q.contact):
        working.relate(q.contact, q.blocks * q.block_angle)
        working.solve()
    if working.knows(q.blocks, q.block_angle):
        working.require(
            working[q.blocks * q.block_angle] <= math.tau * (1 + 1e-9),
            "The blocks would cover more than the whole drum.",
            q.blocks,
        )
    tan_half = tan(q.block_angle / 2)
    grip = q.friction * tan_half
    if working.knows(grip):
        working.require(working[grip] < 1, "Each block would jam: μ tan (β/2) ≥ 1.", q.friction)
    working.relate(q.block_ratio, (1 + grip) / (1 - grip))
    working.relate(q.ratio, exp(q.blocks * ln(q.block_ratio)), "over all the blocks")
    if working.mentions(q.locking_friction):
        per_block = exp(ln(q.arm / q.short_arm) / q.blocks)  # the ratio at which it would lock
        working.relate(q.locking_friction, (per_block - 1) / ((per_block + 1) * tan_half))
    has_depth = working.mentions(q.block_thickness)
    effective_radius = q.radius + q.block_thickness if has_depth else None
    return _band(working, effective_radius)


def _band(working: Working, effective_radius: Formula | None) -> list[Diagram]:
    """Work either brake, once the ratio of its tensions is related.

    The end at `arm` is pulled tight by the lever. Friction helps if that is the slack end.
    """
    drum.relate_sizes(working)
    stopping.relate(working)
    radius = q.effective if working.mentions(q.effective) else q.radius
    if effective_radius is not None:
        radius = q.effective
        working.relate(q.effective, effective_radius)
    if working.mentions(q.lever, q.arm) and not working.mentions(q.locking_short_arm):
        working.assume(q.short_arm, 0)
    if working.knows(q.arm, q.short_arm):
        working.require(
            working[q.arm] > working[q.short_arm] >= -working[q.arm],
            "arm must be the longer of the two arms. Swap them, and turn the book's figure to "
            "suit.",
            q.short_arm,
        )
    rotation = drum.rotation(working, helping_sense=ANTICLOCKWISE)
    # The moment on the lever for each unit of the slack tension.
    helped = _moment(working, at_arm=None, at_short_arm=q.ratio)
    opposed = _moment(working, at_arm=q.ratio, at_short_arm=None)
    net_arm, reversed_arm = (helped, opposed) if rotation.helps else (opposed, helped)
    leverage = net_arm / (q.ratio - 1)
    drum.refuse_locked(working, leverage)
    working.relate(q.torque, q.drag * radius)
    capstan.relate_tensions(working, q.tight, q.slack, q.ratio, q.drag)
    ends = (q.slack, q.tight) if rotation.helps else (q.tight, q.slack)
    working.relate(q.force * q.lever, _moment(working, *ends), drum.BY_MOMENTS)
    if q.force in working and not working.is_zero(q.short_arm):
        # This follows from the others, and saves solving them together.
        working.relate(q.force * q.lever, q.slack * net_arm, drum.BY_MOMENTS)
    working.relate(q.tight, q.stress * q.width * q.thickness)
    drum.reverse(working, reversed_arm / (q.ratio - 1), radius)
    drum.conclude(working, leverage)
    if working.get(q.short_arm, 0) > 0 or working.mentions(q.locking_short_arm):
        working.relate(q.locking_short_arm, q.arm / q.ratio)
    if working.mentions(q.locking_arm):
        working.relate(q.locking_arm, q.ratio * q.short_arm)
    return [*band_figures.all_of(working, rotation), *stopping.graphs(working)]


def _moment(working: Working, at_arm: Formula | None, at_short_arm: Formula | None) -> Formula:
    """The moment of two tensions about the fulcrum. None stands for a tension of one."""
    opposing = q.arm if at_arm is None else at_arm * q.arm
    if working.is_zero(q.short_arm):
        return opposing
    helping = q.short_arm if at_short_arm is None else at_short_arm * q.short_arm
    return opposing - helping
