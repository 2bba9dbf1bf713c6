"""The polygon of the forces on each body or pin."""

from itertools import pairwise

from polygon.errors import listing
from polygon.figure.diagram import Diagram, Note, Step, Stroke, size_of
from polygon.figure.layout import shelved
from polygon.figure.polygon_narrator import PolygonSide, told
from polygon.geometry.plane import dot, unit
from polygon.geometry.vector_polygon import VectorPolygon
from polygon.linkage.forces.actions import Action, Cause
from polygon.linkage.worksheet.forces.wording import ForceWording
from polygon.linkage.worksheet.notation import body_name, inks, is_parallel, letters, the

_STROKES = {
    Cause.INERTIA: Stroke.TANGENTIAL,
    Cause.GUIDE: Stroke.SLIDING,
    Cause.CONTACT: Stroke.SLIDING,
}
_APART = 0.03  # of the greatest force: the gap on each side of a line that all the forces lie in


def force_polygons(wording: ForceWording) -> Diagram | None:
    """A polygon for each body or pin with three forces or more; failing any, for those with two."""
    mechanism = wording.forces.problem.mechanism
    on_bodies = {
        the(body_name(body)): [action for action in wording.on(body) if action.force]
        for body in wording.bodies
    }
    moving = sorted(mechanism.bodies_at.keys() - mechanism.ground.points.keys())
    on_pins = {f"pin {letters(name)}": wording.on_pin(name) for name in moving}
    chosen = {name: actions for name, actions in (on_bodies | on_pins).items() if len(actions) > 2}
    chosen = chosen or {name: actions for name, actions in on_bodies.items() if actions}
    if not chosen:
        return None
    polygons = [_polygon(wording, name, _in_order(actions)) for name, actions in chosen.items()]
    gap = 0.33 * max(abs(size_of(polygon.elements)) for polygon in polygons)
    steps = shelved(polygons, gap)
    return Diagram("force-polygons", "Force polygons", wording.unit, steps, family="forces")


def _in_order(actions: list[Action]) -> list[Action]:
    """Known forces come first, as a person lays them off, and the reactions close the figure."""
    actions = sorted(actions, key=lambda action: action.cause.value)
    if len(actions) <= 3:
        return actions
    # If the last two change places, fewer may lie on their neighbours.
    *earlier, last_but_one, last = actions
    return min(actions, [*earlier, last, last_but_one], key=_doublings)


def _doublings(actions: list[Action]) -> int:
    """How often a polygon of these forces turns straight back on itself."""
    forces = [action.force for action in actions]
    corners = pairwise((*forces, forces[0]))
    return sum(is_parallel(one, other) and dot(one, other) < 0 for one, other in corners)


def _polygon(wording: ForceWording, name: str, actions: list[Action]) -> Step:
    """The whole polygon as one step, with its name under it."""
    ink_of = inks(wording.forces.problem.mechanism)
    # Forces in one line are drawn a little apart, or those going back would hide the others.
    is_flat = all(is_parallel(action.force, actions[0].force) for action in actions)
    gap = _APART * max(abs(action.force) for action in actions) if is_flat else 0.0
    polygon = VectorPolygon[PolygonSide]({"start": 0j})
    polygon.start_at("start")
    corners = [0j]
    for action in actions:
        ink = ink_of[action.body.name] if action.body and action.cause is not Cause.LOAD else None
        stroke = _STROKES.get(action.cause, Stroke.VECTOR)
        side = PolygonSide(wording.symbol(action), stroke, ink, aside=1j * gap * unit(action.force))
        polygon.add(action.force, side)
        corners.append(polygon.pen_at)
    arrows = [element for step in told(polygon, wording.amount) for element in step.elements]
    across = [corner.real for corner in corners]
    foot = complex((min(across) + max(across)) / 2, min(corner.imag for corner in corners))
    symbols = listing(map(wording.symbol, actions))
    return Step(
        f"For {name}, lay off {symbols} head to tail. The polygon closes.",
        [*arrows, Note(foot, f"On {name}", side=-1j, lines=1)],
    )
