"""A first look at a drawing: the sizes and the slips that would put its points on marked places."""

from collections.abc import Collection, Iterable, Iterator

import numpy as np

from polygon.geometry.plane import Floats, Vector
from polygon.linkage.motion.polygons import Polygon
from polygon.marking.judging.replay import Replay
from polygon.marking.judging.slips import possible_slips
from polygon.marking.scan.ink import Ink
from polygon.marking.scan.moves import Move, moves_of, places_of
from polygon.marking.scan.printing import MOST_ENLARGEMENT

_PRINTERS_SIZES = np.arange(0.93, MOST_ENLARGEMENT, 0.004)
_WRONG_SIZES = np.r_[np.geomspace(0.2, 0.92, 160), np.geomspace(1.08, 2.6, 90)]
_MOST_SUSPECTS = 3


def _fit(ink: Ink, drawings: Vector, looseness: float) -> Floats:
    """For each row of points, how many of them are on marked places. A heap counts once."""
    earlier = np.tri(drawings.shape[1], k=-1, dtype=bool)
    is_heaped = ((abs(drawings[..., None] - drawings[:, None]) < 3) & earlier).any(axis=2)
    off = abs(drawings[..., None] - ink.corners) / (0.6 + looseness * abs(drawings[..., None]))
    marked = np.minimum(ink.corner_markedness, 1) * np.exp(-(off**2) / 2)
    counted = ~is_heaped & (abs(drawings) > 4)
    return np.asarray(np.sum(np.max(marked, axis=2, initial=0), axis=1, where=counted))


def common_size(polygons: Iterable[tuple[Ink, list[complex]]]) -> float:
    """How many times too large the whole drawing is, from each polygon's ink and true points.

    A resized print makes all of it so. A wrong speed would enlarge the accelerations by its square,
    and a wrong scale most often only one polygon.
    """
    fit = np.zeros(len(_PRINTERS_SIZES))
    for ink, true in polygons:
        fit += _fit(ink, np.outer(_PRINTERS_SIZES, [at for at in true if abs(at) > 15]), 0.008)
    return float(_PRINTERS_SIZES[np.argmax(fit)]) if fit.max() > 0.5 else 1.0


def replays_of(careful: Replay) -> list[Replay]:
    slips = possible_slips(careful.student.analysis)
    return [Replay(careful.student, slip, exact_samples=1, is_recorded=True) for slip in slips]


def suspects(
    ink: Ink,
    true: Polygon,
    per_mm: float,
    needed: Collection[str],
    careful: Replay,
    replays: Iterable[Replay],
) -> Iterator[list[Move]]:
    """The moves of the few slips that fit at least about as well as the true polygon."""

    def points(polygon: Polygon) -> Vector:
        places = places_of(polygon, per_mm)
        return np.array([places[name] for name in needed], dtype=complex)

    right = points(true)
    size = _WRONG_SIZES[np.argmax(_fit(ink, np.outer(_WRONG_SIZES, right), 0.008))]
    constructions = [(true, size), *((replay.polygon(true.name), 1.0) for replay in replays)]
    drawings = np.array([size * points(polygon) for polygon, size in constructions])
    fits, least = _fit(ink, drawings, 0.02), _fit(ink, right[None], 0.02)[0] - 0.3
    seen = [right]
    for index in np.argsort(-fits):
        is_new = all(abs(drawings[index] - other).max(initial=0) > 3 for other in seen)
        if is_new and fits[index] > max(least, 0.2) and len(seen) <= _MOST_SUSPECTS:
            seen.append(drawings[index])
            polygon, size = constructions[index]
            yield list(moves_of(polygon, per_mm / size, careful))
