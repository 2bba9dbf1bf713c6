"""A linkage in motion: frames of its diagrams, at scales that suit its whole travel."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from polygon.errors import PolygonError
from polygon.figure.diagram import Diagram, Room, Step
from polygon.linkage.cycle.animation import INSET, analysis_at, pared_diagrams
from polygon.linkage.cycle.sampling import reading_at
from polygon.linkage.cycle.worksheet import paths, shown_advances
from polygon.linkage.worksheet.answers.asked import found
from polygon.page.draft import Data
from polygon.page.stage import PEN, drawn, svg_place, with_step
from polygon.page.travel import InputTravel
from polygon.page.words import rich
from polygon.progress import counted
from polygon.render.formats.svg import encode_marks
from polygon.render.pages.screen import view_of
from polygon.render.panels.placement import steady

_SAMPLES = 24
_MOST_GROWTH = 2.5  # times a polygon's usual size
_MOST_ROOM = 1.7  # times the size at rest, beyond which the mechanism would be too small


def with_room_to_move(configuration: Diagram, travel: InputTravel) -> Diagram:
    """So that it keeps its place and its scale when it is moved, if that costs little."""
    roomy = with_step(configuration, Step("", [_room_of_travel(travel)]))
    return roomy if abs(roomy.size) < _MOST_ROOM * abs(configuration.size) else configuration


def _room_of_travel(travel: InputTravel) -> Room:
    swept = travel.branch.configuration(shown_advances(travel.branch, 73, 0.001))
    mechanism = travel.branch.problem.mechanism
    places = [swept.position(point) for point in mechanism.bodies_at]
    places += [
        swept.position(wheel.centre) + wheel.radius * corner
        for wheel in mechanism.wheels.values()
        for corner in (1 + 1j, -1 - 1j)
    ]
    return _room_round(np.hstack(places))


def _room_of_most(polygons: Sequence[Diagram]) -> Room:
    """Those that grow greatly, as in a quick return, are left to run out of their cells."""
    largest = _MOST_GROWTH * np.median([abs(polygon.size) for polygon in polygons])
    kept = (polygon for polygon in polygons if abs(polygon.size) <= largest)
    return _room_round(np.array([at for polygon in kept for at in polygon.outline]))


def _room_round(places: np.ndarray) -> Room:
    xs, ys = places[np.isfinite(places)].view(float).reshape(-1, 2).T
    return Room(complex(xs.min(), ys.min()), complex(xs.max(), ys.max()))


class Film:
    """`sizes` has the cell of each diagram that is shown, by its name."""

    def __init__(self, travel: InputTravel, sizes: dict[str, complex]) -> None:
        self.travel, branch = travel, travel.branch
        samples = counted(shown_advances(branch, _SAMPLES, INSET).tolist(), "Solving frame")
        shots = [pared_diagrams(analysis_at(branch, advance)) for advance in samples]
        reading = reading_at(branch, shown_advances(branch, 240 * branch.turns + 1, 0.001))
        self.views = {}
        for views in (views for views in zip(*shots, strict=True) if views[0].name in sizes):
            if views[0].is_space:
                still = [_room_of_travel(travel), *paths(branch, reading)]
            else:
                still = [_room_of_most(views)]
            backdrop = replace(views[0], steps=[Step("", still)])
            self.views[backdrop.name] = view_of(backdrop, sizes[backdrop.name], PEN)

    def backdrops(self, glyphs: dict[str, str]) -> Data:
        """With the place of the input's handle at every stop."""
        travel, view = self.travel, self.views["configuration"]
        handles = travel.handle(travel.branch.configuration(travel.advance(travel.stops)))
        return {
            "backdrops": {name: drawn(view, glyphs) for name, view in self.views.items()},
            "handles": [svg_place(at, view.per_mm) for at in np.nan_to_num(handles).tolist()],
        }

    def frames(self, stops: Sequence[int], notation: str, glyphs: dict[str, str]) -> Data:
        """By the number of the stop. One at which nothing can be drawn is left out."""
        frames = {}
        for stop in counted(stops, "Drawing frame"):
            with suppress(PolygonError):
                advance = float(self.travel.advance(self.travel.stops[stop]))
                analysis = analysis_at(self.travel.branch, advance)
                frames[str(stop)] = {
                    "svg": {
                        name: encode_marks(steady(diagram, self.views[name].per_mm, PEN), glyphs)
                        for diagram in pared_diagrams(analysis)
                        if (name := diagram.name) in self.views
                    },
                    "asked": [rich(each.written) for each in found(analysis, notation).values()],
                }
        return frames
