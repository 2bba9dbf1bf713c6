"""The sizes and labels of a figure, whether or not the problem fixes them all."""

from polygon.figure.diagram import Diagram, Dimension, Step, Turning
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.views import not_to_scale
from polygon.machines.working.working import Working
from polygon.units import LENGTH


class Sketch:
    """Gives a figure its sizes and labels. It is to scale until a size has to be made up."""

    def __init__(self, working: Working) -> None:
        self.working = working
        self.is_to_scale = True

    def size(self, quantity: Quantity, nominal: float) -> float:
        """A quantity's value. If that is unknown it is `nominal`, and the figure has no scale."""
        if quantity not in self.working:
            self.is_to_scale = False
        return self.working.get(quantity, nominal)

    def label(self, quantity: Quantity) -> str:
        """A quantity's symbol, and its size if that is known."""
        return self.working.label(quantity)

    def radius(self, quantity: Quantity, to: complex, doubled: Quantity | None = None) -> Dimension:
        """A radius's dimension from the origin, which states the diameter `doubled` if given."""
        label = self.label(quantity)
        if doubled and doubled in self.working.givens.values:
            label = f"Ø{self.working.written(doubled)}"
        return Dimension(0j, to, label, is_radius=True)

    def turning(self, speed: Quantity, sense: int, near: complex) -> Turning:
        """The arrow of a part that turns about the origin and has the first ink."""
        label = self.working.written(speed) if speed in self.working else ""
        return Turning(0j, near, sense, label, ink=0)

    def sign(self, quantity: Quantity) -> int:
        """−1 if a quantity is known to be negative, and otherwise 1."""
        return -1 if self.working.get(quantity, 1) < 0 else 1

    def diagram(self, name: str, title: str, steps: list[Step]) -> Diagram:
        """The finished figure, with a scale or with a title that says it has none."""
        if self.is_to_scale:
            return Diagram(name, title, self.working.givens.unit(LENGTH), steps, is_space=True)
        return Diagram(name, not_to_scale(title), None, steps)
