"""Whether a picture has lost some of its pencil, so that a bare place in it proves nothing."""

import numpy as np

from polygon.geometry.plane import Floats, Vector, unit
from polygon.marking.scan.squaring import PER_MM, FlatSheet

_SHORTEST_JUDGED = 12.0  # mm
_LEAST_EVENNESS = 0.6  # of a line: its palest parts against its darker ones
_LEAST_DARKNESS = 0.1
_LEAST_MARGIN = 11.0  # times the least that makes a ridge


def is_fading(
    sheet: FlatSheet, shade: Floats, starts: Vector, ends: Vector, least_ridge: float
) -> bool:
    """Whether even the better of these lines are broken, or barely darker than the paper.

    Lighter strokes than they will then be gone. `shade` is from 0 for the paper to 1 for black.
    """
    lengths = abs(ends - starts)
    judged = np.flatnonzero(lengths > _SHORTEST_JUDGED)
    if not len(judged):
        return True
    profiles = [_profile(sheet, shade, starts[line], ends[line]) for line in judged]
    pale, usual, dark = np.transpose([np.percentile(each, [15, 50, 75]) for each in profiles])
    # Some lines are dashed or light on purpose, so the sheet is judged by its better ones.
    evenness = np.percentile(np.repeat(pale / (dark + 1e-3), lengths[judged].astype(int)), 70)
    darkness = np.percentile(usual, 70)
    is_faint = darkness < max(_LEAST_DARKNESS, _LEAST_MARGIN * least_ridge)
    return bool(evenness < _LEAST_EVENNESS or is_faint)


def _profile(sheet: FlatSheet, shade: Floats, start: complex, end: complex) -> Floats:
    """The shade along a line, which may wander by a pixel."""
    along = np.linspace(start, end, round(abs(end - start) * PER_MM / 2))
    across = 1j * unit(end - start) * np.array([-1, 0, 1]) / PER_MM
    pixels = np.round(sheet.pixel(along[:, None] + across))
    rows = np.clip(pixels.imag, 0, shade.shape[0] - 1).astype(int)
    columns = np.clip(pixels.real, 0, shade.shape[1] - 1).astype(int)
    return np.asarray(shade[rows, columns].max(axis=1))
