"""How far long work has got. Nothing is shown unless a front end is watching."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")


@dataclass(eq=False)
class Task:
    """A counted loop that is under way, such as "Drawing frame" 3 of 60."""

    doing: str
    total: int
    number: int = 0  # of the item in hand, from 1


Watcher = Callable[[Sequence[Task]], None]

_watching: ContextVar[tuple[Watcher, list[Task]] | None] = ContextVar("watching", default=None)


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    """Hand `watcher` the tasks under way, outermost first, whenever one moves on or ends."""
    token = _watching.set((watcher, []))
    try:
        yield
    finally:
        _watching.reset(token)


def counted(items: Collection[Item], doing: str) -> Iterator[Item]:
    """The items one by one, with any watcher told of each. `doing` is as "Drawing frame"."""
    watching = _watching.get()
    if watching is None:
        yield from items
        return
    watcher, tasks = watching
    task = Task(doing, len(items))
    tasks.append(task)
    try:
        for item in items:
            task.number += 1
            watcher(tasks)
            yield item
    finally:
        tasks.remove(task)
        watcher(tasks)
