"""The figure of a train: one view of it, or several side by side at one scale."""

from dataclasses import replace

from polygon.figure.diagram import Diagram, Step
from polygon.figure.layout import bounds, moved
from polygon.machines.gear_train.circles import PitchCircles
from polygon.machines.gear_train.cones import PitchCones
from polygon.machines.gear_train.motion import Speeds
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.working.views import view

_GAP = 0.2  # between views, as a fraction of the longest
_LONG = 150  # millimetres that a row of many gears needs, for their names and speeds


def train_figure(wheels: Wheels, speeds: Speeds) -> Diagram:
    """The figure of the pitch circles and pitch cones, with each gear's speed."""
    train = wheels.train
    views = _views(wheels, speeds)
    gap = _GAP * max(each.span for each in views)
    steps: list[Step] = []
    for each in views:
        own = list(each.steps())
        shift = 0.0
        if steps:
            _, top_right = bounds(steps)
            bottom_left, _ = bounds(own)
            shift = top_right.real + gap - bottom_left.real
        steps += [moved(step, shift) for step in own]
    shapes = dict.fromkeys("cones" if isinstance(each, PitchCones) else "circles" for each in views)
    title = f"Pitch {' and '.join(shapes)}"
    if len(views) > 1:
        title += ", plane by plane"
    is_to_scale = wheels.sizes.is_to_scale
    diagram = view(wheels.working, "configuration", title, steps, is_to_scale=is_to_scale)
    is_long = len(train.gears) > 3 and not train.arms
    if not is_long:
        return diagram
    width = diagram.size.real
    return replace(diagram, spaced_for=width / _LONG)  # so that it is drawn about that long


def _views(wheels: Wheels, speeds: Speeds) -> list[PitchCircles | PitchCones]:
    """One view, or one for each plane where gears would hide each other or face different ways."""
    train = wheels.train
    is_crowded = len(train.arms) > 1 or (train.arms and train.internal)
    if train.has_only_spurs and not is_crowded:
        return [PitchCircles(wheels, speeds, train.gears)]
    bevel_meshes = [mesh for mesh in train.meshes if mesh.first in train.bevels]
    views: dict[str, PitchCircles | PitchCones] = {}  # keyed only so that none is made twice
    for gears in train.planes:
        bevel_wheels = [gear for gear in gears if gear in train.bevels]
        if bevel_wheels:  # all those on one axis share a view
            axis = train.axis[bevel_wheels[0]]
            meshes = [mesh for mesh in bevel_meshes if train.axis[mesh.first] == axis]
            views[f"about {axis}"] = PitchCones(wheels, speeds, meshes)
        else:
            views[gears[0]] = PitchCircles(wheels, speeds, gears)
    return list(views.values())
