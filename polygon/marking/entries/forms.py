"""What a student may hand in for a problem, and a blank drawing file that lists it."""

from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.notation import small
from polygon.linkage.worksheet.polygons.vectors import PolygonWording, wordings
from polygon.marking.overlay import sides


def points(write: PolygonWording) -> dict[str, str]:
    """A polygon's points in the order of construction, each with what to call it."""
    mechanism = write.analysis.problem.mechanism
    fixed, lettered = list(mechanism.ground.points), mechanism.lettered
    pole = {fixed[0] if fixed else "pole": f"the pole {', '.join(map(write.point, fixed))}".strip()}
    moving = (p for p in write.polygon.paper.points if p in lettered and p not in fixed)
    return pole | {point: write.point(point) + _owner(point, mechanism) for point in moving}


def lengths(write: PolygonWording) -> list[tuple[str, ...]]:
    """The ends of each line that a ruler can be laid on."""
    mechanism = write.analysis.problem.mechanism
    pole = tuple(mechanism.ground.points)[:1]
    lines = (
        tuple(end for point in side for end in ([point] if point in mechanism.lettered else pole))
        for side in sides(write.polygon)
    )
    return list(dict.fromkeys(ends for ends in lines if len(ends) == 2))


def answers(problem: LinkageProblem) -> list[tuple[str, str]]:
    """The usual ones, each as its quantity and what it is of."""
    mechanism = problem.mechanism
    moving = sorted(mechanism.bodies_at.keys() - mechanism.ground.points.keys())
    links = [link.name for link in mechanism.links if not link.is_wheel]
    links += [name for name, wheel in mechanism.wheels.items() if wheel.body.is_wheel]
    sliding = [
        " ".join([contact.wheel.name, *{contact.other.name} & mechanism.wheels.keys()])
        for contact in mechanism.contacts
        if not contact.rolls
    ]
    pins = [pin for pin in problem.pins if len(mechanism.bodies_at[pin]) == 2]
    owners = {"v": moving, "omega": links, "a": moving, "alpha": links}
    owners |= {"sliding": sliding, "rubbing": pins}
    return [(quantity, name) for quantity, names in owners.items() for name in names]


def _owner(point: str, mechanism: Mechanism) -> str:
    """The question does not letter the points that touch, so each is told by what it is on."""
    if (contact := mechanism.contact_at.get(point)) is None:
        return ""
    parts = [contact.wheel.name, contact.other.name]
    own, other = parts if point == contact.points[0] else parts[::-1]
    return f", the point of {own} that touches {other}"


def key(*letters: str) -> str:
    return "".join(map(small, letters))


def _blank(name: str) -> str:
    return f"# {name} =" if name.isalnum() else f'# "{name}" ='


def template(analysis: Analysis) -> str:
    problem = analysis.problem
    lines = [
        f"# Your drawing of: {problem.title}",
        "# Fill in what you have, and remove the # from those lines. Leave the rest as it is.",
    ]
    for point in sorted(problem.mechanism.contact_at):
        lines.append(f"# You may add {small(point)}{_owner(point, problem.mechanism)}.")
    for write in wordings(analysis):
        name, unit = write.polygon.name, "m/s" if write.is_velocity else "m/s2"
        lines += ["", f"[{name}]", f'# scale = "1 cm = 0.5 {unit}"   # the one that you drew to']
        lines += ["", f"[{name}.lengths]   # mm, by ruler"]
        lines += [_blank(key(*ends)) for ends in lengths(write)]
        lines += ["", f"[{name}.points]   # [x, y] in mm on graph paper, y up, from any origin"]
        lines += [_blank(key(point)) for point in points(write)]
    lines += ["", '[answers]   # with units and senses, like "0.4 m/s" or "5.2 rad/s acw"']
    lines += [_blank(f"{quantity} {name}") for quantity, name in answers(problem)]
    return "\n".join([*lines, ""])
