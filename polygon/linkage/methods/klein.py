"""Klein's construction: a slider-crank's velocities and accelerations, on its own configuration."""

from polygon.errors import PolygonError
from polygon.geometry.plane import Circle, Line, meet, meet_circles, proportion, similar
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.motion.analysis import Analysis
from polygon.value import Value

_AT_REST = 1e-9  # of the greatest velocity
_GRAZING = 1e-6  # of the rod: Klein's circle gives no chord this near to either of its ends


class SliderCrank(Value):
    """The parts of a slider-crank, and the names of its crank's two pins."""

    shaft: str
    crank_pin: str
    crank: Body
    rod: Body
    slider: Slider


def slider_crank(analysis: Analysis) -> SliderCrank:
    """The linkage's parts. It raises the reason, if Klein's construction does not apply."""
    mechanism = analysis.problem.mechanism
    instead = "The velocity and acceleration diagrams give the same answers for any linkage."
    parts = _parts_of(mechanism)
    if parts is None:
        raise PolygonError(
            "Klein's construction is for a slider-crank: one crank, one rod and one block on a "
            f"fixed guide. This linkage is not one. {instead}"
        )
    crank_speed = abs(analysis.velocity.rates[parts.crank.name]) * mechanism.size
    greatest_speed = max(map(abs, analysis.velocity.paper.points.values()))
    if crank_speed <= _AT_REST * greatest_speed:
        raise PolygonError(
            f"Klein's scales come from the crank's speed, and {parts.crank.name} is at rest. "
            f"{instead}"
        )
    if analysis.configuration.passage:
        raise PolygonError(
            "Klein's lines do not cross at a change point, with the rod square to the guide. "
            f"{instead}"
        )
    return parts


def _parts_of(mechanism: Mechanism) -> SliderCrank | None:
    has_two_bars = len(mechanism.bars) == len(mechanism.links) == 2
    if not has_two_bars or len(mechanism.sliders) != 1:
        return None
    (slider,) = mechanism.sliders
    crank, rod = sorted(mechanism.links, key=lambda link: slider.pin in link.points)
    shafts = crank.points.keys() & mechanism.ground.points
    crank_pins = crank.points.keys() & rod.points
    if slider.is_fixed and shafts and crank_pins and slider.pin in rod.points:
        return SliderCrank(min(shafts), min(crank_pins), crank, rod, slider)
    return None


class Klein:
    """The points of the construction. Its poles are both at the crankshaft."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.parts = parts = slider_crank(analysis)
        self.omega = float(analysis.velocity.rates[parts.crank.name])
        self.alpha = float(analysis.acceleration.rates[parts.crank.name])
        self.shaft = shaft = self.place(parts.shaft)
        self.pin = pin = self.place(parts.crank_pin)
        self.piston = self.place(parts.slider.pin)
        self.guide = complex(analysis.configuration.guide(parts.slider).direction)
        rod = self.piston - pin

        self.velocity_point = complex(meet(Line(pin, rod), Line(shaft, 1j * self.guide)))
        self.first = Circle(pin, abs(self.velocity_point - pin))
        self.second = Circle(pin + rod / 2, abs(rod) / 2)
        self.chord: tuple[complex, ...] = ()
        if _GRAZING < self.first.radius / abs(rod) < 1 - _GRAZING:
            self.chord = tuple(
                complex(meet_circles(self.first, self.second, side).point) for side in (1, -1)
            )
            self.foot = complex(meet(Line(pin, rod), Line(self.chord[0], 1j * rod)))
        else:  # the third proportional, which is what the chord would have given
            self.foot = pin + rod * (self.first.radius / abs(rod)) ** 2

        # An accelerating crank adds a tangential component, which carries the rest along with it.
        self.shift = -1j * self.alpha / self.omega**2 * (pin - shaft)
        self.acceleration_point = complex(
            meet(Line(self.foot + self.shift, 1j * rod), Line(shaft, self.guide))
        )

    def place(self, point: str) -> complex:
        """Where a named point is."""
        return complex(self.analysis.configuration.position(point))

    def images(self, point: str) -> tuple[complex, complex]:
        """Where a point of the rod falls in the velocity triangle and in the quadrilateral."""
        shape = proportion(self.pin, self.piston, self.place(point))
        return (
            similar(self.pin, self.velocity_point, shape),
            similar(self.pin + self.shift, self.acceleration_point, shape),
        )

    def motion(self, point: str) -> tuple[complex, complex]:
        """The velocity and the acceleration of a point of the rod."""
        in_triangle, in_quadrilateral = self.images(point)
        velocity = 1j * self.omega * (in_triangle - self.shaft)
        acceleration = self.omega**2 * (self.shaft - in_quadrilateral)
        return velocity, acceleration

    @property
    def rod_rates(self) -> tuple[float, float]:
        """The rod's angular velocity and acceleration."""
        rod = self.piston - self.pin
        tangential = self.foot + self.shift - self.acceleration_point
        omega = self.omega * ((self.velocity_point - self.pin) / rod).real
        alpha = self.omega**2 * (tangential / rod).imag
        return omega, alpha

    @property
    def disagreement(self) -> float:
        """The greatest difference from the algebraic solver, relative to its largest vector."""
        errors = []
        for point in self.parts.rod.points:
            for found, exact in zip(self.motion(point), self.analysis.algebra, strict=True):
                largest = max(map(abs, exact.values()))
                errors.append(abs(found - exact[point]) / largest)
        return max(errors)
