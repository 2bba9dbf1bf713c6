"""Friction clutches: single-plate, multi-plate, cone and centrifugal."""

from polygon.errors import OfferedLine, Phrase
from polygon.figure.diagram import Diagram
from polygon.machines.clutch import centrifugal, figures, slipping
from polygon.machines.clutch import quantities as q
from polygon.machines.parts import faces
from polygon.machines.parts.faces import friction, load, normal, power, semi_angle, speed, torque
from polygon.machines.parts.section import AxialSection
from polygon.machines.parts.shapes import RIGHT
from polygon.machines.working.formula import Formula, cos, sin
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.refusals import refuse
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_TYPES = {name: name for name in ("single-plate", "multi-plate", "cone", "centrifugal")}
_USUAL_SURFACES = 4  # as drawn, where nothing fixes their number


def work(working: Working) -> list[Diagram]:
    """Work a clutch of any type, and return its figures."""
    form = working.givens.word("type", _TYPES, _likely_type(working))
    if working.mentions(q.service_factor, q.rated_power):
        working.require(
            not working.knows(power, q.service_factor),
            "With a service_factor, give the machine's power as rated_power.",
            power,
        )
        working.relate(power, q.service_factor * q.rated_power)
    if form == "centrifugal":
        return centrifugal.work(working)
    refuse(working, "is for a centrifugal clutch.", *q.SHOES)
    for size in q.DRUM:
        names = f"outer_{size.key}, inner_{size.key} or mean_{size.key}"
        refuse(working, f"is for a centrifugal clutch's drum. Write {names}.", size)
    is_wear = working.givens.word("theory", faces.THEORIES, "uniform wear")
    _relate_faces(working, form, is_wear)
    _conclude(working, form)
    is_cone = form == "cone"
    section = AxialSection(working, is_wear, is_cone, axis=complex(RIGHT))
    surfaces = int(working.get(q.surfaces, _USUAL_SURFACES))
    diagrams = [figures.cone(section) if is_cone else figures.plates(section, surfaces)]
    if working.knows(q.slip_time, q.final_speed, speed, q.driven_speed):
        diagrams.append(slipping.graph(working))
    return diagrams


def _relate_faces(working: Working, form: str, is_wear: bool) -> None:
    """State the relations of a plate or a cone clutch, with its springs and its slipping."""
    is_cone = form == "cone"
    if is_cone:
        refuse(working, "is for a plate clutch.", q.surfaces, *q.PLATES)
    else:
        of_cones = semi_angle, faces.cone_angle, normal, q.engaging, q.disengaging
        refuse(working, "is for a cone clutch.", *of_cones)
        _count_faces(working, is_single=form == "single-plate")
    grip = friction if is_cone else q.surfaces * friction
    faces.relate_sizes(working, is_cone)
    faces.relate_pressures(working, load, is_wear, is_cone)
    faces.relate_torque(working, grip, is_wear, is_cone)
    if is_cone:
        working.relate(q.engaging, normal * (sin(semi_angle) + friction * cos(semi_angle)))
        working.relate(q.disengaging, normal * (friction * cos(semi_angle) - sin(semi_angle)))
    _relate_springs(working, grip, is_cone)
    if working.mentions(*q.SLIPPING):
        slipping.relate(working)


def _conclude(working: Working, form: str) -> None:
    """Require an answer, take whole numbers of parts, and refuse a clutch that cannot work."""
    goals = [*faces.goals(working), q.slip_time]
    if not any(plates in working.givens.values for plates in q.PLATES):
        goals.append(q.surfaces)  # which is no answer if it only follows from the plates
    working.need(*goals)
    if form == "single-plate" and q.surfaces in working:
        fault = f"A single plate has only two faces, not {working.written(q.surfaces)}."
        working.require(round(working[q.surfaces], 3) <= 2, fault, q.surfaces)
    _take_whole_numbers(working)
    working.require(
        working.get(q.worn_load, 1) > 0,
        "The wear takes up all of the springs' compression, so the worn clutch does not drive.",
        q.wear,
    )
    working.offer(torque, power, q.slip_time, q.worn_load)
    faces.compare_theories(working)


def _likely_type(working: Working) -> str:
    if working.mentions(*q.SHOES):
        return "centrifugal"
    if faces.is_conical(working) or working.mentions(q.engaging, q.disengaging):
        return "cone"
    has_many = q.surfaces in working.givens.sought or working.get(q.surfaces, 0) > 2
    return "multi-plate" if has_many or working.mentions(*q.PLATES) else "single-plate"


def _count_faces(working: Working, is_single: bool) -> None:
    if is_single:
        refuse(working, "is for a multi-plate clutch.", *q.PLATES)
        working.assume(q.surfaces, 2)
        return
    if working.knows(q.driving_plates, q.driven_plates):
        working.require(
            abs(working[q.driving_plates - q.driven_plates]) <= 1,
            "Driving and driven plates alternate, so their numbers cannot differ by more than one.",
            q.driving_plates,
        )
    if working.knows_any(q.driving_plates, q.driven_plates):
        working.relate(q.plates, q.driving_plates + q.driven_plates)
    else:
        reason = Phrase("follows from the total. Write ", OfferedLine("find", '"plates"'), ".")
        refuse(working, reason, q.driving_plates, q.driven_plates)
    working.relate(q.surfaces, q.plates - 1)


def _relate_springs(working: Working, grip: Formula, is_cone: bool) -> None:
    if not working.mentions(q.springs, q.stiffness, q.spring_force, q.compression, *q.WEAR):
        return
    working.assume(q.springs, 1)
    working.relate(load, q.springs * q.spring_force)
    working.relate(q.spring_force, q.stiffness * q.compression)
    if working.mentions(*q.WEAR):
        travel = 2 * q.wear / sin(semi_angle) if is_cone else 2 * q.surfaces * q.wear
        pressing = q.worn_load / sin(semi_angle) if is_cone else q.worn_load
        relaxation = q.springs * q.stiffness * travel
        working.relate(q.worn_load, load - relaxation, "as both faces of a pair wear")
        working.relate(q.worn_torque, grip * pressing * faces.mean, "for uniform wear")
        working.relate(q.worn_power, q.worn_torque * speed)


def _take_whole_numbers(working: Working) -> None:
    """More faces carry the same torque with less load, and more springs share that load."""
    worn = q.worn_load, q.worn_torque, q.worn_power
    each_spring = q.spring_force, q.compression
    if working.round_up(q.surfaces, q.plates):
        eased = (q.springs,) if q.springs in working.found else each_spring
        working.rework(load, *faces.PRESSURES, *eased, *worn)
        plates = int(working[q.surfaces]) + 1
        driven = plates // 2
        working.remarks.append(f"Take {plates - driven} driving and {driven} driven plates.")
    if working.round_up(q.springs):
        working.rework(*each_spring, *worn)


_OUTLINE = SheetOutline(
    principal="time energy shoe_mass shoe_length worn_power plates load power torque width "
    "outer_diameter inner_diameter spring_force *pressure",
    shows={
        "slipping": "time final_speed slip_angle energy driv*_acceleration driving_retardation",
    },
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type", "theory"))
