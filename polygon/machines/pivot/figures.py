"""A shaft that stands on its end or hangs on collars: its section, and its rubbing face."""

import cmath
import math
from dataclasses import replace

from polygon.errors import plural
from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Curve,
    Diagram,
    Dimension,
    Element,
    Note,
    Segment,
    Step,
    Stroke,
    curved_arrow,
)
from polygon.machines.parts import faces, shapes
from polygon.machines.parts.section import FACE, MOST_DRAWN, ROTOR, SEAT, AxialSection, Corner
from polygon.machines.parts.shapes import DOWN, UP
from polygon.machines.working.relations import Known

_LEAST_RADIUS = 36  # of collars, in millimetres on paper
_BORE = 1.06  # the housing's inner radius, in outer radii of the face


def bearing(section: AxialSection, collars: int) -> Diagram:
    """The section: a ring that is flat or is one of several is a collar, and all else a pivot."""
    has_collars = section.inner > 0 and (collars > 1 or section.rise == 0)
    return _collars(section, collars) if has_collars else _footstep(section)


def _footstep(section: AxialSection) -> Diagram:
    # Radii.
    outer = section.outer
    inner = section.inner
    bore = _BORE * outer
    wall = 1.35 * outer
    # Heights.
    floor = -0.3 * outer
    rise = section.rise
    lip = rise + 0.3 * outer
    top = rise + 0.9 * outer

    shaft = [(0, 0), (inner, 0), (outer, rise), (outer, top), (0, top)]
    seat = [(inner, 0), (outer, rise), (bore, rise), (bore, lip), (wall, lip)]
    seat += [(wall, floor), (inner, floor)]
    steps = [
        Step(
            "Draw the end of the shaft.",
            [*section.part(shaft, ROTOR, is_cut=False), section.thrust(top)],
        ),
        Step("Draw the seat that it rubs on.", [*section.part(seat, SEAT), *section.face(along=0)]),
    ]
    return section.finished("Section of the pivot", steps, floor, top)


def _collars(section: AxialSection, collars: int) -> Diagram:
    drawn = min(collars, MOST_DRAWN)
    # Radii.
    outer = section.outer
    inner = section.inner
    bore = _BORE * outer
    wall = 1.2 * outer
    # Heights.
    rise = section.rise
    thick = outer * min(0.22, 0.5 / drawn)
    levels = [number * (rise + 2.4 * thick) for number in range(drawn)]  # of the faces
    foot = -thick - 0.15 * outer
    top = levels[-1] + rise + thick + 0.25 * outer

    rubbing: list[Element] = []
    shaft: list[Corner] = [(0, foot), (inner, foot)]
    seat: list[Corner] = [(wall, -thick)]
    for level in levels:
        edge = level + rise
        shaft += [(inner, level), (outer, edge), (outer, edge + thick), (inner, edge + thick)]
        seat += [(bore, level - thick), (inner, level - thick), (inner, level)]
        seat += [(outer, edge), (bore, edge)]
        rubbing += section.face(level)
    shaft += [(inner, top), (0, top)]
    seat += [(wall, levels[-1] + rise)]
    steps = [
        Step(
            f"Draw the shaft and its {plural('collar', drawn)}.",
            [*section.part(shaft, ROTOR, is_cut=False), section.thrust(top)],
        ),
        Step("Draw the housing that takes the thrust.", [*section.part(seat, SEAT), *rubbing]),
    ]
    title = "Section of the bearing"
    if drawn < collars:
        title += f", with {drawn} of its collars"
    # Its many short faces need not each be as long as a link.
    return replace(section.finished(title, steps, foot, top), spaced_for=outer / _LEAST_RADIUS)


def end_view(section: AxialSection, is_halved: bool) -> Diagram:
    """The rubbing face and its friction radius. Half is enough beside a large section."""
    working = section.working
    outer = section.outer
    inner = section.inner
    sizes: Known = {faces.outer: outer, faces.inner: inner, faces.mean: (outer + inner) / 2}
    arm = float(faces.friction_radius(working, section.is_wear).value(sizes))
    start = -math.pi / 2
    sweep = math.pi if is_halved else math.tau
    half = shapes.shaded(shapes.ring_sector(inner, outer, start, sweep), FACE)
    ring = [
        *(half if is_halved else shapes.ring(inner, outer, FACE)),
        Segment(-1.1j * outer, 1.1j * outer, Stroke.CENTRE),
        Segment((-0.1 if is_halved else -1.1) * outer, 1.1 * outer, Stroke.CENTRE),
    ]
    resultant: list[Element] = [
        Curve((Arc(0j, arm, start, sweep),), Stroke.DASHED),
        Dimension(0j, cmath.rect(arm, math.pi / 5), faces.arm.markup, is_radius=True),
    ]
    middle = 0.4 if is_halved else 0.0  # how far to the right the lettering is
    if faces.arm in working:
        resultant.append(Note((middle - 1.12j) * outer, section.label(faces.arm), DOWN))
    resultant += [
        curved_arrow(Arc(0j, 1.18 * outer, math.pi / 2 - 0.4 - middle, 0.8), ink=ROTOR),
        Note((middle + 1.24j) * outer, section.label(faces.torque), UP),
    ]
    steps = [
        Step("Draw the rubbing face, seen along the axis.", ring),
        Step("The friction has the same moment as if it all acted at $r_{f}$.", resultant),
    ]
    title = "Half of a face" if is_halved else "Rubbing face"
    return replace(section.diagram("face", title, steps), view_of="section")
