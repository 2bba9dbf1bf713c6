"""Curved arrows that show the sense of each link's angular velocity and acceleration."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from polygon.figure.diagram import Diagram, Step, Turning
from polygon.linkage.model.bodies import Body
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.polygons.vectors import PolygonWording

_MOST_LINKS = 16  # on more, the arrows would bury the linkage
_MOST_AMONG_DIMENSIONS = 8


def with_senses(
    configuration: Diagram, parts: Parts, wordings: Sequence[PolygonWording]
) -> tuple[Diagram, ...]:
    """The configuration with a few arrows on it; or, for many, as it is and then their view."""
    spins = tuple(_spins(parts, wordings))
    if len(spins) <= _MOST_AMONG_DIMENSIONS:
        return (replace(configuration, findings=spins),)
    steps = [
        Step("Draw the linkage.", parts.bare(with_drives=True)),
        Step("Mark the sense of each link's turning, as the polygons give it.", list(spins)),
    ]
    view = Diagram("senses", "Senses of rotation", parts.length, steps, is_space=True)
    return configuration, replace(view, view_of=configuration.name)


def _spins(parts: Parts, wordings: Sequence[PolygonWording]) -> Iterator[Turning]:
    """An arrow for each rate that is found. Those that are given have theirs already."""
    if len(parts.mechanism.links) > _MOST_LINKS:
        return
    drives = parts.analysis.problem.drives
    driven = {drive.body: drive for drive in drives if not (drive.point or drive.base)}
    for link in parts.mechanism.links:
        drive = driven.get(link)
        for wording in wordings:
            rate = wording.rate(link.name)
            is_given = drive is not None and (wording.is_velocity or not drive.seeks_acceleration)
            if rate and not is_given:
                centre, arm = _arm(parts, link, wording.is_velocity)
                sense = 1 if rate > 0 else -1
                symbol = wording.spin_symbol(link.name)
                yield Turning(centre, arm, sense, symbol, parts.inks[link.name], is_short=True)


def _arm(parts: Parts, link: Body, is_velocity: bool) -> tuple[complex, complex]:
    """The point that it is shown turning about, and the furthest from that."""
    mechanism = parts.mechanism
    centre = parts.at(mechanism.pivot_of(link) or next(iter(link.points)))
    if link.is_wheel:
        radius = parts.wheels.greatest_radius(link)  # its two arrows go on opposite sides
        return centre, centre + (0.4 + 0.9j) * (radius if is_velocity else -radius)
    ends = [slider.pin for slider in mechanism.sliders if slider.host is link]
    places = map(parts.at, ends if link.is_ram else (*link.ends, *ends))
    return centre, max(places, key=lambda at: abs(at - centre))
