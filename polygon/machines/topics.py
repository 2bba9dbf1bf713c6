"""The kinds of problem: each module here is one, and is imported only when a file names it."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from polygon.machines.working.topic import MachineKind

KINDS = tuple(
    path.stem.replace("_", "-")
    for path in sorted(Path(__file__).parent.glob("[a-z]*"))
    if path.stem not in ("parts", "topics", "working")
    and (path.suffix == ".py" or (path / "__init__.py").exists())
)


def topic(kind: str) -> MachineKind:
    found: MachineKind = import_module(f"polygon.machines.{kind.replace('-', '_')}").TOPIC
    return found
