"""The kinds of problem: each module here is one, and is imported only when a file names it."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from polygon.machines.working.topic import MachineKind

_SHARED = ("parts", "topics", "working")  # the modules here that are not kinds


def _is_a_kind(path: Path) -> bool:
    is_module = path.suffix == ".py" or (path / "__init__.py").exists()
    return is_module and path.stem not in _SHARED


_PATHS = sorted(Path(__file__).parent.glob("[a-z]*"))
KINDS = tuple(path.stem.replace("_", "-") for path in _PATHS if _is_a_kind(path))


def topic(kind: str) -> MachineKind:
    """The quantities and relations of one of `KINDS`, imported on first use."""
    module = import_module(f"polygon.machines.{kind.replace('-', '_')}")
    found: MachineKind = module.TOPIC
    return found
