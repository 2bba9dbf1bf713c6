"""Running the page's calls in turn, so that a long one can be watched, passed and cancelled."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial

from polygon.progress import Task, watched

_TURN = 0.02  # seconds of work before others are let in
_HANDOVER = 0.001  # seconds for another thread to take the lock
_MOST_CANCELLED = 256


class CancelledError(Exception):
    """The browser no longer wants a job's result."""


class Jobs:
    """The calls that are under way, each known by the id that the browser gave it.

    Only one works at a time, since fonts and caches are shared. It gives way as it counts.
    """

    def __init__(self) -> None:
        self._working = threading.Lock()
        self._painting = threading.Lock()
        self._turn_began = 0.0
        self._tasks: dict[str, Sequence[Task]] = {}
        # A job may be cancelled before it has come.
        self._cancelled = deque[str](maxlen=_MOST_CANCELLED)

    def run(self, job: str, work: Callable[[], object], paints: bool = False) -> object:
        """Do some work when its turn comes, and return its result, or raise `CancelledError`.

        Work that `paints` changes matplotlib's settings, so it gives way to no other that does.
        """
        painting = self._painting if paints else nullcontext()
        with painting, self._working, watched(partial(self._watch, job)):
            self._turn_began = time.monotonic()
            try:
                self._stop_if_cancelled(job)
                return work()
            finally:
                self._tasks.pop(job, None)

    def cancel(self, job: str) -> None:
        """Have a job stop when it next counts, or never start."""
        self._cancelled.append(job)

    def progress(self, job: str) -> list[dict[str, object]]:
        """The counts that a job has under way, outermost first."""
        return [vars(task) for task in self._tasks.get(job, ())]

    def _watch(self, job: str, tasks: Sequence[Task]) -> None:
        has_ended = len(tasks) < len(self._tasks.get(job, ()))
        self._tasks[job] = list(tasks)
        if tasks and not has_ended:  # a count may end while an error is on its way out
            self._give_way()
            self._stop_if_cancelled(job)

    def _give_way(self) -> None:
        """Let any other job in, if this one has had its turn."""
        if time.monotonic() - self._turn_began > _TURN:
            self._working.release()
            time.sleep(_HANDOVER)
            self._working.acquire()
            self._turn_began = time.monotonic()

    def _stop_if_cancelled(self, job: str) -> None:
        if job in self._cancelled:
            raise CancelledError
