"""What the brakes on a drum share: the sense of rotation, self-locking and running in reverse."""

from polygon.errors import Omission, Phrase
from polygon.machines.brake import quantities as q
from polygon.machines.brake import stopping
from polygon.machines.parts.shapes import ANTICLOCKWISE, CLOCKWISE
from polygon.machines.working.formula import Formula
from polygon.machines.working.working import Working
from polygon.value import Value

KEYS = (q.friction, q.diameter, q.radius, q.force, q.lever, q.drag, q.width, *stopping.KEYS)
LEVER_KEYS = (*KEYS, q.arm, q.overhang, q.locking_friction, q.locking_arm)
SENSE_KEYS = (q.reverse_force, q.reverse_torque, "rotation", "layout")

BY_MOMENTS = "by moments about the fulcrum"

_SENSES = {
    "cw": CLOCKWISE,
    "clockwise": CLOCKWISE,
    "acw": ANTICLOCKWISE,
    "anticlockwise": ANTICLOCKWISE,
}


class Rotation(Value):
    """How a drum turns. `sense` is +1 for anticlockwise, as drawn after any mirroring."""

    sense: int
    helps: bool  # whether friction helps to apply the brake
    is_mirrored: bool


def rotation(working: Working, helping_sense: int) -> Rotation:
    """The drum's rotation, from the sense of its speed or from the key `rotation`.

    `helping_sense` is the sense in which friction helps, in the usual layout.
    """
    givens = working.givens
    layouts = {"usual": False, "mirrored": True}
    is_mirrored = "layout" in givens.file and givens.word("layout", layouts)
    helping = -helping_sense if is_mirrored else helping_sense
    sense = givens.sense("speed")
    if sense:
        omission = Omission("leave out rotation", ("rotation",))
        givens.file.refuse("rotation", Phrase("The speed has a sense already, so ", omission, "."))
    else:
        senses = {**_SENSES, "helping": helping, "opposing": -helping}
        sense = givens.word("rotation", senses, "helping")
    return Rotation(sense, helps=sense == helping, is_mirrored=is_mirrored)


def relate_sizes(working: Working) -> None:
    """Relate the drum's radius to its diameter, and the lever's length to its parts."""
    if working.mentions(q.diameter) or not working.mentions(q.radius):
        working.relate(q.radius, q.diameter / 2)
    if working.mentions(q.overhang):
        working.relate(q.lever, q.arm + q.overhang)


def locks(working: Working, leverage: Formula) -> bool:
    """Whether the brake is known to be self-locking.

    `leverage` is the moment needed on the lever for each unit of friction force.
    """
    return working.knows(leverage) and working[leverage] <= 1e-12


def refuse_locked(working: Working, leverage: Formula) -> None:
    """Refuse a force that applies a self-locking brake, since no torque follows from it."""
    working.solve()
    is_applied = working.get(q.force, 0) > 0
    working.require(
        not (is_applied and locks(working, leverage)),
        "The brake is self-locking: friction alone applies it, so no force fixes its torque. "
        "Reverse the rotation, or lessen the friction or its arm.",
        q.friction,
    )


def conclude(working: Working, leverage: Formula) -> None:
    """Require an answer, note what one more given would add, and remark on self-locking."""
    working.need(q.force, q.torque, q.time, q.normal, q.leading_normal, q.tight, q.ratio)
    working.offer(q.force, q.torque)
    if locks(working, leverage):
        working.remarks.append(
            "The brake is self-locking: friction alone applies it. A negative force is the pull "
            "that holds it back to this torque."
        )


def reverse(working: Working, leverage: Formula, radius: Formula = q.radius) -> None:
    """Relate the brake in reverse, where it has this `leverage`.

    Whichever of the force and the torque was fixed is kept, and the other is found.
    """
    working.solve()
    is_force_fixed = q.force in working.givens.values
    if working.mentions(q.reverse_force) or not is_force_fixed:
        working.relate(q.reverse_force * q.lever, q.drag * leverage)
    if locks(working, leverage):
        working.remarks.append("In reverse the brake is self-locking.")
        working.require(
            not working.mentions(q.reverse_torque),
            "In reverse the brake is self-locking, so no force fixes reverse_torque.",
            q.reverse_torque,
            "find",
        )
    elif working.mentions(q.reverse_torque) or (is_force_fixed and working[q.force] > 0):
        working.relate(q.reverse_torque, q.force * q.lever * radius / leverage)
