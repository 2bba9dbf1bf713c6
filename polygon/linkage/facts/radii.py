"""The radii of wheels: those that are not given follow from teeth and from centre distances."""

from polygon.linkage.facts.shapes import Shapes
from polygon.linkage.model.facts import vector
from polygon.linkage.model.statement import RoundContact, StatedWheel


def radii_of(shapes: Shapes) -> dict[StatedWheel, float]:
    """Every wheel's, if the shapes have places. Otherwise those that the sizes give."""
    skeleton = shapes.skeleton
    meshes = [contact for contact in skeleton.contacts if isinstance(contact, RoundContact)]
    wheels = [*skeleton.wheels.values(), *(w for mesh in meshes for w in (mesh.wheel, mesh.other))]
    radii = {wheel: wheel.radius for wheel in wheels if wheel.radius is not None}

    def by_carrier(mesh: RoundContact) -> dict[StatedWheel, float]:
        apart = held_apart(mesh, shapes)
        return {} if apart is None else _by_distance(mesh, apart, radii, shapes)

    def by_module(mesh: RoundContact) -> dict[StatedWheel, float]:
        for one, other in ((mesh.wheel, mesh.other), (mesh.other, mesh.wheel)):
            if one in radii and other not in radii and one.teeth and other.teeth:
                return {other: radii[one] * other.teeth / one.teeth}
        return {}

    def by_places(mesh: RoundContact) -> dict[StatedWheel, float]:
        if not shapes.places:
            return {}
        return _by_distance(mesh, abs(vector(mesh.centres, shapes.places)), radii, shapes)

    def next_found() -> dict[StatedWheel, float]:
        findings = (rule(mesh) for rule in (by_carrier, by_module, by_places) for mesh in meshes)
        return next(filter(None, findings), {})

    while found := next_found():
        radii |= found
    for mesh in meshes:
        is_sized = mesh.wheel in radii and mesh.other in radii
        if mesh.is_inside and is_sized and radii[mesh.wheel] >= radii[mesh.other]:
            raise _too_large(mesh)
    return radii


def held_apart(mesh: RoundContact, shapes: Shapes) -> float | None:
    """The distance between two centres, if one member has both and its size is known."""
    for member in shapes.skeleton.members_at[mesh.wheel.centre]:
        if mesh.other.centre in member.points:
            return shapes.length(member.name, mesh.centres)
    return None


def _by_distance(
    mesh: RoundContact, apart: float, radii: dict[StatedWheel, float], shapes: Shapes
) -> dict[StatedWheel, float]:
    """The radii that the distance between the centres adds to those that are known."""
    own, other = mesh.wheel, mesh.other
    sign = -1 if mesh.is_inside else 1
    unknown = [wheel for wheel in (own, other) if wheel not in radii]
    is_toothed = bool(own.teeth and other.teeth)
    if len(unknown) != (2 if is_toothed else 1):
        return {}
    if is_toothed:
        teeth = other.teeth + sign * own.teeth
        if teeth <= 0:
            raise _too_large(mesh)
        sizes = {wheel: apart * wheel.teeth / teeth for wheel in unknown}
    elif own in radii:
        sizes = {other: apart - sign * radii[own]}
    else:
        sizes = {own: sign * (apart - radii[other])}
    if min(sizes.values()) <= 0:
        raise mesh.entry.error(
            f"{own.name} and {other.name} cannot touch: their centres are {shapes.unit(apart)} "
            "apart, which leaves no room."
        )
    return sizes


def _too_large(mesh: RoundContact) -> Exception:
    return mesh.entry.error(
        f"{mesh.wheel.name} cannot go inside {mesh.other.name}, which is no larger."
    )
