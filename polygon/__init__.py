"""Theory of Machines problems, constructed as by hand and drawn to scale."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"

_HOMES = {
    "errors": ("PolygonError",),
    "reading.problem": ("Problem",),
    "api.solution": ("Solution", "load", "solve"),
    "api.drawing": ("draw",),
    "api.checking": ("Marking", "check"),
    "api.sweeping": ("Sweep", "sweep"),
}

if TYPE_CHECKING:
    from polygon.api.checking import Marking, check
    from polygon.api.drawing import draw
    from polygon.api.solution import Solution, load, solve
    from polygon.api.sweeping import Sweep, sweep
    from polygon.errors import PolygonError
    from polygon.reading.problem import Problem
else:

    def __getattr__(name):
        """Each name is imported when it is first used, so that a command starts quickly."""
        for module, names in _HOMES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"polygon.{module}"), name))
        raise AttributeError(f"module 'polygon' has no attribute {name!r}")

    def __dir__():
        return __all__


__all__ = [
    "Marking",
    "PolygonError",
    "Problem",
    "Solution",
    "Sweep",
    "check",
    "draw",
    "load",
    "solve",
    "sweep",
]
