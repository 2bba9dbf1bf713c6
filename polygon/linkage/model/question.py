"""What a problem asks for, and the method that it asks to be worked by."""

from polygon.value import Value

METHODS = ("polygons", "centres", "klein", "inversions", "algebraic")


class Asked(Value):
    """One answer that is asked for: a quantity, and the points and bodies that it is of."""

    name: str  # as typed
    place: str  # where it is typed, to open a message with
    quantity: str
    points: tuple[str, ...] = ()
    bodies: tuple[str, ...] = ()


class Question(Value):
    """The answers that are asked for, and the method."""

    asked: tuple[Asked, ...] = ()
    method: str = METHODS[0]
