"""Long rigid shoes on pivots, inside the drum or outside it. The pressure varies as sin θ."""

import math

from polygon.figure.diagram import Diagram
from polygon.machines.brake import drum, shoe_figures, stopping
from polygon.machines.brake import quantities as q
from polygon.machines.parts.limits import require_more
from polygon.machines.working.formula import Formula, cos, sin, sqrt
from polygon.machines.working.refusals import refuse
from polygon.machines.working.working import Working

_PLACING = (q.pivot_depth, q.pivot_spacing, q.pivot_angle)
_PAIR = (q.trailing_force, q.trailing_pressure, q.leading_torque, q.trailing_torque)
_SHOE = (q.pivot, q.start, q.end, q.contact, q.pressure, q.normal_moment, q.friction_moment)
_FACTORS = (q.spread, q.normal_arm, q.friction_arm, q.intensity, q.trailing_intensity)
_OTHERS = (q.reverse_force, q.reverse_torque, q.locking_friction, "shoes", "actuation")
KEYS = (*drum.KEYS, *_PLACING, *_PAIR, *_SHOE, *_FACTORS, *_OTHERS)

# Whether the same force is put on both shoes.
_ACTUATIONS = {"equal force": True, "equal pressure": False}
# For each shoe, whether it leads.
_SHOES = {
    "leading and trailing": shoe_figures.LEADING_AND_TRAILING,
    "leading": (True,),
    "trailing": (False,),
    "two leading": (True, True),
    "two trailing": (False, False),
}


def internal(working: Working) -> list[Diagram]:
    """Work a brake whose shoes are inside the drum, and return its figures."""
    return _shoes(working, is_internal=True)


def external(working: Working) -> list[Diagram]:
    """Work a brake whose shoes are outside the drum, and return its figures."""
    return _shoes(working, is_internal=False)


def _shoes(working: Working, is_internal: bool) -> list[Diagram]:
    leads = working.givens.word("shoes", _SHOES, "leading and trailing")
    _relate_geometry(working, is_internal)
    stopping.relate(working)
    helped = q.normal_arm - q.friction_arm
    opposed = q.normal_arm + q.friction_arm
    net_arm, reversed_arm = (helped, opposed) if leads[0] else (opposed, helped)
    drum.refuse_locked(working, net_arm)
    working.relate(q.pressure, _peak(working, q.intensity))
    working.relate(q.force * q.lever, q.intensity * net_arm, "by moments about the pivot")
    working.relate(q.normal_moment, q.intensity * q.normal_arm)
    working.relate(q.friction_moment, q.intensity * q.friction_arm)
    working.relate(q.torque, q.drag * q.radius)
    if leads == shoe_figures.LEADING_AND_TRAILING:
        _relate_pair(working)
    else:
        why = "needs a leading and a trailing shoe."
        refuse(working, why, *_PAIR, q.trailing_intensity, "actuation")
        grip = q.friction * q.spread if len(leads) == 1 else 2 * q.friction * q.spread
        working.relate(q.drag, grip * q.intensity)
        drum.reverse(working, reversed_arm / grip)
    drum.conclude(working, net_arm)
    if working.mentions(q.locking_friction):
        working.relate(q.locking_friction, q.friction * q.normal_arm / q.friction_arm)
    return [*shoe_figures.all_of(working, leads, is_internal), *stopping.graphs(working)]


def _relate_geometry(working: Working, is_internal: bool) -> None:
    """Relate the pivot's place and the lining's angles to the integrals over the lining."""
    drum.relate_sizes(working)
    if working.mentions(q.pivot_angle):
        working.relate(q.pivot_depth, q.pivot * cos(q.pivot_angle))
        working.relate(q.pivot_spacing, 2 * q.pivot * sin(q.pivot_angle))
    elif working.mentions(*_PLACING):
        working.relate(q.pivot, sqrt(q.pivot_depth**2 + (q.pivot_spacing / 2) ** 2))
    working.relate(q.contact, q.end - q.start)
    require_more(working, q.end, q.start, "end_angle must be more than start_angle.")
    working.solve()
    shoe, place = ("internal", "inside") if is_internal else ("external", "outside")
    working.require(
        (working[q.pivot] < working[q.radius]) == is_internal,
        f"The pivot of an {shoe} shoe must lie {place} the drum.",
        q.pivot,
    )
    working.relate(q.spread, cos(q.start) - cos(q.end), "the integral of sin $θ$")
    working.relate(q.normal_arm, q.pivot * (2 * q.contact + sin(2 * q.start) - sin(2 * q.end)) / 4)
    working.relate(
        q.friction_arm,
        q.friction * (q.radius * q.spread - q.pivot * (cos(2 * q.start) - cos(2 * q.end)) / 4),
    )


def _peak(working: Working, intensity: Formula) -> Formula:
    """The pressure is greatest at 90° from the pivot, or at the lining's nearest end to that."""
    if working[q.end] < math.pi / 2:
        intensity *= sin(q.end)
    elif working[q.start] > math.pi / 2:
        intensity *= sin(q.start)
    return intensity / (q.width * q.radius)


def _relate_pair(working: Working) -> None:
    """Relate a trailing shoe to the leading one, and add their torques."""
    opposed = q.normal_arm + q.friction_arm
    why = "is not needed: a leading and a trailing shoe brake alike in reverse."
    refuse(working, why, q.reverse_force, q.reverse_torque)
    if working.mentions(q.trailing_force) and "actuation" not in working.givens.file:
        working.relate(q.trailing_force * q.lever, q.trailing_intensity * opposed)
    elif working.givens.word("actuation", _ACTUATIONS, "equal force"):
        working.require(
            not drum.locks(working, q.normal_arm - q.friction_arm),
            "The leading shoe is self-locking, so it takes hold before the other is applied.",
            q.friction,
        )
        working.givens.file.refuse(q.trailing_force.key, "With equal forces, give force alone.")
        working.relate(
            q.force * q.lever, q.trailing_intensity * opposed, "by moments about its pivot"
        )
    else:
        working.relate(q.trailing_intensity, q.intensity, "as the shoes move equally")
        working.relate(q.trailing_force * q.lever, q.trailing_intensity * opposed)
    working.relate(q.trailing_pressure, _peak(working, q.trailing_intensity))
    working.relate(q.leading_torque, q.friction * q.intensity * q.radius * q.spread)
    working.relate(q.trailing_torque, q.friction * q.trailing_intensity * q.radius * q.spread)
    working.relate(q.torque, q.leading_torque + q.trailing_torque)
