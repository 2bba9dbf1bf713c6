"""The corners of symmetrical outlines."""

from collections.abc import Sequence

Outline = tuple[complex, ...]


def mirrored(point: complex) -> complex:
    """A point's reflection in the y axis."""
    return -point.conjugate()


def with_left_half(right: Sequence[complex]) -> Outline:
    """The whole of an outline that is symmetrical about the y axis, from its right half."""
    return (*right, *map(mirrored, reversed(right)))


def with_lower_half(upper: Sequence[complex]) -> Outline:
    """The whole of an outline that is symmetrical about the x axis, from its upper half."""
    return (*upper, *(point.conjugate() for point in reversed(upper)))


def box(centre: complex, size: complex, along: complex = 1) -> Outline:
    """A rectangle's corners. `size` is its length + 1j × its height, and `along` its direction."""
    corners = with_lower_half((size, mirrored(size)))
    return tuple(centre + along * corner / 2 for corner in corners)
