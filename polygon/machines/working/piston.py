"""A piston's motion over its crank pin's, from the crank angle and the ratio of rod to crank."""

from polygon.machines.working.formula import Formula, cos, sin, sqrt

IS_VERTICAL = {"horizontal": False, "vertical": True}  # by the word for an engine's layout


def rod_along_stroke(angle: Formula, ratio: Formula) -> Formula:
    """The rod's projection on the line of stroke, in cranks."""
    return sqrt(ratio**2 - sin(angle) ** 2)


def velocity_factor(angle: Formula, ratio: Formula) -> Formula:
    """The piston's velocity over ω r, which is also the piston effort's leverage over r."""
    return sin(angle) + sin(2 * angle) / (2 * rod_along_stroke(angle, ratio))


def acceleration_factor(angle: Formula, ratio: Formula) -> Formula:
    """The piston's acceleration over ω² r, for a crank at a steady speed."""
    along = rod_along_stroke(angle, ratio)
    return cos(angle) + (ratio**2 * cos(2 * angle) + sin(angle) ** 4) / along**3


def series_velocity_factor(angle: Formula, ratio: Formula) -> Formula:
    """The usual approximation to `velocity_factor`: two terms of its series."""
    return sin(angle) + sin(2 * angle) / (2 * ratio)


def series_acceleration_factor(angle: Formula, ratio: Formula) -> Formula:
    """The usual approximation to `acceleration_factor`: two terms of its series."""
    return cos(angle) + cos(2 * angle) / ratio
